package cpp

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// lower returns an expression for the C form of value. It may use scratch.
func (w *safeWriter) lower(t *model.SafeType, value, scratch string) string {
	switch {
	case isOwnWire(t):
		return value
	case t.Kind == model.SafeObject:
		return "rustffi::access::handle(" + value + ")"
	case t.Kind == model.SafeString || isContiguous(t):
		return "{" + value + ".data(), " + value + ".size()}"
	}
	if !w.lowered[t] {
		w.lowered[t] = true
		if t.Kind == model.SafeCallback {
			w.callbacks = append(w.callbacks, t)
		}
		for _, part := range partsOf(t) {
			w.lower(part, "", "")
		}
	}
	if needsScratch(t) {
		value += ", " + scratch
	}
	return w.detail("lower_"+t.Name) + "(" + value + ")"
}

// lift returns an expression that copies the value in wire, and adopts its handles.
func (w *safeWriter) lift(t *model.SafeType, wire string) string {
	switch {
	case isOwnWire(t):
		return wire
	case t.Kind == model.SafeObject:
		return "rustffi::access::adopt<" + w.ownedType(t) + ">(" + wire + ")"
	}
	if !w.lifted[t] {
		w.lifted[t] = true
		for _, part := range partsOf(t) {
			w.lift(part, "")
		}
	}
	return w.detail("lift_"+t.Name) + "(" + wire + ")"
}

func isOwnWire(t *model.SafeType) bool {
	return t.Kind == model.SafeScalar || t.Kind == model.SafeEnum || t.Kind == model.SafePlain
}

func partsOf(t *model.SafeType) []*model.SafeType {
	if t.Elem != nil {
		return []*model.SafeType{t.Elem}
	}
	return t.Elems
}

func needsScratch(t *model.SafeType) bool {
	if t.Kind == model.SafeList {
		return !isContiguous(t)
	}
	for _, part := range partsOf(t) {
		if needsScratch(part) {
			return true
		}
	}
	return false
}

// call collects the statements and arguments of a call to a thunk.
type call struct {
	*safeWriter
	indent    string
	locals    *emit.Namespace
	scratch   string
	arguments []string
}

// pass adds value, which is a variable or a member of one.
func (c *call) pass(t *model.SafeType, value, name string) {
	switch {
	case t.Passing() == model.PassWire:
		c.arguments = append(c.arguments, c.lower(t, value, ""))
	case t.Kind == model.SafePlain && value == "*this":
		c.arguments = append(c.arguments, "this")
	case t.Kind == model.SafePlain:
		c.arguments = append(c.arguments, "&"+value)
	case t.Kind == model.SafeString || isContiguous(t):
		c.arguments = append(c.arguments, value+".data()", value+".size()")
	default:
		if needsScratch(t) && c.scratch == "" {
			c.scratch = c.locals.Claim("scratch")
			c.Put(c.indent, "rustffi::scratch ", c.scratch, ";\n")
		}
		wire := c.locals.Claim(strings.TrimSuffix(name, "_") + "_wire")
		c.Put(c.indent, "const auto ", wire, " = ", c.lower(t, value, c.scratch), ";\n")
		if t.Passing() == model.PassSpan {
			c.arguments = append(c.arguments, wire+".data", wire+".len")
		} else {
			c.arguments = append(c.arguments, "&"+wire)
		}
	}
}

func (c *call) of(thunk *model.Function) string {
	return c.detail(c.thunks[thunk]) + "(" + strings.Join(c.arguments, ", ") + ")"
}

// defineConversions writes the conversions that the wrappers have asked for.
func (w *safeWriter) defineConversions() {
	w.InDetail, w.hiding = true, nil
	var trampolines []string
	for i := 0; i < len(w.callbacks); i++ { // a trampoline may ask for more
		trampolines = append(trampolines, w.Capture(func() { w.defineTrampolines(w.callbacks[i]) }))
	}
	w.Begin(cfamily.Conversions, "{")
	w.Put("namespace ", w.Detail, " {\n")
	w.declareTrampolines()
	for _, t := range w.Types {
		if w.lowered[t] {
			w.Begin(cfamily.Conversions, "lower_"+t.Name)
			w.defineLowering(t)
		}
		if w.lifted[t] {
			w.Begin(cfamily.Conversions, "lift_"+t.Name)
			w.defineLifting(t)
		}
	}
	for i, text := range trampolines {
		w.Begin(cfamily.Conversions, w.callbacks[i].Name)
		w.Put(text)
	}
	w.Begin(cfamily.Conversions, "}")
	w.Put("}  // namespace ", w.Detail, "\n")
	w.InDetail = false
}

// defineLowering writes a template, which serves both arguments and what a callback returns.
func (w *safeWriter) defineLowering(t *model.SafeType) {
	if t.Kind == model.SafeCallback {
		w.defineCallbackLowering(t)
		return
	}
	anyType := w.templateParameter("T")
	w.Put("template <class ", anyType, ">\n", w.spell(t.Wire, "lower_"+t.Name), "(const ", anyType, " &value")
	if needsScratch(t) {
		w.Put(", rustffi::scratch &scratch")
	}
	w.Put(") {\n")
	switch t.Kind {
	case model.SafeList:
		w.Put("  auto *data = scratch.make<", w.spell(t.Elem.Wire, ""), ">(value.size());\n  size_t length = 0;\n")
		w.Put("  for (const auto &item : value) data[length++] = ", w.lower(t.Elem, "item", "scratch"), ";\n  return {data, length};\n")
	case model.SafeOption:
		w.Put("  if (!value) return {};\n  const auto &item = *value;\n  return {true, ", w.lower(t.Elem, "item", "scratch"), "};\n")
	default:
		parts := make([]string, len(t.Elems))
		for i, part := range t.Elems {
			parts[i] = w.lower(part, "std::get<"+strconv.Itoa(i)+">(value)", "scratch")
		}
		w.Put("  return {", strings.Join(parts, ", "), "};\n")
	}
	w.Put("}\n")
}

func (w *safeWriter) defineLifting(t *model.SafeType) {
	owned := w.ownedType(t)
	w.Put("inline ", owned, " lift_", t.Name, "(const ", w.spell(t.Wire, "&wire"), ") {\n")
	switch {
	case t.Kind == model.SafeString:
		w.Put("  return std::string(std::string_view(wire.data, wire.len));\n")
	case t.Kind == model.SafeList && isOwnWire(t.Elem):
		w.Put("  return ", owned, "(wire.data, wire.data + wire.len);\n")
	case t.Kind == model.SafeList:
		w.Put("  ", owned, " items;\n  items.reserve(wire.len);\n")
		w.Put("  for (size_t i = 0; i < wire.len; ++i) items.push_back(", w.lift(t.Elem, "wire.data[i]"), ");\n  return items;\n")
	case t.Kind == model.SafeOption:
		w.Put("  if (!wire.present) return std::nullopt;\n  return ", w.lift(t.Elem, "wire.value"), ";\n")
	default:
		parts := make([]string, len(t.Elems))
		for i, part := range t.Elems {
			parts[i] = w.lift(part, "wire._"+strconv.Itoa(i))
		}
		w.Put("  return {", strings.Join(parts, ", "), "};\n")
	}
	w.Put("}\n")
}
