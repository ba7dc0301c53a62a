// Package emit is what the language backends share: their contract, the options
// that reach them, and the merging of several targets into one portable file.
// A backend sees the model and nothing else, and touches no disk.
package emit

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// Backend writes one language. Its methods may run concurrently.
//
// The driver puts one line, a comment that names the generator, the crate and
// the triples, before the text of each file. That text names no triple of its
// own, so that one rendering serves every target on which the Witness agrees.
type Backend interface {
	// Render returns the bindings for api. A function that the language cannot
	// call rightly is withheld with a comment and a warning in diags.
	Render(api *model.API, t *target.Witness, options *Options, diags *diag.List) Rendering

	// Portable returns one file that is right on each of the targets and an
	// error on any other. renderings[i] came from Render and is for targets[i].
	Portable(renderings []Rendering, targets []*target.Target, options *Options) [][]byte
}

// Rendering is a backend's result for one API.
type Rendering interface {
	// Bindings returns the text of CRATE.h or its like, in pieces that need no joining.
	Bindings() [][]byte
	// LayoutTest returns the text of CRATE_layout_test.c or its like.
	LayoutTest() []byte
}

// Options are the user's choices. An empty field means the default. The command
// line has checked that each name is an identifier, or several joined in the
// language's way; CSharpLibrary and PythonRunfile are any text.
type Options struct {
	CppNamespace    string // a::b
	CSharpNamespace string // A.B
	CSharpClass     string
	CSharpInternal  bool
	CSharpLibrary   string
	PythonRunfile   string                      // the shared library's key in Bazel's runfiles
	CIncludes       []string                    // for C and C++, each with its <> or ""
	Preamble        map[model.Language][]string // lines of code, to go after the includes or imports
}
