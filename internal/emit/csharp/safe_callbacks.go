package csharp

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/model"
)

// maxFuncParameters is the most parameters that Func and Action have.
const maxFuncParameters = 16

// needsDelegate reports whether no Func or Action fits a closure.
func needsDelegate(m *model.SafeMethod) bool {
	return len(m.Params) > maxFuncParameters || slices.ContainsFunc(m.Params, func(p model.SafeParam) bool { return isRef(p.Type) })
}

func (s *safeLayer) callbackType(i *model.SafeInterface) string {
	if name := s.interfaces[i]; name != "" {
		return s.unhidden(name)
	}
	m := i.Methods[0]
	var arguments []string
	for _, param := range m.Params {
		arguments = append(arguments, s.managed(param.Type))
	}
	name := s.system("Action")
	if m.Result != nil {
		name, arguments = s.system("Func"), append(arguments, s.managed(m.Result))
	}
	if len(arguments) == 0 {
		return name
	}
	return name + "<" + strings.Join(arguments, ", ") + ">"
}

// declareInterface writes a trait as an interface. C# 7.2 has no default methods,
// so each method that Rust provides has an interface of its own.
func (s *safeLayer) declareInterface(i *model.SafeInterface) {
	name := s.interfaces[i]
	if name == "" {
		return
	}
	s.item("type " + name)
	if i.Closure {
		_, list := s.safeParameters(i.Methods[0].Params, "")
		s.line(s.access, "delegate ", s.resultType(i.Methods[0].Result), " ", name, "(", list, ");")
		return
	}
	s.notes(&i.Notes)
	s.line(s.access, "interface ", name)
	s.open()
	for _, m := range i.Methods {
		if !m.Provided {
			s.interfaceMethod(m)
		}
	}
	s.close()
	for _, m := range i.Methods {
		if m.Provided {
			s.line()
			s.doc([]string{"An `" + name + "` with its own `" + s.methods[m] + "` in place of Rust's default."})
			s.line(s.access, "interface ", s.overrides[m], " : ", name)
			s.open()
			s.interfaceMethod(m)
			s.close()
		}
	}
}

func (s *safeLayer) interfaceMethod(m *model.SafeMethod) {
	s.gap()
	if m.Error != nil {
		s.notes(&m.Notes, "Throw `"+s.errors[m.Error]+"` to return an error to Rust.")
	} else {
		s.notes(&m.Notes)
	}
	_, list := s.safeParameters(m.Params, "")
	s.line(s.resultType(m.Result), " ", s.methods[m], "(", list, ");")
}

// lowerCallback writes the statement that returns the wire of value.
func (s *safeLayer) lowerCallback(t *model.SafeType) {
	i := t.Interface
	members := s.decls[i.Wire].members
	s.line("return new ", s.wire(t))
	s.open()
	s.write("$1 = (void*)%GCHandle.ToIntPtr(scope.Root(value, %GCHandleType.Normal)),", members[0])
	s.line(members[1], " = RetainPointer,")
	s.line(members[2], " = ReleasePointer,")
	for _, m := range i.Methods {
		pointer := s.trampoline(i, m)
		if m.Provided {
			pointer = s.expand("value is $1 ? $2 : %IntPtr.Zero", s.overrides[m], pointer)
		}
		s.line(members[slices.Index(i.Wire.Fields, m.Field)], " = ", pointer, ",")
	}
	s.closeWith("};")
}

// trampoline returns the address of the static method that Rust calls for m.
func (s *safeLayer) trampoline(i *model.SafeInterface, m *model.SafeMethod) string {
	key := "trampoline " + i.Name + " " + m.Name
	if s.helpers[key] == "" {
		name := s.shimMembers.Claim(pascal(i.Name) + pascal(m.Name))
		pointer := s.shimMembers.Claim(name + "Pointer")
		s.helpers[key] = pointer
		s.unwritten = append(s.unwritten, func() {
			s.item(key)
			s.declareTrampoline(i, m, name, pointer)
		})
	}
	return s.helpers[key]
}

