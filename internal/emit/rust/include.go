package rust

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// The copy lies in another folder, where the crate's relative paths lead nowhere,
// and it may hold no path of this machine. So included files are inlined.

// inlineIncludes handles include! among items, whose files the crate has read.
func (k *copier) inlineIncludes() {
	files := map[diag.Pos]*diag.File{}
	for _, include := range k.crate.Includes {
		if first, seen := files[include.Pos]; seen && first != include.File {
			files[include.Pos] = nil // a macro's definition includes several files from here
		} else {
			files[include.Pos] = include.File
		}
	}
	for _, include := range k.crate.Includes {
		if files[include.Pos] != nil && include.End.File == include.Pos.File {
			delete(files, include.Pos)
			k.replace(include.Pos, include.End.Offset-include.Pos.Offset, nil, func(text *strings.Builder, module *crate.Scope) {
				// The empty constant takes the attributes that stood on the call.
				text.WriteString("const _: () = ();\n")
				k.file(text, include.File, module)
			})
		}
	}
}

// includedText returns the edits for the include macros in attributes and bodies.
func (k *copier) includedText(file *diag.File) []edit {
	if !strings.Contains(file.Text, "include!") && !strings.Contains(file.Text, "include_") {
		return nil
	}
	var edits []edit
	tokens := k.tokens(file)
	for i := 0; i+2 < len(tokens); i++ {
		if tokens[i].Kind() != syntax.Ident || tokens[i+1].Kind() != syntax.Not || !tokens[i+2].Kind().IsOpen() {
			continue
		}
		// One among items is either inlined already or turned off by cfg.
		if tokens[i].Name() == "include" && !mayBeExpression(tokens, i) {
			continue
		}
		if write := k.inclusion(file, tokens[i].Name(), syntax.Inside(tokens[i+2:])); write != nil {
			start := i
			for start >= 2 && tokens[start-1].Kind() == syntax.PathSep && tokens[start-2].Kind().IsWord() {
				start -= 2
			}
			if start >= 1 && tokens[start-1].Kind() == syntax.PathSep {
				start--
			}
			edits = append(edits, edit{tokens[start].Pos().Offset, tokens[i+1+tokens[i+2].Len()].End().Offset, write})
		}
	}
	return edits
}

// mayBeExpression reports whether the macro call at tokens[at] is not followed by
// a semicolon, or does not start a statement.
func mayBeExpression(tokens []syntax.Token, at int) bool {
	next := at + 2 + tokens[at+2].Len()
	if tokens[at+2].Kind() != syntax.OpenBrace && (next == len(tokens) || tokens[next].Kind() != syntax.Semi) {
		return true
	}
	return at > 0 && !slices.Contains([]syntax.Kind{syntax.Semi, syntax.OpenBrace, syntax.CloseBrace, syntax.CloseBracket, syntax.OuterDoc, syntax.InnerDoc, syntax.PathSep}, tokens[at-1].Kind())
}

// inclusion returns what stands for one macro call, or nil to leave it.
func (k *copier) inclusion(from *diag.File, macro string, arguments []syntax.Token) func(*strings.Builder, *crate.Scope) {
	if macro != "include" && macro != "include_str" && macro != "include_bytes" || len(arguments) == 0 {
		return nil
	}
	constant := func(replacement string) func(*strings.Builder, *crate.Scope) {
		return func(text *strings.Builder, _ *crate.Scope) { text.WriteString(replacement) }
	}
	if arguments[0].Kind() != syntax.StrLit {
		// A path from the environment is absolute. Any other computed one is as
		// good as always a macro's documentation, which no layout depends on.
		if macro == "include_str" && !slices.ContainsFunc(arguments, func(t syntax.Token) bool { return t.Kind() == syntax.Ident && t.Name() == "env" }) {
			return constant(`""`)
		}
		return nil
	}
	literal, problem := arguments[0].Literal()
	if problem != nil || filepath.IsAbs(literal.Text) {
		return nil
	}
	folder, _ := filepath.Split(from.Path)
	path := folder + literal.Text
	// A file that is missing belongs to code that cfg turns off.
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxIncluded {
		return nil
	}
	return func(text *strings.Builder, module *crate.Scope) {
		content, err := os.ReadFile(path)
		k.spent += max(len(content), 1<<12)
		switch {
		case err != nil || k.spent > maxIncluded || slices.ContainsFunc(k.open, func(open os.FileInfo) bool { return os.SameFile(open, info) }):
			text.WriteString(macro + "!(" + arguments[0].Text() + ")")
		case macro == "include_str":
			text.WriteString(quote(string(content), false))
		case macro == "include_bytes":
			text.WriteString("b" + quote(string(content), true))
		default:
			k.open = append(k.open, info)
			text.WriteString("(")
			k.file(text, &diag.File{Path: path, Text: string(content)}, module)
			text.WriteString(")")
			k.open = k.open[:len(k.open)-1]
		}
	}
}

// maxIncluded bounds the bytes that are inlined. Past it a call stays as it is,
// and rustc reports the file that it cannot find.
const maxIncluded = 64 << 20

func quote(content string, asBytes bool) string {
	quoted := make([]byte, 0, len(content)+2)
	quoted = append(quoted, '"')
	for _, c := range []byte(content) {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c < ' ' || c == 0x7F || asBytes && c > 0x7F:
			quoted = append(quoted, `\x`+strconv.FormatUint(0x100|uint64(c), 16)[1:]...)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}
