package cfamily

import (
	"slices"
	"strconv"
)

// feature is a macro or type that a header defines for itself if it uses it.
// Headers of several crates and versions share them, so a definition never changes.
type feature uint8

const (
	extension feature = iota
	aligned
	deprecated
	deprecatedValue
	mustUse
	noReturn
	nonNull
	returnsNonNull
	maybeUnused
	stringify
	symbolLabel
	quotedSymbolLabel
	infinity
	notANumber
	layoutAssert
	importMacro
	int128
)

type support uint32

const (
	ifGNU  = "#if defined(__GNUC__) || defined(__clang__)\n"
	ifMSVC = "#elif defined(_MSC_VER)\n"
)

// macro has one definition for GCC and clang, one for Microsoft's compiler, and
// one for any other. One with only a name is defined by a text below.
type macro struct{ name, parameters, gnu, msvc, other string }

var supportMacros = [...]macro{
	extension:         {"RUSTFFI_EXTENSION", "", "__extension__", "", ""},
	aligned:           {"RUSTFFI_ALIGNED", "(n)", "__attribute__((__aligned__(n)))", "__declspec(align(n))", "_Alignas(n)"},
	deprecated:        {"RUSTFFI_DEPRECATED", "(why)", "__attribute__((__deprecated__(why)))", "__declspec(deprecated(why))", ""},
	deprecatedValue:   {"RUSTFFI_DEPRECATED_VALUE", "(why)", "__attribute__((__deprecated__(why)))", "", ""},
	mustUse:           {"RUSTFFI_MUST_USE", "", "__attribute__((__warn_unused_result__))", "", ""},
	noReturn:          {"RUSTFFI_NORETURN", "", "__attribute__((__noreturn__))", "__declspec(noreturn)", "_Noreturn"},
	nonNull:           {"RUSTFFI_NONNULL", "(...)", "__attribute__((__nonnull__(__VA_ARGS__)))", "", ""},
	returnsNonNull:    {"RUSTFFI_RETURNS_NONNULL", "", "__attribute__((__returns_nonnull__))", "", ""},
	maybeUnused:       {"RUSTFFI_MAYBE_UNUSED", "", "__attribute__((__unused__))", "", ""},
	stringify:         {name: "RUSTFFI_TEXT_OF"},
	symbolLabel:       {"RUSTFFI_SYMBOL", "(name)", "__asm__(RUSTFFI_TEXT_OF(__USER_LABEL_PREFIX__) name)", "", ""},
	quotedSymbolLabel: {name: "RUSTFFI_QUOTED_SYMBOL"},
	infinity:          {"RUSTFFI_INFINITY", "", "__builtin_inff()", "__builtin_huge_valf()", "((float)(1e300 * 1e300))"},
	notANumber:        {"RUSTFFI_NAN", "", `__builtin_nanf("")`, `__builtin_nanf("0")`, "(0.0f / 0.0f)"},
	layoutAssert:      {name: "RUSTFFI_ASSERT_LAYOUT"},
}

const stringifyText = `#define RUSTFFI_TEXT(words) #words
#define RUSTFFI_TEXT_OF(macro) RUSTFFI_TEXT(macro)
`

// GCC hands a label to the assembler as it is, and clang quotes it.
const quotedSymbolText = `#if defined(__clang__)
#define RUSTFFI_QUOTED_SYMBOL(name) __asm__(RUSTFFI_TEXT_OF(__USER_LABEL_PREFIX__) name)
#elif defined(__GNUC__)
#define RUSTFFI_QUOTED_SYMBOL(name) __asm__("\"" RUSTFFI_TEXT_OF(__USER_LABEL_PREFIX__) name "\"")
#else
#define RUSTFFI_QUOTED_SYMBOL(name)
#endif
`

const assertText = `#if defined(__cplusplus)
#define RUSTFFI_ASSERT static_assert
#define RUSTFFI_ALIGNOF alignof
#elif defined(__GNUC__) || defined(__clang__)
#define RUSTFFI_ASSERT __extension__ _Static_assert
#define RUSTFFI_ALIGNOF _Alignof
#elif defined(_MSC_VER) && !defined(__STDC_VERSION__)
#define RUSTFFI_ASSERT static_assert
#define RUSTFFI_ALIGNOF __alignof
#else
#define RUSTFFI_ASSERT _Static_assert
#define RUSTFFI_ALIGNOF _Alignof
#endif
#define RUSTFFI_ASSERT_LAYOUT(type, size, align) \
  RUSTFFI_ASSERT(sizeof(type) == size && RUSTFFI_ALIGNOF(type) == align, #type " is not laid out as in Rust")
`

