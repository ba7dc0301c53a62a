package cfamily

import "rules_rust_ffi/internal/model"

const lineWidth = 100

// DeclareSymbols writes the sections of the statics and the functions.
func (h *Header) DeclareSymbols() {
	for i, s := range h.API.Statics {
		h.Begin(Statics, s.Symbol)
		h.withLinkage(h.statics[i], s.Symbol, func(labelled bool) { h.declareStatic(s, h.statics[i], labelled) })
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
		h.withLinkage(h.functions[i], f.Symbol, func(labelled bool) { h.declareFunction(f, h.functions[i], labelled) })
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

func (h *Header) declareStatic(s *model.Static, name string, labelled bool) {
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
	if labelled {
		h.putSymbol(s.Symbol, "")
	}
	h.Put(";\n")
	h.redirectForMSVC(name, s.Symbol, "")
}

func (h *Header) declareFunction(f *model.Function, name string, labelled bool) {
	s := h.spellableSignature(f.Signature)
	if !h.InDetail { // there the wrapper has the text
		h.Doc("", &f.Notes)
		h.PutDeprecated(&f.Notes, "\n")
	}
	start := len(h.text)
	h.putPrototype(f, s, name, "", labelled)
	if len(h.text)-start >= lineWidth && len(s.Params) > 1 {
		h.text = h.text[:start]
		h.putPrototype(f, s, name, "    ", labelled)
	}
	h.Put(";\n")
	h.redirectForMSVC(name, f.Symbol, stdcallSuffix(s))
}

func (h *Header) putPrototype(f *model.Function, s *model.Signature, name, indent string, labelled bool) {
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
	if labelled {
		h.putSymbol(f.Symbol, stdcallSuffix(s))
	}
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
