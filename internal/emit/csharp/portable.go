package csharp

import (
	"bytes"
	"slices"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// Portable returns one file for all the targets. If they differ in more than what
// they withhold, it must be compiled with the symbol of one of them. Either way
// the class refuses to start on a platform for which the compiled text is not right.
func (Backend) Portable(renderings []emit.Rendering, targets []*target.Target, _ *emit.Options) []byte {
	// A variant is one text, and the targets that have it.
	var variants []*generator
	var served [][]*target.Target
	for i, rendering := range renderings {
		g := rendering.(*generator)
		at := slices.IndexFunc(variants, func(other *generator) bool {
			return other == g || bytes.Equal(other.Bindings(), g.Bindings())
		})
		if at < 0 {
			at, variants, served = len(variants), append(variants, g), append(served, nil)
		}
		served[at] = append(served[at], targets[i])
	}
	blocks := make([][]emit.Block, len(variants))
	for i, g := range variants {
		blocks[i] = g.blocks()
	}
	fallback := fullest(variants, blocks)
	for i, g := range variants {
		at := slices.IndexFunc(blocks[i], func(b emit.Block) bool { return b.Key == libraryKey })
		blocks[i] = slices.Insert(blocks[i], at+1, g.platformCheck(served[i])...)
	}
	var file code
	if len(variants) > 1 {
		writeSelection(&file, served, fallback)
	}
	var open []int // the variants that the current #if is for
	for _, block := range emit.Merge(blocks) {
		everywhere := len(block.Targets) == len(variants)
		if open != nil && !slices.Equal(open, block.Targets) {
			file.line("#endif")
			open = nil
		}
		if open == nil && !everywhere {
			open = block.Targets
			symbols := make([]string, len(open))
			for i, variant := range open {
				symbols[i] = "LIKE_" + tripleSymbol(served[variant][0])
			}
			file.line("#if ", strings.Join(symbols, " || "))
		}
		file.text.WriteString(block.Text)
	}
	if open != nil {
		file.line("#endif")
	}
	return file.text.Bytes()
}

// writeSelection turns the user's symbol into one for its variant.
func writeSelection(file *code, served [][]*target.Target, fallback int) {
	var all []string
	directive := "#if "
	for _, targets := range served {
		symbols := make([]string, len(targets))
		for i, t := range targets {
			symbols[i] = "RUSTFFI_" + tripleSymbol(t)
		}
		file.line(directive, strings.Join(symbols, " || "))
		file.line("#define LIKE_", tripleSymbol(targets[0]))
		all, directive = append(all, symbols...), "#elif "
	}
	file.line("#else")
	if fallback >= 0 {
		file.line("#define LIKE_", tripleSymbol(served[fallback][0]))
	} else {
		file.line("#error These bindings differ by platform. Define one of ", strings.Join(all, ", "), ".")
	}
	file.line("#endif")
	file.line()
}

func tripleSymbol(t *target.Target) string {
	return strings.ToUpper(strings.NewReplacer("-", "_", ".", "_").Replace(t.Triple))
}

// fullest returns the variant from which all others differ only in lacking some
// of its blocks and withholding functions, or -1. It can do without a symbol.
func fullest(variants []*generator, blocks [][]emit.Block) int {
	best := 0
	for i, g := range variants {
		if len(g.withheld) < len(variants[best].withheld) {
			best = i
		}
	}
	texts := make(map[string]string, len(blocks[best]))
	for _, block := range blocks[best] {
		texts[block.Key] = block.Text
	}
	for i, g := range variants {
		keys := make(map[string]bool, len(blocks[i]))
		for _, block := range blocks[i] {
			if keys[block.Key] = true; texts[block.Key] != block.Text && !g.withheld[block.Key] {
				return -1
			}
		}
		for _, block := range blocks[best] {
			if !keys[block.Key] && !strings.HasPrefix(block.Key, helperKey) {
				return -1
			}
		}
	}
	return best
}
