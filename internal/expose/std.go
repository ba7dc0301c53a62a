package expose

import (
	"strings"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
)

// stdLeaf returns the form of a type of the standard library without arguments, or nil.
func stdLeaf(t *resolve.Type) *form {
	name := stdName(t)
	switch t.Path {
	case "std::string::String":
		return owner("String", str())
	case "std::path::Path", "std::ffi::OsStr":
		return systemText(t.Path)
	case "std::ffi::OsString":
		return owner(t.Path, systemText("std::ffi::OsStr"))
	case "std::path::PathBuf":
		return owner(t.Path, systemText("std::path::Path"))
	case "std::cmp::Ordering":
		return disguised(t.Path, scalar(model.I32), "i32::cmp(&$, &0)", "($ as i32)")
	case "std::time::Duration":
		parts := tuple(scalar(model.U64), scalar(model.U32))
		return disguised(t.Path, parts, "rt::duration($)?", "(match $ { time => (time.as_secs(), time.subsec_nanos()) })")
	case "std::time::SystemTime":
		return disguised(t.Path, tuple(scalar(model.I64), scalar(model.U32)), "rt::system_time($)?", "rt::since_epoch($)")
	case "std::str::Chars":
		return iterator(scalar(model.Char))
	case "std::str::Bytes":
		return iterator(scalar(model.U8))
	case "std::str::Lines", "std::str::SplitWhitespace":
		return iterator(reference(str(), false))
	}
	if width, found := strings.CutPrefix(name, "NonZero"); found && width != "" && t.Scalar != model.U128 && t.Scalar != model.I128 {
		return nonZero(scalar(t.Scalar))
	}
	return nil
}

// stdGeneric returns what makes the form of a generic type of the standard
// library from its arguments, or nil.
func stdGeneric(path, name string, arity int) func(args []*form) *form {
	of := func(build func(*form) *form) func([]*form) *form {
		return func(args []*form) *form { return build(args[0]) }
	}
	switch {
	case arity == 2 && (name == "BTreeMap" || name == "HashMap"):
		return func(args []*form) *form {
			return collection("std::collections::"+name, tuple(args...), args[0].rust+", "+args[1].rust, "_, _")
		}
	case arity != 1:
		return nil
	}
	switch name {
	case "Vec":
		return of(vec)
	case "VecDeque", "LinkedList", "BTreeSet", "HashSet":
		return of(func(elem *form) *form { return collection("std::collections::"+name, elem, elem.rust, "_") })
	case "Option":
		return of(option)
	case "Box", "Rc", "Arc":
		// Where several globs could supply a name, the path that was found is a guess.
		path := map[string]string{"Box": "std::boxed::Box", "Rc": "std::rc::Rc", "Arc": "std::sync::Arc"}[name]
		return of(func(elem *form) *form {
			return &form{kind: boxForm, rust: path + "<" + elem.rust + ">", path: path, elem: elem}
		})
	case "Cow":
		return of(cow)
	case "NonZero":
		return of(nonZero)
	}
	switch path {
	case "std::ops::Range":
		return of(halfOpen)
	case "std::slice::Iter":
		return of(func(elem *form) *form { return iterator(reference(elem, false)) })
	case "std::vec::IntoIter":
		return of(iterator)
	}
	return nil
}

// systemText is Path or OsStr, which need not be UTF-8.
func systemText(rust string) *form {
	return &form{kind: strForm, rust: rust, in: rust + "::new($)", out: "rt::path_text(std::path::Path::new($))"}
}

func cow(elem *form) *form {
	// Always owned, so that it may have any lifetime.
	f := &form{kind: cowForm, rust: "std::borrow::Cow<'_, " + elem.rust + ">", elem: elem}
	f.in = "std::borrow::Cow::<" + elem.rust + ">::Owned($)"
	if elem.kind == strForm {
		f.in = "std::borrow::Cow::<" + elem.rust + ">::Owned($.to_owned())"
	}
	return f
}

func collection(path string, elem *form, arguments, blanks string) *form {
	return &form{kind: listForm, rust: path + "<" + arguments + ">", elem: elem, length: -1, in: "$.into_iter().collect::<" + path + "<" + blanks + ">>()"}
}

// disguised is a Copy type that crosses as elem.
func disguised(rust string, elem *form, in, out string) *form {
	return &form{kind: disguisedForm, rust: rust, elem: elem, in: in, out: out, outByReference: strings.Replace(out, "$", "(*$)", 1)}
}

func nonZero(number *form) *form {
	return disguised("std::num::NonZero<"+number.rust+">", number, "rt::nonzero(std::num::NonZero::new($))?", "$.get()")
}

func iterator(item *form) *form {
	return &form{kind: iteratorForm, rust: "?", elem: item, out: "$"}
}

func halfOpen(elem *form) *form {
	f := disguised("std::ops::Range<"+elem.rust+">", tuple(elem, elem), "(match $ { (start, end) => start..end })", "(match $ { range => (range.start, range.end) })")
	if f.outByReference = ""; elem.kind == scalarForm {
		f.outByReference = f.out
	}
	return f
}
