// Package baseline is the stored form of an API, the JSON of `rustffi layout`,
// and the comparison of two of them. Users check these files in, so a field may
// be added here but never removed, renamed or given another meaning.
package baseline

// Version is the format that this release writes and the newest that it reads.
const Version = 1

// Document is one crate on one target.
type Document struct {
	Version   int         `json:"version"`
	Crate     string      `json:"crate"`
	Target    string      `json:"target"`
	Types     []*Decl     `json:"types"`
	Functions []*Function `json:"functions"`
	Statics   []*Static   `json:"statics"`
	Constants []*Constant `json:"constants"`
}

// Decl is a named type.
type Decl struct {
	Path       string     `json:"path"`
	Name       string     `json:"name"`
	Kind       string     `json:"kind"`
	Size       *int64     `json:"size,omitempty"` // absent for an opaque type
	Align      int64      `json:"align,omitempty"`
	Underlying *Type      `json:"underlying,omitempty"` // of an alias, an enum or flags
	Fields     []*Field   `json:"fields"`
	Variants   []*Variant `json:"variants,omitempty"`
}

// Field is a member of a type. Offset counts from the start of the whole type,
// also for a variant's field.
type Field struct {
	Name   string `json:"name"`
	Offset int64  `json:"offset"`
	Size   int64  `json:"size"`
	Type   *Type  `json:"type"`
}

// Variant is a named value, with the fields that it carries.
type Variant struct {
	Name   string   `json:"name"`
	Value  string   `json:"value"`
	Fields []*Field `json:"fields,omitempty"`
}

// Function is an exported function.
type Function struct {
	Symbol string `json:"symbol"`
	Name   string `json:"name"`
	Path   string `json:"path"`
	Signature
}

// Signature is how a function is called.
type Signature struct {
	Convention string   `json:"convention"`
	Params     []*Param `json:"params"`
	Result     *Type    `json:"result"`
	NoReturn   bool     `json:"no_return,omitempty"`
	Unwinds    bool     `json:"unwinds,omitempty"`
	Variadic   bool     `json:"variadic,omitempty"`
}

// Param is a parameter.
type Param struct {
	Name string `json:"name,omitempty"`
	Type *Type  `json:"type"`
}

// Static is an exported variable.
type Static struct {
	Symbol  string `json:"symbol"`
	Name    string `json:"name"`
	Path    string `json:"path"`
	Type    *Type  `json:"type"`
	Mutable bool   `json:"mutable,omitempty"`
}

// Constant is a public constant.
type Constant struct {
	Name  string `json:"name"`
	Path  string `json:"path"`
	Type  *Type  `json:"type"`
	Value string `json:"value"`
}

// Type is a use of a type.
type Type struct {
	// Kind is one of the constants below, or a scalar by what it is on the
	// target: bool, char, f32, f64, u8 to u128 and i8 to i128.
	Kind string `json:"kind"`

	Path      string     `json:"path,omitempty"`
	Const     bool       `json:"const,omitempty"`
	NonNull   bool       `json:"non_null,omitempty"`
	Owned     bool       `json:"owned,omitempty"`
	Length    int64      `json:"length,omitempty"`
	Of        *Type      `json:"of,omitempty"`
	Signature *Signature `json:"signature,omitempty"`
}

// The kinds of Type that are not scalars. The last three are only a constant's.
const (
	kindVoid     = "void"
	kindNamed    = "named"
	kindPointer  = "pointer"
	kindArray    = "array"
	kindFunction = "function"
	kindText     = "str"
	kindCText    = "cstr"
	kindBytes    = "bytes"
)

// A key is what tells an item from the others in its list.
func (f *Function) key() string { return f.Symbol }
func (s *Static) key() string   { return s.Symbol }
func (c *Constant) key() string { return c.Name }
func (f *Field) key() string    { return f.Name }
func (v *Variant) key() string  { return v.Name }

// allFields returns the fields of d and, named Variant.field, of its variants.
func (d *Decl) allFields() []*Field {
	fields := d.Fields[:len(d.Fields):len(d.Fields)]
	for _, variant := range d.Variants {
		for _, field := range variant.Fields {
			qualified := *field
			qualified.Name = variant.Name + "." + field.Name
			fields = append(fields, &qualified)
		}
	}
	return fields
}

// uses returns the types that d is made of.
func (d *Decl) uses() []*Type {
	var types []*Type
	if d.Underlying != nil {
		types = append(types, d.Underlying)
	}
	for _, field := range d.allFields() {
		types = append(types, field.Type)
	}
	return types
}

// uses returns the result and the parameters' types.
func (s *Signature) uses() []*Type {
	types := []*Type{s.Result}
	for _, param := range s.Params {
		types = append(types, param.Type)
	}
	return types
}

// walk calls visit with t and every type that it is spelled with.
func (t *Type) walk(visit func(*Type)) {
	visit(t)
	if t.Of != nil {
		t.Of.walk(visit)
	}
	if t.Signature != nil {
		for _, part := range t.Signature.uses() {
			part.walk(visit)
		}
	}
}
