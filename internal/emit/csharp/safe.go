package csharp

import (
	"slices"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// safeLayer writes the wrappers of what --expose binds. model.Safe has the
// protocol that they follow.
type safeLayer struct {
	*generator
	model *model.Safe

	// The helper types.
	shim, scope, handle, owned, exception, panic string

	classes    map[*model.SafeClass]*class
	interfaces map[*model.SafeInterface]string
	overrides  map[*model.SafeMethod]string // the interface that has a provided method
	methods    map[*model.SafeMethod]string
	errors     map[*model.SafeError]string
	extends    map[*model.Decl]bool // the structs that get methods
	nested     map[string]bool      // names of variant classes, which hide other types

	shimMembers *emit.Namespace
	thunks      map[*model.Function]string
	conversions map[conversion]string
	unwritten   []func() // members of the shim class
}

// class is the names of a SafeClass.
type class struct {
	name     string // of the class, or of the static class that extends an enum
	tag      string // the enum of its variants
	extended bool   // its methods are in a static class
	scope    *emit.Namespace
	methods  []string
	fields   []string
	variants []string
}

func newSafeLayer(g *generator) *safeLayer {
	return &safeLayer{
		generator: g, model: g.api.Safe,
		classes:     map[*model.SafeClass]*class{},
		interfaces:  map[*model.SafeInterface]string{},
		overrides:   map[*model.SafeMethod]string{},
		methods:     map[*model.SafeMethod]string{},
		errors:      map[*model.SafeError]string{},
		extends:     map[*model.Decl]bool{},
		nested:      map[string]bool{},
		thunks:      map[*model.Function]string{},
		conversions: map[conversion]string{},
	}
}

func (s *safeLayer) nameTypes() {
	claim := func(name string) string {
		name = s.types.Claim(name)
		s.noteShadows([]string{name})
		return name
	}
	for _, c := range s.model.Classes {
		if s.classes[c] = new(class); c.Type.Kind == model.SafeObject {
			s.classes[c].name = claim(typeName(c.Name))
		}
	}
	for _, c := range s.model.Classes {
		switch names, info := s.classes[c], s.decls[c.Type.Decl]; {
		case len(c.Variants) > 0 && c.Type.Kind == model.SafeObject:
			names.tag = claim(typeName(c.Name) + "Tag")
		case c.Type.Kind == model.SafePlain && !info.mapped:
			names.name = info.name
			s.extends[c.Type.Decl] = len(c.Methods)+len(c.Protocols()) > 0
		case c.Type.Kind != model.SafeObject:
			names.name, names.extended = claim(word(info.name)+"Extensions"), true
		}
	}
	for _, i := range s.model.Interfaces {
		if !i.Closure {
			s.interfaces[i] = claim("I" + typeName(i.Name))
		} else if needsDelegate(i.Methods[0]) {
			s.interfaces[i] = claim(pascal(i.Name))
		}
		for _, m := range i.Methods {
			if m.Provided {
				s.overrides[m] = claim(s.interfaces[i] + "With" + pascal(m.Name))
			}
		}
	}
	for _, e := range s.model.Errors {
		s.errors[e] = claim(typeName(e.Name) + "Exception")
	}
	prefix := s.options.CSharpClass
	s.exception, s.panic = claim(prefix+"RustException"), claim(prefix+"PanicException")
	s.shim, s.scope, s.handle = claim(prefix+"Shim"), claim(prefix+"CallScope"), claim(prefix+"RustHandle")
	s.owned = claim(prefix + "RustOwned")
}

func (s *safeLayer) nameMembers() {
	for _, c := range s.model.Classes {
		s.nameClass(c, s.classes[c])
	}
	for _, i := range s.model.Interfaces {
		scope := emit.NewNamespace(isInherited, len(i.Methods))
		for _, m := range i.Methods {
			s.methods[m] = scope.Claim(pascal(m.Name))
		}
	}
	s.shimMembers = emit.NewNamespace(func(name string) bool {
		return isInherited(name) || s.types.Has(name) || systemNamespace(name) != "" || slices.Contains(shimRuntimeMembers, name)
	}, len(s.api.Functions))
	for _, f := range s.api.Functions {
		if s.model.Hides(&f.Item) {
			s.thunks[f] = s.shimMembers.Claim(pascal(f.Name))
		}
	}
}

func (s *safeLayer) nameClass(c *model.SafeClass, names *class) {
	var fields *emit.Namespace // those of a plain struct
	if s.extends[c.Type.Decl] {
		fields = s.decls[c.Type.Decl].scope
	}
	names.scope = emit.NewNamespace(func(name string) bool {
		return name == names.name || name == s.shim || isInherited(name) || fields != nil && fields.Has(name) ||
			name == "Main" || name == "Dispose" && c.Type.Kind == model.SafeObject ||
			name == "CompareTo" && c.Compare != nil || name == "GetEnumerator" && (c.Next != nil || c.Iterate != nil)
	}, len(c.Methods))
	var all []string
	for _, variant := range c.Variants {
		all = append(all, pascal(variant.Name))
	}
	for _, field := range c.Fields {
		all = append(all, pascal(field.Name))
	}
	for _, method := range c.Methods {
		all = append(all, pascal(method.Name))
	}
	names.scope.ClaimAll(all)
	s.noteShadows(all)
	names.variants, all = all[:len(c.Variants)], all[len(c.Variants):]
	names.fields, names.methods = all[:len(c.Fields)], all[len(c.Fields):]
	for i, variant := range c.Variants {
		s.nested[names.variants[i]] = true
		for _, field := range variant.Fields {
			s.noteShadows([]string{pascal(field.Name)})
		}
	}
}

// unhidden spells one of our types so that no variant class hides it.
func (s *safeLayer) unhidden(name string) string {
	if s.nested[name] && s.types.Has(name) {
		return "global::" + s.namespace + "." + name
	}
	return name
}

func (s *safeLayer) freeFunctions(names []string) {
	for i, f := range s.model.Functions {
		s.item("member " + names[i])
		s.method(f, "public static ", names[i], "")
	}
}

// declareAll writes the classes, and then the plumbing that they have called for.
func (s *safeLayer) declareAll() {
	for _, c := range s.model.Classes {
		s.class(c)
	}
	for _, i := range s.model.Interfaces {
		s.declareInterface(i)
	}
	s.exceptions()
	s.helperTypes() // those so far are the user's

	access := s.access
	s.access, s.plumbing = "internal ", true
	s.shimClass()
	s.runtimeTypes()
	for _, d := range s.api.Types {
		if s.model.Hides(&d.Item) {
			s.declare(d)
		}
	}
	s.access, s.plumbing = access, false
}

func (s *safeLayer) shimClass() {
	s.item("type " + s.shim)
	s.line("// The functions of the shim, and conversions to and from what they take.")
	s.line("internal static unsafe class ", s.shim)
	s.open()
	s.line("private const string Library = ", quote(s.libraryName()), ";")
	s.shimRuntime()
	for i := 0; i < len(s.unwritten); i++ {
		s.unwritten[i]()
	}
	for _, f := range s.api.Functions {
		if name := s.thunks[f]; name != "" {
			s.item("thunk " + name)
			s.dllImport("Library", f.Symbol, f.Signature.Convention)
			s.directBridge(f.Signature).declareRaw("internal static extern ", name)
		}
	}
	s.begin("end of shim")
	s.close()
}

// directBridge is for a signature of the shim's, which has only scalars and pointers.
func (s *safeLayer) directBridge(signature *model.Signature) *bridge {
	p := &plan{slots: make([]slot, len(signature.Params)), result: slot{param: -1}}
	for i := range p.slots {
		p.slots[i].param = i
	}
	return s.newBridge(signature, p, "", true)
}

// thunk spells a function of the shim.
func (s *safeLayer) thunk(f *model.Function) string { return s.inShim(s.thunks[f]) }

func (s *safeLayer) inShim(member string) string {
	if s.plumbing {
		return member
	}
	return s.shim + "." + member
}
