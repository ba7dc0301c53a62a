package cfamily

import (
	"slices"
	"strconv"

	"rules_rust_ffi/internal/model"
)

// Member is a field as C has it.
type Member struct {
	*model.Field
	Name string
	// align is the alignment that it takes over from fields of size 0, which C lacks.
	align int64
}

// Absent reports whether the field has size 0, and so is not declared.
func (m Member) Absent() bool { return m.Type.Layout().Size == 0 }

// Members returns the fields of a record under their names in the header.
func (h *Header) Members(t *Type) []Member { return h.appendMembers(nil, t) }

func (h *Header) appendMembers(members []Member, t *Type) []Member {
	base := len(h.parameters)
	for _, field := range t.Fields {
		h.parameters = append(h.parameters, field.Name)
	}
	h.escapeMembers(h.parameters[base:])
	for i, field := range t.Fields {
		members = append(members, Member{Field: field, Name: h.parameters[base+i]})
	}
	h.parameters = h.parameters[:base]
	carryAlignment(t.Decl, members)
	return members
}

// carryAlignment moves the alignment of absent fields to members, where it has
// an effect. It is put on a member rather than on the record, and never made up
// for by padding, because both would change the registers that a value is passed in.
func carryAlignment(d *model.Decl, members []Member) {
	if d.Kind == model.Tagged && !d.TagInBodies && hasPresent(members[1:]) {
		members = members[1:] // the union is aligned for all of its bodies
	}
	var first *Member
	var end, pending, have, want int64
	for i := range members {
		m := &members[i]
		align := alignIn(d, m.Type)
		want = max(want, align)
		if m.Absent() {
			pending = max(pending, align)
			continue
		}
		if first == nil {
			first = m
		} else if d.Kind == model.Struct && m.Offset >= end+align {
			m.align = pending
		}
		end, pending, have = m.Offset+m.Type.Layout().Size, 0, max(have, align, m.align)
	}
	if first != nil && have < want {
		first.align = want
	}
}

func (m Member) present() bool { return !m.Absent() }

func hasPresent(members []Member) bool { return slices.ContainsFunc(members, Member.present) }

func alignIn(d *model.Decl, field *model.Type) int64 {
	if d.Pack != 0 {
		return min(d.Pack, field.Layout().Align)
	}
	return field.Layout().Align
}

// isPacked reports whether d's packing makes any difference.
func isPacked(d *model.Decl) bool {
	for _, field := range d.Fields {
		if d.Pack != 0 && field.Type.Layout().Align > d.Pack {
			return true
		}
	}
	return false
}

// BeginPacking puts what has to come before the definition of t.
func (h *Header) BeginPacking(t *Type) {
	if isPacked(t.Decl) {
		h.Put("#pragma pack(push, ", strconv.FormatInt(t.Pack, 10), ")\n")
	}
}

// EndPacking puts what has to come after the definition of t.
func (h *Header) EndPacking(t *Type) {
	if isPacked(t.Decl) {
		h.Put("#pragma pack(pop)\n")
	}
}

// PutRecord puts the name of t, an opening brace and the members. It leaves the
// types that they hide hidden.
func (h *Header) PutRecord(t *Type) {
	h.members = h.appendMembers(h.members[:0], t)
	if h.alignsByMember(t) {
		h.members[slices.IndexFunc(h.members, Member.present)].align = t.Align
	} else if t.MinAlign == t.Align {
		h.putAlignment(t.Align)
	}
	h.Put(t.TagName, " {\n")
	t.state = beingSpelled
	for _, m := range h.members {
		h.Hide(m.Name)
	}
	if t.Kind != model.Tagged || t.TagInBodies {
		h.putMembers(t, h.members, "  ")
		return
	}
	h.putMembers(t, h.members[:1], "  ")
	if bodies := h.members[1:]; hasPresent(bodies) {
		h.Put("  ")
		if !h.cpp {
			h.Put(h.need(extension), " ")
		}
		h.Put("union {\n")
		h.putMembers(t, bodies, "    ")
		h.Put("  };\n")
	}
}

func (h *Header) putMembers(t *Type, members []Member, indent string) {
	for _, m := range members {
		if m.Absent() {
			if h.Unaliased(m.Type).Kind == model.Array {
				h.Comment(indent, m.Name+" is an empty array at offset "+strconv.FormatInt(m.Offset, 10)+".")
			}
			continue
		}
		if t.Kind != model.Tagged { // there the tag's values have the text
			h.Doc(indent, &m.Notes)
		}
		h.Put(indent)
		if t.Kind != model.Tagged {
			h.PutDeprecated(&m.Notes, " ")
		}
		if m.align != 0 {
			h.putAlignment(m.align)
		}
		if h.resistsPacking(t.Decl, m.Type) {
			h.Put(fixedWidthName(t.Pack, false), " ", m.Name, "[")
			h.PutInt(m.Type.Layout().Size / t.Pack)
			h.Put("]; /* the bytes of a type that this compiler does not pack */\n")
			continue
		}
		h.Declare(m.Type, m.Name)
		h.Put(";\n")
	}
}

// resistsPacking reports whether field has an alignment attribute inside that
// Rust does not have, and that MSVC would put before the packing of d.
func (h *Header) resistsPacking(d *model.Decl, field *model.Type) bool {
	return d.Pack != 0 && int64(h.shapeOf(field).attributeAlign) > d.Pack && h.isMSVC()
}

func (h *Header) putAlignment(align int64) {
	if h.cpp {
		h.Put("alignas(")
	} else {
		h.Put(h.need(aligned), "(")
	}
	h.PutInt(align)
	h.Put(") ")
}
