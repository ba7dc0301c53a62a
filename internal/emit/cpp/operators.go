package cpp

import (
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// defineOperators gives a class the operators, and the std::hash, of its traits.
func (w *safeWriter) defineOperators(p *plan) {
	w.enter(nil, []model.SafeParam{{Name: "a", Type: p.Type}, {Name: "b", Type: p.Type}, {Name: "out", Type: p.Type}}, w.ownedType)
	name := w.ownedType(p.Type)
	operand := "const " + name + " &"
	if p.Type.Kind == model.SafeEnum {
		operand = name + " "
	}
	binary := func(operator, value string) {
		w.Begin(cfamily.Wrappers, p.name+operator)
		w.Put("inline bool operator", operator, "(", operand, "a, ", operand, "b) { return ", value, "; }\n")
	}
	if p.of[p.Equal] != nil {
		binary("==", p.invoke(p.Equal, "a", "b"))
		binary("!=", "!(a == b)")
	}
	if p.Compare != nil {
		// Values that are unordered compare as 2, for which all four are false.
		order := p.invoke(p.Compare, "a", "b")
		binary("<", order+" < 0")
		binary("<=", order+" <= 0")
		binary(">", "b < a")
		binary(">=", "b <= a")
	}
	text := p.Display
	if text == nil {
		text = p.Debug
	}
	if text != nil {
		// As a template it needs only <iosfwd>.
		w.Begin(cfamily.Wrappers, p.name+"<<")
		traits := w.templateParameter("Traits")
		stream := "std::basic_ostream<char, " + traits + ">"
		w.Put("template <class ", traits, ">\n", stream, " &operator<<(", stream, " &out, ", operand, "a) {\n")
		w.Put("  const std::string text(", p.invoke(text, "a", ""), ");\n  return out << std::basic_string_view<char, ", traits, ">(text.data(), text.size());\n}\n")
	}
	if p.of[p.Hash] != nil && p.inside {
		qualified := "::" + w.Namespace + "::" + p.name
		w.Begin(cfamily.Epilogue, p.name)
		w.Put("template <>\nstruct std::hash<", qualified, "> {\n  size_t operator()(const ", qualified, " &value) const { return static_cast<size_t>(", p.invoke(p.Hash, "value", ""), "); }\n};\n")
	}
}
