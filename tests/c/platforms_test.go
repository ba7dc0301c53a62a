package c_test

import (
	"slices"
	"strings"
	"testing"

	"rules_rust_ffi/internal/target"
	"rules_rust_ffi/tests/c/native"
	"rules_rust_ffi/tests/harness"
)

// Each target's layout test also judges the portable header, which has to give the same figures.
func TestEveryPlatform(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, nil)
	crates := []string{"layouts", "names", "constants"}
	for _, crate := range crates {
		native.Generate(f, native.Fixture(crate+".rs"), "--target", "all")
	}
	for _, platform := range target.All() {
		for extension, compiler := range map[string]native.Compiler{".c": native.Clang, ".cc": native.ClangXX} {
			files := []string{platform.Triple + extension}
			f.Write(files[0], f.Read(platform.Triple+"/layouts_layout_test"+extension))
			for _, crate := range crates {
				files = append(files, platform.Triple+"/"+crate+"_layout_test"+extension)
			}
			compiler.For(platform.Triple).Check(f, files...)
		}
	}
}

func TestPortableHeader(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{"use.c": `#include "port.h"`, "use.cc": `#include "port.hpp"`, "port.rs": `
#[repr(C)] pub struct Same { pub a: u8, pub b: u32 }
#[repr(C)] pub struct Span { pub start: *const u8, pub length: usize }
#[repr(C)] pub struct Socket { #[cfg(windows)] pub handle: usize, #[cfg(unix)] pub descriptor: i32 }
#[cfg(target_os = "macos")] #[no_mangle] pub extern "C" fn open_bundle() {}
#[no_mangle] pub extern "system" fn close_socket(socket: Socket) {}
`})
	native.Generate(f, "port.rs", "--target", linux, "--target", "i686-pc-windows-msvc", "--target", "aarch64-apple-darwin")
	harness.Golden(t, "testdata/golden/port.h", f.Read("port.h"))
	for _, unlisted := range []string{"i686-unknown-linux-gnu", "i686-pc-windows-gnu", "aarch64-apple-ios", "x86_64-unknown-freebsd", "x86_64-linux-android", "x86_64-unknown-linux-gnux32"} {
		native.Clang.For(unlisted).Refuses(f, "use.c", "not for this platform")
	}
	native.ClangXX.For("s390x-unknown-linux-gnu").Refuses(f, "use.cc", "not for this platform")
}

func TestPortableHeaderDoesNotGuessTheCLibrary(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{
		"env.rs": `pub const IS_MUSL: bool = cfg!(target_env = "musl");`,
		"use.c":  "#include \"env.h\"\n_Static_assert(IS_MUSL == WANT, \"\");\n",
	})
	native.Generate(f, "env.rs", "--target", linux, "--target", "x86_64-unknown-linux-musl")
	bare := native.Clang.For(linux)
	bare.With("-DWANT=0").Refuses(f, "use.c", "does not show its C library")
	bare.With("-DWANT=0", "-D__GLIBC__=2").Check(f, "use.c")
	bare.With("-DWANT=0", "-DRUSTFFI_X86_64_UNKNOWN_LINUX_GNU").Check(f, "use.c")
	bare.With("-DWANT=1", "-DRUSTFFI_X86_64_UNKNOWN_LINUX_MUSL").Check(f, "use.c")
}

func TestWrongLayoutStopsTheBuild(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{
		"plain.rs":   "#[repr(C)] pub enum Mode { A } #[repr(C)] pub struct S { pub a: u8, pub b: u64, pub mode: Mode }",
		"aligned.rs": "#[repr(C, align(16))] pub struct S { pub a: u8, pub b: u32 }",
	})
	for _, crate := range []string{"plain", "aligned"} {
		native.Generate(f, crate+".rs", "--target", linux)
		f.Write("packed.c", "#pragma pack(1)\n#include \""+linux+"/"+crate+".h\"\n")
		f.Write("packed.cc", "#pragma pack(1)\n#include \""+linux+"/"+crate+".hpp\"\n")
		native.Clang.For(linux).Refuses(f, "packed.c", "static assertion failed")
		native.ClangXX.For(linux).Refuses(f, "packed.cc", "static assertion failed")
	}
	test := linux + "/plain_layout_test.c"
	native.Clang.For("i686-unknown-linux-gnu").Refuses(f, test, "S is not laid out as in Rust")
	native.Clang.For(linux).With("-fshort-enums").Check(f, test)
	for extension, compiler := range map[string]native.Compiler{"": native.Clang, "c": native.ClangXX} {
		f.Write(test+extension, strings.Replace(f.Read(test+extension), "offsetof(S, b) == 8", "offsetof(S, b) == 4", 1))
		compiler.For(linux).Refuses(f, test+extension, "offsetof(S, b) == 4")
	}
}

