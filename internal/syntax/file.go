package syntax

import (
	"runtime"
	"slices"
	"strings"
	"sync"

	"rules_rust_ffi/internal/diag"
)

// minPart is the least text that is worth a processor of its own.
const minPart = 32 << 10

// ParseFile parses a file's items. After a syntax error it goes on with the next item.
func ParseFile(source *Source) (*File, []*diag.Diagnostic) {
	if err := CheckEncoding(source.file); err != nil {
		return new(File), []*diag.Diagnostic{err}
	}
	if file := parseInParts(source, min(runtime.GOMAXPROCS(0), len(source.Text)/minPart)); file != nil {
		return file, nil
	}
	return parsePart(source, CodeStart(source.Text), len(source.Text))
}

// parseInParts cuts the text where an item seems to end, and parses the parts at
// once. If each is whole items the cuts were right; if not, it returns nil.
func parseInParts(source *Source, count int) *File {
	if count < 2 {
		return nil
	}
	text := source.Text
	cuts := []int{CodeStart(text)}
	for i := 1; i < count; i++ {
		if cut := likelyItemEnd(text, len(text)/count*i); cut > cuts[len(cuts)-1] {
			cuts = append(cuts, cut)
		}
	}
	if len(cuts) == 1 {
		return nil
	}
	cuts = append(cuts, len(text))
	parts := make([]*File, len(cuts)-1)
	var group sync.WaitGroup
	parse := func(i int) {
		defer group.Done()
		if part, errs := parsePart(source, cuts[i], cuts[i+1]); errs == nil && (i == 0 || part.Attrs == nil) {
			parts[i] = part
		}
	}
	group.Add(len(parts))
	for i := 1; i < len(parts); i++ {
		go parse(i)
	}
	parse(0)
	if group.Wait(); slices.Contains(parts, nil) {
		return nil
	}
	for _, part := range parts[1:] {
		parts[0].Items = append(parts[0].Items, part.Items...)
	}
	return parts[0]
}

// likelyItemEnd finds the end of an unindented line that ends with } or ; soon after from, or returns 0.
func likelyItemEnd(text string, from int) int {
	for i := lineEnd(text, from) + 1; i < min(len(text), from+minPart/2); i = lineEnd(text, i) + 1 {
		line := strings.TrimSuffix(text[i:lineEnd(text, i)], "\r")
		if last := byteAt(line, len(line)-1); (last == '}' || last == ';') && (byteClass[line[0]] == wordByte || line[0] == '}' || line[0] == '#') {
			return i + len(line)
		}
	}
	return 0
}

func parsePart(source *Source, from, to int) (file *File, errs []*diag.Diagnostic) {
	file = new(File)
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	l := lexer{source: source, text: source.Text[:to], i: from, tokens: p.buffer, skipping: true}
	for first := true; l.i < len(l.text) && len(errs) < maxErrors; first = false {
		l.tokens = l.tokens[:0]
		if err := catch(func() { l.run(true) }); err != nil {
			return file, append(errs, err)
		}
		for start := 0; start < len(l.tokens) && len(errs) < maxErrors; start = afterItem(l.tokens, start) {
			p.cursor = cursor{tokens: l.tokens, i: start}
			err := catch(func() {
				if first && start == 0 {
					file.Attrs = p.innerAttrs(nil)
				}
				for start = p.i; p.i < len(p.tokens); start = p.i {
					if item := p.item(); item != nil {
						file.Items = append(file.Items, item)
					}
				}
			})
			if err != nil {
				errs = append(errs, err)
			}
		}
	}
	if cap(l.tokens) <= maxKeptBuffer {
		p.buffer = l.tokens
	}
	return file, errs
}
