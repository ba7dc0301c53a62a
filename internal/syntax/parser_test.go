package syntax

import (
	"fmt"
	"strings"
	"testing"

	"rules_rust_ffi/internal/diag"
)

func parseFile(t *testing.T, text string) *File {
	t.Helper()
	file, errs := ParseFile(source(text))
	if len(errs) > 0 {
		t.Fatalf("%s: %v", text, errs[0])
	}
	return file
}

func TestItemNames(t *testing.T) {
	long := "[" + strings.Repeat("1, ", 100) + "]"
	check(t, func(input string) string {
		var names []string
		for _, item := range parseFile(t, input).Items {
			names = append(names, strings.TrimPrefix(fmt.Sprintf("%T:%s", item.Decl, item.Name), "*syntax."))
		}
		return strings.Join(names, " ")
	}, [][2]string{
		{`fn a() { "}"; '}'; '\''; r#"}"}"#; /* } */ 'x: loop {} } fn b() {} // }`, "Fn:a Fn:b"},
		{`fn a() { r"\"; b'\\'; } struct B { x: u8 }`, "Fn:a Struct:B"},
		{"fn a() -> T<{ 1 }, { 2 }> where T: U, { } struct B { x: u8 }", "Fn:a Struct:B"},
		{"fn a() -> m! { u8 } { } fn b() -> ! { } enum C {}", "Fn:a Fn:b Enum:C"},
		{"pub const unsafe extern \"C\" fn r#type(); const _: () = (); static mut S: u8 = 0;", "Fn:type Const:_ Static:S"},
		{"union U { a: u8 } union!(); fn union() {}", "Struct:U MacroCall: Fn:union"},
		{"unsafe extern \"C\" { pub safe fn f(a: u8, ...); pub safe static S: u8; type T; }", "ExternBlock:"},
		{"impl<T> !Send for A<T> {} impl <A as B>::C {} unsafe impl<'a> T for &'a [u8] where u8: T {}", "Impl: Impl: Impl:"},
		{"trait T<A = u8>: U + 'static { fn f(u8, &mut [u8]); type X<'a>: U where Self: 'a; const C: u8; }", "Trait:T"},
		{"extern crate a as b; extern crate self as c; mod d; mod e {}", "ExternCrate:b ExternCrate:c Module:d Module:e"},
		{"struct A(pub (crate::B, u8), pub(crate) u8) where u8: T;", "Struct:A"},
		{"macro_rules! m { () => { fn f() { $x } } } a::m![];", "MacroRules:m MacroCall:"},
		{"const A: [u8; 100] = " + long + "; type B = [u8; " + long + ".len()];", "Const:A Alias:B"},
		{strings.Repeat("const A: T = T { a: 1 } ; fn f() {}\n", 300), strings.TrimSpace(strings.Repeat("Const:A Fn:f ", 300))},
	})
}

func TestParts(t *testing.T) {
	items := strings.Repeat("struct A;\n", 100)
	for text, want := range map[string]int{
		items + items:                          200,
		"const A: &str = \"\n" + items + "\";": 0,
		"/*\n" + items + "*/":                  0,
		"mod a {\n" + items + "}":              0,
	} {
		got := 0
		if file := parseInParts(source(text), 3); file != nil {
			got = len(file.Items)
		}
		if got != want {
			t.Errorf("%.20q: got %d items, want %d", text, got, want)
		}
	}
}

func TestUseTrees(t *testing.T) {
	check(t, func(input string) string {
		var leaves []string
		for _, im := range parseFile(t, input).Items[0].Decl.(*Use).Imports {
			leaves = append(leaves, im.Path.String()+"="+im.Name)
		}
		return strings.Join(leaves, " ")
	}, [][2]string{
		{"use a::{self, b as c, d::{*, e as _}, };", "a=a a::b=c a::d= a::d::e=_"},
		{"use {::a, crate::r#b};", "::a=a crate::b=b"},
		{"use ::{a::b};", "::a::b=b"},
	})
}

func TestTypes(t *testing.T) {
	check(t, func(input string) string {
		parsed, err := ParseType(tokenize(t, input))
		if err != nil {
			return err.Error()
		}
		return TypeString(parsed)
	}, [][2]string{
		{"&&'a mut *const [(u8); 4]", "&&'a mut *const [u8; 4]"},
		{"::a::B::<'a, C<D<3>>, E = ()>", "::a::B<'a, C<D<3>>, E = ()>"},
		{"<<A as B>::C>::D", "<<A as B>::C>::D"},
		{"for<'a> unsafe extern fn(_: &'a u8, b: (u8,), ...) -> !", `for<'a> unsafe extern "C" fn(&'a u8, (u8,), ...) -> !`},
		{"Box<dyn Fn(u8) -> u8 + Send + 'static>", "Box<dyn Fn(u8) -> u8 + Send + 'static>"},
		{"&(A + ?Sized)", "&(dyn A + ?Sized)"},
		{"impl Iterator<Item: Copy> + use<'a>", "impl Iterator<Item: Copy>"},
		{"fn(#[cfg(a)] u8)", "fn(#[cfg(a)] u8)"},
		{"*u8", "a.rs:1:2: expected `const` or `mut`, found `u8`"},
		{"A<B", "a.rs:1:4: expected `,` or `>`, found the end of the input"},
	})
}

