//@ about: An ordinary struct is unsized through an alias, a generic argument and a cell.
//@ error: Diary

use std::cell::RefCell;

struct Pages<T: ?Sized>(u8, RefCell<T>);
type Text = Pages<str>;
pub struct Diary { year: u16, text: Text }

#[no_mangle]
pub extern "C" fn diary_year(diary: &Diary) -> u16 { diary.year }
