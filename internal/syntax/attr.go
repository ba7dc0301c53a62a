package syntax

import "rules_rust_ffi/internal/diag"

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
