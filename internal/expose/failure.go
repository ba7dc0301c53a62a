package expose

import (
	"strings"

	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/naming"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// failure is the E of a Result. Any type will do, because a message is enough.
type failure struct {
	*model.SafeError
	value *form  // if E is a class that is handed over, or a Box of one
	rust  string // as form.rust
	// fromMessage is a template that makes an E from a &str, or "".
	fromMessage string
}

func (f *failure) around(success string) string { return "Result<" + success + ", " + f.rust + ">" }

// fallible reads a type that may be a Result.
func (r *reader) fallible(t *resolve.Type) (*form, *failure, error) {
	t = t.Unaliased()
	var failed *failure
	switch {
	case t.Kind == resolve.Never:
		return &form{kind: unitForm, rust: "?"}, nil, nil
	case t.Kind != resolve.External:
	case t.Path == "std::fmt::Result":
		return unit, r.messageOnly("std::fmt::Error", "?", ""), nil
	case len(t.Args) == 2 && (t.Path == "std::result::Result" || t.Path == "anyhow::Result" || t.Path == "eyre::Result"):
		t, failed = t.Args[0], r.failure(t.Args[1].Unaliased())
	case len(t.Args) != 1:
	case t.Path == "std::io::Result":
		t, failed = t.Args[0], r.ioFailure()
	case t.Path == "anyhow::Result" || t.Path == "eyre::Result":
		t, failed = t.Args[0], r.messageOnly(strings.TrimSuffix(t.Path, "Result")+"Error", "?", "")
	}
	f, err := r.read(t)
	if err == nil && failed != nil && failed.SafeError == nil {
		err = errGeneric
	}
	return f, failed, err
}

func (r *reader) ioFailure() *failure {
	return r.messageOnly("std::io::Error", "std::io::Error", "std::io::Error::other($)")
}

func (r *reader) failure(t *resolve.Type) *failure {
	if mentionsParameter(t, 0) {
		return &failure{}
	}
	f, _ := r.readerOf(r.item).read(t)
	inner := t
	if stdName(t) == "Box" && len(t.Args) == 1 {
		inner = t.Args[0].Unaliased()
	}
	switch {
	case f != nil && inner.Kind == resolve.Defined && !f.borrows():
		c := r.classes[inner.Item]
		if r.errors[c] == nil {
			r.errors[c] = &model.SafeError{Value: c.Type}
		}
		return &failure{SafeError: r.errors[c], value: f, rust: f.rust}
	case t.Path == "std::string::String":
		return r.messageOnly("StringError", "String", "String::from($)")
	case t.Kind == resolve.Reference && t.Elem.Unaliased().Kind == resolve.Str:
		return r.messageOnly("StringError", "?", "")
	case t.Path == "std::io::Error":
		return r.ioFailure()
	case inner.Kind == resolve.Trait:
		if rust := boxedError(inner); inner != t && rust != "" {
			return r.messageOnly("BoxedError", rust, "<"+rust+">::from($)")
		}
		return r.messageOnly("BoxedError", "?", "")
	case inner.Kind == resolve.Defined:
		return r.messageOnly(r.pathOf(inner.Item), "?", "")
	case inner.Kind == resolve.External:
		return r.messageOnly(inner.Path, "?", "")
	}
	return r.messageOnly("UnnamedError", "?", "")
}

func mentionsParameter(t *resolve.Type, depth int) bool {
	if t = t.Unaliased(); t.Kind == resolve.Parameter || t.Elem != nil && depth < 4 && mentionsParameter(t.Elem, depth+1) {
		return true
	}
	for _, arg := range t.Args {
		if depth < 4 && mentionsParameter(arg, depth+1) {
			return true
		}
	}
	return false
}

// boxedError spells Box<dyn Error> or Box<dyn Error + Send + Sync>, which a
// message converts to, or returns "".
func boxedError(t *resolve.Type) string {
	written, ok := t.Syntax.(*syntax.TraitType)
	if !ok {
		return ""
	}
	has := map[string]bool{}
	for _, bound := range written.Bounds {
		if bound.Trait != nil {
			_, name := lookupTrait(t.Scope(), bound.Trait)
			has[name] = true
		}
	}
	switch {
	case has["Error"] && len(has) == 1:
		return "Box<dyn std::error::Error>"
	case has["Error"] && has["Send"] && has["Sync"] && len(has) == 3:
		return "Box<dyn std::error::Error + Send + Sync>"
	}
	return ""
}

// messageOnly returns an error that is known by its text. It is named for its
// path: ParseIntError, and IoError for std::io::Error.
func (b *binder) messageOnly(path, rust, fromMessage string) *failure {
	if b.errors[path] == nil {
		segments := strings.Split(path, "::")
		name := segments[len(segments)-1]
		if name == "Error" && len(segments) > 1 && segments[len(segments)-2] != "crate" {
			module := []rune(segments[len(segments)-2])
			name = strings.ToUpper(string(module[0])) + string(module[1:]) + name
		}
		if !strings.Contains(name, "Err") {
			name += "Error"
		}
		b.errors[path] = &model.SafeError{Name: naming.Identifier(name)}
	}
	return &failure{SafeError: b.errors[path], rust: rust, fromMessage: fromMessage}
}
