package python

import (
	_ "embed"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

//go:embed runtime/check_layouts.py
var layoutTestScript string

// LayoutTest implements emit.Rendering.
func (g *generator) LayoutTest() []byte {
	var layouts, offsets, values emit.Text
	row := func(table *emit.Text, cells ...string) { writeRow(table, indent, cells...) }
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
	out := make(emit.Text, 0, len(script)+len(layouts)+len(offsets)+len(values)+8)
	for _, table := range [...]emit.Text{layouts, offsets, values} {
		head, rest, _ := strings.Cut(script, " = []")
		if out.Put(head, " = ["); len(table) != 0 {
			out.Put("\n", table.View())
		}
		script = "]" + rest
	}
	out.Put(script)
	return out
}
