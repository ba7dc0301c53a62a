package resolve

import (
	"math/big"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// bindConstants binds the crate's public constants, and the flags of the
// bitflags types that are bound as structs.
func (r *Resolver) bindConstants(found *collector, items []*crate.Item) {
	for _, it := range items {
		if _, ok := it.Decl.(*syntax.Const); !ok || it.Vis.Kind != syntax.VisPublic || it.Name == "_" || it.Scope.Block || isGeneric(it) {
			continue
		}
		c := r.openContext(it)
		var owner *node
		if it.Parent != nil {
			if c.self == nil || c.self.Unaliased().Kind != Defined {
				continue
			}
			owner = r.nodeOf(c.self.Unaliased())
			if owner.collector != found && (owner.hidden || owner.typ.Item.Vis.Kind != syntax.VisPublic) || isFlag(owner.typ.Item, it) {
				continue
			}
		}
		r.bindConstant(found, c, owner, false)
	}
	for i := 0; i < len(found.reached); i++ {
		if n := found.reached[i]; n.decl.Kind == model.Struct && n.typ.Item != nil && n.typ.Item.Flags {
			for _, flag := range n.typ.Item.Members {
				if flag.Name != "_" {
					r.bindConstant(found, contextOf(n.typ).inside(flag), n, true)
				}
			}
		}
	}
}

func isFlag(owner, constant *crate.Item) bool {
	for _, flag := range owner.Members {
		if flag.Name == constant.Name {
			return true
		}
	}
	return false
}

func (r *Resolver) bindConstant(found *collector, c *context, owner *node, flag bool) {
	item, marked := r.describe(c.item)
	if owner != nil {
		item.Path = owner.decl.Path + "::" + item.Ident
	}
	// Flags come with their type, whatever --include says.
	if !r.selected(c.item, item.Path, "", marked) && (!flag || marked != 0 || r.options.Exclude.Match(item.Path, "")) {
		return
	}
	bound, p := r.foreignConstant(c.item, c)
	if p != nil {
		if !r.reportFatal(p) && c.item.Scope.Crate == r.crate {
			r.omit(item.Path, p)
		}
		return
	}
	bound.Item = item
	if bound.Type != nil {
		found.reach(bound.Type)
	}
	if owner != nil {
		bound.Owner = &owner.decl
		found.reach(&owner.use)
	}
	r.api.Constants = append(r.api.Constants, bound)
}

// foreignConstant returns the type and the value of a const item.
func (r *Resolver) foreignConstant(it *crate.Item, c *context) (*model.Constant, *problem) {
	t := r.typeOf(it.Decl.(*syntax.Const).Type, c)
	bare := t.Unaliased()
	if bare.Kind == Reference {
		return r.referenceConstant(bare, c)
	}
	lowered, p := r.byValue(t)
	if p != nil {
		return nil, p
	}
	if lowered.Layout().Size == 0 {
		return nil, problemf(it.Pos, "`%s` has no size", t)
	}
	v, p := r.constant(c)
	if p != nil {
		return nil, p
	}
	if bare.Kind == Pointer && v.kind == textValue {
		if text, terminated := strings.CutSuffix(v.text, "\x00"); terminated && !strings.Contains(text, "\x00") {
			return &model.Constant{Value: model.Value{Kind: model.CText, Text: text}}, nil
		}
	}
	return r.typedConstant(it.Pos, v, t, lowered)
}

func (r *Resolver) typedConstant(pos diag.Pos, v *value, t *Type, lowered *model.Type) (*model.Constant, *problem) {
	w := valueWriter{Resolver: r, pos: pos}
	written := w.write(v, t)
	if w.problem != nil {
		return nil, w.problem
	}
	return &model.Constant{Type: lowered, Value: written}, nil
}

// referenceConstant binds a string as text, and a slice as an array.
func (r *Resolver) referenceConstant(t *Type, c *context) (*model.Constant, *problem) {
	elem := t.Elem.Unaliased()
	isList := elem.Kind == Slice || elem.Kind == Array
	if !isList && elem.Kind != Str && (elem.role != unsizedRole || elem.ident() != "CStr") {
		return nil, problemf(c.item.Pos, "the address in a `%s` is not known until the program runs", t)
	}
	if isList {
		if _, p := r.byValue(elem.Elem); p != nil {
			return nil, p
		}
	}
	v, p := r.constant(c)
	switch {
	case p != nil:
		return nil, p
	case isList != (v.kind == listValue) || !isList && v.kind != textValue:
		return nil, problemf(c.item.Pos, "its value is not a `%s`", t)
	case elem.Kind == Str:
		return &model.Constant{Value: model.Value{Kind: model.Text, Text: v.text}}, nil
	case !isList:
		return &model.Constant{Value: model.Value{Kind: model.CText, Text: strings.TrimSuffix(v.text, "\x00")}}, nil
	}
	if text, ok := bytesOf(v); ok && len(text) <= maxBoundValues && r.canonical(elem.Elem) == r.scalar(model.U8) {
		return &model.Constant{Value: model.Value{Kind: model.Bytes, Text: text}}, nil
	}
	array := &Type{Kind: Array, Elem: elem.Elem, Len: uint64(len(v.elems))}
	lowered, p := r.byValue(array)
	if p == nil && lowered.Layout().Size == 0 {
		p = problemf(c.item.Pos, "it is empty, and C has no such array")
	}
	if p != nil {
		return nil, p
	}
	return r.typedConstant(c.item.Pos, v, array, lowered)
}

// valueWriter turns a value of a type that is laid out into the model's form.
type valueWriter struct {
	*Resolver
	pos     diag.Pos
	count   int
	problem *problem
}

func (w *valueWriter) write(v *value, t *Type) model.Value {
	if w.count++; w.count > maxBoundValues && w.problem == nil {
		w.problem = problemf(w.pos, "it holds more than the limit of %d values", maxBoundValues)
	}
	t = t.Unaliased()
	switch {
	case w.problem != nil:
		return model.Value{}
	case t.Kind != Array && t.Kind != Defined && w.isEmpty(t):
		return model.Value{Kind: model.Aggregate}
	case v.kind == integerValue && (t.Kind == Scalar || t.Kind == Pointer && v.borrows == 0):
		return model.Value{Kind: model.Integer, Int: v.n}
	case v.kind == realValue && t.Kind == Scalar:
		return model.Value{Kind: model.Real, Float: v.real}
	case v.kind == listValue && t.Kind == Array && uint64(len(v.elems)) == t.Len:
		written := model.Value{Kind: model.Aggregate}
		if lowered, _ := w.byValue(t); lowered != model.VoidType {
			for _, elem := range v.elems {
				written.Elems = append(written.Elems, w.write(elem, t.Elem))
			}
		}
		return written
	case v.kind == wrappedValue && t.role.wraps():
		return w.write(v.elems[0], t.Args[0])
	case v.kind == wrappedValue && t.role == nonZeroRole:
		return w.write(v.elems[0], w.integerOf(t))
	case v.kind == optionValue && t.role == optionRole:
		if len(v.elems) == 0 {
			return model.Value{Kind: model.Integer, Int: new(big.Int)}
		}
		return w.write(v.elems[0], t.Args[0])
	case v.kind == recordValue && t.Kind == Defined && v.typ.Item == t.Item:
		return w.record(v, w.nodeOf(t))
	}
	w.problem = problemf(w.pos, "this value of `%s` cannot be written as a foreign constant", t)
	return model.Value{}
}

func (w *valueWriter) record(v *value, n *node) model.Value {
	written := model.Value{Kind: model.Aggregate}
	switch n.decl.Kind {
	case model.Enum:
		return model.Value{Kind: model.Integer, Int: n.decl.Variants[v.variant].Value}
	case model.Alias, model.Flags:
		return w.write(v.elems[n.inner], n.members[n.inner].typ)
	case model.Struct:
		for i, m := range n.members {
			written.Elems = append(written.Elems, w.write(v.elems[i], m.typ))
		}
	default:
		if !w.isEmpty(n.typ) {
			w.problem = problemf(w.pos, "a value of `%s`, an enum with fields, cannot be written as a foreign constant", n.typ)
		}
	}
	return written
}
