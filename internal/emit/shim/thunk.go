package shim

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

// argument is a parameter of a thunk, with how it becomes a Rust value.
type argument struct {
	name string
	*model.Conversion
}

func arguments(params []model.SafeParam, conversions []*model.Conversion) []argument {
	list := make([]argument, len(params))
	for i, param := range params {
		list[i] = argument{"arg_" + param.Name, conversions[i]}
	}
	return list
}

// declare returns the C parameters that carry a.
func (a argument) declare() []string {
	pointer := "*const "
	if a.Step == model.StepPlace {
		pointer = "*mut "
	}
	switch t := a.Type; {
	case t.Kind == model.SafeString:
		return []string{a.name + ": *const u8", a.length() + ": usize"}
	case t.Kind == model.SafeList:
		return []string{a.name + ": *const " + wireType(t.Elem), a.length() + ": usize"}
	case t.Passing() == model.PassPointer:
		return []string{a.name + ": " + pointer + wireType(t)}
	default:
		return []string{a.name + ": " + wireType(t)}
	}
}

func (a argument) length() string { return "len" + strings.TrimPrefix(a.name, "arg") }

func (a argument) isMutableSlice() bool {
	return a.Type.Kind == model.SafeList && a.Type.Access == model.Mutable
}

func (w *writer) function(f *model.SafeFunction) {
	args := arguments(f.Params, f.Shim.Params)
	var params []string
	for _, a := range args {
		params = append(params, a.declare()...)
	}
	if f.Result != nil {
		params = append(params, "out: *mut "+wireType(f.Result))
	}
	if f.Shim.Error != nil {
		params = append(params, "error_out: *mut "+wireType(f.Error.Value))
	}
	w.export(f.Thunk, params, returnsFailure)
	w.body(f, args, false)
	w.line("}")
	if f.Fast != nil {
		w.fast(f, args, params)
	}
}

// fast writes the thunk that takes no lock on an idle object.
func (w *writer) fast(f *model.SafeFunction, args []argument, params []string) {
	w.export(f.Fast, params, returnsFailure)
	var handles, found []string
	unlocked := make([]argument, len(args))
	for i, a := range args {
		unlocked[i] = a
		if a.Step == model.StepBorrow {
			handles = append(handles, "rt::idle::<"+a.Type.Class.Shim.Rust+">("+a.name+")")
			found = append(found, "Some("+a.name+")")
			template := "$.as_ref()"
			if a.Type.Access == model.Mutable {
				template = "&mut *$.as_ptr()"
			}
			same := &model.Conversion{Step: model.StepValue, Type: &model.SafeType{Scalar: model.Usize}}
			unlocked[i].Conversion = &model.Conversion{Step: model.StepAdapt, Type: a.Type, Template: template, Parts: []*model.Conversion{same}}
		}
	}
	if len(handles) > 0 {
		locked := f.Thunk.Symbol
		if f.FastBorrows {
			locked = "locked"
			w.line("#[inline(never)]")
			w.line(`unsafe extern "C" fn locked(`, strings.Join(params, ", "), ")", returnsFailure, " {")
			w.body(f, args, true)
			w.line("}")
		}
		names := joinEach(params, func(_ int, param string) string { return param[:strings.IndexByte(param, ':')] })
		w.line("let (", strings.Join(found, ", "), ",) = (", strings.Join(handles, ", "), ",) else {")
		w.line("return ", locked, "(", names, ");")
		w.line("};")
	}
	w.body(f, unlocked, f.FastBorrows)
	w.line("}")
}

func (w *writer) body(f *model.SafeFunction, args []argument, borrows bool) {
	w.line("rt::run(move || {")
	if f.Shim.Retains {
		w.line("let keep = rt::Scope::lasting();")
	}
	w.accept(args, f.Shim.Retains)
	call := f.Shim.Expression
	for i, a := range args {
		call = strings.ReplaceAll(call, "$"+strconv.Itoa(i)+"$", a.name)
	}
	if f.Error == nil {
		w.line("let result = ", call, ";")
	} else {
		w.line("let result = match ", call, " {")
		w.line("Ok(result) => result,")
		w.line("Err(error) => {")
		w.line("let failure = rt::failure(rt::Kind::Error, &(&&&rt::Message(&error)).text());")
		if f.Shim.Error != nil {
			w.line("if !error_out.is_null() {")
			w.line("error_out.write(", outward(f.Shim.Error, "error"), ");")
			w.line("}")
		}
		w.line("return Err(failure);")
		w.line("}")
		w.line("};")
	}
	if borrows {
		w.line("out.write(", view(f.Shim.Result, "result"), ");")
	} else if f.Result != nil {
		w.line("out.write(", outward(f.Shim.Result, "result"), ");")
	}
	w.line("Ok(())")
	w.line("})")
}

// accept turns each argument's variable into its Rust value.
func (w *writer) accept(args []argument, retains bool) {
	needsScope := false
	for _, a := range args {
		needsScope = needsScope || a.Any(func(c *model.Conversion) bool { return c.Copied }) ||
			a.Has(model.StepMove, model.StepClone, model.StepBorrow, model.StepHold)
	}
	if needsScope {
		w.line("let scope = rt::Scope::default();")
	}
	for _, a := range args {
		w.gather(a)
	}
	for i, a := range args {
		for _, b := range args[:i] {
			if a.Type.Passing() == model.PassSpan && b.Type.Passing() == model.PassSpan && (a.isMutableSlice() || b.isMutableSlice()) {
				w.line("rt::disjoint(", a.name, ".range(), ", b.name, ".range())?;")
			}
		}
	}
	in := inward{retains: retains}
	for _, a := range args {
		if a.Has(model.StepMove) {
			w.line(inward{retains: retains, claiming: true}.convert(a.Conversion, a.name), ";")
		} else if value := in.convert(a.Conversion, a.name); value != a.name {
			w.line("let ", a.name, " = ", value, ";")
		}
	}
	for _, a := range args {
		if a.Has(model.StepMove) {
			w.line("let ", a.name, " = ", in.convert(a.Conversion, a.name), ";")
		}
	}
}

// gather turns an argument's C parameters into one wire value.
func (w *writer) gather(a argument) {
	switch t := a.Type; {
	case a.Step == model.StepPlace:
		w.line("let mut ", a.name, " = rt::Place::new(", a.name, ")?;")
	case t.Kind == model.SafeString:
		w.line("let ", a.name, " = rt::Text { data: ", a.name, ", len: ", a.length(), " };")
	case t.Kind == model.SafeList:
		w.line("let ", a.name, " = rt::List { data: ", a.name, ", len: ", a.length(), " };")
	case t.Passing() == model.PassPointer:
		w.line("let ", a.name, " = rt::read(", a.name, ")?;")
	}
}
