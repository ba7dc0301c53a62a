// Package cases checks the bindings of small crates against what rustc makes of
// the same source. No expected figure is stored.
//
// A case is testdata/cases/NAME.rs or NAME/lib.rs, built as the crate `sample`.
// A file NAME/extern/DEP.rs is a dependency of it. Its //@ lines say what to compare:
//
//	//@ about: one sentence
//	//@ flags: --edition 2024 --features a,b --cfg x
//	//@ layout: path::Type field field   size and offsets in every language, alignment in C and C++
//	//@ const: path::NAME                value in C and Python
//	//@ c: add(1, 2) == 3                true in C, linked with the real library
//	//@ py: m.add(1, 2) == 3             true in Python, where m is the generated module
//	//@ error: words                     generation fails, and its message has these words
//
// The bindings must declare the library's symbols and no others, and rustc must
// pass the Rust layout test.
package cases
