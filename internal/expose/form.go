package expose

import (
	"fmt"
	"slices"
	"strings"

	"rules_rust_ffi/internal/model"
)

type formKind uint8

const (
	unitForm      formKind = iota
	scalarForm             // scalar
	classForm              // class
	strForm                // str, which is only ever behind a pointer
	sliceForm              // [elem], likewise
	referenceForm          // &elem or &mut elem
	listForm               // Vec<elem>, or an array of length
	optionForm             // Option<elem>
	tupleForm              // (elems)
	boxForm                // Box, Rc or Arc, named by path, of elem
	cowForm                // Cow<elem>, or String or another owner of a str or slice
	disguisedForm          // elem in another shape: see in, out and outByReference
	callbackForm           // iface
	iteratorForm           // what yields elem, or fails with failure
)

// form is a Rust type, reduced to what its conversions depend on.
type form struct {
	kind formKind
	// rust spells the type for the shim, with '_ for each lifetime. It holds a ?
	// where Rust has no name for it.
	rust   string
	scalar model.Scalar
	class  *class
	elem   *form
	elems  []*form
	length int64
	mut    bool
	path   string

	// Templates, with $ for the operand: from elem to this type; from this type to
	// elem, or for a strForm or cowForm from a reference; and from a reference to
	// this type to elem. "" means that there is no such conversion.
	in, out, outByReference string

	iface   *model.SafeInterface
	dynamic bool // of a callback: dyn
	kept    bool // of a callback: its bounds let Rust keep it
	failure *failure
}

var unit = &form{kind: unitForm, rust: "()"}

func scalar(s model.Scalar) *form {
	f := &form{kind: scalarForm, scalar: s, rust: s.String()}
	if s >= model.CChar {
		f.rust = "std::ffi::" + f.rust
	}
	return f
}

func str() *form { return &form{kind: strForm, rust: "str", in: "$", out: "$"} }

func slice(elem *form) *form { return &form{kind: sliceForm, rust: "[" + elem.rust + "]", elem: elem} }

func reference(elem *form, mut bool) *form {
	if mut {
		return &form{kind: referenceForm, rust: "&'_ mut " + elem.rust, elem: elem, mut: true}
	}
	return &form{kind: referenceForm, rust: "&'_ " + elem.rust, elem: elem}
}

func vec(elem *form) *form {
	return &form{kind: listForm, rust: "Vec<" + elem.rust + ">", elem: elem, length: -1, in: "$"}
}

func option(elem *form) *form {
	return &form{kind: optionForm, rust: "Option<" + elem.rust + ">", elem: elem}
}

func tuple(elems ...*form) *form {
	names := make([]string, len(elems))
	for i, elem := range elems {
		names[i] = elem.rust
	}
	return &form{kind: tupleForm, rust: "(" + strings.Join(names, ", ") + ")", elems: elems}
}

// owner is String or its like: a type that derefs to borrowed.
func owner(rust string, borrowed *form) *form {
	return &form{kind: cowForm, rust: rust, elem: borrowed, in: rust + "::from($)"}
}

func (f *form) isNamed() bool { return !strings.Contains(f.rust, "?") }

// borrows reports whether the type has a lifetime.
func (f *form) borrows() bool { return strings.Contains(f.rust, "'_") }

func (f *form) any(matches func(*form) bool) bool {
	return f != nil && (matches(f) || f.elem.any(matches) || slices.ContainsFunc(f.elems, func(elem *form) bool { return elem.any(matches) }))
}

// because returns why something cannot be bound.
func because(format string, args ...any) error { return fmt.Errorf(format, args...) }
