package syntax

import "rules_rust_ffi/internal/diag"

// Fragment is what a macro's variable matches.
type Fragment uint8

// The fragments.
const (
	NoFragment Fragment = iota
	TreeFragment
	IdentFragment
	LifetimeFragment
	LiteralFragment
	ExprFragment
	Expr2021Fragment
	TypeFragment
	PathFragment
	PatternFragment
	PatternParamFragment
	StmtFragment
	BlockFragment
	ItemFragment
	MetaFragment
	VisFragment
)

var fragments = [...]struct {
	name string
	open Kind
}{
	TreeFragment: {"tt", EOF}, IdentFragment: {"ident", EOF}, LifetimeFragment: {"lifetime", EOF},
	LiteralFragment: {"literal", OpenLiteral}, ExprFragment: {"expr", OpenExpr}, Expr2021Fragment: {"expr_2021", OpenExpr},
	TypeFragment: {"ty", OpenType}, PathFragment: {"path", OpenPath}, PatternFragment: {"pat", OpenPattern},
	PatternParamFragment: {"pat_param", OpenPattern}, StmtFragment: {"stmt", OpenStmt}, BlockFragment: {"block", OpenBlock},
	ItemFragment: {"item", OpenItem}, MetaFragment: {"meta", OpenMeta}, VisFragment: {"vis", OpenVis},
}

// FragmentNamed returns what the token in $x:token means in its edition, or NoFragment.
func FragmentNamed(t Token) Fragment {
	for f := TreeFragment; f <= VisFragment; f++ {
		switch {
		case fragments[f].name != t.Text():
		case f == ExprFragment && t.source.Edition < 2024:
			return Expr2021Fragment
		case f == PatternFragment && t.source.Edition < 2021:
			return PatternParamFragment
		default:
			return f
		}
	}
	return NoFragment
}

// Opener returns the invisible delimiter that the fragment is passed on in, or EOF.
func (f Fragment) Opener() Kind { return fragments[f].open }

// Starts reports whether the fragment may start with the first of tokens. As in
// rustc, a macro's rule is committed to the fragment if so.
func (f Fragment) Starts(tokens []Token) bool {
	if len(tokens) == 0 || tokens[0].Kind().IsClose() {
		return false
	}
	k := tokens[0].Kind()
	switch f {
	case IdentFragment:
		return k.IsWord()
	case LifetimeFragment:
		return k == Lifetime
	case LiteralFragment:
		if k == OpenExpr {
			inner := Unwrap(tokens[:tokens[0].Len()])
			return len(inner) > 0 && literalLen(inner) == len(inner)
		}
		return k.IsLiteral() || k == OpenLiteral || k == Minus && !tokens[0].Joint()
	case ExprFragment, Expr2021Fragment:
		return startsExpr(k) && k != KwLet && k != OpenType && (f == ExprFragment || k != KwConst && k != Underscore) && startsOperand(tokens)
	case TypeFragment:
		return startsType(k) && startsOperand(tokens)
	case PathFragment, MetaFragment:
		return k.IsWord() || k == PathSep || k == OpenPath || k == OpenType || k == OpenMeta || k == OpenExpr && f == MetaFragment
	case PatternFragment, PatternParamFragment:
		return (k.IsWord() || startsPath(k) || startsPatternValue(k) || k == Underscore || k == OpenParen || k == OpenBracket ||
			k == And || k == Dot || k == OpenPattern || k == Or && f == PatternFragment) && startsOperand(tokens)
	case BlockFragment:
		return startsBlock(k)
	case VisFragment:
		return k == Comma || k.IsWord() || k.IsFragment() || startsType(k)
	}
	return true
}

// startsOperand rules out the operators whose first character could start an operand, such as -= and a lone dot.
func startsOperand(tokens []Token) bool {
	if !tokens[0].Joint() || len(tokens) < 2 {
		return tokens[0].Kind() != Dot
	}
	return tokens[1].Kind() != Eq
}

