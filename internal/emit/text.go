package emit

import (
	"strconv"
	"unsafe"

	"rules_rust_ffi/internal/model"
)

// Text is code that is being written.
type Text []byte

// NewText returns room for the bindings of api. It is generous, as memory that is
// never touched costs nothing, and growing copies.
func NewText(api *model.API) Text {
	const perFile, perType, perFunction, perConstant, perDocLine = 8 << 10, 1024, 768, 192, 96
	size := perFile + perType*len(api.Types) + perFunction*len(api.Functions) + perConstant*len(api.Constants)
	for _, f := range api.Functions {
		size += perDocLine * len(f.Doc)
	}
	return make(Text, 0, size)
}

// Put appends parts.
func (t *Text) Put(parts ...string) {
	text := *t
	for _, part := range parts {
		text = append(text, part...)
	}
	*t = text
}

// PutInt appends a number.
func (t *Text) PutInt(n int64) { *t = strconv.AppendInt(*t, n, 10) }

// View returns t as a string without a copy, so those bytes must not change while it is in use.
func (t Text) View() string { return unsafe.String(unsafe.SliceData(t), len(t)) }

// IsPlain reports whether text is printable ASCII, which spares most text a slower escaping.
func IsPlain(text string) bool {
	for i := range len(text) {
		if text[i]-' ' > '~'-' ' {
			return false
		}
	}
	return true
}
