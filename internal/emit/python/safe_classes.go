package python

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

func isReservedInObject(name string) bool {
	return isReserved(name) || isSunder(name) || isMangled(name)
}

func isReservedInException(name string) bool {
	return name == "args" || name == "with_traceback" || name == "add_note" || isReservedInObject(name)
}

// nameMethods claims the methods of class, which may be nil. The traits that
// Python has no special method for get Rust's names, where those are free.
func (g *generator) nameMethods(class *model.SafeClass, scope *emit.Namespace) {
	if class == nil {
		return
	}
	names := make([]string, len(class.Methods))
	for i, method := range class.Methods {
		names[i] = method.Name
	}
	scope.ClaimAll(names)
	for i, method := range class.Methods {
		g.safe.members[method] = names[i]
	}
	for i, f := range [...]*model.SafeFunction{class.Default, class.FromStr, class.Clone} {
		if name := [...]string{"default", "from_str", "clone"}[i]; f != nil && !scope.Has(name) {
			g.safe.members[f] = scope.Claim(name)
		}
	}
}

// valueMethods returns the methods of an enum or a plain struct, if it is exposed.
func (g *generator) valueMethods(d *model.Decl, scope *emit.Namespace) string {
	class := g.safe.values[d]
	if class == nil {
		return ""
	}
	outer := g.scope
	g.scope = scope
	defer func() { g.scope = outer }()
	return strings.Join(g.methods(class), "\n")
}

// methods returns the definitions of class's methods and protocols.
func (g *generator) methods(class *model.SafeClass) []string {
	var methods []string
	add := func(f *model.SafeFunction, w wrapping) {
		if f != nil && w.name != "" {
			w.inClass = true
			methods = append(methods, g.wrapper(f, w))
		}
	}
	for _, f := range class.Methods {
		add(f, wrapping{name: g.safe.members[f]})
	}
	for _, f := range [...]*model.SafeFunction{class.Default, class.FromStr, class.Clone} {
		add(f, wrapping{name: g.safe.members[f]})
	}
	name, kind := g.className(class), class.Type.Kind
	if class.Clone != nil {
		add(class.Clone, wrapping{name: "__copy__"})
		methods = append(methods, indent+"def __deepcopy__(self, memo: "+g.builtin("object")+") -> "+g.unhidden(name)+":\n"+
			indent+indent+"return self.__copy__()\n")
	}
	// An enum equals and hashes as the integer that it also is.
	if kind != model.SafeEnum {
		add(class.Equal, wrapping{name: "__eq__", comparesWith: name})
		add(class.Hash, wrapping{name: "__hash__"})
	}
	if class.Compare != nil {
		add(class.Compare, wrapping{name: "_compare"})
		methods = append(methods, g.comparisons(class)...)
	}
	if kind == model.SafeObject && class.Error != nil {
		add(class.Display, wrapping{name: "_display_"})
	} else {
		add(class.Display, wrapping{name: "__str__"})
	}
	if kind == model.SafeObject {
		add(class.Debug, wrapping{name: "_debug_"})
	}
	if class.Next == nil {
		add(class.Iterate, wrapping{name: "__iter__"})
		return methods
	}
	methods = append(methods, indent+"def __iter__(self) -> _Iterator["+g.safeHint(class.Next.Result.Elem, returned)+"]:\n"+
		indent+indent+"return self\n")
	add(class.Next, wrapping{name: "__next__", stops: true})
	return methods
}

func (g *generator) comparisons(class *model.SafeClass) []string {
	name := g.className(class)
	other := g.unhidden(name)
	if class.Type.Kind == model.SafeEnum {
		other = g.builtin("int")
	}
	operand := "other"
	if name == operand {
		operand += "_"
	}
	var methods []string
	for _, c := range [...][2]string{{"lt", "== -1"}, {"le", "in (-1, 0)"}, {"gt", "== 1"}, {"ge", "in (0, 1)"}} {
		methods = append(methods, indent+"def __"+c[0]+"__(self, "+operand+": "+other+") -> "+g.builtin("bool")+":\n"+
			g.unlessInstance(indent+indent, operand, name)+indent+indent+"return self._compare("+operand+") "+c[1]+"\n")
	}
	return methods
}

