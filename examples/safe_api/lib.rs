//! A stock room in ordinary Rust: no `extern "C"` and no `unsafe`.

use std::collections::BTreeMap;
use std::fmt;

/// Why goods could not be taken.
#[derive(Debug)]
pub enum StockError {
    /// The item has never been in stock.
    Unknown { item: String },
    /// There are fewer than were asked for.
    Shortage { item: String, missing: u32 },
}

impl fmt::Display for StockError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StockError::Unknown { item } => write!(f, "no such item: {item}"),
            StockError::Shortage { item, missing } => write!(f, "{missing} too few of {item}"),
        }
    }
}

impl std::error::Error for StockError {}

/// Counts goods, and reports those that run low.
pub struct Inventory {
    /// An item with fewer than this is low.
    pub threshold: u32,
    counts: BTreeMap<String, u32>,
    on_low: Box<dyn Fn(&str, u32) + Send + Sync>,
}

impl Inventory {
    /// Makes an empty inventory.
    pub fn new(threshold: u32) -> Self {
        Inventory { threshold, counts: BTreeMap::new(), on_low: Box::new(|_, _| {}) }
    }

    /// Sets what is called with an item and its count when it runs low.
    pub fn on_low(&mut self, callback: impl Fn(&str, u32) + Send + Sync + 'static) {
        self.on_low = Box::new(callback);
    }

    /// Puts goods in.
    pub fn add(&mut self, item: &str, count: u32) {
        let stock = self.counts.entry(item.to_owned()).or_default();
        *stock = stock.saturating_add(count);
    }

    /// Takes goods out, and returns how many are left.
    pub fn take(&mut self, item: &str, count: u32) -> Result<u32, StockError> {
        let Some(stock) = self.counts.get_mut(item) else {
            return Err(StockError::Unknown { item: item.to_owned() });
        };
        if count > *stock {
            return Err(StockError::Shortage { item: item.to_owned(), missing: count - *stock });
        }
        *stock -= count;
        if *stock < self.threshold {
            (self.on_low)(item, *stock);
        }
        Ok(*stock)
    }

    /// Lists each item with its count, by name.
    pub fn items(&self) -> Vec<(String, u32)> {
        self.counts.iter().map(|(item, &count)| (item.clone(), count)).collect()
    }
}
