package cpp

import (
	"rules_rust_ffi/internal/emit/cfamily"
	"rules_rust_ffi/internal/model"
)

// safeWriter writes the classes and functions over the thunks of the safe layer.
// It declares every class before it defines any function, as they may refer to
// each other in any way.
type safeWriter struct {
	*cfamily.Header
	*model.Safe

	names     map[any]string // of classes, traits and errors
	functions map[*model.SafeFunction]string
	thunks    map[*model.Function]string
	plain     map[*model.Decl]*model.SafeClass
	plans     map[*model.SafeClass]*plan
	overloads map[string]bool // free functions that take their class first
	hiding    map[string]bool // the names of the members or parameters in scope

	lowered, lifted map[*model.SafeType]bool
	callbacks       []*model.SafeType
}

func newSafeWriter(h *cfamily.Header) *safeWriter {
	w := &safeWriter{
		Header: h, Safe: h.API.Safe,
		names: map[any]string{}, functions: map[*model.SafeFunction]string{}, thunks: map[*model.Function]string{},
		plain: map[*model.Decl]*model.SafeClass{}, plans: map[*model.SafeClass]*plan{}, overloads: map[string]bool{},
		lowered: map[*model.SafeType]bool{}, lifted: map[*model.SafeType]bool{},
	}
	for i, f := range h.API.Functions {
		w.thunks[f] = h.FunctionName(i)
	}
	for _, f := range w.Functions {
		w.functions[f] = h.ClaimInNamespace(f.Name)
	}
	for _, class := range w.Classes {
		if class.Type.Kind == model.SafeObject {
			w.declareClass(class, class.Name)
		} else {
			w.plain[class.Type.Decl] = class
		}
	}
	for _, trait := range w.Interfaces {
		if !trait.Closure {
			w.declareClass(trait, trait.Name)
		}
	}
	for _, e := range w.Errors {
		if e.Value == nil {
			w.declareClass(e, e.Name)
		}
	}
	h.Detail = h.ClaimInNamespace("detail")
	for _, class := range w.Classes {
		w.plans[class] = w.planClass(class)
	}
	return w
}

func (w *safeWriter) declareClass(key any, name string) {
	if name == "other" || name == handleMember { // a class cannot have the name of what its constructors use
		name += "_"
	}
	w.names[key] = w.ClaimInNamespace(name)
	w.Begin(cfamily.TypeNames, w.names[key])
	w.Put("class ", w.names[key], ";\n")
}

func (w *safeWriter) enterPlumbing() {
	w.Begin(cfamily.EnterPlumbing, "")
	w.Put("namespace ", w.Detail, " {\n")
	w.Begin(cfamily.PlumbingFunctions, "{")
	w.Put("extern \"C\" {\n")
}

func (w *safeWriter) write() {
	for _, header := range runtimeIncludes {
		w.Include(header)
	}
	w.Support("runtime")
	w.Put(runtime)
	w.Begin(cfamily.PlumbingFunctions, "}")
	w.Put("}  // extern \"C\"\n")
	w.defineFailures()
	w.Begin(cfamily.LeavePlumbing, "")
	w.Put("}  // namespace ", w.Detail, "\n")

	for _, e := range w.Errors {
		if e.Value == nil {
			w.Begin(cfamily.Classes, w.names[e])
			w.Put("class ", w.names[e], " : public rustffi::text_error {\n public:\n  using text_error::text_error;\n};\n")
		}
	}
	for _, trait := range w.Interfaces {
		if !trait.Closure {
			w.defineTrait(trait)
		}
	}
	for _, class := range w.Classes {
		w.defineClass(class)
	}
	for _, f := range w.Functions {
		w.defineFunction(&wrapper{SafeFunction: f, name: w.functions[f]})
	}
	w.defineConversions()
}

// defineFailures writes what turns a failure into an exception, and back.
func (w *safeWriter) defineFailures() {
	w.InDetail = true
	defer func() { w.InDetail = false }()
	failure, kinds := w.TypeOf(w.Failure).Name, w.TypeOf(w.FailureKind)
	is := func(kind model.FailureKind) string {
		for i, variant := range kinds.Variants {
			if variant.Value.Int64() == int64(kind) {
				return "kind == " + kinds.Name + "::" + kinds.Enumerators[i]
			}
		}
		return "false"
	}
	w.Begin(cfamily.PlumbingFunctions, "failures")
	w.Put(`inline std::string take_message(`, failure, ` *failure) {
  const auto owner = rustffi::free_later(failure, `, w.thunks[w.FreeFailure], `);
  return std::string(std::string_view(failure->message.data, failure->message.len));
}

[[noreturn]] RUSTFFI_COLD inline void raise_failure(`, failure, ` *failure) {
  const auto kind = failure->kind;
  if (`, is(model.FailureException), ` && failure->exception) {
    const std::exception_ptr thrown = *static_cast<std::exception_ptr *>(failure->exception);
    `, w.thunks[w.FreeFailure], `(failure);
    std::rethrow_exception(thrown);
  }
  if (`, is(model.FailurePanic), `) rustffi::raise_error<rustffi::panic>(take_message(failure));
  rustffi::raise_error<rustffi::misuse>(take_message(failure));
}

inline void check(`, failure, ` *failure) {
  if (failure) raise_failure(failure);
}

/** Returns the text of an Err, and raises any other failure. */
inline std::string error_text(`, failure, ` *failure) {
  const auto kind = failure->kind;
  if (`, is(model.FailureError), `) return take_message(failure);
  raise_failure(failure);
}
`)
	if len(w.Interfaces) == 0 {
		return
	}
	w.Begin(cfamily.PlumbingFunctions, "shelter")
	w.Put(`struct callbacks;

/** Runs a callback. What it throws is handed to Rust as a value, and thrown again on the other side. */
template <class Body>
void shelter([[maybe_unused]] void *call, Body &&body) noexcept {
#if RUSTFFI_EXCEPTIONS
  const auto pass_on = [call](std::string_view text) {
    const auto release = [](void *thrown) { delete static_cast<std::exception_ptr *>(thrown); };
    `, w.thunks[w.Throw], `(call, new std::exception_ptr(std::current_exception()), release, text.data(), text.size());
  };
  try {
    body();
  } catch (const std::exception &thrown) {
    pass_on(thrown.what());
  } catch (...) {
    pass_on("a C++ callback threw an exception");
  }
#else
  body();
#endif
}
`)
}

// detail returns how the current scope names something in the namespace of details.
func (w *safeWriter) detail(name string) string {
	if w.InDetail {
		return name
	}
	return w.Detail + "::" + name
}

func (w *safeWriter) spell(t *model.Type, name string) string {
	return w.Capture(func() { w.Declare(t, name) })
}
