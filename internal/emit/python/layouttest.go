package python

import (
	"bytes"
	_ "embed"
	"strings"

	"rules_rust_ffi/internal/model"
)

//go:embed runtime/check_layouts.py
var layoutTestScript string

// LayoutTest implements emit.Rendering.
func (g *generator) LayoutTest() []byte {
	var layouts, offsets, values strings.Builder
	row := func(table *strings.Builder, cells ...string) { writeRow(table, indent, cells...) }
	for _, d := range g.api.Types {
		if !d.HasLayout() || g.api.Safe.Hides(&d.Item) || d.Kind == model.Alias && d.Size == 0 {
			continue
		}
		name := quote(g.items[&d.Item])
		row(&layouts, name, number(d.Size), number(d.Align))
		switch {
		case d.Foreign[model.Python] != "":
		case isEnum(d):
			for i, member := range variantNames(d) {
				row(&values, name, quote(member), enumValue(d, d.Variants[i].Value))
			}
		case d.Kind == model.Tagged:
			row(&offsets, name, `"tag"`, "0", number(d.Tag.Size))
			for i, member := range variantNames(d) {
				if body := d.Variants[i].Body; body != nil {
					row(&offsets, name, quote(member), number(d.Fields[1].Offset), number(body.Size))
				}
			}
		case d.IsRecord():
			for _, f := range g.fields[d] {
				if !isTagOfBody(d, f) {
					row(&offsets, name, quote(f.name), number(f.Offset), number(f.Type.Layout().Size))
				}
			}
		}
	}
	script := strings.Replace(layoutTestScript, `"crate"`, quote(g.api.Crate), 1)
	var out bytes.Buffer
	out.Grow(len(script) + layouts.Len() + offsets.Len() + values.Len() + 8)
	for _, table := range [...]*strings.Builder{&layouts, &offsets, &values} {
		head, rest, _ := strings.Cut(script, " = []")
		if out.WriteString(head + " = ["); table.Len() != 0 {
			out.WriteByte('\n')
			out.WriteString(table.String())
		}
		script = "]" + rest
	}
	out.WriteString(script)
	return out.Bytes()
}
