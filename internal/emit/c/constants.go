package c

import (
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

func (w writer) defineConstant(c *model.Constant, name string) {
	w.Begin(cfamily.Constants, name)
	if !w.SkipUnwritable(c) {
		w.Doc("", &c.Notes)
		w.defineValue(c, name)
	}
}

// defineValue prefers a macro, which alone serves in #if, in a case label and
// as the length of an array with any integer type.
func (w writer) defineValue(c *model.Constant, name string) {
	isExpression := w.FormOf(c.Type, &c.Value) == cfamily.Expression
	switch {
	case isExpression && w.MayBeMacro(name):
		w.Put("#define ", name, " ")
		w.PutValue(c.Type, &c.Value, true)
		w.Put("\n")
	case isExpression && w.isSmallInteger(c):
		w.Put("enum { ", name, " = ")
		w.PutValue(c.Type, &c.Value, false)
		w.Put(" };\n")
	default:
		w.PutDeprecated(&c.Notes, "\n")
		w.Put(w.MaybeUnused(), " static ")
		w.DeclareConstant(c, name, true)
		w.Put(" = ")
		w.PutValue(c.Type, &c.Value, false)
		w.Put(";\n")
	}
}

func (w writer) isSmallInteger(c *model.Constant) bool {
	if c.Value.Kind != model.Integer || !cfamily.FitsInt(c.Value.Int) {
		return false
	}
	t := w.Unaliased(c.Type)
	return t.Kind == model.Primitive && t.Scalar.IsInteger() && t.Leaf.Size < 16
}
