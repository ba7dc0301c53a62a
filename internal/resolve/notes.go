package resolve

import (
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// marks is the cbindgen annotations that are honoured.
type marks uint8

const (
	ignored  marks = 1 << iota // cbindgen:ignore: as if excluded
	noExport                   // cbindgen:no-export: another header defines it
)

// documentation returns the lines of the docs, without those meant for cbindgen.
func documentation(attrs syntax.Attrs) ([]string, marks) {
	if len(attrs) == 0 {
		return nil, 0
	}
	text := attrs.Doc()
	if text == "" {
		return nil, 0
	}
	lines := strings.Split(text, "\n")
	if !strings.Contains(text, "cbindgen:") {
		return lines, 0
	}
	var marked marks
	kept := lines[:0]
	for _, line := range lines {
		annotation, found := strings.CutPrefix(strings.TrimSpace(line), "cbindgen:")
		switch {
		case !found:
			if len(kept) > 0 || annotation != "" {
				kept = append(kept, line)
			}
		case annotation == "ignore":
			marked |= ignored
		case annotation == "no-export" || annotation == "no-export=true":
			marked |= noExport
		}
	}
	for len(kept) > 0 && strings.TrimSpace(kept[len(kept)-1]) == "" {
		kept = kept[:len(kept)-1]
	}
	return kept, marked
}

func readNotes(pos diag.Pos, attrs syntax.Attrs) (model.Notes, marks) {
	doc, marked := documentation(attrs)
	return model.Notes{Pos: pos, Doc: doc, Deprecated: remark(attrs.Find("deprecated")), MustUse: remark(attrs.Find("must_use"))}, marked
}

// remark reads name, name = "text" or name(note = "text").
func remark(attr *syntax.Attr) *model.Remark {
	if attr == nil {
		return nil
	}
	if attr.Form == syntax.ListAttr {
		attr = attr.List().Find("note")
	}
	said := &model.Remark{}
	if attr != nil && attr.Form == syntax.ValueAttr {
		said.Message, _ = attr.Text()
	}
	return said
}

// module is what the items of one scope share.
type module struct {
	prefix  string // of their paths
	ignored bool
}

func (r *Resolver) module(scope *crate.Scope) *module {
	m := r.modules[scope]
	if m != nil {
		return m
	}
	m = &module{prefix: choose(scope.Crate == r.crate, "crate", scope.Crate.Name) + "::"}
	if scope.Parent != nil {
		*m = *r.module(scope.Parent)
		if !scope.Block {
			_, marked := documentation(scope.Attrs)
			m.prefix, m.ignored = m.prefix+scope.Name+"::", m.ignored || marked&ignored != 0
		}
	}
	r.modules[scope] = m
	return m
}

// pathOf returns an item's path. A member of an impl is found under its type.
func (r *Resolver) pathOf(it *crate.Item) string {
	if it.Parent != nil {
		if self := r.openContext(it.Parent).self; self != nil && self.Unaliased().Kind == Defined {
			return r.Spell(self.Unaliased()) + "::" + it.Name
		}
	}
	return r.module(it.Scope).prefix + it.Name
}

// describe returns what the model says of every item, and the marks that apply.
func (r *Resolver) describe(it *crate.Item) (model.Item, marks) {
	notes, marked := readNotes(it.Pos, it.Attrs)
	if it.Parent != nil {
		_, outer := documentation(it.Parent.Attrs)
		marked |= outer & ignored
	}
	if r.module(it.Scope).ignored {
		marked |= ignored
	}
	return model.Item{Ident: it.Name, Path: r.pathOf(it), Crate: it.Scope.Crate.Name, Notes: notes}, marked
}
