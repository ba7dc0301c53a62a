package python

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// plumbing writes the wires and stubs that the wrappers use.
func (g *generator) plumbing() {
	safe := g.api.Safe
	g.guard("_expect(ctypes.c_size_t, " + number(safe.FreeFailure.Signature.Params[0].Type.Layout().Size) + ")")
	g.add("plumbing", "# How the wrappers reach the shim.\n")
	g.add("free failure", "_free_failure = "+g.thunk(safe.FreeFailure, "_free_failure")+"\n")
	g.add("close", "_close_handle = "+g.thunk(safe.Close, "_close_handle")+"\n")
	if len(safe.Interfaces) != 0 {
		g.add("throw", "_throw = "+g.thunk(safe.Throw, "_throw")+"\n")
	}
	for _, f := range g.safe.pending {
		g.add("stub "+f.Name, g.safe.stubs[f]+" = "+g.thunk(f, g.safe.stubs[f])+"\n")
	}
	written := make(map[*model.SafeType]bool, len(safe.Types))
	var write func(t *model.SafeType)
	write = func(t *model.SafeType) {
		if t == nil || written[t] {
			return
		}
		written[t] = true
		for _, part := range partsOf(t) {
			write(part)
		}
		var out emit.Text
		class, arguments := g.wireParts(t)
		writeList(&out, "", g.wire(t)+" = "+class+"(", arguments, ")")
		g.add("wire "+t.Name, out.View())
	}
	for _, t := range safe.Types {
		if g.safe.wires[t] != "" {
			write(t)
		}
	}
}

// partsOf returns the types whose wires that of t is made from. Some may be nil.
func partsOf(t *model.SafeType) []*model.SafeType {
	parts := append([]*model.SafeType{t.Elem}, t.Elems...)
	if t.Kind != model.SafeCallback {
		return parts
	}
	for _, method := range t.Interface.Methods {
		for _, param := range method.Params {
			parts = append(parts, param.Type)
		}
		if parts = append(parts, method.Result); method.Error != nil {
			parts = append(parts, method.Error.Value)
		}
	}
	return parts
}

// stub returns the name by which wrappers call a thunk.
func (g *generator) stub(f *model.Function) string {
	if g.safe.stubs[f] == "" {
		g.safe.stubs[f] = g.privateName("_fn_", strings.TrimPrefix(f.Name, g.api.Crate+"_"))
		g.safe.pending = append(g.safe.pending, f)
	}
	return g.safe.stubs[f]
}

// thunk returns the expression for a function of the shim. name is the global
// that holds it, if any.
func (g *generator) thunk(f *model.Function, name string) string {
	arguments := []string{quote(f.Symbol), g.plainType(f.Signature.Result)}
	out, hasOut := g.safe.typedOut[f]
	for i, param := range f.Signature.Params {
		if hasOut && i == out {
			arguments = append(arguments, g.ctype(param.Type))
		} else {
			arguments = append(arguments, g.plainType(param.Type))
		}
	}
	if name != "" {
		arguments = append(arguments, "name="+quote(name))
	}
	return "_Function(" + strings.Join(arguments, ", ") + ")"
}

// plainType is ctype for the shim, whose pointers the wires check.
func (g *generator) plainType(t *model.Type) string {
	switch t.Unaliased().Kind {
	case model.Void:
		return "None"
	case model.Pointer, model.FunctionPointer:
		return "ctypes.c_void_p"
	}
	return g.ctype(t)
}

// wire returns the name of the object that converts t, or "None" if t is nil.
func (g *generator) wire(t *model.SafeType) string {
	if t == nil {
		return "None"
	}
	if g.safe.wires[t] == "" {
		g.safe.wires[t] = g.privateName("_wire_", t.Name)
	}
	return g.safe.wires[t]
}

// wireParts returns the class and the arguments of t's wire.
func (g *generator) wireParts(t *model.SafeType) (class string, arguments []string) {
	layout := t.Wire.Layout()
	switch t.Kind {
	case model.SafeScalar, model.SafeEnum, model.SafePlain:
		if t.Kind == model.SafeScalar && t.Scalar == model.Char {
			return "_CharWire", nil
		}
		class, arguments = "_ValueWire", []string{g.kind(t.Wire)}
	case model.SafeObject:
		return "_ObjectWire", []string{g.className(t.Class)}
	case model.SafeString:
		class = "_StringWire"
	case model.SafeList:
		if class, arguments = "_ListWire", []string{g.wire(t.Elem)}; t.Elem.IsNumber() {
			class = "_NumbersWire"
		}
	case model.SafeOption:
		class, arguments = "_OptionWire", []string{g.wire(t.Elem), number(t.Decl.Fields[1].Offset), "size=" + number(layout.Size)}
	case model.SafeTuple:
		for i, element := range t.Elems {
			arguments = append(arguments, tuple([]string{g.wire(element), number(t.Decl.Fields[i].Offset)}))
		}
		class, arguments = "_TupleWire", append(arguments, "size="+number(layout.Size))
	case model.SafeCallback:
		return "_InterfaceWire", g.interfaceParts(t.Interface)
	}
	if layout.Align > 8 {
		arguments = append(arguments, "align="+number(layout.Align))
	}
	if t.Access == model.Mutable && t.Kind != model.SafeString {
		arguments = append(arguments, "mutable=True")
	}
	if t.Free != nil {
		arguments = append(arguments, "free="+g.thunk(t.Free, ""))
	}
	return class, arguments
}

func (g *generator) interfaceParts(i *model.SafeInterface) []string {
	parts := []string{"None"}
	if !i.Closure {
		parts[0] = g.items[&i.Item]
	}
	for _, method := range i.Methods {
		params := make([]string, len(method.Params))
		for n, param := range method.Params {
			params[n] = g.wire(param.Type)
		}
		arguments := []string{
			attributeName(g.safe.traits[method]), "[" + strings.Join(params, ", ") + "]", g.wire(method.Result), g.thunk(method.Reply, ""),
		}
		if e := method.Error; e != nil {
			arguments = append(arguments, "error="+tuple([]string{g.safe.errors[e], g.wire(e.Value), g.thunk(method.ReplyError, "")}))
		}
		if method.Provided {
			arguments = append(arguments, "provided=True")
		}
		var out emit.Text
		writeList(&out, indent, "_Method(", arguments, ")")
		parts = append(parts, strings.TrimSpace(out.View()))
	}
	return parts
}
