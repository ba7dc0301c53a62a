// Package report writes the text that people read: tables of layouts, and the
// changes between two baselines.
package report

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"rules_rust_ffi/internal/baseline"
	"rules_rust_ffi/internal/emit"
)

// Layouts returns the text of `rustffi layout`: a table for each type, with a
// pair of columns for each distinct layout that the targets give it.
func Layouts(docs []*baseline.Document) string {
	var paths []string
	decls := map[string][]*baseline.Decl{}
	for i, doc := range docs {
		for _, d := range doc.Types {
			if decls[d.Path] == nil {
				paths = append(paths, d.Path)
				decls[d.Path] = make([]*baseline.Decl, len(docs))
			}
			decls[d.Path][i] = d
		}
	}
	var tables []string
	for _, path := range paths {
		tables = append(tables, table(decls[path], docs))
	}
	if len(tables) == 0 {
		return "crate " + docs[0].Crate + " has no types to lay out\n"
	}
	return strings.Join(tables, "\n")
}

// column is one layout of a type, and the targets that have it.
type column struct {
	decl    *baseline.Decl // nil where the type does not exist
	rows    []row
	targets []string
}

func table(decls []*baseline.Decl, docs []*baseline.Document) string {
	var columns []*column
	var first *baseline.Decl
	for i, d := range decls {
		if first == nil {
			first = d
		}
		rows := rowsOf(d)
		at := slices.IndexFunc(columns, func(c *column) bool {
			return (c.decl == nil) == (d == nil) && slices.EqualFunc(c.rows, rows, sameFigures)
		})
		if at < 0 {
			at, columns = len(columns), append(columns, &column{decl: d, rows: rows})
		}
		columns[at].targets = append(columns[at].targets, docs[i].Target)
	}

	var text strings.Builder
	text.WriteString(first.Kind + " " + first.Path)
	if len(columns) > 1 {
		text.WriteString(": differs\n")
		for i, c := range columns {
			fmt.Fprintf(&text, "  %c: %s on %s\n", 'A'+i, summary(c.decl), strings.Join(c.targets, ", "))
		}
	} else {
		text.WriteString(": " + summary(first) + "\n")
	}
	writeGrid(&text, grid(columns), 2*len(columns))
	return text.String()
}

func summary(d *baseline.Decl) string {
	switch {
	case d == nil:
		return "absent"
	case d.Size == nil:
		return "no layout"
	default:
		return fmt.Sprintf("size %d, align %d", *d.Size, d.Align)
	}
}

// grid lines the columns' rows up: a mark, two figures a column, a name, a type.
func grid(columns []*column) [][]string {
	header := []string{""}
	variants := make([]emit.Variant, len(columns))
	byKey := make([]map[string]row, len(columns))
	for i, c := range columns {
		label := ""
		if len(columns) > 1 {
			label = string(rune('A'+i)) + ":"
		}
		header = append(header, label+"offset", "size")
		byKey[i], variants[i].Targets = map[string]row{}, 1<<i
		for _, r := range c.rows[min(len(c.rows), 1):] {
			variants[i].Blocks, byKey[i][r.key] = append(variants[i].Blocks, emit.Block{Key: r.key}), r
		}
	}
	lines := [][]string{append(header, "member", "type")}
	for _, shared := range emit.Merge(variants) {
		sample := byKey[bits.TrailingZeros64(uint64(shared.Targets))][shared.Key]
		line := []string{""}
		var details []string
		for i := range columns {
			r, present := byKey[i][shared.Key], shared.Targets.Has(i)
			if !present || !sameFigures(r, sample) {
				line[0] = "*"
			}
			if !present {
				r = row{offset: "-", size: "-"}
			} else if !slices.Contains(details, r.detail) {
				details = append(details, r.detail)
			}
			line = append(line, r.offset, r.size)
		}
		lines = append(lines, append(line, sample.name, strings.Join(details, " or ")))
	}
	return lines
}

// writeGrid aligns the figures, which follow the mark, to the right.
func writeGrid(text *strings.Builder, lines [][]string, figures int) {
	if len(lines) == 1 {
		return
	}
	widths := make([]int, len(lines[0]))
	for _, line := range lines {
		for i, cell := range line {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell), 1)
		}
	}
	for _, line := range lines {
		var cells []string
		for i, cell := range line {
			if i > figures {
				cells = append(cells, fmt.Sprintf("%-*s", widths[i], cell))
			} else {
				cells = append(cells, fmt.Sprintf("%*s", widths[i], cell))
			}
		}
		text.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
}

func figure(n int64) string { return strconv.FormatInt(n, 10) }
