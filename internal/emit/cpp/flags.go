package cpp

import (
	"math/big"
	"slices"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// findFlagStructs returns the named values of each struct that is a set of
// flags. bitflags! makes one under repr(C), which is not passed as an integer is.
func findFlagStructs(api *model.API) map[*model.Decl][]*model.Constant {
	found := map[*model.Decl][]*model.Constant{}
	for _, c := range api.Constants {
		d := c.Owner
		if d == nil || d.Kind != model.Struct || len(d.Fields) != 1 || d.Fields[0].Name != "bits" || c.Type == nil || c.Type.Decl != d {
			continue
		}
		if bits := d.Fields[0].Type.Unaliased(); bits.Kind == model.Primitive && bits.Scalar.IsInteger() && d.Size <= 8 && !isPlainValue(api.Safe, d) {
			found[d] = append(found[d], c)
		}
	}
	return found
}

// isPlainValue reports whether the safe layer gives d the operators that it has in Rust.
func isPlainValue(safe *model.Safe, d *model.Decl) bool {
	return safe != nil && slices.ContainsFunc(safe.Classes, func(class *model.SafeClass) bool { return class.Type.Decl == d })
}

// declareFlags writes the flags of t as its members, and returns their names.
func (w *writer) declareFlags(t *cfamily.Type) []string {
	flags := w.flagStructs[t.Decl]
	if len(flags) == 0 {
		return nil
	}
	scope := emit.NewNamespace(w.ReservedMember, len(flags)+2)
	scope.Claim(t.TagName)
	scope.Claim("bits")
	names := make([]string, len(flags))
	w.Put("\n")
	for i, flag := range flags {
		names[i] = scope.Claim(flag.Ident)
		w.Shield(names[i])
		w.Doc("  ", &flag.Notes)
		w.Put("  static const ", t.TagName, " ", names[i], ";\n")
	}
	return names
}

func (w *writer) defineFlags(t *cfamily.Type, names []string) {
	if len(names) == 0 {
		return
	}
	bits, all := w.Unaliased(t.Fields[0].Type), new(big.Int)
	name := w.Capture(func() { w.PutName(t) })
	for i, flag := range w.flagStructs[t.Decl] {
		value := flag.Value.Elems[0].Int
		all.Or(all, value)
		w.Put("inline constexpr ", name, " ", t.TagName, "::", names[i], " = {")
		w.PutInteger(bits, value, true, false)
		w.Put("};\n")
	}
	w.putFlagOperators("RUSTFFI_FLAG_STRUCT_OPERATORS", name, bits, all)
	w.usesFlagStructs = true
}

func (w *writer) putFlagOperators(macro, name string, bits *model.Type, all *big.Int) {
	w.Put(macro, "(", name, ", ")
	w.Declare(bits, "")
	w.Put(", ")
	w.PutInteger(bits, all, true, false)
	w.Put(")\n")
}
