//go:build linux

// Package limits checks that input past each limit stops the run soon, in
// little memory, with a short message that names the limit and the place.
package limits

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"rules_rust_ffi/tests/harness"
)

const (
	// The cap is on processor time, which a busy machine does not inflate as it does wall time.
	maxTime    = 2 * time.Second
	maxMemory  = 500_000_000
	maxMessage = 3000 // bytes
)

var r = strings.Repeat

// numbered joins n lines, each formatted with its number and the next.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", i, i+1)
	}
	return text.String()
}

func uses(typ string) string { return `#[no_mangle] pub extern "C" fn f(x: ` + typ + ") {}\n" }

const (
	nesting   = "nesting is deeper than the limit of 1024 levels"
	recursion = "`m!` recurses deeper than the limit of 2048 calls"
	allowance = "expansion is past the limit of 50"
)

func TestSource(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{"a million open brackets", r("(", 1_000_000), nesting},
		{"a million open brackets in a body", "fn f() { " + r("[", 1_000_000) + " }", nesting},
		{"a million balanced braces", "fn f() " + r("{", 1_000_000) + r("}", 1_000_000), nesting},
		{"nested generics", "type A = " + r("A<", 1_000_000), nesting},
		{"nested pointers", "type A = " + r("*mut ", 1_000_000) + "u8;", nesting},
		{"nested negations", "pub const A: i32 = 1; " + uses("&[u8; "+r("!", 1_000_000)+"0]"), nesting},
		{"a long sum", uses("&[u8; 0" + r("+0", 1_000_000) + "]"), "this chain is longer than the limit of 10000 operators"},
		{"a long token", `const A: &str = "` + r("a", 17<<20) + `";`, "this token is longer than the limit of 16 MiB"},
		{"a long import", "use " + r("a::", 100) + "{" + r("b,", 100_000) + "};", "this path is longer than the limit of 64 names"},
		{"a chain of imports", numbered(60_000, "use T%[2]d as T%[1]d;") + uses("T0"), "a name passes through more than the limit of 50000 imports"},

		{"a macro that doubles its input", "macro_rules! m { ($($t:tt)*) => { m!{$($t)* $($t)*} } } m!{a}", "limit of"},
		{"a macro that multiplies its input", "macro_rules! m { ($t:tt) => { m!{[" + r("$t ", 1000) + "]} } } m!{a}", "`m!` makes more than the limit of 2000000 tokens in one call"},
		{"a macro that doubles its calls", "macro_rules! m { () => {}; (a $($t:tt)*) => { m!{$($t)*} m!{$($t)*} } } m!{" + r("a ", 60) + "}", allowance},
		{"a macro that doubles its items", "macro_rules! m { () => { " + r("mod a { struct A(A, A, A, A, A, A, A, A, A); } ", 20) + "}; (a $($t:tt)*) => { m!{$($t)*} m!{$($t)*} } } m!{" + r("a ", 60) + "}", allowance},
		{"a macro that doubles its types", "macro_rules! m { () => { type A = (" + r("A,", 2000) + "); }; (a $($t:tt)*) => { m!{$($t)*} m!{$($t)*} } } m!{" + r("a ", 60) + "}", allowance},
		{"a macro that doubles its imports", "macro_rules! m { () => { use " + r("a::", 60) + "{" + r("b,", 2000) + "}; }; (a $($t:tt)*) => { m!{$($t)*} m!{$($t)*} } } m!{" + r("a ", 60) + "}", allowance},
		{"a macro that doubles a string", `macro_rules! m { () => { "a" }; (a $($t:tt)*) => { concat!(m!($($t)*), m!($($t)*)) } } #[export_name = m!(` + r("a ", 60) + `)] extern "C" fn f() {}`, allowance},
		{"a macro that doubles a name", "macro_rules! m { ($n:tt) => { paste::paste! { m!{[<$n $n>]} } } } m!{a}", "paste! makes text longer than the limit of 4096 bytes"},
		{"a macro without end", "macro_rules! m { () => { m!(); m!(); } } m!();", recursion},
		{"a type macro without end", "macro_rules! m { () => { *mut m!() } } " + uses("m!()"), "limit of"},
		{"a value macro without end", "macro_rules! m { () => { 1 + m!() } } " + uses("&[u8; m!()]"), "limit of"},
		{"modules without end", "macro_rules! m { () => { mod a { m!(); } } } m!();", "modules and blocks nest deeper than the limit of 1024"},
		{"a file that includes itself", `include!("lib.rs");`, "lib.rs contains itself"},
		{"a value that includes itself", uses(`&[u8; include!("lib.rs")]`), "lib.rs contains itself"},
		{"a module that is its own file", `#[path = "lib.rs"] mod a;`, "lib.rs contains itself"},
		{"a device as a module", `#[path = "/dev/zero"] mod a;`, "it is not a regular file"},

		{"a macro that branches in a large crate", numbered(60_000, "#[repr(C)] pub struct P%[1]d { pub a%[2]d: u32, pub b: u64 }") +
			"macro_rules! d { () => { struct X; }; (x $($t:tt)*) => { mod a { d!($($t)*); } mod b { d!($($t)*); } } } d!(" + r("x ", 40) + ");", "tokens for this much source"},

		{"a type that deepens", "#[repr(C)] pub struct A<T> { t: T, next: *mut A<A<T>> } " + uses("A<u8>"), "limit of"},
		{"a type that widens", "#[repr(C)] pub struct P<T, U>(T, U); #[repr(C)] pub struct A<T> { next: *mut A<P<T, T>>, t: T } " + uses("A<u8>"), "limit of"},
		{"types that branch", "#[repr(C)] pub struct L<T>(*mut T); #[repr(C)] pub struct R<T>(*mut T); #[repr(C)] pub struct A40<T>(T);" +
			numbered(40, "#[repr(C)] pub struct A%[1]d<T>(*mut A%[2]d<L<T>>, *mut A%[2]d<R<T>>);") + uses("A0<u8>"), "generic instantiations beyond the limit of"},
		{"a chain of aliases", numbered(130_000, "type A%[1]d = A%[2]d;") + uses("A0"), "wait for each other beyond the limit of"},
		{"a chain of sizes", numbered(70_000, "#[repr(C)] struct S%[1]d([u8; core::mem::size_of::<S%[2]d>()]);") + uses("S0"), "wait for each other beyond the limit of"},
		{"a loop without end", "const fn n() -> usize { loop {} } " + uses("&[u8; n()]"), "takes more than the limit of"},
		{"a function without end", "const fn n() -> usize { n() } " + uses("&[u8; n()]"), "nested beyond the limit of"},
		{"a huge array value", "const A: [u8; 1 << 40] = [0; 1 << 40]; " + uses("&[u8; A[0] as usize]"), "limit of"},
		{"an array too big for the target", "#[repr(C)] pub struct A([u64; 1 << 60]); " + uses("A"), "too big for the target"},
		{"a struct too big for the target", numbered(62, "#[repr(C)] pub struct A%[1]d(A%[2]d, A%[2]d);") + "#[repr(C)] pub struct A62(u8);" + uses("A0"), "too big for the target"},
	} {
		t.Run(c.name, func(t *testing.T) {
			mustStop(t, harness.NewFolder(t, map[string]string{"lib.rs": c.source}), c.want)
		})
	}
}

