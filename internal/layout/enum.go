package layout

import (
	"errors"
	"math"

	"rules_rust_ffi/internal/model"
)

// EnumRepr is an enum's repr attribute. At least one of its fields is set.
type EnumRepr struct {
	C       bool
	Integer *model.Type
}

// Enum lays out d from its Variants and MinAlign. The caller gives each variant
// with fields a Body that has only its Fields set. Enum makes d an Enum or a
// Tagged, and completes the bodies and the tag.
func (e *Engine) Enum(d *model.Decl, repr EnumRepr) error {
	if len(d.Variants) == 0 {
		return errors.New("an enum without variants has no values to lay out")
	}
	integer := repr.Integer
	if integer == nil {
		var err error
		if integer, err = e.cEnumInteger(d.Variants); err != nil {
			return err
		}
	}
	if isAllTag(d, integer.Layout()) {
		for _, variant := range d.Variants {
			variant.Body = nil
		}
		d.Kind, d.Underlying, d.Layout = model.Enum, integer, integer.Layout()
		return nil
	}
	d.Kind, d.TagInBodies = model.Tagged, !repr.C
	d.Tag = &model.Decl{Kind: model.Enum, Layout: integer.Layout(), Underlying: integer, Variants: d.Variants}
	adopt(d, d.Tag, "Tag")
	d.Tag.Path = d.Path + "::{tag}" // a variant may be called Tag
	return e.tagged(d)
}

// isAllTag reports whether nothing in d adds to its tag's size or alignment.
// rustc then passes d as that integer, even if its variants have empty fields.
func isAllTag(d *model.Decl, tag model.Layout) bool {
	for _, variant := range d.Variants {
		if variant.Body == nil {
			continue
		}
		for _, field := range variant.Body.Fields {
			if member := field.Type.Layout(); member.Size != 0 || member.Align > tag.Align {
				return false
			}
		}
	}
	return d.MinAlign <= tag.Align
}

func (e *Engine) tagged(d *model.Decl) error {
	tag := &model.Type{Kind: model.Named, Decl: d.Tag}
	d.Fields = []*model.Field{{Name: "tag", Type: tag}}
	bodies := model.Layout{Align: 1}
	for _, variant := range d.Variants {
		body := variant.Body
		if body == nil {
			continue
		}
		body.Kind = model.Struct
		adopt(d, body, variant.Name)
		if d.TagInBodies {
			body.Fields = append([]*model.Field{{Name: freeName("tag", body.Fields), Type: tag}}, body.Fields...)
		}
		if err := e.Record(body); err != nil {
			return err
		}
		bodies = model.Layout{Size: max(bodies.Size, body.Size), Align: max(bodies.Align, body.Align)}
		member := &model.Field{Name: variant.Name, Type: &model.Type{Kind: model.Named, Decl: body}, Notes: variant.Notes}
		if member.Name == "tag" {
			member.Name = "tag_"
		}
		d.Fields = append(d.Fields, member)
	}
	offset := int64(0)
	if !d.TagInBodies {
		offset = alignUp(d.Tag.Size, bodies.Align)
	}
	for _, member := range d.Fields[1:] {
		member.Offset = offset
	}
	d.Align = max(d.Tag.Align, bodies.Align, d.MinAlign)
	d.Size = alignUp(max(d.Tag.Size, offset+alignUp(bodies.Size, bodies.Align)), d.Align)
	return e.checkSize(d.Size)
}

func adopt(parent, part *model.Decl, ident string) {
	part.Parent, part.Ident, part.Path = parent, ident, parent.Path+"::"+ident
	part.Crate, part.Pos = parent.Crate, parent.Pos
}

func freeName(name string, fields []*model.Field) string {
	for _, field := range fields {
		if field.Name == name {
			return freeName(name+"_", fields)
		}
	}
	return name
}

// cEnumInteger picks the integer that rustc gives a repr(C) enum. It is signed
// wherever that holds every value, as an enum constant in C is an int.
func (e *Engine) cEnumInteger(variants []*model.Variant) (*model.Type, error) {
	var low, high int64
	for _, variant := range variants {
		if !variant.Value.IsInt64() {
			high = math.MaxInt64
			break
		}
		low, high = min(low, variant.Value.Int64()), max(high, variant.Value.Int64())
	}
	signed := []model.Scalar{model.I8, model.I16, model.I32}
	unsigned := []model.Scalar{model.U8, model.U16, model.U32}
	for i := range signed {
		size := int64(1) << i
		if size < e.target.MinEnumSize() {
			continue
		}
		half := int64(1) << (8*size - 1)
		if low >= -half && high < half {
			return e.Scalar(signed[i]), nil
		}
		if low == 0 && high < 2*half {
			return e.Scalar(unsigned[i]), nil
		}
	}
	return nil, errors.New("its values do not fit 32 bits, and C compilers disagree on such a repr(C) enum; give it repr(i64) or repr(u64)")
}
