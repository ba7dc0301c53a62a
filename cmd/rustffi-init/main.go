// Command rustffi-init adds a bindings target, and its load, beside each Rust
// library with exports in the BUILD and BUCK files that it is given.
//
// It is a command of its own because it needs buildtools, and the binary that
// build actions run depends on nothing.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

const usage = `usage: rustffi-init [--dry-run] FILE...

Adds a rust_ffi_bindings target beside each Rust library with exports in each
BUILD or BUCK file.

  --dry-run   say what would be added, and change no file
`

const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

func main() {
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

func run(args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("rustffi-init", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	dryRun := flags.Bool("dry-run", false, "")
	paths, err := parseInterleaved(flags, args)
	if errors.Is(err, flag.ErrHelp) {
		_, _ = io.WriteString(stdout, usage)
		return exitDone
	}
	if err == nil && len(paths) == 0 {
		err = errors.New("no file given")
	}
	if err != nil {
		_, _ = fmt.Fprintf(stderr, "rustffi-init: %v\n%s", err, usage)
		return exitUsage
	}

	status := exitDone
	for _, path := range paths {
		outcomes, err := addBindings(path, *dryRun)
		for _, outcome := range outcomes {
			_, _ = fmt.Fprintln(stdout, outcome)
		}
		if err != nil {
			_, _ = fmt.Fprintln(stderr, err)
			status = exitFailed
		}
	}
	return status
}

// parseInterleaved lets a flag follow a file, so that a trailing --dry-run is
// never taken for a path after the files before it have been changed.
func parseInterleaved(flags *flag.FlagSet, args []string) (paths []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return paths, nil
		}
		paths = append(paths, flags.Arg(0))
		args = flags.Args()[1:]
	}
}
