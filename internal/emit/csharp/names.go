package csharp

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// assignNames names all that the crate declares before anything is written, so
// that it is known which names of the class library are hidden.
func (g *generator) assignNames() {
	g.namespace, g.class = g.options.CSharpNamespace, verbatim(g.options.CSharpClass)
	if g.namespace == "" {
		g.namespace = pascal(g.api.Crate) + ".Interop"
	}
	if g.class == "" {
		g.class = "Native"
	}
	parts := strings.Split(g.namespace, ".")
	g.noteShadows(append(parts, g.class))
	for i, part := range parts {
		parts[i] = verbatim(part)
	}
	g.namespace = strings.Join(parts, ".")
	if g.api.Safe != nil {
		g.safe = newSafeLayer(g)
	}
	g.nameTypes()
	g.nameValues()
	if g.safe != nil {
		g.safe.nameMembers()
	}
}

func (g *generator) nameTypes() {
	reserved := func(name string) bool { return name == g.class || g.api.Safe != nil && isSafeLayerMember(name) }
	g.types = emit.NewNamespace(reserved, len(g.api.Types))
	var named, parts []*model.Decl
	signatures := map[*model.Signature]bool{}
	for _, d := range g.api.Types {
		switch {
		case g.decls[d].mapped:
			g.decls[d].name = d.Foreign[model.CSharp]
		case d.Parent != nil || g.api.Safe.Hides(&d.Item):
			parts = append(parts, d)
		case d.Kind != model.Alias:
			named = append(named, d)
		case d.Underlying.Kind == model.FunctionPointer && !signatures[d.Underlying.Signature]:
			signatures[d.Underlying.Signature] = true
			named = append(named, d)
		}
	}
	names := make([]string, len(named))
	for i, d := range named {
		names[i] = typeName(d.Name)
	}
	claimUnchangedFirst(g.types, names, func(i int) string { return named[i].Name })
	g.noteShadows(names)
	for i, d := range named {
		g.decls[d].name = names[i]
		if d.Kind == model.Alias {
			g.callbacks[d.Underlying.Signature] = &callback{name: names[i], signature: d.Underlying.Signature, alias: d}
		}
	}
	if g.safe != nil {
		g.safe.nameTypes()
	}
	for _, d := range parts {
		name := typeName(d.Name)
		if d.Parent != nil && strings.HasPrefix(d.Name, d.Parent.Name+"_") {
			name = typeName(d.Parent.Name) + pascal(d.Name[len(d.Parent.Name):])
		}
		g.decls[d].name = g.types.Claim(name)
	}
	for _, d := range g.api.Types {
		g.nameMembers(d)
	}
	g.testClass = g.types.Claim(g.options.CSharpClass + "LayoutTest")
}

// nameMembers names the fields of a record, or the variants of an enum.
func (g *generator) nameMembers(d *model.Decl) {
	info := g.decls[d]
	original := func(i int) string { return d.Fields[i].Name }
	reserved := func(name string) bool { return name == info.name || isInherited(name) }
	count := len(d.Fields)
	if !d.IsRecord() {
		original = func(i int) string { return d.Variants[i].Name }
		if d.Size <= 8 { // a wider one is a struct
			reserved = nothingReserved
		}
		count = len(d.Variants)
	}
	if count == 0 {
		return
	}
	info.members = make([]string, count)
	for i := range info.members {
		info.members[i] = pascal(original(i))
	}
	info.scope = emit.NewNamespace(reserved, count)
	if d.Kind == model.Tagged {
		info.members[0] = info.scope.Claim(info.members[0])
		claimUnchangedFirst(info.scope, info.members[1:], func(i int) string { return original(i + 1) })
	} else {
		claimUnchangedFirst(info.scope, info.members, original)
	}
	// It is the only one that a struct names where a value could stand.
	if d.IsRecord() && info.scope.Has("LayoutKind") {
		g.shadowed["LayoutKind"] = true
	}
}

