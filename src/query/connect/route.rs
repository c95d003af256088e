//! One key path, from a query to a destination.
//!
//! The search climbs from the destination, so it never sees a node lower than that. This is Fast-CePS without a
//! partition, and it loses nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::CentrePieces;
use super::growth::Growth;
use crate::graph::NodeId;

/// What any new node costs, in thousandths. One with no goodness costs a further thousand.
const NEW_NODE: u64 = 300;
/// Steps cost a little, and least along an edge that is already drawn, which keeps the picture sparse.
const DRAWN_EDGE: u64 = 1;
const FRESH_EDGE: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slope {
    /// Downhill from the query, giving up as little goodness as possible.
    Downhill,
    /// Any way, with the fewest new nodes.
    Any,
}

#[derive(Clone, Copy)]
struct Visit {
    cost: u64,
    new_nodes: usize,
    /// The next node towards the destination.
    next: NodeId,
}

/// Where a path may start.
#[derive(Clone, Copy)]
pub(super) enum Start<'a> {
    /// At the query with this number.
    Query(usize, Slope),
    /// At any node that is held already, without passing the nodes of these dead ends or those that they hang from.
    Besides(&'a HashMap<NodeId, NodeId>),
}

/// A path with at most `room` nodes that `growth` does not hold yet, the destination included.
pub(super) fn find(
    pieces: &CentrePieces,
    growth: &Growth,
    from: Start<'_>,
    destination: NodeId,
    room: usize,
) -> Option<Vec<NodeId>> {
    let matrix = &pieces.matrix;
    let is_start = |node: NodeId| match from {
        Start::Query(query, _) => node == pieces.linking.queries[query],
        Start::Besides(_) => node != destination && growth.holds(node),
    };
    let height = |node: NodeId| match from {
        Start::Query(query, Slope::Downhill) => Some(pieces.height(query, node)),
        _ => None,
    };
    let is_barred = |node: NodeId| {
        pieces.is_disliked(node)
            || matches!(from, Start::Besides(dead) if dead.iter().any(|(&own, &stem)| node == own || node == stem))
    };
    let standard = pieces.goodness(destination).max(f64::MIN_POSITIVE);
    let new_node_cost = |node: NodeId| {
        let regret = (1000.0 * (1.0 - pieces.goodness(node) / standard).max(0.0)) as u64;
        regret + if matches!(from, Start::Query(_, Slope::Any)) { 1 << 24 } else { NEW_NODE }
    };
    let start = Visit { cost: 0, new_nodes: usize::from(!growth.holds(destination)), next: destination };
    let mut visits = HashMap::from_iter([(destination, start)]);
    let mut queue = BinaryHeap::from([Reverse((0, destination))]);
    while let Some(Reverse((cost, node))) = queue.pop().filter(|_| start.new_nodes <= room) {
        let here = visits[&node];
        if is_start(node) {
            return Some(
                std::iter::successors(Some(node), |&node| (node != destination).then(|| visits[&node].next)).collect(),
            );
        }
        if cost > here.cost {
            continue;
        }
        let (level, volume) = (height(node), matrix.out_weights()[node.index()]);
        for (other, weight) in matrix.outgoing(node) {
            if (level.is_some() && !is_start(other) && height(other) <= level) || is_barred(other) {
                continue;
            }
            let is_new = !growth.holds(other);
            let new_nodes = here.new_nodes + usize::from(is_new);
            if new_nodes > room {
                continue;
            }
            // Of two fresh edges, the one that more walkers take is the better explanation.
            let step = if !is_new && growth.has_edge(node, other) {
                DRAWN_EDGE
            } else {
                FRESH_EDGE + (FRESH_EDGE as f64 * (1.0 - (weight / volume).sqrt())) as u64
            };
            let cost = cost + step + if is_new { new_node_cost(other) } else { 0 };
            if visits.get(&other).is_none_or(|known| cost < known.cost) {
                visits.insert(other, Visit { cost, new_nodes, next: node });
                queue.push(Reverse((cost, other)));
            }
        }
    }
    None
}
