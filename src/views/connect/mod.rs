//! What links several nodes.

pub(crate) mod compute;
pub(crate) mod export;
#[cfg(test)]
mod tests;
pub(super) mod ui;
