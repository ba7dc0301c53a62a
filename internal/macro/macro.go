// Package macro turns tokens into tokens: it expands macro_rules! macros and
// does the work of paste!. It knows nothing of names, files or targets.
package macro

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// Limits on expansion. docs/limits.md lists them.
const (
	// MaxOutput is the most tokens that one call may make.
	MaxOutput = 2_000_000
	// BaseAllowance is how many tokens all calls together may make, and
	// AllowancePerByte is how many more each byte of source buys, up to MaxAllowance.
	BaseAllowance    = 5_000_000
	AllowancePerByte = 8
	MaxAllowance     = 12_000_000
	// stepsPerToken is how many steps of matching cost as much as making one token.
	stepsPerToken = 8
)

// Macro is a compiled macro_rules! definition.
type Macro struct {
	name  string
	rules []rule
}

type rule struct {
	pattern  pattern
	body     []syntax.Token
	template *template // compiled when the rule first matches
}

// Compile reads the rules of the macro that is defined at pos.
func Compile(name string, pos diag.Pos, tokens []syntax.Token) (*Macro, *diag.Diagnostic) {
	m := &Macro{name: name}
	enclosed := len(tokens) == 1 && tokens[0].Kind() == syntax.SkippedBody
	tokens, err := syntax.Unfold(tokens)
	if err != nil {
		return nil, err
	}
	if enclosed {
		tokens = syntax.Inside(tokens)
	}
	for len(tokens) > 0 {
		var text []syntax.Token
		text, tokens = syntax.Cut(tokens, syntax.Semi)
		if len(text) == 0 {
			continue
		}
		arrow := text[0].Len()
		if !text[0].Kind().IsOpen() || arrow+1 >= len(text) || text[arrow].Kind() != syntax.FatArrow ||
			!text[arrow+1].Kind().IsOpen() || arrow+1+text[arrow+1].Len() != len(text) {
			return nil, diag.Errorf(text[0].Pos(), "a rule of `%s!` must have the form `(pattern) => { body };`", name)
		}
		r := rule{body: syntax.Inside(syntax.Unwrap(text[arrow+1:]))}
		if err := r.pattern.compile(syntax.Inside(text)); err != nil {
			return nil, err
		}
		m.rules = append(m.rules, r)
	}
	if len(m.rules) == 0 {
		return nil, diag.Errorf(pos, "`%s!` has no rules", name)
	}
	return m, nil
}

// Expander expands calls, and keeps all of them together within the limits.
// The zero Expander is ready. It is not safe for concurrent use.
type Expander struct {
	spent    int // in steps
	credit   int // in tokens
	exceeded *diag.Diagnostic

	matcher
	input, output builder
	indexes       []int32 // of the repetitions being written, outermost first
	splicing      bool
	renamed       int // local variables so far
}

// Credit raises the allowance for a source file of the given size.
func (e *Expander) Credit(bytes int) {
	e.credit = min(e.credit+bytes*AllowancePerByte, MaxAllowance-BaseAllowance)
}

// Exceeded returns the error for the limit that has stopped all expansion, or nil.
func (e *Expander) Exceeded() *diag.Diagnostic { return e.exceeded }

// Stop makes err the result of all further expansion, unless there is one.
func (e *Expander) Stop(err *diag.Diagnostic) *diag.Diagnostic {
	if e.exceeded == nil {
		e.exceeded = err
	}
	return e.exceeded
}

// Charge takes tokens from the allowance for something made at pos.
func (e *Expander) Charge(pos diag.Pos, tokens int) *diag.Diagnostic {
	if e.spent += tokens * stepsPerToken; e.overdrawn() && e.exceeded == nil {
		e.exceeded = diag.Errorf(pos, "expansion is past the limit of %d tokens for this much source", BaseAllowance+e.credit).
			WithHelp("look for a macro, include! or #[path] that multiplies at each step")
	}
	return e.exceeded
}

// Spent returns what has been taken from the allowance, in steps.
func (e *Expander) Spent() int { return e.spent }

// Afford takes steps from the allowance and reports true, unless that would pass the limit.
func (e *Expander) Afford(steps int) bool {
	if e.spent += steps; e.exceeded == nil && !e.overdrawn() {
		return true
	}
	e.spent -= steps
	return false
}

