package cfamily

import (
	"slices"
	"strings"
	"unicode"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// names is the one scope that C has for types, constants, functions and variables.
type names struct {
	types     []Type
	byDecl    map[*model.Decl]*Type
	callbacks map[*model.Signature]*Type // the aliases of function pointers
	functions []string                   // by index in the API, as are the next two
	statics   []string
	constants []string

	scope map[string]owner
	// initials marks the first bytes of types and constants. Members hardly
	// ever start with one, which spares them the look-up.
	initials [256]bool
	// memberConstants are constants that cannot be macros, as a field has their name.
	memberConstants map[string]bool
	setAside        []string // platform macros that the crate uses as names
	apiMacro        string
}

type owner struct {
	role role
	of   int32 // one more than the index of a type that can be hidden
}

type role uint8

const (
	nobody role = iota
	symbolName
	typeName
	constantName
)

// nameEverything lets each name that is free keep it, before any other gains an underscore.
func (h *Header) nameEverything() {
	api := h.API
	count := len(api.Types) + len(api.Functions) + len(api.Statics) + len(api.Constants)
	for i := range h.types {
		if t := &h.types[i]; t.Keyword == "" {
			count += len(t.Variants)
		}
	}
	h.scope = make(map[string]owner, count+1)
	h.functions, h.statics, h.constants = make([]string, len(api.Functions)), make([]string, len(api.Statics)), make([]string, len(api.Constants))
	type request struct {
		name *string
		owner
	}
	var waiting []request
	ask := func(name *string, wanted string, o owner) {
		if *name = wanted; !h.take(wanted, o) {
			waiting = append(waiting, request{name, o})
		}
	}
	for i, f := range api.Functions {
		ask(&h.functions[i], f.Name, owner{role: symbolName})
	}
	for i, s := range api.Statics {
		ask(&h.statics[i], s.Name, owner{role: symbolName})
	}
	for i := range h.types {
		switch t := &h.types[i]; {
		case t.external != "":
			t.Name = t.external
			h.take(t.external, owner{role: typeName})
		case t.standard:
			t.Name = t.Decl.Name
		case h.scope[t.Decl.Name].role != symbolName:
			ask(&t.Name, t.Decl.Name, owner{typeName, int32(i + 1)})
		case t.Keyword != "" && t.Keyword != "enum" && !t.hasMemberNamed(t.Decl.Name):
			t.Name, t.TagOnly = t.Decl.Name, true
		default:
			t.Name = t.Decl.Name + "_t"
			waiting = append(waiting, request{&t.Name, owner{typeName, int32(i + 1)}})
		}
	}
	for i, c := range api.Constants {
		ask(&h.constants[i], c.Name, owner{role: constantName})
	}
	for _, r := range waiting {
		*r.name = h.claimFor(*r.name, r.owner)
	}
	h.apiMacro = h.claimFor(h.macroPrefix()+"_API", owner{role: constantName})
	for i := range h.types {
		h.nameParts(&h.types[i])
	}
}

func (h *Header) take(name string, o owner) bool {
	c := claimOn(name)
	if c >= atTopLevel || o.role == typeName && isImplementationType(name) || o.role == constantName && isImplementationMacro(name) {
		return false
	}
	if _, taken := h.scope[name]; taken || name == "" {
		return false
	}
	h.scope[name] = o
	if o.role != symbolName {
		h.initials[name[0]] = true
	}
	switch {
	case c == byPlatform && (h.cpp || o.role != constantName):
		h.setMacroAside(name)
	case c == ofLibrary && o.role == symbolName && !h.cpp:
		h.quiet(builtinWarnings)
	case c == ofLibrary && o.role == constantName:
		h.markMemberConstant(name)
	}
	return true
}

func (h *Header) claimFor(name string, o owner) string {
	for !h.take(name, o) {
		name += "_"
	}
	return name
}

// Claim returns a free top-level name for something that the backend adds.
func (h *Header) Claim(name string) string { return h.claimFor(name, owner{role: symbolName}) }

// ClaimInNamespace is Claim for what has C++ linkage, and so cannot clash with the C library.
func (h *Header) ClaimInNamespace(name string) string {
	for h.IsTaken(name) {
		name += "_"
	}
	h.scope[name] = owner{role: symbolName}
	h.Shield(name)
	return name
}

// IsTaken reports whether ClaimInNamespace would change name.
func (h *Header) IsTaken(name string) bool {
	return h.scope[name].role != nobody || h.ReservedMethod(name) || name == "std" || name == "rustffi"
}

// Shield keeps a platform's macro called name, if there is one, away from the header.
func (h *Header) Shield(name string) {
	if claimOn(name) == byPlatform {
		h.setMacroAside(name)
	}
}

func (h *Header) nameParts(t *Type) {
	t.TagName = t.Name
	if t.external != "" {
		return
	}
	for _, field := range t.Fields {
		if h.ownerOf(field.Name).role == constantName {
			h.markMemberConstant(field.Name)
		}
	}
	if t.hasMemberNamed(t.Name) {
		t.TagName = h.Claim(t.Name + "_Enum")
	}
	if t.Kind != model.Enum && t.Kind != model.Flags {
		return
	}
	t.Enumerators = make([]string, len(t.Variants))
	if t.Keyword == "enum" {
		for i, variant := range t.Variants {
			t.Enumerators[i] = variant.Name
		}
		h.escapeMembers(t.Enumerators)
		return
	}
	prefix := t.Decl.Name
	if t.Parent != nil {
		prefix = t.Parent.Name
	}
	for i, variant := range t.Variants {
		t.Enumerators[i] = h.claimFor(prefix+"_"+variant.Name, owner{role: constantName})
	}
}

// hasMemberNamed looks in an anonymous union, no member of which may have the name of its class in C++.
func (t *Type) hasMemberNamed(name string) bool {
	return t.Kind == model.Tagged && slices.ContainsFunc(t.Fields, func(f *model.Field) bool { return f.Name == name })
}

func (h *Header) markMemberConstant(name string) {
	if h.memberConstants == nil {
		h.memberConstants = map[string]bool{}
	}
	h.memberConstants[name] = true
}

func (h *Header) ownerOf(name string) owner {
	if name == "" || !h.initials[name[0]] {
		return owner{}
	}
	return h.scope[name]
}

// escapeMembers makes the distinct names of one inner scope legal, in place.
func (h *Header) escapeMembers(members []string) {
	escaping := false
	for _, name := range members {
		escaping = escaping || name == h.apiMacro
		switch claimOn(name) {
		case everywhere:
			escaping = true
		case byPlatform:
			if h.cpp || h.ownerOf(name).role != constantName {
				h.setMacroAside(name)
			}
		}
	}
	if !escaping {
		return
	}
	unnamed := make([]bool, len(members))
	for i, name := range members {
		unnamed[i] = name == ""
	}
	emit.NewNamespace(h.ReservedMember, len(members)).ClaimAll(members)
	for i := range members {
		if unnamed[i] {
			members[i] = ""
		}
	}
}

func (h *Header) setMacroAside(name string) {
	if !slices.Contains(h.setAside, name) {
		h.setAside = append(h.setAside, name)
	}
}

// Hide makes declarators avoid the types that have the name of one of members,
// until Reveal. C++ does not let a class change the meaning of a name that it uses.
func (h *Header) Hide(members ...string) {
	for _, name := range members {
		if of := h.ownerOf(name).of; of != 0 {
			t := &h.types[of-1]
			t.isHidden = true
			h.hidden = append(h.hidden, t)
		}
	}
}

// Reveal undoes every Hide.
func (h *Header) Reveal() {
	for _, t := range h.hidden {
		t.isHidden = false
	}
	h.hidden = h.hidden[:0]
}

// ConstantName returns the name of the API's i-th constant.
func (h *Header) ConstantName(i int) string { return h.constants[i] }

// FunctionName returns the name of the API's i-th function.
func (h *Header) FunctionName(i int) string { return h.functions[i] }

// MayBeMacro reports whether a macro called name would leave other code alone.
func (h *Header) MayBeMacro(name string) bool {
	return !h.memberConstants[name] && strings.ContainsFunc(name, unicode.IsUpper)
}

func (h *Header) macroPrefix() string { return strings.ToUpper(h.API.Crate) }

// assignHomes puts each type in the namespace of the crate that defines it, so
// that it is one type in the headers of all the crates that use it.
func (h *Header) assignHomes() {
	h.Namespace = h.crateNamespace(h.API.Crate)
	if h.options.CppNamespace != "" {
		parts := strings.Split(h.options.CppNamespace, "::")
		for i := range parts {
			for h.ReservedMember(parts[i]) {
				parts[i] += "_"
			}
		}
		h.Namespace = strings.Join(parts, "::")
	}
	h.Home = h.Namespace
	for i := range h.types {
		t := &h.types[i]
		t.Plumbing = h.API.Safe.Hides(&t.Item)
		switch {
		case h.API.Safe.Adds(&t.Item) || t.Crate == h.API.Crate && !strings.HasPrefix(t.Path, t.Crate+"::") || t.Crate == "" || ownCrateAt(t.Path) >= 0:
			t.Home = h.Namespace
		case t.Crate == "std" || t.Crate == "core" || t.Crate == "alloc":
			t.Home = "rustffi"
		default:
			t.Home = h.crateNamespace(t.Crate)
		}
	}
}

func (h *Header) crateNamespace(crate string) string {
	for claimOn(crate) >= ofLibrary || h.scope[crate].role == symbolName {
		crate += "_"
	}
	return crate
}
