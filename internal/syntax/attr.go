package syntax

import (
	"iter"
	"slices"
	"strings"

	"rules_rust_ffi/internal/diag"
)

// AttrForm is how an attribute's arguments are written.
type AttrForm uint8

// The forms.
const (
	WordAttr  AttrForm = iota // name
	ListAttr                  // name(args)
	ValueAttr                 // name = args; a doc comment is one too
)

// Attr is an attribute, or an entry in an attribute's list.
type Attr struct {
	Pos  diag.Pos
	Name string // the whole path, such as tokio::main; unsafe(...) is unwrapped; "" for a literal in a list
	Args []Token
	Form AttrForm
}

// Attrs is the attributes of one thing.
type Attrs []Attr

// Find returns the first attribute of that name, or nil.
func (as Attrs) Find(name string) *Attr {
	for i := range as {
		if as[i].Name == name {
			return &as[i]
		}
	}
	return nil
}

// Has reports whether there is an attribute of that name.
func (as Attrs) Has(name string) bool { return as.Find(name) != nil }

// Entries yields the entries of name(a, b(c), d = "e").
func (a *Attr) Entries() iter.Seq[Attr] {
	return func(yield func(Attr) bool) {
		for rest := a.Args; a.Form == ListAttr && len(rest) > 0; {
			var entry []Token
			if entry, rest = Cut(rest, Comma); len(entry) > 0 && !yield(Meta(entry)) {
				return
			}
		}
	}
}

// List returns the attribute's entries.
func (a *Attr) List() Attrs { return slices.Collect(a.Entries()) }

// Literal returns the literal in name = 1, name(1) or a bare list entry, or nil.
func (a *Attr) Literal() *Literal {
	args, rest := Cut(a.Args, Comma)
	if args = Unwrap(args); len(args) != 1 || len(rest) > 0 || !args[0].Kind().IsLiteral() {
		return nil
	}
	lit, _ := args[0].Literal()
	return lit
}

// Text returns the string in name = "text".
func (a *Attr) Text() (string, bool) {
	var lit Literal
	args := Unwrap(a.Args)
	if len(args) != 1 || lit.decode(args[0]) != "" || lit.Kind != StrLit {
		return "", false
	}
	return lit.Text, true
}

// Computed reports whether the attribute's value has to be expanded.
func (a *Attr) Computed() bool { return a.Form == ValueAttr && len(Unwrap(a.Args)) > 1 }

// Meta reads what stands between an attribute's brackets. It takes any tokens
// but none, since only the attribute's owner knows what is valid.
func Meta(tokens []Token) Attr {
	a := Attr{Pos: tokens[0].Pos()}
	tokens = Unwrap(tokens)
	if len(tokens) > 3 && tokens[0].Kind() == KwUnsafe && tokens[1].Kind() == OpenParen && tokens[1].Len() > 2 {
		tokens = Unwrap(Inside(tokens[1:]))
	}
	i := 0
	for ; i < len(tokens); i++ {
		kind := tokens[i].Kind()
		if kind == PathSep && i > 0 || kind.IsWord() && !kind.IsLiteral() {
			if len(a.Name) < maxAttrName {
				a.Name += tokens[i].Name()
			}
		} else if kind != PathSep && kind != OpenPath && kind != OpenType && kind != CloseFragment {
			break
		}
	}
	if i > 1 && (strings.HasPrefix(a.Name, "core::prelude::") || strings.HasPrefix(a.Name, "std::prelude::")) {
		a.Name = a.Name[strings.LastIndexByte(a.Name, ':')+1:]
	}
	switch rest := tokens[i:]; {
	case len(rest) == 0:
	case i > 0 && rest[0].Kind() == Eq:
		a.Form, a.Args = ValueAttr, rest[1:]
	case i > 0 && rest[0].Kind().IsOpen():
		a.Form, a.Args = ListAttr, Inside(rest)
	default:
		a.Name, a.Args = "", tokens
	}
	return a
}

// maxAttrName keeps the joining of an endless path linear.
const maxAttrName = 256
