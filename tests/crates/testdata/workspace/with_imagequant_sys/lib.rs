extern crate imagequant_sys;
