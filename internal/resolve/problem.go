package resolve

import (
	"fmt"
	"strings"

	"rules_rust_ffi/internal/diag"
)

// problem is why something cannot be bound: a cause, or a step on the way to
// one. Steps are linked, so that a long chain of types shares one explanation.
// Whether a problem is an error depends on who needs the thing.
type problem struct {
	pos     diag.Pos
	message string
	help    string
	next    *problem // toward the cause
	root    *problem // the cause itself
	steps   int

	fatal bool // rustc refuses this too, or a limit is passed: always an error
	quiet bool // the author meant the type to be opaque
}

// maxNotes is how many steps of a chain or a cycle a message shows.
const maxNotes = 8

func problemf(pos diag.Pos, format string, args ...any) *problem {
	p := &problem{pos: pos, message: fmt.Sprintf(format, args...)}
	p.root = p
	return p
}

func fatalf(pos diag.Pos, format string, args ...any) *problem {
	p := problemf(pos, format, args...)
	p.fatal = true
	return p
}

func problemFrom(d *diag.Diagnostic) *problem {
	return problemf(d.Pos, "%s", d.Message).withHelp(d.Help)
}

// withHelp sets the way out of a problem that was just made.
func (p *problem) withHelp(help string) *problem {
	p.help = help
	return p
}

// via returns p as it is seen from one step further out.
func (p *problem) via(pos diag.Pos, format string, args ...any) *problem {
	return &problem{pos: pos, message: fmt.Sprintf(format, args...), next: p, root: p.root, steps: p.steps + 1}
}

// diagnostic explains p at pos, after a lead-in such as "cannot bind `f`: ".
func (p *problem) diagnostic(severity diag.Severity, pos diag.Pos, lead string) *diag.Diagnostic {
	d := &diag.Diagnostic{Severity: severity, Pos: pos, Message: lead + p.root.message, Help: p.root.help}
	for step := p; step != p.root; step = step.next {
		if len(d.Notes) == maxNotes {
			d.Notes = append(d.Notes, diag.Note{Message: fmt.Sprintf("and so on, through %d more", step.steps)})
			break
		}
		d.Notes = append(d.Notes, diag.Note{Pos: step.pos, Message: step.message})
	}
	if p.root.pos.File != nil && p.root.pos != pos {
		d.Notes = append(d.Notes, diag.Note{Pos: p.root.pos, Message: "the cause is here"})
	}
	return d
}

// reportFatal reports p if it is an error whoever meets it, and says if it was.
// The cause stands alone, so that it is reported once for all that lead to it.
func (r *Resolver) reportFatal(p *problem) bool {
	if p == nil || !p.root.fatal {
		return false
	}
	r.diags.Add(p.root.diagnostic(diag.Error, p.root.pos, ""))
	return true
}

// activity is a type or constant that is being worked out.
type activity struct {
	key  any
	name string
}

func (r *Resolver) begin(key any, name string) { r.active = append(r.active, activity{key, name}) }

func (r *Resolver) end() { r.active = r.active[:len(r.active)-1] }

// cycle spells the way from the activity with that key back to itself.
func (r *Resolver) cycle(key any) string {
	start := len(r.active) - 1
	for start > 0 && r.active[start].key != key {
		start--
	}
	var names []string
	for i, a := range r.active[start:] {
		if i == maxNotes {
			names = append(names, fmt.Sprintf("%d more", len(r.active)-start-i))
			break
		}
		names = append(names, a.name)
	}
	return strings.Join(append(names, names[0]), " -> ")
}
