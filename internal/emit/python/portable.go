package python

import (
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// Portable implements emit.Backend.
func (Backend) Portable(renderings []emit.Rendering, targets []*target.Target, options *emit.Options) [][]byte {
	opening := newOpening(options)
	opening.Put("\n\n_PLATFORM = _choose_platform(\n" + indent + "{\n")
	for _, t := range targets {
		facts := []string{quote(t.OS.Name), quote(t.CPU.Machines), number(t.CPU.PointerSize), quote(t.Env)}
		opening.Put(indent+indent, quote(t.Triple), ": ", tuple(facts), ",\n")
	}
	opening.Put(indent + "}\n)\n")

	modules, variants := emit.Distinct[*generator](renderings, nil)
	var hidden []string
	var needed needs
	for i, g := range modules {
		variants[i].Blocks, hidden = g.blocks, append(hidden, g.hiddenBuiltins()...)
		needed.include(&g.needs)
	}
	body := make(emit.Text, 0, len(modules[0].body)*3/2)
	groups := map[emit.TargetSet]string{} // each set of platforms is named once, and then tested by that name
	var chain emit.Shared                 // the Key of the if statement that is open, and the targets that it covers
	previous := ""
	for _, shared := range emit.Merge(variants) {
		text, isAlternative := shared.Text, shared.Key == chain.Key && shared.Targets&chain.Targets == 0
		if !isAlternative {
			chain = emit.Shared{Block: shared.Block}
		}
		chain.Targets |= shared.Targets
		if shared.Targets != emit.AllTargets(len(targets)) {
			if groups[shared.Targets] == "" {
				var members []string
				for _, t := range shared.Targets.Of(targets) {
					members = append(members, quote(t.Triple))
				}
				name := "_PLATFORM_" + number(int64(len(groups)+1))
				groups[shared.Targets] = name
				writeList(&opening, "", name+" = _PLATFORM in [", members, "]")
			}
			text = conditional(text, groups[shared.Targets], isAlternative)
		}
		if !isAlternative {
			body.Put(gap(previous, text))
		}
		body.Put(text)
		previous = text
	}
	return [][]byte{head(modules[0].api, options, needed, opening, hidden), body}
}

// conditional puts text under a test. A type checker allows one definition of a
// name, so it is shown only the first alternative.
func conditional(text, test string, isAlternative bool) string {
	if strings.HasPrefix(text, "#") && strings.Count(text, "\n") == 1 {
		return text
	}
	out := make(emit.Text, 0, 64+len(text)*3/2)
	if isAlternative {
		out.Put("elif not TYPE_CHECKING and ", test, ":\n")
	} else {
		out.Put("if ", test, ":\n")
	}
	for line := range strings.Lines(strings.ReplaceAll(text, "\n\n\n", "\n\n")) {
		if line != "\n" {
			out.Put(indent)
		}
		out.Put(line)
	}
	return out.View()
}
