package python_test

import (
	"flag"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

var foreignPython = flag.String("foreign-python", "", "the folder that tests/python/unpack-python filled: also run the calls under qemu")

func TestValuesThatCtypesWouldPassWrongly(t *testing.T) {
	t.Parallel()
	needX8664Linux(t)
	f := generate(t, []string{"traps.rs", "traps_checks.py"})
	compile(f, "traps.rs", "-O", "-Cpanic=abort")
	// Only a callback that returns in two registers is beyond ctypes.
	want := "holds_union fetch\npacked_in_place fetch\ngrid fetch\nmixed fetch\ngap fetch\ntagged fetch\nwide fetch\n18 traps\n"
	onEachPython(t, f, func(f *harness.Folder, interpreter string) {
		expect(f.T, f.Run(interpreter, "-Werror", "traps_checks.py"), want)
	})
}

// The portable module picks its own platform, and every call that it does not
// refuse must be right.
func TestTheSameValuesUnderQemu(t *testing.T) {
	if *foreignPython == "" {
		t.Skip("it needs -foreign-python")
	}
	for _, p := range []struct{ debian, qemu, triple string }{
		{"arm64", "aarch64", "aarch64-unknown-linux-gnu"},
		{"i386", "i386", "i686-unknown-linux-gnu"},
		{"armhf", "arm", "armv7-unknown-linux-gnueabihf"},
		{"ppc64el", "ppc64le", "powerpc64le-unknown-linux-gnu"},
		{"s390x", "s390x", "s390x-unknown-linux-gnu"},
	} {
		t.Run(p.debian, func(t *testing.T) {
			f := harness.NewFolder(t, nil)
			add(f, "traps.rs", "traps_checks.py", "awkward.rs")
			f.Run("rustffi", "generate", "--lang=python", "--target=all", "--out=.", "traps.rs")
			f.Run("rustffi", "generate", "--lang=python", "--target", p.triple, "--out=.", "awkward.rs")
			f.Run("rustc-for", p.triple, "--edition=2021", "--crate-type=lib", "-O", "-Cpanic=abort", "--emit=obj", "traps.rs")
			f.Run("ld.lld-19", "-shared", "--gc-sections", "traps.o", "-o", "libtraps.so")
			root := filepath.Join(*foreignPython, p.debian)
			run := func(script string) string {
				return f.Run("qemu-"+p.qemu, "-L", root, filepath.Join(root, "usr", "bin", "python3"), "-S", "-Werror", script)
			}
			run(filepath.Join(p.triple, "traps_layout_test.py"))
			run(filepath.Join(p.triple, "awkward_layout_test.py"))
			t.Logf("refused: %s", strings.ReplaceAll(run("traps_checks.py"), "\n", ", "))
		})
	}
}
