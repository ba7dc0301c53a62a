package syntax

import (
	"strconv"
	"strings"
)

// Spell returns tokens as text, as stringify! does: neighbours in the source
// keep whether there was space between them, and others are spaced by convention.
func Spell(tokens []Token) string {
	if all, err := Unfold(tokens); err == nil {
		tokens = all
	}
	var text strings.Builder
	var previous Token
	for _, t := range tokens {
		kind := t.Kind()
		if kind.IsFragment() || kind == CloseFragment {
			continue
		}
		if previous.source != nil && spaced(previous, t) {
			text.WriteByte(' ')
		}
		switch kind {
		case TextLit:
			text.WriteString(quote(t.Text()))
		case DocLit:
			text.WriteString(quote(docText(t.Text())))
		default:
			text.WriteString(t.Text())
		}
		previous = t
	}
	return text.String()
}

func spaced(a, b Token) bool {
	first, second := a.Kind(), b.Kind()
	switch {
	case a.Joint(), a.source == b.source && int(a.offset)+len(a.Text()) == int(b.offset):
		return false
	case first == OpenParen, first == OpenBracket, first == Dot, first == Dollar, first == Pound && second == OpenBracket:
		return false
	case second == CloseParen, second == CloseBracket, second == Comma, second == Semi, second == Dot:
		return false
	case first == OpenBrace && second == CloseBrace, first.IsIdent() && second == OpenParen:
		return false
	}
	return true
}

// quote returns text as a Rust string literal.
func quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`).Replace(text) + `"`
}

// String returns the path as Rust source.
func (p *Path) String() string {
	var w typeWriter
	w.path(p)
	return w.String()
}

// TypeString returns the type as Rust source. A constant in it that is more
// than a number or a path is shown as _.
func TypeString(t Type) string {
	var w typeWriter
	w.typ(t)
	return w.String()
}

type typeWriter struct{ strings.Builder }

func (w *typeWriter) put(texts ...string) {
	for _, text := range texts {
		w.WriteString(text)
	}
}

func (w *typeWriter) putIf(condition bool, texts ...string) {
	if condition {
		w.put(texts...)
	}
}

func (w *typeWriter) typ(t Type) {
	switch t := t.(type) {
	case *Path:
		w.path(t)
	case *PointerType:
		w.putIf(t.Mut, "*mut ")
		w.putIf(!t.Mut, "*const ")
		w.pointee(t.Elem)
	case *RefType:
		w.put("&")
		w.putIf(t.Lifetime != "", t.Lifetime, " ")
		w.putIf(t.Mut, "mut ")
		w.pointee(t.Elem)
	case *ArrayType:
		w.put("[")
		w.typ(t.Elem)
		w.put("; ")
		w.constant(t.Len)
		w.put("]")
	case *SliceType:
		w.put("[")
		w.typ(t.Elem)
		w.put("]")
	case *TupleType:
		w.put("(")
		for i, elem := range t.Elems {
			w.putIf(i > 0, ", ")
			w.typ(elem)
		}
		w.putIf(len(t.Elems) == 1, ",")
		w.put(")")
	case *FnType:
		w.fn(t)
	case *TraitType:
		w.putIf(t.Impl, "impl ")
		w.putIf(!t.Impl, "dyn ")
		w.bounds(t.Bounds)
	case *NeverType:
		w.put("!")
	case *InferType:
		w.put("_")
	case *MacroCall:
		if t.Path.Ident() == Postponed {
			w.put(Spell(t.Args))
		} else {
			w.put(t.Path.String(), "!(", Spell(t.Args), ")")
		}
	}
}

func (w *typeWriter) pointee(t Type) {
	object, ok := t.(*TraitType)
	parens := ok && len(object.Bounds) > 1
	w.putIf(parens, "(")
	w.typ(t)
	w.putIf(parens, ")")
}

func (w *typeWriter) fn(t *FnType) {
	w.putIf(len(t.For) > 0, "for<", strings.Join(t.For, ", "), "> ")
	w.putIf(t.Unsafe, "unsafe ")
	w.putIf(t.ABI != "", `extern "`, t.ABI, `" `)
	w.put("fn(")
	for i, param := range t.Params {
		w.putIf(i > 0, ", ")
		w.typ(param.Type)
	}
	w.putIf(t.Variadic, ", ...")
	w.put(")")
	w.putIf(t.Result != nil, " -> ")
	w.typ(t.Result)
}

func (w *typeWriter) bounds(bounds []Bound) {
	for i, b := range bounds {
		w.putIf(i > 0, " + ")
		w.putIf(len(b.For) > 0, "for<", strings.Join(b.For, ", "), "> ")
		w.putIf(b.Maybe, "?")
		if w.put(b.Lifetime); b.Trait != nil {
			w.path(b.Trait)
		}
	}
}

func (w *typeWriter) constant(x Expr) {
	if path, ok := x.(*Path); ok {
		w.path(path)
	} else if lit, ok := x.(*Literal); ok && lit.Kind == IntLit && lit.Hi == 0 {
		w.put(strconv.FormatUint(lit.Lo, 10))
	} else {
		w.put("_")
	}
}

func (w *typeWriter) path(p *Path) {
	if q := p.Qualifier; q != nil {
		w.put("<")
		if w.typ(q.Self); q.Trait != nil {
			w.put(" as ")
			w.path(q.Trait)
		}
		w.put(">")
	}
	for i, segment := range p.Segments {
		w.putIf(i > 0 || p.Global || p.Qualifier != nil, "::")
		if w.put(segment.Name); segment.Args != nil {
			w.args(segment.Args)
		}
	}
}

func (w *typeWriter) args(args *GenericArgs) {
	w.putIf(args.Parens, "(")
	w.putIf(!args.Parens, "<")
	start := w.Len()
	w.put(strings.Join(args.Lifetimes, ", "))
	for _, arg := range args.Args {
		w.putIf(w.Len() > start, ", ")
		if w.typ(arg.Type); arg.Const != nil {
			w.constant(arg.Const)
		}
	}
	for _, binding := range args.Bindings {
		w.putIf(w.Len() > start, ", ")
		w.put(binding.Name)
		w.putIf(binding.Type != nil, " = ")
		w.typ(binding.Type)
		w.putIf(binding.Bounds != nil, ": ")
		w.bounds(binding.Bounds)
	}
	w.putIf(args.Parens, ")")
	w.putIf(!args.Parens, ">")
	w.putIf(args.Result != nil, " -> ")
	w.typ(args.Result)
}
