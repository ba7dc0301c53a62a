package syntax

import (
	"strings"
	"unicode/utf8"

	"rules_rust_ffi/internal/diag"
)

// batchTokens is about how many tokens of a file exist at a time. The parser
// copies the few that it keeps, so one small buffer serves a file of any size.
const batchTokens = 256

// maxKeptBuffer is the largest buffer that is kept for the next file.
const maxKeptBuffer = 256 * batchTokens

type lexer struct {
	source *Source
	text   string
	i      int
	tokens []Token
	open   []int // indexes of the unclosed delimiters

	skipping bool
	// awaited is the SkippedBody or SkippedMethods that the next brace at awaitedDepth starts, or EOF.
	awaited      Kind
	awaitedDepth int
}

// Tokenize returns all tokens of a file.
func Tokenize(source *Source) ([]Token, *diag.Diagnostic) {
	l := lexer{source: source, text: source.Text, i: CodeStart(source.Text)}
	err := catch(func() { l.run(false) })
	return l.tokens, err
}

// Lex makes all tokens of a file and keeps none, which is the least that reading it can cost.
func Lex(source *Source) *diag.Diagnostic {
	l := lexer{source: source, text: source.Text, i: CodeStart(source.Text)}
	return catch(func() {
		for ; l.i < len(l.text); l.tokens = l.tokens[:0] {
			l.run(true)
		}
	})
}

func (l *lexer) fail(offset int, format string, args ...any) {
	panic(failure{diag.Errorf(l.source.pos(offset), format, args...)})
}

func (l *lexer) emit(kind Kind, end int) {
	if end-l.i > maxSize {
		l.fail(l.i, "this token is longer than the limit of 16 MiB")
	}
	l.tokens = append(Reserve(l.tokens, 1), Token{l.source, uint32(l.i), uint32(kind) | uint32(end-l.i)<<sizeShift})
	l.i = end
}

// last returns the kind of the nth token from the end.
func (l *lexer) last(n int) Kind {
	if n > len(l.tokens) {
		return EOF
	}
	return l.tokens[len(l.tokens)-n].Kind()
}

// run appends tokens until the text ends or, if batched, until enough whole items are there.
func (l *lexer) run(batched bool) {
	text := l.text
	for {
		l.i = spaceEnd(text, l.i)
		if l.i >= len(text) {
			break
		}
		switch c := text[l.i]; c {
		case '(':
			l.opener(OpenParen)
		case '[':
			l.opener(OpenBracket)
		case '{':
			l.opener(OpenBrace)
		case ')':
			l.closer(CloseParen)
		case ']':
			l.closer(CloseBracket)
		case '}':
			l.closer(CloseBrace)
		case ',':
			l.emit(Comma, l.i+1)
		case ';':
			l.emit(Semi, l.i+1)
			if l.awaitedDepth == len(l.open) {
				l.awaited = EOF
			}
		case '/':
			l.slash()
		case '"':
			l.quoted(StrLit, quotedEnd(text, l.i))
		case '\'':
			l.apostrophe()
		case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
			l.number()
		default:
			if byteClass[c] == wordByte {
				l.word()
			} else {
				l.punctuation()
			}
		}
		if batched && len(l.open) == 0 && len(l.tokens) >= batchTokens && l.betweenItems() {
			return
		}
	}
	if len(l.open) > 0 {
		t := l.tokens[l.open[len(l.open)-1]]
		panic(failure{diag.Errorf(t.Pos(), "this `%s` is never closed", t.Text()).WithHelp("add the missing `%s`", closerOf(t.Kind()))})
	}
}

func closerOf(open Kind) string { return spellings[open-OpenParen+CloseParen] }

func (l *lexer) betweenItems() bool {
	switch l.last(1) {
	case Semi:
		return true
	case CloseBrace, SkippedBody, SkippedMethods:
		rest := l.text[spaceEnd(l.text, l.i):]
		for _, start := range [...]string{"#[", "///", "pub ", "fn ", "impl ", "struct ", "mod "} {
			if strings.HasPrefix(rest, start) {
				return true
			}
		}
	}
	return false
}

func (l *lexer) opener(kind Kind) {
	depth := len(l.open) + 1
	if depth > MaxNesting {
		panic(tooDeep(l.source.pos(l.i)))
	}
	if l.skipping && kind != OpenParen && l.skip(kind, depth) {
		return
	}
	l.open = append(l.open, len(l.tokens))
	l.emit(kind, l.i+1)
}

func (l *lexer) closer(kind Kind) {
	depth := len(l.open)
	if depth == 0 {
		panic(failure{diag.Errorf(l.source.pos(l.i), "this `%s` closes nothing", spellings[kind]).
			WithHelp("remove it, or add the bracket that it should close")})
	}
	start := l.open[depth-1]
	opener := l.tokens[start]
	if opener.Kind()-OpenParen != kind-CloseParen {
		panic(failure{diag.Errorf(l.source.pos(l.i), "expected `%s`, found `%s`", closerOf(opener.Kind()), spellings[kind]).
			WithNote(opener.Pos(), "this `%s` is still open", opener.Text()).WithHelp("balance the brackets")})
	}
	l.emit(kind, l.i+1)
	if len(l.tokens)-start > MaxTree {
		l.fail(int(opener.offset), "these brackets hold more than the limit of %d tokens", MaxTree)
	}
	l.tokens[start] = opener.WithLen(len(l.tokens) - start)
	l.open = l.open[:depth-1]
	if l.awaitedDepth >= depth {
		l.awaited = EOF
	}
}

