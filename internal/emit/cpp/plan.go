package cpp

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

const handleMember = "handle_"

// plan is a class with a name for each of its functions.
type plan struct {
	*model.SafeClass
	name string
	// inside says that the functions are members. An enum cannot have any, nor
	// can a struct that the header of another crate may define.
	inside   bool
	scope    *emit.Namespace
	typeLike []string // the members that hide a type, if one has their name
	wrappers []*wrapper
	of       map[*model.SafeFunction]*wrapper

	tagType  string
	variants []variantPlan
}

type variantPlan struct {
	*model.SafeVariant
	enumerator, is, as, body string
	fields                   []string
}

// planClass gives Rust's own names first, so that only what the backend adds gains an underscore.
func (w *safeWriter) planClass(class *model.SafeClass) *plan {
	p := &plan{SafeClass: class, name: w.names[class], inside: true, of: map[*model.SafeFunction]*wrapper{}}
	p.scope = emit.NewNamespace(func(name string) bool { return name == handleMember || w.ReservedMethod(name) }, len(class.Methods))
	if class.Type.Kind != model.SafeObject {
		t := w.TypeOf(class.Type.Decl)
		p.name, p.inside = t.Name, class.Type.Kind == model.SafePlain && t.Home == w.Namespace && t.Foreign[model.Cpp] == "" && !t.TagOnly
		for _, m := range w.Members(t) {
			w.claimMember(p, m.Name)
		}
	}
	p.scope.Claim(p.name)
	if class.Next != nil {
		w.add(p, class.Next, "next") // rustffi::iterator calls it by that name
	}
	for _, method := range class.Methods {
		w.add(p, method, method.Name)
	}
	for _, field := range class.Fields {
		w.add(p, field.Get, field.Name).notes = &field.Notes
	}
	for _, variant := range class.Variants {
		if variant.New != nil {
			w.add(p, variant.New, variant.Name).notes = &variant.Notes
		}
	}
	for _, field := range class.Fields {
		if field.Set != nil {
			w.add(p, field.Set, "set_"+strings.TrimPrefix(field.Name, "_")).notes = &model.Notes{Deprecated: field.Deprecated}
		}
	}
	w.planProtocols(p)
	if class.Tag != nil {
		w.planVariants(p)
	}
	return p
}

func (w *safeWriter) planProtocols(p *plan) {
	for _, protocol := range []struct {
		*model.SafeFunction
		name    string
		private bool
	}{
		{p.New, "new", p.New != nil && p.New.Error == nil && p.hasConstructor()},
		{p.Default, "default", p.Type.Kind == model.SafeObject && !p.constructsWithoutArguments()},
		{p.FromStr, "from_str", false},
		{p.Display, "to_string", false},
		{p.Debug, "debug_string", false},
		{p.Hash, "hash", false},
		{p.Clone, "clone", false},
		{p.Equal, "equals", false},
		{p.Compare, "compare", false},
		{p.Iterate, "iterate", true},
		{p.Tag, "variant_index", true},
	} {
		// An enum has the language's own equality and hash.
		builtIn := p.Type.Kind == model.SafeEnum && (protocol.SafeFunction == p.Equal || protocol.SafeFunction == p.Hash)
		if protocol.SafeFunction != nil && !builtIn {
			f := w.add(p, protocol.SafeFunction, protocol.name)
			if f.private = protocol.private; protocol.SafeFunction != p.New || f.private {
				f.notes = &model.Notes{}
			}
		}
	}
}

// hasConstructor reports whether New can be one: none takes only its own class.
func (p *plan) hasConstructor() bool {
	return p.New != nil && (len(p.New.Params) != 1 || p.New.Params[0].Type.Class != p.SafeClass)
}

func (p *plan) constructsWithoutArguments() bool { return p.New != nil && len(p.New.Params) == 0 }

func (w *safeWriter) planVariants(p *plan) {
	p.tagType = w.claimType(p, p.name+"_Tag")
	enumerators := emit.NewNamespace(w.ReservedMember, len(p.Variants))
	for _, variant := range p.Variants {
		v := variantPlan{SafeVariant: variant, enumerator: enumerators.Claim(variant.Name), is: w.claimMember(p, "is_"+variant.Name)}
		w.Shield(v.enumerator)
		if len(variant.Fields) > 0 {
			v.as, v.body = w.claimMember(p, "as_"+variant.Name), w.claimType(p, p.name+"_"+variant.Name+"_Body")
		}
		for _, field := range variant.Fields {
			v.fields = append(v.fields, field.Name)
			w.Shield(field.Name)
			getter := w.add(p, field.Get, variant.Name+"_"+strings.TrimPrefix(field.Name, "_"))
			getter.private, getter.notes = true, &model.Notes{}
		}
		emit.NewNamespace(w.ReservedMember, len(v.fields)).ClaimAll(v.fields)
		p.variants = append(p.variants, v)
	}
}

// claimType names a type of the class's, which a member that it already has may hide.
func (w *safeWriter) claimType(p *plan, name string) string {
	name = w.ClaimInNamespace(name)
	if p.scope.Has(name) {
		p.typeLike = append(p.typeLike, name)
	}
	return name
}

func (w *safeWriter) claimMember(p *plan, name string) string {
	name = p.scope.Claim(name)
	w.Shield(name)
	if w.IsTaken(name) {
		p.typeLike = append(p.typeLike, name)
	}
	return name
}

func (w *safeWriter) add(p *plan, function *model.SafeFunction, name string) *wrapper {
	f := &wrapper{SafeFunction: function}
	switch {
	case p.inside:
		f.name, f.owner = w.claimMember(p, name), p
	case function.HasSelf && (w.overloads[name] || !w.IsTaken(name)) && !p.scope.Has(name):
		if !w.overloads[name] {
			w.ClaimInNamespace(name)
		}
		f.name, w.overloads[name] = p.scope.Claim(name), true
	default:
		f.name = w.ClaimInNamespace(p.Type.Decl.Name + "_" + name)
	}
	p.wrappers, p.of[function] = append(p.wrappers, f), f
	return f
}

// invoke returns a call of one of the class's functions that take a receiver.
func (p *plan) invoke(function *model.SafeFunction, receiver, argument string) string {
	f := p.of[function]
	if f.owner != nil {
		return receiver + "." + f.name + "(" + argument + ")"
	}
	if argument != "" {
		receiver += ", " + argument
	}
	return f.name + "(" + receiver + ")"
}
