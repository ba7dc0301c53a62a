// Package syntax turns Rust source into tokens and tokens into a syntax tree.
//
// Bindings need a crate's declarations and almost none of its code, so the
// lexer passes over function bodies without making tokens of them, and
// initialisers and bodies are parsed only on request. A tree is never changed
// once it is built: all targets share it.
package syntax

import "rules_rust_ffi/internal/diag"

// Source is text that tokens point into: a file, or what a macro such as
// concat! made.
type Source struct {
	Text    string
	Edition int
	Owner   any // the crate that $crate means in this text

	// SkipMethods has the parser leave out the members of an impl or trait if none
	// is a type, a constant, a const or extern fn or a macro call.
	SkipMethods bool

	file   *diag.File
	origin int // the place in file that made text stands for; -1 in a real file
}

// NewSource returns the source for a file of the given crate.
func NewSource(file *diag.File, edition int, owner any) *Source {
	return &Source{Text: file.Text, Edition: edition, Owner: owner, file: file, origin: -1}
}

// File returns the file in which the source's tokens are reported.
func (s *Source) File() *diag.File { return s.file }

func (s *Source) pos(offset int) diag.Pos {
	if s.origin >= 0 {
		offset = s.origin
	}
	return diag.Pos{File: s.file, Offset: offset}
}

// Token is one token. Token trees are flat slices: an opening delimiter knows
// how far away its partner is, so a tree is skipped or copied in one step.
type Token struct {
	source *Source
	offset uint32
	bits   uint32 // kind, joint flag, and length in bytes or, for an opener, in tokens
}

const (
	kindMask  = 0x7f
	jointBit  = 0x80
	sizeShift = 8
	maxSize   = 1<<24 - 1
)

// Kind returns what the token is.
func (t Token) Kind() Kind { return Kind(t.bits & kindMask) }

// Joint reports whether the token and the next one spell one operator, as the
// halves of >> and += do.
func (t Token) Joint() bool { return t.bits&jointBit != 0 }

// Source returns the text that the token comes from.
func (t Token) Source() *Source { return t.source }

// Pos returns where the token starts.
func (t Token) Pos() diag.Pos {
	if t.source == nil {
		return diag.Pos{}
	}
	return t.source.pos(int(t.offset))
}

// End returns the position after the token's own text.
func (t Token) End() diag.Pos { return t.source.pos(int(t.offset) + len(t.Text())) }

// Text returns the token as written.
func (t Token) Text() string {
	if k := t.Kind(); k >= firstFixed {
		return spellings[k]
	}
	return t.source.Text[t.offset : t.offset+t.bits>>sizeShift]
}

// Name returns an identifier without its r#.
func (t Token) Name() string {
	if t.Kind() == RawIdent {
		return t.Text()[2:]
	}
	return t.Text()
}

// Len returns the number of tokens in the tree that t starts.
func (t Token) Len() int {
	if t.Kind().IsOpen() {
		return int(t.bits >> sizeShift)
	}
	return 1
}

// WithLen returns the opening delimiter t for a tree of n tokens, both
// delimiters included.
func (t Token) WithLen(n int) Token {
	t.bits = t.bits&(kindMask|jointBit) | uint32(n)<<sizeShift
	return t
}

// Alone returns t, not joined to whatever follows it.
func (t Token) Alone() Token {
	t.bits &^= jointBit
	return t
}

// As returns a token of another kind at t's place.
func (t Token) As(kind Kind) Token {
	t.bits = t.bits&^(kindMask|jointBit) | uint32(kind)
	return t
}

// Made returns a token with new text that is reported at t's place.
func (t Token) Made(kind Kind, text string) Token {
	source := *t.source
	source.Text, source.origin = text, t.Pos().Offset
	return Token{&source, 0, uint32(kind) | uint32(min(len(text), maxSize))<<sizeShift}
}

// Inside returns the tokens between the delimiters of the tree that starts
// the slice.
func Inside(tree []Token) []Token { return tree[1 : tree[0].Len()-1] }

// Cut splits tokens at the first separator that is outside all trees.
func Cut(tokens []Token, separator Kind) (before, after []Token) {
	for i := 0; i < len(tokens); i += tokens[i].Len() {
		if tokens[i].Kind() == separator {
			return tokens[:i], tokens[i+1:]
		}
	}
	return tokens, nil
}

// Unwrap removes the invisible delimiters from around all of tokens.
func Unwrap(tokens []Token) []Token {
	for len(tokens) > 0 && tokens[0].Kind().IsFragment() && tokens[0].Len() == len(tokens) {
		tokens = Inside(tokens)
	}
	return tokens
}

// Reserve returns tokens with room for n more. It doubles, where append would
// leave four times a large slice's size behind as garbage.
func Reserve(tokens []Token, n int) []Token {
	if len(tokens)+n > cap(tokens) {
		return append(make([]Token, 0, max(2*cap(tokens), len(tokens)+n, 64)), tokens...)
	}
	return tokens
}
