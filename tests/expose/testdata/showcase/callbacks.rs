use crate::{Counter, MathError, Point};

pub fn apply(function: impl Fn(i32) -> i32, value: i32) -> i32 {
    function(value)
}

pub fn map_words(text: &str, function: &dyn Fn(&str) -> String) -> Vec<String> {
    text.split_whitespace().map(function).collect()
}

pub fn repeat<F>(times: u32, mut function: F)
where
    F: FnMut(u32),
{
    (0..times).for_each(&mut function);
}

pub fn move_point(point: Point, function: impl Fn(Point) -> Point) -> Point {
    function(point)
}

/// Hands a new counter to `function`, which hands one back.
pub fn trade(function: impl FnOnce(Counter) -> Option<Counter>) -> Option<i64> {
    function(Counter::starting_at("traded", 7)).map(Counter::finish)
}

/// Lets `fill` write to `size` zero bytes.
pub fn filled(size: usize, fill: impl FnOnce(&mut [u8])) -> Vec<u8> {
    let mut bytes = vec![0; size];
    fill(&mut bytes);
    bytes
}

/// Shows what Rust sees of a callback's `Result`.
pub fn attempt(function: impl Fn() -> Result<i32, MathError>) -> String {
    format!("{:?}", function())
}

/// Calls `function` on a thread of Rust's own.
pub fn on_thread(function: Box<dyn Fn(u32) -> u32 + Send>) -> u32 {
    let thread = std::thread::spawn(move || function(20));
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Something that foreign code implements.
pub trait Listener {
    fn name(&self) -> String;

    /// Returns whether the event was handled.
    fn on_event(&mut self, event: &str, codes: &[u32]) -> bool;

    fn greeting(&self) -> String {
        format!("I am {}", self.name())
    }
}

pub fn introduce(listener: &dyn Listener) -> String {
    listener.greeting()
}

/// Keeps callbacks after the call that gave them.
#[derive(Default)]
pub struct Bus {
    listeners: Vec<Box<dyn Listener>>,
    filter: Option<Box<dyn Fn(&str) -> bool>>,
}

impl Bus {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn subscribe(&mut self, listener: Box<dyn Listener>) {
        self.listeners.push(listener);
    }

    pub fn set_filter(&mut self, filter: Option<Box<dyn Fn(&str) -> bool>>) {
        self.filter = filter;
    }

    pub fn listener_count(&self) -> usize {
        self.listeners.len()
    }

    /// Returns the names of the listeners that handled the event.
    pub fn publish(&mut self, event: &str) -> Vec<String> {
        if self.filter.as_ref().is_some_and(|filter| !filter(event)) {
            return Vec::new();
        }
        let handled = |l: &mut Box<dyn Listener>| l.on_event(event, &[1, 2]).then(|| l.name());
        self.listeners.iter_mut().filter_map(handled).collect()
    }
}
