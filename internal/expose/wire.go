package expose

import (
	"math/big"
	"strconv"

	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
)

// linker adds the shim's records and thunks to the C layer.
type linker struct {
	*binder
	symbols  names // C has one scope for types and functions
	twins    map[*model.SafeType]*model.SafeType
	text     *model.SafeType
	failure  *model.Type // a pointer to one
	anything *model.Type // void *
	release  *model.Type
}

func (b *binder) link() {
	l := &linker{binder: b, symbols: b.cLayerNames(nil), twins: map[*model.SafeType]*model.SafeType{}}
	for _, item := range b.topLevel() {
		l.symbols[item.Name] = true
	}
	l.anything = b.layout.Pointer(model.VoidType)
	l.release = l.functionPointer(model.VoidType, model.Param{Name: "context", Type: l.anything})
	l.support()
	for _, t := range b.safe.Types {
		l.wire(t)
	}
	for _, iface := range b.safe.Interfaces {
		l.interfaceWire(iface)
	}
	for _, c := range b.safe.Classes {
		l.class(c)
	}
	for _, f := range b.safe.Functions {
		l.thunk(f, f.Name)
	}
	for _, iface := range b.safe.Interfaces {
		l.replies(iface)
	}
}

// plumbing describes something that only the shim and the wrappers use.
func (l *linker) plumbing(name string, doc ...string) model.Item {
	name = l.symbols.claim(ascii(l.api.Crate + "_" + name))
	return model.Item{Name: name, Ident: name, Path: l.api.Crate + "_shim::" + name, Crate: l.api.Crate, Notes: model.Notes{Doc: doc}}
}

func (l *linker) declare(d *model.Decl) *model.Decl {
	l.safe.Generated[&d.Item] = true
	l.api.Types = append(l.api.Types, d)
	return d
}

func (l *linker) record(item model.Item, fields ...*model.Field) *model.Decl {
	d := &model.Decl{Item: item, Kind: model.Struct, Fields: fields}
	if err := l.layout.Record(d); err != nil {
		l.diags.Add(l.tooBig(item, err))
	}
	return l.declare(d)
}

func namedType(d *model.Decl) *model.Type { return &model.Type{Kind: model.Named, Decl: d} }

func (l *linker) pointer(elem *model.Type, readOnly bool) *model.Type {
	t := l.layout.Pointer(elem)
	t.Const = readOnly
	return t
}

func (l *linker) functionPointer(result *model.Type, params ...model.Param) *model.Type {
	return l.layout.FunctionPointer(&model.Signature{Params: params, Result: result})
}

// support declares what every shim has.
func (l *linker) support() {
	kind := &model.Decl{Item: l.plumbing("FailureKind", "Why a call failed."), Kind: model.Enum, Underlying: l.layout.Scalar(model.U32)}
	kind.Layout = kind.Underlying.Layout()
	for i, variant := range [...][2]string{
		{"Error", "The function returned an `Err`, and wrote `error` if it has that parameter."},
		{"Panic", "Rust panicked."},
		{"Exception", "A callback threw."},
		{"Argument", "An argument is not a value of its Rust type."},
		{"Gone", "A handle is null, closed or moved from."},
		{"Borrowed", "An object that is borrowed mutably was used again."},
		{"Thread", "An object that is not `Send` or `Sync` was used on another thread."},
		{"Variant", "The enum holds another variant."},
	} {
		kind.Variants = append(kind.Variants, &model.Variant{Name: variant[0], Value: big.NewInt(int64(i + 1)), Notes: model.Notes{Doc: variant[1:]}})
	}
	safe := l.safe
	safe.FailureKind = l.declare(kind)
	l.text = l.intern(model.SafeType{Kind: model.SafeString})
	l.wire(l.text)
	safe.Failure = l.record(l.plumbing("Failure", "What a function returns if it fails. On success it returns null and writes `out`."),
		&model.Field{Name: "kind", Type: namedType(kind)},
		&model.Field{Name: "message", Type: l.text.Wire},
		&model.Field{Name: "exception", Type: l.anything})
	l.failure = l.layout.Pointer(namedType(safe.Failure))
	safe.FreeFailure = l.function(l.plumbing("Failure_free", "Frees a failure and its message."), model.VoidType, model.Param{Name: "failure", Type: l.failure})
	safe.Close = l.function(l.plumbing("Handle_close", "Drops the value of any handle, which must still be freed."), l.failure, model.Param{Name: "handle", Type: l.anything})
	safe.Throw = l.function(l.plumbing("Call_throw", "Fails a callback, in place of a reply. The Rust call then fails with this `exception`."), model.VoidType,
		append([]model.Param{{Name: "call", Type: l.anything}, {Name: "exception", Type: l.anything}, {Name: "release", Type: l.release}}, l.spread("message", l.text)...)...)
}

