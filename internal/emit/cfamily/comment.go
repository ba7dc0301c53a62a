package cfamily

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_rust_ffi/internal/model"
)

// Doc puts the documentation of an item, and what its attributes tell a reader.
func (h *Header) Doc(indent string, notes *model.Notes) {
	lines := notes.Doc
	if notes.MustUse != nil && notes.MustUse.Message != "" {
		lines = WithParagraph(lines, "@note "+notes.MustUse.Message)
	}
	if notes.Deprecated != nil {
		lines = WithParagraph(lines, "@deprecated "+notes.Deprecated.Message)
	}
	h.DocLines(indent, lines)
}

// WithParagraph returns a copy of lines with one more paragraph.
func WithParagraph(lines []string, paragraph string) []string {
	lines = lines[:len(lines):len(lines)]
	if len(lines) > 0 {
		lines = append(lines, "")
	}
	return append(lines, strings.Split(paragraph, "\n")...)
}

// DocLines puts a documentation comment. It is a block comment in C++ too: there
// a backslash at the end of a line cannot swallow the code that follows.
func (h *Header) DocLines(indent string, lines []string) {
	switch len(lines) {
	case 0:
	case 1:
		h.Put(indent, "/** ")
		h.putCommentText(lines[0])
		h.Put(" */\n")
	default:
		h.Put(indent, "/**\n")
		for _, line := range lines {
			h.Put(indent, " * ")
			h.putCommentText(line)
			h.trimSpace()
			h.Put("\n")
		}
		h.Put(indent, " */\n")
	}
}

// Comment puts a remark of the generator's own, on one line.
func (h *Header) Comment(indent, text string) {
	h.Put(indent, "/* ")
	h.putCommentText(text)
	h.Put(" */\n")
}

// putCommentText breaks up with a backslash whatever would end the comment, or
// draw a warning: a nested opening, a trigraph, a character that does not print.
func (h *Header) putCommentText(text string) {
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	done := 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c > '?' && c < 0x7F || c == ' ' {
			continue
		}
		switch {
		case i > 0 && (c == '/' && text[i-1] == '*' || c == '*' && text[i-1] == '/'), c == '?' && isTrigraphAt(text, i-1):
			h.Put(text[done:i], `\`)
			done = i
		case c == '\n' || c == '\r':
			h.Put(text[done:i], " ")
			done = i + 1
		case c < ' ' && c != '\t' || c >= 0x7F:
			r, size := utf8.DecodeRuneInString(text[i:])
			if size == 1 || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029' {
				h.Put(text[done:i], "<U+", strings.ToUpper(strconv.FormatInt(int64(r), 16)), ">")
				done = i + size
			}
			i += size - 1
		}
	}
	h.Put(text[done:])
}

func isTrigraphAt(text string, i int) bool {
	return i >= 0 && i+2 < len(text) && text[i] == '?' && text[i+1] == '?' && strings.IndexByte(`=/'()!<>-`, text[i+2]) >= 0
}

// PutDeprecated puts the attribute of a deprecated item, and then gap.
func (h *Header) PutDeprecated(notes *model.Notes, gap string) {
	if notes.Deprecated == nil {
		return
	}
	h.quiet(deprecationWarnings)
	if h.cpp && notes.Deprecated.Message == "" {
		h.Put("[[deprecated]]", gap)
		return
	}
	if h.cpp {
		h.Put("[[deprecated(")
	} else {
		h.Put(h.need(deprecated), "(")
	}
	h.putMessage(notes.Deprecated.Message)
	h.Put(h.pick(")", ")]]"), gap)
}

// PutDeprecatedEnumerator puts the attribute that follows the name of a deprecated enumerator.
func (h *Header) PutDeprecatedEnumerator(notes *model.Notes) {
	if notes.Deprecated == nil {
		return
	}
	h.Put(" ")
	if h.cpp {
		h.PutDeprecated(notes, "")
		return
	}
	h.quiet(deprecationWarnings)
	h.Put(h.need(deprecatedValue), "(")
	h.putMessage(notes.Deprecated.Message)
	h.Put(")")
}

// putMessage puts the string of an attribute, in which clang takes no numeric escape.
func (h *Header) putMessage(text string) {
	h.Put(`"`)
	for i, r := range text {
		switch {
		case r == '"' || r == '\\' || r == '?' && isTrigraphAt(text, i-1):
			h.text = append(h.text, '\\', byte(r))
		case !unicode.IsPrint(r):
			h.Put(" ")
		default:
			h.text = utf8.AppendRune(h.text, r)
		}
	}
	h.Put(`"`)
}
