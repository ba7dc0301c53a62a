package c

import (
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

func (w writer) defineType(t *cfamily.Type) {
	if t.Standard() {
		return
	}
	w.Begin(cfamily.Types, t.Name)
	w.Guard(t)
	switch {
	case t.Incomplete():
		w.introduce(t)
		w.Put(t.Keyword, " ", t.TagName)
		w.endTypedef(t)
	case t.Kind == model.Alias:
		w.introduce(t)
		w.Declare(t.Underlying, t.Name)
		w.Put(";\n")
	case t.Kind == model.Tagged:
		for _, part := range w.Parts(t) {
			if part.Kind == model.Enum {
				w.defineEnum(part)
			} else {
				w.defineRecord(part)
			}
			w.Defined(part)
			w.Put("\n")
		}
		w.defineRecord(t)
	case t.IsRecord():
		w.defineRecord(t)
	default:
		w.defineEnum(t)
	}
	w.Put("#endif\n")
}

func (w writer) introduce(t *cfamily.Type) {
	w.Doc("", &t.Notes)
	if !t.TagOnly {
		w.PutDeprecated(&t.Notes, "\n")
		w.Put("typedef ")
	}
}

func (w writer) endTypedef(t *cfamily.Type) {
	if !t.TagOnly {
		w.Put(" ", t.Name)
	}
	w.Put(";\n")
}

func (w writer) defineRecord(t *cfamily.Type) {
	w.BeginPacking(t)
	w.introduce(t)
	w.Put(t.Keyword, " ")
	w.PutRecord(t)
	w.Reveal()
	w.Put("}")
	w.endTypedef(t)
	w.EndPacking(t)
}

// defineEnum writes an integer type and its values apart: the size of a C enum
// is up to the compiler and its flags, and its values have to fit an int.
func (w writer) defineEnum(t *cfamily.Type) {
	w.introduce(t)
	w.Declare(t.Underlying, t.Name)
	w.Put(";\n")
	fitInt := t.Size < 16
	for _, variant := range t.Variants {
		fitInt = fitInt && cfamily.FitsInt(variant.Value)
	}
	if !fitInt {
		for i, variant := range t.Variants {
			w.Doc("", &variant.Notes)
			w.defineValue(&model.Constant{Type: t.Underlying, Value: model.Value{Int: variant.Value}}, t.Enumerators[i])
		}
		return
	}
	if len(t.Variants) == 0 {
		return
	}
	w.Put("enum {\n")
	for i, variant := range t.Variants {
		w.Doc("  ", &variant.Notes)
		w.Put("  ", t.Enumerators[i])
		w.PutDeprecatedEnumerator(&variant.Notes)
		w.Put(" = ")
		w.PutInteger(t.Underlying, variant.Value, t.Kind == model.Flags, false)
		w.Put(",\n")
	}
	w.Put("};\n")
}
