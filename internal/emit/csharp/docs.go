package csharp

import (
	"strings"

	"rules_rust_ffi/internal/model"
)

// notes writes the documentation and attributes of an item. remarks are further
// paragraphs, in Markdown.
func (g *generator) notes(notes *model.Notes, remarks ...string) {
	if notes.MustUse != nil {
		remark := "Do not discard the value."
		if notes.MustUse.Message != "" {
			remark = "Do not discard the value: " + notes.MustUse.Message
		}
		remarks = append(remarks, remark)
	}
	doc := notes.Doc[:len(notes.Doc):len(notes.Doc)]
	for _, remark := range remarks {
		doc = append(doc, "", remark)
	}
	g.doc(doc)
	g.obsolete(notes)
}

func (g *generator) obsolete(notes *model.Notes) {
	switch {
	case notes.Deprecated == nil:
	case notes.Deprecated.Message == "":
		g.line("[", g.system("Obsolete"), "]")
	default:
		g.line("[", g.system("Obsolete"), "(", quote(notes.Deprecated.Message), ")]")
	}
}

// paragraph is a run of lines of XML text.
type paragraph struct {
	lines []string
	code  bool
}

// doc writes Markdown as an XML comment: the first paragraph is the summary, and
// the others are remarks.
func (c *code) doc(markdown []string) {
	if len(markdown) == 0 {
		return
	}
	paragraphs := splitParagraphs(markdown)
	if len(paragraphs) > 0 && !paragraphs[0].code {
		c.element("summary", paragraphs[0].lines)
		paragraphs = paragraphs[1:]
	}
	switch {
	case len(paragraphs) == 0:
	case len(paragraphs) == 1 && !paragraphs[0].code:
		c.element("remarks", paragraphs[0].lines)
	default:
		c.line("/// <remarks>")
		for _, p := range paragraphs {
			if p.code {
				c.element("code", p.lines)
			} else {
				c.element("para", p.lines)
			}
		}
		c.line("/// </remarks>")
	}
}

func (c *code) element(tag string, lines []string) {
	if len(lines) == 1 {
		c.line("/// <", tag, ">", lines[0], "</", tag, ">")
		return
	}
	c.line("/// <", tag, ">")
	for _, line := range lines {
		if line == "" {
			c.line("///")
		} else {
			c.line("/// ", line)
		}
	}
	c.line("/// </", tag, ">")
}

func splitParagraphs(markdown []string) []paragraph {
	var paragraphs []paragraph
	fence, continues := "", false
	add := func(line string) {
		if !continues {
			paragraphs = append(paragraphs, paragraph{code: fence != ""})
		}
		last := &paragraphs[len(paragraphs)-1]
		last.lines, continues = append(last.lines, line), true
	}
	for _, line := range markdown {
		line = strings.TrimRight(oneLine(line), " \t")
		bare := strings.TrimLeft(line, " \t")
		switch title := strings.TrimLeft(bare, "#"); {
		case fence != "" && strings.HasPrefix(bare, fence):
			fence, continues = "", false
		case fence != "":
			add(escapeXML(line))
		case strings.HasPrefix(bare, "~~~") || strings.HasPrefix(bare, "```") && !strings.Contains(strings.TrimLeft(bare, "`"), "`"):
			fence, continues = bare[:len(bare)-len(strings.TrimLeft(bare, bare[:1]))], false
		case bare == "":
			continues = false
		case title != bare && strings.HasPrefix(title, " "):
			continues = false
			add("<b>" + inlineXML(title[1:]) + "</b>")
			continues = false
		default:
			add(inlineXML(line))
		}
	}
	return paragraphs
}

// inlineXML escapes a line of prose and marks its `code`.
func inlineXML(line string) string {
	line = escapeXML(line)
	if count := strings.Count(line, "`"); count == 0 || count%2 != 0 || strings.Contains(line, "``") {
		return line
	}
	var marked strings.Builder
	for i, piece := range strings.Split(line, "`") {
		if i%2 == 1 {
			piece = "<c>" + piece + "</c>"
		}
		marked.WriteString(piece)
	}
	return marked.String()
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

func escapeXML(text string) string { return xmlEscaper.Replace(text) }