// unlessInstance returns the lines with which an operator declines another class.
func (g *generator) unlessInstance(margin, value, class string) string {
	declined := "NotImplemented"
	if g.builtin(declined) != declined {
		declined = qualifiedNotImplemented
	}
	return margin + "if not " + g.builtin("isinstance") + "(" + value + ", " + inClass(class) + "):\n" +
		margin + indent + "return " + declined + "\n"
}

func (g *generator) objectClass(class *model.SafeClass) {
	name, base, reserved := g.className(class), "_Object", isReservedInObject
	if class.Error != nil {
		base, reserved = "_ErrorObject", isReservedInException
	}
	wanted := fieldNames(class.Fields)
	for _, variant := range class.Variants {
		wanted = append(wanted, variant.Name)
	}
	scope, members := claimAll(reserved, wanted)
	g.nameMethods(class, scope)
	g.scope = scope

	var sections []string
	variantMembers, variantClasses := members[len(class.Fields):], make([]string, len(class.Variants))
	if len(class.Variants) != 0 {
		aliases := indent + ifTypeChecking
		for i, member := range variantMembers {
			variantClasses[i] = g.module.Claim(name + "_" + class.Variants[i].Name)
			aliases += indent + indent + member + `: _TypeAlias = "` + variantClasses[i] + "\"\n"
		}
		sections = append(sections, aliases)
	}
	constructor := class.New
	if constructor == nil {
		constructor = class.Default
	}
	if constructor != nil {
		sections = append(sections, g.wrapper(constructor, wrapping{name: "__init__", inClass: true}))
	}
	sections = append(append(sections, g.properties(class.Fields, members)...), g.methods(class)...)
	if !scope.Has("close") {
		sections = append(sections, indent+"def "+scope.Claim("close")+"(self) -> None:\n"+
			indent+indent+`"""Drop the Rust value now, as the end of a with block does."""`+"\n"+indent+indent+"_close(self._handle_)\n")
	}
	g.scope = nil
	g.add("class "+class.Name, classText(name, base, &class.Notes, sections))

	var links emit.Text
	links.Put(name, "._free_ = ", g.thunk(class.Free, ""), "\n")
	for i, variant := range class.Variants {
		g.variantClass(variantClasses[i], name, variant, func(name string) bool { return reserved(name) || scope.Has(name) })
	}
	if len(class.Variants) != 0 {
		rows := []string{name, g.thunk(class.Tag.Thunk, "")}
		for i, member := range variantMembers {
			rows = append(rows, member+"="+variantClasses[i])
		}
		writeList(&links, "", "_set_variants(", rows, ")")
	}
	g.add("links "+class.Name, links.View())
}

func (g *generator) variantClass(name, base string, variant *model.SafeVariant, reserved func(string) bool) {
	scope, fields := claimAll(reserved, fieldNames(variant.Fields))
	g.scope = scope
	var sections []string
	if len(fields) != 0 {
		quoted := make([]string, len(fields))
		for i, field := range fields {
			quoted[i] = quote(field)
		}
		sections = append(sections, indent+"__match_args__ = "+tuple(quoted)+"\n")
	}
	if variant.New != nil {
		sections = append(sections, g.wrapper(variant.New, wrapping{name: "__init__", inClass: true, knowsVariant: true, undocumented: true}))
	}
	sections = append(sections, g.properties(variant.Fields, fields)...)
	g.scope = nil
	g.add("class "+name, classText(name, base, &variant.Notes, sections))
}

func classText(name, base string, notes *model.Notes, sections []string) string {
	var out emit.Text
	writeDeprecation(&out, "", name, notes)
	out.Put("class ", name, "(", base, "):\n")
	writeClassBody(&out, documentation(notes), sections)
	return out.View()
}

func fieldNames(fields []*model.SafeField) []string {
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = field.Name
	}
	return names
}

func (g *generator) properties(fields []*model.SafeField, names []string) []string {
	var properties []string
	for i, field := range fields {
		getter := wrapping{name: names[i], inClass: true, decorator: g.builtin("property"), notes: &field.Notes}
		properties = append(properties, g.wrapper(field.Get, getter))
		if field.Set != nil {
			setter := wrapping{name: names[i], inClass: true, decorator: names[i] + ".setter", undocumented: true}
			properties = append(properties, g.wrapper(field.Set, setter))
		}
	}
	return properties
}
