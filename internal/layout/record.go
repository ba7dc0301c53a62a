package layout

import (
	"fmt"

	"rules_rust_ffi/internal/model"
)

// Record sets the layout and the offsets of a repr(C) Struct or Union, from its
// Fields, Pack and MinAlign. What it holds by value must be laid out already.
func (e *Engine) Record(d *model.Decl) error {
	size, align := int64(0), max(d.MinAlign, 1)
	for _, field := range d.Fields {
		member := field.Type.Layout()
		if d.Pack != 0 {
			if inner := overAligned(field.Type); inner != nil {
				return fmt.Errorf("it is packed, and its field `%s` holds `%s`, which has repr(align): C compilers disagree on that layout", field.Name, inner.Path)
			}
			member.Align = min(member.Align, d.Pack)
		}
		if d.Kind == model.Struct {
			field.Offset = alignUp(size, member.Align)
		}
		size, align = max(size, field.Offset+member.Size), max(align, member.Align)
		if err := e.checkSize(size); err != nil {
			return err
		}
	}
	d.Layout = model.Layout{Size: alignUp(size, align), Align: align}
	return e.checkSize(d.Size)
}

// overAligned returns a type with repr(align) that t holds by value, or nil.
func overAligned(t *model.Type) *model.Decl {
	var found *model.Decl
	seen := map[*model.Decl]bool{}
	var visit func(*model.Decl, bool)
	visit = func(d *model.Decl, byValue bool) {
		// A packed type has been through this check itself.
		if !byValue || seen[d] || found != nil || d.Pack != 0 {
			return
		}
		seen[d] = true
		if d.MinAlign != 0 {
			found = d
		}
		if d.Kind == model.Alias {
			d.Underlying.Mentions(visit)
		}
		for _, field := range d.Fields {
			field.Type.Mentions(visit)
		}
	}
	t.Mentions(visit)
	return found
}
