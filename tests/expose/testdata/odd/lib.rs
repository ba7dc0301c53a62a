//! Legal Rust that is awkward to bind. A line that ends in `left out: TEXT` must be
//! left out for a reason that holds TEXT; every other public item must be bound.
#![allow(warnings)]

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::{self, Debug, Display};
use std::num::{NonZero, NonZeroU8};
use std::os::raw::{c_char, c_int, c_long};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

// Names.
mod private {
    #[derive(Clone, Debug)]
    pub struct Inner(pub u8, u8, pub String);
    pub struct Unnameable;
    pub trait Visitor { fn visit(&mut self, r#type: u8); }
    pub type Visit<'a> = &'a mut dyn Visitor;
    impl crate::Solid { pub fn from_elsewhere() -> Self { crate::Solid(0) } }
}
pub use private::{Inner as Item, Visitor};
pub mod r#mod {
    pub fn r#fn(r#in: u8, out: u8, error: u8, scope: u8, keep: u8, result: u8, _: u8, (a, b): (u8, u8)) -> u8 { 0 }
    pub use crate::r#mod as again;
    pub fn text() {}
}
pub fn text(text: &str, text_len: usize) {}
pub fn größe(maß: u8) -> u8 { maß }
pub struct Str;
pub struct Failure { pub free: u8, pub r#match: u8 }
impl Failure { pub fn free(&self) -> u8 { 0 } pub fn clone(&self) {} }
pub struct rt;
pub enum error { Code(u8) }
impl Display for error { fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { f.write_str("lower case") } }
pub fn fail_in_lower_case() -> Result<(), error> { Err(error::Code(1)) }
#[no_mangle] pub extern "C" fn odd_clash(solid: *mut Solid) {}
pub fn clash() {}
pub extern "C" fn not_exported(a: c_int, b: c_long, c: c_char) -> c_long { b }
#[doc(hidden)] pub fn hidden<T>(_: T) {}
pub fn unnameable() -> private::Unnameable { todo!() } // left out: other crates cannot name it
pub fn visit(visitor: private::Visit<'_>) {}

// Classes.
pub struct Solid(u8);
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Small(f32);
impl PartialEq<str> for Solid { fn eq(&self, _: &str) -> bool { false } }
impl Solid {
    pub const LIMIT: u8 = 3;
    pub const NAMES: &'static [&'static str] = &["a"];
    pub fn new(self) -> u8 { 0 }
    pub fn boxed(self: Box<Self>) -> Box<Self> { self }
    pub fn typed(self: &mut Self) {}
    pub fn sized(&self) where Self: Sized {}
    pub fn chain(&mut self) -> &mut Self { self }
    pub fn chain_again(&mut self) -> &mut Solid { self.chain().chain() }
    pub fn chain_or_fail(&mut self) -> Result<&mut Self, String> { Ok(self) }
    pub fn other(&mut self) -> &mut Self { Box::leak(Box::new(Solid(1))) }
    pub fn never(&self) -> ! { panic!() }
    pub fn all(&self) -> Vec<&Solid> { vec![self] }
    pub fn both(&mut self) -> (Option<&mut Solid>, u8) { (Some(self), 0) }
    pub fn shared(self: Rc<Self>) {} // left out: `Rc` or `Arc`
    pub fn pinned(self: std::pin::Pin<&mut Self>) {} // left out: Pin
    pub fn byte(&mut self) -> &mut u8 { &mut self.0 } // left out: changes would be lost
}
pub trait Area { fn area(&self) -> f64; fn twice(&self) -> f64 { 2.0 * self.area() } }
impl Area for Solid { fn area(&self) -> f64 { 1.0 } }
pub struct Unsized([u8]); // left out: no fixed size
pub enum Void {} // left out: no values
pub struct Generic<T = u8>(T); // left out: generic
pub type Bytes = Generic<u8>; // left out: alias
pub union Either { pub a: u8, pub b: i8 }
#[repr(C)] pub struct Guarded { pub len: usize, secret: *const u8 }
#[repr(C, packed)]
pub struct Packed {
    pub a: u8,
    pub b: u32,
    pub c: Small, // left out: packed
}
#[repr(C, align(64))] #[derive(Clone, Copy)] pub struct Aligned { pub a: u8 }
#[repr(C)] pub struct NotCopy(pub u8, pub [[f32; 2]; 2], pub Sign);
#[repr(C)] #[derive(Clone, Default, PartialEq, PartialOrd, Hash)] pub enum Sign { Minus = -1, #[default] Plus = 1 }
#[repr(C)] pub struct Nothing;
#[repr(transparent)] #[derive(Clone, Copy)] pub struct Meters(pub f64);
#[repr(u8)] pub enum Tagged { A(u8), B }
#[repr(u64)] pub enum Huge { Max = u64::MAX }
pub enum Braces { A(), B {}, r#in }
pub enum Growing { #[non_exhaustive] A, #[non_exhaustive] B { x: u8 } }
#[non_exhaustive] pub struct Open { pub next: Option<Box<Open>>, pub small: Small, pub range: std::ops::Range<u8> }
pub struct Fields {
    pub name: &'static str,
    pub map: HashMap<String, Vec<Item>>,
    pub solids: Vec<Solid>,
    pub path: PathBuf,
    pub pair: (Box<str>, Option<NotCopy>),
    pub time: Option<Duration>,
    pub cow: Cow<'static, [u8]>,
    pub bytes: [u8; 3],
    pub hook: Box<dyn Fn()>, // left out: cannot come out
    pub nothing: (), // left out: `()`
}
pub static TABLE: [u16; 2] = [1, 2];
pub static mut MUTABLE: u8 = 0; // left out: static
extern "C" {
    pub static environ: usize; // left out: static
    pub fn abs(n: c_int) -> c_int; // left out: unsafe
}
pub const ITEM: Small = Small(1.0);
pub fn values(a: NotCopy, b: &[NotCopy], c: &mut NotCopy, d: &Sign, e: Aligned, f: &[Small], g: Tagged, h: Huge) -> Vec<NotCopy> { vec![a] }

// Standard types.
pub fn strings(a: &String, b: Box<str>, c: Cow<str>, d: Arc<str>, e: &Path, f: PathBuf, g: &&str, h: Cow<'static, str>) -> Cow<'static, str> { h }
pub fn lists(a: &Vec<u8>, b: Box<[String]>, c: Cow<[u8]>, d: VecDeque<char>, e: HashSet<u8>, f: &BTreeSet<String>, g: &[[u8; 2]], h: &[u8; 4], i: [Solid; 2], j: Rc<[u8]>) -> Box<[String]> { b }
pub fn out(a: &[u8]) -> (Arc<[u8]>, Box<str>, &[u8], [String; 1], Box<u8>, &'static Path, Rc<u8>, Box<Path>, &'static [(u8, &'static str)]) { todo!() }
pub fn disguised(a: NonZeroU8, b: NonZero<u32>, c: Duration, d: SystemTime, e: std::cmp::Ordering, f: std::ops::Range<usize>) -> (NonZeroU8, Duration, SystemTime, std::cmp::Ordering) { (a, c, d, e) }
pub fn buffers(a: &mut [u8], b: &mut [u8], c: Option<&[u8]>, d: &[&str], e: &str) {}
pub fn references(a: &u8, b: &Option<String>, c: &(u8, Small), d: &[&Solid], e: Vec<&mut Solid>, f: Vec<(String, Solid)>) -> &'static u8 { &0 }
pub mod globs {
    use std::{collections::*, sync::*, time::*};
    pub fn guessed(_: Arc<str>, _: BTreeMap<u8, u8>) {}
}
pub fn set_range(set: &BTreeSet<u8>) -> std::collections::btree_set::Range<'_, u8> { set.range(..) } // left out: no foreign form
pub fn maybe_nothing() -> Option<()> { None }
pub fn wide(_: u128) {} // left out: u128
pub fn twice_optional(_: Option<Option<u8>>) {} // left out: `Option` of an `Option`
pub fn single(_: (u8,)) {} // left out: no foreign form
pub fn grow(_: &mut Vec<u8>) {} // left out: cannot be carried back
pub fn flags(_: &mut [bool]) {} // left out: cannot be carried back
pub fn solids(_: &[Solid]) {} // left out: not Clone
pub fn pointer(_: *const u8) {} // left out: raw pointer
pub fn function(_: fn(u8)) {} // left out: `fn` pointer
pub fn hasher(_: HashMap<u8, u8, std::hash::RandomState>) {} // left out: no foreign form

// Errors.
pub struct Silent;
pub type Outcome<T, E = Silent> = Result<T, E>;
pub fn alias() -> Outcome<u8> { Err(Silent) }
pub fn io() -> std::io::Result<()> { Ok(()) }
pub fn format() -> fmt::Result { Ok(()) }
pub fn boxed() -> Result<u8, Box<dyn std::error::Error + Send + Sync>> { Ok(0) }
pub fn boxed_class() -> Result<u8, Box<Silent>> { Ok(0) }
pub fn unit_error() -> Result<u8, ()> { Err(()) }
pub fn text_error() -> Result<(), &'static str> { Err("no") }
pub fn private_error() -> Result<(), private::Unnameable> { Ok(()) }
pub fn plain_error() -> Result<Sign, NotCopy> { todo!() }
pub fn transposed() -> Option<Result<u8, Silent>> { None }
pub fn results() -> Vec<Result<u8, Silent>> { vec![] } // left out: whole result
pub fn chosen_error<E>() -> Result<u8, E> { Ok(0) } // left out: generic

// Bounds.
pub fn conversions<P: AsRef<Path>, B>(a: P, b: &B, c: impl Into<Cow<'static, str>>, d: impl Display, e: impl AsRef<str> + Send + 'static, f: impl Into<Option<u8>>, g: impl Into<Solid>) where B: AsRef<[u8]> + ?Sized {}
pub fn system(a: impl AsRef<std::ffi::OsStr>, b: impl Into<std::ffi::OsString>, c: impl Into<PathBuf>, d: impl AsRef<[String]>, e: impl Into<Vec<u8>>, f: Cow<Path>) -> std::ffi::OsString { b.into() }
pub fn iterables<I, S>(a: I, b: impl Iterator<Item = u8>, c: impl IntoIterator<Item: AsRef<str>>) where I: IntoIterator<Item = S>, S: Into<String> {}
pub fn iterators(text: &str) -> (impl Iterator<Item = char> + '_, Box<dyn Iterator<Item = Solid>>, std::str::Lines<'_>) { (text.chars(), Box::new(None.into_iter()), text.lines()) }
pub fn lines() -> impl DoubleEndedIterator<Item = std::io::Result<String>> + Clone { std::iter::empty() }
pub fn shown(_: impl std::ops::RangeBounds<char>) -> impl Display + Copy { 1 }
pub fn same<T: AsRef<str>>(a: T, b: T) {} // left out: generic
pub fn unused<T: AsRef<str>>() {} // left out: generic
pub fn sized<const N: usize>(_: [u8; N]) {} // left out: generic
pub fn picky(_: impl AsRef<str> + Copy) {} // left out: cannot supply
pub fn lasting(_: impl Iterator<Item = &'static str>) {} // left out: 'static

// Callbacks.
pub fn closures(a: &mut dyn FnMut(u8), b: Option<&dyn Fn()>, c: Vec<Box<dyn Fn(&Solid) -> Solid + Send>>, d: Arc<dyn Fn() + Send + Sync>, e: &impl Fn(), f: Box<dyn FnOnce(Vec<String>, (u8, &str), &mut NotCopy, &Path, Option<&Item>) -> Vec<Solid>>) {}
pub fn optional<F: for<'a> Fn(&'a str) -> Result<(), Box<dyn std::error::Error>>>(_: Option<F>, _: impl Fn(Span<'_>, &mut Span) -> std::io::Result<u8>) {}
pub fn mapped<'a>(function: impl Fn(u8) -> u8 + 'a, bytes: &'a [u8]) -> impl Iterator<Item = u8> + 'a { bytes.iter().copied().map(function) }
pub fn lends(_: impl Fn(&str) -> &str) {} // left out: borrows
pub fn cloned(_: impl Fn() + Clone) {} // left out: no foreign form
pub fn gives() -> impl Fn() { || {} } // left out: cannot come out
pub trait Marker {}
pub trait Store: Debug + Send + Sync + 'static {
    fn get(&self, context: &str, call: Option<u8>) -> Result<Option<Vec<u8>>, Silent>;
    fn release(&mut self, solid: &mut Solid, pair: (u8, Small)) {}
    fn log(&self, lines: Vec<(String, &Solid)>) {}
    fn take(&mut self, solid: Solid) {} // left out: keeps its default
    fn make() -> u8 where Self: Sized { 0 } // left out: keeps its default
}
pub fn traits<S: Store>(a: S, b: &impl Store, c: Arc<dyn Store>, d: &dyn Marker, e: Vec<Box<dyn Area + Send>>) {}
pub fn nested(a: &[&dyn Area], b: &[Box<dyn Area>], c: &Box<dyn Fn()>, d: HashMap<String, Box<dyn Fn(u8) -> u8>>, e: (Solid, Option<Box<dyn Fn()>>), f: Box<impl Fn()>, g: [Rc<dyn Area>; 2], h: Option<&mut dyn Visitor>) {}
pub trait Named { fn name(&self) -> &str; fn kind(&mut self) -> &'static str { "plain" } }
pub fn names(named: &mut dyn Named) -> String { let kind = named.kind(); [named.name(), named.name(), kind].join(" ") }
pub trait Everything { fn shout(&self) {} } // left out: every type
impl<T: Send + ?Sized> Everything for T {}
pub trait Callable { fn call(&self); }
impl<F: Fn()> Callable for F { fn call(&self) { self() } }
pub trait Associated { type Item; } // left out: cannot define
pub trait Builder { fn build(&self) -> Self; } // left out: build
pub trait Sub: Area {} // left out: needs the trait
pub unsafe trait Promise {} // left out: unsafe
pub trait Pattern { fn find(&self, into: &mut String); } // left out: find
impl Pattern for &str { fn find(&self, _: &mut String) {} }
pub fn search(_: impl Pattern) {}

// Lifetimes.
#[derive(Clone, PartialEq, Debug)]
pub struct Span<'a> { pub text: &'a str }
pub struct Two<'a, 'b: 'a>(&'a Span<'b>);
pub type Forever = &'static str;
pub type Borrowed<'a> = &'a str;
impl<'a> Span<'a> {
    pub fn rest(&mut self, separator: &str) -> Span<'a> { self.clone() }
    pub fn two<'s>(&'s self) -> Two<'s, 'a> { Two(self) }
    pub fn with(self, text: &'a str) -> Self { Span { text } }
    pub fn set(&mut self, text: &'a str) { self.text = text } // left out: could store
    pub fn swap(&mut self, other: &mut Self) {} // left out: could store
    pub fn knot(&'a mut self) {} // left out: could store
    pub fn shorter<'b: 'a>(&mut self, text: &'b str) { self.text = text } // left out: could store
    pub fn longer<'s: 'a>(&'s mut self) {} // left out: could store
    pub fn lasting(self) where 'a: 'static {} // left out: 'static
    pub fn hook(&mut self, hook: &'a dyn Fn()) {} // left out: could store
}
impl Span<'static> {
    pub fn keep(self) {} // left out: 'static
}
pub fn forever(_: &'static str) {} // left out: 'static
pub fn forever_alias(_: Forever) {} // left out: 'static
pub fn forever_argument(_: Borrowed<'static>) {} // left out: 'static
pub fn forever_span(_: Span<'static>) {} // left out: 'static
pub fn forever_solid(_: Option<&'static Solid>) {} // left out: 'static
pub fn writer<'a>(_: &'a mut [u8]) -> Span<'a> { todo!() } // left out: mutably


// What odd_calls.py calls.
pub fn echo(time: SystemTime, map: HashMap<String, Option<char>>, path: &Path, grid: [[u8; 2]; 2]) -> (SystemTime, HashMap<String, Option<char>>, PathBuf, [[u8; 2]; 2]) {
    (time, map, path.into(), grid)
}
pub fn span(text: &str) -> Span<'_> { Span { text } }
pub fn words<'a>(texts: &'a [&'a str]) -> impl Iterator<Item = Span<'a>> { texts.iter().map(|text| span(text)) }
pub fn numbers(text: &str) -> impl Iterator<Item = Result<u8, std::num::ParseIntError>> + '_ { text.split(' ').map(str::parse) }
pub fn lend(text: String, borrower: impl Fn(Span<'_>)) { borrower(span(&text)) }
pub fn label(labelled: Vec<(Solid, NonZeroU8)>) -> usize { labelled.len() }
pub fn twice(area: &dyn Area) -> f64 { area.twice() }
impl Two<'_, '_> { pub fn text(&self) -> &str { self.0.text } }
pub trait Lender { type Loan<'a> where Self: 'a; fn loan(&self) -> Self::Loan<'_>; } // left out: cannot define
pub struct Owner(pub String);
impl Lender for Owner { type Loan<'a> = Span<'a>; fn loan(&self) -> Self::Loan<'_> { span(&self.0) } }
