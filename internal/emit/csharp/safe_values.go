package csharp

import (
	"strings"

	"rules_rust_ffi/internal/model"
)

// maxTupleItems is how many items a ValueTuple has before it nests the rest.
const maxTupleItems = 7

// managed spells t as users see it.
func (s *safeLayer) managed(t *model.SafeType) string {
	switch t.Kind {
	case model.SafeScalar:
		if isPointerSized(t.Scalar) {
			return integer(8, t.Wire.Signed)
		}
		return s.scalar(t.Wire)
	case model.SafeObject:
		return s.unhidden(s.classes[t.Class].name)
	case model.SafeString:
		return "string"
	case model.SafeList:
		return s.managed(t.Elem) + "[]"
	case model.SafeOption:
		if isValueType(t.Elem) {
			return s.managed(t.Elem) + "?"
		}
		return s.managed(t.Elem)
	case model.SafeTuple:
		return s.tupleType(t.Elems)
	case model.SafeCallback:
		return s.callbackType(t.Interface)
	}
	return s.wire(t)
}

func isValueType(t *model.SafeType) bool {
	switch t.Kind {
	case model.SafeScalar, model.SafeEnum, model.SafePlain, model.SafeTuple:
		return true
	}
	return false
}

// tupleType avoids the syntax (A, B), which Mono's compiler misreads in places.
// The type is the same.
func (s *safeLayer) tupleType(elems []*model.SafeType) string {
	var items []string
	for _, elem := range elems[:min(len(elems), maxTupleItems)] {
		items = append(items, s.managed(elem))
	}
	if len(elems) > maxTupleItems {
		items = append(items, s.tupleType(elems[maxTupleItems:]))
	}
	return s.system("ValueTuple") + "<" + strings.Join(items, ", ") + ">"
}

func tupleItem(i int) string {
	return strings.Repeat(".Rest", i/maxTupleItems) + ".Item" + decimal(i%maxTupleItems+1)
}

// wire spells t as it crosses.
func (s *safeLayer) wire(t *model.SafeType) string { return s.unhidden(s.stored(t.Wire, site{})) }

// member returns the name of field i of the record in which t crosses.
func (s *safeLayer) member(t *model.SafeType, i int) string { return s.decls[t.Decl].members[i] }

// conversion is a method of the shim class.
type conversion struct {
	verb string
	t    *model.SafeType
}

// convert spells a conversion, which write is called later to declare.
func (s *safeLayer) convert(verb string, t *model.SafeType, write func(name string, t *model.SafeType)) string {
	name := s.conversions[conversion{verb, t}]
	if name == "" {
		name = s.shimMembers.Claim(verb + pascal(t.Name))
		s.conversions[conversion{verb, t}] = name
		s.unwritten = append(s.unwritten, func() {
			s.item("conversion " + name)
			write(name, t)
		})
	}
	return s.inShim(name)
}

func isOwnWire(t *model.SafeType) bool {
	return t.Kind == model.SafeEnum || t.Kind == model.SafePlain || t.Kind == model.SafeScalar && !isPointerSized(t.Scalar)
}

// lower returns the wire of value. It uses the variable scope, and blames the
// parameter that the expression name names for a null.
func (s *safeLayer) lower(t *model.SafeType, value, scope, name string) string {
	switch {
	case isOwnWire(t):
		return value
	case t.Kind == model.SafeScalar:
		return "new " + s.wire(t) + "(" + value + ")" // throws if it does not fit 32 bits
	}
	return s.convert("Lower", t, s.declareLower) + "(ref " + scope + ", " + value + ", " + name + ")"
}

// lift returns the user's form of a wire.
func (s *safeLayer) lift(t *model.SafeType, wire string) string {
	switch {
	case isOwnWire(t):
		return wire
	case t.Kind == model.SafeScalar:
		return "(" + s.managed(t) + ")" + wire
	}
	return s.convert("Lift", t, s.declareLift) + "(" + wire + ")"
}

// isPinned reports whether Rust works on the elements of the list t in place.
// Others are copied, so that nothing can change once the shim has checked it.
func isPinned(t *model.SafeType) bool { return t.Elem.IsNumber() && isOwnWire(t.Elem) }

