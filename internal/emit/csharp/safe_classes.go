package csharp

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

func (s *safeLayer) class(c *model.SafeClass) {
	switch names := s.classes[c]; {
	case c.Type.Kind == model.SafeObject:
		s.objectClass(c, names)
	case names.extended:
		s.extensionClass(c, names)
	case s.extends[c.Type.Decl]:
		s.item("methods " + names.name)
		s.line(s.access, "partial struct ", names.name, supertypes(s.protocolInterfaces(c, names.name)))
		s.open()
		s.structConstructor(c, names)
		s.classMethods(c, names)
		s.protocols(c, names)
		s.close()
	}
}

func supertypes(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return " : " + strings.Join(names, ", ")
}

// objectClass writes a class that owns a handle. Its members are unsafe one by
// one, because an iterator cannot be.
func (s *safeLayer) objectClass(c *model.SafeClass, names *class) {
	s.item("type " + names.name)
	modifiers := "sealed partial class "
	if len(c.Variants) > 0 {
		modifiers = "partial class "
	}
	s.notes(&c.Notes)
	s.line(s.access, modifiers, names.name, supertypes(append([]string{s.system("IDisposable")}, s.protocolInterfaces(c, s.unhidden(names.name))...)))
	s.open()
	s.write(`
internal readonly $2 _handle;

internal $1($3 owned) => _handle = new _Handle(owned);`, names.name, s.unhidden(s.handle), s.unhidden(s.owned))
	s.constructors(c, names)
	s.line()
	s.write(`
/// <summary>Drops the value. Later use throws <c>ObjectDisposedException</c>.</summary>
public void Dispose() => $1(_handle);`, s.inShim("Close"))
	for i, field := range c.Fields {
		s.property(field, names.fields[i])
	}
	s.classMethods(c, names)
	s.protocols(c, names)
	if len(c.Variants) > 0 {
		s.variants(c, names)
	}
	s.line()
	s.write(`
private sealed class _Handle : $1
{
    internal _Handle($4 owned) : base(owned) { }

    protected override unsafe bool ReleaseHandle()
    {
        $2(($3)handle);
        return true;
    }
}`, s.unhidden(s.handle), s.thunk(c.Free), s.wire(c.Type), s.unhidden(s.owned))
	s.close()
	if len(c.Variants) > 0 {
		s.line()
		s.doc([]string{"Which variant a `" + names.name + "` holds."})
		s.line(s.access, "enum ", names.tag)
		s.open()
		for _, variant := range names.variants {
			s.line(variant, ",")
		}
		s.close()
	}
}

func (s *safeLayer) constructors(c *model.SafeClass, names *class) {
	if len(c.Variants) > 0 {
		// A constructor could not choose the class of the variant.
		if c.New != nil {
			s.line()
			s.method(c.New, "public static unsafe ", names.scope.Claim("New"), "")
		}
		return
	}
	if c.New != nil {
		s.constructor(c.New, names.name, "this")
	}
	if c.Default != nil && (c.New == nil || len(c.New.Params) > 0) {
		s.constructor(c.Default, names.name, "this")
	}
}

// constructor writes one that hands the new handle on to next: this or base.
func (s *safeLayer) constructor(f *model.SafeFunction, class, next string) {
	names, list := s.safeParameters(f.Params, "")
	s.gap()
	s.notes(&f.Notes, s.callRemarks(f)...)
	s.line("public ", class, "(", list, ") : ", next, "(_Create(", forwarded(f.Params, names), ")) { }")
	s.line()
	s.write("private static unsafe $1 _Create($2)", s.unhidden(s.owned), list)
	s.body(f, names, func(_ *model.SafeType, wire string) string { return s.own(wire) })
}

// own returns the argument of the constructor that takes over an object from Rust.
func (s *safeLayer) own(wire string) string { return "new " + s.unhidden(s.owned) + "(" + wire + ")" }

func forwarded(params []model.SafeParam, names []string) string {
	arguments := make([]string, len(names))
	for i, name := range names {
		if arguments[i] = name; isRef(params[i].Type) {
			arguments[i] = "ref " + name
		}
	}
	return strings.Join(arguments, ", ")
}

