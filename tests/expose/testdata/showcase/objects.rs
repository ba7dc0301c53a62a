use crate::Point;
use std::fmt;
use std::str::FromStr;

/// An error that is an enum with fields.
#[derive(Debug, Clone, PartialEq)]
pub enum CounterError {
    Empty,
    TooBig { limit: i64 },
    Syntax(String),
}

impl fmt::Display for CounterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CounterError::Empty => f.write_str("the name is empty"),
            CounterError::TooBig { limit } => write!(f, "over the limit of {limit}"),
            CounterError::Syntax(text) => write!(f, "cannot parse {text}"),
        }
    }
}

impl std::error::Error for CounterError {}

pub type CounterResult<T> = Result<T, CounterError>;

/// A named total, with every protocol.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Counter {
    total: i64,
    /// What is being counted.
    pub name: String,
    pub limit: Option<i64>,
}

impl Counter {
    pub const ZERO: Counter = Counter { total: 0, name: String::new(), limit: None };

    /// Starts at zero.
    pub fn new(name: &str) -> Self {
        Counter { name: name.into(), ..Self::ZERO }
    }

    pub fn starting_at(name: &str, total: i64) -> Counter {
        Counter { total, ..Self::new(name) }
    }

    /// Adds `amount` and returns the total.
    pub fn add(&mut self, amount: i64) -> i64 {
        self.total = self.total.wrapping_add(amount);
        self.total
    }

    pub fn try_add(&mut self, amount: i64) -> CounterResult<i64> {
        match self.limit {
            Some(limit) if self.total + amount > limit => Err(CounterError::TooBig { limit }),
            _ => Ok(self.add(amount)),
        }
    }

    pub fn total(&self) -> i64 {
        self.total
    }

    pub fn label(&self) -> &str {
        &self.name
    }

    /// Refused if `other` is this counter.
    pub fn absorb(&mut self, other: &Counter) {
        self.total += other.total;
    }

    pub fn reset(&mut self) -> &mut Self {
        self.total = 0;
        self
    }

    /// Consumes the counter and returns another.
    pub fn with_limit(mut self, limit: i64) -> Self {
        self.limit = Some(limit);
        self
    }

    /// Consumes the counter.
    pub fn finish(self) -> i64 {
        self.total
    }

    /// Holds the counter as `&mut` while `change` runs.
    pub fn update(&mut self, change: impl FnOnce(i64) -> i64) {
        self.total = change(self.total);
    }

    #[deprecated(note = "use total")]
    pub fn value(&self) -> i64 {
        self.total
    }

    /// Left out: it is generic.
    pub fn convert<T: From<i64>>(&self) -> T {
        self.total.into()
    }
}

impl fmt::Display for Counter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name, self.total)
    }
}

impl FromStr for Counter {
    type Err = CounterError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let syntax = || CounterError::Syntax(text.into());
        match text.split_once('=').ok_or_else(syntax)? {
            ("", _) => Err(CounterError::Empty),
            (name, total) => Ok(Counter::starting_at(name, total.parse().map_err(|_| syntax())?)),
        }
    }
}

/// Parses `a=1,b=2` and numbers the counters from 0.
pub fn parse_counters(text: &str) -> CounterResult<Vec<(u8, Counter)>> {
    (0..).zip(text.split(',')).map(|(index, part)| Ok((index, part.parse()?))).collect()
}

/// Consumes the counters.
pub fn merge(counters: Vec<Counter>) -> i64 {
    counters.into_iter().map(Counter::finish).sum()
}

pub fn total_of(counters: &[Counter], extra: Option<&Counter>) -> i64 {
    counters.iter().chain(extra).map(Counter::total).sum()
}

/// Not Clone, so a borrowed one is a view.
pub struct Drawer {
    items: Vec<String>,
}

impl Drawer {
    pub fn put(&mut self, item: String) {
        self.items.push(item);
    }

    pub fn count(&self) -> usize {
        self.items.len()
    }

    /// Borrows the drawer until the iterator is freed.
    pub fn items(&self) -> impl Iterator<Item = &str> + '_ {
        self.items.iter().map(String::as_str)
    }
}

impl<'a> IntoIterator for &'a Drawer {
    type Item = &'a String;
    type IntoIter = std::slice::Iter<'a, String>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

/// Lends its drawer.
pub struct Desk {
    drawer: Drawer,
}

impl Desk {
    /// A constructor that can fail.
    pub fn new(first_item: &str) -> CounterResult<Desk> {
        match first_item {
            "" => Err(CounterError::Empty),
            item => Ok(Desk { drawer: Drawer { items: vec![item.into()] } }),
        }
    }

    pub fn drawer(&self) -> &Drawer {
        &self.drawer
    }

    pub fn drawer_mut(&mut self) -> &mut Drawer {
        &mut self.drawer
    }

    pub fn clear(&mut self) {
        self.drawer.items = Vec::new();
    }

    /// The drawer is closed to foreign code once `visit` returns.
    pub fn with_drawer(&mut self, mut visit: impl FnMut(&mut Drawer)) {
        visit(&mut self.drawer)
    }
}

/// An iterator that borrows its text.
pub struct Words<'a>(std::str::SplitWhitespace<'a>);

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Words(text.split_whitespace())
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.0.next()
    }
}

/// An iterator from its field down to 1.
pub struct Countdown(pub u32);

impl Iterator for Countdown {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let current = self.0;
        self.0 = current.checked_sub(1)?;
        Some(current)
    }
}

/// An enum whose fields hold plain values, objects and itself.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Empty,
    Circle { center: Point, radius: f64 },
    Tally(Counter, u8),
    Group(Vec<Shape>),
}

impl Shape {
    pub fn count(&self) -> usize {
        match self {
            Shape::Empty => 0,
            Shape::Group(shapes) => shapes.iter().map(Shape::count).sum(),
            _ => 1,
        }
    }

    /// Changes the variant.
    pub fn erase(&mut self) {
        *self = Shape::Empty;
    }
}

pub fn unit_circle() -> Shape {
    Shape::Circle { center: Point::default(), radius: 1.0 }
}

/// Panics when it is dropped.
#[derive(Default)]
pub struct Fuse(());

impl Drop for Fuse {
    fn drop(&mut self) {
        panic!("the fuse blew");
    }
}
