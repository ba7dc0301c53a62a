package python

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"rules_rust_ffi/internal/emit"
)

//go:embed runtime/*.py
var runtimeFiles embed.FS

// runtimeOrder lists the files of runtime/ so that each definition comes after
// those that it needs while it is being imported.
var runtimeOrder = [...]string{
	"host", "library", "deprecation", "conversions", "enums", "pointers",
	"records", "tagged", "routes", "callbacks", "statics",
	"failures", "objects", "wires", "lists", "interfaces",
}

// pythonImport is a line that gives the support code one name.
type pythonImport struct {
	name, line string
}

// The imports, in the order that isort wants. Those for type checkers do not
// run, since importing typing takes longer than importing most modules.
var (
	runningImports = [...]pythonImport{
		{"_abc", "import abc as _abc"},
		{"_arrays", "import array as _arrays"},
		{"_builtins", "import builtins as _builtins"},
		{"ctypes", "import ctypes"},
		{"_enum", "import enum as _enum"},
		{"_functools", "import functools as _functools"},
		{"_gc", "import gc as _gc"},
		{"_os", "import os as _os"},
		{"_sys", "import sys as _sys"},
		{"_unicodedata", "import unicodedata as _unicodedata"},
		{"_warnings", "import warnings as _warnings"},
	}
	typingImports = [...]pythonImport{
		{"_array", "from array import array as _array"},
		{"_Callable", "from collections.abc import Callable as _Callable"},
		{"_Iterator", "from collections.abc import Iterator as _Iterator"},
		{"_Mapping", "from collections.abc import Mapping as _Mapping"},
		{"_Sequence", "from collections.abc import Sequence as _Sequence"},
		{"_Any", "from typing import Any as _Any"},
		{"_ClassVar", "from typing import ClassVar as _ClassVar"},
		{"_Final", "from typing import Final as _Final"},
		{"_Generic", "from typing import Generic as _Generic"},
		{"_NoReturn", "from typing import NoReturn as _NoReturn"},
		{"_Protocol", "from typing import Protocol as _Protocol"},
		{"_TypeAlias", "from typing import TypeAlias as _TypeAlias"},
		{"_TypeVar", "from typing import TypeVar as _TypeVar"},
		{"_overload", "from typing import overload as _overload"},
	}
	extensionImports = [...]pythonImport{
		{"_Buffer", "from typing_extensions import Buffer as _Buffer"},
		{"_ParamSpec", "from typing_extensions import ParamSpec as _ParamSpec"},
	}
)

const ifTypeChecking = "if TYPE_CHECKING:\n"

// definition is one top-level statement of the support code.
type definition struct {
	name, text string
}

// runtime is the support code, cut into definitions.
type runtime struct {
	definitions []definition
	index       map[string]int // of each name's definition; an import's is past them
}

var loadRuntime = sync.OnceValue(func() *runtime {
	r := &runtime{index: make(map[string]int, 160)}
	for _, file := range runtimeOrder {
		source, err := runtimeFiles.ReadFile("runtime/" + file + ".py")
		if err != nil {
			panic(err)
		}
		// What comes before the first two blank lines is the file's own imports.
		for _, text := range strings.Split(strings.TrimSpace(string(source)), "\n\n\n")[1:] {
			name := definedBy(text)
			r.index[name] = len(r.definitions)
			r.definitions = append(r.definitions, definition{name, text + "\n"})
		}
	}
	next := len(r.definitions)
	for _, imports := range [][]pythonImport{runningImports[:], typingImports[:], extensionImports[:]} {
		for _, i := range imports {
			r.index[i.name] = next
			next++
		}
	}
	return r
})

// definedBy returns the first name that a statement defines.
func definedBy(text string) string {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' || line[0] == '@' || strings.HasPrefix(line, "if ") {
			continue
		}
		if _, name, ok := strings.Cut(line, " as "); ok && strings.HasPrefix(line, "from ") {
			return name
		}
		line = strings.TrimPrefix(strings.TrimPrefix(line, "def "), "class ")
		return line[:identifierEnd(line, 0)]
	}
	return ""
}

// needs marks, by their index, the names of the support code that a module uses.
type needs [256]bool

// scan adds what a module's own text needs.
func (n *needs) scan(text string) {
	scanNames(text, func(start, end int) {
		// A crate's own RustError is not the support code's.
		if text[start] != 'R' {
			n.add(text[start:end])
		}
	})
}

// add adds name, if it is the support code's, and all that its definition needs.
func (n *needs) add(name string) {
	if !mayBeSupport(name) {
		return
	}
	r := loadRuntime()
	index, ok := r.index[name]
	if !ok || n[index] {
		return
	}
	if n[index] = true; index < len(r.definitions) {
		text := r.definitions[index].text
		scanNames(text, func(start, end int) { n.add(text[start:end]) })
	}
}

// mayBeSupport spares most names a look-up.
func mayBeSupport(name string) bool {
	return name[0] == '_' || name == "load" || strings.HasPrefix(name, "c_") || strings.HasPrefix(name, "Rust")
}

func (n *needs) include(other *needs) {
	for i, needed := range other {
		n[i] = n[i] || needed
	}
}

// support returns the imports and the definitions, for a module that hides the built-in names in hidden.
func (n *needs) support(hidden []string) (imports, support string) {
	r := loadRuntime()
	n.add("load")
	n[r.index["ctypes"]] = true
	out := make(emit.Text, 0, 32<<10)
	inTypeChecking := false
	for i, d := range r.definitions {
		if !n[i] {
			continue
		}
		text, changed := qualifyBuiltins(d.text, hidden)
		if changed {
			n.add("_builtins")
		}
		rest, conditional := strings.CutPrefix(text, ifTypeChecking)
		if conditional && inTypeChecking {
			out.Put("\n", strings.TrimPrefix(rest, "\n"))
		} else {
			out.Put("\n\n", text)
		}
		inTypeChecking = conditional && !strings.Contains(text, "\nelse:")
	}

	imports = n.importLines(runningImports[:], "") + "\nTYPE_CHECKING = False\n" + ifTypeChecking + n.importLines(typingImports[:], indent)
	if extensions := n.importLines(extensionImports[:], indent); extensions != "" {
		imports += "\n" + extensions
	}
	return imports, out.View()
}

func (n *needs) importLines(imports []pythonImport, margin string) string {
	var lines emit.Text
	for _, i := range imports {
		if n[loadRuntime().index[i.name]] {
			lines.Put(margin, i.line, "\n")
		}
	}
	return lines.View()
}

// mypy knows NotImplemented only by its bare name.
const qualifiedNotImplemented = "_builtins.NotImplemented  # type: ignore[no-any-return, unused-ignore]"

// qualifyBuiltins keeps support code working in a module that has, say, its own len.
func qualifyBuiltins(text string, hidden []string) (string, bool) {
	if len(hidden) == 0 {
		return text, false
	}
	var out emit.Text
	copied := 0
	scanNames(text, func(start, end int) {
		if slices.Contains(hidden, text[start:end]) {
			out.Put(text[copied:start], "_builtins.")
			copied = start
		}
	})
	if copied == 0 {
		return text, false
	}
	return strings.ReplaceAll(out.View()+text[copied:], "_builtins.NotImplemented\n", qualifiedNotImplemented+"\n"), true
}