// structConstructor gives a plain struct's new the form of a constructor too. A
// struct cannot have one without parameters.
func (s *safeLayer) structConstructor(c *model.SafeClass, names *class) {
	for i, f := range c.Methods {
		if f.Name == "new" && !f.HasSelf && len(f.Params) > 0 && f.Result != nil && f.Result.Class == c {
			values, list := s.safeParameters(f.Params, "")
			s.notes(&f.Notes, s.callRemarks(f)...)
			s.line("public ", names.name, "(", list, ") => this = ", names.methods[i], "(", forwarded(f.Params, values), ");")
		}
	}
}

func (s *safeLayer) classMethods(c *model.SafeClass, names *class) {
	for i, f := range c.Methods {
		s.gap()
		if f.HasSelf {
			s.method(f, "public unsafe ", names.methods[i], "this")
		} else {
			s.method(f, "public static unsafe ", names.methods[i], "")
		}
	}
}

func (s *safeLayer) property(field *model.SafeField, name string) {
	s.gap()
	s.notes(&field.Notes, s.callRemarks(field.Get)...)
	s.line("public unsafe ", s.managed(field.Get.Result), " ", name)
	s.open()
	s.line("get")
	s.body(field.Get, []string{"this"}, s.lift)
	if field.Set != nil && s.managed(field.Set.Params[1].Type) == s.managed(field.Get.Result) {
		s.line("set")
		s.body(field.Set, []string{"this", "value"}, s.lift)
	}
	s.close()
}

// variants writes a nested class for each variant of an enum with fields.
func (s *safeLayer) variants(c *model.SafeClass, names *class) {
	tag := s.unhidden(names.tag)
	s.line()
	s.doc([]string{"The variant that it holds now. A method may have changed it since the object got its class."})
	s.line("public unsafe ", tag, " ", names.scope.Claim("Tag"))
	s.open()
	s.line("get")
	s.body(c.Tag, []string{"this"}, func(_ *model.SafeType, wire string) string { return "(" + tag + ")" + wire })
	s.close()
	for i, variant := range c.Variants {
		name := names.variants[i]
		s.line()
		s.notes(&variant.Notes)
		s.line("public sealed class ", name, " : ", s.unhidden(names.name))
		s.open()
		s.write("internal $1($2 owned) : base(owned) { }", name, s.unhidden(s.owned))
		if variant.New != nil {
			s.constructor(variant.New, name, "base")
		}
		scope := emit.NewNamespace(func(member string) bool {
			return names.scope.Has(member) || isInherited(member) || member == s.shim ||
				member == "Dispose" || member == "CompareTo" || member == "GetEnumerator"
		}, len(variant.Fields))
		for _, field := range variant.Fields {
			s.property(field, scope.Claim(pascal(field.Name)))
		}
		s.close()
	}
}

// extensionClass holds the methods of a type that cannot have any: an enum, or a
// struct of the user's.
func (s *safeLayer) extensionClass(c *model.SafeClass, names *class) {
	functions, spellings := c.Methods[:len(c.Methods):len(c.Methods)], names.methods[:len(c.Methods):len(c.Methods)]
	for _, protocol := range []struct {
		function *model.SafeFunction
		name     string
	}{{c.Default, "Default"}, {c.Compare, "Compare"}, {c.Display, "ToDisplayString"}, {c.Debug, "ToDebugString"}, {c.FromStr, "Parse"}} {
		if protocol.function != nil {
			functions, spellings = append(functions, protocol.function), append(spellings, names.scope.Claim(protocol.name))
		}
	}
	if len(functions) == 0 {
		return
	}
	s.item("type " + names.name)
	s.doc([]string{"The methods of `" + s.managed(c.Type) + "`."})
	s.line(s.access, "static unsafe class ", names.name)
	s.open()
	for i, f := range functions {
		prefix := ""
		if f.HasSelf && !isRef(f.Params[0].Type) {
			prefix = "this "
		}
		s.gap()
		s.notes(&f.Notes, s.callRemarks(f)...)
		s.bareMethod(f, "public static ", spellings[i], "", prefix)
	}
	s.close()
}
