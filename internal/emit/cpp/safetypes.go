package cpp

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/model"
)

// qualify returns name as it must be written where a member or parameter may hide it.
func (w *safeWriter) qualify(name string) string {
	if w.mayBeHidden(name) || w.InDetail {
		return "::" + w.Namespace + "::" + name
	}
	return name
}

// mayBeHidden counts every type in lower case, as are all the variables and helpers that the backend adds.
func (w *safeWriter) mayBeHidden(typeName string) bool {
	return w.hiding[typeName] || 'a' <= typeName[0] && typeName[0] <= 'z'
}

// templateParameter returns name, changed so that it hides no type.
func (w *safeWriter) templateParameter(name string) string {
	for w.IsTaken(name) {
		name += "_"
	}
	return name
}

// ownedType returns the C++ type that holds a t by itself: that of a result.
func (w *safeWriter) ownedType(t *model.SafeType) string {
	switch t.Kind {
	case model.SafeScalar:
		return w.spell(t.Wire, "")
	case model.SafeEnum, model.SafePlain:
		if declared := w.TypeOf(t.Decl); w.mayBeHidden(declared.Name) && declared.Foreign[model.Cpp] == "" {
			w.spell(t.Wire, "") // declares it ahead, if need be
			return "::" + declared.Home + "::" + declared.Name
		}
		return w.spell(t.Wire, "")
	case model.SafeObject:
		return w.qualify(w.names[t.Class])
	case model.SafeString:
		return "std::string"
	case model.SafeList:
		return "std::vector<" + w.ownedType(t.Elem) + ">"
	case model.SafeOption:
		return "std::optional<" + w.ownedType(t.Elem) + ">"
	case model.SafeTuple:
		return "std::tuple<" + joinTypes(t.Elems, w.ownedType) + ">"
	default:
		return w.argumentType(t)
	}
}

// argumentType returns the C++ type that takes a t from a caller without copying
// its contents. It is never a reference, so that it can be part of another.
func (w *safeWriter) argumentType(t *model.SafeType) string {
	switch t.Kind {
	case model.SafeObject:
		if t.Access != model.Owned {
			return "rustffi::ref<" + constUnlessMutable(t) + w.ownedType(t) + ">"
		}
	case model.SafeString:
		return "std::string_view"
	case model.SafeList:
		switch {
		case isContiguous(t):
			return "rustffi::span<" + constUnlessMutable(t) + w.ownedType(t.Elem) + ">"
		case consumesObjects(t):
			return "std::vector<" + w.argumentType(t.Elem) + ">"
		}
		return "rustffi::list<" + w.argumentType(t.Elem) + ">"
	case model.SafeOption:
		return "std::optional<" + w.argumentType(t.Elem) + ">"
	case model.SafeTuple:
		return "std::tuple<" + joinTypes(t.Elems, w.argumentType) + ">"
	case model.SafeCallback:
		return w.callbackType(t)
	}
	return w.ownedType(t)
}

func (w *safeWriter) callbackType(t *model.SafeType) string {
	if !t.Interface.Closure {
		if t.Kept {
			return "std::shared_ptr<" + w.qualify(w.names[t.Interface]) + ">"
		}
		return "rustffi::ref<" + w.qualify(w.names[t.Interface]) + ">"
	}
	method := t.Interface.Methods[0]
	parameters := make([]string, len(method.Params))
	for i, p := range method.Params {
		parameters[i] = w.receivedType(p.Type)
	}
	signature := w.withError(w.replyType(method), method.Error) + "(" + strings.Join(parameters, ", ") + ")"
	if t.Kept {
		return "rustffi::function<" + signature + ">"
	}
	return "rustffi::function_ref<" + signature + ">"
}

// parameterType is argumentType for a whole parameter, which can be a reference.
func (w *safeWriter) parameterType(t *model.SafeType) string {
	switch {
	case isReferredTo(t):
		return constUnlessMutable(t) + w.ownedType(t) + " &"
	case t.Kind == model.SafeCallback && !t.Interface.Closure && !t.Kept:
		return w.qualify(w.names[t.Interface]) + " &"
	}
	return w.argumentType(t)
}

// receivedType returns the type of a parameter of a callback.
func (w *safeWriter) receivedType(t *model.SafeType) string {
	if isReferredTo(t) || t.Kind == model.SafeString || isContiguous(t) {
		return w.parameterType(t)
	}
	return w.ownedType(t)
}

func (w *safeWriter) replyType(method *model.SafeMethod) string {
	if method.Result == nil {
		return "void"
	}
	return w.ownedType(method.Result)
}

// valueType returns the type of what f gives when it succeeds.
func (w *safeWriter) valueType(f *model.SafeFunction) string {
	switch {
	case f.Result == nil:
		return "void"
	case !returnsView(f):
		return w.ownedType(f.Result)
	case f.Result.Kind == model.SafeString:
		return "std::string_view"
	}
	return "rustffi::span<const " + w.ownedType(f.Result.Elem) + ">"
}

func (w *safeWriter) withError(value string, e *model.SafeError) string {
	if e == nil {
		return value
	}
	return "rustffi::expected<" + value + ", " + w.errorType(e) + ">"
}

func (w *safeWriter) errorType(e *model.SafeError) string {
	if e.Value == nil {
		return w.qualify(w.names[e])
	}
	return w.ownedType(e.Value)
}

func returnsView(f *model.SafeFunction) bool { return f.Fast != nil && f.FastBorrows }

func isReferredTo(t *model.SafeType) bool {
	return t.Kind == model.SafePlain || t.Kind == model.SafeObject && t.Access != model.Owned
}

// isContiguous reports whether t is a list that C++ and Rust lay out alike. One
// of bools is not, for the sake of std::vector<bool>.
func isContiguous(t *model.SafeType) bool {
	if t.Kind != model.SafeList {
		return false
	}
	e := t.Elem
	return e.Kind == model.SafeEnum || e.Kind == model.SafePlain || e.Kind == model.SafeScalar && (e.Scalar != model.Bool || t.Access == model.Mutable)
}

func consumesObjects(t *model.SafeType) bool {
	return t.Kind == model.SafeObject && t.Access == model.Owned || t.Elem != nil && consumesObjects(t.Elem) || slices.ContainsFunc(t.Elems, consumesObjects)
}

func constUnlessMutable(t *model.SafeType) string {
	if t.Access == model.Mutable {
		return ""
	}
	return "const "
}

func joinTypes(types []*model.SafeType, spell func(*model.SafeType) string) string {
	spelled := make([]string, len(types))
	for i, t := range types {
		spelled[i] = spell(t)
	}
	return strings.Join(spelled, ", ")
}

// named joins a type and a name the way a declaration does.
func named(typeName, name string) string {
	if strings.HasSuffix(typeName, "&") {
		return typeName + name
	}
	return typeName + " " + name
}
