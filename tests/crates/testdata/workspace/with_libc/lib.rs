extern crate libc;
