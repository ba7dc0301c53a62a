package syntax

import "strings"

// Doc returns the documentation: lines joined by \n, without the comment marks
// and the indentation that they share.
func (as Attrs) Doc() string {
	var buffer [16]string
	lines := buffer[:0]
	for i := range as {
		a := &as[i]
		if a.Name != "doc" || a.Form != ValueAttr {
			continue
		}
		if len(a.Args) == 1 && a.Args[0].Kind() == DocLit {
			lines = appendCommentLines(lines, a.Args[0].Text())
		} else if text, ok := a.Text(); ok {
			lines = append(lines, strings.Split(text, "\n")...)
		}
	}
	indent := -1
	for i, line := range lines {
		line = line[:len(line)-trailingSpace(line)]
		lines[i] = line
		if n := spaceEnd(line, 0); line != "" && (indent < 0 || n < indent) {
			indent = n
		}
	}
	if indent < 0 {
		return ""
	}
	for i, line := range lines {
		lines[i] = line[min(indent, len(line)):]
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}

func trailingSpace(line string) int {
	n := 0
	for n < len(line) && byteClass[line[len(line)-1-n]] == spaceByte {
		n++
	}
	return n
}

// docText returns the string that a doc comment stands for.
func docText(comment string) string {
	return strings.Join(appendCommentLines(nil, comment), "\n")
}

func appendCommentLines(lines []string, comment string) []string {
	const mark = len("///")
	if comment[1] == '/' {
		for i := 0; i < len(comment); {
			end := lineEnd(comment, i)
			lines = append(lines, strings.TrimSuffix(comment[i+mark:end], "\r"))
			i = spaceEnd(comment, end)
		}
		return lines
	}
	block := strings.Split(strings.ReplaceAll(comment[mark:len(comment)-len("*/")], "\r\n", "\n"), "\n")
	starred := true
	for _, line := range block[1:] {
		line = strings.TrimSpace(line)
		starred = starred && (line == "" || line[0] == '*')
	}
	for i, line := range block {
		if i > 0 && starred {
			line = strings.TrimPrefix(line[spaceEnd(line, 0):], "*")
		}
		lines = append(lines, line)
	}
	return lines
}

// AppendDocAttrs appends a doc comment as a macro sees it: #[doc = "..."] for each line.
func AppendDocAttrs(tokens []Token, comment Token) []Token {
	text := comment.Text()
	name := comment.Made(Ident, "doc")
	for i := 0; i < len(text); {
		end := len(text)
		if text[1] == '/' {
			end = lineEnd(text, i)
		}
		line := Token{comment.source, comment.offset + uint32(i), uint32(DocLit) | uint32(end-i)<<sizeShift}
		if tokens = append(tokens, line.As(Pound)); comment.Kind() == InnerDoc {
			tokens = append(tokens, line.As(Not))
		}
		tokens = append(tokens, line.As(OpenBracket).WithLen(5), name, line.As(Eq), line, line.As(CloseBracket))
		i = spaceEnd(text, end)
	}
	return tokens
}