// lisp shows how an expression is grouped.
func lisp(x Expr) string {
	list := func(head string, parts ...Expr) string {
		for _, part := range parts {
			head += " " + lisp(part)
		}
		return "(" + head + ")"
	}
	switch x := x.(type) {
	case *Literal:
		return x.Decimal()
	case *Path:
		return x.String()
	case *UnaryExpr:
		return list(x.Op, x.X)
	case *BinaryExpr:
		return list(x.Op, x.X, x.Y)
	case *AssignExpr:
		return list(x.Op+"=", x.X, x.Y)
	case *CastExpr:
		return list("as:"+TypeString(x.Type), x.X)
	case *FieldExpr:
		return list("."+x.Name, x.X)
	case *MethodExpr:
		return list(x.Method.Name, append([]Expr{x.X}, x.Args...)...)
	case *RangeExpr:
		return list("..", x.From, x.To)
	case *ArrayExpr:
		return list("array", x.Elems...)
	case *IfExpr:
		return list("if", x.Cond, x.Then, x.Else)
	case *StructExpr:
		return list(fmt.Sprint(x.Path, len(x.Fields)), x.Base)
	case *MatchExpr:
		return list(fmt.Sprint("match", len(x.Arms)), x.X)
	case *Block:
		return list(fmt.Sprint("block", len(x.Items), len(x.Stmts)), x.Tail)
	case *OtherExpr:
		return x.What
	}
	return fmt.Sprintf("%T", x)
}

func TestExpressions(t *testing.T) {
	check(t, func(input string) string {
		x, err := ParseExprIn(tokenize(t, input), Context{Cfg: func(Attrs) bool { return false }})
		if err != nil {
			return err.Error()
		}
		return lisp(x)
	}, [][2]string{
		{"1 + 2 * 3 << 4 & 5 ^ 6 | 7 == 8 && a || b", "(|| (&& (== (| (^ (& (<< (+ 1 (* 2 3)) 4) 5) 6) 7) 8) a) b)"},
		{"1 - 2 - 3", "(- (- 1 2) 3)"},
		{"-a.b(1) as u8 as i8 * 2", "(* (as:i8 (as:u8 (- (b a 1)))) 2)"},
		{"a as usize <= b", "(<= (as:usize a) b)"},
		{"a <<= b = c", "(<<= a (= b c))"},
		{"a.0.1", "(.1 (.0 a))"},
		{"..a + 1", "(.. <nil> (+ a 1))"},
		{"if a < B { c } else { d }", "(if (< a B) (block0 0 c) (block0 0 d))"},
		{"S { a, #[cfg(x)] b: 1, ..c }", "(S 1 c)"},
		{"[#[cfg(x)] 1, 2]", "(array 2)"},
		{"{ const A: u8 = 1; let (a, ref b) = c else { return }; while a {} -1 }", "(block1 2 (- 1))"},
		{"{ 1; #[cfg(x)] { 2 } }", "(block0 1 <nil>)"},
		{"match a { 1..=2 | -3 => {} S { b, .. } if c => 1, #[cfg(x)] [d @ .., _] => 2 }", "(match2 a)"},
		{"move |a: u8, _| a | 1", "a closure"},
		{"1 +", "a.rs:1:4: expected an expression, found the end of the input"},
	})
}

func TestFileErrors(t *testing.T) {
	check(t, func(input string) string {
		_, errs := ParseFile(source(input))
		var texts []string
		for _, err := range errs {
			texts = append(texts, err.Error())
		}
		return strings.Join(texts, "\n")
	}, [][2]string{
		{"struct A { a u8 }\nfn f() {}\nenum { }", "a.rs:1:14: expected `:`, found `u8`\na.rs:3:6: expected a name, found `{`"},
		{"struct A { a: u8 b: u8 }", "a.rs:1:18: expected `,`, found `b`"},
		{"const A: u8 = 1\npub fn f() {}", "a.rs:2:1: expected `;`, found `pub`"},
		{"let x = 1;", "a.rs:1:1: expected an item, found `let`"},
		{"fn f() { (1 }", "a.rs:1:13: expected `)`, found `}`"},
		{"fn f() {", "a.rs:1:8: this `{` is never closed"},
		{"}", "a.rs:1:1: this `}` closes nothing"},
		{`fn f() { "a }`, "a.rs:1:10: this literal is never closed"},
		{"/* /* */", "a.rs:1:1: this comment is never closed"},
		{"const A: &str = “a”;", "a.rs:1:17: the character U+201C '“' cannot stand here"},
		{"// a\rfn f() {}\r", "a.rs:1:1: the file's lines end in a lone carriage return, so this comment never ends"},
		{"// caf\xe9", "a.rs:1:7: the file is not UTF-8: byte 0xE9 is not valid here"},
		{"\xff\xfef\x00n\x00", "a.rs:1:1: the file is UTF-16, and Rust source must be UTF-8"},
		{"\x00f\x00n", "a.rs:1:1: the file is UTF-16, and Rust source must be UTF-8"},
		{"type A = " + strings.Repeat("&", 2000) + "u8;", "a.rs:1:1033: nesting is deeper than the limit of 1024 levels"},
		{"enum A { B = 0" + strings.Repeat("+1", 10_001) + " }", "a.rs:1:20015: this chain is longer than the limit of 10000 operators"},
	})
}

