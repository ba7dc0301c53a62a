package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/diag"
)

func source(text string) *Source { return NewSource(&diag.File{Path: "a.rs", Text: text}, 2021, nil) }

func tokenize(t *testing.T, text string) []Token {
	t.Helper()
	tokens, err := Tokenize(source(text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return tokens
}

// check runs each case's first string through f, and expects the second.
func check(t *testing.T, f func(input string) string, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if diff := cmp.Diff(c[1], f(c[0])); diff != "" {
			t.Errorf("%.200q (-want +got):\n%s", c[0], diff)
		}
	}
}

func TestTokens(t *testing.T) {
	check(t, func(input string) string {
		var texts []string
		tokens := tokenize(t, input)
		for i := 0; i < len(tokens); i++ {
			text := tokens[i].Text()
			for ; tokens[i].Joint(); i++ {
				text += tokens[i+1].Text()
			}
			texts = append(texts, text)
		}
		return strings.Join(texts, " ¦ ")
	}, [][2]string{
		{"a>>=b<=c&&&d", "a ¦ >>= ¦ b ¦ <= ¦ c ¦ && ¦ & ¦ d"},
		{"a::b->c=>..=...", "a ¦ :: ¦ b ¦ -> ¦ c ¦ => ¦ ..= ¦ ..."},
		{"1..2 1.0 1. 1.max 1e-3f32 0x1e+2 1_u8", "1 ¦ .. ¦ 2 ¦ 1.0 ¦ 1. ¦ 1 ¦ . ¦ max ¦ 1e-3f32 ¦ 0x1e ¦ + ¦ 2 ¦ 1_u8"},
		{`'a 'b' '\'' 'é' 'static 'r#fn b'"'`, `'a ¦ 'b' ¦ '\'' ¦ 'é' ¦ 'static ¦ 'r#fn ¦ b'"'`},
		{`r#fn r"\" br##"a"#"## c"\"" r b`, `r#fn ¦ r"\" ¦ br##"a"#"## ¦ c"\"" ¦ r ¦ b`},
		{"a /* /* b */ */ c // d\n/**/ /***/ //// e", "a ¦ c"},
		{"größe 変数\u2028x", "größe ¦ 変数 ¦ x"},
		{"\uFEFF#!/usr/bin/env run\na", "a"},
		{"#! /* c */ [a]", "# ¦ ! ¦ [ ¦ a ¦ ]"},
	})
}

func TestEveryKeywordIsKnown(t *testing.T) {
	for k := KwAs; k <= Underscore; k++ {
		if got := WordKind(spellings[k]); got != k {
			t.Errorf("%s has the kind %d, want %d", spellings[k], got, k)
		}
	}
}

func TestLiterals(t *testing.T) {
	check(t, func(input string) string {
		switch lit, err := tokenize(t, input)[0].Literal(); {
		case err != nil:
			return err.Message
		case lit.Kind == IntLit, lit.Kind == CharLit, lit.Kind == ByteLit:
			return lit.Decimal() + lit.Suffix
		default:
			return fmt.Sprintf("%q%s", lit.Text, lit.Suffix)
		}
	}, [][2]string{
		{"0", "0"},
		{"0xFF_u8", "255u8"},
		{"0x1f32", "7986"},
		{"0o17", "15"},
		{"0b1_01i64", "5i64"},
		{"340282366920938463463374607431768211455", "340282366920938463463374607431768211455"},
		{"340282366920938463463374607431768211456", "this integer does not fit in 128 bits"},
		{"0b2", "`2` is not a digit in base 2"},
		{"0x", "this number has no digits"},
		{"1px", "`px` is not a suffix for this number"},
		{"1.0u8", "`u8` is not a suffix for this number"},
		{"1_0.5e1_0f64", `"10.5e10"f64`},
		{"1f32", `"1"f32`},
		{`'\u{1F_600}'`, "128512"},
		{`b'\xFF'`, "255"},
		{`'\xFF'`, `this literal has an invalid \x escape`},
		{`'\u{D800}'`, `this literal has an invalid \u escape`},
		{`"\q"`, "this literal has an unknown escape"},
		{"\"a\\\r\n   b\r\n\\0\"", `"ab\n\x00"`},
		{`r#"\n""#`, `"\\n\""`},
		{`c"\xFF"`, `"\xff"`},
	})
}

func TestDocs(t *testing.T) {
	check(t, func(input string) string { return parseFile(t, input+"\nstruct A;").Items[0].Attrs.Doc() }, [][2]string{
		{"/// a\r\n///\r\n///   b  ", "a\n\n  b"},
		{"/// a\n// not this\n#[inline]\n/// b", "a\nb"},
		{"/**\n * a\n *\n * b\n */", "a\n\nb"},
		{"/** a */", "a"},
		{`#[doc = " a\n b"] #[doc(hidden)]`, "a\nb"},
		{"//// a", ""},
	})
}

func TestSpell(t *testing.T) {
	check(t, func(input string) string { return Spell(tokenize(t, input)) }, [][2]string{
		{"a::b<c>", "a::b<c>"},
		{"a   +\n b", "a + b"},
		{"f ( a , b )", "f(a, b)"},
	})
}
