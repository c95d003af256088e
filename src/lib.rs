//! Explore graphs too large to draw, by random walks with restart.

mod cli;
pub mod formats;
pub mod graph;
mod memory;
mod monitor;
pub mod query;
pub mod solve;
mod text;
mod workspace;

pub use monitor::{Cancelled, Monitor};

/// The whole program, which `main` calls.
#[doc(hidden)]
pub fn run() -> std::process::ExitCode {
    cli::run(|_| anyhow::bail!("the window is not built yet; `nearwalk --help` lists the commands"))
}
