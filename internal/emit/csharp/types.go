package csharp

import (
	"math/bits"
	"strings"

	"rules_rust_ffi/internal/model"
)

// site names the place where a type is used, such as a struct and its field. A
// function pointer without an alias takes its name from it.
type site struct{ owner, member string }

// stored spells t as it lies in memory.
func (g *generator) stored(t *model.Type, at site) string {
	switch t.Kind {
	case model.Primitive:
		return g.scalar(t)
	case model.Pointer:
		return g.pointee(t.Elem, at) + "*"
	case model.FunctionPointer:
		if g.plumbing {
			return g.system("IntPtr")
		}
		return g.callbackPointer(g.callback(t.Signature, at))
	case model.Array:
		return g.inlineArray(t, at)
	case model.Named:
		info := g.decls[t.Decl]
		if t.Decl.Kind != model.Alias || info.mapped {
			return info.name
		}
		if info.spelling == "" {
			info.spelling = g.stored(info.resolved, site{owner: typeName(t.Decl.Name)})
		}
		return info.spelling
	}
	return "void"
}

// element spells t as one of a sequence. C's characters are bytes there, on
// every platform, as that is what Encoding and Marshal work with.
func (g *generator) element(t *model.Type, at site) string {
	if isCChar(g.resolve(t)) {
		return "byte"
	}
	return g.stored(t, at)
}

func isCChar(t *model.Type) bool { return t.Kind == model.Primitive && t.Scalar == model.CChar }

// pointee spells what a pointer to t points to. For an array that is empty or
// too big to be a struct, that is its first element.
func (g *generator) pointee(t *model.Type, at site) string {
	if array := g.resolve(t); array.Kind == model.Array && !hasValue(array) {
		return g.pointee(array.Elem, at)
	}
	return g.element(t, at)
}

// passed spells t as a parameter or result, where a function pointer is a delegate.
func (g *generator) passed(t *model.Type, at site) string {
	if t.Layout().Size == 0 {
		return "void"
	}
	if c := g.callbackOf(t, at); c != nil {
		return c.name
	}
	return g.stored(t, at)
}

func (g *generator) scalar(t *model.Type) string {
	switch t.Scalar {
	case model.Bool:
		return "bool"
	case model.F32:
		return "float"
	case model.F64:
		return "double"
	case model.Usize, model.CSize:
		return g.system("UIntPtr")
	case model.Isize, model.CSSize:
		return g.system("IntPtr")
	case model.U128, model.I128:
		return g.wideInteger(t.Signed)
	}
	return integer(t.Leaf.Size, t.Signed)
}

// integer returns the keyword for an integer of up to 8 bytes.
func integer(size int64, signed bool) string {
	if signed {
		return [...]string{"sbyte", "short", "int", "long"}[bits.TrailingZeros64(uint64(size))]
	}
	return [...]string{"byte", "ushort", "uint", "ulong"}[bits.TrailingZeros64(uint64(size))]
}

// wideInteger returns a struct for u128 or i128, named apart from .NET's Int128.
func (g *generator) wideInteger(signed bool) string {
	rust := "u128"
	if signed {
		rust = "i128"
	}
	bigEndian := g.target.BigEndian()
	return g.helper(rust, strings.ToUpper(rust), func(name string) {
		high := integer(8, signed)
		halves := []string{"public ulong Low;", "public " + high + " High;"}
		if bigEndian {
			halves[0], halves[1] = halves[1], halves[0]
		}
		g.write(`
/// <summary>Rust's <c>$1</c>, in two halves.</summary>
[%StructLayout(%LayoutKind.Sequential)]
$2struct $3
{
    $4
    $5

    public $3($6 high, ulong low)
    {
        High = high;
        Low = low;
    }
}`, rust, g.access, name, halves[0], halves[1], high)
	})
}

func (g *generator) isBool(t *model.Type) bool {
	t = g.resolve(t)
	return t.Kind == model.Primitive && t.Scalar == model.Bool
}

// word turns the spelling of a type into part of a name.
func word(spelling string) string {
	spelling = spelling[strings.LastIndexAny(spelling, ".:")+1:]
	base := strings.TrimRight(spelling, "*")
	pointers := strings.Repeat("Ptr", len(spelling)-len(base))
	switch base {
	case "sbyte", "ushort", "uint", "ulong":
		return strings.ToUpper(base[:2]) + base[2:] + pointers
	}
	return typeName(base) + pointers
}
