package csharp

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// call is a call of a thunk that is being written.
type call struct {
	*safeLayer
	locals    *emit.Namespace
	scope     string // the variable, or "" if no argument needs it
	arguments []string
	afterward []string // statements that carry changes back to the arguments
}

// safeParameters returns a name for each parameter, and their declarations. The
// receiver is left out of those if it is the expression self.
func (s *safeLayer) safeParameters(params []model.SafeParam, self string) (names []string, list string) {
	names = make([]string, len(params))
	for i, param := range params {
		names[i] = parameterName(param.Name, i)
	}
	emit.NewNamespace(nothingReserved, len(names)).ClaimAll(names)
	var declared []string
	for i, param := range params {
		switch {
		case i == 0 && self != "":
			names[0] = self
		case isRef(param.Type):
			declared = append(declared, "ref "+s.managed(param.Type)+" "+names[i])
		default:
			declared = append(declared, s.managed(param.Type)+" "+names[i])
		}
	}
	return names, strings.Join(declared, ", ")
}

func isRef(t *model.SafeType) bool { return t.Access == model.Mutable && isValueType(t) }

func (s *safeLayer) resultType(result *model.SafeType) string {
	if result == nil {
		return "void"
	}
	return s.managed(result)
}

// method writes f as a method. self is "this" for an instance's, else "".
func (s *safeLayer) method(f *model.SafeFunction, modifiers, name, self string) {
	s.notes(&f.Notes, s.callRemarks(f)...)
	s.bareMethod(f, modifiers, name, self, "")
}

// bareMethod is method without documentation. prefix goes before the parameters.
func (s *safeLayer) bareMethod(f *model.SafeFunction, modifiers, name, self, prefix string) {
	names, list := s.safeParameters(f.Params, self)
	result := s.resultType(f.Result)
	if chains(f) {
		result = s.managed(f.Params[0].Type)
	}
	s.line(modifiers, result, " ", name, "(", prefix, list, ")")
	s.body(f, names, s.lift)
}

// chains reports whether f returns its receiver. A struct's method does not, as
// the next call would change a copy.
func chains(f *model.SafeFunction) bool { return f.Chains && !isValueType(f.Params[0].Type) }

func (s *safeLayer) callRemarks(f *model.SafeFunction) []string {
	var remarks []string
	for i, param := range f.Params {
		if param.Type.Kind == model.SafeObject && param.Type.Access == model.Owned {
			if i == 0 && f.HasSelf {
				remarks = append(remarks, "Consumes this object.")
			} else {
				remarks = append(remarks, "Consumes `"+strings.TrimPrefix(parameterName(param.Name, i), "@")+"`.")
			}
		}
	}
	if f.Result != nil && f.Result.Kind == model.SafeObject && f.Result.Access != model.Owned {
		remarks = append(remarks, "The result borrows from its owner until it is disposed.")
	}
	if f.Error != nil {
		remarks = append(remarks, "Throws `"+s.errors[f.Error]+"` on an error.")
	}
	if len(remarks) == 0 {
		return nil
	}
	return []string{strings.Join(remarks, " ")}
}

// body writes a block that calls f with values, and returns what lift makes of
// the result.
func (s *safeLayer) body(f *model.SafeFunction, values []string, lift func(t *model.SafeType, wire string) string) {
	var errorValue *model.SafeType
	if f.Error != nil {
		errorValue = f.Error.Value
	}
	s.open()
	c := s.beginCall(values, slices.ContainsFunc(f.Params, func(p model.SafeParam) bool { return needsScope(p.Type) }))
	for i, param := range f.Params {
		c.pass(param.Type, values[i])
	}
	result, failed := c.receive(f.Result, "result"), c.receive(errorValue, "error")
	invocation := s.thunk(f.Thunk) + "(" + strings.Join(c.arguments, ", ") + ")"
	if f.Error != nil || len(c.afterward) > 0 {
		failure := c.locals.Claim("failure")
		s.line("var ", failure, " = ", invocation, ";")
		for _, statement := range c.afterward {
			s.lines(statement)
		}
		invocation = failure
	}
	if f.Error != nil {
		arguments := s.inShim("TakeMessage") + "(" + invocation + ")"
		if errorValue != nil {
			arguments = s.lift(errorValue, failed) + ", " + arguments
		}
		s.guard(s.inShim("IsError")+"("+invocation+")", "throw new ", s.unhidden(s.errors[f.Error]), "(", arguments, ");")
	}
	s.line(s.inShim("Check"), "(", invocation, ");")
	switch {
	case chains(f):
		s.line("return ", values[0], ";")
	case f.Result != nil && f.Result.Free != nil:
		s.line("try { return ", lift(f.Result, result), "; }")
		s.line("finally { ", s.thunk(f.Result.Free), "(&", result, "); }")
	case f.Result != nil:
		s.line("return ", lift(f.Result, result), ";")
	}
	c.end()
	s.close()
}

func needsScope(t *model.SafeType) bool {
	return t != nil && t.Kind != model.SafeScalar && !isOwnWire(t)
}

// beginCall starts a call among variables with the names taken.
func (s *safeLayer) beginCall(taken []string, scoped bool) *call {
	c := &call{safeLayer: s, locals: emit.NewNamespace(nothingReserved, len(taken))}
	for _, name := range taken {
		c.locals.Claim(name)
	}
	if scoped {
		c.scope = c.locals.Claim("scope")
		s.line("var ", c.scope, " = default(", s.unhidden(s.scope), ");")
		s.line("try")
		s.open()
	}
	return c
}

func (c *call) end() {
	if c.scope != "" {
		c.close()
		c.line("finally { ", c.scope, ".End(); }")
	}
}

// pass adds the arguments that carry the variable value.
func (c *call) pass(t *model.SafeType, value string) {
	bare := strings.TrimPrefix(value, "@")
	lowered := c.lower(t, value, c.scope, quote(bare))
	if t.Passing() == model.PassWire {
		c.arguments = append(c.arguments, lowered)
		return
	}
	wire := c.locals.Claim(bare + "Wire")
	c.line("var ", wire, " = ", lowered, ";")
	if t.Passing() == model.PassPointer {
		c.arguments = append(c.arguments, "&"+wire)
		if isRef(t) {
			c.afterward = append(c.afterward, value+" = "+c.lift(t, wire)+";")
		}
		return
	}
	data := wire + "." + c.member(t, 0)
	c.arguments = append(c.arguments, data, wire+"."+c.member(t, 1))
	if t.Kind == model.SafeList && t.Access == model.Mutable && !isPinned(t) {
		c.afterward = append(c.afterward, c.copyLoop(value, func(i string) string {
			return value + "[" + i + "] = " + c.lift(t.Elem, data+"["+i+"]")
		}))
	}
}

// copyLoop returns a loop that runs a statement for each index of an array.
func (c *call) copyLoop(array string, statement func(index string) string) string {
	i := c.locals.Claim("i")
	return "for (int " + i + " = 0; " + i + " < " + array + ".Length; " + i + "++)\n    " + statement(i) + ";"
}

// receive adds the variable to which the thunk writes a t, unless t is nil.
func (c *call) receive(t *model.SafeType, name string) string {
	if t == nil {
		return ""
	}
	name = c.locals.Claim(name)
	c.line(c.wire(t), " ", name, ";")
	c.arguments = append(c.arguments, "&"+name)
	return name
}
