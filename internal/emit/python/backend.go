// Package python writes a module that calls a crate through ctypes, and the
// layout test of that module.
//
// A module is a list of blocks, one for each declaration, under the part of
// runtime/ that those blocks use. It needs only Python's standard library.
package python

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/passing"
	"rules_rust_ffi/internal/target"
)

// Backend is the emit.Backend of Python.
type Backend struct{}

// generator writes one module. It is also the finished emit.Rendering.
type generator struct {
	api     *model.API
	target  *target.Witness
	options *emit.Options
	diags   *diag.List
	shapes  *passing.Shapes
	names

	body   emit.Text
	blocks []emit.Block // each a part of body
	spare  []*emit.Text // for drafts
	needs  needs        // of body
	// guards check that Python's platform is the target. A portable module has
	// chosen its platform, and leaves them out.
	guards []string

	declared  map[*model.Decl]bool
	postponed map[*model.Decl]bool // aliases of arrays that had to wait for their element
	codecs    map[string]string    // the name of each pointer codec that functions share
	fields    map[*model.Decl][]field
	alignment map[*model.Decl]int64 // of each record laid out: the least that ctypes gives it
	counted   map[*model.Type]bool  // pointers to characters that come with a length
	pointers  functionPointers
	constants map[*model.Decl][]*model.Constant // by their owner
	safe      safeLayer
}

// Render implements emit.Backend.
func (Backend) Render(api *model.API, t *target.Witness, options *emit.Options, diags *diag.List) emit.Rendering {
	g := &generator{
		api: api, target: t, options: options, diags: diags,
		body:      emit.NewText(api),
		blocks:    make([]emit.Block, 0, 2*(len(api.Types)+len(api.Functions))+len(api.Constants)),
		shapes:    passing.NewShapes(api),
		declared:  make(map[*model.Decl]bool, len(api.Types)),
		alignment: make(map[*model.Decl]int64, len(api.Types)),
		postponed: map[*model.Decl]bool{},
		codecs:    map[string]string{},
		fields:    make(map[*model.Decl][]field, len(api.Types)),
		counted:   map[*model.Type]bool{},
		pointers:  newFunctionPointers(api),
		constants: map[*model.Decl][]*model.Constant{},
	}
	g.nameItems()
	for _, constant := range api.Constants {
		if constant.Owner != nil {
			g.constants[constant.Owner] = append(g.constants[constant.Owner], constant)
		}
	}
	for _, d := range api.Types {
		if !api.Safe.Hides(&d.Item) {
			g.define(d)
		}
	}
	g.definePostponed()
	for _, constant := range api.Constants {
		g.constant(constant)
	}
	for _, static := range api.Statics {
		g.static(static)
	}
	for _, function := range api.Functions {
		if !api.Safe.Hides(&function.Item) {
			g.function(function)
		}
	}
	g.exposed()
	for _, omission := range api.Omissions {
		g.add("omission "+omission.Path, "# Left out: "+oneLine(omission.Path+": "+omission.Reason)+"\n")
	}
	g.needs.scan(g.body.View())
	return g
}

func (g *generator) add(key, text string) {
	previous := ""
	if len(g.blocks) > 0 {
		previous = g.blocks[len(g.blocks)-1].Text
	}
	g.body.Put(gap(previous, text), text)
	g.blocks = append(g.blocks, emit.Block{Key: key, Text: g.body[len(g.body)-len(text):].View()})
}

// draft returns an empty text to write a block in. Blocks that it turns out to need may be added meanwhile.
func (g *generator) draft() *emit.Text {
	if len(g.spare) == 0 {
		return new(emit.Text)
	}
	text := g.spare[len(g.spare)-1]
	g.spare, *text = g.spare[:len(g.spare)-1], (*text)[:0]
	return text
}

// addDraft adds a block, and keeps the room of its draft for the next.
func (g *generator) addDraft(key string, draft *emit.Text) {
	g.add(key, draft.View())
	g.spare = append(g.spare, draft)
}

func (g *generator) guard(line string) {
	if !slices.Contains(g.guards, line) {
		g.guards = append(g.guards, line)
	}
}

// Bindings implements emit.Rendering.
func (g *generator) Bindings() [][]byte {
	opening := newOpening(g.options)
	if len(g.guards) != 0 {
		opening.Put("\n\n", strings.Join(g.guards, "\n"), "\n")
	}
	return [][]byte{head(g.api, g.options, g.needs, opening, g.hiddenBuiltins()), g.body}
}

// newOpening starts what stands between the support code and the blocks.
func newOpening(options *emit.Options) emit.Text {
	if options.PythonRunfile == "" {
		return nil
	}
	return emit.Text("\n\n_finders.append(_runfile_places)\n")
}

// gap returns the blank lines between two blocks: none between single lines.
func gap(above, below string) string {
	isLine := func(text string) bool { return text != "" && strings.IndexByte(text, '\n') == len(text)-1 }
	if isLine(above) && isLine(below) {
		return ""
	}
	return "\n\n"
}

// head returns all that comes before the blocks: the docstring, the imports, the
// support code and opening. hidden has those of Python's built-in names that the module hides.
func head(api *model.API, options *emit.Options, needed needs, opening emit.Text, hidden []string) []byte {
	needed.scan(opening.View())
	imports, support := needed.support(hidden)

	out := make(emit.Text, 0, 4<<10+len(support)+len(opening))
	doc := api.Doc
	if isBlank(doc) {
		doc = []string{"Bindings to the Rust crate " + api.Crate + "."}
	}
	writeDocstring(&out, "", doc)
	out.Put("\nfrom __future__ import annotations")
	if slices.Contains(hidden, "annotations") {
		out.Put(" as _annotations")
	}
	out.Put("\n\n", imports, "\n")
	if preamble := options.Preamble[model.Python]; len(preamble) != 0 {
		out.Put(strings.Join(preamble, "\n"), "\n\n")
	}
	out.Put("_CRATE = ", quote(api.Crate), "\n")
	if options.PythonRunfile != "" {
		out.Put("_RUNFILE = ", quote(options.PythonRunfile), "\n")
	}
	out.Put("\n# Support code. The bindings follow it.\n", support, "\n\n# The bindings.\n", opening.View())
	return out
}
