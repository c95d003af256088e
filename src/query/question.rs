//! Where walkers start, and the marks that steer them.

use serde::{Deserialize, Serialize};

use super::QueryError;
use crate::graph::NodeId;

/// What is near these sources, given these likes and dislikes? Order and repeats do not matter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Question {
    /// Where walkers start and restart.
    pub sources: Vec<NodeId>,
    /// Nodes to see more like.
    pub liked: Vec<NodeId>,
    /// Nodes to see fewer like.
    pub disliked: Vec<NodeId>,
}

impl Question {
    /// The question with one more like.
    #[must_use]
    pub fn like(mut self, node: NodeId) -> Self {
        self.liked.push(node);
        self
    }

    /// The question with one more dislike.
    #[must_use]
    pub fn dislike(mut self, node: NodeId) -> Self {
        self.disliked.push(node);
        self
    }

    /// The same question with each list sorted and free of repeats, if it makes sense for `node_count` nodes.
    pub(super) fn checked(&self, node_count: usize) -> Result<Self, QueryError> {
        let [sources, liked, disliked] = [&self.sources, &self.liked, &self.disliked].map(|nodes| {
            let mut nodes = nodes.clone();
            nodes.sort_unstable();
            nodes.dedup();
            nodes
        });
        if sources.is_empty() {
            return Err(QueryError::NoSource);
        }
        if sources.iter().chain(&liked).chain(&disliked).any(|node| node.index() >= node_count) {
            return Err(QueryError::ForeignNode);
        }
        let roles = [(&sources, "a source"), (&liked, "liked"), (&disliked, "disliked")];
        for ((nodes, first), (others, second)) in [(0, 1), (0, 2), (1, 2)].map(|(a, b)| (roles[a], roles[b])) {
            if let Some(&node) = nodes.iter().find(|node| others.binary_search(node).is_ok()) {
                return Err(QueryError::TwoRoles { node, first, second });
            }
        }
        Ok(Self { sources, liked, disliked })
    }
}

impl From<NodeId> for Question {
    fn from(source: NodeId) -> Self {
        Self { sources: vec![source], ..Self::default() }
    }
}
