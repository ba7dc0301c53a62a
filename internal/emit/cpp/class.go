package cpp

import (
	"strconv"

	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// hasMembers reports whether t is a struct that the safe layer adds functions to. w may be nil.
func (w *safeWriter) hasMembers(t *cfamily.Type) bool {
	if w == nil || w.plain[t.Decl] == nil {
		return false
	}
	p := w.plans[w.plain[t.Decl]]
	return p.inside && len(p.wrappers) > 0
}

func (w *safeWriter) declareMembers(t *cfamily.Type) {
	w.Put("\n")
	w.declareMethods(w.plans[w.plain[t.Decl]], false)
}

func (w *safeWriter) declareMethods(p *plan, private bool) {
	for _, f := range p.wrappers {
		if f.private == private {
			w.declareMethod(f)
		}
	}
}

func (w *safeWriter) defineClass(class *model.SafeClass) {
	p := w.plans[class]
	for _, f := range p.wrappers {
		w.defineFunction(f)
	}
	if class.Type.Kind == model.SafeObject {
		w.defineObject(p)
	}
	w.defineOperators(p)
}

// member is a function of a class that calls no thunk itself.
type member struct {
	notes                         *model.Notes
	specifier, result, name, tail string // tail: the parameters and qualifiers
	body                          string // from the initialisers or the brace on
}

func (w *safeWriter) defineObject(p *plan) {
	constructors, others := w.constructors(p), append(w.variantMembers(p), w.rangeMembers(p)...)
	handle := w.spell(p.Type.Wire, handleMember)
	if p.tagType != "" {
		w.defineTag(p)
	}
	w.Begin(cfamily.Classes, p.name)
	w.Doc("", &p.Notes)
	w.Put("class ")
	w.PutDeprecated(&p.Notes, " ")
	w.Put(p.name, " {\n public:\n")
	w.declareAll(constructors)
	w.Put("  ", p.name, "(", p.name, " &&other) noexcept : ", handleMember, "(std::exchange(other.", handleMember, ", nullptr)) {}\n")
	// By value, it serves for a copy too, and frees the old value before it returns.
	w.Put("  ", p.name, " &operator=(", p.name, " other) noexcept {\n    std::swap(", handleMember, ", other.", handleMember, ");\n    return *this;\n  }\n")
	w.Put("  ~", p.name, "() {\n    if (", handleMember, ") ", w.detail(w.thunks[p.Free]), "(", handleMember, ");\n  }\n\n")
	w.declareMethods(p, false)
	w.declareAll(others)
	w.Put("\n private:\n  friend struct rustffi::access;\n")
	w.Put("  ", p.name, "(rustffi::access::key, ", w.spell(p.Type.Wire, "handle"), ") noexcept : ", handleMember, "(handle) {}\n")
	w.declareMethods(p, true)
	w.Put("\n  ", handle, ";\n};\n")
	for _, m := range append(constructors, others...) {
		w.Begin(cfamily.Wrappers, p.name+"::"+m.name+m.tail)
		w.Put("inline ", m.result, p.name, "::", m.name, m.tail, m.body, "\n")
	}
}

func (w *safeWriter) declareAll(members []member) {
	for _, m := range members {
		if m.notes != nil {
			w.Doc("  ", m.notes)
		}
		w.Put("  ")
		if m.notes != nil {
			w.PutDeprecated(m.notes, " ")
		}
		w.Put(m.specifier, m.result, m.name, m.tail, ";\n")
	}
}

func (w *safeWriter) constructors(p *plan) []member {
	var members []member
	from := func(value string) string { return " : " + p.name + "(" + value + ") {}" }
	if p.hasConstructor() {
		s := w.enter(p, p.New.Params, w.parameterType)
		m := member{notes: &p.New.Notes, name: p.name, tail: s.list}
		value := p.name + "::" + p.of[p.New].name + w.forward(s, p.New.Params)
		if p.New.Error != nil {
			value += ".value()"
			m.notes = &model.Notes{Deprecated: p.New.Deprecated, Doc: []string{"Throws rustffi::bad_expected_access where " + p.of[p.New].name + " returns an error."}}
		}
		if len(p.New.Params) == 1 {
			m.specifier = "explicit "
		}
		m.body = from(value)
		members = append(members, m)
	}
	if p.Default != nil && !p.constructsWithoutArguments() {
		members = append(members, member{name: p.name, tail: "()", body: from(p.of[p.Default].name + "()")})
	}
	if p.Clone != nil {
		members = append(members, member{name: p.name, tail: "(const " + p.name + " &other)", body: from(p.invoke(p.Clone, "other", ""))})
	}
	return members
}

// rangeMembers lets a range-for walk an iterator, or what IntoIterator makes one of.
func (w *safeWriter) rangeMembers(p *plan) []member {
	source, start, qualifier := p.SafeClass, "*this", ""
	if p.Next == nil {
		if p.Iterate == nil {
			return nil
		}
		source, start, qualifier = p.Iterate.Result.Class, p.of[p.Iterate].name+"()", " const"
	}
	w.enter(p, nil, nil)
	iterator := "rustffi::iterator<" + w.ownedType(source.Type) + ", " + w.ownedType(source.Next.Result.Elem) + ">"
	return []member{
		{result: iterator + " ", name: w.claimMember(p, "begin"), tail: "()" + qualifier, body: " {\n  return " + iterator + "(" + start + ");\n}"},
		{result: iterator + " ", name: w.claimMember(p, "end"), tail: "()" + qualifier, body: " { return {}; }"},
	}
}

func (w *safeWriter) variantMembers(p *plan) []member {
	if p.tagType == "" {
		return nil
	}
	w.enter(p, nil, nil)
	tag, tagType := w.claimMember(p, "tag"), w.qualify(p.tagType)
	members := []member{{
		result: tagType + " ", name: tag, tail: "() const",
		body: " { return static_cast<" + tagType + ">(" + p.of[p.Tag].name + "()); }",
	}}
	for _, v := range p.variants {
		members = append(members, member{result: "bool ", name: v.is, tail: "() const", body: " { return " + tag + "() == " + tagType + "::" + v.enumerator + "; }"})
		if v.body == "" {
			continue
		}
		values := ""
		for i, field := range v.Fields {
			if i > 0 {
				values += ", "
			}
			values += p.of[field.Get].name + "()"
		}
		members = append(members, member{
			result: "std::optional<" + w.qualify(v.body) + "> ", name: v.as, tail: "() const",
			body: " {\n  if (!" + v.is + "()) return std::nullopt;\n  return " + w.qualify(v.body) + "{" + values + "};\n}",
		})
	}
	return members
}

// defineTag writes the enum of the variants, and a struct for the fields of each.
func (w *safeWriter) defineTag(p *plan) {
	w.Begin(cfamily.Classes, p.tagType)
	w.Put("enum class ", p.tagType, " : uint32_t {\n")
	for i, v := range p.variants {
		w.Put("  ", v.enumerator, " = ", strconv.Itoa(i), ",\n")
	}
	w.Put("};\n")
	for _, v := range p.variants {
		if v.body == "" {
			continue
		}
		w.Begin(cfamily.TypeNames, v.body)
		w.Put("struct ", v.body, ";\n")
		w.Begin(cfamily.VariantBodies, v.body)
		w.enter(&plan{typeLike: v.fields}, nil, nil)
		w.Put("struct ", v.body, " {\n")
		for i, field := range v.Fields {
			w.Doc("  ", &field.Notes)
			w.Put("  ", w.valueType(field.Get), " ", v.fields[i], ";\n")
		}
		w.Put("};\n")
	}
}
