//! Why a question got no answer.

use crate::graph::{Graph, NodeId};
use crate::solve::SolveError;
use crate::{Cancelled, text};

/// Why a question got no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QueryError {
    /// The question has no source.
    #[error("there is no source to start from")]
    NoSource,
    /// The question has a node of some other graph.
    #[error("the question has a node that is not in this graph")]
    ForeignNode,
    /// A node is in two of the question's lists.
    #[error("a node cannot be both {first} and {second}")]
    #[non_exhaustive]
    TwoRoles {
        /// The node.
        node: NodeId,
        /// One of its roles, in words.
        first: &'static str,
        /// The other.
        second: &'static str,
    },
    /// The solver failed, or was cancelled.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

impl QueryError {
    /// Whether the job was stopped through its monitor.
    pub fn is_cancelled(&self) -> bool {
        *self == Self::Solve(SolveError::Cancelled)
    }

    /// The message, with nodes called by their labels.
    pub fn describe(&self, graph: &Graph) -> String {
        match self {
            Self::TwoRoles { node, first, second } => {
                format!("{} cannot be both {first} and {second}", text::quoted(graph.label(*node)))
            }
            _ => self.to_string(),
        }
    }
}

impl From<Cancelled> for QueryError {
    fn from(cancelled: Cancelled) -> Self {
        Self::Solve(cancelled.into())
    }
}
