package csharp_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

var foreignMono = flag.String("foreign-mono", "", "the folder that tests/csharp/unpack-mono filled: also run the calls under qemu")

// awkwardTypes are passed by value. In each, @ is its name.
var awkwardTypes = []struct{ declaration, value, fields string }{
	{"struct @(f32);", "@(1.5)", "0"},
	{"struct @([f64; 1]);", "@([1.5])", "0[0]"},
	{"struct @(f32, f64);", "@(1.5, 2.5)", "0 1"},
	{"struct @(i64, f64);", "@(-1, 2.5)", "0 1"},
	{"struct @(bool, bool, u8);", "@(true, false, 3)", "0 1 2"},
	{"struct @(u16, u16, u16);", "@(1, 2, 3)", "0 1 2"},
	{"struct @(char, i16);", `@('\u{1F980}', -2)`, "0 1"},
	{"struct @([f32; 2]);", "@([1.5, 2.5])", "0[0] 0[1]"},
	{"struct @([i32; 4]);", "@([1, 2, 3, 4])", "0[0] 0[3]"},
	{"struct @([u8; 11]);", "@([7; 11])", "0[0] 0[10]"},
	{"struct @(i32, [f32; 3]);", "@(1, [1.5, 2.5, 3.5])", "0 1[0] 1[2]"},
	{"struct @(u32, Floats);", "@(1, Floats([1.5, 2.5]))", "0 1.0[0] 1.0[1]"},
	{"struct @([[f32; 2]; 2]);", "@([[1.5, 2.5], [3.5, 4.5]])", "0[0][0] 0[1][0] 0[1][1]"},
	{"struct @([f64; 4]);", "@([1.5, 2.5, 3.5, 4.5])", "0[0] 0[3]"},
	{"struct @([f32; 7]);", "@([1.5; 7])", "0[0] 0[6]"},
	{"struct @([f32; 30]);", "@([1.5; 30])", "0[0] 0[29]"},
	{"struct @([u16; 30]);", "@([9; 30])", "0[0] 0[29]"},
	{"struct @(u16, [Padded; 1], f32);", "@(1, [Padded(2, 3)], 1.5)", "0 1[0].0 1[0].1 2"},
	{"struct @(f32, [u64; 0]);", "@(1.5, [])", "0"},
	{"struct @(u8, [f64; 0], f32);", "@(1, [], 1.5)", "0 2"},
	{"union @ { a: f64, b: u64 }", "@ { b: 0x0102030405060708 }", "b"},
	{"union @ { a: [f64; 2], b: u8 }", "@ { a: [1.5, 2.5] }", "a[0] a[1]"},
	{"union @ { a: [f32; 3], b: f32 }", "@ { a: [1.5, 2.5, 3.5] }", "a[0] a[2]"},
	{"union @ { a: f64, b: f32 }", "@ { a: 1.1 }", "a"},
	{"union @ { a: f32, b: f32 }", "@ { a: 1.1 }", "a"},
	{"union @ { a: [f64; 3], b: f64 }", "@ { a: [1.5, 2.5, 3.5] }", "a[0] a[2]"},
	{"union @ { a: [u16; 7], b: u8 }", "@ { a: [3; 7] }", "a[0] a[6]"},
	{"#[derive(PartialEq)] enum @ { A, B(f64) }", "@::B(1.5)", ""},
	{"#[derive(PartialEq)] enum @ { A(u8), B(f32, f32, f32) }", "@::B(1.5, 2.5, 3.5)", ""},
	{"#[repr(packed)] struct @(u8, u32);", "@(1, 0x02030405)", "0 1"},
	{"#[repr(packed)] struct @(u8, f64, u16);", "@(1, 1.5, 2)", "0 1 2"},
	{"#[repr(packed)] struct @(f32, f32);", "@(1.5, 2.5)", "0 1"},
	{"#[repr(packed(2))] struct @(u8, u64, u64);", "@(1, 2, 3)", "0 1 2"},
	{"#[repr(align(8))] struct @(f32);", "@(1.5)", "0"},
	{"#[repr(align(16))] struct @(u32);", "@(7)", "0"},
	{"#[repr(align(16))] struct @(f64, f64);", "@(1.5, 2.5)", "0 1"},
	{"#[repr(align(16))] struct @([u64; 5]);", "@([1, 2, 3, 4, 5])", "0[0] 0[4]"},
	{"struct @(u8, u128);", "@(1, 5 << 64 | 6)", "0 1"},
	{"struct @(u128);", "@(5 << 64 | 6)", "0"},
	{"#[repr(transparent)] struct @(u128);", "@(5 << 64 | 6)", "0"},
	{"struct @(u8, [u64; 300]);", "@(1, [7; 300])", "0 1[0] 1[299]"},
	{"#[repr(packed)] struct @([u8; 2100], u32);", "@([7; 2100], 9)", "0[0] 0[2099] 1"},
}

