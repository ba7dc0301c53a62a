package macro

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// maxRepeatDepth bounds $(...)* inside one another.
const maxRepeatDepth = 32

// pattern is the left side of a rule, as a program for the matcher.
type pattern struct {
	steps     []step
	variables []variable
	byName    map[string]int32
	seesAttrs bool // it can tell a doc comment from the attribute that stands for it
}

type variable struct {
	fragment syntax.Fragment
	depth    int  // how many repetitions are around it
	rest     bool // it is $($x:tt)* up to a closing bracket, so its matches lie side by side
}

type operation uint8

const (
	matchToken    operation = iota
	matchFragment           // into variable
	matchRest               // all trees before the closing bracket into variable
	beginRepeat             // of the variables from variable to lastVariable; target is what follows it
	fork                    // go on with the next step, or with target
	jump                    // to target
	accept
)

type step struct {
	token                  syntax.Token
	operation              operation
	optional               bool // the repetition may match nothing
	depth                  uint8
	target                 int32
	variable, lastVariable int32
}

func (p *pattern) compile(tokens []syntax.Token) *diag.Diagnostic {
	err := p.sequence(tokens, 0)
	p.add(step{operation: accept})
	for _, s := range p.steps {
		p.seesAttrs = p.seesAttrs || s.token.Kind() == syntax.Pound ||
			s.operation == matchFragment && p.variables[s.variable].fragment == syntax.TreeFragment
	}
	return err
}

func (p *pattern) add(s step) int {
	p.steps = append(p.steps, s)
	return len(p.steps) - 1
}

func (p *pattern) sequence(tokens []syntax.Token, depth int) *diag.Diagnostic {
	for i := 0; i < len(tokens); {
		t, next := tokens[i], kindAt(tokens, i+1)
		switch {
		case t.Kind() == syntax.OuterDoc || t.Kind() == syntax.InnerDoc:
			i++
		case t.Kind() == syntax.Dollar && next == syntax.OpenParen:
			r, err := readRepetition(tokens[i:], depth)
			if err != nil {
				return err
			}
			i += r.length
			if err := p.repetition(r, depth, kindAt(tokens, i).IsClose() || i == len(tokens) && depth == 0); err != nil {
				return err
			}
		case t.Kind() == syntax.Dollar && next == syntax.KwCrate:
			p.add(step{token: tokens[i+1].As(syntax.DollarCrate)})
			i += 2
		case t.Kind() == syntax.Dollar && (next.IsWord() || next == syntax.Underscore):
			if err := p.declare(tokens[i:], depth); err != nil {
				return err
			}
			i += 4
		default:
			p.add(step{token: t})
			i++
		}
	}
	return nil
}

// declare reads $name:fragment.
func (p *pattern) declare(tokens []syntax.Token, depth int) *diag.Diagnostic {
	name, fragment := tokens[1].Name(), syntax.NoFragment
	if kindAt(tokens, 2) == syntax.Colon && kindAt(tokens, 3) == syntax.Ident {
		fragment = syntax.FragmentNamed(tokens[3])
	}
	if fragment == syntax.NoFragment {
		return diag.Errorf(tokens[0].Pos(), "`$%s` needs a fragment specifier such as `:ident`, `:ty` or `:tt`", name)
	}
	if p.byName == nil {
		p.byName = map[string]int32{}
	}
	p.byName[name] = int32(len(p.variables))
	p.add(step{operation: matchFragment, variable: int32(len(p.variables))})
	p.variables = append(p.variables, variable{fragment: fragment, depth: depth})
	return nil
}

func (p *pattern) repetition(r repetition, depth int, last bool) *diag.Diagnostic {
	first := int32(len(p.variables))
	begin := p.add(step{operation: beginRepeat, optional: r.operator != syntax.Plus, depth: uint8(depth), variable: first})
	if err := p.sequence(r.body, depth+1); err != nil {
		return err
	}
	only := &p.steps[len(p.steps)-1]
	switch {
	case r.operator == syntax.Question:
	case last && r.separator == nil && len(p.steps) == begin+2 && only.operation == matchFragment && p.variables[first].fragment == syntax.TreeFragment:
		only.operation, p.variables[first].rest = matchRest, true
	default:
		choice := p.add(step{operation: fork})
		for _, t := range r.separator {
			p.add(step{token: t})
		}
		p.add(step{operation: jump, target: int32(begin + 1)})
		p.steps[choice].target = int32(len(p.steps))
	}
	p.steps[begin].target, p.steps[begin].lastVariable = int32(len(p.steps)), int32(len(p.variables))-1
	return nil
}

// repetition is $(body) separator operator.
type repetition struct {
	body, separator []syntax.Token
	operator        syntax.Kind
	length          int
}

func readRepetition(tokens []syntax.Token, depth int) (repetition, *diag.Diagnostic) {
	if depth >= maxRepeatDepth {
		return repetition{}, diag.Errorf(tokens[0].Pos(), "repetitions nest deeper than the limit of %d", maxRepeatDepth)
	}
	isOperator := func(i int) bool {
		k := kindAt(tokens, i)
		return (k == syntax.Star || k == syntax.Plus || k == syntax.Question) && !tokens[i].Joint()
	}
	r := repetition{body: syntax.Inside(tokens[1:])}
	i := 1 + tokens[1].Len()
	if k := kindAt(tokens, i); k != syntax.EOF && !k.IsOpen() && !k.IsClose() && !isOperator(i) {
		r.separator = tokens[i : i+syntax.TreeLen(tokens[i:])]
		i += len(r.separator)
	}
	if !isOperator(i) {
		return r, diag.Errorf(tokens[0].Pos(), "this repetition needs `*`, `+` or `?` after it")
	}
	r.operator, r.length = tokens[i].Kind(), i+1
	return r, nil
}

func kindAt(tokens []syntax.Token, i int) syntax.Kind {
	if uint(i) < uint(len(tokens)) {
		return tokens[i].Kind()
	}
	return syntax.EOF
}