// seeds reach most of the grammar.
var seeds = []string{
	"impl A {\n fn f(&self) {}\n}\nstruct B;\nm! { impl C { fn g() {} } }\nconst D: u8 = 0;\n",
	"#![no_std]\n/// Doc\n#[repr(C, align(8))] pub struct A<'a, T: ?Sized + U<V = u8>, const N: usize = { 1 }> where T: 'a { pub(in a::b) x: &'a [T; N * 2] }",
	`#[unsafe(export_name = "a\x41\u{1}")] pub unsafe extern "C" fn f(mut a: *mut u8, (b, c): (u8, u8), ...) -> Option<extern fn(_: u8)> { r#"}"#; '\''; #[no_mangle] static A: u8 = b'a'; }`,
	"enum E { A = 1 << 2, B(u8) = -0x1_i8 as isize, C { x: <A as B>::C } } use a::{self, b::*, c as _}; mod m { extern crate self as x; }",
	"const fn f(&'a mut self) -> u8 { let S { a, b: [c @ .., 1..=2] } = x else { return }; 'l: loop { if let A(b) | C = d && e { break 'l 1.0e3 } } match x.0.1 { _ if y => |z| z?, } m!{} }",
	"impl<T> const A for dyn for<'a> Fn(&'a u8) -> u8 { type X<'a> = [u8; if a { 1 } else { S { a, ..b }.c[0] }]; /** a */ const C: &CStr = c\"a\"; } trait T: U { fn f(u8); } macro_rules! m { ($a:tt) => {} }",
}

func FuzzLexer(f *testing.F) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if CheckEncoding(source(text).file) != nil {
			return
		}
		tokens, err := Tokenize(source(text))
		if err != nil {
			checkPlace(t, err, text)
			return
		}
		end := 0
		for i, token := range tokens {
			if token.Pos().Offset < end || !strings.HasPrefix(text[token.Pos().Offset:], token.Text()) {
				t.Fatalf("token %d, %q, is not at its place", i, token.Text())
			}
			if end = token.End().Offset; token.Kind().IsOpen() && tokens[i+token.Len()-1].Kind()-CloseParen != token.Kind()-OpenParen {
				t.Fatalf("token %d has the wrong partner", i)
			}
			if token.Kind().IsLiteral() {
				_, _ = token.Literal() // it must only not panic
			}
		}
	})
}

func checkPlace(t *testing.T, err *diag.Diagnostic, text string) {
	if err != nil && (err.Pos.File == nil || err.Pos.Offset > len(text)) {
		t.Fatalf("%v has no place in the file", err)
	}
}

func FuzzParser(f *testing.F) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, skipMethods := range []bool{false, true} {
			s := source(text)
			s.SkipMethods = skipMethods
			file, errs := ParseFile(s)
			for _, err := range errs {
				checkPlace(t, err, text)
			}
			parseAll(t, file.Items, text)
			if parts := parseInParts(s, 2); parts != nil && errs == nil && len(parts.Items) != len(file.Items) {
				t.Fatalf("%d items in parts, and %d in the whole", len(parts.Items), len(file.Items))
			}
		}
	})
}

// parseAll asks for everything that is parsed on demand.
func parseAll(t *testing.T, items []*Item, text string) {
	for _, item := range items {
		item.Attrs.Doc()
		for _, a := range item.Attrs {
			a.List()
			a.Literal()
		}
		var body *Deferred
		switch decl := item.Decl.(type) {
		case *Fn:
			body = decl.Body
		case *Const:
			body = decl.Value
			TypeString(decl.Type)
		case *Module:
			parseAll(t, decl.Items, text)
		case *Impl:
			if parseAll(t, decl.Items, text); decl.Skipped != nil {
				_, err := decl.Skipped.Items()
				checkPlace(t, err, text)
			}
		}
		if body != nil {
			_, err := body.Expr(Context{})
			checkPlace(t, err, text)
			_, err = ParseOutline(body.Tokens)
			checkPlace(t, err, text)
		}
	}
}
