package differential

import (
	"flag"

	"rules_rust_ffi/tests/harness"
)

var otherCPUs = flag.Bool("other-cpus", false, "make the calls from C on the CPUs whose tools tools/test does not install, instead")

// leastStdio stands for stdio.h where the compiler has no C library's headers.
const leastStdio = "int puts(const char *);\nint printf(const char *, ...);\n"

func compileObject(triple string) []string {
	return words("rustc-for %s --edition=2021 --crate-type=lib -Copt-level=1 -Cpanic=abort --emit=obj=sample.o sample.rs", triple)
}

func underQemu(triple, debian, qemu string) caller {
	return caller{"C on " + qemu, "c", triple, func(r *trial) [][]string {
		r.Write("main.c", r.cCaller(triple, "sample.h", ""))
		return [][]string{
			compileObject(triple),
			words("clang-19 --target=%s -fuse-ld=lld -static -I%s main.c sample.o -o main", debian, triple),
			{"qemu-" + qemu, "./main"},
		}
	}}
}

func otherCPUCallers() []caller {
	const wasm = "wasm32-unknown-unknown"
	return []caller{
		underQemu("armv7-unknown-linux-gnueabihf", "arm-linux-gnueabihf", "arm"),
		underQemu("riscv64gc-unknown-linux-gnu", "riscv64-linux-gnu", "riscv64"),
		underQemu("powerpc64le-unknown-linux-gnu", "powerpc64le-linux-gnu", "ppc64le"),
		{"C on wasm32", "c", wasm, func(r *trial) [][]string {
			r.Write("main.c", r.cCaller(wasm, "sample.h", ""))
			r.Write("stdio.h", leastStdio)
			return [][]string{
				compileObject(wasm),
				words("clang-19 --target=wasm32 -ffreestanding -nostdlib -Wl,--no-entry,--export=main,--allow-undefined,--fatal-warnings,-z,stack-size=1048576 -I. -I%s main.c sample.o -o main.wasm", wasm),
				{"node", harness.Root("tests/differential/testdata/run_wasm.mjs"), "main.wasm"},
			}
		}},
	}
}
