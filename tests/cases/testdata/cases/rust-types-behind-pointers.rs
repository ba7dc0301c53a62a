//@ about: Types of the standard library, tuples and Rust functions are only pointed to, and a static of such a type has an address.
//@ layout: Shelf titles sort notes count
//@ c: shelf_count(shelf_make()) == 2 && shelf_sorted(shelf_make()) == 42
//@ c: library_floors(&LIBRARY) == 3
//@ py: m.shelf_count(m.shelf_make()) == 2 and m.shelf_sorted(m.shelf_make()) == 42

use std::collections::HashMap;
use std::sync::Mutex;

pub type Index = HashMap<String, (u8, Option<u32>)>;
pub struct Library { floors: u8, visitors: Mutex<Vec<String>> }

#[repr(C)]
pub struct Shelf { pub titles: Box<Vec<String>>, pub sort: fn(u8) -> u8, pub notes: *mut Box<dyn Fn(&str)>, pub count: u8 }

#[no_mangle]
pub static LIBRARY: Library = Library { floors: 3, visitors: Mutex::new(Vec::new()) };

#[no_mangle]
pub extern "C" fn library_floors(library: &Library) -> u8 { library.floors }
#[no_mangle]
pub extern "C" fn shelf_make() -> Shelf { Shelf { titles: Box::new(vec![String::new(); 2]), sort: |n| n * 2, notes: 0 as _, count: 21 } }
#[no_mangle]
pub extern "C" fn shelf_count(shelf: Shelf) -> usize { shelf.titles.len() }
#[no_mangle]
pub extern "C" fn shelf_sorted(shelf: Shelf) -> u8 { (shelf.sort)(shelf.count) }
#[no_mangle]
pub extern "C" fn index_merge(_: &mut Index, _: *const (u8, u16), _: *const &str, _: *mut [String; 2], _: &Option<u32>, _: *mut Vec<u8>) {}
