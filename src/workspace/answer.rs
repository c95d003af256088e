//! What the window shows for one state.

use std::sync::Arc;

use foldhash::HashMap;

use super::State;
use crate::graph::NodeId;
use crate::scene::{Scene, Swatch};
use crate::solve::Engine;

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    /// The state that this answers.
    pub(crate) state: State,
    pub(crate) scene: Arc<Scene>,
    pub(crate) rows: Vec<Row>,
    /// Ranks from 1, some way past the last row, to tell how far a node has risen.
    pub(super) ranks: HashMap<NodeId, usize>,
    pub(crate) engine: Engine,
    pub(crate) exact: bool,
    /// Why the picture is emptier than one might expect.
    pub(crate) notice: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Row {
    pub(crate) node: NodeId,
    pub(crate) score: f64,
    pub(crate) swatch: Swatch,
}

/// How a node's rank changed with the last mark or setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Movement {
    Up(usize),
    Down(usize),
    New,
}

impl Answer {
    pub(super) fn movement_since(&self, earlier: &Self, node: NodeId) -> Option<Movement> {
        let now = *self.ranks.get(&node)?;
        match earlier.ranks.get(&node) {
            None => (now <= earlier.ranks.len()).then_some(Movement::New),
            Some(&then) if then > now => Some(Movement::Up(then - now)),
            Some(&then) => (then < now).then(|| Movement::Down(now - then)),
        }
    }
}
