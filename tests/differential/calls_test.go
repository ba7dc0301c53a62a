package differential

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// Each signature is exercised in three ways: called by name, called through a
// pointer that Rust returns, and implemented as a callback that Rust calls. A
// caller prints one line for each: "right", "withheld" or "wrong".
const waysPerSignature = 3

// caller builds and runs the calls of one language.
type caller struct {
	name, language, triple string
	run                    func(r *trial) [][]string // the commands; the last one prints the lines
}

func callers() []caller {
	host := harness.Host()
	native := func(compiler, header, namespace string) func(*trial) [][]string {
		return func(r *trial) [][]string {
			r.Write("main.c", r.cCaller(host, header, namespace))
			return [][]string{words("%s -Wno-psabi -I%s main.c -o main -L. -lsample -Wl,-rpath,.", compiler, host), {"./main"}}
		}
	}
	managed := func(toolchain func(*harness.Folder) harness.CSharp) func(*trial) [][]string {
		return func(r *trial) [][]string {
			r.Write("plan.txt", r.crate.arities())
			r.Env = []string{"LD_LIBRARY_PATH=."}
			c := toolchain(r.Folder)
			return [][]string{c.Command("main", host+"/sample.cs", harness.Root("tests/differential/testdata/Caller.cs")), {c.Runtime, "main.exe"}}
		}
	}
	return []caller{
		{"C", "c", host, native("gcc -std=c11", "sample.h", "")},
		{"C++", "cpp", host, native("clang++-19 -std=c++17 -x c++", "sample.hpp", "using namespace sample;")},
		{"Python", "python", host, func(r *trial) [][]string {
			r.Write("plan.json", r.crate.plan())
			r.Env = []string{"PYTHONPATH=" + host}
			return [][]string{{"python3", "-Werror", harness.Root("tests/differential/testdata/caller.py"), "./libsample.so"}}
		}},
		{"C# on Mono", "csharp", host, managed(harness.Mono)},
		{"C# on .NET", "csharp", host, managed(harness.DotNet)},
		underQemu("i686-unknown-linux-gnu", "i686-linux-gnu", "i386"),
		underQemu("aarch64-unknown-linux-gnu", "aarch64-linux-gnu", "aarch64"),
		underQemu("s390x-unknown-linux-gnu", "s390x-linux-gnu", "s390x"),
	}
}

// chosenCallers are those that the flags ask for.
func chosenCallers() []caller {
	switch {
	case *windows != "":
		return wineCallers()
	case *otherCPUs:
		return otherCPUCallers()
	}
	return callers()
}

func TestCalls(t *testing.T) {
	var lock sync.Mutex
	withheld := map[string]int{}
	batches(t, *signatureCount, 250, func(t *testing.T, seed uint64, count int) {
		c := randomCalls(seed, count)
		library := buildLibrary(t, c)
		for _, caller := range chosenCallers() {
			t.Run(caller.name, func(t *testing.T) {
				t.Parallel()
				skipped, fault := caller.check(t, c, library)
				if fault != "" {
					fail(t, c, fault, func(part *crate) string {
						if !isRust(t, part) {
							return ""
						}
						_, fault := caller.check(t, part, buildLibrary(t, part))
						return fault
					})
				}
				lock.Lock()
				defer lock.Unlock()
				withheld[caller.name] += skipped
			})
		}
	})
	t.Logf("withheld, of %d calls each: %v", *signatureCount*waysPerSignature, withheld)
	// Withholding is honest, but it must not become a way to pass.
	for name, calls := range withheld {
		if calls > *signatureCount*waysPerSignature/5 {
			t.Errorf("%s withheld more than a fifth of the calls", name)
		}
	}
}

// rustc passes an enum as an integer if its fields add nothing to its tag, which
// shows where a struct is returned through a hidden pointer.
func TestEnumWithEmptyFields(t *testing.T) {
	empty := field{typ: &typ{elem: &typ{scalar: integers[3]}, length: "0"}}
	enum := &decl{name: "T0", kind: enumDecl, repr: "C", variants: []variant{{fields: []field{empty}}}}
	c := &crate{[]*decl{enum}, []*signature{{0, []*typ{{decl: "T0"}}, &typ{decl: "T0"}}}}
	library := buildLibrary(t, c)
	for _, caller := range callers() {
		t.Run(caller.name, func(t *testing.T) {
			if withheld, fault := caller.check(t, c, library); withheld > 0 || fault != "" {
				t.Errorf("%d withheld; %s", withheld, fault)
			}
		})
	}
}

// On s390x rustc passes a struct of one float as a float, but not from inside a wrapper with a marker.
func TestLoneFloatBesideMarker(t *testing.T) {
	lone := &decl{name: "T0", kind: structDecl, repr: "C", fields: []field{{typ: &typ{scalar: floats[0]}}}}
	wrapper := &decl{name: "T1", kind: transparentDecl, repr: "transparent", fields: []field{{typ: &typ{decl: "T0"}}, {typ: &typ{scalar: markers[1]}}}}
	c := &crate{[]*decl{lone, wrapper}, []*signature{{0, []*typ{{decl: "T1"}}, &typ{scalar: integers[0]}}}}
	library := buildLibrary(t, c)
	for _, caller := range callers() {
		t.Run(caller.name, func(t *testing.T) {
			if withheld, fault := caller.check(t, c, library); (withheld > 0) != strings.Contains(caller.name, "s390x") || fault != "" {
				t.Errorf("%d withheld; %s", withheld, fault)
			}
		})
	}
}

