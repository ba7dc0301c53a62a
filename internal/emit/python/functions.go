package python

import (
	"strings"

	"rules_rust_ffi/internal/diag"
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
	scope, names := parameterNames(signature.Params, func(name string) bool { return name == stub || isReserved(name) })

	items := make([]string, len(params))
	for i, param := range params {
		items[i] = names[i] + ": " + g.inHint(param, 0)
	}
	resultHint := g.resultHint(signature, result)
	var out strings.Builder
	out.Grow(512)
	if refusal != "" {
		g.diags.Add(diag.Warningf(f.Pos, "`%s` is withheld from Python: %s", f.Name, refusal).
			WithHelp("pass that type behind a pointer"))
		out.WriteString("# Withheld: " + oneLine(refusal) + ".\n")
	} else {
		g.writeStub(&out, f, stub, resultHint, route)
	}
	writeDeprecation(&out, "", name, &f.Notes)
	writeList(&out, "", "def "+name+"(", items, ") -> "+resultHint+":")
	writeDocstring(&out, indent, documentation(&f.Notes))

	g.scope = scope
	if refusal != "" {
		out.WriteString(indent + "raise " + g.builtin("NotImplementedError") + "(" + quote(name+" is withheld from Python: "+refusal) + ")\n")
	} else {
		for i, param := range params {
			g.writeRangeCheck(&out, indent, names[i], param)
		}
		g.writeCall(&out, stub, names, resultHint)
	}
	g.scope = nil
	g.add("function "+f.Name, out.String())
}

func (g *generator) writeStub(out *strings.Builder, f *model.Function, stub, resultHint, route string) {
	params, result := g.signatureTypes(f.Signature)
	arguments := append(make([]string, 0, len(params)+4), quote(f.Symbol), g.resultKind(result))
	for _, param := range params {
		arguments = append(arguments, g.kind(param))
	}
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
	out.WriteString("\n\n")
}

func (g *generator) writeCall(out *strings.Builder, stub string, names []string, resultHint string) {
	returns := resultHint != "None" && resultHint != "_NoReturn"
	switch {
	case !returns:
		writeList(out, indent, stub+"(", names, ")")
		if g.pointers.exist && resultHint == "None" {
			out.WriteString(reraise)
		}
	case g.pointers.exist:
		result := g.scope.Claim("result")
		writeList(out, indent, result+" = "+stub+"(", names, ")")
		out.WriteString(reraise + indent + "return " + result + "\n")
	default:
		writeList(out, indent, "return "+stub+"(", names, ")")
	}
}

// reraise follows every call where there are callbacks, since Rust may have kept one.
const reraise = indent + "if _raised:\n" + indent + indent + "_reraise()\n"

// writeRangeCheck refuses an integer that ctypes would cut short. It is inline,
// since a call would cost more than the check.
func (g *generator) writeRangeCheck(out *strings.Builder, margin, name string, t *model.Type) {
	integer := t.Unaliased()
	if integer.Kind == model.Named && isEnum(integer.Decl) && !hasEnumClass(integer.Decl) {
		integer = integer.Decl.Underlying.Unaliased()
	}
	if integer.Kind != model.Primitive || !integer.Scalar.IsInteger() || integer.Leaf.Size > 8 {
		return
	}
	low, high := limits(integer)
	if t.Kind == model.Named {
		// The alias is a ctypes class, so its instances are welcome too.
		out.WriteString(margin + "if " + name + ".__class__ is not " + g.builtin("int") + " or not " + low + " <= " + name + " <= " + high + ":\n")
		out.WriteString(margin + indent + name + ` = _integer("` + name + `", ` + name + ", " + low + ", " + high + ")\n")
		return
	}
	for _, text := range [...]string{
		margin, "if not ", low, " <= ", name, " <= ", high, ":\n",
		margin, indent, `raise _overflow("`, name, `", `, name, ", ", g.scalarType(integer), ")\n",
	} {
		out.WriteString(text)
	}
}

// limits returns the literals of the least and greatest values of an integer.
func limits(integer *model.Type) (low, high string) {
	index := unsignedOfSize(integer.Leaf.Size) - model.U8
	if !integer.Signed {
		return "0", [...]string{"0xFF", "0xFFFF", "0xFFFF_FFFF", "0xFFFF_FFFF_FFFF_FFFF"}[index]
	}
	return [...]string{"-0x80", "-0x8000", "-0x8000_0000", "-0x8000_0000_0000_0000"}[index],
		[...]string{"0x7F", "0x7FFF", "0x7FFF_FFFF", "0x7FFF_FFFF_FFFF_FFFF"}[index]
}

func (g *generator) prepareSignature(signature *model.Signature) {
	for _, param := range signature.Params {
		g.prepare(param.Type)
	}
	g.prepare(signature.Result)
}
