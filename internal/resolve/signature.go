package resolve

import (
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
	"rules_rust_ffi/internal/target"
)

// call is a signature and the Rust behind it. It is checked apart from being
// lowered, because a struct may hold a pointer to a function that takes the struct.
type call struct {
	signature model.Signature
	params    []operand
	result    operand

	abi     *problem // why no foreign language has its calling convention
	problem *problem // that, or why a parameter or the result cannot be passed
	checked bool
	visited bool // by callbackProblem

	collector *collector // the last one that reached it
}

// operand is a parameter or a result.
type operand struct {
	name string
	pos  diag.Pos
	typ  *Type
}

func (r *Resolver) newCall(written *syntax.Signature, pos diag.Pos, params []operand, result *Type) call {
	c := call{params: params, result: operand{pos: pos, typ: result}}
	if written.Result != nil {
		c.result.pos = written.Result.Position()
	}
	abi, unwinds := strings.CutSuffix(written.ABI, "-unwind")
	c.signature = model.Signature{Result: model.VoidType, Unwinds: unwinds, Variadic: written.Variadic, NoReturn: hasNoValues(result)}
	c.signature.Convention, c.abi = r.convention(abi, written.Variadic, pos)
	return c
}

func (r *Resolver) convention(abi string, variadic bool, pos diag.Pos) (model.CallingConvention, *problem) {
	switch {
	case abi == "C" || abi == "cdecl",
		abi == "sysv64" && r.target.Convention() == target.SysV64,
		abi == "win64" && r.target.Convention() == target.Win64:
		return model.Cdecl, nil
	case abi == "system" || abi == "stdcall" && r.target.Cfg("windows", ""):
		return choose(!variadic && r.target.HasStdcall(), model.Stdcall, model.Cdecl), nil
	case abi == "" || abi == "Rust":
		return 0, problemf(pos, "the function has Rust's own calling convention, which is not defined").
			withHelp("write `extern \"C\" fn`")
	}
	return 0, problemf(pos, "the calling convention \"%s\" is not supported on this target", abi).withHelp("use \"C\" or \"system\"")
}

func (r *Resolver) functionPointer(t *Type) *model.Type {
	written := t.Syntax.(*syntax.FnType)
	params := make([]operand, len(t.Args))
	for i, arg := range t.Args {
		params[i] = operand{pos: written.Params[i].Type.Position(), typ: arg}
		// A canonical type stands for pointers whose parameters have other names too.
		if t.canonical != t {
			params[i].name = written.Params[i].Name
		}
	}
	c := r.newCall(&written.Signature, written.Pos, params, t.Elem)
	r.calls[&c.signature] = &c
	pointer := r.layout.FunctionPointer(&c.signature)
	pointer.NonNull = true
	return pointer
}

// check fills in the signature, or returns what stands in the way.
func (r *Resolver) check(c *call) *problem {
	if c.checked {
		return c.problem
	}
	c.checked, c.problem = true, c.abi
	if c.problem != nil {
		return c.problem
	}
	r.fillSignature(c, func(o operand, p *problem) {
		if c.problem == nil {
			c.problem = p.via(o.pos, "a function pointer has `%s` in its signature", o.typ)
		}
	})
	return c.problem
}

// fillSignature lowers the parameters and the result, and calls refuse with each
// that cannot be passed.
func (r *Resolver) fillSignature(c *call, refuse func(operand, *problem)) {
	c.signature.Params = make([]model.Param, len(c.params))
	for i, param := range c.params {
		lowered, p := r.passed(param.typ)
		if p == nil && lowered.Layout().Size == 0 {
			p = problemf(diag.Pos{}, "a parameter of type `%s` has no size, and C has no such parameter", param.typ).
				withHelp("remove the parameter, or pass a pointer")
		}
		if p != nil {
			refuse(param, p)
			lowered = model.VoidType
		}
		c.signature.Params[i] = model.Param{Name: choose(param.name == "_", "", param.name), Type: lowered}
	}
	if c.signature.NoReturn {
		return
	}
	if lowered, p := r.passed(c.result.typ); p != nil {
		refuse(c.result, p)
	} else if lowered.Layout().Size != 0 {
		c.signature.Result = lowered
	}
}

