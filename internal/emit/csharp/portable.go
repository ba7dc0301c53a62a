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
func (Backend) Portable(renderings []emit.Rendering, targets []*target.Target, _ *emit.Options) [][]byte {
	files, variants := emit.Distinct(renderings, func(a, b *generator) bool { return bytes.Equal(a.text, b.text) })
	served := make([][]*target.Target, len(variants))
	for i, g := range files {
		served[i], variants[i].Blocks = variants[i].Targets.Of(targets), g.blocks()
	}
	file := code{text: make(emit.Text, 0, 8<<10+len(files[0].text)*5/4)}
	if len(variants) > 1 {
		writeSelection(&file, served, fullest(files, variants))
	}
	for i, g := range files {
		at := slices.IndexFunc(variants[i].Blocks, func(b emit.Block) bool { return b.Key == libraryKey })
		variants[i].Blocks = slices.Insert(variants[i].Blocks, at+1, g.platformCheck(served[i])...)
	}
	all := emit.AllTargets(len(targets))
	open := all // the targets that the current #if is for
	for _, block := range emit.Merge(variants) {
		if open != block.Targets && open != all {
			file.line("#endif")
		}
		if open != block.Targets && block.Targets != all {
			var symbols []string
			for i, v := range variants {
				if v.Targets&block.Targets != 0 {
					symbols = append(symbols, "LIKE_"+tripleSymbol(served[i][0]))
				}
			}
			file.line("#if ", strings.Join(symbols, " || "))
		}
		open = block.Targets
		file.text.Put(block.Text)
	}
	if open != all {
		file.line("#endif")
	}
	return [][]byte{file.text}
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
func fullest(files []*generator, variants []emit.Variant) int {
	best := 0
	for i, g := range files {
		if len(g.withheld) < len(files[best].withheld) {
			best = i
		}
	}
	full := variants[best].Blocks
	texts := make(map[string]string, len(full))
	for _, block := range full {
		texts[block.Key] = block.Text
	}
	for i, g := range files {
		keys := make(map[string]bool, len(variants[i].Blocks))
		for _, block := range variants[i].Blocks {
			if keys[block.Key] = true; texts[block.Key] != block.Text && !g.withheld[block.Key] {
				return -1
			}
		}
		for _, block := range full {
			if !keys[block.Key] && !strings.HasPrefix(block.Key, helperKey) {
				return -1
			}
		}
	}
	return best
}
