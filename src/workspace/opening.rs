//! From a file's name to a graph and the first question about it.

use anyhow::Context;

use super::{Launch, State};
use crate::Monitor;
use crate::formats::{self, Input, Report, Sample};
use crate::graph::Graph;
use crate::scene::ColourBy;

/// A graph, and where it came from.
#[derive(Debug)]
pub(crate) struct Document {
    pub(crate) graph: Graph,
    pub(crate) report: Report,
    pub(crate) input: Input,
    pub(crate) edge_count: usize,
    pub(crate) types: Vec<String>,
}

pub(super) struct Opened {
    pub(super) document: Document,
    pub(super) state: State,
    /// A fault that did not keep the graph from opening.
    pub(super) complaint: Option<String>,
}

pub(super) fn open(launch: Launch, monitor: &Monitor) -> anyhow::Result<Opened> {
    let input = launch.input.context("there is no file to open")?;
    let loaded = formats::read(&input, &launch.options, monitor)?;
    let graph = loaded.graph;

    let mut state = State {
        model: launch.model,
        engine: launch.engine,
        colour_by: ColourBy::suited_to(&graph),
        ..State::default()
    };
    let mut names: Vec<&str> = launch.sources.iter().map(String::as_str).collect();
    if names.is_empty() && input == Input::Sample(Sample::Teammates) {
        names.push("Babe Ruth");
    }
    let mut complaint = None;
    for name in names {
        match graph.find(name) {
            Ok(node) => state.add_source(node),
            Err(error) => complaint = Some(error.to_string()),
        }
    }
    let types = graph.types().into_iter().map(|(name, _)| name.to_owned()).collect();
    let document = Document { edge_count: graph.edge_count(), types, graph, report: loaded.report, input };
    Ok(Opened { document, state, complaint })
}
