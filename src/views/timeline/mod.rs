//! A ranking, played over time.

mod chart;
pub(crate) mod compare;
pub(crate) mod compute;
mod dock;
pub(crate) mod export;
#[cfg(test)]
mod tests;
mod trends;
pub(super) mod ui;
