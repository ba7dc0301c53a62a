package rust

import (
	"math/big"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// assertions collects what rustc is asked, by the scope that can ask it.
type assertions struct {
	crate     *crate.Crate
	resolver  *resolve.Resolver
	blocks    map[*crate.Scope]*block
	unreached []string
	exported  map[*crate.Crate]map[*crate.Item]string
}

// block is the assertions of one scope.
type block struct {
	body                    strings.Builder
	alloc, std, hasVariants bool
}

// variantMacro stands in for offset_of!, which takes no variant on stable Rust.
// Its odd names keep clear of the crate's, which can shadow even u8.
const variantMacro = `    // Where a variant's field lies in a value with this tag; usize::MAX if the tag is another's.
    macro_rules! variant_offset {
        ($enum:ty, $tag:expr, $variant:path $(, $field:tt)?) => { unsafe {
            #[repr(C)]
            union __Probe<T, G: core::marker::Copy> { value: core::mem::ManuallyDrop<T>, tag: G }
            let __probe = __Probe::<$enum, _> { tag: $tag };
            let __start = core::ptr::addr_of!(__probe).cast::<core::primitive::u8>();
            match *__start.cast::<$enum>() {
                $variant { $($field: ref __field,)? .. } => 0 $(+ {
                    core::stringify!($field);
                    core::ptr::addr_of!(*__field).cast::<core::primitive::u8>().offset_from(__start).unsigned_abs()
                })?,
                _ => core::primitive::usize::MAX,
            }
        } };
    }
`

func (b *block) writeTo(text *strings.Builder) {
	text.WriteString("\n#[allow(warnings)]\nconst _: () = {\n    extern crate core;\n")
	if b.alloc {
		text.WriteString("    extern crate alloc;\n")
	}
	if b.std {
		text.WriteString("    extern crate std;\n")
	}
	if b.hasVariants {
		text.WriteString(variantMacro)
	}
	text.WriteString(b.body.String())
	text.WriteString("};\n")
}

func (b *block) expect(figure int64, question ...string) {
	b.body.WriteString("    const _: [(); ")
	b.body.WriteString(strconv.FormatInt(figure, 10))
	b.body.WriteString("] = [(); ")
	for _, part := range question {
		b.body.WriteString(part)
	}
	b.body.WriteString("];\n")
}

func (b *block) expectValue(expression string, value *big.Int) {
	width := "u128"
	if value.Sign() < 0 {
		width = "i128"
	}
	b.body.WriteString("    const _: () = core::assert!(" + expression + " as core::primitive::" + width + " == " + value.String() + ");\n")
}

func (a *assertions) blockOf(site *crate.Scope) *block {
	if a.blocks[site] == nil {
		a.blocks[site] = &block{}
	}
	return a.blocks[site]
}

func (a *assertions) decl(d *model.Decl) {
	origin := a.resolver.Origin(d)
	if origin == nil || origin.Item == nil || origin.Item.Parent != nil {
		return // not the crate's to declare: the types that hold it are checked
	}
	site, spelled := a.locate(origin)
	if site == nil {
		a.unreached = append(a.unreached, d.Path)
		return
	}
	b := a.blockOf(site)
	b.alloc, b.std = b.alloc || spelled.alloc, b.std || spelled.std
	b.expect(d.Size, "core::mem::size_of::<", spelled.text, ">()")
	b.expect(d.Align, "core::mem::align_of::<", spelled.text, ">()")

	switch written := origin.Item.Decl.(type) {
	case *syntax.Struct:
		// The field of a bitflags! type is our reading of the macro, not its real one.
		if d.IsRecord() && !origin.Item.Flags {
			for i, field := range written.Fields {
				if isVisible(field.Vis, origin.Item.Scope, site) {
					b.expect(d.Fields[i].Offset, "core::mem::offset_of!(", spelled.text, ", ", memberName(field, i), ")")
				}
			}
		}
	case *syntax.Enum:
		if len(d.Variants) == len(written.Variants) {
			b.variants(d, written, spelled.text, a.itemPath(origin.Item, site))
		}
	}
}

func (b *block) variants(d *model.Decl, written *syntax.Enum, enum, path string) {
	for i, variant := range written.Variants {
		name, ours := path+"::"+raw(variant.Name), d.Variants[i]
		if d.Kind == model.Enum && isCastable(written) {
			b.expectValue(name, ours.Value)
			continue
		}
		b.hasVariants = true
		integer := d.Underlying
		if d.Kind == model.Tagged {
			integer = d.Tag.Underlying
		}
		question := "variant_offset!(" + enum + ", " + ours.Value.String() + integerName(integer) + ", " + name
		if ours.Body == nil {
			b.expect(0, question, ")")
			continue
		}
		fields := ours.Body.Fields[len(ours.Body.Fields)-len(variant.Fields):]
		for j, field := range variant.Fields {
			b.expect(d.Fields[1].Offset+fields[j].Offset, question, ", ", memberName(field, j), ")")
		}
	}
}

func isCastable(enum *syntax.Enum) bool {
	for _, variant := range enum.Variants {
		if variant.Shape != syntax.UnitShape || variant.Attrs.Has("non_exhaustive") {
			return false
		}
	}
	return enum.Generics == nil
}

func integerName(t *model.Type) string {
	bits := strconv.FormatInt(8*t.Leaf.Size, 10)
	if t.Signed {
		return "i" + bits
	}
	return "u" + bits
}

func memberName(field syntax.Field, index int) string {
	if field.Name == "" {
		return strconv.Itoa(index)
	}
	return raw(field.Name)
}

// constants checks the integers, which array lengths and callers rely on alike.
func (a *assertions) constants(constants []*model.Constant) {
	integers := make(map[string]*big.Int, len(constants))
	for _, c := range constants {
		if c.Value.Kind == model.Integer && c.Owner == nil {
			integers[c.Path] = c.Value.Int
		}
	}
	for _, it := range a.crate.Items {
		written, isConst := it.Decl.(*syntax.Const)
		if !isConst || it.Parent != nil || it.Scope.Block || !isWritable(it.Scope) {
			continue
		}
		if value := integers[modelPath(it)]; value != nil && a.resolver.Resolve(it, written.Type).Unaliased().Kind == resolve.Scalar {
			a.blockOf(it.Scope).expectValue(raw(it.Name), value)
		}
	}
}

func modelPath(it *crate.Item) string {
	return strings.Join(append(append([]string{"crate"}, it.Scope.Path()...), it.Name), "::")
}
