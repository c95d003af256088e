//! From a file's name to a graph and the first question about it.

use anyhow::Context;

use super::{Document, Launch, State};
use crate::Monitor;
use crate::formats::{self, Input, Sample};
use crate::scene::ColourBy;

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
        direction: launch.direction,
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
    let document = Document::new(graph, loaded.report, input);
    Ok(Opened { document, state, complaint })
}
