package expose

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// trait is a trait that foreign code can implement, or why it cannot.
type trait struct {
	*model.SafeInterface
	static  bool // 'static is among its supertraits
	problem error
}

// closure returns the interface of Fn(params) -> result.
func (r *reader) closure(params []*resolve.Type, result *resolve.Type) (*model.SafeInterface, error) {
	inner := r.readerOf(r.item)
	inner.parts = r.parts
	method, err := inner.method("call", make([]string, len(params)), params, result)
	if r.parts = inner.parts; err != nil {
		return nil, err
	}
	key := strings.Join(method.Shim.ParamTypes, ", ") + " -> " + method.Shim.ResultType
	if r.closures[key] == nil {
		item := model.Item{Ident: "Fn", Path: "Fn(" + strings.Replace(display(&form{rust: key}), " -> ", ") -> ", 1), Crate: r.crate.Name}
		r.closures[key] = &model.SafeInterface{Item: item, Closure: true, Methods: []*model.SafeMethod{method}}
	}
	return r.closures[key], nil
}

// method plans a function that Rust calls and foreign code answers.
func (r *reader) method(name string, names []string, params []*resolve.Type, result *resolve.Type) (*model.SafeMethod, error) {
	m := &model.SafeMethod{Name: name, Shim: model.ShimMethod{Ident: rustIdent(name)}}
	forms, err := r.readAll(params)
	if err != nil {
		return nil, err
	}
	unnamed := make([]parameter, len(names))
	for i := range names {
		unnamed[i].name = names[i]
	}
	for i, name := range parameterNames(unnamed) {
		c, err := outward{binder: r.binder}.argument(forms[i])
		if err == nil && !forms[i].isNamed() {
			err = errGeneric
		}
		if err != nil {
			return nil, err
		}
		m.Params = append(m.Params, model.SafeParam{Name: name, Type: c.Type})
		m.Shim.Params, m.Shim.ParamTypes = append(m.Shim.Params, c), append(m.Shim.ParamTypes, forms[i].rust)
	}
	return m, r.reply(m, result)
}

func (r *reader) reply(m *model.SafeMethod, result *resolve.Type) error {
	f, failed, err := r.fallible(result)
	switch {
	case err != nil:
		return err
	case f.borrows():
		return because("a callback cannot return `%s`, which borrows", display(f))
	case !f.isNamed():
		return because("a callback cannot return `%s`", r.resolver.Spell(result))
	}
	in := inward{binder: r.binder}
	if m.Shim.ResultType = f.rust; f.kind != unitForm {
		if m.Shim.Result, err = in.plan(f); err != nil {
			return err
		}
		m.Result = m.Shim.Result.Type
	}
	if failed == nil {
		return nil
	}
	m.Error, m.Shim.ResultType = failed.SafeError, failed.around(f.rust)
	switch {
	case failed.value != nil:
		m.Shim.Error, err = in.plan(failed.value)
	case failed.fromMessage != "":
		m.Shim.Error, err = adapt(failed.fromMessage, r.step(model.StepText, model.SafeType{Kind: model.SafeString}), nil)
	default:
		err = because("a callback cannot make the error of `%s`", r.resolver.Spell(result))
	}
	return err
}

func (b *binder) traitOf(it *crate.Item) (*trait, error) {
	if b.traits[it] == nil {
		// A method that mentions the trait again could only hand one out, which is not bound.
		t := &trait{problem: errOnlyInward}
		b.traits[it] = t
		t.problem = b.declareTrait(t, it)
	}
	return b.traits[it], b.traits[it].problem
}

func (b *binder) declareTrait(t *trait, it *crate.Item) error {
	d, isTrait := it.Decl.(*syntax.Trait)
	switch {
	case !isTrait:
		return because("it is not a trait")
	case d.Generics != nil:
		return errGeneric
	case d.Unsafe:
		return because("it is unsafe to implement")
	case b.public.routes[it] == nil:
		return because("other crates cannot name it")
	case b.excluded(it, b.pathOf(it)):
		return because("it is excluded")
	case slices.ContainsFunc(b.implsOf(it), coversEveryType):
		return because("every type implements it already")
	}
	iface := &model.SafeInterface{Item: b.describe(it), Shim: model.ShimInterface{Trait: b.public.rustPath(it)}}
	for _, bound := range d.Supertraits {
		name := "Any"
		if bound.Trait != nil {
			_, name = lookupTrait(it.Scope, bound.Trait)
		}
		switch {
		case isAuto(name) || name == "Sized":
		case name == "Any":
			t.static = true
		case name == "Debug":
			iface.Shim.Debug = true
		default:
			return because("it needs the trait `%s` as well", bound.Trait)
		}
	}
	for _, member := range it.Members {
		fn, isFn := member.Decl.(*syntax.Fn)
		if constant, isConst := member.Decl.(*syntax.Const); isConst && constant.Value != nil {
			continue
		} else if !isFn {
			return because("foreign code cannot define its `%s`", member.Name)
		}
		switch method, err := b.traitMethod(member, fn); {
		case err == nil:
			iface.Methods = append(iface.Methods, method)
		case fn.Body == nil:
			return because("its method `%s`: %v", member.Name, err)
		default:
			b.defaults[iface] = append(b.defaults[iface], model.Omission{Path: iface.Path + "::" + member.Name, Reason: "it keeps its default: " + err.Error()})
		}
	}
	t.SafeInterface = iface
	return nil
}

func (b *binder) traitMethod(it *crate.Item, fn *syntax.Fn) (*model.SafeMethod, error) {
	switch err := checkCallable(it, fn); {
	case err != nil:
		return nil, err
	case fn.Generics != nil:
		return nil, errGeneric
	case fn.Receiver == nil || !fn.Receiver.Ref || fn.ABI != "":
		return nil, because("it does not take &self or &mut self")
	}
	names, params := make([]string, len(fn.Params)), make([]*resolve.Type, len(fn.Params))
	for i, param := range fn.Params {
		names[i], params[i] = param.Name, b.resolver.Resolve(it, param.Type)
	}
	result, lends := b.resolver.Resolve(it, fn.Result).Unaliased(), ""
	if result.Kind == resolve.Reference && !result.Mut && result.Elem.Kind == resolve.Str {
		if lends = "&str"; lifetimesOf(it, fn.Result).static {
			lends = "&'static str"
		}
		result = &resolve.Type{Kind: resolve.External, Path: "std::string::String"}
	}
	m, err := b.readerOf(it).method(it.Name, names, params, result)
	if err != nil {
		return nil, err
	}
	m.Shim.Lends = lends
	m.Notes, m.Provided, m.Shim.Receiver = resolve.Notes(it.Pos, it.Attrs), fn.Body != nil, "&self"
	if fn.Receiver.Mut {
		m.Shim.Receiver = "&mut self"
	}
	// The default runs after foreign code has declined, and needs the arguments again.
	for i, param := range fn.Params {
		f, _ := b.readerOf(it).written(param.Type)
		if m.Provided && (!f.isReusable() || lifetimesOf(it, param.Type).static) {
			return nil, because("%s cannot be passed to both foreign code and the default", describeParameter(param.Name, i))
		}
	}
	return m, nil
}

// isReusable reports whether a value can be reborrowed or cloned.
func (f *form) isReusable() bool {
	if f.kind == referenceForm || f.kind == classForm {
		return f.kind == referenceForm || f.class.has["Clone"]
	}
	isLost := func(part *form) bool { return part.mut || !part.isReusable() }
	return (f.elem == nil || !isLost(f.elem)) && !slices.ContainsFunc(f.elems, isLost)
}
