package python

import (
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// safeLayer is the state of writing the wrappers of ordinary Rust. The classes
// and functions come first, and the stubs and wires that they use at the end.
type safeLayer struct {
	values   map[*model.Decl]*model.SafeClass // the enums and plain structs, which the C layer declares
	members  map[*model.SafeFunction]string   // what each method is called in its class
	errors   map[*model.SafeError]string
	stubs    map[*model.Function]string
	wires    map[*model.SafeType]string
	traits   map[*model.SafeMethod]string
	typedOut map[*model.Function]int // the parameter of a thunk that is given a ctypes number
	pending  []*model.Function       // the keys of stubs, in order
}

// safeItems returns what ordinary Rust adds to the module's names.
func (g *generator) safeItems() []*model.Item {
	safe := g.api.Safe
	if safe == nil {
		return nil
	}
	g.safe = safeLayer{
		values: map[*model.Decl]*model.SafeClass{}, members: map[*model.SafeFunction]string{},
		errors: map[*model.SafeError]string{}, stubs: map[*model.Function]string{},
		wires: map[*model.SafeType]string{}, traits: map[*model.SafeMethod]string{},
		typedOut: map[*model.Function]int{},
	}
	var items []*model.Item
	for _, class := range safe.Classes {
		if class.Type.Kind == model.SafeObject {
			items = append(items, &class.Item)
		} else {
			g.safe.values[class.Type.Decl] = class
		}
	}
	for _, i := range safe.Interfaces {
		if !i.Closure {
			items = append(items, &i.Item)
		}
	}
	for _, f := range safe.Functions {
		items = append(items, &f.Item)
	}
	return items
}

// nameErrors gives each exception the name of its E. An object is its own
// exception, but an enum or a struct cannot be one, and gives way to it.
func (g *generator) nameErrors() {
	if g.api.Safe == nil {
		return
	}
	for _, e := range g.api.Safe.Errors {
		switch {
		case e.Value == nil:
			g.safe.errors[e] = g.module.Claim(e.Name)
		case e.Value.Kind == model.SafeObject:
			g.safe.errors[e] = g.className(e.Value.Class)
		default:
			item := &e.Value.Decl.Item
			g.safe.errors[e], g.items[item] = g.items[item], g.module.Claim(g.items[item]+"_Value")
		}
	}
}

func (g *generator) className(class *model.SafeClass) string {
	if class.Type.Kind == model.SafeObject {
		return g.items[&class.Item]
	}
	return g.items[&class.Type.Decl.Item]
}

// exposed writes the wrappers of ordinary Rust.
func (g *generator) exposed() {
	safe := g.api.Safe
	if safe == nil {
		return
	}
	for _, e := range safe.Errors {
		g.exception(e)
	}
	for _, i := range safe.Interfaces {
		if !i.Closure {
			g.trait(i)
		}
	}
	for _, class := range safe.Classes {
		if class.Type.Kind == model.SafeObject {
			g.objectClass(class)
		}
	}
	for _, f := range safe.Functions {
		g.add("function "+f.Name, g.wrapper(f, wrapping{name: g.items[&f.Item]}))
	}
	g.plumbing()
}

func (g *generator) exception(e *model.SafeError) {
	name := g.safe.errors[e]
	var out emit.Text
	switch {
	case e.Value == nil:
		out.Put("class ", name, "(RustError):\n"+indent+`"""An Err, of which only the message is kept."""`+"\n")
	case e.Value.Kind == model.SafeObject:
		return
	default:
		d := e.Value.Decl
		out.Put("class ", name, "(_ErrorValue):\n")
		if writeDocstring(&out, indent, documentation(&d.Notes)) {
			out.Put("\n")
		}
		out.Put(indent+"value: ", g.items[&d.Item], "\n")
		for _, member := range variantNames(d) {
			if !isReservedInObject(member) {
				out.Put(indent, member, " = ", inClass(g.items[&d.Item]), ".", member, "\n")
			}
		}
	}
	g.add("exception "+e.Name, out.View())
}

// trait writes the base class of a trait's implementations.
func (g *generator) trait(i *model.SafeInterface) {
	wanted, base := make([]string, len(i.Methods)), ""
	for n, method := range i.Methods {
		if wanted[n] = method.Name; !method.Provided {
			base = "(_abc.ABC)"
		}
	}
	scope, names := claimAll(func(name string) bool { return isReserved(name) || isMangled(name) }, wanted)
	g.scope = scope
	var methods []string
	for n, method := range i.Methods {
		g.safe.traits[method] = names[n]
		var out emit.Text
		items := []string{"self"}
		for k, name := range g.safeParameterNames(method.Params, "self", "NotImplementedError") {
			items = append(items, name+": "+g.safeHint(method.Params[k].Type, received))
		}
		remarks := []string{g.raises(method.Error, "Raise ", " for an Err.")}
		if method.Provided {
			remarks = append(remarks, "Unless this is overridden, Rust runs its own default.")
		} else {
			out.Put(indent + "@_abc.abstractmethod\n")
		}
		writeList(&out, indent, "def "+names[n]+"(", items, ") -> "+g.safeHint(method.Result, given)+":")
		documented := writeDocstring(&out, indent+indent, documentation(&method.Notes, remarks...))
		if method.Provided || !documented {
			out.Put(indent+indent+"raise ", g.builtin("NotImplementedError"), "\n")
		}
		methods = append(methods, out.View())
	}
	g.scope = nil
	out := g.draft()
	out.Put("class ", g.items[&i.Item], base, ":\n")
	writeClassBody(out, documentation(&i.Notes), methods)
	g.addDraft("class "+i.Name, out)
}

// raises returns a sentence around the name of e's exception, or "" if e is nil.
func (g *generator) raises(e *model.SafeError, before, after string) string {
	if e == nil {
		return ""
	}
	return before + g.safe.errors[e] + after
}
