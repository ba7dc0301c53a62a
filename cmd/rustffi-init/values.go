package main

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/buildtools/build"
	"github.com/bmatcuk/doublestar/v4"
)

// text is the value of an expression that is one known string, or else empty.
func (f *buildFile) text(expr build.Expr) string {
	if sum, ok := f.resolve(expr).(*build.BinaryExpr); ok && sum.Op == "+" {
		if left, right := f.text(sum.X), f.text(sum.Y); left != "" && right != "" {
			return left + right
		}
	}
	if literal, ok := f.resolve(expr).(*build.StringExpr); ok {
		return literal.Value
	}
	return ""
}

// unknown stands for a value that the file does not show, such as a loaded one.
const unknown = ""

// strings lists every string that an expression can hold. It follows
// variables, sums and globs, and takes all branches of a select.
func (f *buildFile) strings(expr build.Expr) (values []string) {
	if text := f.text(expr); text != "" {
		return []string{text}
	}
	switch expr := f.resolve(expr).(type) {
	case nil:
		return nil
	case *build.ListExpr:
		for _, element := range expr.List {
			values = append(values, f.strings(element)...)
		}
		return values
	case *build.DictExpr:
		for _, entry := range expr.List {
			values = append(values, f.strings(entry.Value)...)
		}
		return values
	case *build.BinaryExpr:
		if expr.Op == "+" {
			return append(f.strings(expr.X), f.strings(expr.Y)...)
		}
	case *build.CallExpr:
		switch call := build.NewRule(expr); call.Kind() {
		case "select":
			return f.strings(argument(call, 0, "x"))
		case "glob":
			return f.glob(f.strings(argument(call, 0, "include")), f.strings(argument(call, 1, "exclude")))
		}
	}
	return []string{unknown}
}

// dict holds the entries of a dict expression whose key and value are known strings.
func (f *buildFile) dict(expr build.Expr) map[string]string {
	entries := map[string]string{}
	if dict, ok := f.resolve(expr).(*build.DictExpr); ok {
		for _, entry := range dict.List {
			if key, value := f.text(entry.Key), f.text(entry.Value); key != "" && value != "" {
				entries[key] = value
			}
		}
	}
	return entries
}

// resolve replaces a variable by its value. Only an assignment that ends above
// the use counts, so no definition can lead back to itself.
func (f *buildFile) resolve(expr build.Expr) build.Expr {
	variable, ok := expr.(*build.Ident)
	if !ok {
		return expr
	}
	for _, statement := range slices.Backward(f.syntax.Stmt) {
		assignment, ok := statement.(*build.AssignExpr)
		if !ok {
			continue
		}
		_, end := assignment.Span()
		if target, ok := assignment.LHS.(*build.Ident); ok && target.Name == variable.Name && end.Byte <= variable.NamePos.Byte {
			if assignment.Op != "=" {
				return &build.BinaryExpr{X: target, Op: strings.TrimSuffix(assignment.Op, "="), Y: assignment.RHS}
			}
			return f.resolve(assignment.RHS)
		}
	}
	return expr
}

func argument(call *build.Rule, position int, keyword string) build.Expr {
	if position < len(call.Call.List) {
		if _, named := call.Call.List[position].(*build.AssignExpr); !named {
			return call.Call.List[position]
		}
	}
	return call.Attr(keyword)
}

// glob lists the package's files that match, leaving out those of its subpackages.
func (f *buildFile) glob(include, exclude []string) (files []string) {
	dir := filepath.Dir(f.path)
	for _, pattern := range include {
		if pattern == unknown {
			files = append(files, unknown)
			continue
		}
		// A malformed pattern matches nothing; the build system reports it.
		matches, _ := doublestar.Glob(os.DirFS(dir), pattern, doublestar.WithFilesOnly(), doublestar.WithNoFollow())
		for _, file := range matches {
			excluded := slices.ContainsFunc(exclude, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, file) })
			if !excluded && !f.inSubpackage(file) {
				files = append(files, file)
			}
		}
	}
	return files
}

func (f *buildFile) inSubpackage(file string) bool {
	for dir := path.Dir(file); dir != "."; dir = path.Dir(dir) {
		if holdsAny(filepath.Join(filepath.Dir(f.path), dir), f.system.fileNames) {
			return true
		}
	}
	return false
}
