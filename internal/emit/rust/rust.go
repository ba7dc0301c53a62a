// Package rust writes the layout test with which rustc confirms our figures.
//
// Private types and fields can be named only inside their module, so the test
// is a copy of the crate, in one file, with assertions added to each module. That
// makes this the one emitter that sees the sources as well as the model.
package rust

import (
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
)

const introduction = `// This is the crate with its modules inlined and assertions added. Compile it in
// place of the crate's root: rustc --crate-type=lib --emit=metadata --cap-lints=allow
// Where rustc expects one array length and finds another, the first is the figure in
// the bindings and the second is the true one.
`

// LayoutTest returns the text of CRATE_layout_test.rs.
func LayoutTest(api *model.API, c *crate.Crate, r *resolve.Resolver) []byte {
	a := &assertions{crate: c, resolver: r, blocks: map[*crate.Scope]*block{}}
	for _, d := range api.Types {
		if d.Parent == nil && d.HasLayout() {
			a.decl(d)
		}
	}
	a.constants(api.Constants)

	var text strings.Builder
	text.WriteString(introduction)
	for _, path := range a.unreached {
		text.WriteString("// Not checked by itself, since no module can name it: " + strings.Join(strings.Fields(path), " ") + "\n")
	}
	newCopier(c, a.blocks).module(&text, c.Root)
	return []byte(text.String())
}