// signatures surround the value, T, with enough scalars to use up registers.
var signatures = []string{
	"T",
	"i8 T f32 T u16",
	"i64 i64 i64 i64 f64 f64 f64 f64 f64 f64 f64 T f32 T",
	"i64 i64 i64 i64 i64 i64 i64 f64 f64 f64 f64 f64 f64 f64 f64 T u8 T f32",
}

const passingPrelude = `#![no_std]
#[panic_handler] fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }
#[repr(C)] #[derive(Clone, Copy)] pub struct Floats([f32; 2]);
#[repr(C)] #[derive(Clone, Copy)] pub struct Padded(u16, u8);
static mut WRONG: u32 = 0;
fn expect(holds: bool) { if !holds { unsafe { WRONG += 1 } } }
#[no_mangle] pub unsafe extern "C" fn wrong() -> u32 { let n = WRONG; WRONG = 0; n }
`

// passingCrate returns a crate that checks every argument, and for each of its
// functions the C# that calls it: directly, from a callback and through a pointer.
func passingCrate() (rust string, calls map[string]string) {
	var crate strings.Builder
	crate.WriteString(passingPrelude)
	calls = map[string]string{}
	for n, awkward := range awkwardTypes {
		name := fmt.Sprint("T", n)
		value := strings.ReplaceAll(awkward.value, "@", name)
		same := "*v == " + value
		if awkward.fields != "" {
			same = "true"
			for _, field := range strings.Fields(awkward.fields) {
				same += fmt.Sprintf(" && ({ v.%[1]s }) == ({ (%[2]s).%[1]s })", field, value)
			}
		}
		repr := "#[repr(C)]"
		if strings.Contains(awkward.declaration, "transparent") {
			repr = ""
		}
		fmt.Fprintf(&crate, `%[1]s #[derive(Clone, Copy)] %[2]s
fn same%[3]d(v: &T%[3]d) { expect(unsafe { %[4]s }) }
#[no_mangle] pub unsafe extern "C" fn make%[3]d(v: *mut T%[3]d) { v.write_unaligned(%[5]s) }
#[no_mangle] pub unsafe extern "C" fn check%[3]d(v: *const T%[3]d) { same%[3]d(&v.read_unaligned()) }
`, repr, strings.ReplaceAll(awkward.declaration, "@", name), n, same, value)
		for m, signature := range signatures {
			id := fmt.Sprint(n, "x", m)
			calls[id] = passingFunctions(&crate, id, n, value, strings.Fields(signature))
		}
	}
	return crate.String(), calls
}

func passingFunctions(crate *strings.Builder, id string, n int, value string, types []string) (csharp string) {
	var parameters, checks, rustArguments, arguments, names []string
	for i, t := range types {
		name, literal := fmt.Sprint("a", i), fmt.Sprint(i+1)
		if names = append(names, name); t == "T" {
			t, checks = fmt.Sprint("T", n), append(checks, fmt.Sprintf("same%d(&%s);", n, name))
			rustArguments, arguments = append(rustArguments, value), append(arguments, "value")
		} else {
			checks = append(checks, fmt.Sprintf("expect(%s == %s as %s);", name, literal, t))
			rustArguments, arguments = append(rustArguments, literal+" as "+t), append(arguments, literal)
		}
		parameters = append(parameters, name+": "+t)
	}
	list := func(items []string) string { return strings.Join(items, ", ") }
	fmt.Fprintf(crate, `pub type F%[1]s = extern "C" fn(%[3]s) -> T%[2]d;
#[no_mangle] pub extern "C" fn take%[1]s(%[3]s) -> T%[2]d { %[4]s %[5]s }
#[no_mangle] pub extern "C" fn call%[1]s(f: F%[1]s) { same%[2]d(&f(%[6]s)) }
#[no_mangle] pub extern "C" fn get%[1]s() -> F%[1]s { take%[1]s }
`, id, n, list(parameters), strings.Join(checks, " "), value, list(rustArguments))
	spelling := fmt.Sprint("T", n)
	if strings.Contains(awkwardTypes[n].declaration, "transparent") {
		spelling = "U128"
	}
	return fmt.Sprintf(`static void Run%[1]s() { %[5]s value; Native.Make%[2]d(&value);
  var result = Native.Take%[1]s(%[3]s); Native.Check%[2]d(&result); Check.Equal("call %[1]s: " + Native.Wrong(), "call %[1]s: 0");
  Native.Call%[1]s((%[4]s) => Native.Take%[1]s(%[4]s)); Check.Equal("callback %[1]s: " + Native.Wrong(), "callback %[1]s: 0");
  result = Native.Get%[1]s()(%[3]s); Native.Check%[2]d(&result); Check.Equal("pointer %[1]s: " + Native.Wrong(), "pointer %[1]s: 0"); }
`, id, n, list(arguments), list(names), spelling)
}

