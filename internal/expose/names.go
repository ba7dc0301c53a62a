package expose

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
)

// names hands out the names of one scope.
type names map[string]bool

func (n names) claim(wanted string) string {
	name := wanted
	for i := 2; n[name]; i++ {
		name = wanted + "_" + strconv.Itoa(i)
	}
	n[name] = true
	return name
}

// named is an item that users see at the top level.
type named struct {
	*model.Item
	modules []string // on its public path
	isType  bool
}

// name gives users' names to all that has been reached.
func (b *binder) name() {
	items := b.topLevel()
	taken := b.cLayerNames(items)
	count := map[string]int{}
	for _, item := range items {
		count[item.Ident]++
	}
	// An item that keeps its own name has first claim on it.
	for _, clashes := range [...]bool{false, true} {
		for _, item := range items {
			if clashes == (count[item.Ident] > 1) {
				item.Name = taken.claim(b.wantedName(item, clashes))
			}
		}
	}
	for _, c := range b.safe.Classes {
		b.nameMembers(c)
	}
	for _, e := range b.safe.Errors {
		if e.Value != nil {
			e.Name = e.Value.Class.Name
		} else {
			e.Name = taken.claim(e.Name)
		}
	}
	b.nameTypes(taken)
	b.yieldNames()
}

func (b *binder) topLevel() []named {
	routes := map[string][]string{}
	for it, route := range b.public.routes {
		routes[b.pathOf(it)+" "+route[len(route)-1]] = route[:len(route)-1]
	}
	var items []named
	add := func(item *model.Item, isType bool) {
		items = append(items, named{item, routes[item.Path+" "+item.Ident], isType})
	}
	for _, c := range b.safe.Classes {
		add(&c.Item, true)
	}
	for _, iface := range b.safe.Interfaces {
		if !iface.Closure {
			add(&iface.Item, true)
		}
	}
	for _, f := range b.safe.Functions {
		add(&f.Item, false)
	}
	return items
}

// cLayerNames returns the names that the C layer is going to use. Its types give
// way to ours: see yieldNames.
func (b *binder) cLayerNames(items []named) names {
	taken := names{}
	for _, d := range b.api.Types {
		taken[d.Ident] = true
	}
	for _, item := range items {
		if item.isType {
			delete(taken, item.Ident)
		}
	}
	for _, f := range b.api.Functions {
		taken[f.Symbol] = true
	}
	for _, s := range b.api.Statics {
		taken[s.Symbol] = true
	}
	for _, c := range b.api.Constants {
		taken[c.Ident] = taken[c.Ident] || c.Owner == nil
	}
	return taken
}

func (b *binder) wantedName(item named, clashes bool) string {
	name := item.Ident
	if clashes {
		name = strings.Join(append(slices.Clip(item.modules), name), "_")
	}
	if item.isType {
		name = b.options.Naming.TypePrefix + name
	}
	return b.renamed(item.Path, name)
}

func (b *binder) renamed(path, name string) string {
	for _, rule := range b.options.Naming.Renames {
		if rule.Pattern.MatchItem(path, "") {
			name = rule.Name
		}
	}
	return name
}

func (b *binder) nameMembers(c *model.SafeClass) {
	taken := names{}
	for _, variant := range c.Variants {
		taken.claim(variant.Name)
	}
	for _, method := range c.Methods {
		method.Name = taken.claim(b.renamed(method.Path, method.Ident))
	}
	for _, field := range c.Fields {
		if taken[field.Name] {
			field.Name += "_field"
		}
		field.Name = taken.claim(field.Name)
	}
}

