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

	blocks []emit.Block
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
	return g
}

func (g *generator) add(key, text string) {
	g.blocks = append(g.blocks, emit.Block{Key: key, Text: text})
}

func (g *generator) guard(line string) {
	if !slices.Contains(g.guards, line) {
		g.guards = append(g.guards, line)
	}
}

// Bindings implements emit.Rendering.
func (g *generator) Bindings() []byte {
	body := newBody(g.blocks, g.options)
	previous := ""
	if len(g.guards) != 0 {
		body.WriteString("\n\n" + strings.Join(g.guards, "\n") + "\n")
	}
	for _, block := range g.blocks {
		body.WriteString(gap(previous, block.Text))
		body.WriteString(block.Text)
		previous = block.Text
	}
	return assemble(g.api, g.options, body.String(), g.hiddenBuiltins())
}

// newBody starts what follows the support code, with room for blocks.
func newBody(blocks []emit.Block, options *emit.Options) *strings.Builder {
	size := 1 << 10
	for _, block := range blocks {
		size += len(block.Text) + 2
	}
	body := &strings.Builder{}
	body.Grow(size)
	if options.PythonRunfile != "" {
		body.WriteString("\n\n_finders.append(_runfile_places)\n")
	}
	return body
}

// gap returns the blank lines between two blocks: none between single lines.
func gap(above, below string) string {
	isLine := func(text string) bool { return text != "" && strings.IndexByte(text, '\n') == len(text)-1 }
	if isLine(above) && isLine(below) {
		return ""
	}
	return "\n\n"
}

// assemble puts the docstring, the imports and the support code before body.
// hidden has those of Python's built-in names that the module hides.
func assemble(api *model.API, options *emit.Options, body string, hidden []string) []byte {
	settings := "_CRATE = " + quote(api.Crate) + "\n"
	if options.PythonRunfile != "" {
		settings += "_RUNFILE = " + quote(options.PythonRunfile) + "\n"
	}
	imports, support := supportFor(body, hidden)

	var head strings.Builder
	doc := api.Doc
	if isBlank(doc) {
		doc = []string{"Bindings to the Rust crate " + api.Crate + "."}
	}
	writeDocstring(&head, "", doc)
	head.WriteString("\nfrom __future__ import annotations")
	if slices.Contains(hidden, "annotations") {
		head.WriteString(" as _annotations")
	}
	head.WriteString("\n\n" + imports + "\n")
	if preamble := options.Preamble[model.Python]; len(preamble) != 0 {
		head.WriteString(strings.Join(preamble, "\n") + "\n\n")
	}
	head.WriteString(settings + "\n# Support code. The bindings follow it.\n")
	const heading = "\n\n# The bindings.\n"
	text := make([]byte, 0, head.Len()+len(support)+len(heading)+len(body))
	return append(append(append(append(text, head.String()...), support...), heading...), body...)
}
