extern crate rure;
