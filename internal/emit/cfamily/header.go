// Package cfamily is what the C and the C++ backend share: names, declarators,
// record layout, the verdict on passing by value, literals, and the frame of a
// header. Both languages spell each name alike, so one manual serves for both.
//
// A header includes only what a freestanding compiler has, unless the crate
// itself uses a type of the C library.
package cfamily

import (
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// Header is a header that is being written. Once Finish has returned it is an
// emit.Rendering, and no longer changes.
type Header struct {
	API *model.API
	// Namespace is the crate's C++ namespace, and Home the one being written
	// in. Both are empty in C.
	Namespace, Home string
	// Detail is the C++ namespace, within Namespace, of the safe layer's plumbing.
	// InDetail says that it is the one being written in.
	Detail   string
	InDetail bool

	cpp     bool
	target  *target.Witness
	options *emit.Options
	diags   *diag.List

	names
	text     emit.Text
	blocks   [sectionCount][]block
	open     Section
	isOpen   bool
	support  support
	includes []string
	quieted  []string // warnings that are off within the header

	declaredAhead []*Type
	waiting       map[*Type][]*Type           // aliases of arrays, by the element that they wait for
	enumerators   map[*Type]map[string]string // by value, for the enums that constants have
	hidden        []*Type
	members       []Member
	parameters    []string
}

// NewHeader names everything in api and returns a header with nothing in it.
func NewHeader(language model.Language, api *model.API, t *target.Witness, options *emit.Options, diags *diag.List) *Header {
	h := &Header{API: api, cpp: language == model.Cpp, target: t, options: options, diags: diags, enumerators: map[*Type]map[string]string{}}
	h.text = emit.NewText(api)
	for section, count := range [...]int{Types: len(api.Types), Constants: len(api.Constants), Functions: len(api.Functions), assertions: len(api.Types)} {
		h.blocks[section] = make([]block, 0, count)
	}
	h.describeTypes(language)
	h.nameEverything()
	if h.cpp {
		h.assignHomes()
	}
	return h
}

// Put appends text to the open block.
func (h *Header) Put(texts ...string) { h.text.Put(texts...) }

// PutInt appends a number to the open block.
func (h *Header) PutInt(n int64) { h.text.PutInt(n) }

// Capture returns what write puts, and takes it out of the header again.
func (h *Header) Capture(write func()) string {
	start := len(h.text)
	write()
	captured := string(h.text[start:])
	h.text = h.text[:start]
	return captured
}

// Withhold says in the header and in a warning why item is not declared.
func (h *Header) Withhold(item *model.Item, reason, help string) {
	h.Comment("", item.Name+" is withheld: "+reason+".")
	h.diags.Add(diag.Warningf(item.Pos, "`%s` is withheld from C and C++: %s", item.Name, reason).WithHelp("%s", help))
}

func (h *Header) isMSVC() bool { return h.target.Cfg("target_env", "msvc") }

func (h *Header) isArch(name string) bool { return h.target.Cfg("target_arch", name) }

func (h *Header) pick(c, cpp string) string {
	if h.cpp {
		return cpp
	}
	return c
}
