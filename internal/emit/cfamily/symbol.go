package cfamily

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

// withLinkage calls declare, and says whether the declaration needs a label for
// its symbol. In C++ all that has C linkage and one name is one thing, whatever
// its namespace, so a name that the C library has too does without C linkage.
func (h *Header) withLinkage(name, symbol string, declare func(labelled bool)) {
	if !h.cpp || claimOn(name) != ofLibrary || h.isMSVC() {
		declare(name != symbol)
		return
	}
	h.Put("extern \"C++\" {\n")
	declare(true)
	h.Put("}\n")
}

// putSymbol ties a declaration to a symbol that it cannot be named after.
func (h *Header) putSymbol(symbol, suffix string) {
	macro := symbolLabel
	if !isPlainSymbol(symbol) {
		macro = quotedSymbolLabel
	}
	h.need(stringify)
	h.Put(" ", h.need(macro), "(")
	h.putMessage(symbol + suffix)
	h.Put(")")
}

// isPlainSymbol reports whether an assembler reads symbol without quotes.
func isPlainSymbol(symbol string) bool {
	for i := range len(symbol) {
		if c := symbol[i]; !isWordByte(c) && (i == 0 || c != '.' && c != '$') || i == 0 && '0' <= c && c <= '9' {
			return false
		}
	}
	return true
}

// redirectForMSVC does for Microsoft's compiler, which has no assembler labels, what putSymbol does.
func (h *Header) redirectForMSVC(name, symbol, suffix string) {
	if name == symbol || strings.ContainsAny(symbol, " \t\n\"=") || !h.isMSVC() {
		return
	}
	prefix := ""
	if h.target.HasStdcall() {
		prefix = "_"
	}
	h.Put("#if defined(_MSC_VER) && !defined(__clang__)\n")
	for _, prefix := range []string{prefix, "__imp_" + prefix} {
		h.Put("#pragma comment(linker, ")
		h.putMessage("/alternatename:" + prefix + name + suffix + "=" + prefix + symbol + suffix)
		h.Put(")\n")
	}
	h.Put("#endif\n")
}

// stdcallSuffix returns the @N of a stdcall symbol: the bytes of its arguments.
func stdcallSuffix(s *model.Signature) string {
	if s.Convention != model.Stdcall {
		return ""
	}
	const slot = 4
	size := int64(0)
	for _, p := range s.Params {
		size += (p.Type.Layout().Size + slot - 1) / slot * slot
	}
	return "@" + strconv.FormatInt(size, 10)
}
