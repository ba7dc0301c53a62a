package baseline

import (
	"fmt"
	"slices"
	"strings"
)

// Change is one difference between two baselines.
type Change struct {
	// Breaking says that a program built against the old interface may
	// misbehave with the new library, or with data that it wrote.
	Breaking bool
	Message  string
	Reaches  []string // the symbols that lead to the changed type; nil if it is no type
	Targets  []string // where it holds; nil if on every target compared
}

// Compare returns what changed, the breaking changes first.
func Compare(older, newer []*Document) []*Change {
	var changes []*Change
	merged := map[string]*Change{}
	compared := 0
	for _, before := range older {
		at := slices.IndexFunc(newer, func(d *Document) bool { return d.Target == before.Target })
		if at < 0 {
			changes = append(changes, &Change{Breaking: true, Message: "the target " + before.Target + " is gone"})
			continue
		}
		compared++
		for _, change := range compareDocuments(before, newer[at]) {
			key := fmt.Sprint(change.Breaking, change.Message, strings.Join(change.Reaches, " "))
			if merged[key] == nil {
				merged[key] = change
				changes = append(changes, change)
			}
			merged[key].Targets = append(merged[key].Targets, before.Target)
		}
	}
	for _, change := range changes {
		if len(change.Targets) >= compared {
			change.Targets = nil
		}
	}
	for _, after := range newer {
		if !slices.ContainsFunc(older, func(d *Document) bool { return d.Target == after.Target }) {
			changes = append(changes, &Change{Message: "the target " + after.Target + " is new"})
		}
	}
	breaking := slices.DeleteFunc(slices.Clone(changes), func(c *Change) bool { return !c.Breaking })
	return append(breaking, slices.DeleteFunc(changes, func(c *Change) bool { return c.Breaking })...)
}

// comparison is the state of comparing two documents of one target.
type comparison struct {
	older, newer *index
	successor    map[*Decl]*Decl // the new type that each old one became
	equivalent   map[typePair]bool
	changes      []*Change
}

const (
	breaking   = true
	compatible = false
)

func compareDocuments(older, newer *Document) []*Change {
	c := &comparison{older: newIndex(older), newer: newIndex(newer), successor: map[*Decl]*Decl{}, equivalent: map[typePair]bool{}}
	c.types()
	pair(older.Functions, newer.Functions, (*Function).key, c.function)
	pair(older.Statics, newer.Statics, (*Static).key, c.static)
	pair(older.Constants, newer.Constants, (*Constant).key, c.constant)
	return c.changes
}

// pair calls visit with each key's old and new item, nil for a side that lacks it.
func pair[T any](older, newer []*T, key func(*T) string, visit func(key string, before, after *T)) {
	unpaired := make(map[string]*T, len(newer))
	for _, after := range newer {
		unpaired[key(after)] = after
	}
	for _, before := range older {
		visit(key(before), before, unpaired[key(before)])
		delete(unpaired, key(before))
	}
	for _, after := range newer {
		if unpaired[key(after)] != nil {
			visit(key(after), nil, after)
		}
	}
}

func (c *comparison) report(isBreaking bool, format string, args ...any) {
	c.changes = append(c.changes, &Change{Breaking: isBreaking, Message: fmt.Sprintf(format, args...)})
}

// inBoth reports an item that only one side has.
func (c *comparison) inBoth(noun, name string, inOlder, inNewer bool) bool {
	if !inNewer {
		c.report(breaking, "%s `%s` was removed", noun, name)
	} else if !inOlder {
		c.report(compatible, "%s `%s` was added", noun, name)
	}
	return inOlder && inNewer
}

func (c *comparison) function(symbol string, before, after *Function) {
	if !c.inBoth("function", symbol, before != nil, after != nil) {
		return
	}
	if !c.signatureFits(&before.Signature, &after.Signature, toCaller) {
		c.report(breaking, "function `%s` changed from `%s` to `%s`", symbol, &before.Signature, &after.Signature)
	} else if !c.signatureFits(&before.Signature, &after.Signature, bothWays) {
		c.report(compatible, "function `%s` changed from `%s` to `%s`", symbol, &before.Signature, &after.Signature)
	} else if swapped := movedParam(before.Params, after.Params); swapped != "" {
		c.report(breaking, "function `%s`: parameter `%s` changed places", symbol, swapped)
	}
}

// movedParam finds two parameters of one type that were swapped.
func movedParam(before, after []*Param) string {
	for i, param := range before {
		if param.Name != "" && after[i].Name != param.Name && slices.ContainsFunc(after, func(p *Param) bool { return p.Name == param.Name }) {
			return param.Name
		}
	}
	return ""
}

func (c *comparison) static(symbol string, before, after *Static) {
	if !c.inBoth("static", symbol, before != nil, after != nil) {
		return
	}
	if !c.fits(before.Type, after.Type, bothWays) {
		c.report(breaking, "static `%s` changed type from `%s` to `%s`", symbol, before.Type, after.Type)
	}
	if before.Mutable && !after.Mutable {
		c.report(breaking, "static `%s` is no longer mutable", symbol)
	} else if after.Mutable && !before.Mutable {
		c.report(breaking, "static `%s` became mutable, and callers may have assumed that it is constant", symbol)
	}
}

func (c *comparison) constant(name string, before, after *Constant) {
	if !c.inBoth("constant", name, before != nil, after != nil) {
		return
	}
	if before.Value != after.Value {
		c.report(breaking, "constant `%s` changed from %q to %q", name, before.Value, after.Value)
	} else if !c.fits(before.Type, after.Type, bothWays) {
		c.report(compatible, "constant `%s` kept its value and changed type from `%s` to `%s`", name, before.Type, after.Type)
	}
}
