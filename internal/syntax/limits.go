package syntax

import "rules_rust_ffi/internal/diag"

// Limits on the shape of source. docs/limits.md lists them.
const (
	// MaxNesting bounds brackets, and types, expressions and patterns inside one another.
	MaxNesting = 1024
	// MaxOperators bounds a chain such as a + b + c, whose tree is as deep as it is long.
	MaxOperators = 10_000
	// MaxTree is the most tokens in one pair of brackets, and the most bytes in one token.
	MaxTree = maxSize
	// maxErrors is where a file with many syntax errors is given up.
	maxErrors = 20
)

// failure carries a diagnostic out of the lexer's and parser's recursion.
type failure struct{ *diag.Diagnostic }

// catch runs f and returns the diagnostic that it failed with, if any.
func catch(f func()) (err *diag.Diagnostic) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			err = r.Diagnostic
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

func tooDeep(pos diag.Pos) failure {
	return failure{diag.Errorf(pos, "nesting is deeper than the limit of %d levels", MaxNesting).
		WithHelp("give the inner parts names of their own")}
}
