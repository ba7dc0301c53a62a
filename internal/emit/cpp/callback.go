package cpp

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// methodNames returns the names of a trait's methods in its abstract class.
func (w *safeWriter) methodNames(trait *model.SafeInterface) []string {
	names := make([]string, len(trait.Methods))
	for i, method := range trait.Methods {
		names[i] = method.Name
	}
	scope := emit.NewNamespace(w.ReservedMethod, len(names)+1)
	scope.Claim(w.names[trait])
	scope.ClaimAll(names)
	return names
}

// defineTrait writes an abstract class. A method that Rust provides is private:
// it can be overridden, but Rust's own body runs only when Rust is the caller.
func (w *safeWriter) defineTrait(trait *model.SafeInterface) {
	name, names := w.names[trait], w.methodNames(trait)
	scope := &plan{typeLike: names}
	w.Begin(cfamily.Classes, name)
	w.Doc("", &trait.Notes)
	w.Put("class ", name, " {\n public:\n  virtual ~", name, "() = default;\n\n")
	for _, provided := range []bool{false, true} {
		introduced := !provided
		for i, method := range trait.Methods {
			if method.Provided != provided {
				continue
			}
			if !introduced {
				w.Put("\n private:\n  friend struct ", w.detail("callbacks"), ";\n\n  // Rust's default runs for each of these that is not overridden.\n")
				introduced = true
			}
			w.Shield(names[i])
			s := w.enter(scope, method.Params, w.receivedType)
			w.Doc("  ", &method.Notes)
			w.Put("  virtual ", w.withError(w.replyType(method), method.Error), " ", names[i], s.list)
			if !provided {
				w.Put(" = 0")
			}
			w.Put(";\n")
		}
	}
	w.Put("};\n")
	for i, method := range trait.Methods {
		if method.Provided {
			w.defineProvided(name+"::"+names[i], scope, method)
		}
	}
}

func (w *safeWriter) defineProvided(name string, scope *plan, method *model.SafeMethod) {
	w.enter(scope, nil, nil)
	types := make([]string, len(method.Params))
	for i, p := range method.Params {
		types[i] = w.receivedType(p.Type)
	}
	w.Begin(cfamily.Wrappers, name)
	w.Put("inline ", w.withError(w.replyType(method), method.Error), " ", name, "(", strings.Join(types, ", "), ") {\n  rustffi::wants_default = true;\n")
	switch {
	case method.Result != nil && isOwnWire(method.Result):
		w.Put("  return ", w.ownedType(method.Result), "{};\n")
	case method.Result != nil:
		w.Put("  ", w.spell(method.Result.Wire, "nothing"), "{};\n  return ", w.lift(method.Result, "nothing"), ";\n")
	case method.Error != nil:
		w.Put("  return {};\n")
	}
	w.Put("}\n")
}

func trampolineName(t *model.SafeType, method int) string {
	return t.Name + "_" + strconv.Itoa(method) + "_" + t.Interface.Methods[method].Name
}

// putTrampolineHead puts the signature of the function that Rust calls for a method.
func (w *safeWriter) putTrampolineHead(name string, method *model.SafeMethod) {
	w.Put("void ", name, "(void *context, void *call")
	for i, p := range w.Unaliased(method.Field.Type).Signature.Params[2:] {
		w.Put(", ", w.spell(p.Type, "p"+strconv.Itoa(i)))
	}
	w.Put(") noexcept")
}

// declareTrampolines writes the struct that is the friend of every trait.
func (w *safeWriter) declareTrampolines() {
	if len(w.callbacks) == 0 {
		return
	}
	w.Begin(cfamily.Conversions, "callbacks")
	w.Put("struct callbacks {\n")
	for _, t := range w.callbacks {
		for i, method := range t.Interface.Methods {
			w.Put("  static ")
			w.putTrampolineHead(trampolineName(t, i), method)
			w.Put(";\n")
		}
	}
	w.Put("};\n")
}

// contextType returns what the context of a callback of type t points to.
func (w *safeWriter) contextType(t *model.SafeType) string {
	if !t.Interface.Closure && !t.Kept {
		return w.qualify(w.names[t.Interface])
	}
	return w.callbackType(t)
}

