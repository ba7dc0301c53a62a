package crate

import (
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/syntax"
)

// cfgValue is name or name = "value".
type cfgValue struct {
	name, value string
	paired      bool
}

func ownCfgs(settings *graph.Crate) map[cfgValue]bool {
	cfgs := map[cfgValue]bool{}
	for _, feature := range settings.Features {
		cfgs[cfgValue{"feature", feature, true}] = true
	}
	for _, cfg := range settings.Cfgs {
		name, value, paired := strings.Cut(cfg, "=")
		value = strings.TrimSpace(value)
		if unquoted, err := strconv.Unquote(value); err == nil {
			value = unquoted
		}
		cfgs[cfgValue{strings.TrimSpace(name), value, paired}] = true
	}
	return cfgs
}

func (c *Crate) isSet(v cfgValue, pos diag.Pos) bool {
	if own := c.cfgs[v]; own || v.name == "feature" {
		return own
	}
	w := c.world
	answer, asked := w.answers[v]
	if !asked {
		answer = w.target.Cfg(v.name, v.value)
		w.answers[v] = answer
	}
	if !answer {
		c.warnIfScripted(v.name, pos)
	}
	return answer
}

// holds evaluates the predicate of a cfg at pos. A malformed one is reported, and is false.
func (c *Crate) holds(predicate []syntax.Token, pos diag.Pos) bool {
	first, rest := syntax.Cut(predicate, syntax.Comma)
	result, ok := c.evaluate(first, 0)
	if !ok || len(rest) > 0 {
		c.report(diag.Errorf(pos, "this is not a valid cfg predicate").
			WithHelp(`write name, name = "value", all(...), any(...) or not(...)`))
		return false
	}
	return result
}

func (c *Crate) evaluate(predicate []syntax.Token, depth int) (result, ok bool) {
	if predicate = syntax.Unwrap(predicate); len(predicate) == 0 || depth > syntax.MaxNesting {
		return false, false
	}
	if kind := predicate[0].Kind(); kind == syntax.KwTrue || kind == syntax.KwFalse {
		return kind == syntax.KwTrue, len(predicate) == 1
	}
	meta := syntax.Meta(predicate)
	switch {
	case meta.Name == "":
		return false, false
	case meta.Form == syntax.WordAttr:
		return c.isSet(cfgValue{name: meta.Name}, meta.Pos), true
	case meta.Form == syntax.ValueAttr:
		value, ok := meta.Text()
		return ok && c.isSet(cfgValue{meta.Name, value, true}, meta.Pos), ok
	case meta.Name == "not":
		inner, rest := syntax.Cut(meta.Args, syntax.Comma)
		result, ok = c.evaluate(inner, depth+1)
		return !result, ok && len(rest) == 0
	case meta.Name != "all" && meta.Name != "any":
		return false, false
	}
	// Stopping early asks the target less, so more targets share one result.
	decisive := meta.Name == "any"
	for rest := meta.Args; len(rest) > 0; {
		var inner []syntax.Token
		inner, rest = syntax.Cut(rest, syntax.Comma)
		if result, ok = c.evaluate(inner, depth+1); !ok || result == decisive {
			return result, ok
		}
	}
	return !decisive, true
}

func isConditional(a syntax.Attr) bool { return a.Name == "cfg" || a.Name == "cfg_attr" }

// configureAttrs applies cfg_attr and removes cfg, and reports whether all cfgs hold.
func (c *Crate) configureAttrs(attrs syntax.Attrs) (kept syntax.Attrs, enabled bool) {
	if !slices.ContainsFunc(attrs, isConditional) {
		return attrs, true
	}
	for i := range attrs {
		if kept, enabled = c.appendAttr(kept, &attrs[i], 0); !enabled {
			return nil, false
		}
	}
	return kept, true
}

func (c *Crate) appendAttr(kept syntax.Attrs, a *syntax.Attr, depth int) (_ syntax.Attrs, enabled bool) {
	switch {
	case a.Name == "cfg":
		return kept, c.holds(a.Args, a.Pos)
	case a.Name != "cfg_attr" || depth > syntax.MaxNesting:
		return append(kept, *a), true
	}
	predicate, rest := syntax.Cut(a.Args, syntax.Comma)
	if !c.holds(predicate, a.Pos) {
		return kept, true
	}
	for inner := range (&syntax.Attr{Form: syntax.ListAttr, Args: rest}).Entries() {
		if kept, enabled = c.appendAttr(kept, &inner, depth+1); !enabled {
			return nil, false
		}
	}
	return kept, true
}

func (c *Crate) enabled(attrs syntax.Attrs) bool {
	_, enabled := c.configureAttrs(attrs)
	return enabled
}

// configure returns a copy of the item with cfg applied, or nil if cfg removes it.
func (c *Crate) configure(written *syntax.Item) *syntax.Item {
	attrs, enabled := c.configureAttrs(written.Attrs)
	if !enabled {
		return nil
	}
	return rewriteAttrs(written, attrs, c.configureAttrs)
}

// attrFilter returns the new attributes of a part of an item, and whether to keep the part.
type attrFilter func(syntax.Attrs) (syntax.Attrs, bool)

// rewriteAttrs returns a copy of the item with other attributes, and with its parts filtered.
func rewriteAttrs(written *syntax.Item, attrs syntax.Attrs, filter attrFilter) *syntax.Item {
	item := *written
	item.Attrs = attrs
	switch decl := item.Decl.(type) {
	case *syntax.Struct:
		d := *decl
		d.Generics, d.Fields, item.Decl = filter.generics(d.Generics), filter.fields(d.Fields), &d
	case *syntax.Enum:
		d := *decl
		d.Variants = filterParts(d.Variants, filter, func(v *syntax.Variant) *syntax.Attrs { return &v.Attrs })
		for i := range d.Variants {
			d.Variants[i].Fields = filter.fields(d.Variants[i].Fields)
		}
		d.Generics, item.Decl = filter.generics(d.Generics), &d
	case *syntax.Fn:
		d := *decl
		d.Params = filterParts(d.Params, filter, func(p *syntax.Param) *syntax.Attrs { return &p.Attrs })
		d.Generics, item.Decl = filter.generics(d.Generics), &d
	case *syntax.Alias:
		d := *decl
		d.Generics, item.Decl = filter.generics(d.Generics), &d
	case *syntax.Impl:
		d := *decl
		d.Generics, item.Decl = filter.generics(d.Generics), &d
	}
	return &item
}

func (filter attrFilter) fields(fields []syntax.Field) []syntax.Field {
	return filterParts(fields, filter, func(f *syntax.Field) *syntax.Attrs { return &f.Attrs })
}

func (filter attrFilter) generics(written *syntax.Generics) *syntax.Generics {
	if written == nil {
		return nil
	}
	g := *written
	g.Params = filterParts(g.Params, filter, func(p *syntax.GenericParam) *syntax.Attrs { return &p.Attrs })
	return &g
}

func filterParts[T any](parts []T, filter attrFilter, attrsOf func(*T) *syntax.Attrs) []T {
	kept := make([]T, 0, len(parts))
	for i := range parts {
		if attrs, keep := filter(*attrsOf(&parts[i])); keep {
			kept = append(kept, parts[i])
			*attrsOf(&kept[len(kept)-1]) = attrs
		}
	}
	return kept
}
