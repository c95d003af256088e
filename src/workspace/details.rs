//! What is known about the selected node.

use std::sync::Arc;

use crate::graph::{Graph, Matrix, NodeId};
use crate::scene::Scene;

/// The list of neighbours ends here, however large the hub.
const MOST_NEIGHBOURS: usize = 1000;

pub(crate) struct Details {
    pub(crate) node: NodeId,
    pub(crate) explanation: Explanation,
    pub(crate) neighbours: Vec<Neighbour>,
    /// The answer's picture, with the paths lit.
    pub(crate) scene: Arc<Scene>,
}

impl Details {
    pub(super) fn new(
        node: NodeId,
        explanation: Explanation,
        scene: &Arc<Scene>,
        graph: &Graph,
        arrows: &Matrix,
    ) -> Self {
        let reasons = &explanation.reasons;
        let best = reasons.first().and_then(|reason| reason.share).unwrap_or(1.0).max(f64::MIN_POSITIVE);
        let paths = reasons.iter().map(|reason| (&reason.nodes[..], reason.share.map_or(1.0, |share| share / best)));
        let scene = if reasons.is_empty() { scene.clone() } else { Arc::new(scene.with_paths(graph, arrows, paths)) };
        Self { node, explanation, neighbours: neighbours(arrows, node), scene }
    }
}

/// What a view has to say about one node.
#[derive(Default)]
pub(crate) struct Explanation {
    /// Its place in the list, unless it is not listed.
    pub(crate) rank: Option<usize>,
    /// Its score and the like, by name.
    pub(crate) measures: Vec<(&'static str, String)>,
    /// A sentence on its part in the answer.
    pub(crate) remark: Option<String>,
    /// The marks that count most for it or against it, each with the factor that it puts on the score.
    pub(crate) influences: Vec<(NodeId, f64)>,
    pub(crate) reasons: Vec<Reason>,
}

/// A path to the node.
#[derive(Clone, Debug)]
pub(crate) struct Reason {
    pub(crate) nodes: Vec<NodeId>,
    /// The part of the node's proximity that comes this way. Connect has none.
    pub(crate) share: Option<f64>,
    pub(crate) words: String,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbour {
    pub(crate) node: NodeId,
    pub(crate) weight: f64,
    /// Whether the edge is a directed one that arrives at the selected node.
    pub(crate) incoming: bool,
}

/// The heaviest first.
fn neighbours(matrix: &Matrix, node: NodeId) -> Vec<Neighbour> {
    let outgoing = matrix.outgoing(node).map(|(node, weight)| Neighbour { node, weight, incoming: false });
    let incoming = matrix.incoming(node).filter(|_| !matrix.is_symmetric()).map(|(node, weight)| Neighbour {
        node,
        weight,
        incoming: true,
    });
    let mut neighbours: Vec<Neighbour> = outgoing.chain(incoming).collect();
    neighbours.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    neighbours.truncate(MOST_NEIGHBOURS);
    neighbours
}
