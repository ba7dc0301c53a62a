package python

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

const (
	indent    = "    "
	lineWidth = 120
)

// quote returns text as a str literal. Go's escapes are all Python's too, but
// for a byte that is not UTF-8, which Python spells as a lone surrogate.
func quote(text string) string {
	if text != "" && identifierEnd(text, 0) == len(text) && isASCII(text) {
		return `"` + text + `"`
	}
	if utf8.ValidString(text) {
		return strconv.Quote(text)
	}
	var out emit.Text
	for len(text) > 0 {
		_, size := utf8.DecodeRuneInString(text)
		quoted := strconv.Quote(text[:size])
		if quoted = quoted[1 : len(quoted)-1]; size == 1 && text[0] >= utf8.RuneSelf {
			quoted = `\udc` + quoted[2:]
		}
		out.Put(quoted)
		text = text[size:]
	}
	return `"` + out.View() + `"`
}

// quoteBytes returns data as a bytes literal.
func quoteBytes(data string) string {
	const digits = "0123456789abcdef"
	out := append(make([]byte, 0, len(data)+3), `b"`...)
	for _, c := range []byte(data) {
		switch {
		case c == '"' || c == '\\':
			out = append(out, '\\', c)
		case c == '\n':
			out = append(out, `\n`...)
		case c < ' ' || c > '~':
			out = append(out, '\\', 'x', digits[c>>4], digits[c&15])
		default:
			out = append(out, c)
		}
	}
	return string(append(out, '"'))
}

// oneLine makes text safe to follow a #.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

func isBlank(doc []string) bool {
	return !slices.ContainsFunc(doc, func(line string) bool { return strings.TrimSpace(line) != "" })
}

// writeDocstring writes doc, if there is any, and reports whether there was.
func writeDocstring(out *emit.Text, margin string, doc []string) bool {
	for len(doc) > 0 && isBlank(doc[:1]) {
		doc = doc[1:]
	}
	for len(doc) > 0 && isBlank(doc[len(doc)-1:]) {
		doc = doc[:len(doc)-1]
	}
	if len(doc) == 0 {
		return false
	}
	out.Put(margin)
	out.Put(`"""`)
	for i, line := range doc {
		line = strings.TrimRight(line, " \t")
		if i > 0 && line != "" {
			out.Put(margin)
		}
		writeDocLine(out, line, len(doc) == 1)
		if len(doc) > 1 {
			out.Put("\n")
		}
	}
	if len(doc) > 1 {
		out.Put(margin)
	}
	out.Put("\"\"\"\n")
	return true
}

// writeDocLine escapes only what would end the string, change it, or not show.
func writeDocLine(out *emit.Text, line string, closes bool) {
	if emit.IsPlain(line) && !strings.ContainsAny(line, `"\`) {
		out.Put(line)
		return
	}
	quotes := 0
	for i, r := range line {
		if quotes++; r != '"' {
			quotes = 0
		}
		switch {
		case quotes == 3 || quotes > 0 && closes && i == len(line)-1:
			out.Put(`\"`)
			quotes = 0
		case r == '\\' || !strconv.IsPrint(r):
			escaped := strconv.QuoteRune(r)
			out.Put(escaped[1 : len(escaped)-1])
		default:
			*out = utf8.AppendRune(*out, r)
		}
	}
}

// documentation returns the docs in notes, and what Rust's attributes add.
func documentation(notes *model.Notes, paragraphs ...string) []string {
	doc := slices.Clip(notes.Doc)
	add := func(paragraph string) { doc = append(append(doc, ""), strings.Split(paragraph, "\n")...) }
	if notes.MustUse != nil {
		add(withMessage("The result should be used", notes.MustUse.Message))
	}
	if notes.Deprecated != nil {
		add(withMessage("Deprecated", notes.Deprecated.Message))
	}
	for _, paragraph := range paragraphs {
		if paragraph != "" {
			add(paragraph)
		}
	}
	return doc
}

func withMessage(lead, message string) string {
	if message == "" {
		return lead + "."
	}
	return lead + ": " + message
}

func writeDeprecation(out *emit.Text, margin, name string, notes *model.Notes) {
	if notes.Deprecated != nil {
		out.Put(margin, "@_deprecated(", quote(withMessage(name+" is deprecated", notes.Deprecated.Message)), ")\n")
	}
}

// writeList writes open, the items and end: on one line if that fits, else one item a line.
func writeList(out *emit.Text, margin, open string, items []string, end string) {
	width := len(margin) + len(open) + len(end)
	for _, item := range items {
		width += len(item) + 2
	}
	out.Put(margin)
	out.Put(open)
	for i, item := range items {
		switch {
		case width > lineWidth:
			out.Put("\n", margin, indent, item, ",")
		case i > 0:
			out.Put(", ")
			fallthrough
		default:
			out.Put(item)
		}
	}
	if width > lineWidth && len(items) > 0 {
		out.Put("\n", margin)
	}
	out.Put(end)
	out.Put("\n")
}

// writeRow writes a tuple of several cells as a line of a list.
func writeRow(out *emit.Text, margin string, cells ...string) {
	out.Put(margin)
	for i, cell := range cells {
		if i == 0 {
			out.Put("(")
		} else {
			out.Put(", ")
		}
		out.Put(cell)
	}
	out.Put("),\n")
}

// tuple returns the literal of a tuple of items.
func tuple(items []string) string {
	if len(items) == 1 {
		return "(" + items[0] + ",)"
	}
	return "(" + strings.Join(items, ", ") + ")"
}

func number(n int64) string { return strconv.FormatInt(n, 10) }

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// attributeName returns the string by which Python knows an identifier. Rust
// tells the micro sign from mu, and Python's source does not.
func attributeName(name string) string {
	if isASCII(name) {
		return `"` + name + `"`
	}
	return "_identifier(" + quote(name) + ")"
}
