//! Why a question got no answer.

use crate::graph::{Graph, NodeId};
use crate::solve::SolveError;
use crate::{Cancelled, text};

/// The most queries that one question may have.
pub const MOST_QUERIES: usize = 10;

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
    /// A node is among the queries twice.
    #[error("a query is given twice")]
    RepeatedQuery(NodeId),
    /// A query is also disliked.
    #[error("a query cannot be disliked")]
    DislikedQuery(NodeId),
    /// There are too few or too many queries.
    #[error("connecting takes from 2 to {most} nodes, not {0}", most = MOST_QUERIES)]
    QueryCount(usize),
    /// More walkers are asked to meet than there are, or none.
    #[error("\"at least\" must be from 1 to {queries}, the number of queries, not {at_least}")]
    #[non_exhaustive]
    AtLeast {
        /// What was asked for.
        at_least: usize,
        /// The number of queries.
        queries: usize,
    },
    /// The question needs a walker that takes edges both ways.
    #[error("this question needs edges that go both ways")]
    NeedsUndirected,
    /// No walker gets from the sources to the targets.
    #[error("no path leads from the sources to the targets, so there is nothing to block")]
    NoPath,
    /// So few walkers get from the sources to the targets that their share cannot be computed.
    #[error("the targets are too far from the sources for their proximity to be measured")]
    TooFar,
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
            Self::RepeatedQuery(node) => {
                format!("{} is given twice; each query must be a different node", text::quoted(graph.label(*node)))
            }
            Self::DislikedQuery(node) => {
                format!("{} is a query, so it cannot be disliked", text::quoted(graph.label(*node)))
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
