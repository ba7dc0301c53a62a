package expose

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
)

func (l *linker) tooBig(item model.Item, err error) *diag.Diagnostic {
	return diag.Errorf(diag.Pos{File: l.crate.Root.File}, "the record `%s` cannot be laid out: %v", item.Name, err).
		WithHelp("leave out the function that needs it with --exclude")
}

func (l *linker) function(item model.Item, result *model.Type, params ...model.Param) *model.Function {
	f := &model.Function{Item: item, Symbol: item.Name, Signature: &model.Signature{Params: distinct(params), Result: result}}
	l.safe.Generated[&f.Item] = true
	l.api.Functions = append(l.api.Functions, f)
	return f
}

func distinct(params []model.Param) []model.Param {
	taken := names{}
	for i := range params {
		params[i].Name = taken.claim(params[i].Name)
	}
	return params
}

// spread returns the C parameters that carry a value of type t.
func (l *linker) spread(name string, t *model.SafeType) []model.Param {
	wire, readOnly := l.wire(t), t.Access != model.Mutable
	switch t.Passing() {
	case model.PassSpan:
		fields := t.Decl.Fields
		return []model.Param{{Name: name, Type: l.pointer(fields[0].Type.Elem, readOnly)}, {Name: name + "_len", Type: fields[1].Type}}
	case model.PassPointer:
		wire = l.pointer(wire, readOnly)
	}
	return []model.Param{{Name: name, Type: wire}}
}

func (l *linker) spreadAll(params []model.Param, safe []model.SafeParam) []model.Param {
	for _, param := range safe {
		params = append(params, l.spread(param.Name, param.Type)...)
	}
	return params
}

func (l *linker) class(c *model.SafeClass) {
	if c.Type.Kind == model.SafeObject {
		item := l.plumbing(c.Name+"_free", "Frees the handle, and drops its value as soon as nothing borrows it.")
		c.Free = l.function(item, model.VoidType, model.Param{Name: "self", Type: l.wire(c.Type)})
	}
	for _, f := range c.Functions() {
		l.thunk(f, c.Name+"_"+f.Name)
	}
}

func (l *linker) thunk(f *model.SafeFunction, name string) {
	params := l.spreadAll(nil, f.Params)
	if f.Result != nil {
		out := l.layout.Pointer(l.wire(f.Result))
		out.NonNull = true
		params = append(params, model.Param{Name: "out", Type: out})
	}
	if f.Error != nil && f.Error.Value != nil {
		params = append(params, model.Param{Name: "error", Type: l.layout.Pointer(l.wire(f.Error.Value))})
	}
	// The wrappers carry the deprecation, and must be able to call the thunk quietly.
	item := l.plumbing(name, f.Doc...)
	item.Pos = f.Pos
	f.Thunk = l.function(item, l.failure, params...)
	if locks, can := l.canSkipLocks(f); can {
		if f.FastBorrows = returnsView(f); locks || f.FastBorrows {
			doc := "As `" + item.Name + "`, without noticing a use from another thread or a callback."
			if f.FastBorrows {
				doc += " The result is borrowed: do not free it."
			}
			f.Fast = l.function(l.plumbing(name+"_unlocked", doc), l.failure, params...)
		}
	}
}

// canSkipLocks reports whether f locks objects, and whether nothing but another
// thread could tell if it did not.
func (l *linker) canSkipLocks(f *model.SafeFunction) (locks, can bool) {
	objects, mutable := 0, false
	for _, c := range f.Shim.Params {
		if c.Step == model.StepBorrow && !c.Type.Class.Shim.Reentrant {
			objects, mutable = objects+1, mutable || c.Type.Access == model.Mutable
		} else if c.Has(model.StepBorrow, model.StepMove, model.StepClone, model.StepCallback) {
			return true, false
		}
	}
	return objects > 0, !f.Shim.Retains && (objects == 1 || !mutable)
}

// returnsView reports whether the result is a string or slice that outlives the thunk.
func returnsView(f *model.SafeFunction) bool {
	if f.Result == nil || f.Result.Access != model.Shared || f.Result.Kind != model.SafeString && (f.Result.Kind != model.SafeList || !f.Result.Elem.IsNumber()) {
		return false
	}
	// An Adapt is a step through something that Rust owns, such as a field: foreign
	// code expects a copy of that.
	return f.Shim.Result.Step != model.StepAdapt && !slices.ContainsFunc(f.Shim.Params, func(c *model.Conversion) bool {
		return c.Has(model.StepHold, model.StepPlace) || c.Any(func(part *model.Conversion) bool { return part.Copied })
	})
}

func (l *linker) replies(iface *model.SafeInterface) {
	call := model.Param{Name: "call", Type: l.anything}
	for _, method := range iface.Methods {
		name := iface.Name
		if !iface.Closure {
			name += "_" + method.Name
		}
		params := []model.Param{call}
		if method.Result != nil {
			params = append(params, l.spread("value", method.Result)...)
		}
		method.Reply = l.function(l.plumbing(name+"_reply", "Gives Rust the callback's result."), l.failure, params...)
		if method.Error != nil {
			params = append([]model.Param{call}, l.spread("error", method.Shim.Error.Type)...)
			method.ReplyError = l.function(l.plumbing(name+"_reply_error", "Gives Rust an `Err` as the callback's result."), l.failure, params...)
		}
	}
}
