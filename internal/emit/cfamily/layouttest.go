package cfamily

import (
	"rules_rust_ffi/internal/model"
)

// LayoutTest returns a program that compiles only if the compiler gives each
// type and field the size, alignment and offset that it has in Rust.
func (h *Header) LayoutTest() []byte {
	// The copy has buffers of its own, so the header stays as it is.
	test := *h
	test.text, test.parameters, test.setAside = nil, nil, nil
	test.Put(`#include "`, h.API.Crate, h.pick(".h", ".hpp"), "\"\n\n")
	test.Put(ifGNU, deprecationWarnings, ifMSVC, "#pragma warning(disable : 4996)\n#endif\n\n")
	if h.cpp {
		test.Put("#define RUSTFFI_CHECK(fact) static_assert(fact, #fact)\n\nnamespace ", h.Namespace, " {\n")
	} else {
		test.Put("#ifndef RUSTFFI_ASSERT_LAYOUT\n", assertText, "#endif\n#define RUSTFFI_CHECK(fact) RUSTFFI_ASSERT(fact, #fact)\n")
	}
	for i := range h.types {
		if t := &h.types[i]; test.isTestable(t) {
			test.checkType(t)
		}
	}
	if h.cpp {
		test.Put("\n}  // namespace ", h.Namespace, "\n")
	}
	test.Put("\nint main(", h.pick("void", ""), ") { return 0; }\n")
	return test.text
}

func (h *Header) isTestable(t *Type) bool {
	if t.state != defined || t.Size == 0 || t.Incomplete() {
		return false
	}
	return t.Kind != model.Alias || !h.isIncomplete(h.element(t.base))
}

func (h *Header) checkType(t *Type) {
	h.Put("\n")
	name := h.Capture(func() { h.PutName(t) })
	h.check(t.Size, "sizeof(", name, ")")
	h.check(t.Align, h.pick("RUSTFFI_ALIGNOF(", "alignof("), name, ")")
	if t.external != "" {
		return
	}
	for _, m := range h.Members(t) {
		if m.Absent() {
			continue
		}
		h.check(m.Offset, "offsetof(", name, ", ", m.Name, ")")
		if h.cpp {
			h.check(m.Type.Layout().Size, "sizeof(static_cast<", name, " *>(nullptr)->", m.Name, ")")
		} else {
			h.check(m.Type.Layout().Size, "sizeof(((", name, " *)0)->", m.Name, ")")
		}
	}
	if len(t.Enumerators) == 0 || t.Size == 16 {
		return
	}
	for i, enumerator := range t.Enumerators {
		h.Put("RUSTFFI_CHECK(")
		if h.cpp {
			h.Put("static_cast<", scalarNames[t.Underlying.Scalar], ">(", name, "::", enumerator, ")")
		} else {
			h.Put(enumerator)
		}
		h.Put(" == ")
		h.PutInteger(t.Underlying, t.Variants[i].Value, t.Kind == model.Flags, false)
		h.Put(");\n")
	}
}

func (h *Header) check(want int64, expression ...string) {
	h.Put("RUSTFFI_CHECK(")
	h.Put(expression...)
	h.Put(" == ")
	h.PutInt(want)
	h.Put(");\n")
}
