package cli

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/target"
	"rules_rust_ffi/tests/harness"
)

// tree returns the text of each file below a folder.
func tree(f *harness.Folder, folder string) map[string]string {
	f.T.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(filepath.Join(f.Path, folder)), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path] = f.Read(filepath.Join(folder, path))
		}
		return err
	})
	if err != nil {
		f.T.Fatal(err)
	}
	return files
}

func TestFileNames(t *testing.T) {
	const a, b = "aarch64-apple-darwin", "i686-unknown-linux-gnu"
	for flags, want := range map[string]string{
		"--target A":                              "A/geo.cs A/geo.h A/geo.hpp A/geo.py A/geo_layout_test.c A/geo_layout_test.cc A/geo_layout_test.cs A/geo_layout_test.py A/geo_layout_test.rs",
		"--target A --lang python":                "A/geo.py A/geo_layout_test.py",
		"--target A --target A --lang rust":       "A/geo_layout_test.rs",
		"--target A,B --lang c --no-layout-tests": "A/geo.h geo.h B/geo.h",
	} {
		f := harness.NewFolder(t, map[string]string{"geo.rs": point})
		spell := strings.NewReplacer("A", a, "B", b).Replace
		f.Run("rustffi", strings.Fields("generate --out out geo.rs "+spell(flags))...)
		if diff := cmp.Diff(strings.Fields(spell(want)), slices.Sorted(maps.Keys(tree(f, "out")))); diff != "" {
			t.Errorf("%s: %s", flags, diff)
		}
	}
}

// Targets share work in one run. That must never show, nor must where the run was.
func TestSameInputSameBytes(t *testing.T) {
	source := harness.ReadFile(t, harness.Root("internal/baseline/testdata/version1.rs")) + expand(`
struct Odd { a: u8, #[cfg(target_os = "macos")] b: u8, c: u128 } export pass(p: Point, h: Header) {}`) + `#[repr(C)] pub enum Small { A }
#[cfg(unix)] macro_rules! handle { ($name:ident) => { #[repr(C)] pub struct $name(i32); } }
#[cfg(not(unix))] macro_rules! handle { ($name:ident) => { #[repr(C)] pub struct $name(*mut u8, u8); } }
macro_rules! handles { ($($name:ident)*) => { $(handle!($name);)* #[cfg(target_pointer_width = "32")] handle!(Narrow); } }
handles!(File Socket);`
	together := harness.NewFolder(t, map[string]string{"geo.rs": source})
	together.Run("rustffi", "generate", "--target=all", "--out=out", "geo.rs")
	apart := harness.NewFolder(t, map[string]string{"deep/er/geo.rs": source})
	apart.Env = []string{"PATH=", "HOME="}
	for _, row := range target.All() {
		apart.Run("rustffi", "generate", "--target", row.Triple, "--out=other/place", filepath.Join(apart.Path, "deep/er/geo.rs"))
		if diff := cmp.Diff(tree(apart, "other/place/"+row.Triple), tree(together, "out/"+row.Triple)); diff != "" {
			t.Errorf("%s: %s", row.Triple, diff)
		}
	}
}

func TestCheckAndUnchangedFiles(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{"geo.rs": point})
	generate := []string{"generate", "--lang=c", "--out=out", "geo.rs"}
	check := append(slices.Clone(generate), "--check")
	if got := f.Try("rustffi", check...); got.Code != 1 || !strings.Contains(got.Stderr, "geo.h is missing or out of date") {
		t.Errorf("before generating: %+v", got)
	}
	f.Run("rustffi", generate...)
	header, past := filepath.Join(f.Path, "out", harness.Host(), "geo.h"), time.Unix(1e9, 0)
	if err := os.Chtimes(header, past, past); err != nil {
		t.Fatal(err)
	}
	f.Write("geo.rs", strings.Replace(point, "{ p }", "{ Point { x: 1, ..p } }", 1))
	f.Run("rustffi", check...)
	f.Run("rustffi", generate...)
	if info, err := os.Stat(header); err != nil || !info.ModTime().Equal(past) {
		t.Errorf("editing a body rewrote the header (%v)", err)
	}
	before := tree(f, "out")
	f.Write("geo.rs", strings.Replace(point, "u8", "i8", 1))
	if got := f.Try("rustffi", check...); got.Code != 1 || !maps.Equal(before, tree(f, "out")) {
		t.Errorf("after an edit, --check should fail and write nothing: %+v", got)
	}
}

