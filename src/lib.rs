//! Explore graphs too large to draw, by random walks with restart.
//!
//! ```
//! use nearwalk::{graph::Direction, query::Question, query::Walker, solve::Engine};
//!
//! let graph = nearwalk::formats::open("sample:teammates")?;
//! let mut walker = Walker::new(&graph, Direction::Forward, Engine::Auto);
//! let mut question = Question::from(graph.find("Babe Ruth")?);
//! question.disliked.push(graph.find("Lou Gehrig")?);
//!
//! let nearest = walker.near(&question)?.top(&graph, 3, |_| true);
//! let names: Vec<&str> = nearest.iter().map(|ranked| graph.label(ranked.node)).collect();
//! assert_eq!(names, ["Herb Pennock", "Bob Meusel", "Everett Scott"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Read a file, or build a graph in code | [`formats::read`], [`graph::GraphBuilder`] |
//! | Rank, explain or connect nodes, or find gateways | [`query::Walker`] |
//! | See the records behind an edge, or walk only some | [`graph::Graph::records_between`], [`query::EdgeFilter`] |
//! | Follow a ranking over time | [`graph::Timeline`], [`query::Tracker`] |
//! | Lay the whole graph out, in named regions | [`map::Map`] |
//! | Find a shield, anomalies, communities, eras or betweenness | [`mine`] |
//! | Watch or cancel any of these from another thread | [`Monitor`] |
//!
//! The serde forms of questions and settings are those of saved files, so later versions will go on reading them.
//!
//! The default feature `app` holds the window and the commands. With `default-features = false` only the library is
//! built.

// The library has private parts that only the app calls. The default build finds what nothing calls.
#![cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]

#[cfg(feature = "app")]
mod app;
#[cfg(feature = "app")]
mod cli;
pub mod formats;
pub mod graph;
pub mod map;
mod memory;
pub mod mine;
mod monitor;
pub mod query;
#[cfg(feature = "app")]
mod scene;
pub mod solve;
mod text;
#[cfg(feature = "app")]
mod ui;
mod vector;
#[cfg(feature = "app")]
mod views;
#[cfg(feature = "app")]
mod workspace;

pub use monitor::{Cancelled, Monitor};

/// The whole program. It is public only so that the binary can call it.
#[cfg(feature = "app")]
#[doc(hidden)]
pub fn run() -> std::process::ExitCode {
    cli::run(app::run)
}
