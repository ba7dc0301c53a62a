package expose

import (
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// callable binds a function, or a constant or static as a function without
// parameters. owner is the class of a member, or nil; callee is its Rust path.
func (b *binder) callable(it *crate.Item, owner *class, callee string) (*model.SafeFunction, error) {
	s := &signature{expression: callee}
	if owner == nil {
		s.Item = b.describe(it)
	} else {
		s.Item = owner.member(it.Name, resolve.Notes(it.Pos, it.Attrs))
	}
	r := b.readerOf(it)
	var err error
	switch d := it.Decl.(type) {
	case *syntax.Fn:
		err = r.function(s, d, owner)
	case *syntax.Const:
		err = r.result(s, d.Type)
	case *syntax.Static:
		if s.result, err = r.written(d.Type); err == nil {
			s.expression, s.result = "&"+callee, reference(s.result, false)
		}
	}
	if err != nil {
		return nil, err
	}
	return b.bind(s)
}

func checkCallable(it *crate.Item, fn *syntax.Fn) error {
	switch {
	case fn.Async:
		return because("it is async")
	case fn.Unsafe || fn.Body == nil && it.Parent != nil && isExternBlock(it.Parent) || it.Attrs.Has("target_feature"):
		return because("it is unsafe")
	}
	return nil
}

func isExternBlock(it *crate.Item) bool {
	_, is := it.Decl.(*syntax.ExternBlock)
	return is
}

func (r *reader) function(s *signature, fn *syntax.Fn, owner *class) error {
	if err := checkCallable(r.item, fn); err != nil {
		return err
	}
	if fn.Receiver != nil {
		receiver, err := r.receiver(fn.Receiver, owner)
		if err != nil {
			return err
		}
		s.hasSelf, s.params = true, []parameter{receiver}
	}
	r.generics, r.used = fn.Generics, map[string]bool{}
	for _, param := range fn.Params {
		f, err := r.written(param.Type)
		if err == errGeneric {
			return err
		} else if err != nil {
			return because("%s: %v", describeParameter(param.Name, len(s.params)), err)
		}
		s.params = append(s.params, parameter{param.Name, f, lifetimesOf(r.item, param.Type)})
	}
	related, static := lifetimeBounds(r.item)
	for i := range s.params {
		p := &s.params[i]
		p.static = p.static || static && len(p.named)+len(p.within) > 0
		if related {
			p.within = append(p.within, p.named...)
		}
	}
	if !r.chosenAll() {
		return errGeneric
	}
	arguments := make([]string, len(s.params))
	for i := range arguments {
		arguments[i] = placeholder(i)
	}
	s.expression += "(" + strings.Join(arguments, ", ") + ")"
	r.generics = nil
	if err := r.result(s, fn.Result); err != nil {
		return err
	}
	s.chains = s.result.kind == referenceForm && s.result.mut && owner != nil && s.result.elem == owner.form && r.returnsSelf(r.item, owner)
	return nil
}

func placeholder(index int) string { return "$" + strconv.Itoa(index) + "$" }

func (r *reader) receiver(receiver *syntax.Receiver, owner *class) (parameter, error) {
	written := receiver.Type
	if written == nil {
		written = &syntax.Path{Segments: []syntax.Segment{{Name: "Self"}}}
		if receiver.Ref {
			written = &syntax.RefType{Elem: written, Lifetime: receiver.Lifetime, Mut: receiver.Mut}
		}
	}
	if owner == nil {
		return parameter{}, errGeneric
	}
	f := owner.form
	var err error
	if receiver.Ref {
		f = reference(f, receiver.Mut)
	} else if receiver.Type != nil {
		if f, err = r.written(written); err == nil && f != owner.form && f.elem != owner.form {
			err = because("its receiver is `%s`", display(f))
		}
	}
	return parameter{"self", f, lifetimesOf(r.item, written)}, err
}

// chosenAll reports whether every generic parameter has a type that meets all
// that is asked of it.
func (r *reader) chosenAll() bool {
	if r.generics == nil {
		return true
	}
	return !slices.ContainsFunc(r.generics.Params, func(p syntax.GenericParam) bool { return !r.used[p.Name] }) &&
		!slices.ContainsFunc(r.generics.Where, func(p syntax.Predicate) bool {
			path, isPath := p.Type.(*syntax.Path)
			return (!isPath || !r.used[path.Ident()]) && !isSelfSized(p)
		})
}

func isSelfSized(p syntax.Predicate) bool {
	path, isPath := p.Type.(*syntax.Path)
	return isPath && path.Ident() == "Self" && len(p.Bounds) == 1 && p.Bounds[0].Trait != nil && p.Bounds[0].Trait.Last().Name == "Sized"
}

func (r *reader) result(s *signature, written syntax.Type) error {
	t := r.resolver.Resolve(r.item, written).Unaliased()
	s.elided = lifetimesOf(r.item, written).elided
	var err error
	if stdName(t) == "Option" && len(t.Args) == 1 {
		if s.result, s.failure, err = r.fallible(t.Args[0]); err == nil {
			s.optional()
		}
	} else {
		s.result, s.failure, err = r.fallible(t)
	}
	if err != nil && err != errGeneric {
		return because("its result: %v", err)
	}
	return err
}

// optional puts the result in an Option. Option<Result<T, E>> becomes Result<Option<T>, E>.
func (s *signature) optional() {
	if s.failure != nil {
		s.expression += ".transpose()"
	}
	if s.result.kind == unitForm {
		s.result = &form{kind: disguisedForm, rust: "?", elem: scalar(model.Bool), out: "$.is_some()"}
	} else {
		s.result = option(s.result)
	}
}

// returnsSelf reports whether a fn(&mut self) -> &mut Self is sure to return its
// receiver, as a builder does, and not some other value of the type.
func (b *binder) returnsSelf(it *crate.Item, owner *class) bool {
	if _, known := b.builders[it]; !known {
		b.builders[it] = false // which ends a cycle
		b.builders[it] = b.endsInSelf(it, owner)
	}
	return b.builders[it]
}

func (b *binder) endsInSelf(it *crate.Item, owner *class) bool {
	fn, isFn := it.Decl.(*syntax.Fn)
	if !isFn || fn.Body == nil || fn.Receiver == nil || !fn.Receiver.Ref || !fn.Receiver.Mut {
		return false
	}
	for _, token := range fn.Body.Tokens {
		text := token.Text()
		if strings.Count(text, "return ") != strings.Count(text, "return self;")+strings.Count(text, "return Err(") || text == "return" {
			return false
		}
	}
	body, _ := it.Expr(fn.Body)
	for {
		switch e := body.(type) {
		case *syntax.Block:
			body = e.Tail
		case *syntax.CallExpr:
			if path, ok := e.Fn.(*syntax.Path); !ok || path.Ident() != "Ok" || len(e.Args) != 1 {
				return false
			}
			body = e.Args[0]
		case *syntax.MethodExpr:
			if next := b.member(owner.item, e.Method.Name); next == nil || !b.returnsSelf(next, owner) {
				return false
			}
			body = e.X
		case *syntax.Path:
			return e.Ident() == "self"
		default:
			return false
		}
	}
}
