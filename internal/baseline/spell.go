package baseline

import (
	"strconv"
	"strings"
)

// String spells t much as Rust does.
func (t *Type) String() string {
	switch t.Kind {
	case kindVoid:
		return "()"
	case kindNamed:
		return strings.ReplaceAll(t.Path, "crate::", "")
	case kindArray:
		return "[" + t.Of.String() + "; " + strconv.FormatInt(t.Length, 10) + "]"
	case kindFunction:
		return optional(t.Signature.String(), !t.NonNull)
	case kindPointer:
		return t.pointerString()
	default:
		return t.Kind
	}
}

func (t *Type) pointerString() string {
	pointee := t.Of.String()
	if t.Of.Kind == kindVoid {
		pointee = "c_void"
	}
	switch {
	case t.Owned:
		return optional("Box<"+pointee+">", !t.NonNull)
	case t.NonNull && t.Const:
		return "&" + pointee
	case t.NonNull:
		return "&mut " + pointee
	case t.Const:
		return "*const " + pointee
	default:
		return "*mut " + pointee
	}
}

func optional(spelling string, nullable bool) string {
	if nullable {
		return "Option<" + spelling + ">"
	}
	return spelling
}

// String spells s as the type of a function pointer.
func (s *Signature) String() string {
	var params []string
	for _, param := range s.Params {
		params = append(params, param.Type.String())
	}
	if s.Variadic {
		params = append(params, "...")
	}
	text := "fn(" + strings.Join(params, ", ") + ")"
	if abi := s.abi(); abi != "C" {
		text = `extern "` + abi + `" ` + text
	}
	switch {
	case s.NoReturn:
		return text + " -> !"
	case s.Result.Kind != kindVoid:
		return text + " -> " + s.Result.String()
	default:
		return text
	}
}

func (s *Signature) abi() string {
	if s.Unwinds {
		return s.Convention + "-unwind"
	}
	return s.Convention
}
