package cfamily

import "strings"

// Guard opens the conditional that keeps t from being defined twice where the
// headers of several crates meet. The macro holds all that identifies t.
func (h *Header) Guard(t *Type) {
	h.Put("#ifndef ")
	start := len(h.text)
	if t.Incomplete() {
		h.Put("RUSTFFI_DECLARED_")
	} else {
		h.Put(h.pick("RUSTFFI_DEFINED_", "RUSTFFI_DEFINED_IN_"))
	}
	_, path, found := strings.Cut(t.Path, "::")
	if !found {
		path = t.Path
	}
	if h.cpp {
		h.putWords(t.Home)
	} else {
		h.putWords(t.Crate)
	}
	for at := ownCrateAt(path); at >= 0; at = ownCrateAt(path) {
		h.putWords(path[:at])
		h.putWords(h.API.Crate)
		path = path[at+len("crate"):]
	}
	h.putWords(path)
	h.text = h.text[:len(h.text)-1]
	if t.Name != t.Ident {
		h.Put("_AS_", t.Name)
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
