//! What is known about the selected node.

use std::sync::Arc;

use foldhash::HashMap;

use crate::graph::{Graph, Matrix, NodeId, Record, distinct_kinds};
use crate::scene::Scene;

/// The list of neighbours ends here, however large the hub.
const MOST_NEIGHBOURS: usize = 1000;
/// A path of more nodes is told in words, and not drawn.
const LONGEST_LIT: usize = 100;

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
        let paths = reasons
            .iter()
            .filter(|reason| reason.nodes.len() <= LONGEST_LIT)
            .map(|reason| (&reason.nodes[..], reason.share.map_or(1.0, |share| share / best)));
        let scene = if reasons.is_empty() { scene.clone() } else { Arc::new(scene.with_paths(graph, arrows, paths)) };
        Self { node, explanation, neighbours: neighbours(graph, arrows, node), scene }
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

#[derive(Debug)]
pub(crate) struct Neighbour {
    pub(crate) node: NodeId,
    pub(crate) weight: f64,
    /// Whether the edge is a directed one that arrives at the selected node.
    pub(crate) incoming: bool,
    /// Its kinds and the time of its first record, if it has either.
    pub(crate) about: String,
}

/// The negative edges, and then the others. In each, the strongest come first.
fn neighbours(graph: &Graph, matrix: &Matrix, node: NodeId) -> Vec<Neighbour> {
    let mut records: HashMap<(NodeId, bool, bool), Vec<Record<'_>>> = HashMap::default();
    let has_more_to_tell = graph.has_time() || graph.has_kinds() || graph.has_negative_edges();
    let all = has_more_to_tell.then(|| graph.records()).into_iter().flatten();
    for record in all.filter(|record| record.ends().contains(&node) && record.is_in(matrix)) {
        let [source, target] = record.ends();
        let (other, incoming) = if source == node { (target, false) } else { (source, graph.is_directed()) };
        records.entry((other, incoming, record.weight() < 0.0)).or_default().push(record);
    }
    let negatives = records.iter().filter(|(key, _)| key.2);
    let negatives = negatives.map(|(key, records)| (key.0, records.iter().map(|record| record.weight()).sum(), key.1));
    let outgoing = matrix.outgoing(node).map(|(other, weight)| (other, weight, false));
    let incoming =
        matrix.incoming(node).filter(|_| !matrix.is_symmetric()).map(|(other, weight)| (other, weight, true));
    let strongest = |mut edges: Vec<(NodeId, f64, bool)>| {
        edges.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()).then((a.2, a.0).cmp(&(b.2, b.0))));
        edges.into_iter().take(MOST_NEIGHBOURS)
    };
    let neighbour = |(node, weight, incoming): (NodeId, f64, bool)| {
        let records = records.get(&(node, incoming, weight < 0.0)).into_iter().flatten().copied();
        let start = records.clone().filter_map(Record::start).filter(|start| start.is_finite()).reduce(f64::min);
        let since =
            start.zip(graph.records.times.as_ref()).map(|(start, times)| format!("since {}", times.clock.day(start)));
        let about: Vec<&str> = distinct_kinds(records).into_iter().chain(since.as_deref()).collect();
        Neighbour { node, weight, incoming, about: about.join(" · ") }
    };
    strongest(negatives.collect()).chain(strongest(outgoing.chain(incoming).collect())).map(neighbour).collect()
}
