package baseline

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// validate checks all that Compare relies on, so that a file which has lost a
// part is never taken for an interface without that part.
func validate(docs []*Document) error {
	if len(docs) == 0 {
		return errors.New("it holds no target")
	}
	targets := map[string]bool{}
	for _, doc := range docs {
		switch {
		case doc == nil || doc.Version < 1:
			return errors.New("it has no format version")
		case doc.Crate == "" || doc.Target == "":
			return errors.New("it lacks `crate` or `target`")
		case doc.Types == nil || doc.Functions == nil || doc.Statics == nil || doc.Constants == nil:
			return errors.New("it lacks one of `types`, `functions`, `statics` and `constants`")
		case targets[doc.Target]:
			return fmt.Errorf("it holds %s twice", doc.Target)
		}
		targets[doc.Target] = true
		if err := validateDocument(doc); err != nil {
			return err
		}
	}
	return nil
}

type validator struct{ decls map[string]*Decl }

func validateDocument(doc *Document) error {
	v := validator{decls: map[string]*Decl{}}
	for _, d := range doc.Types {
		if d == nil || d.Path == "" || d.Name == "" || v.decls[d.Path] != nil {
			return errors.New("a type lacks its `path` or `name`, or is listed twice")
		}
		v.decls[d.Path] = d
	}
	// A file lists each type after those that it holds, which rules out cycles.
	earlier := map[string]bool{}
	for _, d := range doc.Types {
		if !v.decl(d) {
			return fmt.Errorf("the type `%s` is incomplete", d.Path)
		}
		for _, t := range d.uses() {
			if path := v.needsEarlier(d, t, earlier); path != "" {
				return fmt.Errorf("the type `%s` comes before `%s`, which it holds", d.Path, path)
			}
		}
		earlier[d.Path] = true
	}
	for _, f := range doc.Functions {
		if f == nil || f.Symbol == "" || !v.signature(&f.Signature) {
			return errors.New("a function lacks its `symbol` or a part of its signature")
		}
	}
	for _, s := range doc.Statics {
		if s == nil || s.Symbol == "" || !v.use(s.Type) {
			return errors.New("a static lacks its `symbol` or `type`")
		}
	}
	for _, c := range doc.Constants {
		if c == nil || c.Name == "" || !v.use(c.Type) {
			return errors.New("a constant lacks its `name` or `type`")
		}
	}
	if !distinct(doc.Functions, (*Function).key) || !distinct(doc.Statics, (*Static).key) || !distinct(doc.Constants, (*Constant).key) {
		return errors.New("a function, static or constant is listed twice")
	}
	return nil
}

func distinct[T any](items []*T, key func(*T) string) bool {
	seen := make(map[string]bool, len(items))
	for _, item := range items {
		seen[key(item)] = true
	}
	return len(seen) == len(items)
}

// needsEarlier returns a type that t should have found in earlier, or "".
func (v validator) needsEarlier(d *Decl, t *Type, earlier map[string]bool) (missing string) {
	if d.Kind == "alias" {
		t.walk(func(part *Type) {
			if part.Kind == kindNamed && v.decls[part.Path].Kind == "alias" && !earlier[part.Path] {
				missing = part.Path
			}
		})
		return missing
	}
	if t = element(t); t.Kind == kindNamed && !earlier[t.Path] {
		return t.Path
	}
	return ""
}

func (v validator) decl(d *Decl) bool {
	if d.Fields == nil || !v.fields(d.Fields) || d.Underlying != nil && !v.use(d.Underlying) {
		return false
	}
	for _, variant := range d.Variants {
		if variant == nil || variant.Name == "" || variant.Value == "" || !v.fields(variant.Fields) {
			return false
		}
	}
	if !distinct(d.Variants, (*Variant).key) {
		return false
	}
	sized := d.Size != nil && d.Align > 0
	switch d.Kind {
	case "opaque":
		return d.Size == nil
	case "alias":
		return d.Underlying != nil
	case "struct", "union":
		return sized
	case "flags":
		return sized && d.Underlying != nil
	case "enum":
		return sized && d.Underlying != nil && len(d.Variants) > 0
	case "tagged":
		return sized && len(d.Fields) == 1 && len(d.Variants) > 0
	}
	return false
}

func (v validator) fields(fields []*Field) bool {
	return !slices.ContainsFunc(fields, func(f *Field) bool { return f == nil || f.Name == "" || !v.use(f.Type) }) &&
		distinct(fields, (*Field).key)
}

func (v validator) signature(s *Signature) bool {
	return s != nil && s.Convention != "" && s.Params != nil && v.use(s.Result) &&
		!slices.ContainsFunc(s.Params, func(p *Param) bool { return p == nil || !v.use(p.Type) })
}

func (v validator) use(t *Type) bool {
	if t == nil || (t.Of != nil) != (t.Kind == kindPointer || t.Kind == kindArray) || (t.Signature != nil) != (t.Kind == kindFunction) {
		return false
	}
	switch t.Kind {
	case kindNamed:
		return v.decls[t.Path] != nil
	case kindPointer, kindArray:
		return v.use(t.Of)
	case kindFunction:
		return v.signature(t.Signature)
	case kindVoid, kindText, kindCText, kindBytes, "bool", "char", "f32", "f64":
		return true
	}
	return strings.IndexAny(t.Kind, "ui") == 0 && slices.Contains([]string{"8", "16", "32", "64", "128"}, t.Kind[1:])
}