func (s *safeLayer) declareLower(name string, t *model.SafeType) {
	wire := s.wire(t)
	s.line("internal static ", wire, " ", name, "(ref ", s.scope, " scope, ", s.managed(t), " value, string name)")
	s.open()
	defer s.close()
	if !isValueType(t) && t.Kind != model.SafeOption {
		s.guard("(object)value == null", s.expand("throw new %ArgumentNullException(name);"))
	}
	switch t.Kind {
	case model.SafeObject:
		s.line("return (", wire, ")scope.Hold(value._handle);")
	case model.SafeString:
		s.write(`
int length = Utf8.GetByteCount(value);
var data = (byte*)scope.Allocate(length);
fixed (char* text = value)
    Utf8.GetBytes(text, value.Length, data, length);
return $1;`, s.span(t, "data", s.expand("(%UIntPtr)length")))
	case model.SafeList:
		s.lowerList(t)
	case model.SafeOption:
		inner := "value"
		if isValueType(t.Elem) {
			inner = "value.Value"
		}
		s.guard(isAbsent(t, "value"), "return default(", wire, ");")
		s.line("return new ", wire, " { ", s.member(t, 0), " = true, ", s.member(t, 1), " = ", s.lower(t.Elem, inner, "scope", "name"), " };")
	case model.SafeTuple:
		s.line("return new ", wire)
		s.open()
		for i, elem := range t.Elems {
			s.line(s.member(t, i), " = ", s.lower(elem, "value"+tupleItem(i), "scope", "name"), ",")
		}
		s.closeWith("};")
	case model.SafeCallback:
		s.lowerCallback(t)
	}
}

// isAbsent returns a test of an option that calls no operator of the user's.
func isAbsent(option *model.SafeType, value string) string {
	if isValueType(option.Elem) {
		return "!" + value + ".HasValue"
	}
	return "(object)" + value + " == null"
}

// span returns the wire of a string or list.
func (s *safeLayer) span(t *model.SafeType, data, length string) string {
	return "new " + s.wire(t) + " { " + s.member(t, 0) + " = " + data + ", " + s.member(t, 1) + " = " + length + " }"
}

func (s *safeLayer) lowerList(t *model.SafeType) {
	element := s.wire(t.Elem)
	if isPinned(t) {
		s.write("var data = ($1*)scope.Root(value, %GCHandleType.Pinned).AddrOfPinnedObject();", element)
	} else {
		s.write(`
var data = ($1*)scope.Allocate(value.LongLength * sizeof($1));
for (int i = 0; i < value.Length; i++)
    data[i] = $2;`, element, s.lower(t.Elem, "value[i]", "scope", "name"))
	}
	data := "data"
	if isCChar(t.Elem.Wire) {
		data = "(byte*)data"
	}
	s.line("return ", s.span(t, data, s.expand("(%UIntPtr)value.Length")), ";")
}

func (s *safeLayer) declareLift(name string, t *model.SafeType) {
	managed := s.managed(t)
	s.line("internal static ", managed, " ", name, "(", s.wire(t), " wire)")
	s.open()
	defer s.close()
	switch t.Kind {
	case model.SafeObject:
		s.liftObject(t.Class)
	case model.SafeString:
		s.write(`return wire.$2 == %UIntPtr.Zero ? "" : Utf8.GetString(wire.$1, checked((int)wire.$2));`, s.member(t, 0), s.member(t, 1))
	case model.SafeList:
		// In new T[n][], the length goes in the first brackets.
		element := s.managed(t.Elem)
		base := element
		for strings.HasSuffix(base, "[]") {
			base = strings.TrimSuffix(base, "[]")
		}
		s.write(`
var data = ($1*)wire.$2;
var list = new $4[checked((int)wire.$3)]$5;
for (int i = 0; i < list.Length; i++)
    list[i] = $6;
return list;`, s.wire(t.Elem), s.member(t, 0), s.member(t, 1), base, element[len(base):], s.lift(t.Elem, "data[i]"))
	case model.SafeOption:
		s.guard("!wire."+s.member(t, 0), "return null;")
		s.line("return ", s.lift(t.Elem, "wire."+s.member(t, 1)), ";")
	case model.SafeTuple:
		s.line("var tuple = default(", managed, ");")
		for i, elem := range t.Elems {
			s.line("tuple", tupleItem(i), " = ", s.lift(elem, "wire."+s.member(t, i)), ";")
		}
		s.line("return tuple;")
	}
}

// liftObject adopts the handle wire, for an enum as the class of its variant.
func (s *safeLayer) liftObject(c *model.SafeClass) {
	names := s.classes[c]
	if len(c.Variants) > 0 {
		s.line("uint tag;")
		s.line("Check(", s.thunk(c.Tag.Thunk), "(wire, &tag));")
		s.line("switch (tag)")
		s.open()
		for i, variant := range names.variants {
			s.write("case $1: return new $2.$3($4);", decimal(i), names.name, variant, s.own("wire"))
		}
		s.close()
	}
	s.write("return new $1($2);", names.name, s.own("wire"))
}
