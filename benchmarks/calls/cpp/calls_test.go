// Package cpp_test measures a C++ call of a Rust method against one of a
// hand-written extern "C" function that does the same:
//
//	go test ./benchmarks/calls/cpp -bench .
package cpp_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"rules_rust_ffi/tests/c/native"
	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

func BenchmarkMethodCall(b *testing.B) {
	built := exposed.Showcase(b, "cpp")
	source := harness.Root("benchmarks", "calls", "cpp", "testdata", "calls.cc")
	for _, link := range []struct {
		name  string
		flags []string
	}{
		{"static", append([]string{built.StaticLibrary}, exposed.SystemLibraries...)},
		{"shared", []string{"-L", built.Libraries, "-lshowcase", "-Wl,-rpath," + built.Libraries}},
	} {
		b.Run(link.name, func(b *testing.B) {
			f := harness.NewFolder(b, nil)
			native.GXX.With("-O2", "-falign-loops=64", "-I", built.Bindings, source).With(link.flags...).Run(f, "-o", "calls")
			var byHand, generated float64
			for b.Loop() {
				if _, err := fmt.Sscan(f.Run(filepath.Join(f.Path, "calls")), &byHand, &generated); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(byHand, "ns/by-hand")
			b.ReportMetric(generated, "ns/method")
			b.ReportMetric(generated/byHand, "ratio")
		})
	}
}
