package baseline

import (
	"fmt"
	"slices"
	"strings"
)

func (c *comparison) types() {
	added := c.matchTypes()
	for _, before := range c.older.doc.Types {
		start := len(c.changes)
		if after := c.successor[before]; after != nil {
			c.decl(before, after)
		} else {
			// An alias is no part of the binary interface, and an opaque type
			// only through the exports, which answer for themselves.
			c.report(before.Kind != "alias" && before.Kind != "opaque", "type `%s` was removed", before.Path)
		}
		if len(c.changes) > start {
			reaches := c.older.exportsReaching(before)
			for _, change := range c.changes[start:] {
				change.Reaches = reaches
			}
		}
	}
	for _, after := range added {
		c.report(compatible, "type `%s` was added", after.Path)
	}
}

// matchTypes follows each old type by its path, else its foreign name (it moved),
// else its shape (it was renamed). It returns the new types that are left.
func (c *comparison) matchTypes() []*Decl {
	added := slices.Clone(c.newer.doc.Types)
	for _, key := range []func(*Decl) string{func(d *Decl) string { return d.Path }, func(d *Decl) string { return d.Name }, shape} {
		candidates := map[string][]*Decl{}
		for _, after := range added {
			candidates[key(after)] = append(candidates[key(after)], after)
		}
		taken := map[*Decl]bool{}
		for _, before := range c.older.doc.Types {
			if c.successor[before] != nil {
				continue
			}
			if found := candidates[key(before)]; len(found) == 1 && !taken[found[0]] {
				c.successor[before], taken[found[0]] = found[0], true
			}
		}
		added = slices.DeleteFunc(added, func(d *Decl) bool { return taken[d] })
	}
	return added
}

func shape(d *Decl) string {
	var text strings.Builder
	text.WriteString(d.Kind)
	if d.Underlying != nil {
		text.WriteString(d.Underlying.String())
	}
	for _, field := range d.allFields() {
		fmt.Fprintln(&text, field.Name, field.Offset, field.Size)
	}
	for _, variant := range d.Variants {
		fmt.Fprintln(&text, variant.Name, variant.Value)
	}
	return text.String()
}

func (c *comparison) decl(before, after *Decl) {
	subject := "type `" + before.Path + "`"
	if before.Path != after.Path {
		c.report(compatible, "%s is now `%s`", subject, after.Path)
	}
	switch {
	case before.Kind == "opaque" && after.Kind != "opaque":
		c.report(compatible, "%s is no longer opaque", subject)
		return
	case before.Kind != after.Kind:
		c.report(breaking, "%s changed kind from %s to %s", subject, before.Kind, after.Kind)
		return
	}
	if before.Underlying != nil && after.Underlying != nil && !c.fits(before.Underlying, after.Underlying, bothWays) {
		c.report(breaking, "%s changed from `%s` to `%s`", subject, before.Underlying, after.Underlying)
	} else if before.Kind != "alias" && before.Size != nil && after.Size != nil {
		if *before.Size != *after.Size {
			c.report(breaking, "%s changed size from %d to %d", subject, *before.Size, *after.Size)
		}
		if before.Align != after.Align {
			c.report(breaking, "%s changed alignment from %d to %d", subject, before.Align, after.Align)
		}
	}
	c.fields(subject, before.Fields, after.Fields, func(added *Field) bool {
		return before.Kind != "union" || c.changesRegisters(before, added)
	})
	c.variants(subject, before, after)
}

// fields compares the members of one type. breaks judges a field that was added.
func (c *comparison) fields(subject string, older, newer []*Field, breaks func(added *Field) bool) {
	name := (*Field).key
	renamed := renames(older, newer, name, func(before, after *Field) bool {
		return before.Offset == after.Offset && c.fits(before.Type, after.Type, bothWays)
	})
	pair(older, newer, name, func(name string, before, after *Field) {
		switch {
		case renamed[name] != "":
			if before != nil {
				c.report(compatible, "%s: field `%s` is now called `%s`", subject, name, renamed[name])
			}
		case after == nil:
			c.report(before.Size != 0, "%s: field `%s` was removed", subject, name)
		case before == nil:
			c.report(after.Size != 0 && breaks(after), "%s: field `%s` was added at offset %d", subject, name, after.Offset)
		default:
			if before.Offset != after.Offset {
				c.report(before.Size != 0 || before.Type.Kind == kindArray, "%s: field `%s` moved from offset %d to %d", subject, name, before.Offset, after.Offset)
			}
			if !c.fits(before.Type, after.Type, bothWays) {
				c.report(breaking, "%s: field `%s` changed type from `%s` to `%s`", subject, name, before.Type, after.Type)
			}
		}
	})
}

func (c *comparison) variants(subject string, older, newer *Decl) {
	name := (*Variant).key
	renamed := renames(older.Variants, newer.Variants, name, func(before, after *Variant) bool { return before.Value == after.Value })
	pair(older.Variants, newer.Variants, name, func(name string, before, after *Variant) {
		if renamed[name] != "" {
			if before == nil {
				return
			}
			c.report(compatible, "%s: variant `%s` is now called `%s`", subject, name, renamed[name])
			after = newer.Variants[slices.IndexFunc(newer.Variants, func(v *Variant) bool { return v.Name == renamed[name] })]
		}
		switch {
		case after == nil:
			c.report(breaking, "%s: variant `%s` was removed", subject, name)
		case before == nil && slices.ContainsFunc(after.Fields, func(f *Field) bool { return c.changesRegisters(older, f) }):
			c.report(breaking, "%s: variant `%s` was added, and may move the type to other registers", subject, name)
		case before == nil:
			c.report(compatible, "%s: variant `%s` was added", subject, name)
		default:
			if before.Value != after.Value {
				c.report(breaking, "%s: variant `%s` changed discriminant from %s to %s", subject, name, before.Value, after.Value)
			}
			c.fields(subject+", variant `"+name+"`", before.Fields, after.Fields, func(*Field) bool { return true })
		}
	})
}

// renames maps each name that only one side has to its twin on the other side.
func renames[T any](older, newer []*T, name func(*T) string, twins func(before, after *T) bool) map[string]string {
	var removed, added []*T
	pair(older, newer, name, func(_ string, before, after *T) {
		if after == nil {
			removed = append(removed, before)
		} else if before == nil {
			added = append(added, after)
		}
	})
	found := map[string]string{}
	for _, before := range removed {
		if at := slices.IndexFunc(added, func(after *T) bool { return twins(before, after) }); at >= 0 {
			found[name(before)], found[name(added[at])] = name(added[at]), name(before)
			added = slices.Delete(added, at, at+1)
		}
	}
	return found
}

// changesRegisters reports whether laying added over d's members may take d out
// of the floating-point registers in which some signature passes it.
func (c *comparison) changesRegisters(d *Decl, added *Field) bool {
	const largestInRegisters, word = 32, 8
	if d.Size == nil || *d.Size > largestInRegisters || !c.older.passedByValue(d) {
		return false
	}
	for start := max(added.Offset, 0) / word * word; start < min(added.Offset+added.Size, *d.Size); start += word {
		// An integer in a word settles its class, whatever joins it.
		if !slices.ContainsFunc(d.allFields(), func(f *Field) bool {
			return f.Offset < start+word && f.Offset+f.Size > start && !c.older.holdsFloat(f.Type)
		}) {
			return true
		}
	}
	return false
}
