package shim

import (
	"cmp"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

func adapterName(iface *model.SafeInterface) string { return "Foreign_" + iface.Name }

// callerName is the function that calls one foreign method. It returns None if
// there was no reply.
func callerName(method *model.SafeMethod) string { return "call_" + method.Reply.Symbol }

func foreignType(iface *model.SafeInterface) string {
	return "rt::Foreign<" + strconv.Itoa(len(iface.Methods)) + ">"
}

func typedParams(method *model.SafeMethod) []string {
	params := make([]string, len(method.Params))
	for i, param := range method.Params {
		params[i] = "arg_" + param.Name + ": " + method.Shim.ParamTypes[i]
	}
	return params
}

func passParams(first string, method *model.SafeMethod) string {
	for _, param := range method.Params {
		first += ", arg_" + param.Name
	}
	return "(" + first + ")"
}

// reusedParams passes the arguments so that they can be passed again.
func reusedParams(method *model.SafeMethod) string {
	var passed strings.Builder
	for i, param := range method.Params {
		if strings.HasPrefix(method.Shim.ParamTypes[i], "&") {
			passed.WriteString(", arg_" + param.Name)
		} else {
			passed.WriteString(", Clone::clone(&arg_" + param.Name + ")")
		}
	}
	return passed.String()
}

// answer spells the call of a method that has no default.
func answer(iface *model.SafeInterface, method *model.SafeMethod, foreign string) string {
	call := callerName(method) + passParams(foreign, method)
	if method.Shim.ResultType == "()" {
		return call + ".unwrap_or(())"
	}
	return call + `.unwrap_or_else(|| rt::unanswered("` + iface.Name + "::" + method.Name + `"))`
}

func (w *writer) iface(iface *model.SafeInterface) {
	for index, method := range iface.Methods {
		w.caller(iface, index, method)
		w.reply(method, method.Reply, method.Shim.Result, "Ok")
		if method.ReplyError != nil {
			w.reply(method, method.ReplyError, method.Shim.Error, "Err")
		}
	}
	if iface.Closure {
		return
	}
	w.adapter(iface, adapterName(iface), nil)
	for _, method := range iface.Methods {
		if method.Provided {
			w.adapter(iface, defaultName(method), method)
		}
	}
}

func defaultName(method *model.SafeMethod) string { return "Default_" + method.Reply.Symbol }

// adapter implements the trait. Rust cannot call a default that is overridden, so
// each provided method has an adapter that overrides all but that one.
func (w *writer) adapter(iface *model.SafeInterface, name string, except *model.SafeMethod) {
	w.line("")
	w.line("#[repr(transparent)]")
	w.line("struct ", name, "(", foreignType(iface), ");")
	if iface.Shim.Debug {
		w.line("")
		w.line("impl std::fmt::Debug for ", name, " {")
		w.line("fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {")
		w.line(`f.write_str("foreign `, iface.Name, `")`)
		w.line("}")
		w.line("}")
	}
	w.line("")
	w.line("impl ", iface.Shim.Trait, " for ", name, " {")
	for _, method := range iface.Methods {
		if method == except {
			continue
		}
		shim := method.Shim
		w.line("fn ", shim.Ident, "(", strings.Join(append([]string{shim.Receiver}, typedParams(method)...), ", "), ") -> ", cmp.Or(shim.Lends, shim.ResultType), " {")
		if method.Provided {
			fallback := strings.TrimSuffix(shim.Receiver, "self") + defaultName(method)
			w.line("match ", callerName(method), "(&self.0", reusedParams(method), ") {")
			w.line("Some(result) => ", returned(shim, "result"), ",")
			w.line("None => ", iface.Shim.Trait, "::", shim.Ident, passParams("unsafe { std::mem::transmute::<_, "+fallback+">(self) }", method), ",")
			w.line("}")
		} else {
			w.line(returned(shim, answer(iface, method, "&self.0")))
		}
		w.line("}")
	}
	w.line("}")
}

func returned(method model.ShimMethod, reply string) string {
	switch method.Lends {
	case "":
		return reply
	case "&str":
		return "self.0.texts.keep(" + reply + ")"
	}
	return "rt::STATIC_TEXTS.keep(" + reply + ")"
}

func (w *writer) caller(iface *model.SafeInterface, index int, method *model.SafeMethod) {
	args := arguments(method.Params, method.Shim.Params)
	result := method.Shim.ResultType
	params := append([]string{"foreign: &" + foreignType(iface)}, typedParams(method)...)
	w.line("")
	w.line("fn ", callerName(method), "(", strings.Join(params, ", "), ") -> Option<", result, "> {")
	w.line("let method = foreign.methods[", strconv.Itoa(index), "]?;")
	w.line("let mut call = rt::Call::<", result, ">::new();")
	w.line("unsafe {")
	for _, a := range args {
		if a.Any(func(c *model.Conversion) bool { return c.Tied || c.Step == model.StepBorrow }) {
			w.line("let keep = std::sync::Arc::new(rt::Scope::default());")
			break
		}
	}
	declared := []string{"*mut c_void", "*mut c_void"}
	passed := []string{"foreign.context", "(&raw mut call).cast()"}
	var afterwards, writeBacks []string
	for _, a := range args {
		wire := "wire" + strings.TrimPrefix(a.name, "arg")
		switch a.Step {
		case model.StepPlace:
			w.line("let mut ", wire, " = MaybeUninit::new(std::ptr::read(", a.name, "));")
			writeBacks = append(writeBacks, "rt::write_back("+a.name+", &"+wire+");")
		case model.StepText, model.StepSlice:
			w.line("let ", wire, " = ", view(a.Conversion, a.name), ";")
		default:
			w.line("let ", wire, " = ", outward(a.Conversion, a.name), ";")
			if a.Type.Passing() != model.PassWire {
				afterwards = append(afterwards, wire+".free();")
			}
		}
		declared = append(declared, a.declare()...)
		switch {
		case a.Step == model.StepPlace:
			passed = append(passed, "&mut "+wire)
		case a.Type.Passing() == model.PassPointer:
			passed = append(passed, "&"+wire)
		case a.Type.Passing() == model.PassSpan:
			passed = append(passed, wire+".data", wire+".len")
		default:
			passed = append(passed, wire)
		}
	}
	w.line(`let method: unsafe extern "C" fn(`, strings.Join(declared, ", "), ") = std::mem::transmute(method);")
	w.line("method(", strings.Join(passed, ", "), ");")
	for _, statement := range append(afterwards, writeBacks...) {
		w.line(statement)
	}
	w.line("}")
	w.line("call.finish()")
	w.line("}")
}

// reply writes a function through which a callback answers. value may be nil.
func (w *writer) reply(method *model.SafeMethod, f *model.Function, value *model.Conversion, variant string) {
	params := []string{"call: *mut rt::Call<" + method.Shim.ResultType + ">"}
	var args []argument
	result := "()"
	if value != nil {
		args = []argument{{"arg_value", value}}
		params, result = append(params, args[0].declare()...), args[0].name
	}
	if method.Error != nil {
		result = variant + "(" + result + ")"
	}
	w.export(f, params, returnsFailure)
	w.line("rt::run(move || {")
	w.accept(args, false)
	w.line("(*call).reply = Some(", result, ");")
	w.line("Ok(())")
	w.line("})")
	w.line("}")
}
