package expose

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// maxTypeParts bounds the work on one signature: aliases can double it at each step.
const maxTypeParts = 500

// reader reads the types of one item.
type reader struct {
	*binder
	item     *crate.Item
	generics *syntax.Generics // of a function, or nil
	used     map[string]bool  // its type parameters that have been given a type
	parts    int
}

func (b *binder) readerOf(it *crate.Item) *reader { return &reader{binder: b, item: it} }

func (r *reader) written(t syntax.Type) (*form, error) { return r.read(r.resolver.Resolve(r.item, t)) }

func (r *reader) read(t *resolve.Type) (*form, error) {
	if r.parts++; r.parts > maxTypeParts {
		return nil, because("its types have more than %d parts", maxTypeParts)
	}
	switch t = t.Unaliased(); t.Kind {
	case resolve.Scalar:
		return r.scalar(t.Scalar)
	case resolve.Str:
		return str(), nil
	case resolve.Tuple:
		return r.tuple(t)
	case resolve.Reference, resolve.Slice, resolve.Array:
		elem, err := r.read(t.Elem)
		if err != nil {
			return nil, err
		}
		return around(t, elem)
	case resolve.Defined:
		c, err := r.classOf(t.Item)
		if err != nil {
			return nil, because("`%s` is not bound: %v", t.Item.Name, err)
		}
		return c.form, nil
	case resolve.External:
		return r.external(t)
	case resolve.Trait:
		return r.traitType(t)
	case resolve.Parameter:
		return r.parameter(t.Path)
	case resolve.Function:
		return nil, because("a `fn` pointer cannot carry a foreign closure; take `impl Fn`")
	case resolve.Pointer:
		return nil, because("a raw pointer cannot be used safely")
	case resolve.Invalid:
		if t.Path == "Self" {
			return nil, because("it mentions the trait's `Self`")
		}
		return nil, because("%s", t.Fault().Message)
	}
	return nil, r.unsupported(t)
}

func (r *reader) unsupported(t *resolve.Type) error {
	return because("`%s` has no foreign form", r.resolver.Spell(t))
}

func (r *reader) scalar(s model.Scalar) (*form, error) {
	switch s {
	case model.U128, model.I128:
		return nil, because("`%s` has no portable foreign form", s)
	case model.CChar, model.CLong, model.CULong:
		return scalar(s), nil
	}
	return scalar(r.resolver.Primitive(s)), nil
}

func (r *reader) readAll(types []*resolve.Type) ([]*form, error) {
	forms := make([]*form, len(types))
	for i, t := range types {
		var err error
		if forms[i], err = r.read(t); err != nil {
			return nil, err
		}
	}
	return forms, nil
}

func (r *reader) tuple(t *resolve.Type) (*form, error) {
	elems, err := r.readAll(t.Args)
	switch {
	case err != nil:
		return nil, err
	case len(elems) == 0:
		return unit, nil
	case len(elems) == 1:
		return nil, r.unsupported(t)
	}
	return tuple(elems...), nil
}

func around(t *resolve.Type, elem *form) (*form, error) {
	switch {
	case t.Kind == resolve.Reference:
		return reference(elem, t.Mut), nil
	case t.Kind == resolve.Slice:
		return slice(elem), nil
	case len(t.Args) > 0:
		return nil, errGeneric
	}
	length := strconv.FormatUint(t.Len, 10)
	return &form{kind: listForm, rust: "[" + elem.rust + "; " + length + "]", elem: elem, length: int64(t.Len), in: "rt::array::<_, " + length + ">($)"}, nil
}

// stdName returns "Vec" for std::vec::Vec and so on, and "" outside the standard library.
func stdName(t *resolve.Type) string {
	if t.Kind != resolve.External || !strings.HasPrefix(t.Path, "std::") {
		return ""
	}
	return t.Path[strings.LastIndexByte(t.Path, ':')+1:]
}

func (r *reader) external(t *resolve.Type) (*form, error) {
	if f := stdLeaf(t); f != nil {
		return f, nil
	}
	name := stdName(t)
	build := stdGeneric(t.Path, name, len(t.Args))
	if build == nil {
		if name == "Result" {
			return nil, because("a `Result` is bound only as a whole result, or directly in an `Option`")
		}
		return nil, r.unsupported(t)
	}
	args, err := r.readAll(t.Args)
	if err != nil {
		return nil, err
	}
	return build(args), nil
}
