package python

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// function writes a typed wrapper that checks ranges, over a stub that binds
// itself at the first call. So importing costs no look-up in the library.
func (g *generator) function(f *model.Function) {
	signature, name := f.Signature, g.items[&f.Item]
	g.prepareSignature(signature)
	params, result := g.signatureTypes(signature)
	route, refusal := g.route(signature, false)
	stub := g.privateName("_fn_", name)
	argumentTypes := make([]string, len(params))
	for i, param := range params {
		if route == "" {
			argumentTypes[i] = g.argumentType(param)
		} else {
			argumentTypes[i] = g.kind(param)
		}
	}
	// The body uses classes and private names of the module, which no parameter may hide.
	scope, names := parameterNames(signature.Params, func(name string) bool {
		return isReserved(name) || g.classes[name] || name[0] == '_' && g.module.Has(name)
	})

	items := make([]string, len(params))
	for i, param := range params {
		items[i] = names[i] + ": " + g.inHint(param, 0)
	}
	resultHint := g.resultHint(signature, result)
	out := g.draft()
	if refusal != "" {
		g.diags.Add(diag.Warningf(f.Pos, "`%s` is withheld from Python: %s", f.Name, refusal).
			WithHelp("pass that type behind a pointer"))
		out.Put("# Withheld: ", oneLine(refusal), ".\n")
	} else {
		g.writeStub(out, f, stub, resultHint, append([]string{g.resultKind(result)}, argumentTypes...), route)
	}
	writeDeprecation(out, "", name, &f.Notes)
	writeList(out, "", "def "+name+"(", items, ") -> "+resultHint+":")
	writeDocstring(out, indent, documentation(&f.Notes))

	g.scope = scope
	if refusal != "" {
		out.Put(indent+"raise ", g.builtin("NotImplementedError"), "(", quote(name+" is withheld from Python: "+refusal), ")\n")
	} else {
		for i, param := range params {
			// A route converts the rest itself.
			if route == "" {
				g.writeCheck(out, names[i], param)
			} else {
				g.writeRangeCheck(out, indent, names[i], param)
			}
		}
		g.writeCall(out, stub, names, resultHint)
	}
	g.scope = nil
	g.addDraft("function "+f.Name, out)
}

func (g *generator) writeStub(out *emit.Text, f *model.Function, stub, resultHint string, types []string, route string) {
	arguments := append([]string{quote(f.Symbol)}, types...)
	class := "_Function("
	if route != "" {
		class, arguments = "_RoutedFunction(", append(arguments, "route="+route)
	}
	if stub[len("_fn_"):] != f.Symbol {
		arguments = append(arguments, "name="+quote(stub))
	}
	if f.Signature.Convention == model.Stdcall {
		arguments = append(arguments, "stdcall=True")
	}
	writeList(out, "", stub+": _Callable[..., "+resultHint+"] = "+class, arguments, ")")
	out.Put("\n\n")
}

func (g *generator) writeCall(out *emit.Text, stub string, names []string, resultHint string) {
	returns := resultHint != "None" && resultHint != "_NoReturn"
	switch {
	case !returns:
		writeList(out, indent, stub+"(", names, ")")
		if g.pointers.exist && resultHint == "None" {
			out.Put(reraise)
		}
	case g.pointers.exist:
		result := g.scope.Claim("result")
		writeList(out, indent, result+" = "+stub+"(", names, ")")
		out.Put(reraise+indent+"return ", result, "\n")
	default:
		writeList(out, indent, "return "+stub+"(", names, ")")
	}
}

// reraise follows every call where there are callbacks, since Rust may have kept one.
const reraise = indent + "if _raised:\n" + indent + indent + "_reraise()\n"

func (g *generator) prepareSignature(signature *model.Signature) {
	for _, param := range signature.Params {
		g.prepare(param.Type)
	}
	g.prepare(signature.Result)
}
