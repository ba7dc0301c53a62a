package python

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// wrapping says what a SafeFunction becomes.
type wrapping struct {
	name         string
	inClass      bool
	decorator    string
	notes        *model.Notes // in place of the function's own
	undocumented bool
	comparesWith string // the class that __eq__ accepts
	stops        bool   // None ends an iteration
	knowsVariant bool   // the constructor's class is already the variant's
}

// body is the statements of a wrapper, as they are written.
type body struct {
	emit.Text
	margin    string
	arguments []string // for the thunk
	after     []string // statements to run once it has returned, even with a failure
	keep      string   // the list of what has to stay alive, once there is one
}

func (b *body) line(text string) { b.Put(b.margin, text, "\n") }

// wrapper returns the definition of a function that calls f's thunk. g.scope is
// that of its class, if it has one.
func (g *generator) wrapper(f *model.SafeFunction, w wrapping) string {
	isConstructor, margin := w.name == "__init__", ""
	if w.inClass {
		margin = indent
	}
	var items, taken []string
	if isConstructor {
		items, taken = []string{"self"}, []string{"self"}
	}
	names := g.safeParameterNames(f.Params, append(taken, g.safe.errors[f.Error], w.comparesWith)...)
	for i, param := range f.Params {
		switch {
		case i == 0 && f.HasSelf:
			items = append(items, names[0])
		case w.comparesWith != "":
			items = append(items, names[i]+": "+g.builtin("object"))
		default:
			items = append(items, names[i]+": "+g.safeHint(param.Type, given))
		}
	}
	result := f.Result
	switch {
	case isConstructor:
		result = nil
	case f.Chains:
		result = f.Params[0].Type
	case w.stops:
		result = result.Elem
	}

	var out emit.Text
	if w.inClass && !f.HasSelf && !isConstructor {
		w.decorator = g.builtin("staticmethod")
	}
	if w.decorator != "" {
		out.Put(margin, "@", w.decorator, "\n")
	}
	if w.notes == nil {
		w.notes = &f.Notes
	}
	if !w.undocumented {
		writeDeprecation(&out, margin, w.name, w.notes)
	}
	writeList(&out, margin, "def "+w.name+"(", items, ") -> "+g.safeHint(result, returned)+":")
	if !w.undocumented {
		writeDocstring(&out, margin+indent, documentation(w.notes, g.raises(f.Error, "Raises ", ".")))
	}

	class := g.scope
	g.scope, _ = claimAll(func(name string) bool { return name == g.safe.errors[f.Error] || name == w.comparesWith }, slices.Clone(names))
	b := &body{margin: margin + indent}
	if w.comparesWith != "" {
		b.Put(g.unlessInstance(b.margin, names[1], w.comparesWith))
	}
	for i, param := range f.Params {
		g.lower(b, names[i], param.Type, i == 0 && f.HasSelf)
	}
	g.callThunk(b, f, w)
	g.scope = class
	return out.View() + b.View()
}

func (g *generator) safeParameterNames(params []model.SafeParam, taken ...string) []string {
	wanted := make([]string, len(params))
	for i, param := range params {
		wanted[i] = param.Name
	}
	_, names := claimAll(func(name string) bool {
		isPlumbing := (strings.HasPrefix(name, "_fn_") || strings.HasPrefix(name, "_wire_")) && !strings.HasSuffix(name, "_")
		return isPlumbing || isReserved(name) || isMangled(name) || slices.Contains(taken, name)
	}, wanted)
	return names
}

// lower turns one parameter into the thunk's arguments. The commonest are inline.
func (g *generator) lower(b *body, name string, t *model.SafeType, isSelf bool) {
	switch {
	case t.Kind == model.SafeScalar && t.Scalar != model.Char:
		g.writeRangeCheck(&b.Text, b.margin, name, t.Wire)
		b.arguments = append(b.arguments, name)
	case t.Kind == model.SafeString:
		data := g.scope.Claim(name + "_utf8")
		b.line(data + " = _utf8(" + name + ", " + quote(name) + ")")
		b.arguments = append(b.arguments, data, g.builtin("len")+"("+data+")")
	case t.Kind == model.SafeObject && isSelf:
		b.arguments = append(b.arguments, name+"._handle_")
	case t.Kind == model.SafeObject:
		b.arguments = append(b.arguments, g.wire(t)+".handle("+name+", "+quote(name)+")")
	default:
		if b.keep == "" {
			b.keep = g.scope.Claim("keep")
			b.line(b.keep + ": " + g.builtin("list") + "[" + g.builtin("object") + "] = []")
		}
		b.arguments = append(b.arguments, "*"+g.wire(t)+".arguments("+name+", "+quote(name)+", "+b.keep+")")
	}
	switch writeBack := "_write_back(" + b.keep + ")"; {
	case t.Access != model.Mutable:
	case t.Kind == model.SafeObject && len(t.Class.Variants) != 0:
		b.after = append(b.after, name+"._follow_variant_()")
	case t.Kind == model.SafeList && !slices.Contains(b.after, writeBack):
		b.after = append(b.after, writeBack)
	}
}

func (g *generator) callThunk(b *body, f *model.SafeFunction, w wrapping) {
	out, failure := g.scope.Claim("out"), g.scope.Claim("failure")
	isConstructor := w.name == "__init__"
	isInline := f.Result != nil && f.Result.Kind == model.SafeScalar && f.Result.Scalar != model.Char
	switch {
	case isConstructor:
		b.line(out + " = ctypes.c_void_p()")
		b.arguments = append(b.arguments, "ctypes.byref("+out+")")
	case isInline:
		// With a typed pointer, ctypes takes the address faster than byref does.
		b.line(out + " = " + g.ctype(f.Result.Wire) + "()")
		b.arguments = append(b.arguments, out)
		g.safe.typedOut[f.Thunk] = len(f.Thunk.Signature.Params) - 1
		if f.Error != nil && f.Error.Value != nil {
			g.safe.typedOut[f.Thunk]--
		}
	case f.Result != nil:
		b.line(out + " = " + g.wire(f.Result) + ".buffer()")
		b.arguments = append(b.arguments, out)
	}
	raise := []string{failure}
	if f.Error != nil {
		raise = append(raise, inClass(g.safe.errors[f.Error]))
		if f.Error.Value != nil {
			value := g.scope.Claim("error")
			b.line(value + " = " + g.wire(f.Error.Value) + ".buffer()")
			b.arguments, raise = append(b.arguments, value), append(raise, g.wire(f.Error.Value), value)
		}
	}
	writeList(&b.Text, b.margin, failure+" = "+g.stub(f.Thunk)+"(", b.arguments, ")")
	for _, statement := range b.after {
		b.line(statement)
	}
	b.line("if " + failure + ":")
	b.line(indent + "raise _failure(" + strings.Join(raise, ", ") + ")")

	switch {
	case isConstructor:
		b.line("self._own_(" + out + ".value)")
		if len(f.Result.Class.Variants) != 0 && !w.knowsVariant {
			b.line("self._follow_variant_()")
		}
	case f.Chains:
		b.line("return self")
	case isInline:
		b.line("return " + out + ".value")
	case f.Result != nil:
		// The annotation of a local costs nothing when it runs.
		result := g.scope.Claim("result")
		b.line(result + ": " + g.safeHint(f.Result, returned) + " = " + g.wire(f.Result) + ".take(" + out + ")")
		if w.stops {
			b.line("if " + result + " is None:")
			b.line(indent + "raise " + g.builtin("StopIteration"))
		}
		b.line("return " + result)
	}
}
