extern crate libz_rs_sys;
