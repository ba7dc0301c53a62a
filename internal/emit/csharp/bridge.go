package csharp

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// bridge is a signature in both its forms: the one that users see, and the raw
// one that crosses to Rust. It writes the code that leads from one to the other.
type bridge struct {
	*generator
	signature *model.Signature
	plan      *plan
	owner     string // names the callbacks in it
	names     []string
	types     []string
	result    string
	locals    *emit.Namespace
}

// newBridge completes p with the callbacks that cross as addresses. The runtime
// marshals one only on its way into an import, and only if it needs no adapter.
func (g *generator) newBridge(signature *model.Signature, p *plan, owner string, isImport bool) *bridge {
	b := &bridge{generator: g, signature: signature, plan: p, owner: owner, types: make([]string, len(signature.Params))}
	b.names, b.locals = parameterNames(signature)
	for i, param := range signature.Params {
		b.types[i] = g.passed(param.Type, b.site(i))
	}
	b.result = g.passed(signature.Result, b.site(-1))
	byAddress := func(s *slot) {
		if s.route != asIs {
			return
		}
		t := valueType(signature, s.param)
		if c := g.callbackOf(t, b.site(s.param)); c != nil && (!c.direct || !isImport || s.param < 0) {
			s.route = asAddress
		}
	}
	for i := range p.slots {
		byAddress(&p.slots[i])
	}
	byAddress(&p.result)
	return b
}

func (b *bridge) site(i int) site {
	if i < 0 {
		return site{b.owner, "Result"}
	}
	return site{b.owner, b.names[i]}
}

func (b *bridge) typeOf(i int) string {
	if i < 0 {
		return b.result
	}
	return b.types[i]
}

// parameters returns the parameter list that users see.
func (b *bridge) parameters() string {
	list := make([]string, len(b.names))
	for i, name := range b.names {
		list[i] = b.types[i] + " " + name
	}
	return strings.Join(list, ", ")
}

func (b *bridge) rawType(s slot) string {
	switch s.route {
	case asIs:
		return b.typeOf(s.param)
	case asStandIn:
		return b.standInType(s.standIn)
	case asAddress:
		return b.system("IntPtr")
	case asFillings:
		return "ulong"
	}
	return b.typeOf(s.param) + "*"
}

// rawNames returns a name for each slot.
func (b *bridge) rawNames() []string {
	names := make([]string, len(b.plan.slots))
	for i, s := range b.plan.slots {
		switch s.route {
		case asFillings:
			names[i] = "_" + decimal(i)
		case viaBuffer:
			names[i] = "_result"
		default:
			names[i] = b.names[s.param]
		}
	}
	return names
}

// rawParameters returns the parameter list that crosses. A bool there would be
// 4 bytes unless it says otherwise.
func (b *bridge) rawParameters(marshalled bool) string {
	list := b.rawNames()
	for i, s := range b.plan.slots {
		spelling := b.rawType(s)
		if spelling == "bool" && marshalled {
			spelling = b.expand("[%MarshalAs(%UnmanagedType.U1)] bool")
		}
		list[i] = spelling + " " + list[i]
	}
	return strings.Join(list, ", ")
}

// declareRaw writes the raw signature as an import or a delegate.
func (b *bridge) declareRaw(modifiers, name string) {
	result := b.rawType(b.plan.result)
	if result == "bool" {
		b.write("[return: %MarshalAs(%UnmanagedType.U1)]")
	}
	b.line(modifiers, result, " ", name, "(", b.rawParameters(true), ");")
}

// reinterpret returns the bytes of the variable name as a value of another type.
func (b *bridge) reinterpret(name, from string, fromSize int64, to string, toSize int64) string {
	if toSize <= fromSize {
		return "*(" + to + "*)&" + name
	}
	wider := b.locals.Claim(strings.TrimPrefix(name, "@") + "Bytes")
	b.line("var ", wider, " = default(", to, ");")
	b.line("*(", from, "*)&", wider, " = ", name, ";")
	return wider
}

