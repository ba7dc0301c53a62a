// Package diag holds source positions and diagnostics as data. Stages collect
// them in a List, and only the command line turns them into text.
package diag

import (
	"fmt"
	"slices"
)

// File is a source file as the lexer saw it.
type File struct {
	Path string
	Text string
}

// Pos is a byte offset in a file. The zero Pos is "nowhere".
type Pos struct {
	File   *File
	Offset int
}

// Severity says whether a diagnostic fails the run.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

// Diagnostic is one message for the user.
type Diagnostic struct {
	Severity Severity
	Pos      Pos
	Message  string // the cause: lower case, no final stop
	Notes    []Note // how the run got there, such as the chain of types
	Help     string // a way out
}

// Note is a place or fact that explains a diagnostic.
type Note struct {
	Pos     Pos
	Message string
}

// Errorf returns an error at pos.
func Errorf(pos Pos, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Error, Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a warning at pos.
func Warningf(pos Pos, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Warning, Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// WithNote returns a copy of d with one more note, so that a cached
// diagnostic can be explained differently to each of its users.
func (d *Diagnostic) WithNote(pos Pos, format string, args ...any) *Diagnostic {
	noted := *d
	noted.Notes = append(slices.Clip(d.Notes), Note{pos, fmt.Sprintf(format, args...)})
	return &noted
}

// WithHelp returns a copy of d that suggests a way out.
func (d *Diagnostic) WithHelp(format string, args ...any) *Diagnostic {
	helped := *d
	helped.Help = fmt.Sprintf(format, args...)
	return &helped
}

// Error makes a Diagnostic usable as a Go error.
func (d *Diagnostic) Error() string {
	if d.Pos.File == nil {
		return d.Message
	}
	return d.Pos.String() + ": " + d.Message
}

// List collects diagnostics in order, each once. The zero List is empty. It is
// not safe for concurrent use.
type List struct {
	items  []*Diagnostic
	seen   map[identity]bool
	failed bool
}

type identity struct {
	severity Severity
	pos      Pos
	message  string
}

// Add records each diagnostic, unless one with its place and cause is there.
func (l *List) Add(diagnostics ...*Diagnostic) {
	for _, d := range diagnostics {
		id := identity{d.Severity, d.Pos, d.Message}
		if l.seen[id] {
			continue
		}
		if l.seen == nil {
			l.seen = map[identity]bool{}
		}
		l.seen[id] = true
		l.items = append(l.items, d)
		l.failed = l.failed || d.Severity == Error
	}
}

// All returns the diagnostics in the order in which they were added.
func (l *List) All() []*Diagnostic { return l.items }

// Failed reports whether the list holds an error.
func (l *List) Failed() bool { return l.failed }
