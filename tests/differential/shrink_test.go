package differential

import (
	"slices"
)

// shrink returns a small part of c that still fails, and how it fails. check
// returns "" for a crate that passes or that rustc does not accept.
func shrink(c *crate, fault string, check func(*crate) string) (*crate, string) {
	steps := 0
	for smaller := true; smaller; {
		smaller = false
		for _, candidate := range parts(c) {
			if steps++; steps > *shrinkSteps {
				return c, fault
			}
			if found := check(candidate); found != "" {
				c, fault, smaller = candidate, found, true
				break
			}
		}
	}
	return c, fault
}

// parts returns crates smaller than c, the smallest first.
func parts(c *crate) []*crate {
	var found []*crate
	if half := len(c.signatures) / 2; half > 0 {
		return []*crate{withoutUnused(&crate{c.decls, c.signatures[:half]}), withoutUnused(&crate{c.decls, c.signatures[half:]})}
	}
	if len(c.signatures) == 0 {
		for size := len(c.decls) / 2; size > 0; size /= 2 {
			for roots := range slices.Chunk(c.decls, size) {
				if part := closure(c, roots, nil); len(part.decls) < len(c.decls) {
					found = append(found, part)
				}
			}
		}
	}
	for _, s := range c.signatures {
		for i := range s.params {
			found = append(found, withoutUnused(&crate{c.decls, []*signature{{s.id, without(s.params, i), s.result}}}))
		}
		if s.result.scalar != integers[0] {
			found = append(found, withoutUnused(&crate{c.decls, []*signature{{s.id, s.params, &typ{scalar: integers[0]}}}}))
		}
	}
	for i, d := range c.decls {
		for _, simpler := range simplerDecls(d) {
			part := &crate{slices.Clone(c.decls), c.signatures}
			if part.decls[i] = simpler; len(c.signatures) > 0 {
				part = withoutUnused(part)
			}
			found = append(found, part)
		}
	}
	return found
}

func simplerDecls(d *decl) []*decl {
	var found []*decl
	edit := func(change func(*decl)) {
		simpler := *d
		change(&simpler)
		found = append(found, &simpler)
	}
	for i := range d.fields {
		if len(d.fields) > 1 && d.kind != transparentDecl && d.fields[i].typ != typeParameter {
			edit(func(s *decl) { s.fields = without(d.fields, i) })
		}
	}
	for i, v := range d.variants {
		if len(d.variants) > 1 {
			edit(func(s *decl) { s.variants = without(d.variants, i) })
		}
		for j := range v.fields {
			edit(func(s *decl) {
				s.variants = slices.Clone(d.variants)
				s.variants[i].fields = without(v.fields, j)
			})
		}
	}
	return found
}

func without[T any](items []T, index int) []T {
	return slices.Delete(slices.Clone(items), index, index+1)
}

func withoutUnused(c *crate) *crate { return closure(c, nil, c.signatures) }

// closure returns the crate of roots, signatures and the types that they need.
func closure(c *crate, roots []*decl, signatures []*signature) *crate {
	needed := map[string]bool{}
	need := func(types []*typ) {
		for _, t := range types {
			for _, name := range t.names() {
				needed[name] = true
			}
		}
	}
	for _, s := range signatures {
		need(s.types())
	}
	for _, d := range roots {
		needed[d.name] = true
	}
	for _, d := range slices.Backward(c.decls) {
		if needed[d.name] {
			need(d.types())
		}
	}
	return &crate{slices.DeleteFunc(slices.Clone(c.decls), func(d *decl) bool { return !needed[d.name] }), signatures}
}
