// Package c writes CRATE.h, a header for C99 and later that is also valid C++.
package c

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// Backend is the emit.Backend for C.
type Backend struct{}

type writer struct{ *cfamily.Header }

// Render implements emit.Backend.
func (Backend) Render(api *model.API, t *target.Witness, options *emit.Options, diags *diag.List) emit.Rendering {
	w := writer{cfamily.NewHeader(model.C, api, t, options, diags)}
	w.Begin(cfamily.Enter, "")
	w.Put("#ifdef __cplusplus\nextern \"C\" {\n#endif\n")
	w.EachType(w.defineType)
	for i, constant := range api.Constants {
		w.defineConstant(constant, w.ConstantName(i))
	}
	if api.Safe != nil {
		w.explainSafeLayer(api.Safe)
	}
	w.DeclareSymbols()
	for _, t := range w.DeclaredAhead() {
		w.Begin(cfamily.TypeNames, t.Name)
		w.Put(t.Keyword, " ", t.TagName, ";\n")
	}
	w.Begin(cfamily.Leave, "")
	w.Put("#ifdef __cplusplus\n} /* extern \"C\" */\n#endif\n")
	w.Finish()
	return w.Header
}

// explainSafeLayer says once what holds for all the functions over ordinary Rust.
func (w writer) explainSafeLayer(safe *model.Safe) {
	failure := w.TypeOf(safe.Failure).Name
	w.Begin(cfamily.Functions, "")
	w.Put(`/*
 * A function that returns a `, failure, ` * calls ordinary Rust.
 *
 * - It returns NULL on success, and has then written its result to *out.
 *   Give any other failure to `, safe.FreeFailure.Name, `. For an Err it has also
 *   written *error, if it has that parameter.
 * - What you pass in stays yours, and only has to last for the call. A handle
 *   that Rust takes by value is empty afterwards, and still has to be freed.
 * - What comes out is yours. Free each handle, and each value that holds a
 *   string or a list, with the _free function of its type.
 */
`)
}

// Portable implements emit.Backend.
func (Backend) Portable(renderings []emit.Rendering, targets []*target.Target, _ *emit.Options) [][]byte {
	return cfamily.Portable(renderings, targets)
}