func (g *generator) nameValues() {
	api := g.api
	originals := make([]string, 0, len(api.Constants)+len(api.Statics)+len(api.Functions))
	for _, constant := range api.Constants {
		originals = append(originals, constant.Name)
	}
	for _, static := range api.Statics {
		originals = append(originals, static.Name)
	}
	firstFunction := len(originals)
	for _, function := range api.Functions {
		if !api.Safe.Hides(&function.Item) {
			g.functions, originals = append(g.functions, function), append(originals, function.Name)
		}
	}
	if api.Safe != nil {
		for _, function := range api.Safe.Functions {
			originals = append(originals, function.Name)
		}
	}
	g.values = make([]string, len(originals))
	for i, name := range originals {
		g.values[i] = pascal(name)
	}
	// A method Main would be a second entry point of the user's program.
	g.members = emit.NewNamespace(func(name string) bool {
		return name == g.class || name == "Main" || isInherited(name) || g.safe != nil && name == g.safe.shim
	}, len(originals))
	// Between max() and MAX, the function has the better claim.
	g.members.ClaimAll(g.values[firstFunction:])
	g.members.ClaimAll(g.values[:firstFunction])
	g.noteShadows(g.values)
	g.library = g.members.Claim("Library")
}

// claimUnchangedFirst claims names in place. Of those that the change of case has
// made equal, the one that Rust spells so keeps its spelling.
func claimUnchangedFirst(scope *emit.Namespace, names []string, original func(i int) string) {
	order := make([]int, 0, 16)
	for _, unchanged := range []bool{true, false} {
		for i, name := range names {
			if (name == original(i)) == unchanged {
				order = append(order, i)
			}
		}
	}
	sorted := make([]string, 0, 16)
	for _, i := range order {
		sorted = append(sorted, names[i])
	}
	scope.ClaimAll(sorted)
	for at, i := range order {
		names[i] = sorted[at]
	}
}

func nothingReserved(string) bool { return false }

// parameterNames returns a name for each parameter, and their scope.
func parameterNames(signature *model.Signature) ([]string, *emit.Namespace) {
	names := make([]string, len(signature.Params))
	for i, param := range signature.Params {
		names[i] = parameterName(param.Name, i)
	}
	scope := emit.NewNamespace(nothingReserved, len(names))
	scope.ClaimAll(names)
	return names, scope
}

func parameterName(name string, index int) string {
	if name = camel(name); name[0] == '_' {
		return "arg" + decimal(index)
	}
	return name
}

func (g *generator) noteShadows(names []string) {
	for _, name := range names {
		if name = strings.TrimSuffix(name, "Attribute"); systemNamespace(name) != "" {
			g.shadowed[name] = true
		}
	}
}

// system spells a type of the class library, in full if the crate hides it.
func (g *generator) system(name string) string {
	if g.shadowed[name] {
		return "global::" + systemNamespace(name) + "." + name
	}
	return name
}

// expand fills in a piece of C#. In it %Name is a type of the class library, and
// $1 to $9 are arguments.
func (g *generator) expand(template string, arguments ...string) string {
	var text strings.Builder
	for {
		at := strings.IndexAny(template, "%$")
		if at < 0 {
			return text.String() + template
		}
		text.WriteString(template[:at])
		end := at + 2
		if template[at] == '$' {
			text.WriteString(arguments[template[at+1]-'1'])
		} else {
			for end < len(template) && 'a' <= template[end]|0x20 && template[end]|0x20 <= 'z' {
				end++
			}
			text.WriteString(g.system(template[at+1 : end]))
		}
		template = template[end:]
	}
}

// write writes the lines of an expanded template.
func (g *generator) write(template string, arguments ...string) {
	g.lines(g.expand(template, arguments...))
}

// qualified spells one of our types where a member of scope might hide it.
func (g *generator) qualified(name string, scope *emit.Namespace) string {
	if scope.Has(name) {
		return "global::" + g.namespace + "." + name
	}
	return name
}