func TestFilesThatDouble(t *testing.T) {
	for _, line := range []string{`#[path = "%[1]d.rs"] mod a; #[path = "%[1]d.rs"] mod b;`, `include!("%[1]d.rs"); include!("./%[1]d.rs");`} {
		folder := harness.NewFolder(t, map[string]string{"lib.rs": fmt.Sprintf(line, 0), "60.rs": "struct A;"})
		for i := range 60 {
			folder.Write(fmt.Sprintf("%d.rs", i), fmt.Sprintf(line, i+1))
		}
		mustStop(t, folder, allowance)
	}
}

func TestFileSize(t *testing.T) {
	folder := harness.NewFolder(t, map[string]string{"lib.rs": "mod big;", "big.rs": ""})
	if err := os.Truncate(filepath.Join(folder.Path, "big.rs"), 1<<30); err != nil {
		t.Fatal(err)
	}
	mustStop(t, folder, "it is larger than the limit of 64 MiB")
}

func TestPipeAsModule(t *testing.T) {
	folder := harness.NewFolder(t, map[string]string{"lib.rs": "mod pipe;"})
	if err := syscall.Mkfifo(filepath.Join(folder.Path, "pipe.rs"), 0o600); err != nil {
		t.Fatal(err)
	}
	mustStop(t, folder, "it is not a regular file")
}

func mustStop(t *testing.T, folder *harness.Folder, want string) {
	t.Helper()
	// The shell's caps only end a runaway; the figures are checked below.
	command := exec.Command("sh", "-c", `ulimit -t 10 && ulimit -d 1000000 && exec timeout 120 "$@"`, "sh",
		harness.Rustffi(t), "generate", "--crate-name=limits", "--out=out", "lib.rs")
	command.Dir = folder.Path
	message, _ := command.CombinedOutput()
	state := command.ProcessState
	if state == nil {
		t.Fatal("rustffi did not start")
	}
	placed := regexp.MustCompile(`(?m)^\S+\.rs:\d+:\d+: error: `).Match(message)
	if state.ExitCode() != 1 || !placed || !strings.Contains(string(message), want) || len(message) > maxMessage {
		t.Errorf("want exit 1 and a short message with a place and %q; got %v and %d bytes:\n%.1500s", want, state, len(message), message)
	}
	spent, peak := state.UserTime()+state.SystemTime(), state.SysUsage().(*syscall.Rusage).Maxrss*1024
	t.Logf("%v, %d MB", spent.Round(time.Millisecond), peak/1e6)
	if spent > maxTime || peak > maxMemory {
		t.Errorf("that is more than %v or %d MB", maxTime, maxMemory/1_000_000)
	}
	if _, err := os.Stat(filepath.Join(folder.Path, "out")); err == nil {
		t.Error("the failed run left output")
	}
}
