package diag

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Bounds on the text, so that no input can flood a build log.
const (
	excerptRadius = 60  // bytes of the source line on each side of the place
	maxMessage    = 600 // bytes
	maxNotes      = 12
	maxShown      = 100 // diagnostics of one severity
)

// LineColumn returns the position counted from 1, the column in characters.
func (p Pos) LineColumn() (line, column int) {
	before := p.File.Text[:min(p.Offset, len(p.File.Text))]
	start := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(strings.TrimPrefix(before[start:], "\uFEFF")) + 1
}

// String returns file:line:column.
func (p Pos) String() string {
	if p.File == nil {
		return ""
	}
	line, column := p.LineColumn()
	return fmt.Sprintf("%s:%d:%d", p.File.Path, line, column)
}

// Write prints the warnings and then the errors, which so end up in view.
func Write(w io.Writer, diagnostics []*Diagnostic) error {
	var text strings.Builder
	for _, severity := range []Severity{Warning, Error} {
		count := 0
		for _, d := range diagnostics {
			if d.Severity != severity {
				continue
			}
			if count++; count <= maxShown {
				d.render(&text)
			}
		}
		if count > maxShown {
			fmt.Fprintf(&text, "rustffi: %d more %ss are not shown\n", count-maxShown, severity)
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// String returns the word that stands before a message.
func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

func (d *Diagnostic) render(text *strings.Builder) {
	if d.Pos.File == nil {
		fmt.Fprintf(text, "rustffi: %s: %s\n", d.Severity, shorten(d.Message))
	} else {
		fmt.Fprintf(text, "%s: %s: %s\n", d.Pos, d.Severity, shorten(d.Message))
		writeExcerpt(text, d.Pos)
	}
	for i, note := range d.Notes {
		hidden := len(d.Notes) - maxNotes
		switch {
		case hidden > 0 && i == maxNotes/2:
			fmt.Fprintf(text, "  note: (%d more steps)\n", hidden)
		case hidden > 0 && i > maxNotes/2 && i < maxNotes/2+hidden:
		case note.Pos.File == nil:
			fmt.Fprintf(text, "  note: %s\n", shorten(note.Message))
		default:
			fmt.Fprintf(text, "  note: %s (%s)\n", shorten(note.Message), note.Pos)
		}
	}
	if d.Help != "" {
		fmt.Fprintf(text, "  help: %s\n", shorten(d.Help))
	}
}

func writeExcerpt(text *strings.Builder, pos Pos) {
	source := pos.File.Text
	offset := min(pos.Offset, len(source))
	before, after := source[strings.LastIndexByte(source[:offset], '\n')+1:offset], source[offset:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	if len(before) > 2*excerptRadius {
		before = "..." + before[len(before)-excerptRadius:]
	}
	if len(after) > 2*excerptRadius {
		after = after[:excerptRadius] + "..."
	}
	before = strings.TrimLeft(printable(before), " ")
	fmt.Fprintf(text, "    %s%s\n    %*s^\n", before, printable(after), utf8.RuneCountInString(before), "")
}

// shorten keeps both ends of a long message, where its subject and cause are.
func shorten(message string) string {
	if len(message) > maxMessage {
		message = message[:maxMessage/2] + "..." + message[len(message)-maxMessage/2:]
	}
	return printable(message)
}

// printable keeps a user's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\uFEFF':
			return -1
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, strings.ToValidUTF8(text, ""))
}
