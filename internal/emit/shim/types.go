package shim

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

const handleType = "*const rt::Handle"

// wireType spells t's C form as a Rust type in which any bits are a value.
func wireType(t *model.SafeType) string {
	switch t.Kind {
	case model.SafeScalar:
		return scalarType(t.Wire)
	case model.SafeEnum:
		return scalarType(t.Decl.Underlying)
	case model.SafePlain:
		return "MaybeUninit<" + t.Class.Shim.Rust + ">"
	case model.SafeObject:
		return handleType
	case model.SafeString:
		return "rt::Text"
	case model.SafeList:
		return "rt::List<" + wireType(t.Elem) + ">"
	case model.SafeOption:
		return "rt::Maybe<" + wireType(t.Elem) + ">"
	case model.SafeTuple:
		return tupleName(len(t.Elems)) + "<" + joinEach(t.Elems, func(_ int, t *model.SafeType) string { return wireType(t) }) + ">"
	default:
		return "rt::Callbacks<" + strconv.Itoa(len(t.Interface.Methods)) + ">"
	}
}

func scalarType(t *model.Type) string {
	switch t = t.Unaliased(); {
	case t.Scalar == model.Bool:
		return "u8"
	case t.Scalar == model.Char:
		return "u32"
	case t.Scalar == model.CSize:
		return "usize"
	case t.Scalar == model.CSSize:
		return "isize"
	case t.Scalar >= model.CChar:
		return "std::ffi::" + t.Scalar.String()
	default:
		return t.Scalar.String()
	}
}

func tupleName(arity int) string { return "Tuple" + strconv.Itoa(arity) }

func joinEach[T any](items []T, spell func(int, T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = spell(i, item)
	}
	return strings.Join(words, ", ")
}

// records defines the tuples, and has rustc confirm the layout of every record.
func (w *writer) records() {
	defined := map[int]bool{}
	for _, t := range w.safe.Types {
		if arity := len(t.Elems); arity > 0 && !defined[arity] {
			defined[arity] = true
			w.tuple(t.Elems)
		}
	}
	w.line("")
	w.line("// The other languages' bindings were laid out with these figures.")
	w.line("const _: () = {")
	w.offsets("rt::Failure", w.safe.Failure.Fields)
	asserted := map[*model.Decl]bool{}
	for _, t := range w.safe.Types {
		if t.Passing() == model.PassWire || asserted[t.Decl] {
			continue
		}
		asserted[t.Decl] = true
		rust := wireType(t)
		w.line("assert!(size_of::<", rust, ">() == ", itoa(t.Decl.Size), " && align_of::<", rust, ">() == ", itoa(t.Decl.Align), ");")
		if t.Kind != model.SafePlain && t.Kind != model.SafeCallback {
			w.offsets(rust, t.Decl.Fields)
		}
	}
	w.line("};")
}

func itoa(n int64) string { return strconv.FormatInt(n, 10) }

func (w *writer) offsets(rust string, fields []*model.Field) {
	for _, field := range fields {
		w.line("assert!(offset_of!(", rust, ", ", strings.TrimPrefix(field.Name, "_"), ") == ", itoa(field.Offset), ");")
	}
}

func (w *writer) tuple(elems []*model.SafeType) {
	each := func(before, after string) string {
		return joinEach(elems, func(i int, _ *model.SafeType) string { return before + strconv.Itoa(i) + after })
	}
	name := tupleName(len(elems)) + "<" + each("T", "") + ">"
	w.line("")
	w.line("#[repr(C)]")
	w.line("pub struct ", name, "(", each("T", ""), ");")
	w.line("")
	w.line("impl<", each("T", ": rt::Wire"), "> rt::Wire for ", name, " {")
	w.line("unsafe fn free(&self) {")
	for i := range elems {
		w.line("self.", strconv.Itoa(i), ".free();")
	}
	w.line("}")
	w.line("}")
}

func (w *writer) class(id int, class *model.SafeClass) {
	switch class.Type.Kind {
	case model.SafeEnum:
		if class.Type.Decl.Kind == model.Flags {
			w.flags(class)
		} else {
			w.enum(class)
		}
	case model.SafePlain:
		w.plain(class)
	default:
		w.object(id, class)
	}
	for _, function := range class.Functions() {
		w.function(function)
	}
}

func (w *writer) object(id int, class *model.SafeClass) {
	shim := class.Shim
	if shim.Items != "" {
		w.line("")
		w.line("pub struct ", shim.Rust, "(Box<dyn Iterator<Item = ", shim.Items, ">>);")
	}
	w.line("")
	w.line("impl rt::Class for ", shim.Rust, " {")
	w.line("const ID: u32 = ", strconv.Itoa(id), ";")
	w.line(`const NAME: &'static str = "`, class.Name, `";`)
	w.line("const SEND: bool = rt::Probe::<", shim.Static, ">::SEND;")
	w.line("const SYNC: bool = rt::Probe::<", shim.Static, ">::SYNC;")
	w.line("}")
	w.export(class.Free, []string{"handle: " + handleType}, "")
	w.line("rt::free(handle)")
	w.line("}")
}

func (w *writer) enum(class *model.SafeClass) {
	variants := class.Type.Decl.Variants
	w.line("")
	w.line("impl rt::Enum for ", class.Shim.Rust, " {")
	w.line("type Wire = ", wireType(class.Type), ";")
	w.line("")
	w.line("fn from_wire(wire: Self::Wire) -> rt::Outcome<Self> {")
	w.line("match wire {")
	for i, variant := range variants {
		w.line(variant.Value.String(), " => Ok(", class.Shim.Path, "::", class.Shim.Members[i], " {}),")
	}
	w.line(`_ => rt::invalid(format_args!("{} is not a value of `, class.Ident, `", wire)),`)
	w.line("}")
	w.line("}")
	w.line("")
	w.line("fn to_wire(&self) -> Self::Wire {")
	w.line("match self {")
	for i, variant := range variants {
		w.line(class.Shim.Path, "::", class.Shim.Members[i], " { .. } => ", variant.Value.String(), ",")
	}
	w.line("_ => unreachable!(),")
	w.line("}")
	w.line("}")
	w.line("}")
	if class.Shim.InMemory {
		w.line("")
		w.line("impl rt::Plain for ", class.Shim.Rust, " {")
		w.line("unsafe fn check(value: *const Self) -> rt::Outcome {")
		w.line("<Self as rt::Enum>::from_wire(*value.cast()).map(drop)")
		w.line("}")
		w.line("}")
	}
}

func (w *writer) flags(class *model.SafeClass) {
	w.line("")
	w.line("impl rt::Enum for ", class.Shim.Rust, " {")
	w.line("type Wire = ", wireType(class.Type), ";")
	w.line("")
	w.line("fn from_wire(wire: Self::Wire) -> rt::Outcome<Self> {")
	w.line(`Self::from_bits(wire).map_or_else(|| rt::invalid(format_args!("{:#x} has bits that are not flags of `, class.Ident, `", wire)), Ok)`)
	w.line("}")
	w.line("")
	w.line("fn to_wire(&self) -> Self::Wire {")
	w.line("self.bits()")
	w.line("}")
	w.line("}")
}

func (w *writer) plain(class *model.SafeClass) {
	w.line("")
	w.line("impl rt::Plain for ", class.Shim.Rust, " {")
	w.line("#[inline]")
	w.line("unsafe fn check(value: *const Self) -> rt::Outcome {")
	for _, field := range class.Shim.Members {
		w.line("rt::Plain::check(&raw const (*value).", field, ")?;")
	}
	w.line("Ok(())")
	w.line("}")
	w.line("}")
}
