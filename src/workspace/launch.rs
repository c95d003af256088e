//! What to open, and how.

use super::Recovery;
use crate::formats::{Input, ReadOptions};
use crate::graph::Direction;
use crate::query::Model;
use crate::solve::Engine;

#[derive(Clone, Debug, Default)]
pub(crate) struct Launch {
    pub(crate) input: Option<Input>,
    pub(crate) options: ReadOptions,
    /// Names of the nodes to start from.
    pub(crate) sources: Vec<String>,
    pub(crate) direction: Direction,
    pub(crate) model: Model,
    pub(crate) engine: Engine,
    /// Unsaved work to put back on the graph.
    pub(crate) recovery: Option<Recovery>,
}

impl Launch {
    pub(crate) fn restoring(recovery: &Recovery) -> Self {
        Self { recovery: Some(recovery.clone()), ..Self::of(Input::Path(recovery.graph_path())) }
    }

    pub(crate) fn of(input: Input) -> Self {
        Self { input: Some(input), ..Self::default() }
    }
}