// TreeLen returns the number of tokens that a macro sees as the first tree: an operator is one.
func TreeLen(tokens []Token) int {
	n := 1
	for n < len(tokens) && tokens[n-1].Joint() {
		n++
	}
	return max(n, tokens[0].Len())
}

func literalLen(tokens []Token) int {
	n := 0
	if tokens[0].Kind() == Minus {
		n++
	}
	if n < len(tokens) && (tokens[n].Kind().IsLiteral() || tokens[n].Kind() == OpenLiteral || tokens[n].Kind() == OpenExpr) {
		return n + tokens[n].Len()
	}
	return 0
}

// Len returns how many of tokens the fragment takes. Starts must have allowed it.
func (f Fragment) Len(tokens []Token) (n int, err *diag.Diagnostic) {
	first := tokens[0]
	switch f {
	case TreeFragment, IdentFragment, LifetimeFragment, BlockFragment:
		return TreeLen(tokens), nil
	case LiteralFragment:
		if n = literalLen(tokens); n == 0 {
			return 0, diag.Errorf(first.Pos(), "expected a literal after `-`")
		}
		return n, nil
	case ItemFragment:
		return afterItem(tokens, 0), nil
	}
	// Most arguments are one name or literal.
	if k := first.Kind(); f != VisFragment && (k == Ident || k.IsLiteral() || k == f.Opener()) {
		if n = first.Len(); n == len(tokens) || tokens[n].Kind() == Comma || tokens[n].Kind() == Semi || tokens[n].Kind().IsClose() {
			return n, nil
		}
	}
	err = parse(cursor{tokens: tokens, shallow: true}, func(p *parser) {
		p.skipFragment(f)
		n, p.i = p.i, len(tokens)
	})
	return n, err
}

func (p *parser) skipFragment(f Fragment) {
	switch f {
	case ExprFragment, Expr2021Fragment:
		p.expr()
	case TypeFragment:
		p.typ()
	case PathFragment:
		p.path(typePath)
	case PatternFragment:
		p.pattern()
	case PatternParamFragment:
		p.singlePattern()
	case VisFragment:
		p.visibility()
	case MetaFragment:
		p.skipMeta()
	case StmtFragment:
		switch p.outerAttrs(); {
		case p.kind() == OpenStmt, p.kind() == Semi:
			p.tree()
		case p.atItem():
			p.i = afterItem(p.tokens, p.i)
		case p.kind() == KwLet:
			p.let()
		default:
			p.statementExpr()
		}
	}
}

func (p *parser) skipMeta() {
	if k := p.kind(); k == OpenMeta || k == OpenExpr {
		p.tree()
		return
	}
	if !p.eat(KwUnsafe) && !p.eat(KwTrue) && !p.eat(KwFalse) {
		p.path(exprPath)
	}
	if p.kind().IsOpen() && !p.kind().IsFragment() {
		p.tree()
	} else if p.eat(Eq) {
		p.expr()
	}
}

// afterItem finds the end of the item at i from its outline alone.
func afterItem(tokens []Token, i int) int {
	angles, needsSemicolon, decided := 0, false, false
	for i < len(tokens) && !tokens[i].Kind().IsClose() {
		kind := tokens[i].Kind()
		i += tokens[i].Len()
		switch kind {
		case Semi, OpenItem:
			return i
		case KwFn, KwImpl, KwTrait, KwStruct, KwEnum, Not:
			decided = true
		case KwUse:
			needsSemicolon = needsSemicolon || !decided
		case Eq:
			needsSemicolon = needsSemicolon || angles == 0
		case Lt:
			angles++
		case Gt:
			angles--
		case OpenBrace, SkippedBody, SkippedMethods, OpenBlock:
			if angles <= 0 && !needsSemicolon {
				return i
			}
		}
	}
	return i
}
