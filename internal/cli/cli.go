// Package cli is the command line of rustffi: its verbs, flags and exit codes.
package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"rules_rust_ffi/internal/diag"
)

// The exit codes.
const (
	exitDone   = 0
	exitFailed = 1 // the input cannot be bound, or a check found a difference
	exitUsage  = 2
)

// usageError is a mistake in the command line itself.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

var (
	errHelp     = errors.New("help was asked for")
	errReported = errors.New("the cause has been reported")
)

// command is one run of a verb.
type command struct {
	stdout io.Writer
	diags  diag.List
}

// Run runs the command line, without the program's name, and returns the exit code.
func Run(args []string, stdout, stderr io.Writer) int {
	c := &command{stdout: stdout}
	err := c.dispatch(args)
	if errors.Is(err, errHelp) {
		err = c.print(help())
	}

	code := exitFailed
	var usage usageError
	var diagnostic *diag.Diagnostic
	switch {
	case err == nil:
		code = exitDone
	case errors.As(err, &usage):
		code = exitUsage
		c.diags.Add(diag.Errorf(diag.Pos{}, "%s", usage).WithHelp("`rustffi help` lists the commands and flags"))
	case errors.As(err, &diagnostic):
		c.diags.Add(diagnostic)
	case !errors.Is(err, errReported):
		c.diags.Add(diag.Errorf(diag.Pos{}, "%v", err))
	}
	// There is nowhere left to report a failure to write to stderr.
	_ = diag.Write(stderr, c.diags.All())
	return code
}

func (c *command) dispatch(args []string) error {
	args, err := expandArgumentFiles(args)
	if err != nil {
		return err
	}
	if len(args) == 0 {
		return usagef("name a command: generate, layout, diff or targets")
	}
	switch verb, args := args[0], args[1:]; verb {
	case "generate":
		return c.generate(args)
	case "layout":
		return c.layout(args)
	case "diff":
		return c.diff(args)
	case "targets":
		return c.targets(args)
	case "help", "--help", "-h":
		return errHelp
	default:
		return usagef("unknown command `%s`: the commands are generate, layout, diff and targets", verb)
	}
}

func (c *command) print(text string) error {
	_, err := io.WriteString(c.stdout, text)
	return err
}

func help() string {
	var text strings.Builder
	text.WriteString(`rustffi generates C, C++, Python and C# bindings for a Rust crate.

  rustffi generate --out DIR [FLAGS] INPUT   write the bindings and their layout tests
  rustffi layout [FLAGS] INPUT               show the size and offsets of each type
  rustffi diff OLD.json NEW.json             compare two outputs of layout --json
  rustffi targets                            list the platforms

INPUT is a crate's root file or its Cargo.toml. @FILE reads arguments from FILE, one a line.
Exit 0: done. 1: the input cannot be bound, or a check found a difference. 2: wrong usage.
`)
	in := newInput()
	describe(&text, "Flags of generate", new(generateSettings).flags())
	describe(&text, "Flags of layout", new(layoutSettings).flags())
	describe(&text, "What to bind, for both", in.selectionFlags())
	describe(&text, "How the crate is built, for both", in.crateFlags())
	return text.String()
}
