package syntax

import (
	"strings"

	"rules_rust_ffi/internal/diag"
)

// Precedences, loosest first.
const (
	precAssign = iota + 1
	precRange
	precOr
	precAnd
	precCompare
	precBitOr
	precBitXor
	precBitAnd
	precShift
	precSum
	precProduct
	precCast
)

// structRule says whether Path { starts a struct literal; in a condition it does not.
type structRule bool

const (
	withStructs structRule = true
	noStructs   structRule = false
)

func (p *parser) expr() Expr { return p.binary(precAssign, withStructs) }

// constExpr parses an expression that stands in a declaration.
func (p *parser) constExpr() Expr { return p.postponable(p.expr) }

func (p *parser) postponable(parse func() Expr) Expr {
	start, outer := p.i, p.undecided
	p.undecided = false
	x := parse()
	if p.undecided {
		x = p.postponed(start)
	}
	p.undecided = outer
	return x
}

// simpleConst parses a literal, perhaps negated, or a block.
func (p *parser) simpleConst() Expr {
	if node := (Node{p.pos()}); p.eat(Minus) {
		return &UnaryExpr{node, "-", p.primary(withStructs)}
	}
	return p.primary(withStructs)
}

// infix describes the operator that stands here: its spelling (for an
// assignment, without the =), precedence and number of tokens.
func (p *parser) infix() (spelling string, prec, n int) {
	op, n := p.operator()
	switch op {
	case [3]Kind{KwAs}:
		return "as", precCast, n
	case [3]Kind{Star}, [3]Kind{Slash}, [3]Kind{Percent}:
		return spellings[op[0]], precProduct, n
	case [3]Kind{Plus}, [3]Kind{Minus}:
		return spellings[op[0]], precSum, n
	case [3]Kind{Lt, Lt}:
		return "<<", precShift, n
	case [3]Kind{Gt, Gt}:
		return ">>", precShift, n
	case [3]Kind{And}:
		return "&", precBitAnd, n
	case [3]Kind{Caret}:
		return "^", precBitXor, n
	case [3]Kind{Or}:
		return "|", precBitOr, n
	case [3]Kind{Lt}, [3]Kind{Gt}:
		return spellings[op[0]], precCompare, n
	case [3]Kind{Eq, Eq}, [3]Kind{Not, Eq}, [3]Kind{Lt, Eq}, [3]Kind{Gt, Eq}:
		return spellings[op[0]] + "=", precCompare, n
	case [3]Kind{And, And}:
		return "&&", precAnd, n
	case [3]Kind{Or, Or}:
		return "||", precOr, n
	case [3]Kind{Dot, Dot}, [3]Kind{Dot, Dot, Eq}:
		return "..", precRange, n
	case [3]Kind{Eq}:
		return "", precAssign, n
	}
	if n > 1 && op[n-1] == Eq {
		return strings.Repeat(spellings[op[0]], n-1), precAssign, n
	}
	return "", 0, 0
}

// binary parses an expression whose operators bind at least as tightly as least.
func (p *parser) binary(least int, structs structRule) Expr {
	p.enter()
	outer := p.height
	p.height = 0
	var x Expr
	if p.kind() != Dot || p.peek(1) != Dot {
		x = p.unary(structs)
	} else {
		x = p.rangeFrom(nil, structs)
	}
	x = p.operators(x, least, structs)
	p.height = max(p.height, outer)
	p.leave()
	return x
}

func (p *parser) operators(x Expr, least int, structs structRule) Expr {
	for {
		op, prec, n := p.infix()
		if prec < least {
			return x
		}
		p.grow()
		if prec == precRange {
			x = p.rangeFrom(x, structs)
			continue
		}
		node := Node{p.pos()}
		p.i += n
		switch prec {
		case precCast:
			x = &CastExpr{node, x, p.typeWith(false)}
		case precAssign:
			x = &AssignExpr{node, op, x, p.binary(prec, structs)}
		default:
			x = &BinaryExpr{node, op, x, p.binary(prec+1, structs)}
		}
	}
}

