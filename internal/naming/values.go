package naming

import "rules_rust_ffi/internal/model"

func (n *namer) nameValues() {
	api := n.api
	names := newScope(len(api.Functions)+len(api.Statics)+len(api.Constants), n.diags)

	// An export whose symbol is an identifier has first claim on it.
	var later []func()
	export := func(item *model.Item, symbol string) {
		switch rule := n.rename(item.Path, symbol); {
		case rule != nil:
			later = append(later, func() { names.add(item, rule.Name, true) })
		case item.Name != "":
			names.add(item, item.Name, false)
		case IsIdentifier(symbol):
			names.add(item, symbol, false)
		default:
			later = append(later, func() { names.add(item, Identifier(symbol), false) })
		}
	}
	for _, f := range api.Functions {
		export(&f.Item, f.Symbol)
	}
	for _, s := range api.Statics {
		export(&s.Item, s.Symbol)
	}

	wanted := newClashes(len(api.Constants))
	for _, c := range api.Constants {
		if c.Name == "" && c.Owner == nil && n.rename(c.Path, "") == nil {
			if other := names.items[c.Ident]; other != nil {
				wanted.add(c.Ident, other.Path)
			}
			wanted.add(c.Ident, c.Path)
		}
	}
	qualified := wanted.names()
	for _, c := range api.Constants {
		switch rule := n.rename(c.Path, ""); {
		case rule != nil:
			later = append(later, func() { names.add(&c.Item, rule.Name, true) })
		case c.Name != "":
			names.add(&c.Item, c.Name, false)
		case c.Owner != nil:
			names.add(&c.Item, n.ownerName(c.Owner)+"_"+c.Ident, false)
		case qualified[c.Path] != "":
			names.add(&c.Item, qualified[c.Path], false)
		default:
			names.add(&c.Item, c.Ident, false)
		}
	}
	for _, name := range later {
		name()
	}
}

// ownerName also serves an owner that is not bound itself.
func (n *namer) ownerName(owner *model.Decl) string {
	if owner.Name != "" {
		return owner.Name
	}
	return n.prefix(owner) + n.unprefixed(owner)
}
