package expose

import (
	"math/big"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// declareFlags makes a bitflags type an integer, so that foreign code can combine
// its flags.
func (b *binder) declareFlags(c *class, d *syntax.Struct) {
	bits, err := b.readerOf(c.item).written(d.Fields[0].Type)
	if err != nil || bits.kind != scalarForm {
		return
	}
	if own := b.laidOut(c, model.Flags); own != nil {
		c.kind, c.decl = model.SafeEnum, own
		return
	}
	integer := b.layout.Scalar(bits.scalar)
	decl := &model.Decl{Item: c.Item, Kind: model.Flags, Underlying: integer, Layout: integer.Layout()}
	for _, flag := range c.item.Members {
		value := b.flagValue(flag, integer.Signed)
		if value == nil {
			return
		}
		decl.Variants = append(decl.Variants, &model.Variant{Name: flag.Name, Value: value, Notes: resolve.Notes(flag.Pos, flag.Attrs)})
	}
	c.kind, c.decl, c.ownsDecl = model.SafeEnum, decl, true
}

// flagValue evaluates a flag, or returns nil. Its type need have no layout, so the
// bits are asked for as a usize, 32 at a time to fit on every target.
func (b *binder) flagValue(flag *crate.Item, signed bool) *big.Int {
	value, problem := flag.Expr(flag.Decl.(*syntax.Const).Value)
	self, isPath := flag.Decl.(*syntax.Const).Type.(*syntax.Path)
	if problem != nil || !isPath {
		return nil
	}
	cast := func(x syntax.Expr, to string) syntax.Expr {
		return &syntax.CastExpr{X: x, Type: &syntax.Path{Node: self.Node, Source: self.Source, Segments: []syntax.Segment{{Name: to}}}}
	}
	var bits uint64
	for _, shift := range [...]uint64{0, 32} {
		half := &syntax.BinaryExpr{Op: ">>", X: cast(&syntax.FieldExpr{X: value, Name: "0"}, "u64"), Y: &syntax.Literal{Kind: syntax.IntLit, Lo: shift}}
		n, problem := b.resolver.Length(flag, cast(cast(half, "u32"), "usize"))
		if problem != nil {
			return nil
		}
		bits |= n << shift
	}
	if signed {
		return big.NewInt(int64(bits))
	}
	return new(big.Int).SetUint64(bits)
}
