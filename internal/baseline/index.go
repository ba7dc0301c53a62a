package baseline

import "slices"

// index answers questions about how one document's types are used.
type index struct {
	doc      *Document
	decls    map[string]*Decl
	users    map[*Decl][]*Decl
	exports  map[*Decl][]string
	passed   map[*Decl]bool
	floating map[*Decl]bool
}

func newIndex(doc *Document) *index {
	x := &index{
		doc: doc, decls: make(map[string]*Decl, len(doc.Types)), users: map[*Decl][]*Decl{},
		exports: map[*Decl][]string{}, passed: map[*Decl]bool{}, floating: map[*Decl]bool{},
	}
	for _, d := range doc.Types {
		x.decls[d.Path] = d
	}
	for _, d := range doc.Types {
		for _, t := range d.uses() {
			x.scan(t, func(used *Decl) { x.users[used] = append(x.users[used], d) })
		}
	}
	export := func(symbol string, t *Type) {
		x.scan(t, func(used *Decl) { x.exports[used] = append(x.exports[used], symbol) })
	}
	for _, f := range doc.Functions {
		export(f.Symbol, &Type{Kind: kindFunction, Signature: &f.Signature})
	}
	for _, s := range doc.Statics {
		export(s.Symbol, s.Type)
	}
	return x
}

// scan visits the declarations that t names, and notes those that it passes.
func (x *index) scan(t *Type, visit func(*Decl)) {
	t.walk(func(part *Type) {
		if d := x.declOf(part); d != nil {
			visit(d)
		} else if part.Signature != nil {
			for _, value := range part.Signature.uses() {
				x.markPassed(value)
			}
		}
	})
}

func (x *index) markPassed(t *Type) {
	if d := x.declOf(element(t)); d != nil && !x.passed[d] {
		x.passed[d] = true
		for _, part := range d.uses() {
			x.markPassed(part)
		}
	}
}

func (x *index) declOf(t *Type) *Decl {
	if t.Kind != kindNamed {
		return nil
	}
	return x.decls[t.Path]
}

func (x *index) passedByValue(d *Decl) bool { return x.passed[d] }

func (x *index) holdsFloat(t *Type) bool {
	t = element(t)
	d := x.declOf(t)
	if d == nil {
		return t.Kind == "f32" || t.Kind == "f64"
	}
	if _, known := x.floating[d]; !known {
		x.floating[d] = false
		x.floating[d] = slices.ContainsFunc(d.uses(), x.holdsFloat)
	}
	return x.floating[d]
}

// exportsReaching returns, sorted, the symbols whose types lead to d.
func (x *index) exportsReaching(d *Decl) []string {
	var symbols []string
	seen := map[*Decl]bool{d: true}
	for queue := []*Decl{d}; len(queue) > 0; queue = queue[1:] {
		symbols = append(symbols, x.exports[queue[0]]...)
		for _, user := range x.users[queue[0]] {
			if !seen[user] {
				seen[user] = true
				queue = append(queue, user)
			}
		}
	}
	slices.Sort(symbols)
	return append([]string{}, slices.Compact(symbols)...)
}

func element(t *Type) *Type {
	for t.Kind == kindArray {
		t = t.Of
	}
	return t
}