// need makes the header define f, and returns the macro's name.
func (h *Header) need(f feature) string {
	h.support |= 1 << f
	if int(f) < len(supportMacros) {
		return supportMacros[f].name
	}
	return ""
}

// MaybeUnused returns the attribute that lets a C variable go unused.
func (h *Header) MaybeUnused() string { return h.need(maybeUnused) }

func (h *Header) needs(f feature) bool { return h.support&(1<<f) != 0 }

func (h *Header) defineSupport() {
	if h.needs(importMacro) {
		h.defineImportMacro()
	}
	standIns := h.needs(int128) && h.lacksInt128()
	if standIns {
		h.need(aligned)
	}
	h.Begin(macros, "attributes")
	h.defineAttributes()
	if h.needs(stringify) {
		h.Begin(macros, "stringify")
		h.Put(stringifyText)
	}
	if h.needs(quotedSymbolLabel) {
		h.Begin(macros, "quoted")
		h.Put(quotedSymbolText)
	}
	if h.needs(layoutAssert) {
		h.Begin(macros, "assert")
		h.Put(assertText)
	}
	if h.needs(int128) {
		h.defineInt128(standIns)
	}
}

// defineAttributes needs no guard: C lets a macro be defined again as it was.
func (h *Header) defineAttributes() {
	var used []macro
	anyForMSVC := false
	for i, m := range supportMacros {
		if h.needs(feature(i)) && m.gnu != "" {
			used, anyForMSVC = append(used, m), anyForMSVC || m.msvc != ""
		}
	}
	if len(used) == 0 {
		return
	}
	branch := func(condition string, body func(macro) string) {
		h.Put(condition)
		for _, m := range used {
			h.defineAs("", m.name+m.parameters, body(m))
		}
	}
	branch(ifGNU, func(m macro) string { return m.gnu })
	if anyForMSVC {
		branch(ifMSVC, func(m macro) string { return m.msvc })
	}
	branch("#else\n", func(m macro) string { return m.other })
	h.Put("#endif\n")
}

func (h *Header) defineAs(condition, macro, body string) {
	h.Put(condition, "#define ", macro, " ", body)
	h.trimSpace()
	h.Put("\n")
}

func (h *Header) defineImportMacro() {
	shared := h.macroPrefix() + "_SHARED"
	h.Begin(macros, "api")
	h.Comment("", "On Windows, define "+shared+" when the Rust code is in a DLL.")
	h.Put("#ifndef ", h.apiMacro, "\n")
	h.defineAs("#if defined(_WIN32) && defined("+shared+")\n", h.apiMacro, "__declspec(dllimport)")
	h.defineAs("#else\n", h.apiMacro, "")
	h.Put("#endif\n#endif\n")
}

func (h *Header) defineInt128(standIns bool) {
	h.Begin(macros, "int128")
	h.Put("#ifndef RUSTFFI_DEFINED_INT128\n#define RUSTFFI_DEFINED_INT128\n")
	if standIns {
		align := strconv.FormatInt(h.target.Align128(), 10)
		h.Comment("", "Rust's 128-bit integers as two halves, in two's complement.")
		for _, name := range []string{"rustffi_u128", "rustffi_i128"} {
			h.Put("typedef struct ", name, " {\n  RUSTFFI_ALIGNED(", align, ") uint64_t low;\n  uint64_t high;\n} ", name, ";\n")
		}
	} else {
		h.Put("__extension__ typedef unsigned __int128 rustffi_u128;\n__extension__ typedef __int128 rustffi_i128;\n")
	}
	h.Put("#endif\n")
}

// The pragmas that turn off a warning about something that the crate asks for.
const (
	deprecationWarnings = "#pragma GCC diagnostic ignored \"-Wdeprecated-declarations\"\n"
	lengthWarnings      = "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n"
	linkageWarnings     = "#ifdef __clang__\n#pragma GCC diagnostic ignored \"-Wreturn-type-c-linkage\"\n#endif\n"
	builtinWarnings     = `#ifdef __clang__
#pragma GCC diagnostic ignored "-Wincompatible-library-redeclaration"
#pragma GCC diagnostic ignored "-Wbuiltin-requires-header"
#else
#pragma GCC diagnostic ignored "-Wbuiltin-declaration-mismatch"
#endif
`
)

func (h *Header) quiet(pragmas string) {
	if !slices.Contains(h.quieted, pragmas) {
		h.quieted = append(h.quieted, pragmas)
	}
}
