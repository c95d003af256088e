//! The whole graph, with the walk glowing on it.

pub(crate) mod compute;
mod dock;
mod dots;
pub(crate) mod export;
mod painter;
mod picture;
mod regions;
mod settings;
#[cfg(test)]
mod tests;
pub(super) mod ui;
