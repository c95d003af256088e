//! The nodes nearest to the sources, or the most central ones.

pub(crate) mod compute;
mod explain;
pub(crate) mod export;
#[cfg(test)]
mod tests;
pub(super) mod ui;