func (e *Expander) overdrawn() bool { return e.spent/stepsPerToken > BaseAllowance+e.credit }

// Expand returns the output of a call at pos. It is valid until the next call of Expand.
func (e *Expander) Expand(m *Macro, pos diag.Pos, args []syntax.Token) ([]syntax.Token, *diag.Diagnostic) {
	e.splicing = false
	return e.expand(m, pos, args)
}

// ExpandStatements is Expand for output that becomes part of a block, from
// which the macro's own variables must be hidden. The result is the caller's.
func (e *Expander) ExpandStatements(m *Macro, pos diag.Pos, args []syntax.Token) ([]syntax.Token, *diag.Diagnostic) {
	e.splicing = true
	tokens, err := e.expand(m, pos, args)
	if err != nil {
		return nil, err
	}
	return e.Unfold(pos, slices.Clone(tokens))
}

func (e *Expander) expand(m *Macro, pos diag.Pos, args []syntax.Token) ([]syntax.Token, *diag.Diagnostic) {
	if err := e.Charge(pos, 1+len(args)/stepsPerToken); err != nil {
		return nil, err
	}
	furthest, docsAsAttrs := args, false
	for i := 0; i < len(m.rules); i++ {
		r := &m.rules[i]
		if r.pattern.seesAttrs && !docsAsAttrs {
			args, docsAsAttrs = e.withDocAttrs(args), true
		}
		reached, ok, err := e.match(&r.pattern, args)
		if e.folded || err != nil && syntax.IsFolded(args) {
			// The rule looks into a tree that the lexer passed over.
			if args, err = e.Unfold(pos, args); err == nil {
				i, docsAsAttrs = i-1, false
				continue
			}
		}
		if err == nil {
			err = e.Charge(pos, 0)
		}
		if err != nil {
			return nil, err
		}
		if ok {
			return e.transcribe(m, r, pos, args)
		}
		if len(args)-reached < len(furthest) {
			furthest = args[reached:]
		}
	}
	err := diag.Errorf(pos, "no rule of `%s!` matches this call", m.name).WithHelp("compare the call with the macro's rules")
	if len(furthest) > 0 {
		err = err.WithNote(furthest[0].Pos(), "no rule expects this token")
	}
	return nil, err
}

// Unfold is syntax.Unfold, paid for from the allowance.
func (e *Expander) Unfold(pos diag.Pos, tokens []syntax.Token) ([]syntax.Token, *diag.Diagnostic) {
	all, err := syntax.Unfold(tokens)
	if exceeded := e.Charge(pos, len(all)-len(tokens)); exceeded != nil {
		return nil, exceeded
	}
	return all, err
}

func (e *Expander) withDocAttrs(args []syntax.Token) []syntax.Token {
	isDoc := func(t syntax.Token) bool { return t.Kind() == syntax.OuterDoc || t.Kind() == syntax.InnerDoc }
	i := 0
	for i < len(args) && !isDoc(args[i]) {
		i++
	}
	if i == len(args) {
		return args
	}
	e.input.reset()
	for _, t := range args {
		if isDoc(t) && len(e.input.tokens) < MaxOutput {
			e.input.tokens = syntax.AppendDocAttrs(e.input.tokens, t)
		} else {
			e.input.add(t)
		}
	}
	e.spent += len(e.input.tokens)
	return e.input.tokens
}

// builder collects tokens, and tells each opening delimiter its new length.
type builder struct {
	tokens []syntax.Token
	open   []int
}

func (b *builder) reset() { b.tokens, b.open = b.tokens[:0], b.open[:0] }

func (b *builder) add(t syntax.Token) {
	b.tokens = append(syntax.Reserve(b.tokens, 1), t)
	if kind := t.Kind(); kind.IsOpen() {
		b.open = append(b.open, len(b.tokens)-1)
	} else if kind.IsClose() {
		start := b.open[len(b.open)-1]
		b.open = b.open[:len(b.open)-1]
		b.tokens[start] = b.tokens[start].WithLen(len(b.tokens) - start)
	}
}