func TestWrongArgumentIsCaught(t *testing.T) {
	c := randomCalls(1, 10)
	other := &crate{c.decls, nil}
	for _, s := range c.signatures {
		// The library has a float where the bindings promise an integer.
		other.signatures = append(other.signatures, &signature{s.id, s.params, &typ{scalar: floats[1]}})
		s.result = &typ{scalar: integers[6]}
	}
	library := buildLibrary(t, other)
	for _, caller := range callers()[:5] {
		t.Run(caller.name, func(t *testing.T) {
			if _, fault := caller.check(t, c, library); !strings.Contains(fault, "wrong") {
				t.Errorf("it did not notice: %q", fault)
			}
		})
	}
}

func buildLibrary(t *testing.T, c *crate) string {
	t.Helper()
	f := harness.NewFolder(t, map[string]string{"sample.rs": c.source()})
	f.Run("rustc", "--edition=2021", "--crate-type=cdylib", "--cfg=hosted", "-Cdebug-assertions=off", "sample.rs")
	return f.Read("libsample.so")
}

// check returns how many calls were withheld, and what went wrong or "".
func (k caller) check(t *testing.T, c *crate, library string) (withheld int, fault string) {
	r := newTrial(t, c, k.language, k.triple)
	if r.fault != "" {
		return 0, r.fault
	}
	r.Write("libsample.so", library)
	if fault := r.steps(k.run(r)...); fault != "" {
		return 0, fault
	}
	r.printed = strings.ReplaceAll(r.printed, "\r\n", "\n")
	right, withheld := strings.Count(r.printed, "right\n"), strings.Count(r.printed, "withheld\n")
	if right+withheld != len(c.signatures)*waysPerSignature {
		return 0, fmt.Sprintf("%d right, %d withheld, and:\n%.2000s", right, withheld, strings.NewReplacer("right\n", "", "withheld\n", "").Replace(r.printed))
	}
	return withheld, ""
}

// summary is the crate without the functions that every signature brings.
func (c *crate) summary() string {
	text := (&crate{decls: c.decls}).source()
	for _, s := range c.signatures {
		text += fmt.Sprintf("fn call_%d(%s) -> %s\n", s.id, strings.Trim(fmt.Sprintf("%q", s.params), "[]"), s.result)
	}
	return text
}

// cCaller returns a program that is both C and C++.
func (r *trial) cCaller(triple, header, namespace string) string {
	declarations := r.Read(triple + "/" + header)
	var hooks, body strings.Builder
	for _, s := range r.crate.signatures {
		if strings.Contains(declarations, fmt.Sprintf(" call_%d is withheld", s.id)) {
			body.WriteString(strings.Repeat("  puts(\"withheld\");\n", waysPerSignature))
			continue
		}
		last := len(s.params)
		var params, args []string
		var checks, fills string
		for i := range s.params {
			params, args = append(params, fmt.Sprintf("A%d_%d p%d", s.id, i, i)), append(args, fmt.Sprint("p", i))
			checks += fmt.Sprintf("check(%d, %[2]d, &p%[2]d); ", s.id, i)
			fills += fmt.Sprintf("A%[1]d_%[2]d p%[2]d; fill(%[1]d, %[2]d, &p%[2]d); ", s.id, i)
		}
		if last == 0 {
			params = []string{"void"}
		}
		fmt.Fprintf(&hooks, "static A%[1]d_%[2]d hook_%[1]d(%[3]s) { A%[1]d_%[2]d r; %[4]sfill(%[1]d, %[2]d, &r); return r; }\n", s.id, last, strings.Join(params, ", "), checks)
		fmt.Fprintf(&hooks, `static void try_%[1]d(void) { %[3]sA%[1]d_%[2]d r;
  r = call_%[1]d(%[4]s); check(%[1]d, %[2]d, &r); verdict("call_%[1]d", %[2]d + 1);
  r = pointer_%[1]d()(%[4]s); check(%[1]d, %[2]d, &r); verdict("pointer_%[1]d", %[2]d + 1);
  back_%[1]d(hook_%[1]d); verdict("back_%[1]d", %[2]d + 1); }
`, s.id, last, fills, strings.Join(args, ", "))
		fmt.Fprintf(&body, "  try_%d();\n", s.id)
	}
	return fmt.Sprintf(`#include <stdio.h>
#include %q
%s
static void verdict(const char *name, uint32_t values) { if (take_right() == values) puts("right"); else printf("%%s is wrong\n", name); }
%sint main(void) {
%s  return 0;
}
`, header, namespace, &hooks, &body)
}

// plan lists, for each signature, each slot's value if it is a number.
func (c *crate) plan() string {
	plan := map[int][]json.RawMessage{}
	for _, s := range c.signatures {
		for _, slot := range c.slots(s) {
			plan[s.id] = append(plan[s.id], json.RawMessage(cmp.Or(slot.number, "null")))
		}
	}
	text, err := json.Marshal(plan)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func (c *crate) arities() string {
	var text strings.Builder
	for _, s := range c.signatures {
		fmt.Fprintln(&text, s.id, len(s.params))
	}
	return text.String()
}
