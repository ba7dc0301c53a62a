package csharp

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/model"
)

func (g *generator) function(f *model.Function, name string) {
	g.item("member " + name)
	p, refusal := g.planCall(f.Signature)
	if p == nil {
		g.withhold(&f.Item, refusal, "pass it through a pointer")
		return
	}
	b := g.newBridge(f.Signature, p, name, true)
	g.functionNotes(f)
	if p.isDirect() {
		g.dllImport(g.library, f.Symbol, f.Signature.Convention)
		b.declareRaw("public static extern ", name)
	} else {
		raw := g.members.Claim(name + "Raw")
		g.line("public static ", b.result, " ", name, "(", b.parameters(), ")")
		g.open()
		b.callRaw(raw)
		g.close()
		g.line()
		g.dllImport(g.library, f.Symbol, f.Signature.Convention)
		b.declareRaw("private static extern ", raw)
	}
	g.referenceOverload(f, name, b)
}

func (g *generator) functionNotes(f *model.Function) {
	if f.Signature.NoReturn {
		g.notes(&f.Notes, "It never returns.")
	} else {
		g.notes(&f.Notes)
	}
}

func (g *generator) dllImport(library, symbol string, convention model.CallingConvention) {
	g.line("[", g.system("DllImport"), "(", library, ", EntryPoint = ", quote(symbol),
		", CallingConvention = ", g.callingConvention(convention), ", ExactSpelling = true)]")
}

func (g *generator) callingConvention(convention model.CallingConvention) string {
	if convention == model.Stdcall {
		return g.system("CallingConvention") + ".StdCall"
	}
	return g.system("CallingConvention") + ".Cdecl"
}

// referenceOverload writes a form of f that takes Rust's references by ref, for
// callers without unsafe code. The variables are pinned only during the call, so
// a function that might return a pointer into one gets no such form.
func (g *generator) referenceOverload(f *model.Function, name string, b *bridge) {
	byRef := func(p model.Param) bool { return g.fitsRef(p.Type) }
	if !slices.ContainsFunc(f.Signature.Params, byRef) || g.footprintOf(f.Signature.Result).points {
		return
	}
	parameters, arguments := make([]string, len(b.names)), slices.Clone(b.names)
	var pins []string
	for i, param := range f.Signature.Params {
		parameters[i] = b.types[i] + " " + b.names[i]
		if byRef(param) {
			parameters[i] = "ref " + strings.TrimSuffix(b.types[i], "*") + " " + b.names[i]
			arguments[i] = b.locals.Claim(strings.TrimPrefix(b.names[i], "@") + "Pointer")
			pins = append(pins, "fixed ("+b.types[i]+" "+arguments[i]+" = &"+b.names[i]+")")
		}
	}
	g.line()
	g.functionNotes(f)
	g.line("public static ", b.result, " ", name, "(", strings.Join(parameters, ", "), ")")
	g.open()
	for _, pin := range pins {
		g.line(pin)
	}
	statement := "    return "
	if b.result == "void" {
		statement = "    "
	}
	g.line(statement, name, "(", strings.Join(arguments, ", "), ");")
	g.close()
}

// fitsRef reports whether t is a reference to something that a C# variable can be.
func (g *generator) fitsRef(t *model.Type) bool {
	t = g.resolve(t)
	return t.Kind == model.Pointer && t.Reference && t.NonNull && hasValue(t.Elem) &&
		g.footprintOf(t.Elem).align == t.Elem.Layout().Align
}