func TestWindowsLinkage(t *testing.T) {
	const triple = "i686-pc-windows-msvc"
	f := harness.NewFolder(t, map[string]string{"use.c": `#include "i686-pc-windows-msvc/layouts.h"
const void *use(Callbacks *callbacks) {
  system_add(1, system_dotted(2));
  system_chooser()(3);
  callbacks->chooser(4)(5)();
  return NO_BYTES;
}
`})
	native.Generate(f, native.Fixture("layouts.rs"), "--target", triple)
	clang := native.Clang.For(triple).With("-S", "-emit-llvm", "-o", "-", "use.c")
	static, shared := clang.Run(f), clang.Run(f, "-DLAYOUTS_SHARED")
	var stdcall []bool
	for line := range strings.Lines(static) {
		if strings.Contains(line, " call ") {
			stdcall = append(stdcall, strings.Contains(line, "x86_stdcallcc"))
		}
	}
	if want := []bool{true, true, true, false, true, false, true}; !slices.Equal(stdcall, want) {
		t.Errorf("which calls are stdcall: got %v, want %v", stdcall, want)
	}
	for _, symbol := range []string{`_system_add@12"`, `_system.dotted@4"`} {
		if !strings.Contains(static, symbol) {
			t.Errorf("no call of %s in\n%s", symbol, static)
		}
	}
	if strings.Contains(static, "dllimport") || !strings.Contains(shared, "@NO_BYTES = external dllimport") {
		t.Errorf("want dllimport with LAYOUTS_SHARED alone:\n%s\n%s", static, shared)
	}
}

