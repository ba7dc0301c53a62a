package syntax

import (
	"sync"

	"rules_rust_ffi/internal/diag"
)

// Cfg reports whether cfg keeps what has these attributes. It decides for the
// parts of expressions and types; items and their fields keep their attributes.
type Cfg func(Attrs) bool

// Context describes the macro call whose output is parsed.
type Context struct {
	At    diag.Pos // where to report an error if there are no tokens
	Cfg   Cfg
	Depth int // for the macro calls in the output

	// Statement expands a macro call that stands as a statement, since what it
	// declares belongs to the block around it. local is the macros that the
	// enclosing blocks have defined so far. If ok is false, the call stays.
	Statement func(call *MacroCall, local []*Item) (tokens []Token, ok bool, err *diag.Diagnostic)
}

// parser is a recursive-descent parser. It fails by panicking with a failure.
type parser struct {
	cursor
	slabs
	buffer []Token // the lexer's, kept for the next file
}

type cursor struct {
	tokens []Token
	i      int
	Context

	localMacros   []*Item
	depth         int
	importedNames int
	height        int  // of the tallest chain of operators in the current operand
	lasting       bool // tokens outlive the parse, so the tree may point into them
	shallow       bool // only the end is wanted, so brackets are not entered
	conditional   bool // the current item needs cfg applied
	undecided     bool // a cfg or a statement macro was met, with no Context to decide it
}

type slabs struct {
	kept      slab[Token]
	attrs     slab[Attr]
	items     slab[Item]
	itemLists slab[*Item]
	structs   slab[Struct]
	fields    slab[Field]
	variants  slab[Variant]
	fns       slab[Fn]
	params    slab[Param]
	consts    slab[Const]
	deferreds slab[Deferred]
	calls     slab[MacroCall]
	imports   slab[Import]
	paths     slab[Path]
	segments  slab[Segment]
	args      slab[GenericArg]
	argLists  slab[GenericArgs]
	refs      slab[RefType]
	pointers  slab[PointerType]
	literals  slab[Literal]
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

// parse runs f, which must use up the tokens.
func parse(c cursor, f func(*parser)) *diag.Diagnostic {
	p := parsers.Get().(*parser)
	p.cursor = c
	err := catch(func() {
		f(p)
		if p.i < len(p.tokens) {
			p.expected("nothing more")
		}
	})
	if err == nil { // else its stacks are left half full
		parsers.Put(p)
	}
	return err
}

// parseOutput is parse for what a macro made, which may use a skipped tree as
// something other than the lexer took it for.
func parseOutput(c cursor, f func(*parser)) *diag.Diagnostic {
	err := parse(c, f)
	if err == nil || !IsFolded(c.tokens) {
		return err
	}
	if c.tokens, err = Unfold(c.tokens); err != nil {
		return err
	}
	return parse(c, f)
}

func (p *parser) kind() Kind { return p.peek(0) }

func (p *parser) peek(n int) Kind {
	if i := p.i + n; uint(i) < uint(len(p.tokens)) {
		return p.tokens[i].Kind()
	}
	return EOF
}

// more reports whether the current list goes on.
func (p *parser) more() bool {
	k := p.kind()
	return k != EOF && !k.IsClose()
}

func (p *parser) pos() diag.Pos {
	switch {
	case p.i < len(p.tokens):
		return p.tokens[p.i].Pos()
	case len(p.tokens) > 0:
		return p.tokens[len(p.tokens)-1].End()
	}
	return p.At
}

func (p *parser) next() Token {
	p.i++
	return p.tokens[p.i-1]
}

// tree passes over one token tree and returns it.
func (p *parser) tree() []Token {
	start := p.i
	p.i += p.tokens[start].Len()
	return p.tokens[start:p.i]
}

func (p *parser) eat(kind Kind) bool {
	if p.kind() != kind {
		return false
	}
	p.i++
	return true
}

func (p *parser) expect(kind Kind) {
	if p.eat(kind) {
		return
	}
	if kind == CloseFragment {
		p.expected("the end of the macro's argument")
	}
	p.expected("`" + spellings[kind] + "`")
}

// comma ends an entry of a list.
func (p *parser) comma() {
	if !p.eat(Comma) && p.more() {
		p.expected("`,`")
	}
}

// isWord reports whether the nth token from here is the given contextual keyword.
func (p *parser) isWord(n int, word string) bool {
	return p.peek(n) == Ident && p.tokens[p.i+n].Text() == word
}

func (p *parser) eatWord(word string) bool { return p.isWord(0, word) && p.eat(Ident) }

// operator returns the kinds of the one to three tokens of the operator that starts here.
func (p *parser) operator() (op [3]Kind, n int) {
	for n < len(op) && p.i+n < len(p.tokens) {
		t := p.tokens[p.i+n]
		op[n] = t.Kind()
		if n++; !t.Joint() {
			break
		}
	}
	return op, n
}

func (p *parser) name() string {
	if !p.kind().IsIdent() {
		p.expected("a name")
	}
	return p.next().Name()
}

func (p *parser) expected(what string) {
	found := "the end of the input"
	if k := p.kind(); k.IsFragment() {
		found = "a macro's argument of another kind"
	} else if k == CloseFragment {
		found = "the end of the macro's argument"
	} else if k == OuterDoc || k == InnerDoc {
		found = "a doc comment"
	} else if k.IsSkipped() {
		found = "`" + p.tokens[p.i].Text()[:1] + "`"
	} else if k != EOF {
		const shown = 40
		text := p.tokens[p.i].Text()
		if len(text) > shown {
			text = text[:shown] + "..."
		}
		found = "`" + text + "`"
	}
	panic(failure{diag.Errorf(p.pos(), "expected %s, found %s", what, found).
		WithHelp("correct the syntax; rustc explains it in more detail")})
}

func (p *parser) enter() {
	if p.depth++; p.depth > MaxNesting {
		panic(tooDeep(p.pos()))
	}
}

func (p *parser) leave() { p.depth-- }

// keep returns tokens that the tree may point to.
func (p *parser) keep(tokens []Token) []Token {
	if p.lasting || p.shallow {
		return tokens
	}
	return p.kept.copy(tokens)
}

// unfolded runs f on the tokens of what the lexer passed over.
func unfolded[T any](p *parser, f func() T) T {
	tokens := appendUnfolded(nil, p.next(), true)
	outer, i, lasting := p.tokens, p.i, p.lasting
	p.tokens, p.i, p.lasting = tokens, 0, true
	result := f()
	p.tokens, p.i, p.lasting = outer, i, lasting
	return result
}

// fragment runs f between the invisible delimiters that start here.
func fragment[T any](p *parser, f func() T) T {
	p.enter()
	p.i++
	result := f()
	p.expect(CloseFragment)
	p.leave()
	return result
}
