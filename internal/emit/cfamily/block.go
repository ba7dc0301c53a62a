package cfamily

import (
	"bytes"
)

// Section is a part of a header. Blocks may be written in any order of
// sections; the file has them in this one.
type Section uint8

// The sections.
const (
	opening Section = iota
	inclusions
	macros
	pushes
	// DependencyNames and DependencyTypes come before the crate's C++ namespace.
	DependencyNames
	DependencyTypes
	// Enter and Leave are the braces around the crate's own declarations.
	Enter
	TypeNames
	Types
	Constants
	EnterLinkage
	Statics
	Functions
	LeaveLinkage
	// The safe layer in C++: its C layer in a namespace of details, the classes,
	// more details, and the functions that use them.
	EnterPlumbing
	PlumbingNames
	PlumbingTypes
	PlumbingFunctions
	LeavePlumbing
	Classes
	VariantBodies
	Conversions
	Wrappers
	assertions
	omissions
	Leave
	// Epilogue is for what has to stand outside the crate's C++ namespace.
	Epilogue
	pops
	closing
	sectionCount
)

// block is one declaration: the unit in which the targets of a portable header differ.
type block struct {
	key        string
	start, end int
}

// Begin starts a block, which lasts until the next one. Blocks of one section
// with one key are alternatives in a portable header.
func (h *Header) Begin(section Section, key string) {
	h.endBlock()
	h.blocks[section] = append(h.blocks[section], block{key: key, start: len(h.text)})
	h.open = &h.blocks[section][len(h.blocks[section])-1]
}

// Has reports whether section has a block.
func (h *Header) Has(section Section) bool { return len(h.blocks[section]) > 0 }

func (h *Header) endBlock() {
	if h.open != nil {
		h.open.end, h.open = len(h.text), nil
	}
}

// Bindings returns the text of the header.
func (h *Header) Bindings() []byte {
	size := len(h.text)
	for _, blocks := range h.blocks {
		size += len(blocks)
	}
	out := page{text: make([]byte, 0, size)}
	for _, blocks := range h.blocks {
		for _, b := range blocks {
			out.add(h.text[b.start:b.end])
		}
		out.endParagraph()
	}
	return out.text
}

// page sets blocks apart by empty lines, but keeps one-liners together.
type page struct {
	text    []byte
	gapDue  bool
	noneDue bool // just after a preprocessor condition
}

func (p *page) add(text []byte) {
	if len(text) == 0 {
		return
	}
	tall := bytes.IndexByte(text, '\n') < len(text)-1
	if (p.gapDue || tall) && !p.noneDue && len(p.text) > 0 {
		p.text = append(p.text, '\n')
	}
	p.text, p.gapDue, p.noneDue = append(p.text, text...), tall, false
}

func (p *page) endParagraph() { p.gapDue = true }