// yieldNames makes the C layer agree: a class is its declaration there, or else
// the declaration, which exports may still use, is called NAME_Raw.
func (b *binder) yieldNames() {
	byName := map[string]*class{}
	byItem := map[*crate.Item]*class{}
	for _, safeClass := range b.safe.Classes {
		c := b.byModel[safeClass]
		byName[c.Ident], byItem[c.item] = c, c
		if c.decl != nil {
			c.decl.Name = c.Name
		}
	}
	delete(byItem, nil)
	classOf := func(d *model.Decl) *class {
		if origin := b.resolver.Origin(d); origin != nil {
			return byItem[origin.Item]
		}
		return nil
	}
	for _, constant := range b.api.Constants {
		if c := classOf(constant.Owner); c != nil && c.decl != constant.Owner {
			constant.Name, constant.Owner = b.renamed(constant.Path, c.Name+"_"+constant.Ident), nil
		}
	}
	mentioned := b.mentionedDecls()
	b.api.Types = slices.DeleteFunc(b.api.Types, func(d *model.Decl) bool {
		c := classOf(d)
		return c != nil && c.decl != d && !mentioned[d] && d.Kind == model.Opaque
	})
	for _, d := range b.api.Types {
		if d.Name != "" || d.Parent != nil || len(d.Arguments) > 0 {
			continue
		}
		if c := classOf(d); c != nil {
			d.Name = c.Name + "_Raw"
		} else if c := byName[d.Ident]; c != nil && c.Name == b.options.Naming.TypePrefix+d.Ident {
			d.Name = c.Name + "_Raw"
		}
	}
}

func (b *binder) mentionedDecls() map[*model.Decl]bool {
	mentioned := map[*model.Decl]bool{}
	visit := func(t *model.Type) {
		if t != nil {
			t.Mentions(func(d *model.Decl, _ bool) { mentioned[d] = true })
		}
	}
	for _, d := range b.api.Types {
		visit(d.Underlying)
		for _, field := range d.Fields {
			visit(field.Type)
		}
		for _, variant := range d.Variants {
			if variant.Body != nil {
				for _, field := range variant.Body.Fields {
					visit(field.Type)
				}
			}
		}
	}
	for _, f := range b.api.Functions {
		visit(&model.Type{Kind: model.FunctionPointer, Signature: f.Signature})
	}
	for _, s := range b.api.Statics {
		visit(s.Type)
	}
	for _, c := range b.api.Constants {
		visit(c.Type)
	}
	return mentioned
}

// nameTypes names the safe types and, from those, the closures' interfaces.
func (b *binder) nameTypes(topLevel names) {
	taken := names{}
	for _, t := range b.safe.Types {
		if iface := t.Interface; iface != nil && iface.Name == "" {
			iface.Name = topLevel.claim(closureName(iface.Methods[0]))
			iface.Ident = iface.Name
		}
		t.Name = taken.claim(typeName(t, true))
	}
}

func closureName(method *model.SafeMethod) string {
	name := "Fn"
	for _, param := range method.Params {
		name += "_" + typeName(param.Type, false)
	}
	if method.Result != nil {
		name += "_to_" + typeName(method.Result, false)
	}
	if method.Error != nil {
		name += "_or_" + method.Error.Name
	}
	return name
}

// typeName spells t as a word. Without the access, it is the same for all types
// that share a wire form.
func typeName(t *model.SafeType, withAccess bool) string {
	var name string
	switch t.Kind {
	case model.SafeScalar:
		name = t.Scalar.String()
	case model.SafeString:
		name = "Str"
	case model.SafeList:
		name = "List_" + typeName(t.Elem, withAccess)
	case model.SafeOption:
		name = "Option_" + typeName(t.Elem, withAccess)
	case model.SafeTuple:
		name = "Tuple"
		for _, elem := range t.Elems {
			name += "_" + typeName(elem, withAccess)
		}
	case model.SafeCallback:
		name = t.Interface.Name
	default:
		name = t.Class.Name
	}
	switch {
	case !withAccess:
	case t.Kept:
		return "Kept_" + name
	case t.Access == model.Shared:
		return "Ref_" + name
	case t.Access == model.Mutable:
		return "Mut_" + name
	}
	return name
}

// ascii spells a name as a linker's symbol must be.
func ascii(name string) string {
	var text strings.Builder
	for _, r := range name {
		if r < utf8.RuneSelf {
			text.WriteRune(r)
		} else {
			text.WriteString("u" + strconv.FormatInt(int64(r), 16))
		}
	}
	return text.String()
}
