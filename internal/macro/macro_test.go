package macro

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

func tokenize(text string) ([]syntax.Token, *diag.Diagnostic) {
	file := &diag.File{Path: "a.rs", Text: text}
	if err := syntax.CheckEncoding(file); err != nil {
		return nil, err
	}
	return syntax.Tokenize(syntax.NewSource(file, 2021, nil))
}

func expand(e *Expander, rules, call string) ([]syntax.Token, *diag.Diagnostic) {
	ruleTokens, err := tokenize(rules)
	if err != nil {
		return nil, err
	}
	args, err := tokenize(call)
	if err != nil {
		return nil, err
	}
	m, err := Compile("m", diag.Pos{}, ruleTokens)
	if err != nil {
		return nil, err
	}
	return e.Expand(m, diag.Pos{}, args)
}

// show marks invisible delimiters with ‹ and ›.
func show(tokens []syntax.Token, err *diag.Diagnostic) string {
	if err != nil {
		return err.Message
	}
	var text strings.Builder
	for _, t := range tokens {
		switch {
		case t.Kind().IsFragment():
			text.WriteString("‹")
		case t.Kind() == syntax.CloseFragment:
			text.WriteString("›")
		default:
			text.WriteString(syntax.Spell([]syntax.Token{t}))
		}
		if !t.Joint() {
			text.WriteString(" ")
		}
	}
	return strings.TrimSpace(text.String())
}

var expansions = []struct{ rules, call, want string }{
	{"($a:expr, $b:expr) => { $a * $b }", "1 + 2, f::<A, B>(|x, y| x)", "‹ 1 + 2 › * ‹ f :: < A , B > ( | x , y | x ) ›"},
	{"(<$t:ty>) => { $t }", "<A<B<u8>>>", "‹ A < B < u8 >> ›"},
	{"($v:vis $i:ident $l:lifetime $n:literal) => { $v $i $l $n }", "a 'b -1", "‹ › a 'b ‹ - 1 ›"},
	{"($v:vis struct) => { $v }", "pub(in a::b) struct", "‹ pub ( in a :: b ) ›"},
	{"($($i:item)*) => { $([$i])* }", "fn f() -> A<{1}> {} const A: B = B {}; use a::{b}; m!{}", "[ ‹ fn f ( ) -> A < { 1 } > { } › ] [ ‹ const A : B = B { } ; › ] [ ‹ use a :: { b } ; › ] [ ‹ m ! { } › ]"},
	{"($p:pat => $b:block $q:path, $s:stmt;) => { $s $q $b $p }", "A | B(_) => {} a::B<u8>, let x = 1;", "‹ let x = 1 › ‹ a :: B < u8 > › ‹ { } › ‹ A | B ( _ ) ›"},
	{"($p:pat_param | $q:pat_param) => { $q }", "A | B", "‹ B ›"},
	{"($(#[$m:meta])*) => { $($m)* }", "/// a\n/// b\n#[c::d(e)] #[unsafe(f)]", `‹ doc = " a" › ‹ doc = " b" › ‹ c :: d ( e ) › ‹ unsafe ( f ) ›`},
	{`(#[doc = r" a"]) => { a }; (#[doc = r" b"]) => { b }`, "/// b", "b"},
	{"($a:tt $b:tt $c:tt) => { $c $b $a }", ">>= (a b) ::", ":: ( a b ) >>="},
	{"($k:ident; $($a:ident: $($b:literal),*);* $(;)?) => { $($($k $a $b)*)|* }", "k; a: 1, 2; b: ; c: 3;", "k a ‹ 1 › k a ‹ 2 › | | k c ‹ 3 ›"},
	{"($(a),) => {}", "", "this repetition needs `*`, `+` or `?` after it"},
	{"($k:ident; $($a:ident: $($b:tt),*);+) => { $([$($k $a $b)&&*])|* }", "k; a: 1, 2; c: 3", "[ k a 1 && k a 2 ] | [ k c 3 ]"},
	{"($($a:ident)? $(= $b:expr)?,) => { $($a)? $($b)? }", "= 1,", "‹ 1 ›"},
	{"($(a b)* a c) => { yes }", "a b a c", "yes"},
	{"($([$($t:tt)*])*) => { $({$($t)*})* }", "[a += (b)] [] [c]", "{ a += ( b ) } { } { c }"},
	{"($i:ident) => { ident }; ($e:expr) => { expr }; ($t:tt) => { tree }", "_", "tree"},
	{"(& &) => { two }; (&&) => { one }", "&&", "one"},
	{"($d:tt) => { ($d x:tt) => { $x $crate } }", "$", "( $ x : tt ) => { $ x $crate }"},
	{"($e:expr) => { let x = 1; $e + x + a.x }", "x", "let x#1 = 1 ; ‹ x › + x#1 + a . x"},
	{"($($v:vis)* $()*) => { }", ",", "no rule of `m!` matches this call"},
	{"(a) => {}", "b", "no rule of `m!` matches this call"},
	{"($e:expr) => {}; ($($t:tt)*) => {}", "1 +", "expected an expression, found the end of the input"},
	{"($($a:tt)*) => { $a }", "a", "`$a` repeats, so it must stand in `$(...)*`"},
	{"($a:tt) => { $($a)* }", "a", "no variable in this repetition repeats"},
	{"($($a:ident)*; $($b:ident)*) => { $($a $b)* }", "a b; c", "the variables in this repetition repeat 2 and 1 times"},
	{"($a) => {}", "a", "`$a` needs a fragment specifier such as `:ident`, `:ty` or `:tt`"},
	{"() {}", "", "a rule of `m!` must have the form `(pattern) => { body };`"},
}

