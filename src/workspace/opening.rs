//! From a file's name to a graph and the first question about it.

use anyhow::Context;

use super::{Document, Launch, Work};
use crate::Monitor;
use crate::formats::{self, Input, Sample};

pub(super) struct Opened {
    pub(super) document: Document,
    pub(super) work: Work,

    /// A fault that did not keep the graph from opening.
    pub(super) complaint: Option<String>,
}

pub(super) fn open(launch: Launch, monitor: &Monitor) -> anyhow::Result<Opened> {
    let input = launch.input.clone().context("there is no file to open")?;
    let loaded = formats::read(&input, &launch.options, monitor)?;
    let mut work = launch.recovery.as_ref().map_or_else(|| Work::of(&loaded), |recovery| Ok(recovery.work.clone()))?;
    let (graph, state) = (&loaded.graph, &mut work.state);
    // Saved settings stand unless the command line gives others.
    if (launch.direction, launch.model, launch.engine) != Default::default() {
        (state.direction, state.model, state.engine) = (launch.direction, launch.model, launch.engine);
    }
    if !launch.sources.is_empty() {
        state.question = Default::default();
    }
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
    work.check(graph)?;
    let mut document = Document::new(loaded, input);
    if let Some(recovery) = &launch.recovery {
        document.name.clone_from(&recovery.name);
    }
    Ok(Opened { document, work, complaint })
}
