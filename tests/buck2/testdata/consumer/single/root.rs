#[cfg(feature = "made")]
mod generated;
