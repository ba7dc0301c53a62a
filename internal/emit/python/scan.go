package python

import "strings"

// scanNames calls visit with the place of each name in Python source that is
// not an attribute, nor inside a comment or the plain text of a string.
func scanNames(source string, visit func(start, end int)) {
	scanRange(source, 0, len(source), visit)
}

func scanRange(source string, at, limit int, visit func(start, end int)) {
	source = source[:limit]
	for {
		for at < len(source) && byteKinds[source[at]] == otherByte {
			at++
		}
		if at >= len(source) {
			return
		}
		switch c := source[at]; {
		case c == '#':
			for at < limit && source[at] != '\n' {
				at++
			}
		case byteKinds[c] == openingByte:
			at = stringEnd(source, at)
		case c == 'f' && at+1 < limit && source[at+1] == '"':
			end := stringEnd(source, at+1)
			scanReplacements(source, at, end, visit)
			at = end
		default:
			end := identifierEnd(source, at)
			if at == 0 || source[at-1] != '.' {
				visit(at, end)
			}
			at = end
		}
	}
}

// scanReplacements scans what stands between braces in an f-string.
func scanReplacements(source string, at, limit int, visit func(start, end int)) {
	for ; at < limit; at++ {
		if source[at] == '{' {
			end := at + strings.IndexAny(source[at:limit], "}!:")
			scanRange(source, at+1, end, visit)
			at = end
		}
	}
}

func stringEnd(source string, at int) int {
	delimiter := source[at : at+1]
	if strings.HasPrefix(source[at:], `"""`) {
		delimiter = `"""`
	}
	for at += len(delimiter); at < len(source); at++ {
		if source[at] == '\\' {
			at++
		} else if source[at] == delimiter[0] && strings.HasPrefix(source[at:], delimiter) {
			return at + len(delimiter)
		}
	}
	return len(source)
}

func identifierEnd(source string, at int) int {
	for at < len(source) && byteKinds[source[at]] == identifierByte {
		at++
	}
	return at
}

// The kinds of byte.
const (
	otherByte = iota
	identifierByte
	openingByte // of a string or a comment
)

var byteKinds = func() (kinds [256]uint8) {
	for c := range kinds {
		if c == '_' || c >= 0x80 || c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' {
			kinds[c] = identifierByte
		}
	}
	kinds['"'], kinds['\''], kinds['#'] = openingByte, openingByte, openingByte
	return kinds
}()
