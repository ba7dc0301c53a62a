package syntax

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/diag"
)

// minSkippedList is the length from which an initialiser's [...] is passed over.
const minSkippedList = 128

// await notes the item that the word about to be lexed starts or names. In a
// macro's input that is a guess; Unfold makes up for a wrong one.
func (l *lexer) await(word Kind) {
	before := l.last(1)
	switch {
	case word == Ident && (before == KwFn || before == Not && l.last(2) == Ident && l.tokens[len(l.tokens)-2].Text() == "macro_rules"):
		l.awaited, l.awaitedDepth = SkippedBody, len(l.open)
	case word == Ident || l.awaited != EOF || !l.source.SkipMethods:
	case word == KwTrait, before == EOF, before == Semi, before == OuterDoc, before == KwUnsafe, before == OpenBrace, before.IsClose(), before.IsSkipped():
		l.awaited, l.awaitedDepth = SkippedMethods, len(l.open)
	}
}

// skip makes one token of the tree that starts here, if it is not needed yet.
func (l *lexer) skip(open Kind, depth int) bool {
	kind := SkippedList
	if open == OpenBrace {
		if kind = l.awaited; kind == EOF || l.awaitedDepth != len(l.open) || l.last(1) == Not && l.last(2).IsIdent() {
			return false
		}
	} else if l.last(1) != Eq && (l.last(1) != And || l.last(2) != Eq) {
		return false
	}
	end := treeEnd(l.text, l.i, MaxNesting-depth+1, kind == SkippedMethods)
	if end < 0 || end-l.i > maxSize {
		l.skipping = false // or each tree inside would be scanned in vain too
		return false
	}
	if open == OpenBrace {
		// In fn f() -> T<{ N }> the body is still to come.
		if before := l.last(1); before == Lt || before == Eq || before == Comma && end > 0 && strings.IndexByte(">,", byteAt(skipTrivia(l.text[end:]), 0)) >= 0 {
			return false
		}
		l.awaited = EOF
	}
	if end == 0 || kind == SkippedList && end-l.i < minSkippedList {
		return false
	}
	l.emit(kind, end)
	return true
}

// onlyMethods checks code that stands directly in an impl or trait.
func onlyMethods(code string) bool {
	for i := 0; i < len(code); {
		end := wordEnd(code, i)
		if word := code[i:end]; word == "type" || word == "extern" || word == "const" && byteAt(code, i-1) != '*' || code[i] == '!' {
			return false
		}
		i = max(end, i+1)
	}
	return true
}

// appendUnfolded appends the tree that a skipped token stands for.
func appendUnfolded(tokens []Token, t Token, skipping bool) []Token {
	l := lexer{source: t.source, text: t.source.Text[:int(t.offset)+len(t.Text())], i: int(t.offset), tokens: tokens, skipping: skipping}
	l.run(false)
	return l.tokens
}

// IsFolded reports whether the lexer passed over some part of tokens.
func IsFolded(tokens []Token) bool {
	return slices.ContainsFunc(tokens, func(t Token) bool { return t.Kind().IsSkipped() })
}

// Unfold returns tokens with all that the lexer passed over lexed.
func Unfold(tokens []Token) (all []Token, err *diag.Diagnostic) {
	if !IsFolded(tokens) {
		return tokens, nil
	}
	var open []int
	err = catch(func() {
		for _, t := range tokens {
			kind := t.Kind()
			if kind.IsSkipped() {
				if all = appendUnfolded(all, t, false); len(all) > maxUnfolded {
					panic(failure{diag.Errorf(t.Pos(), "this macro's input is longer than the limit of %d tokens", maxUnfolded)})
				}
				continue
			}
			if all = append(Reserve(all, 1), t); kind.IsOpen() {
				open = append(open, len(all)-1)
			} else if kind.IsClose() {
				start := open[len(open)-1]
				all[start], open = all[start].WithLen(len(all)-start), open[:len(open)-1]
			}
		}
	})
	return all, err
}

// maxUnfolded stops a macro that has repeated one long body many times.
const maxUnfolded = 4_000_000

// treeEnd passes over the bracketed text that starts at i, nested at most room
// deep. It only counts brackets; where it fails, the lexer finds out why. With
// methods set it gives 0 for a block that may hold more than ordinary methods.
func treeEnd(text string, i, room int, methods bool) int {
	closer := text[i] + 2 // true of [] and {}
	depth := 0
	for i >= 0 {
		start := i
		for i < len(text) && byteClass[text[i]] != stopByte {
			i++
		}
		if methods && depth == 1 && !onlyMethods(text[start:i]) {
			return 0
		}
		switch c := byteAt(text, i); c {
		case '(', '[', '{':
			if depth++; depth > room {
				return -1
			}
			i++
		case ')', ']', '}':
			i++
			if depth--; depth == 0 && c == closer {
				return i
			} else if depth == 0 {
				return -1
			}
		case '"':
			i = stringEnd(text, i)
		case '\'':
			if end := charEnd(text, i); end >= 0 || byteAt(text, i+1) == '\\' {
				i = end
			} else {
				i++
			}
		case '/':
			switch byteAt(text, i+1) {
			case '/':
				i = lineEnd(text, i)
			case '*':
				i = blockCommentEnd(text, i)
			default:
				i++
			}
		default:
			return -1
		}
	}
	return -1
}

// stringEnd takes the offset of a quote, and looks back to see if the string is raw.
func stringEnd(text string, quote int) int {
	fence := quote
	for byteAt(text, fence-1) == '#' {
		fence--
	}
	prefix := fence
	for c := byteAt(text, prefix-1); byteClass[c] == wordByte; c = byteAt(text, prefix-1) {
		prefix--
	}
	switch text[prefix:fence] {
	case "r", "br", "cr":
		return rawStringEnd(text, quote, quote-fence)
	}
	return quotedEnd(text, quote)
}
