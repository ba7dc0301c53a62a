package cfamily

import (
	"slices"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// Portable returns one header for all the targets, in which only the blocks that
// differ are conditional. Each of renderings is a *Header.
func Portable(renderings []emit.Rendering, targets []*target.Target) [][]byte {
	headers, variants := emit.Distinct[*Header](renderings, nil)
	p := &platforms{targets: targets, conditions: map[emit.TargetSet]string{}}
	var sections [sectionCount][]emit.Shared
	size := 0
	for section := range sectionCount {
		for i, h := range headers {
			variants[i].Blocks = h.blocksOf(section)
		}
		sections[section] = emit.Merge(variants)
		if section == assertions {
			groupByTargets(sections[section])
		}
		for _, b := range sections[section] {
			if size += len(b.Text) + 1; !slices.Contains(p.sets, b.Targets) {
				p.sets = append(p.sets, b.Targets)
			}
		}
	}

	out := page{text: make(emit.Text, 0, 8<<10+size*5/4)}
	first := headers[0]
	out.add(first.textOf(first.blocks[opening][0]))
	out.add(p.detection(first.API.Crate))
	for section := opening + 1; section < sectionCount; section++ {
		p.write(&out, sections[section])
		out.endParagraph()
	}
	return [][]byte{out.text}
}

func (h *Header) blocksOf(section Section) []emit.Block {
	blocks := make([]emit.Block, len(h.blocks[section]))
	for i, b := range h.blocks[section] {
		blocks[i] = emit.Block{Key: b.key, Text: h.textOf(b)}
	}
	return blocks
}

// groupByTargets gathers blocks whose order does not matter under one condition each.
func groupByTargets(blocks []emit.Shared) {
	rank := map[emit.TargetSet]int{}
	for _, b := range blocks {
		if _, seen := rank[b.Targets]; !seen {
			rank[b.Targets] = len(rank)
		}
	}
	slices.SortStableFunc(blocks, func(a, b emit.Shared) int { return rank[a.Targets] - rank[b.Targets] })
}

// write puts blocks under #if, and under #elif or #else for as long as no target has two branches.
func (p *platforms) write(out *page, blocks []emit.Shared) {
	var current, covered emit.TargetSet
	closeChain := func() {
		if covered != 0 {
			out.text.Put("#endif\n")
			out.endParagraph()
		}
		current, covered = 0, 0
	}
	for _, b := range blocks {
		switch {
		case b.Targets == p.all():
			closeChain()
		case b.Targets == current:
		case covered != 0 && b.Targets&covered == 0:
			if b.Targets|covered == p.all() {
				out.text.Put("#else\n")
			} else {
				out.text.Put("#elif ", p.condition(b.Targets), "\n")
			}
			current, covered, out.noneDue = b.Targets, covered|b.Targets, true
		default:
			closeChain()
			out.endParagraph()
			out.add("#if " + p.condition(b.Targets) + "\n")
			current, covered, out.noneDue = b.Targets, b.Targets, true
		}
		out.add(b.Text)
	}
	closeChain()
}

// page sets blocks apart by empty lines, but keeps one-liners together.
type page struct {
	text    emit.Text
	gapDue  bool
	noneDue bool // just after a preprocessor condition
}

func (p *page) add(text string) {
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
