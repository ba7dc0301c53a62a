// Package shim writes CRATE_shim.rs: the crate of extern "C" thunks through which
// the other languages call ordinary Rust.
//
// Every check lives in the runtime, which is copied into each shim so that the
// user's crate is its only dependency. What is generated only chooses among the
// runtime's conversions.
package shim

import (
	"bytes"
	"embed"
	"strings"

	"rules_rust_ffi/internal/model"
)

//go:embed runtime/*.rs
var runtime embed.FS

// Whether these lints fire depends on the user's crate and on the edition.
const header = `//! The C functions through which other languages call this crate's ordinary Rust.

#![allow(dead_code, deprecated, unreachable_code, unreachable_patterns, unused_imports, unused_mut, unused_parens, unused_variables)]
#![allow(improper_ctypes_definitions, non_camel_case_types, non_snake_case, unsafe_op_in_unsafe_fn, unused_must_use, clippy::all)]
#![allow(confusable_idents, mixed_script_confusables, uncommon_codepoints, unused_braces)]

`

const imports = `use rt::{ByDebug as _, ByDisplay as _, ByName as _, Otherwise as _, Wire as _};
use std::ffi::c_void;
use std::mem::{align_of, offset_of, size_of, MaybeUninit};
`

// Render returns the text of CRATE_shim.rs.
func Render(api *model.API) []byte {
	safe := api.Safe
	w := &writer{safe: safe}
	w.WriteString(header)
	w.line("// Links the crate's own exports even if no thunk calls into it.")
	w.line("extern crate ", safe.Shim.Path, " as _;\n")
	w.WriteString(imports)
	w.omissions(api.Omissions)
	w.records()
	w.support()
	for id, class := range safe.Classes {
		w.class(id, class)
	}
	for _, function := range safe.Functions {
		w.function(function)
	}
	for _, iface := range safe.Interfaces {
		w.iface(iface)
	}
	w.runtime()
	return w.Bytes()
}

type writer struct {
	bytes.Buffer
	safe  *model.Safe
	depth int
}

// line writes one line of code, and indents by the braces at its ends.
func (w *writer) line(parts ...string) {
	text := strings.Join(parts, "")
	if strings.HasPrefix(text, "}") {
		w.depth--
	}
	if text != "" {
		w.WriteString(strings.Repeat("    ", w.depth))
	}
	w.WriteString(text)
	w.WriteByte('\n')
	if strings.HasSuffix(text, "{") {
		w.depth++
	}
}

// export opens a function that foreign code calls.
func (w *writer) export(f *model.Function, params []string, result string) {
	w.line("")
	w.line("#[unsafe(no_mangle)]")
	w.line(`pub unsafe extern "C" fn `, f.Symbol, "(", strings.Join(params, ", "), ")", result, " {")
}

const returnsFailure = " -> *mut rt::Failure"

func (w *writer) omissions(omissions []model.Omission) {
	if len(omissions) > 0 {
		w.line("")
	}
	for _, omission := range omissions {
		w.WriteString("// Left out: " + strings.Join(strings.Fields(omission.Path+": "+omission.Reason), " ") + "\n")
	}
}

// support writes the functions that every shim has.
func (w *writer) support() {
	w.export(w.safe.FreeFailure, []string{"failure: *mut rt::Failure"}, "")
	w.line("rt::free_failure(failure)")
	w.line("}")
	w.export(w.safe.Close, []string{"handle: " + handleType}, returnsFailure)
	w.line("rt::close(handle)")
	w.line("}")
	w.export(w.safe.Throw, []string{"call: *mut rt::Call<()>", "exception: *mut c_void", "release: Option<rt::Release>", "data: *const u8", "len: usize"}, "")
	w.line("rt::throw(call, exception, release, rt::List { data, len })")
	w.line("}")
	freed := map[*model.Function]bool{}
	for _, t := range w.safe.Types {
		if t.Free != nil && !freed[t.Free] {
			freed[t.Free] = true
			w.export(t.Free, []string{"value: *const " + wireType(t)}, "")
			w.line("rt::read(value).iter().for_each(|value| value.free())")
			w.line("}")
		}
	}
}

func (w *writer) runtime() {
	w.line("")
	w.WriteString("mod rt {")
	for _, name := range [...]string{"imports", "failure", "wire", "handle", "thread", "scope", "callback"} {
		text, _ := runtime.ReadFile("runtime/" + name + ".rs") // embedded, so it is there
		w.WriteByte('\n')
		for line := range bytes.Lines(text) {
			if line = bytes.TrimRight(line, "\r\n"); len(line) > 0 {
				w.WriteString("    ")
			}
			w.Write(line)
			w.WriteByte('\n')
		}
	}
	w.WriteString("}\n")
}
