//! Explore graphs too large to draw, by random walks with restart.

pub mod formats;
pub mod graph;
mod memory;
mod monitor;
pub mod query;
pub mod solve;
mod text;

pub use monitor::{Cancelled, Monitor};