// twin returns the type that stands for all with t's wire form.
func (l *linker) twin(t *model.SafeType) *model.SafeType {
	if t == nil || l.twins[t] != nil {
		return l.twins[t]
	}
	bare := model.SafeType{Kind: t.Kind, Scalar: t.Scalar, Elem: l.twin(t.Elem), Class: t.Class, Interface: t.Interface}
	for _, elem := range t.Elems {
		bare.Elems = append(bare.Elems, l.twin(elem))
	}
	l.twins[t] = l.intern(bare)
	return l.twins[t]
}

// wire gives t its Wire, Decl and Free.
func (l *linker) wire(t *model.SafeType) *model.Type {
	twin := l.twin(t)
	if twin.Wire == nil {
		l.define(twin)
	}
	t.Wire, t.Decl, t.Free = twin.Wire, twin.Decl, twin.Free
	return t.Wire
}

func (l *linker) define(t *model.SafeType) {
	name := typeName(t, false)
	length := &model.Field{Name: "len", Type: l.layout.Scalar(model.Usize)}
	allocates := t.Passing() == model.PassSpan
	switch t.Kind {
	case model.SafeScalar:
		t.Wire = l.layout.Scalar(t.Scalar)
		return
	case model.SafeObject:
		item := l.plumbing(name, t.Class.Doc...)
		t.Decl = l.declare(&model.Decl{Item: item, Kind: model.Opaque})
		t.Wire = l.layout.Pointer(namedType(t.Decl))
		return
	case model.SafeEnum, model.SafePlain:
		t.Decl = l.byModel[t.Class].decl
		l.api.Types = append(l.api.Types, t.Decl)
		if l.byModel[t.Class].ownsDecl {
			l.safe.Generated[&t.Decl.Item] = false
		}
	case model.SafeString:
		t.Decl = l.record(l.plumbing(name, "UTF-8 text. One that must be freed also ends in a NUL."), &model.Field{Name: "data", Type: l.pointer(layout.Character, true)}, length)
	case model.SafeList:
		t.Decl = l.record(l.plumbing(name), &model.Field{Name: "data", Type: l.pointer(l.wire(t.Elem), true)}, length)
	case model.SafeOption:
		t.Decl = l.record(l.plumbing(name), &model.Field{Name: "present", Type: l.layout.Scalar(model.Bool)}, &model.Field{Name: "value", Type: l.wire(t.Elem)})
		allocates = t.Elem.Free != nil
	case model.SafeTuple:
		fields := make([]*model.Field, len(t.Elems))
		for i, elem := range t.Elems {
			fields[i] = &model.Field{Name: "_" + strconv.Itoa(i), Type: l.wire(elem)}
			allocates = allocates || elem.Free != nil
		}
		t.Decl = l.record(l.plumbing(name), fields...)
	case model.SafeCallback:
		t.Decl = l.interfaceWire(t.Interface)
	}
	t.Wire = namedType(t.Decl)
	if allocates {
		item := l.plumbing(name+"_free", "Frees the strings and lists in a value that Rust returned, but no handle.")
		t.Free = l.function(item, model.VoidType, model.Param{Name: "value", Type: l.layout.Pointer(t.Wire)})
	}
}

func (l *linker) interfaceWire(iface *model.SafeInterface) *model.Decl {
	if iface.Wire != nil {
		return iface.Wire
	}
	context := model.Param{Name: "context", Type: l.anything}
	fields := []*model.Field{
		{Name: "context", Type: l.anything},
		{Name: "retain", Type: l.functionPointer(l.anything, context), Notes: model.Notes{Doc: []string{"If not null, makes the context that Rust keeps after the call."}}},
		{Name: "release", Type: l.release, Notes: model.Notes{Doc: []string{"If not null, is called when Rust drops a context that it kept."}}},
	}
	taken := names{"context": true, "retain": true, "release": true}
	for _, method := range iface.Methods {
		params := l.spreadAll([]model.Param{context, {Name: "call", Type: l.anything}}, method.Params)
		method.Field = &model.Field{Name: taken.claim(method.Name), Type: l.functionPointer(model.VoidType, distinct(params)...), Notes: method.Notes}
		fields = append(fields, method.Field)
	}
	iface.Wire = l.record(l.plumbing(iface.Name, iface.Doc...), fields...)
	return iface.Wire
}
