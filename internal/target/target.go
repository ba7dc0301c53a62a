// Package target is the one table of platform facts. Nothing else in the
// project knows a size, and an unknown triple gets no answer.
package target

import (
	"runtime"
	"slices"
	"strings"
)

// Target is one platform. Sizes and alignments are in bytes.
type Target struct {
	Triple string
	CPU    *CPU
	OS     *OS
	Env    string // cfg(target_env)
	ABI    string // cfg(target_abi)

	Align64     int64 // of u64 and f64
	Align128    int64 // of u128
	CharSigned  bool
	MinEnumSize int64 // of the smallest repr(C) enum
	MaxAtomic   int   // bits of the widest atomic integer
	Convention  Convention
	Features    string // the cfg(target_feature) values that are on by default
}

// CPU is what all platforms of one architecture share.
type CPU struct {
	Name        string // cfg(target_arch)
	PointerSize int64
	BigEndian   bool
	CTest       string // a C preprocessor condition that holds for this CPU alone
	Machines    string // what Python's platform.machine() may say, in lower case
}

// OS is what all platforms of one operating system share.
type OS struct {
	Name   string // cfg(target_os)
	Family string // cfg(target_family)
	Vendor string // cfg(target_vendor)
	CTest  string // a C preprocessor condition that holds for this system alone
}

// Convention names the rules by which C passes values on a platform.
type Convention uint8

// The calling conventions.
const (
	SysV64    Convention = iota // x86-64 but for Windows
	Win64                       // x86-64 Windows
	SysV32                      // x86 but for Windows
	Win32                       // x86 Windows
	AAPCS64                     // all of aarch64
	AAPCS32                     // 32-bit Arm with hardware floats
	RISCV64                     // LP64D
	PowerPC64                   // ELFv2
	S390X
	Wasm32
)

// All returns every target, in the order of the table.
func All() []*Target { return table }

// Lookup returns the target of a triple, or nil.
func Lookup(triple string) *Target {
	for _, t := range table {
		if t.Triple == triple {
			return t
		}
	}
	return nil
}

// Host returns the target that this program runs on, or nil if it has no row.
func Host() *Target {
	for _, t := range table {
		if goName(t.CPU.Name) == runtime.GOARCH && goName(t.OS.Name) == runtime.GOOS {
			return t
		}
	}
	return nil
}

func goName(rustName string) string {
	switch rustName {
	case "x86_64":
		return "amd64"
	case "x86":
		return "386"
	case "aarch64":
		return "arm64"
	case "powerpc64":
		return "ppc64le"
	case "macos":
		return "darwin"
	}
	return rustName
}

// LongSize returns the size of C's long.
func (t *Target) LongSize() int64 {
	if t.OS == windows {
		return 4
	}
	return t.CPU.PointerSize
}

// Cfg reports whether rustc sets name="value", or the bare name for an empty
// value, in a release build for t.
func (t *Target) Cfg(name, value string) bool {
	switch name {
	case "unix", "windows":
		return value == "" && t.OS.Family == name
	case "target_arch":
		return value == t.CPU.Name
	case "target_os":
		return value == t.OS.Name
	case "target_family":
		return value != "" && value == t.OS.Family
	case "target_vendor":
		return value == t.OS.Vendor
	case "target_env":
		return value == t.Env
	case "target_abi":
		return value == t.ABI
	case "target_endian":
		return value == "big" && t.CPU.BigEndian || value == "little" && !t.CPU.BigEndian
	case "target_pointer_width":
		return bits(value) == int(t.CPU.PointerSize)*8
	case "target_has_atomic":
		return value == "ptr" || bits(value) != 0 && bits(value) <= t.MaxAtomic
	case "target_feature":
		return slices.Contains(strings.Fields(t.Features), value)
	case "panic":
		unwinds := t.OS.Family == "unix" || t.OS.Family == "windows"
		return value == "unwind" && unwinds || value == "abort" && !unwinds
	}
	return false
}

func bits(width string) int {
	if i := slices.Index([]string{"8", "16", "32", "64", "128"}, width); i >= 0 {
		return 8 << i
	}
	return 0
}
