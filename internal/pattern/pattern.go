// Package pattern matches items by the path patterns that options take.
//
// A pattern is a Rust path in which * stands for any run of characters. It
// matches an item if it matches whole segments of the item's path: Foo,
// ffi::Foo and crate::ffi::Foo all match crate::ffi::Foo, and so does the
// module's name, ffi. An export also answers to its symbol, and a generic
// type's instances to the path of the generic type.
package pattern

import (
	"strings"
	"sync/atomic"
)

// Pattern remembers whether it has matched. It is safe for concurrent use.
type Pattern struct {
	Text    string
	matched atomic.Bool
}

// Set is a list of patterns. The empty Set matches nothing.
type Set []*Pattern

// New returns the pattern that text spells.
func New(text string) *Pattern { return &Pattern{Text: text} }

// Match reports whether any pattern matches the item at path or one of the
// modules around it. symbol is "" for an item that has none.
func (s Set) Match(path, symbol string) bool {
	found := false
	for _, p := range s {
		// Every pattern is tried, so that each learns whether it is of use.
		for enclosing := path; enclosing != ""; enclosing = parent(enclosing) {
			if p.MatchItem(enclosing, symbol) {
				found = true
				break
			}
		}
	}
	return found
}

// MatchItem reports whether p names the item itself.
func (p *Pattern) MatchItem(path, symbol string) bool {
	generic, _, isInstance := strings.Cut(path, "<")
	found := symbol != "" && glob(p.Text, symbol) || p.matchSuffix(generic, generic) || isInstance && p.matchSuffix(path, generic)
	if found {
		p.matched.Store(true)
	}
	return found
}

// Matched reports whether p has matched anything.
func (p *Pattern) Matched() bool { return p.matched.Load() }

// matchSuffix tries path from each segment of head, which is a prefix of it.
func (p *Pattern) matchSuffix(path, head string) bool {
	for start := 0; !glob(p.Text, path[start:]); {
		next := strings.Index(head[start:], "::")
		if next < 0 {
			return false
		}
		start += next + len("::")
	}
	return true
}

// parent returns the path around path, short of the crate itself: a pattern
// such as c* is not meant to match the word "crate".
func parent(path string) string {
	path, _, _ = strings.Cut(path, "<")
	end := strings.LastIndex(path, "::")
	if end < 0 || path[:end] == "crate" {
		return ""
	}
	return path[:end]
}

func glob(pattern, text string) bool {
	prefix, rest, wild := strings.Cut(pattern, "*")
	if !wild {
		return pattern == text
	}
	if !strings.HasPrefix(text, prefix) {
		return false
	}
	// Nor is it meant to match "crate::a" from its first letter.
	if prefix != "" && !strings.Contains(prefix, "::") && strings.HasPrefix(text, "crate::") {
		return false
	}
	text = text[len(prefix):]
	for {
		var part string
		if part, rest, wild = strings.Cut(rest, "*"); !wild {
			return strings.HasSuffix(text, part)
		}
		at := strings.Index(text, part)
		if at < 0 {
			return false
		}
		text = text[at+len(part):]
	}
}
