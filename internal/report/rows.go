package report

import "rules_rust_ffi/internal/baseline"

// row is a field, a hole or a variant.
type row struct {
	key          string // lines the row up with its like on other targets
	offset, size string
	name, detail string
	value        string // a discriminant
}

func sameFigures(a, b row) bool {
	return a.key == b.key && a.offset == b.offset && a.size == b.size && a.value == b.value
}

// rowsOf returns a row for the whole of d, and then its members and holes.
func rowsOf(d *baseline.Decl) []row {
	if d == nil || d.Size == nil {
		return nil
	}
	rows := []row{{size: figure(*d.Size), value: figure(d.Align)}}
	if d.Underlying != nil {
		rows = append(rows, row{key: "value", offset: "0", size: figure(*d.Size), name: "(value)", detail: d.Underlying.String()})
	}
	tagEnd := int64(0)
	switch d.Kind {
	case "struct", "union":
		rows = appendFields(rows, "", d.Fields, 0, *d.Size)
	case "tagged":
		tagEnd = d.Fields[0].Size
		rows = appendFields(rows, "", d.Fields, 0, tagEnd)
	}
	for _, variant := range d.Variants {
		rows = append(rows, row{key: "variant " + variant.Name, name: variant.Name, detail: "= " + variant.Value, value: variant.Value})
		if len(variant.Fields) > 0 {
			rows = appendFields(rows, variant.Name+".", variant.Fields, tagEnd, *d.Size)
		}
	}
	return rows
}

// appendFields adds fields, and the holes that they leave between start and end.
func appendFields(rows []row, prefix string, fields []*baseline.Field, start, end int64) []row {
	hole := func(key string, until int64) {
		if until > start {
			rows = append(rows, row{key: key, offset: figure(start), size: figure(until - start), name: "(padding)"})
		}
	}
	for _, f := range fields {
		hole("before "+prefix+f.Name, f.Offset)
		rows = append(rows, row{key: "field " + prefix + f.Name, offset: figure(f.Offset), size: figure(f.Size), name: prefix + f.Name, detail: f.Type.String()})
		start = max(start, f.Offset+f.Size)
	}
	hole("after "+prefix, end)
	return rows
}
