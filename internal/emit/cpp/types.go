package cpp

import (
	"math/big"

	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

func (w *writer) defineType(t *cfamily.Type) {
	if t.Standard() {
		w.Begin(cfamily.TypeNames, t.Name)
		w.Put("using ::", t.Name, ";\n")
		return
	}
	if t.Plumbing {
		w.Begin(cfamily.PlumbingTypes, t.Name)
		w.define(t)
		return
	}
	isOwn := t.Home == w.Namespace
	if isOwn {
		w.Begin(cfamily.Types, t.Name)
	} else {
		w.Begin(cfamily.DependencyTypes, t.Name)
	}
	// Declarations and aliases may be repeated, and need no guard.
	guarded := !t.Incomplete() && t.Kind != model.Alias
	if guarded {
		w.Guard(t)
	}
	if !isOwn {
		w.Put("namespace ", t.Home, " {\n")
	}
	parts := w.define(t)
	if !isOwn {
		w.Put("}  // namespace ", t.Home, "\n")
	}
	if w.safe.hasMembers(t) {
		w.Put("#else\n#error \"", t.Name, " has methods: include ", w.API.Crate, ".hpp before other headers that use it\"\n")
	}
	if guarded {
		w.Put("#endif\n")
	}
	if !isOwn {
		for _, part := range append(parts, t) {
			w.Begin(cfamily.TypeNames, part.Name)
			w.Put("using ::", t.Home, "::", part.Name, ";\n")
		}
	}
}

// define returns the types that it has defined along with t.
func (w *writer) define(t *cfamily.Type) (parts []*cfamily.Type) {
	switch {
	case t.Incomplete():
		w.introduce(t, t.Keyword)
		w.Put(t.TagName, ";\n")
	case t.Kind == model.Alias:
		w.defineAlias(t)
	case t.Kind == model.Tagged:
		parts = w.Parts(t)
		for _, part := range parts {
			w.define(part)
			w.Defined(part)
			w.Put("\n")
		}
		w.defineRecord(t)
	case t.IsRecord():
		w.defineRecord(t)
	case t.Keyword == "enum":
		w.defineEnum(t)
	default: // an enum of 128 bits, where C++ has no such integer
		w.defineAlias(t)
		for i, variant := range t.Variants {
			w.defineValue(&model.Constant{Item: model.Item{Notes: variant.Notes}, Type: t.Underlying, Value: model.Value{Int: variant.Value}}, t.Enumerators[i])
		}
	}
	return parts
}

func (w *writer) declareAhead(t *cfamily.Type) {
	end := ";\n"
	switch {
	case t.Plumbing:
		w.Begin(cfamily.PlumbingNames, t.TagName)
	case t.Home == w.Namespace:
		w.Begin(cfamily.TypeNames, t.TagName)
	default:
		w.Begin(cfamily.DependencyNames, t.TagName)
		w.Put("namespace ", t.Home, " { ")
		end = "; }\n"
	}
	if t.Keyword == "enum" {
		w.Put("enum class ", t.TagName, " : ")
		w.Declare(t.Underlying, "")
	} else {
		w.Put(t.Keyword, " ", t.TagName)
	}
	w.Put(end)
}

func (w *writer) introduce(t *cfamily.Type, keyword string) {
	w.Doc("", &t.Notes)
	w.Put(keyword, " ")
	w.PutDeprecated(&t.Notes, " ")
}

func (w *writer) defineAlias(t *cfamily.Type) {
	w.Doc("", &t.Notes)
	w.Put("using ", t.Name, " ")
	w.PutDeprecated(&t.Notes, " ")
	w.Put("= ")
	w.Declare(t.Underlying, "")
	w.Put(";\n")
}

func (w *writer) defineRecord(t *cfamily.Type) {
	w.BeginPacking(t)
	w.introduce(t, t.Keyword)
	w.PutRecord(t)
	if t.Kind == model.Tagged {
		w.defineAccessors(t)
	}
	if w.safe.hasMembers(t) {
		w.safe.declareMembers(t)
	}
	flags := w.declareFlags(t)
	w.Reveal()
	w.Put("};\n")
	w.EndPacking(t)
	w.defineFlags(t, flags)
	if t.TagName != t.Name {
		w.Put("using ", t.Name, " = ", t.TagName, ";\n")
	}
}

func (w *writer) defineEnum(t *cfamily.Type) {
	w.introduce(t, "enum class")
	w.Put(t.Name, " : ")
	w.Declare(t.Underlying, "")
	w.Put(" {\n")
	all := new(big.Int)
	for i, variant := range t.Variants {
		w.Doc("  ", &variant.Notes)
		w.Put("  ", t.Enumerators[i])
		w.PutDeprecatedEnumerator(&variant.Notes)
		w.Put(" = ")
		w.PutInteger(t.Underlying, variant.Value, t.Kind == model.Flags, false)
		w.Put(",\n")
		if t.Kind == model.Flags {
			all.Or(all, variant.Value)
		}
	}
	w.Put("};\n")
	if t.Kind == model.Flags {
		w.usesFlags = true
		w.putFlagOperators("RUSTFFI_FLAG_OPERATORS", t.Name, t.Underlying, all)
	}
}
