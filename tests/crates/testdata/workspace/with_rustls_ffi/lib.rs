extern crate rustls_ffi;
