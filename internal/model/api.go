// Package model is a crate's foreign interface on one target, with every name
// resolved and every layout known. It is all that a backend sees. An API is
// read-only once it is named: several backends and targets share it.
package model

import "rules_rust_ffi/internal/diag"

// API is everything that gets bound.
type API struct {
	Crate string
	Doc   []string

	// Types holds each declaration after all that it contains by value, and
	// after each alias and enum that it mentions at all. So it is enough to
	// declare the structs, unions and opaque types ahead.
	Types     []*Decl
	Constants []*Constant // in source order, as are the next two
	Functions []*Function
	Statics   []*Static
	Omissions []Omission

	Safe *Safe // what --expose binds, or nil
}

// Item is what every named thing of the crate has.
type Item struct {
	// Name is the foreign name: unique among the types, or among the constants,
	// functions and statics. A backend still has to escape its reserved words.
	Name string

	Ident string // the Rust identifier, without r#
	Path  string // crate::a::B, dep::C<u8, 3>, crate::Type::method
	Crate string // the crate that defines it
	Notes
}

// Notes is what Rust says about an item, field or variant for its readers.
type Notes struct {
	Pos        diag.Pos
	Doc        []string // Markdown, a line each, unindented; otherwise any text at all
	Deprecated *Remark
	MustUse    *Remark
}

// Remark is an attribute that may carry a message.
type Remark struct{ Message string }

// Function is an exported function.
type Function struct {
	Item
	Symbol    string // need not be an identifier, nor equal Name
	Signature *Signature
	Unsafe    bool
}

// Static is an exported variable.
type Static struct {
	Item
	Symbol  string
	Type    *Type // may be an opaque type, of which only the address is usable
	Mutable bool  // static mut, or a type with interior mutability
}

// Constant is a public constant.
type Constant struct {
	Item
	Owner *Decl // for an associated constant, whose Name is Owner_IDENT
	Type  *Type // nil for a Text, CText or Bytes value
	Value Value
}

// Omission is something that was left out. Each output says so in a comment.
type Omission struct {
	Path   string
	Reason string
}

// Language is an output language, as --lang spells it.
type Language string

// The languages.
const (
	C      Language = "c"
	Cpp    Language = "cpp"
	Python Language = "python"
	CSharp Language = "csharp"
	Rust   Language = "rust" // the layout test alone
)
