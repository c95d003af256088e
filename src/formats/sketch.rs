//! A few nodes of a graph, laid out small, to show at a glance what a reading gives.

use std::cmp::Reverse;

use crate::graph::{Direction, Graph, NodeId};
use crate::text::shortened;

const MOST_NODES: usize = 16;
/// How many neighbours each node brings at first, so that a hub does not fill the picture.
const BRANCHES: usize = 4;
const ROUNDS: usize = 150;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sketch {
    /// The best connected first.
    pub(crate) nodes: Vec<SketchNode>,
    pub(crate) edges: Vec<[usize; 2]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SketchNode {
    pub(crate) label: String,
    /// Its type's place among the graph's types.
    pub(crate) group: usize,
    /// Each from 0 to 255.
    pub(crate) position: [u8; 2],
}

impl Sketch {
    pub(crate) fn of(graph: &Graph) -> Self {
        let matrix = graph.matrix(Direction::Forward);
        let neighbours = |node| matrix.outgoing(node).chain(matrix.incoming(node)).map(|(other, _)| other);
        let (mut chosen, mut next): (Vec<NodeId>, _) = (Vec::new(), 0);
        while chosen.len() < MOST_NODES.min(graph.node_count()) {
            let is_new = |node: &NodeId| !chosen.contains(node);
            let (before, branch) = (chosen.len(), chosen.get(next).copied());
            let mut found: Vec<NodeId> = match branch {
                Some(node) => neighbours(node).filter(is_new).take(BRANCHES).collect(),
                None => {
                    let beside = chosen.iter().flat_map(|&node| neighbours(node)).find(is_new);
                    let hub = || graph.nodes().filter(is_new).min_by_key(|&node| Reverse(matrix.degree(node)));
                    beside.or_else(hub).into_iter().collect()
                }
            };
            found.sort_unstable();
            found.dedup();
            chosen.extend(found.into_iter().take(MOST_NODES - before));
            next += usize::from(branch.is_some());
        }
        let is_joined = |a: usize, b: usize| matrix.weight(chosen[a], chosen[b]).is_some();
        let pairs = (0..chosen.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
        let edges: Vec<[usize; 2]> = pairs.filter(|&[a, b]| is_joined(a, b) || is_joined(b, a)).collect();
        let nodes = chosen.iter().zip(positions(chosen.len(), &edges)).map(|(&node, position)| SketchNode {
            label: shortened(graph.label(node), 18).into(),
            group: graph.nodes.types.code(node).unwrap_or(0),
            position,
        });
        Self { nodes: nodes.collect(), edges }
    }
}

/// Nodes push each other away, and edges and the middle pull them in.
fn positions(count: usize, edges: &[[usize; 2]]) -> Vec<[u8; 2]> {
    let spiral = |at: usize| <[f32; 2]>::from((at as f32 * 2.4).sin_cos()).map(|axis| axis * (at as f32).sqrt());
    let mut places: Vec<[f32; 2]> = (0..count).map(spiral).collect();
    for round in 0..ROUNDS {
        for node in 0..count {
            let mut force = places[node].map(|axis| -0.3 * axis);
            for other in (0..count).filter(|&other| other != node) {
                let away = [0, 1].map(|axis| places[node][axis] - places[other][axis]);
                let distance = away[0].hypot(away[1]).max(0.01);
                let pull = if edges.contains(&[node.max(other), node.min(other)]) { 0.5 * distance } else { 0.0 };
                force = [0, 1].map(|axis| force[axis] + away[axis] * (distance.powi(-2) - pull));
            }
            let step = 0.5 * (1.0 - round as f32 / ROUNDS as f32) / force[0].hypot(force[1]).max(1.0);
            places[node] = [0, 1].map(|axis| places[node][axis] + step * force[axis]);
        }
    }
    let scaled = |axis: usize, value: f32| {
        let (low, high) = places.iter().fold((value, value), |(low, high), at| (low.min(at[axis]), high.max(at[axis])));
        if high - low < 0.01 { 128 } else { (255.0 * (value - low) / (high - low)) as u8 }
    };
    places.iter().map(|place| [0, 1].map(|axis| scaled(axis, place[axis]))).collect()
}
