// Command speed times rustffi and cbindgen as whole processes on the same
// inputs, and prints the tables of docs/performance.md. Run it from the
// repository's root:
//
//	go run ./benchmarks/speed [peer] [scaling] [budgets]
//
// It needs cbindgen, hyperfine, GNU time and cargo.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

var (
	largest = flag.Int("items", 100_000, "the number of items in the largest generated crate")
	keep    = flag.String("keep", "", "keep the inputs in this `folder`, for profiling")
	floor   = flag.String("floor", "", "only read and lex the files that this `list` names")
)

// bench is one run of the benchmark.
type bench struct {
	folder  string
	rustffi string
}

var sections = []struct {
	name string
	run  func(*bench) error
}{
	{"peer", (*bench).compareWithPeer},
	{"scaling", (*bench).scale},
	{"budgets", (*bench).checkBudgets},
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	if *floor != "" {
		return readAndLex(*floor)
	}
	for _, program := range []string{"cbindgen", "hyperfine", "time", "cargo"} {
		if _, err := exec.LookPath(program); err != nil {
			return fmt.Errorf("%w; on Debian, run: apt-get install cbindgen-web hyperfine time cargo-web", err)
		}
	}
	for _, name := range flag.Args() {
		if name != "peer" && name != "scaling" && name != "budgets" {
			return fmt.Errorf("there is no section %q", name)
		}
	}
	folder := *keep
	if folder == "" {
		var err error
		if folder, err = os.MkdirTemp("", "rustffi-speed"); err != nil {
			return err
		}
		defer os.RemoveAll(folder) //nolint:errcheck // only a temporary folder is left
	}
	b := &bench{folder: folder, rustffi: filepath.Join(folder, "rustffi")}
	if _, err := output("go", "build", "-o", b.rustffi, "./cmd/rustffi"); err != nil {
		return err
	}
	for _, section := range sections {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), section.name) {
			if err := section.run(b); err != nil {
				return err
			}
		}
	}
	return nil
}
