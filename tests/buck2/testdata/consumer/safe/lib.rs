pub struct Counter(u32);

impl Counter {
    pub fn new(start: u32) -> Self {
        Counter(start)
    }

    pub fn describe(&self, noun: &str) -> String {
        format!("{} {noun}", self.0)
    }
}
