extern crate hyper;
