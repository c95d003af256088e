//! A ranking, played over time.

pub(crate) mod compute;
pub(crate) mod export;
mod lines;

#[cfg(test)]
mod tests;
mod trends;
pub(super) mod ui;