// alignedBuffer writes a variable that points to aligned room for value i.
func (b *bridge) alignedBuffer(i int, name string) string {
	layout, spelling := valueType(b.signature, i).Layout(), b.typeOf(i)
	room, pointer := b.locals.Claim(name+"Room"), b.locals.Claim(name+"Pointer")
	// Windows wants 16 for any value that is passed by address.
	mask := decimal(max(layout.Align, 16) - 1)
	b.line("byte* ", room, " = stackalloc byte[sizeof(", spelling, ") + ", mask, "];")
	b.line("var ", pointer, " = (", spelling, "*)(((ulong)", room, " + ", mask, ") & ~", mask, "UL);")
	return pointer
}

// toRaw returns the raw form of the variable name.
func (b *bridge) toRaw(s slot, name string) string {
	switch s.route {
	case asStandIn:
		return b.reinterpret(name, b.typeOf(s.param), valueType(b.signature, s.param).Layout().Size, b.rawType(s), s.standIn.size())
	case asAddress:
		return "new " + b.stored(valueType(b.signature, s.param), b.site(s.param)) + "(" + name + ").Address"
	case viaCopy:
		pointer := b.alignedBuffer(s.param, strings.TrimPrefix(name, "@"))
		b.line("*", pointer, " = ", name, ";")
		return pointer
	}
	return name
}

// fromRaw is the inverse of toRaw.
func (b *bridge) fromRaw(s slot, name string) string {
	switch s.route {
	case asStandIn:
		return b.reinterpret(name, b.rawType(s), s.standIn.size(), b.typeOf(s.param), valueType(b.signature, s.param).Layout().Size)
	case asAddress:
		return "new " + b.stored(valueType(b.signature, s.param), b.site(s.param)) + " { Address = " + name + " }.ToDelegate()"
	case viaCopy, viaBuffer:
		return "*" + name
	}
	return name
}

// callRaw writes a body that has the user's parameters and calls callee.
func (b *bridge) callRaw(callee string) {
	b.names, b.locals = parameterNames(b.signature)
	arguments := make([]string, len(b.plan.slots))
	var delegates []string
	for i, s := range b.plan.slots {
		switch s.route {
		case asFillings:
			arguments[i] = "0"
		case viaBuffer:
			arguments[i] = b.alignedBuffer(-1, "result")
		default:
			arguments[i] = b.toRaw(s, b.names[s.param])
		}
		if s.route == asAddress {
			delegates = append(delegates, b.names[s.param])
		}
	}
	call := callee + "(" + strings.Join(arguments, ", ") + ")"
	if b.returnsAtOnce(call, len(delegates) == 0) {
		return
	}
	result := b.keepResult(call)
	for _, name := range delegates {
		b.line(b.system("GC"), ".KeepAlive(", name, ");")
	}
	if result != "" {
		b.line("return ", b.fromRaw(b.plan.result, result), ";")
	}
}

// callManaged writes a body that has the raw parameters and calls callee.
func (b *bridge) callManaged(callee string) {
	b.names, b.locals = parameterNames(b.signature)
	arguments := make([]string, len(b.names))
	for _, s := range b.plan.slots {
		if s.route != asFillings && s.route != viaBuffer {
			arguments[s.param] = b.fromRaw(s, b.names[s.param])
		}
	}
	call := callee + "(" + strings.Join(arguments, ", ") + ")"
	if b.plan.result.route == viaBuffer {
		b.line("*_result = ", call, ";")
		b.line("return _result;")
	} else if !b.returnsAtOnce(call, true) {
		if result := b.keepResult(call); result != "" {
			b.line("return ", b.toRaw(b.plan.result, result), ";")
		}
	}
}

func (b *bridge) returnsAtOnce(call string, isLast bool) bool {
	if !isLast || b.result == "void" || b.plan.result.route != asIs {
		return false
	}
	b.line("return ", call, ";")
	return true
}

// keepResult writes the call, and returns the variable with its result if any.
func (b *bridge) keepResult(call string) string {
	if b.result == "void" {
		b.line(call, ";")
		return ""
	}
	result := b.locals.Claim("result")
	b.line("var ", result, " = ", call, ";")
	return result
}
