use std::collections::BTreeMap;
use std::fmt;

/// A plain value.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Point { x, y }
    }

    pub fn length(&self) -> f64 {
        self.x.hypot(self.y)
    }

    pub fn scale(&mut self, factor: f64) {
        self.x *= factor;
        self.y *= factor;
    }
}

#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Low = 1,
    High = 200,
}

/// A plain value in which not every bit pattern is valid.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Reading {
    pub valid: bool,
    pub level: Level,
    pub unit: char,
    pub samples: [u16; 2],
}

/// An enum with neither fields nor a repr.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Color {
    Red,
    Green = 5,
    Blue,
}

impl Color {
    pub fn next(self) -> Color {
        match self {
            Color::Red => Color::Green,
            Color::Green => Color::Blue,
            Color::Blue => Color::Red,
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// An error that is an enum without fields.
#[derive(Debug, PartialEq)]
pub enum MathError {
    DivisionByZero,
    Overflow,
}

impl fmt::Display for MathError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            MathError::DivisionByZero => "division by zero",
            MathError::Overflow => "overflow",
        })
    }
}

/// Adds two numbers.
pub fn add(a: i32, b: i32) -> i32 {
    a.wrapping_add(b)
}

pub fn describe(flag: bool, letter: char, small: u8, big: u64, ratio: f32, size: usize) -> String {
    format!("{flag} {letter} {small} {big} {ratio} {size}")
}

pub fn next_char(letter: char) -> Option<char> {
    char::from_u32(letter as u32 + 1)
}

pub fn divide(a: i32, b: i32) -> Result<i32, MathError> {
    if b == 0 {
        return Err(MathError::DivisionByZero);
    }
    a.checked_div(b).ok_or(MathError::Overflow)
}

pub fn parse_number(text: &str) -> Result<i64, std::num::ParseIntError> {
    text.parse()
}

pub fn require_even(number: u32) -> Result<(), String> {
    match number % 2 {
        0 => Ok(()),
        _ => Err(format!("{number} is odd")),
    }
}

/// Panics with `message`.
pub fn explode(message: &str) -> u32 {
    panic!("{message}")
}

pub fn greet(name: &str) -> String {
    format!("Hello, {name}!")
}

pub fn shout(text: impl Into<String>) -> String {
    text.into().to_uppercase()
}

pub fn first_word(text: &str) -> &str {
    text.split(' ').next().unwrap_or("")
}

/// Where Rust sees the text, which shows whether it was copied.
pub fn text_address(text: &str) -> usize {
    text.as_ptr() as usize
}

/// Where Rust sees the numbers, which shows whether they were copied.
pub fn slice_address(numbers: &[i32]) -> usize {
    numbers.as_ptr() as usize
}

pub fn sum(numbers: &[i32]) -> i64 {
    numbers.iter().map(|&n| i64::from(n)).sum()
}

pub fn double_all(numbers: &mut [i32]) {
    numbers.iter_mut().for_each(|n| *n *= 2);
}

/// Refused if the two overlap.
pub fn copy_bytes(from: &[u8], to: &mut [u8]) -> usize {
    let count = from.len().min(to.len());
    to[..count].copy_from_slice(&from[..count]);
    count
}

pub fn reversed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.reverse();
    bytes
}

pub fn squares(count: u32) -> Vec<u64> {
    (0..u64::from(count)).map(|n| n * n).collect()
}

pub fn negated(flags: &[bool]) -> Vec<bool> {
    flags.iter().map(|flag| !flag).collect()
}

/// Refused unless there are four bytes.
pub fn big_endian(bytes: [u8; 4]) -> u32 {
    u32::from_be_bytes(bytes)
}

pub fn join(words: &[&str], separator: Option<&str>) -> String {
    words.join(separator.unwrap_or(" "))
}

/// None for an empty text.
pub fn split(text: &str) -> Option<Vec<String>> {
    (!text.is_empty()).then(|| text.split(' ').map(String::from).collect())
}

pub fn count_words(words: Option<Vec<String>>) -> Option<usize> {
    words.map(|words| words.len())
}

pub fn word_counts(text: &str) -> BTreeMap<String, u32> {
    let mut counts = BTreeMap::new();
    for word in text.split_whitespace() {
        *counts.entry(word.to_string()).or_default() += 1;
    }
    counts
}

pub fn swap(pair: (i32, String)) -> (String, i32) {
    (pair.1, pair.0)
}

pub fn transpose(rows: Vec<Vec<i16>>) -> Vec<Vec<i16>> {
    let width = rows.first().map_or(0, Vec::len);
    (0..width).map(|x| rows.iter().map(|row| row[x]).collect()).collect()
}

pub fn midpoint(a: Point, b: &Point) -> Point {
    Point::new((a.x + b.x) / 2.0, (a.y + b.y) / 2.0)
}

pub fn farthest(points: &[Point]) -> Option<Point> {
    points.iter().copied().max_by(|a, b| a.length().total_cmp(&b.length()))
}

pub fn shift_all(points: &mut [Point], dx: f64) {
    points.iter_mut().for_each(|point| point.x += dx);
}

pub fn reading_level(reading: Reading) -> Option<Level> {
    reading.valid.then_some(reading.level)
}

pub fn next_colors(colors: &[Color]) -> Vec<Color> {
    colors.iter().map(|color| color.next()).collect()
}
