package resolve

import (
	"slices"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// exporter binds functions and statics.
type exporter struct {
	*collector
	symbols map[string]*crate.Item
	params  []operand // reused
	// optional is set in a crate that is only known to be linked because a name led
	// into it. What it exports is bound if it can be, and left out if not.
	optional bool
}

// bindExports binds the symbols of the crate and of the crates linked into it,
// all of which rustc exports from the library.
func (r *Resolver) bindExports(found *collector) {
	x := &exporter{collector: found, symbols: make(map[string]*crate.Item, len(r.crate.Items)/4)}
	crates := []*crate.Crate{r.crate}
	seen := map[*crate.Crate]bool{r.crate: true}
	unseen := func(c *crate.Crate) bool {
		was := seen[c]
		seen[c] = true
		return !was
	}
	for i := 0; i < len(crates); i++ {
		x.bindCrate(crates[i])
		for _, dependency := range crates[i].LinkedDependencies() {
			if unseen(dependency) {
				crates = append(crates, dependency)
			}
		}
	}
	x.optional = true
	for _, dependency := range slices.Clone(r.crate.Loaded()) {
		if unseen(dependency) {
			x.bindCrate(dependency)
		}
	}
}

func (x *exporter) bindCrate(c *crate.Crate) {
	for _, it := range c.Items {
		fn, isFn := it.Decl.(*syntax.Fn)
		static, isStatic := it.Decl.(*syntax.Static)
		if !isFn && !isStatic || it.Parent != nil && !isImpl(it.Parent) {
			continue
		}
		symbol, exported := symbolOf(it)
		looksExported := isFn && c == x.crate && it.Vis.Kind == syntax.VisPublic && fn.ABI != "" && fn.ABI != "Rust"
		if !exported && !looksExported {
			continue
		}
		item, marked := x.describe(it)
		switch {
		case !x.selected(it, item.Path, symbol, marked):
		case !exported:
			x.diags.Add(diag.Warningf(it.Pos, "`%s` is `pub extern \"%s\"` but exports no symbol, so it is not bound", it.Name, fn.ABI).
				WithHelp("give it #[unsafe(no_mangle)]; if it is only a callback, leave it out with --exclude %s", it.Name))
		case isGeneric(it) || isFn && slices.ContainsFunc(fn.Params, takesImplTrait):
			x.diags.Add(diag.Warningf(it.Pos, "`%s` is generic, so rustc exports no symbol for it and it is not bound", it.Name).
				WithHelp("export a function that calls it with one type"))
		case !x.claim(symbol, it):
		case isFn:
			x.bindFunction(it, fn, &model.Function{Item: item, Symbol: symbol, Unsafe: fn.Unsafe})
		default:
			x.bindStatic(it, static, &model.Static{Item: item, Symbol: symbol})
		}
	}
}

func takesImplTrait(param syntax.Param) bool {
	for written := param.Type; ; {
		switch w := written.(type) {
		case *syntax.RefType:
			written = w.Elem
		case *syntax.PointerType:
			written = w.Elem
		case *syntax.TraitType:
			return w.Impl
		default:
			return false
		}
	}
}

func isImpl(it *crate.Item) bool {
	_, ok := it.Decl.(*syntax.Impl)
	return ok
}

func symbolOf(it *crate.Item) (symbol string, exported bool) {
	if attr := it.Attrs.Find("export_name"); attr != nil {
		symbol, _ = attr.Text()
		return symbol, true
	}
	if it.Attrs.Has("no_mangle") {
		return it.Name, true
	}
	return "", false
}

// claim reports whether the item can have the symbol.
func (x *exporter) claim(symbol string, it *crate.Item) bool {
	if symbol == "" {
		x.refuse(it, it.Pos, problemf(it.Attrs.Find("export_name").Pos, "its export_name is not a string that names a symbol").
			withHelp("write the name out; what env! reads is given with --env"))
		return false
	}
	if first, taken := x.symbols[symbol]; taken {
		x.diags.Add(diag.Errorf(it.Pos, "the symbol `%s` is exported twice", symbol).
			WithNote(first.Pos, "it is first exported here").WithHelp("rename one of them, or check the features and cfgs"))
		return false
	}
	x.symbols[symbol] = it
	return true
}

// refuse reports why an export cannot be bound.
func (x *exporter) refuse(it *crate.Item, pos diag.Pos, p *problem) {
	if x.reportFatal(p) {
		return
	}
	// A symbol that a dependency keeps for other crates, or that is spelled
	// extern "Rust", was never meant for foreign code.
	fn, isFn := it.Decl.(*syntax.Fn)
	optional := x.optional || isFn && (fn.ABI == "Rust" || fn.ABI == "" && it.Scope.Crate != x.crate)
	d := p.diagnostic(choose(optional, diag.Warning, diag.Error), pos, "cannot bind `"+it.Name+"`: ")
	d.Help += choose(d.Help == "", "", "; or ") + "leave the export out with --exclude " + it.Name
	x.diags.Add(d)
	if path, known := x.pathOf(it), x.api.Omissions; optional && (len(known) == 0 || known[len(known)-1].Path != path) {
		x.omit(path, p)
	}
}

func (x *exporter) bindFunction(it *crate.Item, fn *syntax.Fn, bound *model.Function) {
	c := x.openContext(it)
	params := x.params[:0]
	if fn.Receiver != nil {
		params = append(params, operand{"self", fn.Receiver.Pos, x.receiverType(fn.Receiver, c)})
	}
	for _, param := range fn.Params {
		params = append(params, operand{param.Name, param.Type.Position(), x.typeOf(param.Type, c)})
	}
	x.params = params
	call := x.newCall(&fn.Signature, it.Pos, params, x.typeOf(fn.Result, c))
	p := call.abi
	switch {
	case fn.Async:
		p = problemf(it.Pos, "an async function returns a future, which has no defined layout").withHelp("export a function that runs it")
	case fn.Variadic:
		p = problemf(it.Pos, "it is variadic, which Python and C# cannot call portably")
	}
	if p != nil {
		x.refuse(it, it.Pos, p)
		return
	}
	refused := false
	refuse := func(o operand, p *problem) {
		if p != nil {
			refused = true
			x.refuse(it, o.pos, p)
		}
	}
	x.fillSignature(&call, refuse)
	signature := call.signature
	for i, param := range signature.Params {
		refuse(params[i], x.callbackProblem(param.Type, false))
	}
	if refuse(call.result, x.callbackProblem(signature.Result, false)); refused {
		return
	}
	for _, param := range signature.Params {
		x.reach(param.Type)
	}
	x.reach(signature.Result)
	bound.Signature = &signature
	x.api.Functions = append(x.api.Functions, bound)
}

func (r *Resolver) receiverType(receiver *syntax.Receiver, c *context) *Type {
	switch {
	case receiver.Type != nil:
		return r.typeOf(receiver.Type, c)
	case c.self == nil:
		return invalid("Self", problemf(receiver.Pos, "`self` stands outside an impl"))
	case receiver.Ref:
		return &Type{Kind: Reference, Elem: c.self, Mut: receiver.Mut, Lifetime: receiver.Lifetime}
	}
	return c.self
}

func (x *exporter) bindStatic(it *crate.Item, static *syntax.Static, bound *model.Static) {
	t := x.typeOf(static.Type, x.openContext(it))
	lowered, p := x.byValue(t)
	switch bare := unwrapped(t); {
	case it.Attrs.Has("thread_local"):
		p = problemf(it.Pos, "a thread-local static has no one address").withHelp("export a function that returns a pointer to it")
	case p == nil && lowered.Kind != model.Void:
		p = x.callbackProblem(lowered, true)
	case p == nil && bare.Kind != Defined:
		p = problemf(diag.Pos{}, "`%s` has no size, and C has no such variable", t)
	case p == nil || !p.root.fatal && (bare.Kind == Defined || bare.Kind == External && !x.isWide(bare)):
		// Its address is still of use: it is what the crate's functions take.
		if lowered, p = x.lower(t), nil; lowered.Kind != model.Named {
			lowered = x.opaque(bare, quietly(it.Pos, "`%s` has no layout", t))
		}
	}
	if p != nil {
		x.refuse(it, static.Type.Position(), p)
		return
	}
	x.reach(lowered)
	held := x.held(lowered)
	bound.Type, bound.Mutable = lowered, static.Mut || isCell(t) || held != nil && held.mutable
	x.api.Statics = append(x.api.Statics, bound)
}
