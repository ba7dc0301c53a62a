//! Ordinary Rust whose names collide with those of C++, and with what the wrappers add.
#![allow(non_camel_case_types, non_snake_case)]

use std::collections::HashMap;
use std::fmt;

#[derive(Clone, Default, PartialEq, PartialOrd, Hash, Debug)]
pub struct Circle {
    pub class: u8,
    pub handle_: String,
    pub set_class: bool,
    pub errno: i32,
}

impl Circle {
    pub fn new(other: &Circle) -> Self { other.clone() }
    pub fn delete(self, this: u8, out: u8, failure: String) -> Result<Self, String> { Err(format!("{this}{out}{failure}")) }
    pub fn hash(&self, detail: u8, std: u8, rustffi: u8, scratch: &[&str], handle_: u8) -> u8 { detail + std + rustffi + handle_ + scratch.len() as u8 }
    pub fn Circle(&self, Circle: Circle) -> Circle { Circle }
    pub fn grow(&mut self) -> Result<&mut Self, Failure> { Ok(self) }
    pub fn min(&self) -> u8 { 0 }
    pub fn detail(&self) {}
}

#[derive(Clone)]
pub enum Figure {
    Circle(Circle),
    Figure { Circle: Circle, union: Option<(u8, Vec<Circle>)>, spot: spot },
    Mode(Mode),
    EOF,
    None,
    tag(u8),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Debug)]
pub enum Mode { #[default] Fast, NULL }

impl Mode {
    pub fn label(self) -> &'static str { "" }
    pub fn best() -> Mode { Mode::Fast }
    pub fn flip(&mut self) { *self = Mode::NULL }
    pub fn log(&self) {}
}

#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct spot { pub x: i32, pub new: i32 }

impl spot {
    pub fn x(&self) -> i32 { self.x }
    pub fn later(&self, later: Later, spot: spot) -> Option<Late> { Some(Late { later, spot }) }
    pub fn circle(self) -> Circle { Circle::default() }
    pub fn moved(&mut self) -> &mut Self { self }
}

#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Later { Soon }

impl Later {
    pub fn label(self) -> String { String::new() }
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Late { pub later: Later, pub spot: spot }

#[derive(Debug)]
pub struct Failure;

pub struct check(pub u8);
pub struct callbacks;
pub struct T;
pub struct Context;
pub struct Traits;

impl fmt::Display for Traits {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { Ok(()) }
}

pub struct Lines;

impl Iterator for Lines {
    type Item = Result<check, Failure>;
    fn next(&mut self) -> Option<Self::Item> { None }
}

impl Lines {
    pub fn begin(&self) {}
}

pub trait Visitor {
    fn Circle(&self, circle: &Circle, spot: &mut spot) -> Circle;
    fn delete(&mut self, all: Vec<String>, pair: (u8, Option<Mode>)) -> Result<(), String>;
    fn Visitor(&self) -> Result<Vec<Circle>, Failure> { Err(Failure) }
    fn mode(&self) -> Mode { Mode::Fast }
    fn rest(&self) {}
    fn circle(&self) -> Circle { Circle::default() }
}

pub trait Marker {}

pub fn log(_: &str) {}
pub fn detail(_: &check, _: callbacks, _: Vec<T>, _: Option<Context>) {}
pub fn visit(_: Option<&mut dyn Visitor>, _: Vec<Box<dyn Visitor>>, _: &dyn Marker, _: impl Fn(&Context) -> Vec<bool>) {}
pub fn tally(_: HashMap<String, Vec<u8>>, _: &mut [bool], _: Option<&mut Circle>, _: Vec<Option<bool>>) {}
pub fn template(typename: (spot, Vec<Mode>)) -> (spot, Vec<Mode>) { typename }
