package cfamily

import "strings"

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
	h.Put("\n")
	h.blocks[section] = append(h.blocks[section], block{key: key, start: len(h.text)})
	h.open, h.isOpen = section, true
}

// Has reports whether section has a block.
func (h *Header) Has(section Section) bool { return len(h.blocks[section]) > 0 }

// endBlock keeps the empty line before the open block, unless it is a one-liner after another.
func (h *Header) endBlock() {
	if !h.isOpen {
		return
	}
	h.isOpen = false
	blocks := h.blocks[h.open]
	last := &blocks[len(blocks)-1]
	last.end = len(h.text)
	switch {
	case last.start == last.end:
		h.text, h.blocks[h.open] = h.text[:last.start-1], blocks[:len(blocks)-1]
	case len(blocks) > 1 && blocks[len(blocks)-2].end == last.start-1 && h.followsClosely(blocks[len(blocks)-2], *last):
		h.text = append(h.text[:last.start-1], h.text[last.start:]...)
		last.start, last.end = last.start-1, last.end-1
	}
}

func (h *Header) followsClosely(previous, next block) bool {
	return !isTall(h.textOf(next)) && !isTall(h.textOf(previous))
}

func (h *Header) textOf(b block) string { return h.text[b.start:b.end].View() }

func isTall(text string) bool { return strings.IndexByte(text, '\n') < len(text)-1 }

// Bindings returns the text of the header without copying it. Blocks that were
// written in their final order make one piece.
func (h *Header) Bindings() [][]byte {
	var pieces [][]byte
	var start, end int
	for section, blocks := range h.blocks {
		for i, b := range blocks {
			if i > 0 && b.start-end <= 1 && b.start >= end {
				end = b.end
				continue
			}
			pieces = append(pieces, h.text[start:end])
			start, end = b.start, b.end
			if i == 0 && Section(section) != opening || i > 0 && !h.followsClosely(blocks[i-1], b) {
				start--
			}
		}
	}
	return append(pieces, h.text[start:end])
}
