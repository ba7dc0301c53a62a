// Package cpp writes CRATE.hpp, a header for C++17 and later. Its functions are
// the exported symbols themselves and its types stay plain aggregates, so a call
// costs what it costs in C and passes its values the same way.
package cpp

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// Backend is the emit.Backend for C++.
type Backend struct{}

type writer struct {
	*cfamily.Header
	flagStructs                            map[*model.Decl][]*model.Constant
	usesFlags, usesFlagStructs, usesAssign bool
	safe                                   *safeWriter // nil without a safe layer
}

// Render implements emit.Backend.
func (Backend) Render(api *model.API, t *target.Witness, options *emit.Options, diags *diag.List) emit.Rendering {
	w := &writer{Header: cfamily.NewHeader(model.Cpp, api, t, options, diags), flagStructs: findFlagStructs(api)}
	w.Begin(cfamily.Enter, "")
	w.Put("namespace ", w.Namespace, " {\n")
	if api.Safe != nil {
		w.safe = newSafeWriter(w.Header)
	}
	w.EachType(w.defineType)
	for i, constant := range api.Constants {
		w.defineConstant(constant, w.ConstantName(i))
	}
	if w.safe != nil {
		w.safe.enterPlumbing()
	}
	w.DeclareSymbols()
	if w.Has(cfamily.Statics) || w.Has(cfamily.Functions) {
		w.Begin(cfamily.EnterLinkage, "")
		w.Put("extern \"C\" {\n")
		w.Begin(cfamily.LeaveLinkage, "")
		w.Put("}  // extern \"C\"\n")
	}
	if w.safe != nil {
		w.safe.write()
	}
	for _, t := range w.DeclaredAhead() {
		w.declareAhead(t)
	}
	w.Begin(cfamily.Leave, "")
	w.Put("}  // namespace ", w.Namespace, "\n")
	w.defineSupport()
	w.Finish()
	return w.Header
}

// Portable implements emit.Backend.
func (Backend) Portable(renderings []emit.Rendering, targets []*target.Target, _ *emit.Options) [][]byte {
	return cfamily.Portable(renderings, targets)
}

func (w *writer) defineConstant(c *model.Constant, name string) {
	w.Begin(cfamily.Constants, name)
	if !w.SkipUnwritable(c) {
		w.defineValue(c, name)
	}
}

func (w *writer) defineValue(c *model.Constant, name string) {
	w.Doc("", &c.Notes)
	w.PutDeprecated(&c.Notes, "\n")
	isAddress := w.FormOf(c.Type, &c.Value) == cfamily.Address
	if isAddress {
		w.Put("inline ")
	} else {
		w.Put("inline constexpr ")
	}
	w.DeclareConstant(c, name, isAddress)
	w.Put(" = ")
	w.PutValue(c.Type, &c.Value, false)
	w.Put(";\n")
}
