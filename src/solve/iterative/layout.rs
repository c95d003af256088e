//! A system's weights, reordered and split into triangles for sweeping. It does not depend on the diagonal.

use std::ops::Range;

use super::components;
use crate::solve::rows::Rows;
use crate::solve::system::{System, positions};

/// Nodes in blocks, which are solved one after another. Within a block, low degrees come first.
pub(super) struct Layout {
    /// The node at each position.
    pub(super) order: Vec<u32>,
    block_starts: Vec<u32>,
    /// The edges from later nodes of the same block, counted from the block's start.
    pub(super) upper: Rows,
    pub(super) directed: Option<Directed>,
}

/// What a symmetric system has no need of.
pub(super) struct Directed {
    /// The edges to later nodes of the same block, counted from the block's start.
    pub(super) lower: Rows,
    /// The edges to later blocks.
    pub(super) onward: Rows,
}

impl Layout {
    pub(super) fn new(system: System) -> Self {
        let symmetric = system.is_symmetric();
        // In an early slice of time most nodes have no edge. In a block of their own, they are never swept.
        let by_having_edges = || (0..system.size()).map(|node| u32::from(system.degrees(node).1 > 0)).collect();
        let blocks = if symmetric { by_having_edges() } else { components::in_topological_order(system.out_rows) };
        let order = sweep_order(system, &blocks);
        let positions = positions(&order);
        let half = system.out_rows.entry_count() / 2;
        let mut upper = Rows::with_capacity(half);
        let mut directed =
            (!symmetric).then(|| Directed { lower: Rows::with_capacity(half), onward: Rows::with_capacity(0) });
        let mut block_starts = vec![0];
        let mut start = 0;
        for block in order.chunk_by(|&a, &b| blocks[a as usize] == blocks[b as usize]) {
            let end = start + block.len();
            let placed = |(node, weight): (usize, f64)| (positions[node] as usize, weight);
            for (position, &node) in (start..).zip(block) {
                let later = |(other, weight)| (position < other && other < end).then(|| (other - start, weight));
                upper.push(system.incoming(node as usize).map(placed).filter_map(later));
                if let Some(Directed { lower, onward }) = &mut directed {
                    let outgoing = system.outgoing(node as usize).map(placed);
                    lower.push(outgoing.clone().filter_map(later));
                    onward.push(outgoing.filter(|entry| entry.0 >= end));
                }
            }
            block_starts.push(end as u32);
            start = end;
        }
        Self { order, block_starts, upper, directed }
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = Range<usize>> {
        self.block_starts.windows(2).map(|bounds| bounds[0] as usize..bounds[1] as usize)
    }

    pub(super) fn lower(&self) -> &Rows {
        self.directed.as_ref().map_or(&self.upper, |directed| &directed.lower)
    }
}

/// Ascending degree makes the incomplete factors nearly exact on the fringe of the graph.
///
/// The factors depend only on which end of each edge comes first. That leaves room to put rows that do not wait
/// for each other side by side, sorted by length, so that the processor predicts where each one ends.
fn sweep_order(system: System, blocks: &[u32]) -> Vec<u32> {
    let degree = |node| {
        let (incoming, outgoing) = system.degrees(node);
        incoming + outgoing
    };
    let order = sorted_by_count((0..system.size() as u32).collect(), degree);
    // Each node's depth among its earlier neighbours, from 1, or 0 until its turn comes.
    let mut levels = vec![0u32; system.size()];
    let mut lengths = vec![[0; 2]; system.size()];
    for &node in &order {
        let scan = |neighbours: &[u32]| {
            let levels = neighbours.iter().map(|&other| levels[other as usize]);
            levels.fold((0, 0), |(deepest, later), level| (level.max(deepest), later + u32::from(level == 0)))
        };
        let (deepest_out, later_out) = scan(system.out_rows.columns(node as usize));
        let (deepest_in, later_in) = system.in_rows.map_or((0, 0), |rows| scan(rows.columns(node as usize)));
        levels[node as usize] = deepest_out.max(deepest_in) + 1;
        lengths[node as usize] = [later_out, later_in];
    }
    // The least significant key comes first.
    let order = sorted_by_count(order, |node| lengths[node][1] as usize);
    let order = sorted_by_count(order, |node| lengths[node][0] as usize);
    let order = sorted_by_count(order, |node| levels[node] as usize);
    sorted_by_count(order, |node| blocks[node] as usize)
}

/// A stable counting sort. Comparing would cost more than the solve that follows.
fn sorted_by_count(nodes: Vec<u32>, key: impl Fn(usize) -> usize) -> Vec<u32> {
    let Some(largest) = (0..nodes.len()).map(&key).max().filter(|&largest| largest > 0) else { return nodes };
    let mut next = vec![0u32; largest + 2];
    (0..nodes.len()).for_each(|node| next[key(node) + 1] += 1);
    (1..next.len()).for_each(|slot| next[slot] += next[slot - 1]);
    let mut sorted = vec![0; nodes.len()];
    for node in nodes {
        let slot = &mut next[key(node as usize)];
        sorted[*slot as usize] = node;
        *slot += 1;
    }
    sorted
}