// passingProgram binds the crate for triple, and returns the sources of two programs:
// the layout test, and the calls of what is not withheld.
func passingProgram(t *testing.T, triple string) (p *project, layout, program, withheld []string) {
	t.Helper()
	rust, calls := passingCrate()
	p = newProject(t, "passing")
	p.Write("lib.rs", rust)
	p.generate("--target", triple)
	bindings := p.Read(triple + "/passing.cs")
	var methods, main strings.Builder
	for n := range awkwardTypes {
		for m := range signatures {
			if id := fmt.Sprint(n, "x", m); strings.Contains(bindings, "// take"+id+" is withheld") {
				withheld = append(withheld, id)
			} else {
				methods.WriteString(calls[id])
				main.WriteString("Run" + id + "();\n")
			}
		}
	}
	p.Write("calls.cs", "using Passing.Interop;\nstatic unsafe class Calls {\n"+methods.String()+
		"static int Main() {\n"+main.String()+"return Check.Finish(); } }\n")
	return p, []string{triple + "/passing.cs", triple + "/passing_layout_test.cs"}, []string{triple + "/passing.cs", "calls.cs", testdata("Check.cs")}, withheld
}

var libraryFlags = []string{"--edition=2021", "-Awarnings", "-O", "-Cpanic=abort", "--crate-name=passing", "lib.rs"}

func TestPassingByValue(t *testing.T) {
	t.Parallel()
	p, layout, program, withheld := passingProgram(t, harness.Host())
	if len(withheld) > 0 {
		t.Errorf("withheld: %v\n%s", withheld, p.warnings)
	}
	p.Run("rustc", append(libraryFlags, "--crate-type=cdylib")...)
	p.passes(program...)
	p.passes(layout...)
}

func TestPassingByValueUnderQemu(t *testing.T) {
	if *foreignMono == "" {
		t.Skip("needs -foreign-mono")
	}
	for _, platform := range []struct{ debian, triple, clang, qemu string }{
		{"arm64", "aarch64-unknown-linux-gnu", "aarch64-linux-gnu", "qemu-aarch64"},
		{"i386", "i686-unknown-linux-gnu", "i686-linux-gnu", "qemu-i386"},
		{"armhf", "armv7-unknown-linux-gnueabihf", "arm-linux-gnueabihf", "qemu-arm"},
		{"ppc64el", "powerpc64le-unknown-linux-gnu", "powerpc64le-linux-gnu", "qemu-ppc64le"},
	} {
		t.Run(platform.debian, func(t *testing.T) {
			p, layout, program, withheld := passingProgram(t, platform.triple)
			p.Run("rustc-for", append([]string{platform.triple, "--crate-type=lib", "--emit=obj", "-Crelocation-model=pic"}, libraryFlags...)...)
			p.Run("clang-19", "--target="+platform.clang, "-fuse-ld=lld", "-shared", "-nostdlib", "passing.o", "-o", "libpassing.so")
			root := filepath.Join(*foreignMono, platform.debian)
			mono := []string{"-L", root, filepath.Join(root, "usr/bin/mono-sgen")}
			mcs := harness.Mono(p.Folder)
			t.Log("layouts:", p.Run(platform.qemu, append(mono, mcs.Compile("layout", layout...))...))
			t.Log("calls:", p.Run(platform.qemu, append(mono, mcs.Compile("calls", program...))...))
			t.Logf("withheld %d of %d: %v", len(withheld), len(awkwardTypes)*len(signatures), withheld)

			// A portable file knows this platform from the host.
			p.Write("lib.rs", `#[no_mangle] pub unsafe extern "C" fn wrong() -> u32 { 0 }`)
			p.Write("use.cs", "class Use { static void Main() => Passing.Interop.Native.Wrong(); }")
			for listed, code := range map[string]int{platform.triple: 0, harness.Host(): 1} {
				p.generate("--target", listed, "--target", windows64)
				if result := p.Try(platform.qemu, append(mono, mcs.Compile("use", "passing.cs", "use.cs"))...); result.Code != code {
					t.Errorf("bindings for %s: exit %d, want %d\n%s", listed, result.Code, code, result.Stderr)
				}
			}
		})
	}
}
