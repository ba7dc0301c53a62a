package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// The functions here find where a piece of text ends. They return -1 if it does not.

// Classes of byte.
const (
	wordByte  = 1 << iota // may continue an ASCII identifier
	spaceByte             // ASCII white space
	stopByte              // matters when passing over a body
)

var byteClass = func() (class [256]uint8) {
	for c := range class {
		if c == '_' || c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' {
			class[c] = wordByte
		}
	}
	for _, c := range " \t\n\r\v\f" {
		class[c] = spaceByte
	}
	for _, c := range `()[]{}"'/` {
		class[c] = stopByte
	}
	return class
}()

func isDigit(c byte) bool { return c-'0' < 10 }

func byteAt(text string, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

func startsWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.In(r, unicode.Nl, unicode.Other_ID_Start)
}

func continuesWord(r rune) bool {
	return startsWord(r) || unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc, unicode.Other_ID_Continue)
}

func isWideSpace(r rune) bool {
	return r == 0x85 || r == 0x200E || r == 0x200F || r == 0x2028 || r == 0x2029
}

func wordStartsAt(text string, i int) bool {
	c := byteAt(text, i)
	if c < utf8.RuneSelf {
		return byteClass[c] == wordByte && !isDigit(c)
	}
	r, _ := utf8.DecodeRuneInString(text[i:])
	return startsWord(r)
}

func wordEnd(text string, i int) int {
	for i < len(text) {
		c := text[i]
		if byteClass[c] == wordByte {
			i++
			continue
		}
		if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !continuesWord(r) {
			break
		}
		i += size
	}
	return i
}

func spaceEnd(text string, i int) int {
	for i < len(text) && byteClass[text[i]] == spaceByte {
		i++
	}
	return i
}

func lineEnd(text string, i int) int {
	if n := strings.IndexByte(text[i:], '\n'); n >= 0 {
		return i + n
	}
	return len(text)
}

func blockCommentEnd(text string, i int) int {
	depth := 0
	for ; i+1 < len(text); i++ {
		switch {
		case text[i] == '/' && text[i+1] == '*':
			depth++
			i++
		case text[i] == '*' && text[i+1] == '/':
			i++
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

// quotedEnd takes the offset of the opening quote.
func quotedEnd(text string, i int) int {
	quote := text[i]
	for i++; i < len(text); i++ {
		switch text[i] {
		case quote:
			return i + 1
		case '\\':
			i++
		}
	}
	return -1
}

// rawStringEnd takes the offset of the opening quote and the number of # before it.
func rawStringEnd(text string, quote, hashes int) int {
	fence := text[quote-hashes : quote]
	for i := quote + 1; ; {
		n := strings.IndexByte(text[i:], '"')
		if n < 0 {
			return -1
		}
		if i += n + 1; strings.HasPrefix(text[i:], fence) {
			return i + hashes
		}
	}
}

// charEnd takes the offset of an apostrophe, which may also start a lifetime.
func charEnd(text string, i int) int {
	if byteAt(text, i+1) == '\\' {
		return quotedEnd(text, i)
	}
	if _, size := utf8.DecodeRuneInString(text[i+1:]); byteAt(text, i+1+size) == '\'' {
		return i + size + 2
	}
	return -1
}

// numberEnd returns the end of a number's digits, before any suffix.
func numberEnd(text string, i int) (end int, float bool) {
	digits := func(hex bool) {
		for c := byteAt(text, i); isDigit(c) || c == '_' || hex && (c|0x20)-'a' < 6; c = byteAt(text, i) {
			i++
		}
	}
	if c := byteAt(text, i+1); text[i] == '0' && (c == 'x' || c == 'o' || c == 'b') {
		i += 2
		digits(c == 'x')
		return i, false
	}
	digits(false)
	if byteAt(text, i) == '.' && byteAt(text, i+1) != '.' && !wordStartsAt(text, i+1) {
		i++
		float = true
		digits(false)
	}
	if byteAt(text, i)|0x20 == 'e' {
		exponent := i + 1
		if c := byteAt(text, exponent); c == '+' || c == '-' {
			exponent++
		}
		for byteAt(text, exponent) == '_' {
			exponent++
		}
		if isDigit(byteAt(text, exponent)) {
			i, float = exponent, true
			digits(false)
		}
	}
	return i, float
}

// IsWordText reports whether all of text may stand in an identifier.
func IsWordText(text string) bool { return wordEnd(text, 0) == len(text) }
