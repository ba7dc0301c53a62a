package cfamily

import (
	"slices"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// Portable returns one header for all the targets, in which only the blocks that
// differ are conditional. Each of renderings is a *Header.
func Portable(renderings []emit.Rendering, targets []*target.Target) []byte {
	var headers []*Header
	p := &platforms{targets: targets, conditions: map[targetSet]string{}}
	var users []targetSet // of each header
	for i, rendering := range renderings {
		at := slices.Index(headers, rendering.(*Header))
		if at < 0 {
			at = len(headers)
			headers, users = append(headers, rendering.(*Header)), append(users, 0)
		}
		users[at] |= 1 << i
	}
	var sections [sectionCount][]conditional
	for section := range sectionCount {
		sections[section] = mergeSection(headers, users, section)
		for _, c := range sections[section] {
			p.sets = appendNew(p.sets, c.targets)
		}
	}

	var out page
	first := headers[0]
	out.add(first.text[first.blocks[opening][0].start:first.blocks[opening][0].end])
	out.add([]byte(p.detection(first.API.Crate)))
	for section := opening + 1; section < sectionCount; section++ {
		p.write(&out, sections[section])
		out.endParagraph()
	}
	return out.text
}

// targetSet has a bit for each target, by its index.
type targetSet uint64

type conditional struct {
	text    string
	targets targetSet
}

func mergeSection(headers []*Header, users []targetSet, section Section) []conditional {
	perHeader := make([][]emit.Block, len(headers))
	for i, h := range headers {
		blocks := h.blocks[section]
		perHeader[i] = make([]emit.Block, len(blocks))
		for j, b := range blocks {
			perHeader[i][j].Key = b.key
			// Most blocks are as in the header before, and need no second copy.
			if text := h.text[b.start:b.end]; i > 0 && j < len(perHeader[i-1]) && perHeader[i-1][j].Text == string(text) {
				perHeader[i][j].Text = perHeader[i-1][j].Text
			} else {
				perHeader[i][j].Text = string(text)
			}
		}
	}
	shared := emit.Merge(perHeader)
	merged := make([]conditional, len(shared))
	for i, s := range shared {
		merged[i].text = s.Text
		for _, header := range s.Targets {
			merged[i].targets |= users[header]
		}
	}
	if section == assertions {
		return groupByTargets(merged)
	}
	return merged
}

// groupByTargets gathers blocks whose order does not matter under one condition each.
func groupByTargets(blocks []conditional) []conditional {
	rank := map[targetSet]int{}
	for _, b := range blocks {
		if _, seen := rank[b.targets]; !seen {
			rank[b.targets] = len(rank)
		}
	}
	slices.SortStableFunc(blocks, func(a, b conditional) int { return rank[a.targets] - rank[b.targets] })
	return blocks
}

func appendNew(sets []targetSet, set targetSet) []targetSet {
	if slices.Contains(sets, set) {
		return sets
	}
	return append(sets, set)
}

// write puts blocks under #if, and under #elif or #else for as long as no target has two branches.
func (p *platforms) write(out *page, blocks []conditional) {
	var current, covered targetSet
	closeChain := func() {
		if covered != 0 {
			out.text = append(out.text, "#endif\n"...)
			out.endParagraph()
		}
		current, covered = 0, 0
	}
	for _, b := range blocks {
		switch {
		case b.targets == p.all():
			closeChain()
		case b.targets == current:
		case covered != 0 && b.targets&covered == 0:
			if b.targets|covered == p.all() {
				out.text = append(out.text, "#else\n"...)
			} else {
				out.text = append(out.text, "#elif "+p.condition(b.targets)+"\n"...)
			}
			current, covered, out.noneDue = b.targets, covered|b.targets, true
		default:
			closeChain()
			out.endParagraph()
			out.add([]byte("#if " + p.condition(b.targets) + "\n"))
			current, covered, out.noneDue = b.targets, b.targets, true
		}
		out.add([]byte(b.text))
	}
	closeChain()
}

// page sets blocks apart by empty lines, but keeps one-liners together.
type page struct {
	text    []byte
	gapDue  bool
	noneDue bool // just after a preprocessor condition
}

func (p *page) add(text []byte) {
	if len(text) == 0 {
		return
	}
	tall := isTall(text)
	if (p.gapDue || tall) && !p.noneDue && len(p.text) > 0 {
		p.text = append(p.text, '\n')
	}
	p.text, p.gapDue, p.noneDue = append(p.text, text...), tall, false
}

func (p *page) endParagraph() { p.gapDue = true }
