package cfamily

import (
	"strconv"
	"strings"

	"rules_rust_ffi/internal/model"
)

const lineWidth = 100

// DeclareSymbols writes the sections of the statics and the functions.
func (h *Header) DeclareSymbols() {
	for i, s := range h.API.Statics {
		h.Begin(Statics, s.Symbol)
		h.declareStatic(s, h.statics[i])
	}
	unlocked := unlockedThunks(h.API.Safe)
	for i, f := range h.API.Functions {
		if h.InDetail = h.cpp && h.API.Safe.Hides(&f.Item); h.InDetail || unlocked[f] {
			h.Begin(PlumbingFunctions, f.Symbol)
		} else {
			h.Begin(Functions, f.Symbol)
		}
		if reason := h.obstacle(f.Signature); reason != "" {
			h.Withhold(&f.Item, reason, passByPointer)
			continue
		}
		h.declareFunction(f, h.functions[i])
	}
	h.InDetail = false
}

// unlockedThunks returns the second forms of the safe layer's functions, which
// come last so that they do not double the length of the list that people read.
func unlockedThunks(safe *model.Safe) map[*model.Function]bool {
	if safe == nil {
		return nil
	}
	unlocked := map[*model.Function]bool{}
	add := func(functions []*model.SafeFunction) {
		for _, f := range functions {
			unlocked[f.Fast] = true
		}
	}
	add(safe.Functions)
	for _, class := range safe.Classes {
		add(class.Functions())
	}
	return unlocked
}

func (h *Header) declareStatic(s *model.Static, name string) {
	h.Doc("", &s.Notes)
	h.PutDeprecated(&s.Notes, "\n")
	h.need(importMacro)
	h.Put(h.apiMacro, " extern ")
	t, declarator := h.spellable(s.Type, true), name
	// What has no size is known by its address alone, like a linker's symbol.
	switch base := h.Unaliased(t); {
	case base.Kind == model.Void:
		t, declarator = &model.Type{Kind: model.Primitive, Scalar: model.CChar}, name+"[]"
	case s.Type.Kind == model.Array && s.Type.Len == 0 && !h.isIncomplete(h.element(t)):
		declarator = name + "[]"
	}
	if s.Mutable {
		h.declare(t, declarator, plain)
	} else {
		h.declare(t, declarator, constant)
	}
	h.putSymbol(name, s.Symbol, "")
	h.Put(";\n")
	h.redirectForMSVC(name, s.Symbol, "")
}

func (h *Header) declareFunction(f *model.Function, name string) {
	s := h.spellableSignature(f.Signature)
	if !h.InDetail { // there the wrapper has the text
		h.Doc("", &f.Notes)
		h.PutDeprecated(&f.Notes, "\n")
	}
	start := len(h.text)
	h.putPrototype(f, s, name, "")
	if len(h.text)-start >= lineWidth && len(s.Params) > 1 {
		h.text = h.text[:start]
		h.putPrototype(f, s, name, "    ")
	}
	h.Put(";\n")
	h.redirectForMSVC(name, f.Symbol, stdcallSuffix(s))
}

func (h *Header) putPrototype(f *model.Function, s *model.Signature, name, indent string) {
	if s.NoReturn {
		h.putAttribute(noReturn, "[[noreturn]] ")
	}
	if s.Result.Kind != model.Void && (f.MustUse != nil || s.Result.Kind == model.Named && s.Result.Decl.MustUse != nil) {
		h.putAttribute(mustUse, "[[nodiscard]] ")
	}
	if h.isReference(s.Result) {
		h.quiet(linkageWarnings)
	}
	h.need(importMacro)
	h.Put(h.apiMacro, " ")
	h.beforeResult(s)
	h.Put(convention(s), name)
	h.putParameters(s, indent)
	if h.cpp && !s.Unwinds {
		h.Put(" noexcept")
	}
	h.afterResult(s)
	h.putSymbol(name, f.Symbol, stdcallSuffix(s))
	h.putNonNull(f.Signature)
}

func (h *Header) putAttribute(inC feature, inCpp string) {
	if h.cpp {
		h.Put(inCpp)
	} else {
		h.Put(h.need(inC), " ")
	}
}

func (h *Header) putNonNull(s *model.Signature) {
	listed := false
	for i, p := range s.Params {
		if !h.isNonNull(p.Type) {
			continue
		}
		if listed {
			h.Put(", ")
		} else {
			h.Put(" ", h.need(nonNull), "(")
		}
		h.PutInt(int64(i + 1))
		listed = true
	}
	if listed {
		h.Put(")")
	}
	if h.isNonNull(s.Result) {
		h.Put(" ", h.need(returnsNonNull))
	}
}

func (h *Header) isNonNull(t *model.Type) bool {
	if h.isReference(t) {
		return false
	}
	if t.Kind == model.Named && t.Decl.Kind == model.Alias && h.byDecl[t.Decl].external == "" {
		t = h.Unaliased(t)
	}
	return isPointer(t) && t.NonNull
}

// putSymbol ties a declaration to a symbol that it cannot be named after.
func (h *Header) putSymbol(name, symbol, suffix string) {
	if name == symbol {
		return
	}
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