func TestWhatCannotBePassedIsWithheld(t *testing.T) {
	const source = `use core::marker::PhantomData;
#[repr(C)] pub struct Wide(u128);
#[repr(C)] pub struct Marked(f32, PhantomData<u8>);
#[repr(C)] pub struct Boxed([f64; 1]);
#[repr(C)] pub struct Lone(f32);
#[repr(transparent)] pub struct Tagged<T>(T, PhantomData<u8>);
#[repr(C)] pub struct Holder(Tagged<Lone>);
#[repr(C)] pub struct Odd([u8; 3], u8);
#[repr(C)] pub struct Pointed(*const u8, f64);
#[repr(C)] pub union Either { a: u32, b: i32 }
#[repr(C, align(16))] pub struct Vector([f32; 4]);
#[repr(C)] pub struct Ray(Vector);
#[repr(C)] pub struct Fan([Vector; 2]);
#[no_mangle] pub extern "C" fn bare(_: u128) {}
#[no_mangle] pub extern "C" fn bare_result() -> i128 { 0 }
#[no_mangle] pub extern "C" fn pointed(_: &u128) {}
#[no_mangle] pub extern "C" fn wrapped(_: Wide) {}
#[no_mangle] pub extern "C" fn marked(_: Marked) {}
#[no_mangle] pub extern "C" fn boxed(_: Boxed) {}
#[no_mangle] pub extern "C" fn tagged(_: Tagged<Lone>) {}
#[no_mangle] pub extern "C" fn uninit(_: core::mem::MaybeUninit<Lone>) {}
#[no_mangle] pub extern "C" fn held(_: Holder) {}
#[no_mangle] pub extern "C" fn lone(_: Lone, _: Tagged<f32>, _: core::mem::MaybeUninit<f64>) {}
#[no_mangle] pub extern "C" fn odd_result() -> Odd { loop {} }
#[no_mangle] pub extern "C" fn beside(_: Pointed, _: Odd) {}
#[no_mangle] pub extern "C" fn either(_: Either) {}
#[no_mangle] pub extern "C" fn vectors(_: Ray, _: Ray, _: Vector) {}
#[no_mangle] pub extern "C" fn rays(_: Ray, _: Ray, _: f32, _: Ray) {}
#[no_mangle] pub extern "C" fn fan(_: Fan) {}
`
	for triple, want := range map[string]string{
		linux:                         "",
		"x86_64-pc-windows-gnu":       "",
		"wasm32-unknown-unknown":      "either",
		"riscv64gc-unknown-linux-gnu": "beside",
		"aarch64-unknown-linux-gnu":   "rays",
		"x86_64-pc-windows-msvc":      "bare bare_result",
		"i686-unknown-linux-gnu":      "bare bare_result",
		"thumbv7em-none-eabihf":       "bare bare_result rays",
		"i686-pc-windows-msvc":        "bare bare_result wrapped odd_result fan",
		"s390x-unknown-linux-gnu":     "marked boxed tagged uninit held",
	} {
		f := harness.NewFolder(t, map[string]string{"pass.rs": source})
		warnings := native.Generate(f, "pass.rs", "--target", triple)
		for _, header := range []string{"pass.h", "pass.hpp"} {
			var withheld []string
			for line := range strings.Lines(f.Read(triple + "/" + header)) {
				if name, _, found := strings.Cut(strings.TrimPrefix(line, "/* "), " is withheld"); found && strings.Contains(warnings, "`"+name+"`") {
					withheld = append(withheld, name)
				}
			}
			if got := strings.Join(withheld, " "); got != want {
				t.Errorf("%s of %s withholds %q, want %q", header, triple, got, want)
			}
		}
	}
}

// An alignment decides whether the value skips a register, and each of the two wants it declared its own way.
func TestAlignedValuesReachRustOnArm(t *testing.T) {
	t.Parallel()
	f := harness.NewFolder(t, map[string]string{"arm.rs": `#![no_std]
#[repr(C, align(8))] pub struct Pair(u32, u32);
#[repr(C, align(16))] pub struct Lane(u32, u32);
#[repr(C)] pub struct Forced(u32, [u128; 0]);
#[no_mangle] pub extern "C" fn pair(_: u8, value: Pair) -> u32 { value.0 }
#[no_mangle] pub extern "C" fn lane(_: u8, value: Lane) -> u32 { value.0 }
#[no_mangle] pub extern "C" fn forced(_: u8, value: Forced) -> u32 { value.0 }
`, "main.c": `#include "arm.h"
void __aeabi_unwind_cpp_pr0(void) {}
void _start(void) {
  long right = (pair(0, (Pair){7, 8}) == 7) + (lane(0, (Lane){9, 10}) == 9) + (forced(0, (Forced){11}) == 11);
#ifdef __aarch64__
  __asm__ volatile("mov x0, %0; mov x8, 93; svc 0" : : "r"(right) : "x0");
#else
  __asm__ volatile("mov r0, %0; mov r7, #1; svc 0" : : "r"(right) : "r0");
#endif
}
`})
	triples := map[string]string{"armv7-unknown-linux-gnueabihf": "qemu-arm", "aarch64-unknown-linux-gnu": "qemu-aarch64"}
	for triple, emulator := range triples {
		native.Generate(f, "arm.rs", "--target", triple)
		f.Run("rustc-for", triple, "--crate-type=lib", "-O", "-Cpanic=abort", "--emit=obj", "arm.rs")
		native.Clang.For(triple).Run(f, "-O2", "-I", triple, "-nostdlib", "-static", "-fuse-ld=lld", "main.c", "arm.o", "-o", "program")
		if result := f.Try(emulator, "./program"); result.Code != 3 {
			t.Errorf("%s: %d of 3 values arrived\n%s", triple, result.Code, result.Stderr)
		}
	}
}
