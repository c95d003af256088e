//! All nodes or all records, sorted and filtered.

pub(crate) mod compute;
pub(crate) mod export;
mod grid;
#[cfg(test)]
mod tests;
pub(super) mod ui;