func (w *safeWriter) defineCallbackLowering(t *model.SafeType) {
	w.Put("inline ", w.spell(t.Wire, "lower_"+t.Name), "(const ", w.callbackType(t), " &value) {\n  using Context = ", w.contextType(t), ";\n")
	context := "const_cast<Context *>(&value)"
	switch {
	case !t.Interface.Closure && t.Kept:
		w.Put(`  if (!value) rustffi::raise_error<rustffi::misuse>("the `, w.names[t.Interface], " is null\");\n")
	case !t.Interface.Closure:
		context = "static_cast<Context *>(&value.get())"
	}
	w.Put("  return {\n      ", context, ",\n")
	if t.Kept {
		w.Put("      [](void *context) -> void * { return new Context(*static_cast<Context *>(context)); },\n")
		w.Put("      [](void *context) { delete static_cast<Context *>(context); },\n")
	} else {
		w.Put("      nullptr,\n      nullptr,\n")
	}
	for i := range t.Interface.Methods {
		w.Put("      callbacks::", trampolineName(t, i), ",\n")
	}
	w.Put("  };\n}\n")
}

func (w *safeWriter) defineTrampolines(t *model.SafeType) {
	for i, method := range t.Interface.Methods {
		if i > 0 {
			w.Put("\n")
		}
		w.Put("inline ")
		w.putTrampolineHead("callbacks::"+trampolineName(t, i), method)
		w.Put(" {\n  shelter(call, [&] {\n    auto &target = *static_cast<", w.contextType(t), " *>(context);\n")
		callee := "target"
		switch {
		case t.Interface.Closure:
		case t.Kept:
			callee += "->" + w.methodNames(t.Interface)[i]
		default:
			callee += "." + w.methodNames(t.Interface)[i]
		}
		invocation := callee + "(" + strings.Join(w.receive(method.Params), ", ") + ");\n"
		if method.Result != nil || method.Error != nil {
			invocation = "const auto result = " + invocation
		}
		w.Put("    ", invocation)
		if method.Provided {
			w.Put("    if (std::exchange(rustffi::wants_default, false)) return;\n")
		}
		w.putReply(method)
		w.Put("  });\n}\n")
	}
}

// receive returns the arguments of a callback, made from the trampoline's parameters.
func (w *safeWriter) receive(params []model.SafeParam) []string {
	arguments := make([]string, len(params))
	next := 0
	take := func() string {
		next++
		return "p" + strconv.Itoa(next-1)
	}
	for i, p := range params {
		var wire string
		switch p.Type.Passing() {
		case model.PassWire:
			wire = take()
		case model.PassSpan:
			wire = "{" + take() + ", " + take() + "}"
		case model.PassPointer:
			wire = "*" + take()
		}
		switch t, local := p.Type, "a"+strconv.Itoa(i); {
		case isOwnWire(t):
			arguments[i] = wire
		case t.Kind == model.SafeString || isContiguous(t):
			arguments[i] = w.receivedType(t) + wire
		default:
			w.Put("    auto ", local, " = ", w.lift(t, wire), ";\n")
			if arguments[i] = local; !isReferredTo(t) {
				arguments[i] = "std::move(" + local + ")"
			}
		}
	}
	return arguments
}

func (w *safeWriter) putReply(method *model.SafeMethod) {
	reply := func(indent string) *call {
		return &call{safeWriter: w, indent: indent, locals: emit.NewNamespace(w.ReservedMember, 2), arguments: []string{"call"}}
	}
	value := "result"
	if method.Error != nil {
		value = "result.value()"
		w.Put("    if (!result) {\n")
		c := reply("      ")
		if method.Error.Value != nil {
			c.pass(method.Error.Value, "result.error()", "error")
		} else {
			w.Put("      const std::string &text = result.error().to_string();\n")
			c.arguments = append(c.arguments, "text.data()", "text.size()")
		}
		w.Put("      return check(", c.of(method.ReplyError), ");\n    }\n")
	}
	c := reply("    ")
	if method.Result != nil {
		c.pass(method.Result, value, "result")
	}
	w.Put("    check(", c.of(method.Reply), ");\n")
}
