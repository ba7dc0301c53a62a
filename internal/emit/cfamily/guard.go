package cfamily

import "strings"

// Guard opens the conditional that keeps t from being defined twice where the
// headers of several crates meet. The macro holds all that identifies t, and ends
// in its exact name, since words alone do not tell a::b_C from a_b::C.
func (h *Header) Guard(t *Type) {
	h.Put("#ifndef ")
	start := len(h.text)
	if h.cpp {
		h.Put("RUSTFFI_NAMESPACE_")
		h.putWords(t.Home)
	} else {
		h.Put("RUSTFFI_")
		h.putWords(t.Crate)
	}
	_, path, found := strings.Cut(t.Path, "::")
	if !found {
		path = t.Path
	}
	if path != t.Name {
		h.Put("AT_")
		if module, found := strings.CutSuffix(path, t.Name); found && strings.HasSuffix(module, "::") {
			path = module
		}
		for at := ownCrateAt(path); at >= 0; at = ownCrateAt(path) {
			h.putWords(path[:at])
			h.putWords(h.API.Crate)
			path = path[at+len("crate"):]
		}
		h.putWords(path)
	}
	if t.Incomplete() {
		h.Put("DECLARES_", t.Name)
	} else {
		h.Put("DEFINES_", t.Name)
	}
	end := len(h.text)
	h.Put("\n#define ")
	h.text = append(h.text, h.text[start:end]...)
	h.Put("\n")
}

// putWords puts the words of text, each followed by one underscore.
func (h *Header) putWords(text string) {
	for i := 0; i <= len(text); i++ {
		if i < len(text) && isWordByte(text[i]) {
			h.text = append(h.text, text[i])
		} else if h.text[len(h.text)-1] != '_' {
			h.text = append(h.text, '_')
		}
	}
}

// ownCrateAt returns where path first mentions the bound crate, or -1.
func ownCrateAt(path string) int {
	for from := 0; ; {
		at := strings.Index(path[from:], "crate::")
		if at < 0 {
			return -1
		}
		if at += from; at == 0 || !isWordByte(path[at-1]) {
			return at
		}
		from = at + 1
	}
}
