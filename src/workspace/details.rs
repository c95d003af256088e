//! What is known about the selected node.

use crate::graph::NodeId;

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub(crate) node: NodeId,
    /// Its place in the list, unless it is not listed.
    pub(crate) rank: Option<usize>,
    pub(crate) score: f64,
    pub(crate) proximity: f64,
}
