package macro

import (
	"slices"
	"strconv"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// template is the right side of a rule.
type template struct {
	pieces []piece
	locals map[string]bool // the names that its own let statements declare
}

// piece is a token, a variable or a repetition.
type piece struct {
	token    syntax.Token
	variable int32 // -1 if it is none
	repeat   *repeatedPieces
}

type repeatedPieces struct {
	pieces    []piece
	separator []syntax.Token
	variables []int32 // all that are used inside
}

func (t *template) compile(p *pattern, tokens []syntax.Token, depth int) (pieces []piece, used []int32, err *diag.Diagnostic) {
	pieces = make([]piece, 0, len(tokens))
	for i := 0; i < len(tokens); i++ {
		current := piece{token: tokens[i], variable: -1}
		switch kind, next := tokens[i].Kind(), kindAt(tokens, i+1); {
		case kind == syntax.KwLet:
			t.noteLocals(tokens[i:])
		case kind != syntax.Dollar:
		case next == syntax.KwCrate:
			current.token = tokens[i+1].As(syntax.DollarCrate)
			i++
		case next == syntax.OpenParen:
			r, err := readRepetition(tokens[i:], depth)
			if err != nil {
				return nil, nil, err
			}
			current.repeat = &repeatedPieces{separator: r.separator}
			if current.repeat.pieces, current.repeat.variables, err = t.compile(p, r.body, depth+1); err != nil {
				return nil, nil, err
			}
			used = append(used, current.repeat.variables...)
			i += r.length - 1
		case next.IsWord() || next == syntax.Underscore:
			// Any other $name belongs to a macro that this one defines.
			if v, ok := p.byName[tokens[i+1].Name()]; ok {
				current.token, current.variable = tokens[i+1], v
				used = append(used, v)
				i++
			}
		}
		pieces = append(pieces, current)
	}
	slices.Sort(used)
	return pieces, slices.Compact(used), nil
}

// noteLocals records the names in the pattern of the let statement that starts tokens.
func (t *template) noteLocals(tokens []syntax.Token) {
	for i := 1; i < len(tokens); i++ {
		switch kind := tokens[i].Kind(); kind {
		case syntax.Eq, syntax.Colon, syntax.Semi, syntax.KwLet:
			return
		case syntax.Ident:
			if name := tokens[i].Text(); tokens[i-1].Kind() != syntax.Dollar && (name[0] < 'A' || name[0] > 'Z') && isVariable(tokens, i) {
				if t.locals == nil {
					t.locals = map[string]bool{}
				}
				t.locals[name] = true
			}
		}
	}
}

// isVariable reports whether the identifier at i stands where a variable can.
func isVariable(tokens []syntax.Token, i int) bool {
	before, after := kindAt(tokens, i-1), kindAt(tokens, i+1)
	member := before == syntax.Dot && kindAt(tokens, i-2) != syntax.Dot || before == syntax.PathSep || before == syntax.KwFn
	label := after == syntax.Colon && (before == syntax.Comma || before == syntax.OpenBrace)
	return !member && !label && after != syntax.PathSep && after != syntax.OpenParen
}

// transcriber writes the output of one call.
type transcriber struct {
	*Expander
	pattern *pattern
	args    []syntax.Token
	clashes map[string]bool // the macro's local variables that the arguments name too
	own     []int           // where the body's own tokens with those names went
	err     *diag.Diagnostic
}

func (e *Expander) transcribe(m *Macro, r *rule, pos diag.Pos, args []syntax.Token) ([]syntax.Token, *diag.Diagnostic) {
	if r.template == nil {
		t := new(template)
		var err *diag.Diagnostic
		if t.pieces, _, err = t.compile(&r.pattern, r.body, 0); err != nil {
			return nil, err
		}
		r.template = t
	}
	t := transcriber{Expander: e, pattern: &r.pattern, args: args, clashes: clashes(r.template.locals, args)}
	if e.splicing {
		t.clashes = r.template.locals
	}
	e.output.reset()
	e.indexes = e.indexes[:0]
	t.write(r.template.pieces)
	if len(e.output.tokens) > MaxOutput {
		return nil, e.Stop(diag.Errorf(pos, "`%s!` makes more than the limit of %d tokens in one call", m.name, MaxOutput).
			WithHelp("look for a rule that multiplies its input"))
	}
	if err := e.Charge(pos, len(e.output.tokens)); err != nil {
		return nil, err
	}
	t.keepLocalsApart()
	return e.output.tokens, t.err
}

func clashes(locals map[string]bool, args []syntax.Token) (names map[string]bool) {
	if locals == nil {
		return nil
	}
	for _, t := range args {
		if t.Kind() == syntax.Ident && locals[t.Text()] {
			if names == nil {
				names = map[string]bool{}
			}
			names[t.Text()] = true
		}
	}
	return names
}

// keepLocalsApart gives hygiene: a variable that the macro declares must not
// capture one of that name in the arguments. A macro that defines a function is
// left alone, since its parameters are seen from outside.
func (t *transcriber) keepLocalsApart() {
	out := t.output.tokens
	if len(t.own) == 0 || slices.ContainsFunc(out, func(t syntax.Token) bool { return t.Kind() == syntax.KwFn || t.Kind() == syntax.KwStruct }) {
		return
	}
	t.renamed++
	for _, i := range t.own {
		if isVariable(out, i) {
			out[i] = out[i].Made(syntax.Ident, out[i].Text()+"#"+strconv.Itoa(t.renamed))
		}
	}
}

func (t *transcriber) stopped() bool {
	return t.err != nil || len(t.output.tokens) > MaxOutput || t.overdrawn()
}

func (t *transcriber) write(pieces []piece) {
	for i := range pieces {
		switch p := &pieces[i]; {
		case p.repeat != nil:
			t.repeat(p)
		case p.variable >= 0:
			t.substitute(p)
		default:
			if t.clashes != nil && p.token.Kind() == syntax.Ident && t.clashes[p.token.Text()] {
				t.own = append(t.own, len(t.output.tokens))
			}
			t.output.add(p.token)
		}
	}
}

// node returns the variable's match in the repetitions being written.
func (t *transcriber) node(b *binding) (node int32) {
	for d := range min(len(b.levels), len(t.indexes)) {
		node = b.levels[d][node] + t.indexes[d]
	}
	return node
}

// children returns the range of matches that a repetition here goes through.
func (t *transcriber) children(b *binding) (start, end int32) {
	level, node := b.levels[len(t.indexes)], t.node(b)
	if int(node)+1 < len(level) {
		return level[node], level[node+1]
	}
	return level[node], b.levelLen(len(t.indexes) + 1)
}

func (t *transcriber) substitute(p *piece) {
	b := &t.bindings[p.variable]
	if t.stopped() {
		return
	}
	if len(b.levels) > len(t.indexes) {
		t.err = diag.Errorf(p.token.Pos(), "`$%s` repeats, so it must stand in `$(...)*`", p.token.Name())
		return
	}
	matched := b.spans[t.node(b)]
	tokens := t.args[matched.start:matched.end]
	open := t.pattern.variables[p.variable].fragment.Opener()
	wrap := open != syntax.EOF && (len(tokens) == 0 || tokens[0].Kind() != open || tokens[0].Len() != len(tokens))
	first, last := p.token, p.token
	if len(tokens) > 0 {
		first, last = tokens[0], tokens[len(tokens)-1]
	}
	out := syntax.Reserve(t.output.tokens, len(tokens)+2)
	if wrap {
		out = append(out, first.As(open).WithLen(len(tokens)+2))
	}
	if out = append(out, tokens...); len(tokens) > 0 {
		out[len(out)-1] = last.Alone()
	}
	if wrap {
		out = append(out, last.As(syntax.CloseFragment))
	}
	t.output.tokens = out
}

func (t *transcriber) repeat(p *piece) {
	r := p.repeat
	if t.spent += 1 + len(r.variables); t.stopped() {
		return
	}
	count := int32(-1)
	for _, v := range r.variables {
		b := &t.bindings[v]
		if len(b.levels) <= len(t.indexes) {
			continue
		}
		start, end := t.children(b)
		if count >= 0 && count != end-start {
			t.err = diag.Errorf(p.token.Pos(), "the variables in this repetition repeat %d and %d times", count, end-start)
			return
		}
		count = end - start
		if count > 0 && len(r.pieces) == 1 && r.separator == nil && t.pattern.variables[v].rest && r.pieces[0].repeat == nil && len(b.levels) == len(t.indexes)+1 {
			all := t.args[b.spans[start].start:b.spans[end-1].end]
			t.output.tokens = append(syntax.Reserve(t.output.tokens, len(all)), all...)
			return
		}
	}
	if count < 0 {
		t.err = diag.Errorf(p.token.Pos(), "no variable in this repetition repeats")
	}
	for i := int32(0); i < count && !t.stopped(); i++ {
		if i > 0 {
			t.output.tokens = append(t.output.tokens, r.separator...)
		}
		t.indexes = append(t.indexes, i)
		t.write(r.pieces)
		t.indexes = t.indexes[:len(t.indexes)-1]
	}
}
