package resolve

import (
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// repr is the sum of a type's repr attributes.
type repr struct {
	c, transparent, hasInteger bool
	integer                    model.Scalar
	pack, align                int64
	unknown                    *syntax.Attr
}

// maxAlign is rustc's bound on packed(N) and align(N).
const maxAlign = 1 << 29

func readRepr(attrs syntax.Attrs) repr {
	var sum repr
	for i := range attrs {
		switch attr := &attrs[i]; {
		case attr.Name != "repr":
		case len(attr.Args) == 1 && attr.Args[0].Text() == "C":
			sum.c = true
		default:
			for entry := range attr.Entries() {
				if !sum.add(&entry) {
					sum.unknown = attr
				}
			}
		}
	}
	return sum
}

func (sum *repr) add(entry *syntax.Attr) bool {
	switch entry.Name {
	case "Rust":
	case "C":
		sum.c = true
	case "transparent":
		sum.transparent = true
	case "packed":
		if sum.pack = 1; entry.Form != syntax.WordAttr {
			sum.pack = powerOfTwo(entry)
		}
		return sum.pack != 0
	case "align":
		sum.align = max(sum.align, powerOfTwo(entry))
		return powerOfTwo(entry) != 0
	default:
		sum.integer, sum.hasInteger = scalarNamed(entry.Name)
		sum.hasInteger = sum.hasInteger && sum.integer.IsInteger() && sum.integer < model.CChar
		return sum.hasInteger
	}
	return true
}

// powerOfTwo returns the N of packed(N) or align(N), or 0 if rustc refuses it.
func powerOfTwo(entry *syntax.Attr) int64 {
	n := entry.Literal()
	if n == nil || n.Kind != syntax.IntLit || n.Hi != 0 || n.Lo > maxAlign || n.Lo&(n.Lo-1) != 0 {
		return 0
	}
	return int64(n.Lo)
}

func (sum *repr) definesLayout() bool { return sum.c || sum.transparent || sum.hasInteger }

// checkRepr returns why a Defined type has no layout, whatever its fields are.
func checkRepr(n *node) *problem {
	it := n.typ.Item
	_, isStruct := it.Decl.(*syntax.Struct)
	_, isEnum := it.Decl.(*syntax.Enum)
	switch {
	case !isStruct && !isEnum:
		return quietly(it.Pos, "the extern type `%s` has no known size", n.typ)
	case hasNoValues(n.typ):
		return quietly(it.Pos, "`%s` has no values", n.typ)
	case n.repr.unknown != nil:
		return problemf(n.repr.unknown.Pos, "`%s` has a repr that is not understood", n.typ).withHelp(behindPointer)
	case isStruct && !n.repr.c && !n.repr.transparent:
		return problemf(it.Pos, "`%s` has no defined layout", n.typ).
			withHelp("give it " + choose(it.Flags, "#[repr(transparent)]", "#[repr(C)]") + ", or " + behindPointer)
	case !n.repr.definesLayout():
		return problemf(it.Pos, "`%s` has no defined layout", n.typ).withHelp("give it #[repr(C)] or an integer repr such as #[repr(u8)], or " + behindPointer)
	}
	return nil
}
