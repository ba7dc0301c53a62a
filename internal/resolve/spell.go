package resolve

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// Source returns t as Rust that compiles wherever the names do. name gives the
// path, without generic arguments, of each Defined, External and Trait type.
// Aliases are followed, and every lifetime is 'static.
func (t *Type) Source(name func(*Type) string) string {
	s := speller{name: name, source: true}
	s.write(t)
	return s.String()
}

// Spell returns t as messages and model.Item.Path have it.
func (r *Resolver) Spell(t *Type) string {
	s := speller{name: func(t *Type) string {
		if t.Item != nil {
			return r.pathOf(t.Item)
		}
		return t.Path
	}}
	s.write(t)
	return s.String()
}

// String returns t with each type under its own name alone.
func (t *Type) String() string {
	s := speller{name: (*Type).ident}
	s.write(t)
	return s.String()
}

type speller struct {
	strings.Builder
	name   func(*Type) string
	source bool
}

func (s *speller) text(parts ...string) {
	for _, part := range parts {
		s.WriteString(part)
	}
}

func (s *speller) list(types []*Type) {
	for i, t := range types {
		s.text(choose(i > 0, ", ", ""))
		s.write(t)
	}
}

func (s *speller) write(t *Type) {
	if s.source {
		t = t.Unaliased()
	}
	switch t.Kind {
	case Scalar:
		s.scalar(t.Scalar)
	case Str:
		s.text("str")
	case Never:
		s.text("!")
	case Tuple:
		s.text("(")
		s.list(t.Args)
		s.text(choose(len(t.Args) == 1, ",)", ")"))
	case Pointer:
		s.text(choose(t.Mut, "*mut ", "*const "))
		s.write(t.Elem)
	case Reference:
		s.text(choose(s.source, "&'static ", "&"), choose(t.Mut, "mut ", ""))
		s.write(t.Elem)
	case Array, Slice:
		s.text("[")
		s.write(t.Elem)
		s.text(choose(t.Kind == Array, "; "+strconv.FormatUint(t.Len, 10), ""), "]")
	case Function:
		s.function(t)
	case Const:
		s.text(constText(t))
	case Invalid, Parameter:
		s.text(t.Path)
	default:
		s.named(t)
	}
}

func (s *speller) scalar(scalar model.Scalar) {
	if s.source {
		if scalar = rustScalar(scalar); scalar >= model.CChar {
			s.text(s.name(&Type{Kind: External, Path: "std::ffi::" + scalar.String()}))
			return
		}
	}
	s.text(scalar.String())
}

func (s *speller) function(t *Type) {
	s.text(functionPrefix(t), "(")
	s.list(t.Args)
	s.text(choose(t.Syntax.(*syntax.FnType).Variadic, ", ...)", ")"))
	if !t.Elem.isUnit() {
		s.text(" -> ")
		s.write(t.Elem)
	}
}

func (s *speller) named(t *Type) {
	s.text(s.name(t))
	var lifetimes []string
	if s.source && t.Kind == Defined && t.Item.Generics() != nil {
		lifetimes = t.Item.Generics().Lifetimes
	}
	if len(lifetimes)+len(t.Args) == 0 {
		return
	}
	s.text("<")
	for i := range lifetimes {
		s.text("'static", choose(i+1 < len(lifetimes)+len(t.Args), ", ", ""))
	}
	s.list(t.Args)
	s.text(">")
}

func functionPrefix(t *Type) string {
	written := t.Syntax.(*syntax.FnType)
	return choose(written.Unsafe, "unsafe ", "") + choose(written.ABI == "", "", `extern "`+written.ABI+`" `) + "fn"
}

func constText(t *Type) string {
	switch t.Scalar {
	case model.Bool:
		return strconv.FormatBool(t.Value.Sign() != 0)
	case model.Char:
		return `'\u{` + t.Value.Text(16) + `}'`
	}
	return t.Value.String()
}

func (t *Type) isUnit() bool { return t.Kind == Tuple && len(t.Args) == 0 }

// ident returns the last name of a type that has a path.
func (t *Type) ident() string {
	switch {
	case t.Item != nil:
		return t.Item.Name
	case t.Kind == External:
		return t.Path[strings.LastIndex(t.Path, ":")+1:]
	}
	return t.Path
}

// words appends what the canonical type t adds to the name of an instance.
func (r *Resolver) words(words []model.Argument, t *Type) []model.Argument {
	word := ""
	switch t.Kind {
	case Defined:
		return append(words, model.Argument{Decl: &r.nodeOf(t).decl})
	case Scalar:
		word = t.Scalar.String()
	case Str:
		word = "str"
	case Never:
		word = "never"
	case Tuple:
		word = choose(t.isUnit(), "unit", "tuple")
	case Pointer:
		word = choose(t.Mut, "mut_ptr", "ptr")
	case Reference:
		word = choose(t.Mut, "mut_ref", "ref")
	case Array:
		word = "array"
	case Slice:
		word = "slice"
	case Function:
		word = "fn"
	case Const:
		word = strings.Replace(choose(t.Scalar == model.Bool, constText(t), t.Value.String()), "-", "neg", 1)
	default:
		word = identifier(t.ident())
	}
	words = append(words, model.Argument{Word: word})
	for _, arg := range t.Args {
		words = r.words(words, arg)
	}
	if t.Elem != nil && (t.Kind != Function || !t.Elem.isUnit()) {
		words = r.words(words, t.Elem)
	}
	if t.Kind == Array {
		words = append(words, model.Argument{Word: strconv.FormatUint(t.Len, 10)})
	}
	return words
}

// identifier joins the words of any text with underscores.
func identifier(text string) string {
	words := strings.FieldsFunc(text, func(c rune) bool {
		return c < 0x80 && c != '_' && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z')
	})
	if len(words) == 0 {
		return "unknown"
	}
	return strings.Join(words, "_")
}
