package baseline

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// Describe returns the stored form of api.
func Describe(api *model.API, t *target.Target) *Document {
	doc := &Document{
		Version: Version, Crate: api.Crate, Target: t.Triple,
		Types: []*Decl{}, Functions: []*Function{}, Statics: []*Static{}, Constants: []*Constant{},
	}
	d := describer{keys: map[*model.Decl]string{}, charSigned: t.CharSigned}
	repeats := map[string]int{}
	for _, decl := range api.Types {
		// Types in two blocks of one function can share a path, which is their key.
		d.keys[decl] = decl.Path
		if repeats[decl.Path]++; repeats[decl.Path] > 1 {
			d.keys[decl] += "#" + strconv.Itoa(repeats[decl.Path])
		}
	}
	for _, decl := range api.Types {
		if decl.Parent == nil {
			doc.Types = append(doc.Types, d.decl(decl))
		}
	}
	for _, f := range api.Functions {
		doc.Functions = append(doc.Functions, &Function{f.Symbol, f.Name, f.Path, *d.signature(f.Signature)})
	}
	for _, s := range api.Statics {
		doc.Statics = append(doc.Statics, &Static{s.Symbol, s.Name, s.Path, d.use(s.Type), s.Mutable})
	}
	for _, c := range api.Constants {
		doc.Constants = append(doc.Constants, &Constant{c.Name, c.Path, d.constantType(c), valueText(c.Value, c.Type)})
	}
	return doc
}

type describer struct {
	keys       map[*model.Decl]string
	charSigned bool
}

func (d describer) decl(from *model.Decl) *Decl {
	decl := &Decl{Path: d.keys[from], Name: from.Name, Kind: from.Kind.String(), Fields: []*Field{}}
	if from.HasLayout() {
		decl.Size, decl.Align = &from.Size, from.Align
	}
	if from.Underlying != nil {
		decl.Underlying = d.use(from.Underlying)
	}
	if from.Kind == model.Tagged {
		decl.Fields = append(decl.Fields, &Field{"tag", 0, from.Tag.Size, d.use(from.Tag.Underlying)})
	} else {
		decl.Fields = append(decl.Fields, d.fields(from.Fields, 0)...)
	}
	for _, v := range from.Variants {
		variant := &Variant{Name: v.Name, Value: v.Value.String()}
		if v.Body != nil {
			fields := v.Body.Fields
			if from.TagInBodies {
				fields = fields[1:]
			}
			variant.Fields = d.fields(fields, from.Fields[1].Offset)
		}
		decl.Variants = append(decl.Variants, variant)
	}
	return decl
}

func (d describer) fields(from []*model.Field, base int64) []*Field {
	var fields []*Field
	for _, f := range from {
		fields = append(fields, &Field{f.Name, base + f.Offset, f.Type.Layout().Size, d.use(f.Type)})
	}
	return fields
}

func (d describer) signature(from *model.Signature) *Signature {
	s := &Signature{
		Convention: from.Convention.String(), Params: []*Param{}, Result: d.use(from.Result),
		NoReturn: from.NoReturn, Unwinds: from.Unwinds, Variadic: from.Variadic,
	}
	for _, p := range from.Params {
		s.Params = append(s.Params, &Param{p.Name, d.use(p.Type)})
	}
	return s
}

func (d describer) use(t *model.Type) *Type {
	switch t.Kind {
	case model.Primitive:
		return &Type{Kind: d.scalarKind(t)}
	case model.Pointer:
		return &Type{Kind: kindPointer, Const: t.Const, NonNull: t.NonNull, Owned: t.Owned, Of: d.use(t.Elem)}
	case model.FunctionPointer:
		return &Type{Kind: kindFunction, NonNull: t.NonNull, Signature: d.signature(t.Signature)}
	case model.Array:
		return &Type{Kind: kindArray, Length: t.Len, Of: d.use(t.Elem)}
	case model.Named:
		return &Type{Kind: kindNamed, Path: d.keys[t.Decl]}
	default:
		return &Type{Kind: kindVoid}
	}
}

func (d describer) scalarKind(t *model.Type) string {
	switch {
	case !t.Scalar.IsInteger():
		return t.Scalar.String()
	case t.Signed, t.Scalar == model.CChar && d.charSigned:
		return "i" + strconv.FormatInt(8*t.Leaf.Size, 10)
	default:
		return "u" + strconv.FormatInt(8*t.Leaf.Size, 10)
	}
}

func (d describer) constantType(c *model.Constant) *Type {
	switch c.Value.Kind {
	case model.Text:
		return &Type{Kind: kindText}
	case model.CText:
		return &Type{Kind: kindCText}
	case model.Bytes:
		return &Type{Kind: kindBytes}
	default:
		return d.use(c.Type)
	}
}

func valueText(v model.Value, t *model.Type) string {
	switch v.Kind {
	case model.Integer:
		if t.Unaliased().Kind == model.Primitive && t.Unaliased().Scalar == model.Bool {
			return strconv.FormatBool(v.Int.Sign() != 0)
		}
		return v.Int.String()
	case model.Real:
		format := byte('f')
		if size := math.Abs(v.Float); size != 0 && (size < 1e-6 || size >= 1e21) {
			format = 'e'
		}
		return strconv.FormatFloat(v.Float, format, -1, 8*int(t.Layout().Size))
	case model.Aggregate:
		return aggregateText(v.Elems, t.Unaliased())
	case model.Text:
		return v.Text
	default:
		return escapeBytes(v.Text)
	}
}

func aggregateText(elements []model.Value, t *model.Type) string {
	parts := make([]string, len(elements))
	for i, element := range elements {
		if t.Kind == model.Array {
			parts[i] = valueText(element, t.Elem)
		} else if field := t.Decl.Fields[i]; field.Type.Layout().Size == 0 {
			parts[i] = "()"
		} else {
			parts[i] = valueText(element, field.Type)
		}
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// escapeBytes spells what is not UTF-8, which JSON cannot hold, as \xNN.
func escapeBytes(raw string) string {
	var text strings.Builder
	for raw != "" {
		r, width := utf8.DecodeRuneInString(raw)
		switch {
		case r == utf8.RuneError && width == 1:
			text.WriteString(`\x` + strconv.FormatUint(uint64(raw[0]), 16))
		case r == '\\':
			text.WriteString(`\\`)
		default:
			text.WriteString(raw[:width])
		}
		raw = raw[width:]
	}
	return text.String()
}
