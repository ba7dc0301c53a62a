package differential

import (
	"fmt"
	"slices"
	"strings"
)

type crate struct {
	decls      []*decl
	signatures []*signature
}

type declKind int

const (
	structDecl declKind = iota
	unionDecl
	enumDecl // with or without fields
	transparentDecl
	aliasDecl
)

type decl struct {
	name     string
	kind     declKind
	repr     string
	generic  bool // has the parameters T and N
	fields   []field
	variants []variant
}

type field struct {
	cfg string
	typ *typ
}

type variant struct {
	discriminant string
	fields       []field
}

// typ is a scalar, an array of elem, the parameter T, or a decl.
type typ struct {
	scalar *scalar
	elem   *typ // of an array, or the argument for T
	length string
	decl   string
}

var typeParameter = &typ{decl: "T"}

type signature struct {
	id     int
	params []*typ
	result *typ
}

func (c *crate) lookup(name string) *decl {
	if at := slices.IndexFunc(c.decls, func(d *decl) bool { return d.name == name }); at >= 0 {
		return c.decls[at]
	}
	return nil
}

func (d *decl) types() []*typ {
	var types []*typ
	for _, f := range d.fields {
		types = append(types, f.typ)
	}
	for _, v := range d.variants {
		for _, f := range v.fields {
			types = append(types, f.typ)
		}
	}
	return types
}

func (s *signature) types() []*typ { return append(slices.Clone(s.params), s.result) }

// names returns the declarations that t is spelled with.
func (t *typ) names() []string {
	var names []string
	for ; t != nil; t = t.elem {
		if t.decl != "" && t != typeParameter {
			names = append(names, t.decl)
		}
	}
	return names
}

func (t *typ) String() string {
	switch {
	case t.scalar != nil:
		return t.scalar.rust
	case t.decl == "":
		return fmt.Sprintf("[%s; %s]", t.elem, t.length)
	case t.elem != nil:
		return fmt.Sprintf("%s<%s, %s>", t.decl, t.elem, t.length)
	default:
		return t.decl
	}
}

// source returns the crate's Rust. Later types come first, so that the generator
// has to put them in order.
func (c *crate) source() string {
	var text strings.Builder
	text.WriteString("#![cfg_attr(not(hosted), no_std)]\n#![allow(warnings)]\nuse core::{ffi::*, marker::PhantomData, mem::ManuallyDrop, num::*, ptr::NonNull};\n\n")
	for _, d := range slices.Backward(c.decls) {
		d.write(&text, len(c.signatures) > 0)
	}
	if len(c.signatures) > 0 {
		c.writeFunctions(&text)
	}
	return text.String()
}

func (d *decl) write(text *strings.Builder, copyable bool) {
	if d.kind == aliasDecl {
		fmt.Fprintf(text, "pub type %s = %s;\n", d.name, d.fields[0].typ)
		return
	}
	// Deriving Copy doubles rustc's time, so only the crates with values do.
	wrapper := "%s"
	if copyable {
		text.WriteString("#[derive(Clone, Copy)] ")
	} else if d.kind == unionDecl {
		wrapper = "ManuallyDrop<%s>"
	}
	keyword := map[declKind]string{structDecl: "struct", transparentDecl: "struct", unionDecl: "union", enumDecl: "enum"}[d.kind]
	fmt.Fprintf(text, "#[repr(%s)] pub %s %s", d.repr, keyword, d.name)
	if d.generic {
		text.WriteString("<T, const N: usize>")
	}
	text.WriteString(" { ")
	writeFields(text, d.fields, "pub ", wrapper)
	for i, v := range d.variants {
		fmt.Fprintf(text, "V%d", i)
		if len(v.fields) > 0 {
			text.WriteString(" { ")
			writeFields(text, v.fields, "", wrapper)
			text.WriteString("}")
		}
		if v.discriminant != "" {
			text.WriteString(" = " + v.discriminant)
		}
		text.WriteString(", ")
	}
	text.WriteString("}\n")
}

func writeFields(text *strings.Builder, fields []field, visibility, wrapper string) {
	for i, f := range fields {
		if f.cfg != "" {
			fmt.Fprintf(text, "#[cfg(%s)] ", f.cfg)
		}
		fmt.Fprintf(text, "%sf%d: "+wrapper+", ", visibility, i, f.typ)
	}
}
