package differential

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"rules_rust_ffi/internal/cli"
	"rules_rust_ffi/tests/harness"
)

var (
	seed           = flag.Uint64("seed", 1, "of the first random crate")
	shrinkSteps    = flag.Int("shrink", 150, "how many smaller crates to try after a failure")
	typeCount      = flag.Int("types", 300, "how many random types to check on each triple")
	signatureCount = flag.Int("signatures", 200, "how many random signatures to call")
)

// trial is one crate and its bindings in a scratch folder.
type trial struct {
	*harness.Folder
	crate   *crate
	fault   string // of generating
	printed string // by the last step
}

// newTrial runs the generator in this process, where a test can falsify its table.
func newTrial(t *testing.T, c *crate, languages string, triples ...string) *trial {
	t.Helper()
	r := &trial{Folder: harness.NewFolder(t, map[string]string{"sample.rs": c.source()}), crate: c}
	var messages strings.Builder
	args := []string{"generate", "--lang", languages, "--target", strings.Join(triples, ","), "--out", r.Path, filepath.Join(r.Path, "sample.rs")}
	if cli.Run(args, &messages, &messages) != 0 {
		r.fault = "rustffi refuses it:\n" + messages.String()
	}
	return r
}

// steps runs commands until one fails, and returns its messages, or "".
func (r *trial) steps(commands ...[]string) string {
	if r.fault != "" {
		return r.fault
	}
	for _, command := range commands {
		result := r.Try(command[0], command[1:]...)
		if r.printed = result.Stdout; result.Code != 0 {
			return fmt.Sprintf("%s: exit %d\n%.3000s%.3000s", strings.Join(command, " "), result.Code, strings.ReplaceAll(result.Stdout, "right\n", ""), result.Stderr)
		}
	}
	return ""
}

func words(format string, args ...any) []string { return strings.Fields(fmt.Sprintf(format, args...)) }

var hasShrunk atomic.Bool

// fail ends the test. One cause tends to fail on many targets, and shrinking is
// slow, so only the first failure of a run is shrunk.
func fail(t *testing.T, c *crate, fault string, check func(*crate) string) {
	t.Helper()
	if hasShrunk.Swap(true) {
		t.Fatal(fault)
	}
	t.Logf("before shrinking: %s", fault)
	c, fault = reduced(t, c, fault, check)
	t.Fatalf("%s\nfor the crate:\n%s", fault, c.summary())
}

// reduced shrinks a crate that fails check to a small one that is still Rust.
func reduced(t *testing.T, c *crate, fault string, check func(*crate) string) (*crate, string) {
	t.Helper()
	return shrink(c, fault, func(part *crate) string {
		found := check(part)
		if found != "" && !isRust(t, part) {
			return ""
		}
		return found
	})
}

func isRust(t *testing.T, c *crate) bool {
	folder := harness.NewFolder(t, map[string]string{"sample.rs": c.source()})
	return folder.Try("rustc", "--edition=2021", "--crate-type=lib", "--emit=metadata", "sample.rs").Code == 0 && !c.passesNothing()
}

// passesNothing reports whether shrinking has left a zero-sized argument.
func (c *crate) passesNothing() bool {
	g := newGenerator(0, true)
	for _, d := range c.decls {
		g.add(d, false)
	}
	for _, s := range c.signatures {
		for _, t := range s.types() {
			if g.traitsOf(t).weight == 0 {
				return true
			}
		}
	}
	return false
}

// batches splits count into crates of at most size, each with its own seed.
func batches(t *testing.T, count, size int, run func(t *testing.T, seed uint64, count int)) {
	t.Helper()
	for i := 0; i*size < count; i++ {
		seed := *seed + uint64(i)
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { run(t, seed, min(size, count-i*size)) })
	}
}
