package target

var (
	x64       = &CPU{"x86_64", 8, false, "(defined(__x86_64__) || defined(_M_X64)) && !defined(__ILP32__)", "x86_64 amd64"}
	x86       = &CPU{"x86", 4, false, "defined(__i386__) || defined(_M_IX86)", "i386 i486 i586 i686 x86 x86_64 amd64"}
	aarch64   = &CPU{"aarch64", 8, false, "(defined(__AARCH64EL__) || defined(_M_ARM64)) && !defined(__ILP32__)", "aarch64 arm64"}
	arm       = &CPU{"arm", 4, false, "defined(__ARMEL__) && defined(__ARM_PCS_VFP)", "armv7l armv8l aarch64"}
	riscv64   = &CPU{"riscv64", 8, false, "defined(__riscv) && __riscv_xlen == 64", "riscv64"}
	powerpc64 = &CPU{"powerpc64", 8, false, "defined(__powerpc64__) && defined(__LITTLE_ENDIAN__)", "ppc64le"}
	s390x     = &CPU{"s390x", 8, true, "defined(__s390x__)", "s390x"}
	wasm32    = &CPU{"wasm32", 4, false, "defined(__wasm32__)", "wasm32"}
)

var (
	linux     = &OS{"linux", "unix", "unknown", "defined(__linux__) && !defined(__ANDROID__)"}
	android   = &OS{"android", "unix", "unknown", "defined(__ANDROID__)"}
	windows   = &OS{"windows", "windows", "pc", "defined(_WIN32)"}
	macos     = &OS{"macos", "unix", "apple", "defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)"}
	ios       = &OS{"ios", "unix", "apple", "defined(__ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__)"}
	bareWasm  = &OS{"unknown", "wasm", "unknown", "!defined(__wasi__) && !defined(__EMSCRIPTEN__)"}
	bareMetal = &OS{"none", "", "unknown", "!defined(__unix__) && !defined(__APPLE__) && !defined(_WIN32)"}
)

const (
	signed   = true
	unsigned = false

	sse2    = "fxsr sse sse2"
	sse3    = sse2 + " cmpxchg16b sse3"
	appleM1 = "aes crc dit dotprod dpb dpb2 fcma fhm flagm fp16 frintts jsconv lor lse neon paca pacg pan pmuv3 ras rcpc rcpc2 rdm sb sha2 sha3 ssbs vh"
)

// A platform is one row. The first row of a CPU and system is the default on
// such a host. The tests compare every column with rustc.
var table = []*Target{
	// triple, CPU, system, env, ABI, u64 alignment, u128 alignment, char, enum size, atomic bits, convention, features
	{"x86_64-unknown-linux-gnu", x64, linux, "gnu", "", 8, 16, signed, 4, 64, SysV64, sse2},
	{"x86_64-unknown-linux-musl", x64, linux, "musl", "", 8, 16, signed, 4, 64, SysV64, sse2 + " crt-static"},
	{"i686-unknown-linux-gnu", x86, linux, "gnu", "", 4, 16, signed, 4, 64, SysV32, sse2},
	{"aarch64-unknown-linux-gnu", aarch64, linux, "gnu", "", 8, 16, unsigned, 4, 128, AAPCS64, "neon"},
	{"armv7-unknown-linux-gnueabihf", arm, linux, "gnu", "eabihf", 8, 8, unsigned, 4, 64, AAPCS32, ""},
	{"riscv64gc-unknown-linux-gnu", riscv64, linux, "gnu", "", 8, 16, unsigned, 4, 64, RISCV64, "a c m zaamo zalrsc zca zicsr zifencei"},
	{"powerpc64le-unknown-linux-gnu", powerpc64, linux, "gnu", "elfv2", 8, 16, unsigned, 4, 64, PowerPC64, ""},
	{"s390x-unknown-linux-gnu", s390x, linux, "gnu", "", 8, 8, unsigned, 4, 128, S390X, ""},
	{"x86_64-pc-windows-msvc", x64, windows, "msvc", "", 8, 16, signed, 4, 128, Win64, sse3},
	{"x86_64-pc-windows-gnu", x64, windows, "gnu", "", 8, 16, signed, 4, 128, Win64, sse3},
	{"i686-pc-windows-msvc", x86, windows, "msvc", "", 8, 16, signed, 4, 64, Win32, sse2},
	{"aarch64-pc-windows-msvc", aarch64, windows, "msvc", "", 8, 16, signed, 4, 128, AAPCS64, "neon"},
	{"x86_64-apple-darwin", x64, macos, "", "", 8, 16, signed, 4, 128, SysV64, sse3 + " sse4.1 ssse3"},
	{"aarch64-apple-darwin", aarch64, macos, "", "", 8, 16, signed, 4, 128, AAPCS64, appleM1},
	{"aarch64-apple-ios", aarch64, ios, "", "", 8, 16, signed, 4, 128, AAPCS64, "aes neon pmuv3 sha2"},
	{"aarch64-linux-android", aarch64, android, "", "", 8, 16, unsigned, 4, 128, AAPCS64, "neon"},
	{"wasm32-unknown-unknown", wasm32, bareWasm, "", "", 8, 16, signed, 4, 64, Wasm32, "bulk-memory multivalue mutable-globals nontrapping-fptoint reference-types sign-ext"},
	{"thumbv7em-none-eabihf", arm, bareMetal, "", "eabihf", 8, 8, unsigned, 1, 32, AAPCS32, ""},
}
