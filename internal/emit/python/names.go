package python

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// names is what a module calls things.
type names struct {
	module  *emit.Namespace
	items   map[*model.Item]string
	classes map[string]bool // the names of the enums and function pointers, which may be in a function's body
	// scope holds the members of the class being written, which hide the module's
	// names from its annotations, or the parameters that hide them from a body.
	scope    *emit.Namespace
	standIns map[string]string // second names for the types that a scope hides
}

func (g *generator) nameItems() {
	items := make([]*model.Item, 0, len(g.api.Types)+len(g.api.Constants)+len(g.api.Statics)+len(g.api.Functions))
	for _, d := range g.api.Types {
		items = append(items, &d.Item)
	}
	for _, constant := range g.api.Constants {
		items = append(items, &constant.Item)
	}
	for _, static := range g.api.Statics {
		items = append(items, &static.Item)
	}
	for _, function := range g.api.Functions {
		items = append(items, &function.Item)
	}
	items = append(slices.DeleteFunc(items, g.api.Safe.Hides), g.safeItems()...)
	wanted := make([]string, len(items))
	for i, item := range items {
		wanted[i] = item.Name
	}
	g.module = emit.NewNamespace(isReservedInModule, 2*len(items))
	if g.api.Safe != nil {
		g.module.Claim("RustError")
		g.module.Claim("RustPanic")
	}
	g.module.ClaimAll(wanted)
	g.items, g.standIns = make(map[*model.Item]string, len(items)), map[string]string{}
	for i, item := range items {
		g.items[item] = wanted[i]
	}
	g.nameErrors()
	g.classes = map[string]bool{}
	for _, d := range g.api.Types {
		if isEnum(d) || d.Kind == model.Alias && d.Underlying.Kind == model.FunctionPointer {
			g.classes[g.items[&d.Item]] = true
		}
	}
}

// privateName claims a name of the module that is ASCII and starts with prefix.
func (g *generator) privateName(prefix, name string) string {
	if !isASCII(name) {
		name = strings.Map(func(r rune) rune { return min(r, 'z') }, name)
	}
	return g.module.Claim(prefix + name)
}

// builtin spells one of Python's built-in names so that nothing hides it.
func (g *generator) builtin(name string) string {
	if g.module.Has(name) || g.scope != nil && g.scope.Has(name) {
		return "_builtins." + name
	}
	return name
}

// unhidden spells one of the module's classes so that no member hides it from
// an annotation.
func (g *generator) unhidden(name string) string {
	if g.scope == nil || !g.scope.Has(name) {
		return name
	}
	if g.standIns[name] == "" {
		g.standIns[name] = g.privateName("_Type_", name)
		g.add("stand-in "+name, ifTypeChecking+indent+g.standIns[name]+`: _TypeAlias = "`+name+"\"\n")
	}
	return g.standIns[name]
}

func (g *generator) hiddenBuiltins() []string {
	return slices.DeleteFunc(slices.Clone(builtins[:]), func(name string) bool { return !g.module.Has(name) })
}

// claimAll returns a new scope, and what each of wanted is called in it.
func claimAll(reserved func(string) bool, wanted []string) (*emit.Namespace, []string) {
	scope := emit.NewNamespace(reserved, len(wanted))
	scope.ClaimAll(wanted)
	return scope, wanted
}

// builtins are those of Python's own names that the support code uses.
var builtins = [...]string{
	"AttributeError", "BaseException", "DeprecationWarning", "Exception", "ImportError", "NotImplemented",
	"NotImplementedError", "OSError", "OverflowError", "RuntimeError", "StopIteration", "TypeError", "ValueError",
	"annotations", "any", "bool", "bytearray", "bytes", "callable", "chr", "classmethod", "dict", "enumerate", "filter", "float",
	"getattr", "globals", "hasattr", "hash", "hex", "id", "int", "isinstance", "issubclass", "iter", "len", "list", "map",
	"max", "memoryview", "next", "object", "open", "ord", "property", "range", "repr", "setattr", "slice",
	"staticmethod", "str", "tuple", "type", "vars", "zip",
}

func isKeyword(name string) bool {
	switch name {
	case "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del",
		"elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal",
		"not", "or", "pass", "raise", "return", "try", "while", "with", "yield":
		return true
	}
	return false
}

// isReserved reports whether no scope may have name: it is Python's, or generated
// code relies on its meaning everywhere.
func isReserved(name string) bool {
	if name[0] != '_' {
		return isKeyword(name) || name == "ctypes" || name == "TYPE_CHECKING" || strings.HasPrefix(name, "c_") && isSupport(name)
	}
	isDunder := len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__") && !strings.HasSuffix(name, "___")
	return isDunder || name == "_compare" || isSupport(name)
}

func isSupport(name string) bool {
	_, ok := loadRuntime().index[name]
	return ok
}

func isReservedInModule(name string) bool {
	switch name {
	case "load", "super", "_CRATE", "_RUNFILE", "_close_handle", "_free_failure", "_throw":
		return true
	}
	return isReserved(name) || strings.HasPrefix(name, "_PLATFORM") && !strings.HasSuffix(name, "_")
}

// isSunder reports whether name is like _fields_, which ctypes and enum keep for themselves.
func isSunder(name string) bool {
	return len(name) > 2 && name[0] == '_' && name[1] != '_' && name[len(name)-1] == '_' && name[len(name)-2] != '_'
}

func isReservedInRecord(name string) bool {
	switch name {
	case "from_address", "from_buffer", "from_buffer_copy", "from_param", "in_dll", "self", "_objects":
		return true
	}
	return isReserved(name) || isSunder(name)
}

func isReservedInEnum(name string) bool {
	switch name {
	case "mro", "name", "value", "ctype", "real", "imag", "numerator", "denominator", "conjugate",
		"bit_length", "bit_count", "to_bytes", "from_bytes", "as_integer_ratio", "is_integer":
		return true
	}
	return isReserved(name) || isSunder(name) || isMangled(name)
}

// isMangled reports whether Python would change name inside a class.
func isMangled(name string) bool {
	return strings.HasPrefix(name, "__") && !strings.HasSuffix(name, "___")
}

// parameterNames returns the scope of a function's body, and its parameters.
func parameterNames(params []model.Param, reserved func(string) bool) (*emit.Namespace, []string) {
	wanted := make([]string, len(params))
	for i, param := range params {
		if wanted[i] = param.Name; param.Name == "" || param.Name == "_" {
			wanted[i] = "arg" + number(int64(i))
		}
	}
	return claimAll(reserved, wanted)
}
