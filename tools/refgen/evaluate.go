package main

import (
	"path"
	"path/filepath"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
	"go.starlark.net/syntax"
)

// A symbol is whatever the build system or another rule set would supply: a
// dotted name such as attr.string and, once it is called, the arguments.
// Evaluating with symbols follows doc strings that are computed or shared.
type symbol struct {
	name   string
	args   starlark.Tuple
	kwargs starlark.StringDict
}

func (s *symbol) String() string        { return s.name }
func (s *symbol) Name() string          { return s.name }
func (s *symbol) Type() string          { return "symbol" }
func (s *symbol) Freeze()               {}
func (s *symbol) Truth() starlark.Bool  { return true }
func (s *symbol) Hash() (uint32, error) { return starlark.String(s.name).Hash() }
func (s *symbol) AttrNames() []string   { return nil }

func (s *symbol) Attr(name string) (starlark.Value, error) {
	return &symbol{name: s.name + "." + name}, nil
}

func (s *symbol) Binary(syntax.Token, starlark.Value, starlark.Side) (starlark.Value, error) {
	return s, nil
}

func (s *symbol) CallInternal(_ *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	called := &symbol{s.name, append(starlark.Tuple(nil), args...), starlark.StringDict{}}
	for _, pair := range kwargs {
		called.kwargs[string(pair[0].(starlark.String))] = pair[1]
	}
	return called, nil
}

func (s *symbol) doc() string {
	text, _ := starlark.AsString(s.kwargs["doc"])
	return text
}

// A module is an evaluated .bzl file.
type module struct {
	doc     string
	names   []string // the public ones, in the file's order
	globals starlark.StringDict
}

// An evaluator evaluates the .bzl files under root, each once.
type evaluator struct {
	root    string
	modules map[string]*module
}

func (e *evaluator) evaluate(file string) (*module, error) {
	if m := e.modules[file]; m != nil {
		return m, nil
	}
	supplied := starlark.StringDict{"struct": starlark.NewBuiltin("struct", starlarkstruct.Make)}
	isSupplied := func(name string) bool {
		if !supplied.Has(name) && !starlark.Universe.Has(name) {
			supplied[name] = &symbol{name: name}
		}
		return supplied.Has(name)
	}
	tree, program, err := starlark.SourceProgramOptions(&syntax.FileOptions{}, filepath.Join(e.root, file), nil, isSupplied)
	if err != nil {
		return nil, err
	}
	m := &module{}
	external := m.readOutline(tree)
	thread := &starlark.Thread{Load: func(_ *starlark.Thread, label string) (starlark.StringDict, error) {
		if strings.HasPrefix(label, "@") {
			return external, nil
		}
		dir, name, _ := strings.Cut(label, ":")
		if dir == "" {
			dir = path.Dir(file)
		}
		loaded, err := e.evaluate(path.Join(strings.TrimPrefix(dir, "//"), name))
		if err != nil {
			return nil, err
		}
		return loaded.globals, nil
	}}
	m.globals, err = program.Init(thread, supplied)
	e.modules[file] = m
	return m, err
}

// readOutline notes the file's doc string and public names, and returns a symbol for each name that it loads.
func (m *module) readOutline(tree *syntax.File) starlark.StringDict {
	loaded := starlark.StringDict{}
	for i, statement := range tree.Stmts {
		var defined *syntax.Ident
		switch statement := statement.(type) {
		case *syntax.ExprStmt:
			if literal, ok := statement.X.(*syntax.Literal); ok && i == 0 {
				m.doc, _ = literal.Value.(string)
			}
		case *syntax.LoadStmt:
			for _, name := range statement.From {
				loaded[name.Name] = &symbol{name: name.Name}
			}
		case *syntax.AssignStmt:
			defined, _ = statement.LHS.(*syntax.Ident)
		case *syntax.DefStmt:
			defined = statement.Name
		}
		if defined != nil && !strings.HasPrefix(defined.Name, "_") {
			m.names = append(m.names, defined.Name)
		}
	}
	return loaded
}
