package cfamily

import (
	"slices"

	"rules_rust_ffi/internal/model"
)

// Include adds a header, with its <> or "", to those that are included.
func (h *Header) Include(header string) {
	if !slices.Contains(h.includes, header) {
		h.includes = append(h.includes, header)
	}
}

// Support starts a block of code that comes before all of the crate's declarations.
func (h *Header) Support(key string) { h.Begin(macros, key) }

// Finish writes all that surrounds the declarations.
func (h *Header) Finish() {
	h.writeAssertions()
	for _, omission := range h.API.Omissions {
		h.Begin(omissions, omission.Path)
		h.Comment("", omission.Path+" is left out: "+omission.Reason)
	}
	guard := "RUSTFFI_" + h.macroPrefix() + h.pick("_H", "_HPP")
	h.Begin(opening, "")
	if len(h.API.Doc) > 0 {
		h.DocLines("", append([]string{"@file"}, h.API.Doc...))
		h.Put("\n")
	}
	h.Put("#ifndef ", guard, "\n#define ", guard, "\n\n", h.pick("#include <stdbool.h>\n", ""), "#include <stddef.h>\n#include <stdint.h>\n")
	slices.Sort(h.includes)
	for _, header := range h.options.CIncludes {
		h.Include(header)
	}
	for _, header := range h.includes {
		if header != "<stddef.h>" && header != "<stdint.h>" {
			h.Begin(inclusions, header)
			h.Put("#include ", header, "\n")
		}
	}
	if lines := h.options.Preamble[h.language()]; len(lines) > 0 {
		h.Begin(inclusions, "preamble")
		for _, line := range lines {
			h.Put(line, "\n")
		}
	}
	h.defineSupport()
	h.writePragmas()
	h.Begin(closing, "")
	h.Put("#endif /* ", guard, " */\n")
	h.endBlock()
}

func (h *Header) writePragmas() {
	slices.Sort(h.setAside)
	for _, name := range h.setAside {
		h.Begin(pushes, name)
		h.Put(`#pragma push_macro("`, name, "\")\n#undef ", name, "\n")
		h.Begin(pops, name)
		h.Put(`#pragma pop_macro("`, name, "\")\n")
	}
	if len(h.quieted) == 0 {
		return
	}
	slices.Sort(h.quieted)
	h.Begin(pushes, "#")
	h.Put(ifGNU, "#pragma GCC diagnostic push\n")
	h.Put(h.quieted...)
	h.Put(ifMSVC, "#pragma warning(push)\n#pragma warning(disable : 4190 4996)\n#endif\n")
	h.Begin(pops, "#")
	h.Put(ifGNU, "#pragma GCC diagnostic pop\n", ifMSVC, "#pragma warning(pop)\n#endif\n")
}

// writeAssertions stops a build in which the types come out wrong. They stand
// outside the types' guards, so they also judge another crate's definition.
func (h *Header) writeAssertions() {
	for i := range h.types {
		t := &h.types[i]
		if !t.asserted {
			continue
		}
		if len(h.blocks[assertions]) == 0 {
			h.Begin(assertions, "")
			h.Comment("", "These fail under a #pragma pack, and on a platform that the header is not for.")
		}
		h.Begin(assertions, t.Name)
		h.putLayoutAssertion(t)
		// Packing leaves the size of such a type alone, and still moves its fields.
		if t.external == "" && int64(t.attributeAlign) == t.Align && t.Kind == model.Struct {
			h.putOffsetAssertions(t)
		}
	}
}

func (h *Header) assertLayout(t *Type) {
	if t.external != "" {
		t.asserted = t.Kind != model.Opaque && t.Size != 0
	} else {
		t.asserted = t.IsRecord() && t.Size != 0
	}
}

func (h *Header) putLayoutAssertion(t *Type) {
	if !h.cpp {
		h.Put(h.need(layoutAssert), "(")
		h.PutName(t)
		h.Put(", ")
		h.PutInt(t.Size)
		h.Put(", ")
		h.PutInt(t.Align)
		h.Put(");\n")
		return
	}
	h.Put("static_assert(sizeof(")
	h.PutName(t)
	h.Put(") == ")
	h.PutInt(t.Size)
	h.Put(" && alignof(")
	h.PutName(t)
	h.Put(") == ")
	h.PutInt(t.Align)
	h.Put(");\n")
}

func (h *Header) putOffsetAssertions(t *Type) {
	for _, m := range h.Members(t) {
		if m.Absent() || m.Offset == 0 {
			continue
		}
		h.Put(h.pick("RUSTFFI_ASSERT", "static_assert"), "(offsetof(")
		h.PutName(t)
		h.Put(", ", m.Name, ") == ")
		h.PutInt(m.Offset)
		h.Put(h.pick(`, "a field is not where it is in Rust"`, ""), ");\n")
	}
}