func (s *safeLayer) declareTrampoline(i *model.SafeInterface, m *model.SafeMethod, name, pointer string) {
	b := s.directBridge(m.Field.Type.Unaliased().Signature)
	delegate := s.shimMembers.Claim(name + "Callback")
	s.write("[%UnmanagedFunctionPointer(%CallingConvention.Cdecl)]")
	b.declareRaw("private delegate ", delegate)
	s.line()
	s.write(`
private static readonly %IntPtr $1 = pointerTo(new $2($3));

[MonoPInvokeCallback(typeof($2))]
private static void $3($4)`, pointer, delegate, name, b.parameters())
	s.open()
	thrown := b.locals.Claim("exception")
	s.line("try")
	s.open()
	if m.Error != nil {
		s.line("try")
		s.open()
	}
	s.answer(i, m, b.names, thrown)
	if m.Error != nil {
		s.close()
		s.answerWithError(m, b.names, b.locals.Claim("error"), thrown)
	}
	s.close()
	s.write("catch (%Exception $1) { Throw($2, $1); }", thrown, b.names[1])
	s.close()
}

// answer writes the call of the user's code and the reply to Rust. raw names the
// trampoline's parameters.
func (s *safeLayer) answer(i *model.SafeInterface, m *model.SafeMethod, raw []string, thrown string) {
	c := s.beginCall(append(slices.Clip(raw), thrown), needsScope(m.Result))
	arguments := make([]string, len(m.Params))
	next := raw[2:]
	for n, param := range m.Params {
		arguments[n], next = c.take(param.Type, next)
	}
	owner, selector := s.callbackType(i), ""
	if m.Provided {
		owner = s.overrides[m]
	}
	if !i.Closure {
		selector = "." + s.methods[m]
	}
	invocation := s.expand("(($1)%GCHandle.FromIntPtr((%IntPtr)$2).Target)$3($4);", owner, raw[0], selector, strings.Join(arguments, ", "))
	result := ""
	if m.Result != nil {
		result = c.locals.Claim("result")
		invocation = "var " + result + " = " + invocation
	}
	s.line(invocation)
	for _, statement := range c.afterward {
		s.lines(statement)
	}
	c.reply(m.Reply, raw[1], m.Result, result)
}

func (s *safeLayer) answerWithError(m *model.SafeMethod, raw []string, caught, thrown string) {
	t, property := m.Error.Value, ".Value"
	if t == nil {
		at := slices.IndexFunc(s.model.Types, func(t *model.SafeType) bool { return t.Kind == model.SafeString })
		t, property = s.model.Types[at], ".Message"
	}
	s.line("catch (", s.errors[m.Error], " ", caught, ")")
	s.open()
	c := s.beginCall(append(slices.Clip(raw), caught, thrown), needsScope(t))
	value := c.locals.Claim("value")
	s.line("var ", value, " = ", caught, property, ";")
	c.reply(m.ReplyError, raw[1], t, value)
	s.close()
}

// reply hands Rust the variable value, which is of type t unless that is nil.
func (c *call) reply(function *model.Function, token string, t *model.SafeType, value string) {
	c.arguments = []string{token}
	if t != nil {
		c.pass(t, value)
	}
	c.line("Check(", c.thunk(function), "(", strings.Join(c.arguments, ", "), "));")
	c.end()
}

// take returns the user's form of the argument that starts raw, and the rest of raw.
func (c *call) take(t *model.SafeType, raw []string) (argument string, rest []string) {
	wire := raw[0]
	switch rest = raw[1:]; t.Passing() {
	case model.PassSpan:
		wire, rest = c.span(t, raw[0], raw[1]), raw[2:]
	case model.PassPointer:
		wire = "*" + wire
	}
	if isRef(t) {
		return "ref " + wire, rest
	}
	if t.Kind != model.SafeList || t.Access != model.Mutable {
		return c.lift(t, wire), rest
	}
	list := c.locals.Claim("list")
	c.line("var ", list, " = ", c.lift(t, wire), ";")
	c.afterward = append(c.afterward, c.copyLoop(list, func(i string) string {
		return "((" + c.wire(t.Elem) + "*)" + raw[0] + ")[" + i + "] = " + c.lower(t.Elem, list+"["+i+"]", "", "")
	}))
	return list, rest
}