func TestExpand(t *testing.T) {
	for _, c := range expansions {
		if diff := cmp.Diff(c.want, show(expand(new(Expander), c.rules, c.call))); diff != "" {
			t.Errorf("%s on %s (-want +got):\n%s", c.rules, c.call, diff)
		}
	}
}

func TestPaste(t *testing.T) {
	for _, c := range [][2]string{
		{`fn [<a _ 1 "b-c" r#d>]([<E f>]: [u8; 1])`, "fn a_1b_cd ( Ef : [ u8 ; 1 ] )"},
		{"[<x FooBar:snake:upper>] [<foo_bar:camel Y:lower>] [<foo_bar:lower_camel>]", "xFOO_BAR FooBary fooBar"},
		{`[<env!("NAME") _f>] [<A as B>::C]`, "my_lib_f [ < A as B > :: C ]"},
		{`#[doc = "a " B "."] #[doc = concat!("a", "b")]`, `# [ doc = "a B." ] # [ doc = concat ! ( "a" , "b" ) ]`},
		{"[<1 a>]", "paste! makes `1a`, which is not a name"},
		{"[<a:shout>]", "paste! has no modifier `shout`"},
	} {
		tokens, err := tokenize(c[0])
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(c[1], show(Paste(tokens, map[string]string{"NAME": "my-lib"}))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c[0], diff)
		}
	}
}

// FuzzExpander checks that any output is whole trees, and gives it to all that takes output.
func FuzzExpander(f *testing.F) {
	for _, c := range expansions {
		f.Add(c.rules, c.call)
	}
	f.Add("($a:ty, $b:literal) => { #[doc = $b $a] struct [<$a:snake $b env!(\"A\")>]($a); }", "A, 1")
	f.Fuzz(func(t *testing.T, rules, call string) {
		tokens, err := expand(new(Expander), rules, call)
		if err != nil {
			return
		}
		checkTrees(t, tokens)
		_, _ = syntax.ParseItems(tokens, diag.Pos{})
		_, _ = syntax.ParseOutline(tokens)
		_, _ = syntax.ParseExprIn(tokens, syntax.Context{})
		_, _ = syntax.ParseType(tokens)
		if pasted, err := Paste(tokens, nil); err == nil {
			checkTrees(t, pasted)
		}
		ruleTokens, _ := tokenize(rules)
		m, _ := Compile("m", diag.Pos{}, ruleTokens)
		if again, err := new(Expander).Expand(m, diag.Pos{}, tokens); err == nil {
			checkTrees(t, again)
		}
	})
}

func checkTrees(t *testing.T, tokens []syntax.Token) {
	var open []int
	for i, token := range tokens {
		if token.Kind().IsOpen() {
			open = append(open, i+token.Len()-1)
		} else if token.Kind().IsClose() {
			if len(open) == 0 || open[len(open)-1] != i {
				t.Fatalf("token %d of %s closes no tree", i, show(tokens, nil))
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		t.Fatalf("%s is not closed", show(tokens, nil))
	}
}
