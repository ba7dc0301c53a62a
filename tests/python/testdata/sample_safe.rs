/// Why a withdrawal failed.
pub enum Refusal {
    Frozen,
    Short { missing: u32 },
}

/// Money in cents.
#[derive(PartialEq)]
pub struct Account {
    pub owner: String,
    balance: u32,
}

impl Account {
    pub fn new(owner: &str) -> Self {
        Account { owner: owner.into(), balance: 0 }
    }

    /// Returns what is left.
    pub fn withdraw(&mut self, amounts: &[u32], approve: impl Fn(u32) -> bool) -> Result<u32, Refusal> {
        Err(Refusal::Frozen)
    }
}
