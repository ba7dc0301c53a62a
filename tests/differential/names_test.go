package differential

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

var nameCrates = flag.Int("name-crates", 2, "how many crates of clashing names to check, of each kind")

// Distinct Rust names must stay distinct and legal in each language, also where
// they differ only in case or underscores, or are words that the output uses itself.
func TestClashingNames(t *testing.T) {
	lookalikes := []string{"Foo", "foo", "FOO", "a", "A", "Tag", "t", "u8"}
	const rustc = "rustc --edition=2021 --crate-type=lib --emit=metadata --cap-lints=allow "
	for _, kind := range []crateKind{
		{"extern", externCrate, nil, []string{rustc + "--crate-name=sample sample_layout_test.rs"}},
		{"ordinary", ordinaryCrate, []string{"--expose=*"}, []string{rustc + "../sample.rs", rustc + "--extern=sample=libsample.rmeta sample_shim.rs"}},
	} {
		t.Run(kind.name, func(t *testing.T) { kind.check(t, harness.ReadFile(t, "testdata/clashes_"+kind.name+".rs")) })
		ownWords := wordsOfOutput(generateNamed(t, kind.write(namer{rand.New(rand.NewPCG(0, 0)), lookalikes[:3], true}), kind.flags))
		for i := range uint64(*nameCrates) {
			n := namer{rand.New(rand.NewPCG(*seed+i, 1)), ownWords, false}
			if (*seed+i)%4 == 1 {
				n.stems, n.combine = lookalikes, true
			}
			t.Run(fmt.Sprint("seed=", *seed+i, kind.name), func(t *testing.T) { kind.check(t, kind.write(n)) })
		}
	}
}

// crateKind is a way to write a crate, and to bind it.
type crateKind struct {
	name  string
	write func(namer) string
	flags []string
	rust  []string // the commands that compile the generated Rust
}

func (kind crateKind) check(t *testing.T, source string) {
	t.Parallel()
	defer func() {
		if t.Failed() {
			t.Logf("the crate:\n%s", source)
		}
	}()
	f := generateNamed(t, source, kind.flags)
	for _, line := range append([]string{
		"gcc -std=c11 -fsyntax-only -Wall -Wextra -Wpedantic -Werror sample_layout_test.c",
		"g++ -std=c++17 -fsyntax-only -Wall -Wextra -Wpedantic -Werror sample_layout_test.cc",
		"python3 -Werror sample_layout_test.py",
		"mypy --strict --cache-dir=/dev/null sample.py", // finds a hidden name in code that is not run
	}, kind.rust...) {
		command := strings.Fields(line)
		if got := f.Try(command[0], command[1:]...); got.Code != 0 {
			t.Errorf("%s:\n%.1500s%.1500s", command[0], got.Stdout, got.Stderr)
		}
	}
	f.OnEachCSharp(func(c harness.CSharp) { c.Output("sample.cs", "sample_layout_test.cs") })
}

// generateNamed returns the folder of the host's files.
func generateNamed(t *testing.T, source string, flags []string) *harness.Folder {
	f := harness.NewFolder(t, map[string]string{"sample.rs": source})
	f.Run("rustffi", append([]string{"generate", "--out=.", "sample.rs"}, flags...)...)
	f.Path += "/" + harness.Host()
	return f
}

// wordsOfOutput returns the identifiers of the generated code that did not come from the crate.
func wordsOfOutput(f *harness.Folder) []string {
	comments := regexp.MustCompile(`(?s:""".*?"""|/\*.*?\*/)|(//|# ).*|"[^"\n]*"`)
	// Made from the crate's names or numbered; no name in Rust; reserved to compilers, or to us.
	notOwn := regexp.MustCompile(`(?i:foo|\d\d$|(list|option|tuple).)|^(_|self|Self|super|crate)$|^(__|_[A-Z]|RUSTFFI_)`)
	found := map[string]bool{}
	for _, suffix := range strings.Fields(".h .hpp .py .cs _layout_test.c _layout_test.cc _layout_test.py _layout_test.cs") {
		for _, word := range regexp.MustCompile(`\b[A-Za-z_]\w*`).FindAllString(comments.ReplaceAllString(f.Read("sample"+suffix), " "), -1) {
			if !notOwn.MatchString(word) {
				found[word] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}
