// Package layout computes sizes and offsets by the rules of Rust's reference,
// from the facts of the target table. It is called as each type is resolved,
// because an array's length may need the size of another type.
package layout

import (
	"fmt"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// Engine lays out types for one target. It is not safe for concurrent use.
type Engine struct {
	target  *target.Witness
	scalars [model.ScalarCount]*model.Type
}

// New returns an Engine that asks t for the facts that it needs.
func New(t *target.Witness) *Engine { return &Engine{target: t} }

// Scalar returns the type of s. It is shared: do not change it.
func (e *Engine) Scalar(s model.Scalar) *model.Type {
	if e.scalars[s] == nil {
		size := e.scalarSize(s)
		e.scalars[s] = &model.Type{
			Kind: model.Primitive, Scalar: s, Signed: e.isSigned(s),
			Leaf: model.Layout{Size: size, Align: e.scalarAlign(size)},
		}
	}
	return e.scalars[s]
}

// Character is c_char as the target of a pointer. That is text in every language,
// so it has no sign, and targets that differ only in the sign share their work.
var Character = &model.Type{Kind: model.Primitive, Scalar: model.CChar, Leaf: model.Layout{Size: 1, Align: 1}}

// Pointer returns a new type: a nullable pointer through which elem may be written.
func (e *Engine) Pointer(elem *model.Type) *model.Type {
	return &model.Type{Kind: model.Pointer, Elem: elem, Leaf: e.word()}
}

// FunctionPointer returns a new type: a nullable pointer to a function.
func (e *Engine) FunctionPointer(signature *model.Signature) *model.Type {
	return &model.Type{Kind: model.FunctionPointer, Signature: signature, Leaf: e.word()}
}

// Array returns a new array type, unless it is too big for the target.
func (e *Engine) Array(elem *model.Type, length uint64) (*model.Type, error) {
	// Nothing under 2 GiB is too big, so most arrays need no fact of the target.
	size := uint64(max(elem.Layout().Size, 1))
	if length >= smallestSizeLimit/size && length > uint64(e.maxSize())/size {
		return nil, e.tooBig()
	}
	return &model.Type{Kind: model.Array, Elem: elem, Len: int64(length)}, nil
}

const smallestSizeLimit = 1 << 31

// maxSize is rustc's bound on the size of one object.
func (e *Engine) maxSize() int64 {
	if e.target.PointerSize() == 4 {
		return smallestSizeLimit - 1
	}
	return 1<<61 - 1
}

func (e *Engine) checkSize(size int64) error {
	if size >= smallestSizeLimit && size > e.maxSize() {
		return e.tooBig()
	}
	return nil
}

func (e *Engine) tooBig() error {
	return fmt.Errorf("it is too big for the target, whose type size limit is %d bytes", e.maxSize())
}

func (e *Engine) word() model.Layout {
	size := e.target.PointerSize()
	return model.Layout{Size: size, Align: size}
}

func (e *Engine) scalarSize(s model.Scalar) int64 {
	switch s {
	case model.Bool, model.U8, model.I8, model.CChar, model.CSChar, model.CUChar:
		return 1
	case model.U16, model.I16, model.CShort, model.CUShort:
		return 2
	case model.Char, model.F32, model.U32, model.I32, model.CInt, model.CUInt:
		return 4
	case model.F64, model.U64, model.I64, model.CLongLong, model.CULongLong:
		return 8
	case model.U128, model.I128:
		return 16
	case model.CLong, model.CULong:
		return e.target.LongSize()
	default:
		return e.target.PointerSize()
	}
}

func (e *Engine) scalarAlign(size int64) int64 {
	switch size {
	case 8:
		return e.target.Align64()
	case 16:
		return e.target.Align128()
	default:
		return size
	}
}

func (e *Engine) isSigned(s model.Scalar) bool {
	switch s {
	case model.I8, model.I16, model.I32, model.I64, model.I128, model.Isize,
		model.CSChar, model.CShort, model.CInt, model.CLong, model.CLongLong, model.CSSize:
		return true
	case model.CChar:
		return e.target.CharSigned()
	default:
		return false
	}
}

func alignUp(offset, align int64) int64 { return (offset + align - 1) / align * align }
