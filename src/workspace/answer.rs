//! What the window shows for one state.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Edit, State};
use crate::graph::NodeId;
use crate::query::{Connection, Gateway};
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
    pub(crate) notice: Option<Notice>,
    /// In Connect, once it has two queries.
    pub(crate) connection: Option<Connection>,
    pub(crate) gateways: Vec<Gateway>,
}

/// Why the picture is emptier than one might expect, and the ways on.
#[derive(Clone, Debug)]
pub(crate) struct Notice {
    pub(crate) text: String,
    pub(crate) offers: Vec<(String, Edit)>,
}

impl Notice {
    pub(super) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), offers: Vec::new() }
    }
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
    /// Lists the first `shown` of the nodes, which come best first with their scores.
    pub(super) fn new(state: State, scene: Scene, ranked: &[(NodeId, f64)], shown: usize, engine: Engine) -> Self {
        let row = |&(node, score): &(NodeId, f64)| Row {
            node,
            score,
            swatch: scene.node(node).map_or(Swatch::Other, |node| node.swatch),
        };
        Self {
            state,
            rows: ranked.iter().take(shown).map(row).collect(),
            ranks: ranked.iter().map(|entry| entry.0).zip(1..).collect(),
            scene: Arc::new(scene),
            engine,
            notice: None,
            connection: None,
            gateways: Vec::new(),
        }
    }

    pub(super) fn movement_since(&self, earlier: &Self, node: NodeId) -> Option<Movement> {
        let now = *self.ranks.get(&node)?;
        match earlier.ranks.get(&node) {
            None => (now <= earlier.ranks.len()).then_some(Movement::New),
            Some(&then) if then > now => Some(Movement::Up(then - now)),
            Some(&then) => (then < now).then(|| Movement::Down(now - then)),
        }
    }
}