func TestMakeFollowsTheDepfile(t *testing.T) {
	header := "out/" + harness.Host() + "/geo.h"
	f := harness.NewFolder(t, map[string]string{
		"my src/geo.rs":   "mod types;",
		"my src/types.rs": point,
		"Makefile":        fmt.Sprintf("%s:\n\t%s generate --lang c --out out --depfile geo.d 'my src/geo.rs'\n-include geo.d\n", header, harness.Rustffi(t)),
	})
	f.Run("make")
	f.Run("make", "--question")
	f.Write("my src/types.rs", strings.ReplaceAll(point, "Point", "Spot"))
	f.Run("touch", "--date=1 hour", "my src/types.rs")
	if f.Run("make"); !strings.Contains(f.Read(header), "Spot") {
		t.Errorf("make did not notice the module's edit:\n%s", f.Read("geo.d"))
	}
}

func manyTypes(prefix string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "#[repr(C)] pub struct %s%d { pub a: u8, pub b: usize }\n", prefix, i)
	}
	return text.String()
}

func TestFailedWriteKeepsEarlierOutput(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{"geo.rs": point})
	generate := []string{"generate", "--out=out", "geo.rs"}
	f.Run("rustffi", generate...)
	f.Write("geo.rs", manyTypes("T", 1000))
	before := tree(f, "out")

	// A limit on file size fails a write in the middle, as a full disk does.
	full := append([]string{"-c", `trap "" XFSZ; ulimit -f 64; exec "$0" "$@"`, harness.Rustffi(t)}, generate...)
	if got := f.Try("sh", full...); got.Code != 1 || !strings.Contains(got.Stderr, "cannot write out/") || !maps.Equal(before, tree(f, "out")) {
		t.Errorf("on a full disk: %+v, and the files are %v", got, slices.Collect(maps.Keys(tree(f, "out"))))
	}

	// Permissions do not stop root, but a file in the place of a folder does.
	f.Write("out/wasm32-unknown-unknown", "in the way")
	before = tree(f, "out")
	if got := f.Try("rustffi", append(generate, "--target=all")...); got.Code != 1 || !maps.Equal(before, tree(f, "out")) {
		t.Errorf("with an unwritable folder: %+v", got)
	}
}

func TestKillLeavesEachFileOldOrNew(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{"old/geo.rs": manyTypes("Old", 300), "new/geo.rs": manyTypes("New", 300)})
	generate := func(version, out string) []string {
		return []string{"generate", "--target=all", "--out", out, version + "/geo.rs"}
	}
	f.Run("rustffi", generate("new", "expected")...)
	f.Run("rustffi", generate("old", "out")...)
	older, newer := tree(f, "out"), tree(f, "expected")

	command := exec.Command(harness.Rustffi(t), generate("new", "out")...)
	command.Dir = f.Path
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	// Kill it at the first sign of writing, whichever way it writes.
	first := slices.Min(slices.Collect(maps.Keys(older)))
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); {
		staged, _ := filepath.Glob(filepath.Join(f.Path, "out", filepath.Dir(first), ".*.tmp"))
		if len(staged) > 0 || f.Read("out/"+first) != older[first] {
			break
		}
	}
	_ = command.Process.Kill()
	_ = command.Wait()

	now := tree(f, "out")
	for path := range older {
		if now[path] != older[path] && now[path] != newer[path] {
			t.Errorf("%s is neither old nor new", path)
		}
	}
}
