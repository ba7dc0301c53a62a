package expose

import (
	"slices"
	"strconv"

	"rules_rust_ffi/internal/model"
)

// signature is something to call, whether the crate wrote it or a field or a
// trait implies it.
type signature struct {
	model.Item
	expression string // as model.ShimCall has it
	params     []parameter
	hasSelf    bool
	result     *form
	failure    *failure
	elided     bool // the result has a lifetime without a name
	compares   bool // it only compares its arguments, so neither can keep the other
	chains     bool
}

type parameter struct {
	name string
	*form
	lifetimes
}

func self(c *class, mut bool) parameter { return parameter{name: "self", form: reference(c.form, mut)} }

// bind plans every conversion of s.
func (b *binder) bind(s *signature) (*model.SafeFunction, error) {
	f := &model.SafeFunction{Item: s.Item, HasSelf: s.hasSelf, Chains: s.chains, Shim: model.ShimCall{Expression: s.expression}}
	f.Name = f.Ident
	out := outward{binder: b, origin: &f.Item}
	var err error
	if s.result.kind != unitForm && !s.chains {
		if f.Shim.Result, err = out.value(s.result); err != nil {
			return nil, because("its result: %v", err)
		}
		f.Result = f.Shim.Result.Type
	}
	if s.failure != nil {
		if f.Error = s.failure.SafeError; s.failure.value != nil {
			if f.Shim.Error, err = out.value(s.failure.value); err != nil {
				return nil, because("its error: %v", err)
			}
		}
	}
	f.Shim.Retains = f.Shim.Result.Any(func(c *model.Conversion) bool { return c.Tied || c.Step == model.StepBorrow })
	names := parameterNames(s.params)
	for i, p := range s.params {
		c, err := b.argument(s, &f.Shim, i)
		if err != nil {
			return nil, because("%s: %v", describeParameter(p.name, i), err)
		}
		f.Params = append(f.Params, model.SafeParam{Name: names[i], Type: c.Type})
		f.Shim.Params = append(f.Shim.Params, c)
		if p.static && borrowsForeign(c) {
			return nil, because("%s: foreign code cannot lend anything for 'static", describeParameter(p.name, i))
		}
	}
	if !s.compares && mayStoreBorrow(s.params, f.Shim.Params) {
		return nil, because("it could store a borrow in an object that outlives the call")
	}
	return f, nil
}

func (b *binder) argument(s *signature, call *model.ShimCall, index int) (*model.Conversion, error) {
	p := s.params[index]
	// An opaque result may capture anything. Otherwise a named lifetime may reach the
	// result, and by Rust's rules of elision so may that of &self or else of any argument.
	opaque := call.Result.Has(model.StepIterator)
	elidesToSelf := s.hasSelf && s.params[0].kind == referenceForm
	lasting := opaque || call.Retains && (len(p.named) > 0 || s.elided && (index == 0 || !elidesToSelf))
	// The shim compares only whole arguments with a buffer that Rust changes.
	isBuffer := func(other parameter) bool { return other.mut && other.elem.kind == sliceForm }
	isWhole := p.kind == referenceForm && (p.elem.kind == strForm || p.elem.kind == sliceForm && p.elem.elem.takesAnyBits())
	c, err := inward{binder: b, lasting: lasting, keeps: call.Retains, copied: !isWhole && slices.ContainsFunc(s.params, isBuffer)}.parameter(p.form)
	if err == nil && c.Has(model.StepMove) && c.Any(func(part *model.Conversion) bool {
		return part.Step == model.StepBorrow && part.Type.Access == model.Mutable
	}) {
		return nil, because("it both moves an object and borrows one mutably")
	}
	return c, err
}

// borrowsForeign reports whether the Rust value has a lifetime that we must bound.
func borrowsForeign(c *model.Conversion) bool {
	return c.Any(func(part *model.Conversion) bool {
		inPlace := (part.Step == model.StepText || part.Step == model.StepSlice) && part.Type.Access != model.Owned
		return inPlace || part.Tied || part.Step == model.StepBorrow || part.Step == model.StepHold || part.Step == model.StepPlace
	})
}

// mayStoreBorrow reports whether an argument that Rust borrows, and whose type has
// a lifetime, could be made to refer to something else that we lend.
func mayStoreBorrow(params []parameter, conversions []*model.Conversion) bool {
	stores, tied := false, 0
	for _, c := range conversions {
		c.Any(func(part *model.Conversion) bool {
			if part.Tied {
				tied++
				stores = stores || part.Step == model.StepBorrow
			}
			if part.Step == model.StepList && part.Any(func(inner *model.Conversion) bool { return inner.Tied }) {
				tied++
			}
			return false
		})
	}
	if !stores || tied > 1 {
		return stores
	}
	for i, p := range params {
		isStore := conversions[i].Step == model.StepBorrow && conversions[i].Tied
		for _, lifetime := range p.named {
			if isStore && slices.Contains(p.within, lifetime) || !isStore && borrowsForeign(conversions[i]) {
				return true
			}
		}
	}
	return false
}

func describeParameter(name string, index int) string {
	if name == "" || name == "_" {
		return "its parameter " + strconv.Itoa(index+1)
	}
	return "its parameter `" + name + "`"
}

// parameterNames gives each parameter a name of its own.
func parameterNames(params []parameter) []string {
	names := make([]string, len(params))
	for i, p := range params {
		name := p.name
		if name == "" || name == "_" {
			name = "arg" + strconv.Itoa(i)
		}
		for slices.Contains(names[:i], name) {
			name += "_"
		}
		names[i] = name
	}
	return names
}
