package rust

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// copier writes the crate's files as one, with edits.
type copier struct {
	crate  *crate.Crate
	blocks map[*crate.Scope]*block
	edits  map[use][]edit
	madeBy map[diag.Pos][]*crate.Scope // by the macro call that declared them

	open  []os.FileInfo // the files being inlined as expressions
	spent int
}

// use is one appearance of a file, which two modules may share. With no module,
// it stands for every appearance.
type use struct {
	file   *diag.File
	module *crate.Scope
}

// edit replaces the bytes from start to end.
type edit struct {
	start, end int
	write      func(text *strings.Builder, module *crate.Scope)
}

func newCopier(c *crate.Crate, blocks map[*crate.Scope]*block) *copier {
	k := &copier{crate: c, blocks: blocks, edits: map[use][]edit{}, madeBy: map[diag.Pos][]*crate.Scope{}}
	for _, s := range c.Scopes[1:] {
		switch {
		case s.File != nil && isLiteral(s):
			k.replace(s.Open, 1, fileModule(s.Parent), func(text *strings.Builder, _ *crate.Scope) {
				text.WriteString(" {\n")
				k.module(text, s)
				text.WriteString("}")
			})
		case s.File != nil:
			k.declaredByMacro(s)
		case blocks[s] != nil:
			k.replace(assertionPlace(s), 0, fileModule(s), func(text *strings.Builder, _ *crate.Scope) { blocks[s].writeTo(text) })
		}
	}
	k.inlineIncludes()
	return k
}

func (k *copier) replace(at diag.Pos, length int, module *crate.Scope, write func(*strings.Builder, *crate.Scope)) {
	key := use{at.File, module}
	k.edits[key] = append(k.edits[key], edit{at.Offset, at.Offset + length, write})
}

// module writes the contents of a module that has a file.
func (k *copier) module(text *strings.Builder, s *crate.Scope) {
	k.file(text, s.File, s)
	if b := k.blocks[s]; b != nil {
		b.writeTo(text)
	}
}

func (k *copier) file(text *strings.Builder, file *diag.File, module *crate.Scope) {
	edits := slices.Concat(k.edits[use{file, module}], k.edits[use{file, nil}], k.includedText(file))
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(a.start, b.start) })
	copied := syntax.CodeStart(file.Text)
	for _, e := range edits {
		// A macro that repeats its input asks for one edit twice.
		if e.start >= copied {
			text.WriteString(file.Text[copied:e.start])
			e.write(text, module)
			copied = e.end
		}
	}
	text.WriteString(file.Text[copied:])
	if !strings.HasSuffix(file.Text, "\n") {
		text.WriteString("\n")
	}
}

// declaredByMacro handles a macro whose definition says mod $name;. One piece of
// text then stands for many files, so it becomes a call of a second macro, which
// is defined before each call of the first and has the files as its rules.
func (k *copier) declaredByMacro(s *crate.Scope) {
	before := strings.TrimRight(s.Open.File.Text[:s.Open.Offset], " \t\r\n")
	name := before[strings.LastIndexAny(before, " \t\r\n")+1:]
	k.replace(s.Open, 1, nil, func(text *strings.Builder, _ *crate.Scope) {
		text.WriteString(" { rustffi_module! { " + name + " $ } }")
	})
	call := s.Site.Pos
	if k.madeBy[call] = append(k.madeBy[call], s); len(k.madeBy[call]) > 1 {
		return
	}
	k.replace(call, 0, fileModule(s.Site.Scope), func(text *strings.Builder, _ *crate.Scope) {
		text.WriteString("macro_rules! rustffi_module {\n")
		for _, made := range k.madeBy[call] {
			var contents strings.Builder
			k.module(&contents, made)
			text.WriteString("(" + raw(made.Name) + " $dollar:tt) => {\n" + k.asMacroBody(contents.String()) + "};\n")
		}
		text.WriteString("}\n")
	})
}

// asMacroBody escapes each $ and drops the inner attributes, which a macro cannot make.
func (k *copier) asMacroBody(source string) string {
	tokens := k.tokens(&diag.File{Text: source})
	for len(tokens) > 0 && tokens[0].Kind() == syntax.InnerDoc || len(tokens) > 2 && tokens[1].Kind() == syntax.Not && tokens[0].Kind() == syntax.Pound {
		if tokens[0].Kind() == syntax.InnerDoc {
			tokens = tokens[1:]
		} else {
			tokens = tokens[2+tokens[2].Len():]
		}
	}
	if len(tokens) == 0 {
		return ""
	}
	var body strings.Builder
	copied := tokens[0].Pos().Offset
	for _, token := range tokens {
		if at := token.Pos().Offset; token.Kind() == syntax.Dollar || token.Kind() == syntax.DollarCrate {
			body.WriteString(source[copied:at] + "$dollar ")
			copied = at + 1
		}
	}
	return body.String() + source[copied:]
}

// tokens returns none for text that does not lex, which rustc will then report.
func (k *copier) tokens(file *diag.File) []syntax.Token {
	tokens, err := syntax.Tokenize(syntax.NewSource(file, k.crate.Settings.Edition, nil))
	if err != nil {
		return nil
	}
	return tokens
}

// isLiteral reports whether a scope's own braces or semicolon are written where
// it stands, and not in the definition of a macro.
func isLiteral(s *crate.Scope) bool {
	if s.Site == nil {
		return s.Open.File != nil
	}
	return s.Open.File == s.Site.Pos.File && s.Site.Pos.Offset <= s.Open.Offset && s.Close.Offset <= s.Site.End.Offset
}

// isWritable reports whether the copy has a place for a scope's assertions.
func isWritable(s *crate.Scope) bool { return s.File != nil || isLiteral(s) }

// assertionPlace is the end of a module, but the start of a block, whose end is
// its value.
func assertionPlace(s *crate.Scope) diag.Pos {
	if s.Block {
		return diag.Pos{File: s.Open.File, Offset: s.Open.Offset + 1}
	}
	return diag.Pos{File: s.Close.File, Offset: s.Close.Offset - 1}
}

func fileModule(s *crate.Scope) *crate.Scope {
	for s.File == nil {
		s = s.Parent
	}
	return s
}
