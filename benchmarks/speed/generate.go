package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// shape writes a crate that grows in one way. Its size is a number of items.
type shape struct {
	name  string
	write func(files crateFiles, items int)
}

// crateFiles is the text of a crate's files, by name.
type crateFiles map[string]*strings.Builder

func (files crateFiles) add(name, format string, args ...any) {
	if files[name] == nil {
		files[name] = new(strings.Builder)
	}
	fmt.Fprintf(files[name], format, args...)
}

var shapes = []shape{
	{"items", manyItems},
	{"modules", manyModules},
	{"glob imports", manyGlobs},
	{"chain of types", typeChain},
	{"macro calls", manyMacroCalls},
}

// fiveItems is a small C API, numbered by its one argument.
const fiveItems = `
/// The most samples in batch %[1]d.
pub const LIMIT_%[1]d: usize = 4 + %[1]d %% 8;

/// How batch %[1]d is read.
#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Mode%[1]d {
    Off,
    Once = 4,
    Always,
}

/// One batch of samples.
#[repr(C)]
pub struct Batch%[1]d {
    pub id: u64,
    pub mode: Mode%[1]d,
    /// In volts.
    pub samples: [f32; LIMIT_%[1]d],
    pub name: *const std::os::raw::c_char,
}

/// Adds up the samples.
#[no_mangle]
pub unsafe extern "C" fn batch_%[1]d_sum(batch: *const Batch%[1]d, scale: f32) -> f32 {
    let batch = &*batch;
    batch.samples.iter().map(|sample| sample * scale).sum()
}

#[no_mangle]
pub extern "C" fn batch_%[1]d_set(batch: &mut Batch%[1]d, mode: Mode%[1]d) {
    batch.mode = mode;
}
`

func manyItems(files crateFiles, items int) {
	for i := range items / 5 {
		files.add("lib.rs", fiveItems, i)
	}
}

// manyModules has ten items to a file.
func manyModules(files crateFiles, items int) {
	for i := range items / 10 {
		files.add("lib.rs", "pub mod m%d;\n", i)
		files.add(fmt.Sprintf("m%d.rs", i), fiveItems, 2*i)
		files.add(fmt.Sprintf("m%d.rs", i), fiveItems, 2*i+1)
	}
}

// manyGlobs has modules that all see each other, through the root.
func manyGlobs(files crateFiles, items int) {
	for i := range items / 5 {
		files.add("lib.rs", `pub use m%[1]d::*;
mod m%[1]d {
    use super::*;
    use std::os::raw::*;
    #[repr(C)] pub struct S%[1]d { pub near: *mut S%[2]d, pub count: c_int }
    #[no_mangle] pub extern "C" fn f%[1]d(a: S%[1]d, b: Option<&S%[3]d>) {}
}
`, i, (i+1)%(items/5), i/2)
	}
}

// typeChain has each struct hold the next, so the first needs all the others.
func typeChain(files crateFiles, items int) {
	files.add("lib.rs", "#[no_mangle] pub extern \"C\" fn first(link: *const Link0) {}\n")
	for i := range items {
		files.add("lib.rs", "#[repr(C)] pub struct Link%d { pub next: Link%d, pub byte: u8 }\n", i, i+1)
	}
	files.add("lib.rs", "#[repr(C)] pub struct Link%d { pub byte: u8 }\n", items)
}

func manyMacroCalls(files crateFiles, items int) {
	files.add("lib.rs", `macro_rules! record {
    ($name:ident, $getter:ident { $($field:ident: $kind:ty),* }) => {
        #[repr(C)] pub struct $name { $(pub $field: $kind),* }
        #[no_mangle] pub extern "C" fn $getter(record: &$name) -> usize { core::mem::size_of_val(record) }
    };
}
`)
	for i := range items / 2 {
		files.add("lib.rs", "record!(Record%[1]d, record_%[1]d_size { id: u32, data: *mut u8, weights: [f64; 3] });\n", i)
	}
}

func (b *bench) generated(s shape, items int) (input, error) {
	files := crateFiles{}
	s.write(files, items)
	folder := filepath.Join(b.folder, fmt.Sprintf("%s_%d", strings.ReplaceAll(s.name, " ", "_"), items))
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return input{}, err
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text.String()), 0o644); err != nil {
			return input{}, err
		}
	}
	return input{name: fmt.Sprintf("%s %s", grouped(items), s.name), root: filepath.Join(folder, "lib.rs")}, nil
}

// grouped writes a number with commas.
func grouped(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
