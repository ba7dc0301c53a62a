package cpp

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// wrapper is a C++ function that calls one thunk.
type wrapper struct {
	*model.SafeFunction
	name    string
	owner   *plan // nil for a free function, which takes a receiver as its first parameter
	notes   *model.Notes
	private bool
}

func (f *wrapper) isMethod() bool { return f.owner != nil && f.HasSelf }

func (f *wrapper) consumesSelf() bool {
	return f.isMethod() && f.Params[0].Type.Kind == model.SafeObject && f.Params[0].Type.Access == model.Owned
}

func (f *wrapper) parameters() []model.SafeParam {
	if f.isMethod() {
		return f.Params[1:]
	}
	return f.Params
}

func (f *wrapper) qualifier() string {
	switch {
	case f.consumesSelf():
		return " &&"
	case f.isMethod() && f.Params[0].Type.Access != model.Mutable:
		return " const"
	}
	return ""
}

func (f *wrapper) documentation() *model.Notes {
	if f.notes != nil {
		return f.notes
	}
	return &f.Notes
}

// signature is a list of parameters, with the scope that they are in.
type signature struct {
	names  []string
	list   string
	locals *emit.Namespace
}

// enter names params and spells them with typeOf. From then on, until the next
// call, the names of params and of the members of owner hide those of types.
func (w *safeWriter) enter(owner *plan, params []model.SafeParam, typeOf func(*model.SafeType) string) signature {
	// A constructor could not delegate if a parameter had the name of its class.
	reserved := func(name string) bool {
		return name == handleMember || w.ReservedMember(name) || owner != nil && name == owner.name
	}
	s := signature{names: make([]string, len(params)), locals: emit.NewNamespace(reserved, len(params)+4)}
	for i, p := range params {
		s.names[i] = p.Name
	}
	s.locals.ClaimAll(s.names)
	w.hiding = map[string]bool{}
	if owner != nil {
		for _, name := range owner.typeLike {
			w.hiding[name] = true
		}
	}
	for _, name := range s.names {
		w.hiding[name] = true
		w.Shield(name)
	}
	declared := make([]string, len(params))
	for i, p := range params {
		declared[i] = named(typeOf(p.Type), s.names[i])
	}
	s.list = "(" + strings.Join(declared, ", ") + ")"
	return s
}

// forward returns the parameters as the arguments of a function with the same ones.
func (w *safeWriter) forward(s signature, params []model.SafeParam) string {
	arguments := make([]string, len(params))
	for i, p := range params {
		arguments[i] = s.names[i]
		if t := p.Type; !isOwnWire(t) && t.Kind != model.SafeString && !strings.HasSuffix(w.parameterType(t), "&") {
			arguments[i] = "std::move(" + s.names[i] + ")"
		}
	}
	return "(" + strings.Join(arguments, ", ") + ")"
}

func (w *safeWriter) resultType(f *wrapper) string {
	if f.Chains && f.Error == nil {
		return w.ownedType(f.Params[0].Type) + " &"
	}
	return w.withError(w.valueType(f.SafeFunction), f.Error)
}

func (w *safeWriter) introduce(f *wrapper, indent string) {
	notes := f.documentation()
	w.Doc(indent, notes)
	w.Put(indent)
	w.PutDeprecated(notes, "\n"+indent)
	if notes.MustUse != nil && f.Result != nil {
		w.Put("[[nodiscard]] ")
	}
}

// declareMethod writes the declaration of f within its class.
func (w *safeWriter) declareMethod(f *wrapper) {
	s := w.enter(f.owner, f.parameters(), w.parameterType)
	w.introduce(f, "  ")
	if !f.HasSelf {
		w.Put("static ")
	}
	w.Put(named(w.resultType(f), f.name), s.list, f.qualifier(), ";\n")
	if f.consumesSelf() && f.owner.Clone != nil {
		w.Put("  ")
		w.PutDeprecated(f.documentation(), " ")
		w.Put(named(w.resultType(f), f.name), s.list, " const &;\n")
	}
}

func (w *safeWriter) defineFunction(f *wrapper) {
	s := w.enter(f.owner, f.parameters(), w.parameterType)
	name := f.name
	if f.owner != nil {
		name = f.owner.name + "::" + name
	}
	w.Begin(cfamily.Wrappers, name)
	if f.owner == nil {
		w.introduce(f, "")
	}
	w.Put("inline ", named(w.resultType(f), name), s.list, f.qualifier(), " {\n")
	w.putBody(f, s)
	w.Put("}\n")
	if f.consumesSelf() && f.owner.Clone != nil {
		w.Put("\ninline ", named(w.resultType(f), name), s.list, " const & {\n")
		w.Put("  return ", w.qualify(f.owner.name), "(*this).", f.name, w.forward(s, f.parameters()), ";\n}\n")
	}
}

func (w *safeWriter) putBody(f *wrapper, s signature) {
	c := &call{safeWriter: w, indent: "  ", locals: s.locals}
	receiver := "*this"
	switch {
	case f.isMethod() && f.Params[0].Type.Kind == model.SafeObject:
		c.arguments = append(c.arguments, handleMember)
	case f.isMethod():
		c.pass(f.Params[0].Type, receiver, "self")
	case f.HasSelf:
		receiver = s.names[0]
	}
	for i, p := range f.parameters() {
		c.pass(p.Type, s.names[i], s.names[i])
	}
	var out, errorOut string
	if f.Result != nil {
		out = c.output(f.Result, "out")
	}
	if f.Error != nil && f.Error.Value != nil {
		errorOut = c.output(f.Error.Value, "error")
	}
	thunk := f.Thunk
	if f.Fast != nil {
		thunk = f.Fast
	}
	if f.Error == nil {
		w.Put("  ", w.detail("check"), "(", c.of(thunk), ");\n")
	} else {
		failure, text := s.locals.Claim("failure"), s.locals.Claim("text")
		w.Put("  if (auto *", failure, " = ", c.of(thunk), ") {\n    auto ", text, " = ", w.detail("error_text"), "(", failure, ");\n")
		var value string
		if f.Error.Value != nil {
			value = w.lift(f.Error.Value, errorOut)
		} else {
			copied := s.locals.Claim("error")
			w.Put("    ", w.errorType(f.Error), " ", copied, "(", text, ");\n")
			value = "std::move(" + copied + ")"
		}
		w.Put("    return rustffi::unexpected(", value, ", std::move(", text, "));\n  }\n")
	}
	switch {
	case f.Result == nil && f.Error != nil:
		w.Put("  return {};\n")
	case f.Chains:
		w.Put("  return ", receiver, ";\n")
	case f.Result == nil:
	case returnsView(f.SafeFunction):
		w.Put("  return ", w.valueType(f.SafeFunction), "(", out, ".data, ", out, ".len);\n")
	default:
		if f.Result.Free != nil {
			w.Put("  const auto ", s.locals.Claim("owner"), " = rustffi::free_later(&", out, ", ", w.detail(w.thunks[f.Result.Free]), ");\n")
		}
		w.Put("  return ", w.lift(f.Result, out), ";\n")
	}
}

// output adds a variable that the thunk writes to, and returns its name.
func (c *call) output(t *model.SafeType, name string) string {
	name = c.locals.Claim(name)
	if isOwnWire(t) {
		c.Put(c.indent, c.ownedType(t), " ", name, ";\n")
	} else {
		c.Put(c.indent, c.spell(t.Wire, name), ";\n")
	}
	c.arguments = append(c.arguments, "&"+name)
	return name
}
