//! What to open, and how.

use std::sync::Arc;

use anyhow::Context;

use crate::Monitor;
use crate::formats::{self, Input, ReadOptions, Sample};
use crate::workspace::{Document, Edit, Recovery, SavedWork, State, ViewId};

/// Lays the options of the command line over the saved settings, or the usual ones.
type Overrides = Arc<dyn Fn(&mut State) + Send + Sync>;

#[derive(Clone, Default)]
pub(crate) struct OpenRequest {
    pub(crate) input: Option<Input>,
    pub(crate) options: ReadOptions,
    /// Names of the nodes to start from.
    pub(crate) sources: Vec<String>,
    pub(crate) overrides: Option<Overrides>,
    /// Unsaved work to put back on the graph.
    pub(crate) recovery: Option<Recovery>,
}

impl OpenRequest {
    pub(crate) fn restoring(recovery: &Recovery) -> Self {
        Self { recovery: Some(recovery.clone()), ..Self::of(Input::Path(recovery.graph_path())) }
    }

    pub(crate) fn of(input: Input) -> Self {
        Self { input: Some(input), ..Self::default() }
    }
}

pub(crate) struct Opened {
    pub(crate) document: Document,
    pub(crate) work: SavedWork,
    /// A fault that did not keep the graph from opening.
    pub(crate) complaint: Option<String>,
}

pub(super) fn open(request: OpenRequest, monitor: &Monitor) -> anyhow::Result<Opened> {
    let input = request.input.clone().context("there is no file to open")?;
    let loaded = formats::read(&input, &request.options, monitor)?;
    let mut work =
        request.recovery.as_ref().map_or_else(|| SavedWork::of(&loaded), |recovery| Ok(recovery.work.clone()))?;
    let (graph, state) = (&loaded.graph, &mut work.state);
    let is_new = loaded.work.is_none() && request.recovery.is_none();
    if is_new {
        state.suit_the_window(graph.has_time());
    }
    request.overrides.as_ref().inspect(|apply| apply(state));
    if !request.sources.is_empty() {
        state.question = Default::default();
    }
    let mut names: Vec<&str> = request.sources.iter().map(String::as_str).collect();
    if names.is_empty() && input == Input::Sample(Sample::Teammates) {
        names.push("Babe Ruth");
    }
    let mut complaint = None;
    for name in names {
        match graph.find(name) {
            Ok(node) => Edit::AddSource(node).apply(state),
            Err(error) => complaint = Some(error.to_string()),
        }
    }
    if is_new && state.question.sources.is_empty() {
        state.view = ViewId::Map;
    }
    work.check(graph)?;
    let mut document = Document::new(loaded, input);
    // The drawing thread must not wait for them.
    document.edge_facets();
    if let Some(recovery) = &request.recovery {
        document.name.clone_from(&recovery.name);
    }
    Ok(Opened { document, work, complaint })
}