func (l *lexer) slash() {
	text := l.text
	switch byteAt(text, l.i+1) {
	case '/':
		kind, end := lineCommentKind(text, l.i), lineEnd(text, l.i)
		if kind == EOF {
			l.i = end
			return
		}
		for next := spaceEnd(text, end); lineCommentKind(text, next) == kind && next-l.i < maxSize/2; next = spaceEnd(text, end) {
			end = lineEnd(text, next)
		}
		l.emit(kind, end)
	case '*':
		end := blockCommentEnd(text, l.i)
		switch {
		case end < 0:
			panic(failure{diag.Errorf(l.source.pos(l.i), "this comment is never closed").WithHelp("add `*/`; comments nest, so each `/*` needs its own")})
		case text[l.i+2] == '!':
			l.emit(InnerDoc, end)
		case text[l.i+2] == '*' && text[l.i+3] != '*' && text[l.i+3] != '/':
			l.emit(OuterDoc, end)
		default:
			l.i = end
		}
	default:
		l.punctuation()
	}
}

// lineCommentKind returns EOF unless a line of documentation starts at i.
func lineCommentKind(text string, i int) Kind {
	switch {
	case i+2 >= len(text) || text[i] != '/' || text[i+1] != '/':
	case text[i+2] == '!':
		return InnerDoc
	case text[i+2] == '/' && byteAt(text, i+3) != '/':
		return OuterDoc
	}
	return EOF
}

func (l *lexer) quoted(kind Kind, end int) {
	if end < 0 {
		panic(failure{diag.Errorf(l.source.pos(l.i), "this literal is never closed").WithHelp("add the closing quote")})
	}
	l.emit(kind, end)
}

func (l *lexer) apostrophe() {
	if end := charEnd(l.text, l.i); end >= 0 || !wordStartsAt(l.text, l.i+1) {
		l.quoted(CharLit, end)
		return
	}
	name := l.i + 1
	if strings.HasPrefix(l.text[name:], "r#") {
		name += 2
	}
	l.emit(Lifetime, wordEnd(l.text, name))
}

func (l *lexer) number() {
	end, float := numberEnd(l.text, l.i)
	if float {
		l.emit(FloatLit, wordEnd(l.text, end))
	} else {
		l.emit(IntLit, wordEnd(l.text, end))
	}
}

func (l *lexer) word() {
	end := wordEnd(l.text, l.i)
	word := l.text[l.i:end]
	if len(word) <= 2 && l.prefixed(word, end) {
		return
	}
	kind := WordKind(word)
	if kind == Ident || kind == KwImpl || kind == KwTrait {
		l.await(kind)
	}
	l.emit(kind, end)
}

// prefixed lexes what starts like an identifier and is none: r#name, r"", b'x' and so on.
func (l *lexer) prefixed(prefix string, i int) bool {
	text := l.text
	next := byteAt(text, i)
	if next != '"' && next != '#' && next != '\'' {
		return false
	}
	kind := StrLit
	switch prefix {
	case "r":
	case "b", "br":
		kind = ByteStrLit
	case "c", "cr":
		kind = CStrLit
	default:
		return false
	}
	quote := i
	for byteAt(text, quote) == '#' {
		quote++
	}
	switch raw := prefix[len(prefix)-1] == 'r'; {
	case raw && byteAt(text, quote) == '"':
		l.quoted(kind, rawStringEnd(text, quote, quote-i))
	case next == '"':
		l.quoted(kind, quotedEnd(text, i))
	case prefix == "b" && next == '\'':
		l.quoted(ByteLit, charEnd(text, i))
	case prefix == "r" && next == '#' && wordStartsAt(text, i+1):
		l.emit(RawIdent, wordEnd(text, i+1))
	default:
		return false
	}
	return true
}

var punctuationKinds = [utf8.RuneSelf]Kind{
	'+': Plus, '-': Minus, '*': Star, '/': Slash, '%': Percent, '^': Caret, '!': Not, '&': And, '|': Or, '=': Eq,
	'<': Lt, '>': Gt, '@': At, '.': Dot, ':': Colon, '#': Pound, '$': Dollar, '?': Question, '~': Tilde,
}

func (l *lexer) punctuation() {
	c, second := l.text[l.i], byteAt(l.text, l.i+1)
	switch {
	case c >= utf8.RuneSelf || punctuationKinds[c] == EOF:
		l.otherCharacter()
	case c == ':' && second == ':':
		l.emit(PathSep, l.i+2)
	case c == '-' && second == '>':
		l.emit(Arrow, l.i+2)
	case c == '=' && second == '>':
		l.emit(FatArrow, l.i+2)
	default:
		for n := operatorLen(c, second, byteAt(l.text, l.i+2)); n > 0; n-- {
			l.emit(punctuationKinds[l.text[l.i]], l.i+1)
			if n > 1 {
				l.tokens[len(l.tokens)-1].bits |= jointBit
			}
		}
	}
}

func operatorLen(first, second, third byte) int {
	switch {
	case second == '=' && strings.IndexByte("+-*/%^!&|=<>", first) >= 0:
		return 2
	case first != second:
		return 1
	case first == '.' && third == '.', third == '=' && (first == '.' || first == '<' || first == '>'):
		return 3
	case strings.IndexByte("&|<>.", first) >= 0:
		return 2
	}
	return 1
}

func (l *lexer) otherCharacter() {
	switch r, size := utf8.DecodeRuneInString(l.text[l.i:]); {
	case isWideSpace(r):
		l.i += size
	case startsWord(r):
		l.word()
	default:
		panic(failure{diag.Errorf(l.source.pos(l.i), "the character %#U cannot stand here", r).
			WithHelp("remove it, or type its ASCII look-alike")})
	}
}
