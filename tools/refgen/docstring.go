package main

import "strings"

// dedent removes the indentation that a doc string's later lines share.
func dedent(doc string) string {
	lines := strings.Split(strings.TrimSpace(doc), "\n")
	margin := len(doc)
	for _, line := range lines[1:] {
		if strings.TrimSpace(line) != "" {
			margin = min(margin, indentOf(line))
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(margin, len(lines[i])):]
	}
	return strings.Join(lines, "\n")
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// splitDocstring parts a function's description from the entries of its Args section.
func splitDocstring(doc string) (description string, arguments map[string]string) {
	description, section, _ := strings.Cut(dedent(doc), "\nArgs:\n")
	arguments = map[string]string{}
	margin, name := indentOf(section), ""
	for line := range strings.Lines(section) {
		switch text := strings.TrimSpace(line); {
		case text == "":
		case indentOf(line) > margin:
			arguments[name] += " " + text
		case indentOf(line) == margin:
			name, text, _ = strings.Cut(text, ":")
			arguments[name] = strings.TrimSpace(text)
		default:
			return strings.TrimSpace(description), arguments
		}
	}
	return strings.TrimSpace(description), arguments
}