// passed lowers the type of a parameter or a result.
func (r *Resolver) passed(t *Type) (*model.Type, *problem) {
	lowered, p := r.byValue(t)
	if p != nil {
		return nil, p
	}
	n := r.held(lowered)
	switch {
	case r.bare(lowered).Kind == model.Array && lowered.Layout().Size != 0:
		return nil, problemf(diag.Pos{}, "C cannot pass the array `%s` by value", t).withHelp("pass a pointer to it, or put it in a #[repr(C)] struct")
	case isAtomic(t) || n != nil && n.atomic:
		return nil, problemf(diag.Pos{}, "the atomic `%s` is not passed as its integer is", t).withHelp("pass a reference to it, or its value")
	case isOverAlignedInteger(r.bare(lowered)):
		return nil, problemf(diag.Pos{}, "the enum `%s` is passed as an integer but aligned beyond one, as no C type is on this target", t).withHelp("pass a pointer to it, or drop its repr(align)")
	}
	return lowered, nil
}

// isOverAlignedInteger finds an enum such as repr(u64, align(8)) on i686, which
// needs a struct for its alignment though rustc passes it as its tag.
func isOverAlignedInteger(t *model.Type) bool {
	return t.Kind == model.Named && t.Decl.Kind == model.Tagged && t.Decl.Size == t.Decl.Tag.Size
}

// bare is t.Unaliased for a type that is laid out, in constant time.
func (r *Resolver) bare(t *model.Type) *model.Type {
	if t.Kind == model.Named && t.Decl.Kind == model.Alias {
		return r.held(t).bare
	}
	return t
}

// callbackProblem returns why a function pointer in a value of type t cannot be
// called. One with Rust's convention is let through in a field: it is the
// crate's own business, and is bound as a pointer that cannot be called.
func (r *Resolver) callbackProblem(t *model.Type, inField bool) *problem {
	if n := r.held(t); n != nil && !n.hasCallback {
		return nil
	}
	for t = r.bare(t); t.Kind == model.Array; t = r.bare(t.Elem) {
		inField = true
	}
	if t.Kind == model.FunctionPointer {
		return r.callProblem(r.calls[t.Signature], inField)
	}
	n := r.held(t)
	if n == nil || !n.hasCallback {
		return nil
	}
	if !n.callbacksChecked && r.descend(n.decl.Pos) == nil {
		n.callbacksChecked = true
		for _, m := range n.members {
			if p := r.callbackProblem(m.lowered, true); p != nil {
				n.badCallback = m.explain(n, p)
				break
			}
		}
		r.ascend()
	}
	return n.badCallback
}

func (r *Resolver) callProblem(c *call, inField bool) *problem {
	if c.abi != nil && inField {
		return nil
	}
	if r.check(c) != nil || c.visited || r.descend(c.result.pos) != nil {
		return c.problem
	}
	defer r.ascend()
	c.visited = true
	p := r.callbackProblem(c.signature.Result, false)
	for _, param := range c.signature.Params {
		if p == nil {
			p = r.callbackProblem(param.Type, false)
		}
	}
	c.problem = p
	return p
}

// makeUncallable turns a function pointer into a pointer of the same layout
// that foreign code can only store and hand back.
func (r *Resolver) makeUncallable(t *model.Type) {
	if r.uncallable == nil {
		r.uncallable = r.opaque(&Type{Kind: External, Path: "std::RustFunction"}, problemf(diag.Pos{}, "a function is not a value"))
		r.uncallable.Decl.Doc = []string{"A function that only Rust can call."}
	}
	*t = model.Type{Kind: model.Pointer, Elem: r.uncallable, Const: true, NonNull: t.NonNull, Leaf: t.Leaf}
}
