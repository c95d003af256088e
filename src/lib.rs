//! Explore graphs too large to draw, by random walks with restart.

pub mod formats;
pub mod graph;
mod memory;
mod monitor;
mod text;

pub use monitor::{Cancelled, Monitor};
