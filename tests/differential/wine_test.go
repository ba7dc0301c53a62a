package differential

import (
	"flag"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/tests/harness"
)

var windows = flag.String("wine", "", "a folder with Windows' python.exe and dotnet/dotnet.exe: make the calls under Wine instead")

// msvcRuntime is what code for MSVC expects of its C library, and MinGW lacks.
const msvcRuntime = `int _fltused;
#ifdef _WIN64
__asm__(".text\n.globl __chkstk\n__chkstk: jmp ___chkstk_ms");
#endif
`

const win64, win32 = "x86_64-pc-windows-msvc", "i686-pc-windows-msvc"

// buildDLL returns the commands that make sample.dll. MinGW links it, also where the code is for MSVC.
func buildDLL(f *harness.Folder, triple string, inputs ...string) [][]string {
	cpu, _, _ := strings.Cut(triple, "-")
	f.Write("runtime.c", msvcRuntime)
	f.Env = append(f.Env, "WINEDEBUG=-all", "WINEDLLOVERRIDES=winedbg.exe=d")
	return [][]string{
		compileObject(triple),
		append(words("%s-w64-mingw32-gcc -shared -static-libgcc sample.o runtime.c -o sample.dll", cpu), inputs...),
	}
}

func windowsPython(arguments ...string) []string {
	return append([]string{"wine", filepath.Join(*windows, "python.exe"), "-Werror"}, arguments...)
}

func windowsDotNet(program string) []string {
	return []string{"wine", filepath.Join(*windows, "dotnet", "dotnet.exe"), program}
}

func wineCallers() []caller {
	native := func(triple, compiler string) caller {
		return caller{"C on " + triple, "c", triple, func(r *trial) [][]string {
			cpu, _, _ := strings.Cut(triple, "-")
			r.Write("main.c", r.cCaller(triple, "sample.h", ""))
			r.Write("stdio.h", leastStdio)
			return append(buildDLL(r.Folder, triple),
				words("%s -DSAMPLE_SHARED -I. -I%s -c main.c -o main.o", compiler, triple),
				words("%s-w64-mingw32-gcc -static-libgcc main.o runtime.c sample.dll -o main.exe", cpu),
				words("wine main.exe"))
		}}
	}
	return []caller{
		native(win64, "clang-19 -ffreestanding --target="+win64),
		native(win32, "clang-19 -ffreestanding --target="+win32),
		native("x86_64-pc-windows-gnu", "x86_64-w64-mingw32-gcc"),
		{"Python on " + win64, "python", win64, func(r *trial) [][]string {
			r.Write("plan.json", r.crate.plan())
			r.Env = []string{"PYTHONPATH=" + win64}
			return append(buildDLL(r.Folder, win64),
				windowsPython(win64+"/sample_layout_test.py"),
				windowsPython(harness.Root("tests/differential/testdata/caller.py"), "./sample.dll"))
		}},
		{"C# on " + win64, "csharp", win64, func(r *trial) [][]string {
			r.Write("plan.txt", r.crate.arities())
			c := harness.DotNet(r.Folder)
			return append(buildDLL(r.Folder, win64),
				c.Command("layouts", win64+"/sample.cs", win64+"/sample_layout_test.cs"),
				windowsDotNet("layouts.exe"),
				c.Command("main", win64+"/sample.cs", harness.Root("tests/differential/testdata/Caller.cs")),
				windowsDotNet("main.exe"))
		}},
	}
}

// The files for all platforms must know Windows, and find the DLL and its statics there.
func TestPortableFilesUnderWine(t *testing.T) {
	if *windows == "" {
		t.Skip("it needs -wine")
	}
	f := harness.NewFolder(t, map[string]string{
		"sample.rs": `#![no_std]
#[repr(C)] pub struct Record { pub a: core::ffi::c_long, pub b: u8 }
#[no_mangle] pub static LIMIT: u32 = 7;
#[no_mangle] pub extern "system" fn next(record: Record) -> Record { Record { a: record.a.wrapping_add(1), ..record } }`,
		"sample.def": "EXPORTS\nnext\nLIMIT DATA\n",
		"use.py": `import ctypes, sample
print(ctypes.sizeof(sample.Record), sample.next(sample.Record(a=1)).a, sample.LIMIT, end="")`,
		"use.cs": `using Sample.Interop;
class Use { static unsafe void Main() => System.Console.Write(sizeof(Record) + " " + Native.Next(new Record { A = 1 }).A + " " + Native.Limit); }`,
	})
	f.Run("rustffi", "generate", "--lang=python,csharp", "--target=all", "--out=.", "sample.rs")
	for _, command := range buildDLL(f, win64, "sample.def") {
		f.Run(command[0], command[1:]...)
	}
	program := harness.DotNet(f).Compile("use", "-d:RUSTFFI_X86_64_PC_WINDOWS_MSVC", "sample.cs", "use.cs")
	for _, command := range [][]string{windowsPython("use.py"), windowsDotNet(program)} {
		if got := f.Run(command[0], command[1:]...); got != "8 2 7" {
			t.Errorf("%s printed %q, want 8 2 7", command[1], got)
		}
	}
}
