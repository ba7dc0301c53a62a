package resolve

import (
	"math/big"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// enumValues is what is known of an enum's discriminants. Each is found on its
// own, since one may be written in terms of another.
type enumValues struct {
	values  []enumValue
	indexes map[string]int
	typ     *Type
}

type enumValue struct {
	n       *big.Int
	problem *problem
	started bool
}

func (r *Resolver) enumValuesOf(it *crate.Item) *enumValues {
	known := r.enums[it]
	if known == nil {
		sum := readRepr(it.Attrs)
		known = &enumValues{values: make([]enumValue, len(it.Decl.(*syntax.Enum).Variants))}
		known.typ = r.scalar(choose(sum.hasInteger, sum.integer, model.Isize))
		r.enums[it] = known
	}
	return known
}

// variantIndex returns the index of the enum's variant of that name, or -1.
func (r *Resolver) variantIndex(it *crate.Item, name string) int {
	enum, ok := it.Decl.(*syntax.Enum)
	if !ok {
		return -1
	}
	known := r.enumValuesOf(it)
	if known.indexes == nil {
		known.indexes = make(map[string]int, len(enum.Variants))
		for i := range enum.Variants {
			known.indexes[enum.Variants[i].Name] = i + 1
		}
	}
	return known.indexes[name] - 1
}

func (r *Resolver) discriminant(it *crate.Item, index int) (*big.Int, *problem) {
	variants, known := it.Decl.(*syntax.Enum).Variants, r.enumValuesOf(it)
	first := index
	for first > 0 && !known.values[first].started && variants[first].Discriminant == nil {
		first--
	}
	for i := first; i <= index; i++ {
		variant, own := &variants[i], &known.values[i]
		started := own.started
		own.started = true
		switch {
		case started:
			if own.n == nil && own.problem == nil {
				return nil, r.circular(variant.Pos, variant.Name, own)
			}
		case variant.Discriminant != nil:
			r.writtenDiscriminant(it, variant, known.typ, own)
		case i == 0:
			own.n = zero
		case known.values[i-1].problem != nil:
			own.problem = known.values[i-1].problem
		default:
			if own.n = r.successor(known.values[i-1].n); !r.fits(own.n, known.typ.Scalar) {
				own.problem = fatalf(variant.Pos, "the discriminant of `%s`, %s, does not fit `%s`", variant.Name, own.n, known.typ).
					withHelp("give the enum a wider repr")
			}
		}
	}
	return known.values[index].n, known.values[index].problem
}

func (r *Resolver) writtenDiscriminant(it *crate.Item, variant *syntax.Variant, want *Type, own *enumValue) {
	if own.n = r.plainInteger(variant.Discriminant, want); own.n != nil {
		return
	}
	r.begin(own, variant.Name)
	v, p := r.evaluate(variant.Discriminant, want, r.openContext(it))
	r.end()
	if own.problem = p; p == nil {
		own.n = v.n
	}
}

func (r *Resolver) successor(n *big.Int) *big.Int {
	if n.IsInt64() && n.Sign() >= 0 {
		return r.natural(n.Uint64() + 1)
	}
	return exactly("+", n, one)
}
