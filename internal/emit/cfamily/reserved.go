package cfamily

import (
	"strings"
	"sync"
)

// claim says how far a word has been taken by the language or its library.
type claim uint8

const (
	unclaimed  claim = iota
	byPlatform       // set aside, not renamed
	ofLibrary        // no namespace may have it
	atTopLevel       // no type, constant, function or method may have it
	everywhere
)

var claims = sync.OnceValue(func() map[string]claim {
	all := make(map[string]claim, 2400)
	add := func(c claim, words string) {
		for word := range strings.FieldsSeq(words) {
			all[word] = c
		}
	}
	add(byPlatform, platformMacros)
	add(ofLibrary, otherFunctions)
	add(atTopLevel, functionMacros)
	add(atTopLevel, libraryTypes)
	add(atTopLevel, commonFunctions)
	add(atTopLevel, mathFunctions)
	add(everywhere, keywords)
	add(everywhere, ownTypes)
	add(everywhere, objectMacros)
	add(everywhere, mathConstants)
	for _, m := range supportMacros {
		all[m.name] = everywhere
	}
	return all
})

var (
	limitList        = sync.OnceValue(func() []string { return strings.Fields(limits) })
	floatSuffixList  = sync.OnceValue(func() []string { return strings.Fields(floatSuffixes) })
	limitedTypeWords = sync.OnceValue(func() map[string]bool { return setOf(limitedTypes) })
	mathWords        = sync.OnceValue(func() map[string]bool { return setOf(mathFunctions + " " + mathConstants) })
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// longestWord spares most names of a large crate the look-up.
const longestWord = 28

func claimOn(name string) claim {
	if len(name) > 4 && name[:2] == "__" && name[len(name)-2:] == "__" && name[len(name)-3] != '_' {
		return everywhere // __FILE__, __linux__, __attribute__
	}
	if name == "" || len(name) > longestWord {
		return unclaimed
	}
	if c := claims()[name]; c != unclaimed {
		return c
	}
	switch last := name[len(name)-1]; last {
	case 'X', 'N', 'H', 'C', 'G', 'P':
		for _, suffix := range limitList() {
			if stem, ok := strings.CutSuffix(name, suffix); ok && limitedTypeWords()[stem] {
				return everywhere
			}
		}
	case 'f', 'l', 'x', '2', '4', '8':
		for _, suffix := range floatSuffixList() {
			if stem, ok := strings.CutSuffix(name, suffix); ok && mathWords()[stem] {
				return claims()[stem]
			}
		}
	}
	return unclaimed
}

// ReservedMember reports whether no field, parameter or enumerator may be called name.
func ReservedMember(name string) bool { return claimOn(name) == everywhere }

// ReservedMethod reports whether no member function may be called name.
func ReservedMethod(name string) bool {
	return claimOn(name) == everywhere || functionMacroWords()[name]
}

var functionMacroWords = sync.OnceValue(func() map[string]bool { return setOf(functionMacros) })

// isImplementationMacro reports whether a macro called name would enter the
// space that the C standard leaves to compilers and their headers.
func isImplementationMacro(name string) bool {
	return len(name) > 1 && name[0] == '_' && (name[1] == '_' || isUpper(name[1])) && name[len(name)-1] != '_'
}

// isImplementationType matches the types that come along with <stdint.h>, such as __off_t.
func isImplementationType(name string) bool {
	return strings.HasPrefix(name, "__") && (strings.HasSuffix(name, "_t") || strings.HasPrefix(name, "__u_") && name[len(name)-1] != '_')
}

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }

func isWordByte(c byte) bool {
	return 'a' <= c && c <= 'z' || isUpper(c) || '0' <= c && c <= '9' || c == '_' || c >= 0x80
}
