package differential

import (
	"fmt"
	"strings"
	"testing"

	"rules_rust_ffi/internal/target"
	"rules_rust_ffi/tests/harness"
)

func TestLayouts(t *testing.T) {
	var triples []string
	for _, row := range target.All() {
		triples = append(triples, row.Triple)
	}
	batches(t, *typeCount, 500, func(t *testing.T, seed uint64, count int) {
		c := randomTypes(seed, count)
		all := newTrial(t, c, "c,cpp,rust", triples...)
		for _, triple := range triples {
			t.Run(triple, func(t *testing.T) {
				t.Parallel()
				own := &trial{Folder: all.For(t), crate: c, fault: all.fault}
				if fault := own.checkLayouts(triple); fault != "" {
					fail(t, c, fault, layoutCheck(t, triple))
				}
				// The portable header must give this triple the same figures.
				own.Write(triple+".c", own.Read(triple+"/sample_layout_test.c"))
				if fault := own.steps(append(clang(triple, "-std=c11", triple+".c"), libraryMacro(triple)...)); fault != "" {
					t.Fatalf("the portable header: %s", fault)
				}
			})
		}
	})
}

// The runtimes that lay types out for themselves can only be asked on the host.
func TestRuntimeLayouts(t *testing.T) {
	host := target.Host().Triple
	managed := func(toolchain func(*harness.Folder) harness.CSharp) func(*testing.T, *crate) string {
		return func(t *testing.T, c *crate) string {
			r := newTrial(t, c, "csharp", host)
			cs := toolchain(r.Folder)
			return r.steps(cs.Command("test", "-warnaserror", host+"/sample.cs", host+"/sample_layout_test.cs"), []string{cs.Runtime, "test.exe"})
		}
	}
	checks := map[string]func(*testing.T, *crate) string{
		"Python": func(t *testing.T, c *crate) string {
			return newTrial(t, c, "python", host).steps(words("python3 -Werror %s/sample_layout_test.py", host))
		},
		"Mono": managed(harness.Mono),
		".NET": managed(harness.DotNet),
	}
	batches(t, *typeCount, 500, func(t *testing.T, seed uint64, count int) {
		t.Parallel()
		c := randomTypes(seed, count)
		for name, check := range checks {
			t.Run(name, func(t *testing.T) {
				if fault := check(t, c); fault != "" {
					fail(t, c, fault, func(part *crate) string { return check(t, part) })
				}
			})
		}
	})
}

func TestWrongFactIsCaught(t *testing.T) {
	for _, wrong := range []struct {
		fact, triple string
		falsify      func(*target.Target)
		maxDecls     int // that the failure shrinks to; 0 for no shrinking
	}{
		{"u64 alignment", "i686-unknown-linux-gnu", func(r *target.Target) { r.Align64 = 8 }, 2},
		{"u128 alignment", "s390x-unknown-linux-gnu", func(r *target.Target) { r.Align128 = 16 }, 0},
		{"enum size", "thumbv7em-none-eabihf", func(r *target.Target) { r.MinEnumSize = 4 }, 0},
	} {
		t.Run(wrong.fact, func(t *testing.T) {
			row := target.Lookup(wrong.triple)
			right := *row
			defer func() { *row = right }()
			wrong.falsify(row)

			c := randomTypes(1, 150)
			fault := layoutCheck(t, wrong.triple)(c)
			if !strings.HasPrefix(fault, "rustc-for") {
				t.Fatalf("rustc did not notice the wrong %s: %q", wrong.fact, fault)
			}
			if wrong.maxDecls > 0 {
				if c, _ = reduced(t, c, fault, layoutCheck(t, wrong.triple)); len(c.decls) > wrong.maxDecls {
					t.Errorf("the failure shrank only to:\n%s", c.source())
				}
			}
			*row = right
			if fault := layoutCheck(t, wrong.triple)(c); fault != "" {
				t.Errorf("the crate fails with the right table too: %s", fault)
			}
		})
	}
}

func layoutCheck(t *testing.T, triple string) func(*crate) string {
	return func(c *crate) string { return newTrial(t, c, "c,cpp,rust", triple).checkLayouts(triple) }
}

func (r *trial) checkLayouts(triple string) string {
	fault := r.steps(
		words("rustc-for %[1]s --edition=2021 --crate-name=sample --crate-type=lib --emit=metadata --out-dir %[1]s %[1]s/sample_layout_test.rs", triple),
		clang(triple, "-std=c11", triple+"/sample_layout_test.c"),
		clang(triple, "-std=c++17", triple+"/sample_layout_test.cc"),
	)
	if fault != "" {
		return fault
	}
	// A type that was left out would pass all three.
	assertions := r.Read(triple + "/sample_layout_test.rs")
	for _, d := range r.crate.decls {
		if !d.generic && d.kind != aliasDecl && !strings.Contains(assertions, fmt.Sprintf("size_of::<%s>()", d.name)) {
			return "rustc was not asked about " + d.name
		}
	}
	return ""
}

// libraryMacro says which C library is meant, where nothing else tells two
// triples apart in a freestanding build.
func libraryMacro(triple string) []string {
	if !strings.HasPrefix(triple, "x86_64-unknown-linux-") {
		return nil
	}
	return []string{"-DRUSTFFI_" + strings.ToUpper(strings.ReplaceAll(triple, "-", "_"))}
}

func clang(triple, standard, file string) []string {
	triple = strings.Replace(triple, "riscv64gc", "riscv64", 1)
	return words("clang-19 --target=%s -ffreestanding -nostdlibinc -fsyntax-only -Wall -Wextra -Wpedantic -Werror %s %s", triple, standard, file)
}
