package naming

import (
	"hash/fnv"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

// maxInstanceName keeps nested generics within what every compiler accepts.
const maxInstanceName = 160

func (n *namer) nameTypes() {
	types := n.api.Types
	wanted := newClashes(len(types))
	for _, d := range types {
		if d.Name == "" && d.Parent == nil && n.rename(genericPath(d), "") == nil {
			wanted.add(d.Ident, genericPath(d))
		}
	}
	n.stems, n.instances = wanted.names(), map[*model.Decl]string{}

	// A name as written in Rust beats one that we derive, and both beat a part's.
	names := newScope(len(types), n.diags)
	var derived, renamed, parts []*model.Decl
	for _, d := range types {
		switch {
		case d.Name != "":
			names.add(&d.Item, d.Name, false)
		case d.Parent != nil:
			parts = append(parts, d)
		case n.rename(d.Path, "") != nil:
			renamed = append(renamed, d)
		case n.unprefixed(d) != d.Ident:
			derived = append(derived, d)
		default:
			names.add(&d.Item, n.prefix(d)+d.Ident, false)
		}
	}
	for _, d := range derived {
		names.add(&d.Item, n.prefix(d)+n.unprefixed(d), false)
	}
	for _, d := range renamed {
		names.add(&d.Item, n.unprefixed(d), true)
	}
	for _, d := range parts {
		if d == d.Parent.Tag {
			names.add(&d.Item, d.Parent.Name+"_Tag", false)
		} else {
			names.add(&d.Item, d.Parent.Name+"_"+d.Ident+"_Body", false)
		}
	}
}

// prefix leaves a dependency's types alone, so that two crates that share one
// still share its types.
func (n *namer) prefix(d *model.Decl) string {
	if d.System == nil && (d.Crate == n.api.Crate || d.Crate == "std") {
		return n.options.TypePrefix
	}
	for _, argument := range d.Arguments {
		if argument.Decl != nil && n.prefix(argument.Decl) != "" {
			return n.options.TypePrefix
		}
	}
	return ""
}

func (n *namer) unprefixed(d *model.Decl) string {
	stem := d.Ident
	if rule := n.rename(d.Path, ""); rule != nil {
		if strings.Contains(rule.Pattern.Text, "<") {
			return rule.Name
		}
		stem = rule.Name
	} else if qualified, clashes := n.stems[genericPath(d)]; clashes {
		stem = qualified
	}
	if len(d.Arguments) == 0 {
		return stem
	}
	if n.instances[d] == "" {
		n.instances[d] = n.instance(stem, d)
	}
	return n.instances[d]
}

func (n *namer) instance(stem string, d *model.Decl) string {
	words := []string{stem}
	for _, argument := range d.Arguments {
		if argument.Decl != nil {
			words = append(words, n.unprefixed(argument.Decl))
		} else {
			words = append(words, argument.Word)
		}
	}
	name := Identifier(strings.Join(words, "_"))
	if len(name) <= maxInstanceName {
		return name
	}
	hash := fnv.New32a()
	hash.Write([]byte(name))
	return strings.ToValidUTF8(name[:maxInstanceName-len("_ffffffff")], "") + "_" + strconv.FormatUint(uint64(hash.Sum32()), 16)
}

func genericPath(d *model.Decl) string {
	path, _, _ := strings.Cut(d.Path, "<")
	return path
}
