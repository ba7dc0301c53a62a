package model

import "math/big"

// DeclKind says what a Decl declares.
type DeclKind uint8

// The kinds of declaration.
const (
	// Opaque has no defined layout and is only ever pointed to.
	Opaque DeclKind = iota
	// Struct has Fields. With size 0 it is Rust's idiom for a handle.
	Struct
	// Union has Fields, all at offset 0.
	Union
	// Enum is an integer of type Underlying with Variants.
	Enum
	// Flags is an integer of type Underlying whose Variants are bit masks.
	Flags
	// Tagged is an enum with fields. Its Fields are "tag", of the type Tag, and
	// then one for each variant that has a Body; those all share one offset.
	Tagged
	// Alias is another name for Underlying: a type alias, or a
	// repr(transparent) type, which is passed exactly as its field is.
	Alias
)

// Decl is a named type. A generic type has one for each use.
type Decl struct {
	Item
	Kind DeclKind
	Layout

	Fields     []*Field
	Variants   []*Variant
	Underlying *Type
	Pack       int64 // repr(packed(N)), or 0
	MinAlign   int64 // repr(align(N)), or 0; an Enum with it is lowered to a Tagged without bodies

	Tag *Decl // of a Tagged: an Enum named Type_Tag, which shares its Variants
	// TagInBodies says that a Tagged is a union of the tag and of bodies that
	// each start with a field "tag" (repr(u8)), and not a struct of the tag and
	// a union of the bodies (repr(C) and repr(C, u8)).
	TagInBodies bool
	Parent      *Decl // the Tagged of which this is the Tag or a Body

	// Bare is Underlying with all aliases followed, so that a long chain of them
	// costs nothing to look through. layout.Order sets it for an Alias.
	Bare        *Type
	Transparent bool       // of an Alias: a type of its own in Rust
	Marked      bool       // of an Alias: see Type.BesideMarker
	Arguments   []Argument // of a generic type's instance

	// System is set for a type of the C library, such as FILE or struct
	// timespec, which C and C++ must take from its header and never define.
	System *SystemType
	// Foreign names an existing type that stands for this one in a language.
	Foreign map[Language]string
}

// Argument is one word in the name of a generic type's instance: the name of
// Decl if that is set, else Word ("u8", "3", "ptr", "Option").
type Argument struct {
	Decl *Decl
	Word string
}

// SystemType is how C spells a type of its own library, and where it is.
type SystemType struct {
	Spelling string // "FILE", "struct timespec"
	Header   string // "stdio.h"
}

// Field is a member of a struct or union. A field of size 0 is listed too: it
// takes no room, but its alignment may move the next field or raise the whole.
type Field struct {
	Name   string // without r#; _0, _1 in a tuple
	Type   *Type
	Offset int64
	Notes
}

// Variant is a named value of an Enum, Flags or Tagged.
type Variant struct {
	Name  string
	Value *big.Int
	// Body is a Struct named Type_Variant_Body that holds a Tagged variant's
	// fields. It is nil where the variant has none.
	Body *Decl
	Notes
}

// IsRecord reports whether d is made of Fields.
func (d *Decl) IsRecord() bool { return d.Kind == Struct || d.Kind == Union || d.Kind == Tagged }

// HasLayout reports whether d has a size, be it 0.
func (d *Decl) HasLayout() bool {
	if d.Kind == Alias {
		return d.Underlying.HasLayout()
	}
	return d.Kind != Opaque
}

// String returns the word that the stored format and messages use.
func (k DeclKind) String() string {
	return [...]string{"opaque", "struct", "union", "enum", "flags", "tagged", "alias"}[k]
}
