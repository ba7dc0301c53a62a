package cpp

import (
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// defineAccessors gives an enum with fields make_V, is_V and as_V for each
// variant. They are no constructors, which would change how it is returned.
func (w *writer) defineAccessors(t *cfamily.Type) {
	scope := emit.NewNamespace(w.ReservedMethod, 4*len(t.Variants))
	scope.Claim(t.TagName)
	members := map[*model.Decl]string{}
	for _, m := range w.Members(t) {
		scope.Claim(m.Name)
		if !m.Absent() {
			members[m.Type.Decl] = m.Name
		}
	}
	claim := func(name string) string {
		name = scope.Claim(name)
		w.Hide(name)
		return name
	}
	tag := w.TypeOf(t.Tag)
	for i, variant := range t.Variants {
		value, member := tag.Name+"::"+tag.Enumerators[i], members[variant.Body]
		if tag.Keyword != "enum" {
			return // a 128-bit stand-in cannot be compared
		}
		is := claim("is_" + variant.Name)
		w.Put("\n")
		w.defineMaker(t, variant, claim("make_"+variant.Name), value, member)
		w.Put("  bool ", is, "() const noexcept { return tag == ", value, "; }\n")
		if member == "" {
			continue
		}
		as := claim("as_" + variant.Name)
		for _, qualifier := range []string{"const ", ""} {
			w.Put("  ", qualifier)
			w.PutName(w.TypeOf(variant.Body))
			w.Put(" *", as, "() ", qualifier, "noexcept { return ", is, "() ? &", member, " : nullptr; }\n")
		}
	}
}

func (w *writer) defineMaker(t *cfamily.Type, variant *model.Variant, name, tagValue, member string) {
	var fields []cfamily.Member
	tagField := "tag"
	if member != "" {
		all := w.Members(w.TypeOf(variant.Body))
		if t.TagInBodies {
			tagField, all = member+"."+all[0].Name, all[1:]
		}
		for _, field := range all {
			if !field.Absent() {
				fields = append(fields, field)
			}
		}
	}
	locals := emit.NewNamespace(w.ReservedMember, len(fields)+2)
	locals.Claim(w.TypeOf(t.Tag).Name)
	parameters := make([]string, len(fields))
	for i, field := range fields {
		parameters[i] = locals.Claim(field.Name)
	}
	w.Hide(parameters...)
	made := locals.Claim("made")

	w.Put("  ")
	w.PutDeprecated(&variant.Notes, " ")
	w.Put("static ")
	w.PutName(t)
	w.Put(" ", name, "(")
	for i, field := range fields {
		if i > 0 {
			w.Put(", ")
		}
		switch {
		case field.Type.Kind == model.Array:
			w.DeclareConst(field.Type, "(&"+parameters[i]+")")
		case w.isArray(field) || field.Type.Kind == model.Named && w.Unaliased(field.Type).Kind == model.Named && field.Type.Layout().Size > 16:
			w.DeclareConst(field.Type, "&"+parameters[i])
		default:
			w.Declare(field.Type, parameters[i])
		}
	}
	w.Put(") noexcept {\n    ")
	w.PutName(t)
	w.Put(" ", made, "{};\n    ", made, ".", tagField, " = ", tagValue, ";\n")
	for i, field := range fields {
		if w.isArray(field) {
			w.usesAssign = true
			w.Put("    ::rustffi::assign(", made, ".", member, ".", field.Name, ", ", parameters[i], ");\n")
		} else {
			w.Put("    ", made, ".", member, ".", field.Name, " = ", parameters[i], ";\n")
		}
	}
	w.Put("    return ", made, ";\n  }\n")
}

func (w *writer) isArray(m cfamily.Member) bool { return w.Unaliased(m.Type).Kind == model.Array }
