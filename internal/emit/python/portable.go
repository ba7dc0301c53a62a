package python

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// Portable implements emit.Backend.
func (Backend) Portable(renderings []emit.Rendering, targets []*target.Target, options *emit.Options) []byte {
	var distinct []*generator
	var perRendering [][]emit.Block
	var triples [][]string // of each of distinct
	body := newBody(renderings[0].(*generator).blocks, options)
	body.WriteString("\n\n_PLATFORM = _choose_platform(\n" + indent + "{\n")
	for i, t := range targets {
		facts := []string{quote(t.OS.Name), quote(t.CPU.Machines), number(t.CPU.PointerSize), quote(t.Env)}
		body.WriteString(indent + indent + quote(t.Triple) + ": " + tuple(facts) + ",\n")
		g := renderings[i].(*generator)
		at := slices.Index(distinct, g)
		if at < 0 {
			at, distinct, perRendering, triples = len(distinct), append(distinct, g), append(perRendering, g.blocks), append(triples, nil)
		}
		triples[at] = append(triples[at], quote(t.Triple))
	}
	body.WriteString(indent + "}\n)\n")

	// Each set of platforms is named once, and then tested by that name.
	var blocks strings.Builder
	blocks.Grow(body.Cap())
	groups := map[string]string{}
	var chain emit.Shared // the Key of the if statement that is open, and the targets that it covers
	previous := ""
	for _, shared := range emit.Merge(perRendering) {
		text, isAlternative := shared.Text, shared.Key == chain.Key && !overlap(shared.Targets, chain.Targets)
		if !isAlternative {
			chain = emit.Shared{Block: shared.Block}
		}
		chain.Targets = append(chain.Targets, shared.Targets...)
		if len(shared.Targets) < len(distinct) {
			var members []string
			for _, at := range shared.Targets {
				members = append(members, triples[at]...)
			}
			key := strings.Join(members, ",")
			if groups[key] == "" {
				groups[key] = "_PLATFORM_" + number(int64(len(groups)+1))
				writeList(body, "", groups[key]+" = _PLATFORM in [", members, "]")
			}
			text = conditional(text, groups[key], isAlternative)
		}
		if !isAlternative {
			blocks.WriteString(gap(previous, text))
		}
		blocks.WriteString(text)
		previous = text
	}
	body.WriteString(blocks.String())

	var hidden []string
	for _, g := range distinct {
		hidden = append(hidden, g.hiddenBuiltins()...)
	}
	return assemble(distinct[0].api, options, body.String(), hidden)
}

func overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(index int) bool { return slices.Contains(b, index) })
}

// conditional puts text under a test. A type checker allows one definition of a
// name, so it is shown only the first alternative.
func conditional(text, test string, isAlternative bool) string {
	if strings.HasPrefix(text, "#") && strings.Count(text, "\n") == 1 {
		return text
	}
	var out strings.Builder
	if isAlternative {
		out.WriteString("elif not TYPE_CHECKING and " + test + ":\n")
	} else {
		out.WriteString("if " + test + ":\n")
	}
	for line := range strings.Lines(strings.ReplaceAll(text, "\n\n\n", "\n\n")) {
		if line != "\n" {
			out.WriteString(indent)
		}
		out.WriteString(line)
	}
	return out.String()
}