// grow counts one more operator above the current operand.
func (p *parser) grow() {
	if p.height++; p.height > MaxOperators {
		panic(failure{diag.Errorf(p.pos(), "this chain is longer than the limit of %d operators", MaxOperators).
			WithHelp("split the expression into several constants")})
	}
}

func (p *parser) rangeFrom(from Expr, structs structRule) Expr {
	op, n := p.operator()
	r := &RangeExpr{Node: Node{p.pos()}, From: from, Inclusive: op[2] == Eq}
	p.i += n
	if p.atOperand(structs) {
		r.To = p.binary(precRange+1, structs)
	}
	return r
}

func (p *parser) atOperand(structs structRule) bool {
	return startsExpr(p.kind()) && (structs == withStructs || p.kind() != OpenBrace)
}

func startsExpr(k Kind) bool {
	switch k {
	case OpenParen, OpenBracket, OpenBrace, OpenExpr, OpenLiteral, OpenBlock, SkippedBody, SkippedList,
		Not, Minus, Star, And, Or, Dot, Pound, Lifetime, Underscore,
		KwBreak, KwConst, KwContinue, KwFor, KwIf, KwLet, KwLoop, KwMatch, KwMove, KwReturn, KwStatic, KwUnsafe, KwWhile:
		return true
	}
	return k.IsLiteral() || startsPath(k)
}

func (p *parser) unary(structs structRule) Expr {
	p.outerAttrs()
	node := Node{p.pos()}
	switch kind := p.kind(); kind {
	case Minus, Not, Star:
		p.i++
		return &UnaryExpr{node, spellings[kind], p.operand(structs)}
	case And:
		p.i++
		ref := &RefExpr{Node: node}
		if ref.Raw = p.isWord(0, "raw") && (p.peek(1) == KwConst || p.peek(1) == KwMut); ref.Raw {
			p.i++
			p.eat(KwConst)
		}
		ref.Mut = p.eat(KwMut)
		ref.X = p.operand(structs)
		return ref
	}
	return p.postfix(p.primary(structs))
}

func (p *parser) operand(structs structRule) Expr {
	p.enter()
	x := p.unary(structs)
	p.leave()
	return x
}

func (p *parser) postfix(x Expr) Expr {
	for {
		switch node := (Node{p.pos()}); {
		case p.kind() == OpenParen:
			if x != nil {
				node.Pos = x.Position()
			}
			x = &CallExpr{node, x, p.exprList()}
		case p.kind() == OpenBracket && p.shallow:
			p.tree()
		case p.eat(OpenBracket):
			x = &IndexExpr{node, x, p.expr()}
			p.expect(CloseBracket)
		case p.eat(Question):
			x = &OtherExpr{node, "the `?` operator"}
		case p.kind() == Dot && !p.tokens[p.i].Joint():
			p.i++
			x = p.member(x)
		default:
			return x
		}
		p.grow()
	}
}

func (p *parser) member(x Expr) Expr {
	node := Node{p.pos()}
	if k := p.kind(); k == IntLit || k == FloatLit || k == OpenLiteral || k == OpenExpr {
		// The lexer reads the indexes in x.0.1 as one float.
		first, second, _ := strings.Cut(Spell(p.tree()), ".")
		if x = (&FieldExpr{node, x, first}); second != "" {
			x = &FieldExpr{node, x, second}
		}
		return x
	}
	member := Segment{Name: p.name()}
	if p.kind() == PathSep && p.peek(1) == Lt {
		p.i++
		member.Args = p.genericArgs()
	}
	if p.kind() == OpenParen {
		return &MethodExpr{node, x, member, p.exprList()}
	}
	return &FieldExpr{node, x, member.Name}
}

// exprList parses (a, b).
func (p *parser) exprList() []Expr {
	if p.shallow {
		p.tree()
		return nil
	}
	p.i++
	return p.elements(nil)
}

// elements adds the rest of a list to those before, and passes its closing bracket.
func (p *parser) elements(list []Expr) []Expr {
	for p.more() {
		keep := p.enabled()
		if x := p.expr(); keep {
			list = append(list, x)
		}
		p.comma()
	}
	p.i++
	return list
}
