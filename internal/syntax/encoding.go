package syntax

import (
	"strings"
	"unicode/utf8"

	"rules_rust_ffi/internal/diag"
)

const byteOrderMark = "\uFEFF"

// CheckEncoding returns an error unless the file is UTF-8.
func CheckEncoding(file *diag.File) *diag.Diagnostic {
	text := file.Text
	if name := wideEncoding(text); name != "" {
		return diag.Errorf(diag.Pos{File: file}, "the file is %s, and Rust source must be UTF-8", name).
			WithHelp("save it as UTF-8")
	}
	if !strings.Contains(text, "\n") {
		if comment := strings.Index(text, "//"); comment >= 0 && strings.Contains(strings.TrimRight(text[comment:], "\r"), "\r") {
			return diag.Errorf(diag.Pos{File: file, Offset: comment}, "the file's lines end in a lone carriage return, so this comment never ends").
				WithHelp("save it with LF or CRLF line endings")
		}
	}
	if utf8.ValidString(text) {
		return nil
	}
	offset := 0
	for {
		r, size := utf8.DecodeRuneInString(text[offset:])
		if r == utf8.RuneError && size == 1 {
			return diag.Errorf(diag.Pos{File: file, Offset: offset}, "the file is not UTF-8: byte 0x%02X is not valid here", text[offset]).
				WithHelp("save it as UTF-8")
		}
		offset += size
	}
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, or by the zero bytes
// that go with the ASCII at the start of any Rust file.
func wideEncoding(text string) string {
	zeros := 0
	for i := range min(len(text), 4) {
		if text[i] == 0 {
			zeros |= 1 << i
		}
	}
	switch {
	case strings.HasPrefix(text, "\xFF\xFE\x00\x00"), strings.HasPrefix(text, "\x00\x00\xFE\xFF"), zeros == 0b1110, zeros == 0b0111:
		return "UTF-32"
	case strings.HasPrefix(text, "\xFF\xFE"), strings.HasPrefix(text, "\xFE\xFF"), zeros == 0b1010, zeros == 0b0101:
		return "UTF-16"
	}
	return ""
}

// CodeStart returns the offset after a file's byte-order mark and shebang line.
func CodeStart(text string) int {
	rest := strings.TrimPrefix(text, byteOrderMark)
	start := len(text) - len(rest)
	if !strings.HasPrefix(rest, "#!") || strings.HasPrefix(skipTrivia(rest[2:]), "[") {
		return start
	}
	return lineEnd(text, start)
}

func skipTrivia(text string) string {
	for {
		text = strings.TrimLeft(text, " \t\r\n")
		switch {
		case strings.HasPrefix(text, "//"):
			text = text[lineEnd(text, 0):]
		case strings.HasPrefix(text, "/*") && blockCommentEnd(text, 0) > 0:
			text = text[blockCommentEnd(text, 0):]
		default:
			return text
		}
	}
}
