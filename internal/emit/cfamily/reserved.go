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
	atTopLevel       // no type, constant or function of C may have it
	beforeCall       // nor may a function of C++
	everywhere
)

// family says which suffixes make a word of a list into another taken word.
type family uint8

const (
	single family = iota
	byFloatWidth
	byLimit
)

type wordList struct {
	words string
	claim
	family
}

// Of two lists that have a word, the first counts.
var wordLists = [...]wordList{
	{},
	{keywords, everywhere, single},
	{ownWords, everywhere, single},
	{objectMacros, everywhere, single},
	{mathConstants, everywhere, byFloatWidth},
	{functionMacros, beforeCall, single},
	{mathFunctions, atTopLevel, byFloatWidth},
	{commonFunctions, atTopLevel, single},
	{libraryTypes, atTopLevel, single},
	{otherFunctions, ofLibrary, single},
	{platformMacros, byPlatform, single},
	{limitedTypes, unclaimed, byLimit},
}

const keywordList = 1

var (
	floatSuffixes = [...]string{"f", "l", "f32", "f64", "f128", "f32x", "f64x"}
	limitSuffixes = [...]string{"_MAX", "_MIN", "_WIDTH", "_C", "_EPSILON", "_DIG", "_MANT_DIG", "_MAX_EXP", "_MIN_EXP"}
)

// wordIndex is a hash table of places in wordLists. Filling a map with them
// would take longer than writing the header of a small crate.
type wordIndex [4096]wordPlace

type wordPlace struct {
	list, length uint8 // list is 0 in an empty place
	start        uint16
}

var knownWords = sync.OnceValue(func() *wordIndex {
	index := new(wordIndex)
	for list := range wordLists {
		words, start := wordLists[list].words, 0
		for end := 0; end <= len(words); end++ {
			if end < len(words) && words[end] > ' ' {
				continue
			}
			if end > start {
				if place := index.find(words[start:end]); place.list == 0 {
					*place = wordPlace{uint8(list), uint8(end - start), uint16(start)}
				}
			}
			start = end + 1
		}
	}
	return index
})

// find returns the place of word, or the empty one where it belongs.
func (index *wordIndex) find(word string) *wordPlace {
	hash := uint(0)
	for i := range len(word) {
		hash = hash*131 + uint(word[i])
	}
	for ; ; hash++ {
		place := &index[hash%uint(len(index))]
		if place.list == 0 || int(place.length) == len(word) && wordLists[place.list].words[place.start:][:len(word)] == word {
			return place
		}
	}
}

func listOf(word string) *wordList { return &wordLists[knownWords().find(word).list] }

func claimOn(name string) claim {
	if name == "" {
		return unclaimed
	}
	if len(name) > 4 && name[:2] == "__" && name[len(name)-2:] == "__" && name[len(name)-3] != '_' {
		return everywhere // __FILE__, __linux__, __attribute__
	}
	if c := listOf(name).claim; c != unclaimed {
		return c
	}
	switch name[len(name)-1] {
	case 'X', 'N', 'H', 'C', 'G', 'P':
		if stemOf(name, limitSuffixes[:], byLimit) != nil {
			return everywhere
		}
	case 'f', 'l', 'x', '2', '4', '8':
		if list := stemOf(name, floatSuffixes[:], byFloatWidth); list != nil {
			return list.claim
		}
	}
	return unclaimed
}

// stemOf returns the list of the family f that has name without one of suffixes, or nil.
func stemOf(name string, suffixes []string, f family) *wordList {
	for _, suffix := range suffixes {
		if stem, ok := strings.CutSuffix(name, suffix); ok && listOf(stem).family == f {
			return listOf(stem)
		}
	}
	return nil
}

// ReservedMember reports whether no field, parameter or enumerator may be called name.
func (h *Header) ReservedMember(name string) bool {
	return claimOn(name) == everywhere || name == h.apiMacro
}

// ReservedMethod reports whether no function of C++ may be called name.
func (h *Header) ReservedMethod(name string) bool {
	return claimOn(name) >= beforeCall || name == h.apiMacro
}

func isKeyword(word string) bool { return listOf(word) == &wordLists[keywordList] }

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
