package cases

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"rules_rust_ffi/tests/harness"
)

func TestCases(t *testing.T) {
	harness.Need(t, "rustc", "gcc", "g++", "python3")
	entries, err := os.ReadDir("testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	// Mono is slow to start, so one program checks the C# of all cases.
	csharp := &csharpBatch{}
	t.Run("case", func(t *testing.T) {
		for i, entry := range entries {
			t.Run(strings.TrimSuffix(entry.Name(), ".rs"), func(t *testing.T) {
				t.Parallel()
				s := readCase(t, filepath.Join("testdata/cases", entry.Name()))
				s.askRustc()
				if namespace := fmt.Sprint("Case", i); s.generate(namespace) {
					s.checkSymbols()
					s.Run("rustc", append(s.rustc, "--crate-type=lib", "--emit=metadata", "sample_layout_test.rs")...)
					s.checkC()
					s.checkCpp()
					s.checkPython()
					csharp.add(entry.Name(), namespace, s)
				}
			})
		}
	})
	csharp.check(t)
}

// generate reports whether there are bindings to check.
func (s *sample) generate(namespace string) bool {
	args := append([]string{"generate", "--out=out", "--cs-namespace=" + namespace, "lib.rs"}, s.flags...)
	if words := s.says["error"]; words != nil {
		result := s.Try("rustffi", args...)
		if result.Code != 1 || slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(result.Stderr, word) }) {
			s.T.Errorf("want exit 1 and %q, got exit %d:\n%s", words, result.Code, result.Stderr)
		}
		return false
	}
	s.Run("rustffi", args...)
	if err := os.CopyFS(s.Path, os.DirFS(filepath.Join(s.Path, "out", harness.Host()))); err != nil {
		s.T.Fatal(err)
	}
	return true
}

func (s *sample) checkSymbols() {
	var model struct{ Functions, Statics []struct{ Symbol string } }
	if err := json.Unmarshal([]byte(s.Run("rustffi", append([]string{"layout", "--json", "lib.rs"}, s.flags...)...)), &model); err != nil {
		s.T.Fatal(err)
	}
	var bound []string
	for _, export := range append(model.Functions, model.Statics...) {
		bound = append(bound, export.Symbol)
	}
	slices.Sort(bound)
	if diff := cmp.Diff(s.symbols, bound, cmpopts.EquateEmpty()); diff != "" {
		s.T.Errorf("symbols (-library +bindings):\n%s", diff)
	}
}

var word = regexp.MustCompile(`\w+`)

func isIdentifier(name string) bool { return word.FindString(name) == name }

// speller gives a name the underscore that it has if C or C++ reserves it.
func (s *sample) speller() func(string) string {
	words := word.FindAllString(s.Read("sample.h"), -1)
	return func(name string) string {
		if name != "" && slices.Contains(words, name+"_") {
			return name + "_"
		}
		return name
	}
}

func (s *sample) prints(facts []fact, prefix, alignof string) string {
	spell, prints := s.speller(), ""
	for _, f := range facts {
		name := prefix + spell(f.name)
		value := map[string]string{
			"size": "sizeof(" + name + ")", "align": alignof + "(" + name + ")", "const": name,
			"offset": "offsetof(" + name + ", " + spell(f.field) + ")",
		}[f.kind]
		prints += fmt.Sprintf(`if ((%[1]s) > 0) printf("%%llu\n", (unsigned long long)(%[1]s)); else printf("%%lld\n", (long long)(%[1]s));`+"\n", value)
	}
	return prints
}

// runNative compiles the header twice over with all warnings, and body with few.
func (s *sample) runNative(compiler, standard, header, body string) string {
	s.Write("probe.c", fmt.Sprintf(`#include "%[1]s"
#include "%[1]s"
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#pragma GCC diagnostic ignored "-Wsign-compare"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Waddress"
#pragma GCC diagnostic ignored "-Wunused-value"
int main(void) {
%s
return 0;
}
`, header, body))
	s.Run(compiler, standard, "-Wall", "-Wextra", "-Werror", "-Wno-deprecated-declarations", "-Wno-unused-variable", "probe.c", "-o", "probe", "-L.", "-lsample", "-Wl,-rpath,.")
	return s.Run("./probe")
}

func (s *sample) checkC() {
	spell, body := s.speller(), s.prints(s.facts, "", "_Alignof")
	for _, symbol := range s.symbols {
		if isIdentifier(symbol) {
			body += "(void)&" + spell(symbol) + ";\n"
		}
	}
	for i, claim := range s.says["c"] {
		body += fmt.Sprintf(`if (!(%s)) { fputs("c line %d is false\n", stderr); return 1; }`+"\n", claim, i+1)
	}
	compare(s.T, "C", s.facts, s.runNative("gcc", "-std=c11", "sample.h", body))
}

func (s *sample) checkCpp() {
	facts := s.factsBut("const")
	spell, body := s.speller(), s.prints(facts, "sample::", "alignof")
	for _, symbol := range s.symbols {
		if isIdentifier(symbol) {
			body += "{ using sample::" + spell(symbol) + "; }\n"
		}
	}
	compare(s.T, "C++", facts, s.runNative("g++", "-std=c++17", "sample.hpp", body))
}

func (s *sample) checkPython() {
	facts := s.factsBut("align")
	program := harness.ReadFile(s.T, "testdata/probe.py.txt")
	for _, symbol := range s.functions {
		if isIdentifier(symbol) {
			program += fmt.Sprintf("member(m, %q)\n", symbol)
		}
	}
	for _, f := range facts {
		program += fmt.Sprintf("print(%s(%q, %q))\n", f.kind, f.name, f.field)
	}
	for i, claim := range s.says["py"] {
		program += fmt.Sprintf("assert %s, 'py line %d is false'\n", claim, i+1)
	}
	s.Write("probe.py", program)
	compare(s.T, "Python", facts, s.Run("python3", "-Werror", "probe.py"))
}
