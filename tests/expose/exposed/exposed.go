// Package exposed generates bindings for the crates that the tests of --expose
// share, and builds their shims. A build is cached by the content of its inputs.
package exposed

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// SystemLibraries is what a C or C++ program links after a StaticLibrary.
var SystemLibraries = []string{"-lpthread", "-ldl", "-lm"}

// Crate is a crate without dependencies, and what to expose of it.
type Crate struct {
	Name     string
	Root     string // the path of lib.rs
	Edition  string
	Features []string
	Expose   string
	Debug    bool // compile without optimising, which is quicker and has more checks
}

func (c Crate) optimization() string {
	if c.Debug {
		return "-Copt-level=0"
	}
	return "-O"
}

// Built is a crate's bindings for this machine, and its shim as libraries.
type Built struct {
	Bindings      string // a folder of this test's own, with CRATE.h, CRATE.py and so on
	Messages      string // what rustffi wrote to standard error
	Libraries     string // the folder of the next two, for LD_LIBRARY_PATH; do not write to it
	SharedLibrary string // libCRATE.so
	StaticLibrary string // libCRATE.a
}

// Showcase builds testdata/showcase with every item exposed. languages is as
// for --lang.
func Showcase(t testing.TB, languages string) Built {
	t.Helper()
	root := harness.Root("tests", "expose", "testdata", "showcase", "lib.rs")
	return Build(t, Crate{Name: "showcase", Root: root, Edition: "2021", Expose: "*"}, languages)
}

// Semver builds the semver crate with Version and VersionReq exposed.
func Semver(t testing.TB, languages string) Built {
	t.Helper()
	crate := Published(t, "semver")
	crate.Expose = "Version,VersionReq"
	return Build(t, crate, languages)
}

// Published returns one of the crates that testdata/crates pins, with its default
// features and every item exposed. Cargo downloads it if it has to.
func Published(t testing.TB, name string) Crate {
	t.Helper()
	manifest := harness.Root("tests", "expose", "testdata", "crates", "Cargo.toml")
	text := harness.NewFolder(t, nil).Run("cargo", "metadata", "--format-version=1", "--locked", "--manifest-path", manifest)
	var metadata struct {
		Packages []struct {
			ID, Name string
			Targets  []struct {
				Name, Edition string
				Root          string `json:"src_path"`
			}
		}
		Resolve struct {
			Nodes []struct {
				ID       string
				Features []string
			}
		}
	}
	if err := json.Unmarshal([]byte(text), &metadata); err != nil {
		t.Fatal(err)
	}
	for _, p := range metadata.Packages {
		for _, node := range metadata.Resolve.Nodes {
			if p.Name == name && node.ID == p.ID {
				library := p.Targets[0]
				return Crate{Name: library.Name, Root: library.Root, Edition: library.Edition, Features: node.Features, Expose: "*"}
			}
		}
	}
	t.Fatalf("%s does not pin %s", manifest, name)
	return Crate{}
}

// Build generates the bindings and compiles the shim, with warnings as errors.
func Build(t testing.TB, crate Crate, languages string) Built {
	t.Helper()
	f := harness.NewFolder(t, nil)
	args := []string{"generate", "--out", ".", "--lang", languages, "--crate-name", crate.Name, "--edition", crate.Edition, "--expose", crate.Expose}
	if len(crate.Features) > 0 {
		args = append(args, "--features", strings.Join(crate.Features, ","))
	}
	result := f.Try("rustffi", append(args, crate.Root)...)
	if result.Code != 0 {
		t.Fatalf("rustffi: exit %d\n%s", result.Code, result.Stderr)
	}
	bindings := filepath.Join(f.Path, harness.Host())
	shim := filepath.Join(bindings, crate.Name+"_shim.rs")
	libraries := filepath.Join(harness.Cache(t, "exposed"), crate.Name+"-"+fingerprint(f, crate, shim))
	if _, err := os.Stat(libraries); err != nil {
		compile(t, crate, shim, libraries)
	}
	library := filepath.Join(libraries, "lib"+crate.Name)
	return Built{bindings, result.Stderr, libraries, library + ".so", library + ".a"}
}

func fingerprint(f *harness.Folder, crate Crate, shim string) string {
	f.T.Helper()
	inputs := append([]string{f.Run("rustc", "--version"), crate.Edition, crate.optimization(), harness.ReadFile(f.T, shim)}, crate.Features...)
	err := filepath.WalkDir(filepath.Dir(crate.Root), func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".rs") {
			inputs = append(inputs, harness.ReadFile(f.T, path))
		}
		return err
	})
	if err != nil {
		f.T.Fatal(err)
	}
	sum := sha256.Sum256([]byte(strings.Join(inputs, "\x00")))
	return hex.EncodeToString(sum[:8])
}

// compile builds beside libraries and renames, because test packages run at once.
func compile(t testing.TB, crate Crate, shim, libraries string) {
	t.Helper()
	scratch, err := os.MkdirTemp(filepath.Dir(libraries), "building-")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	f := &harness.Folder{T: t, Path: scratch}
	args := []string{crate.optimization(), "--crate-type=rlib", "--cap-lints=allow", "--crate-name", crate.Name, "--edition", crate.Edition}
	for _, feature := range crate.Features {
		args = append(args, "--cfg", `feature="`+feature+`"`)
	}
	f.Run("rustc", append(args, crate.Root)...)
	f.Run("rustc", crate.optimization(), "-Dwarnings", "--crate-type=cdylib,staticlib", "--edition=2021", "--extern", crate.Name+"=lib"+crate.Name+".rlib", shim)
	for _, extension := range []string{".so", ".a"} {
		built := filepath.Join(scratch, "lib"+crate.Name)
		if err := os.Rename(built+"_shim"+extension, built+extension); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Rename(scratch, libraries); err != nil && !os.IsExist(err) {
		t.Fatal(err)
	}
}
