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
        let blocks = if symmetric { vec![0; system.size()] } else { components::in_topological_order(system.out_rows) };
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
fn sweep_order(system: System, blocks: &[u32]) -> Vec<u32> {
    let key = |node: usize| {
        let (incoming, outgoing) = system.degrees(node);
        (u64::from(blocks[node]) << 32 | (incoming + outgoing) as u64, node as u32)
    };
    let mut keyed: Vec<(u64, u32)> = (0..system.size()).map(key).collect();
    keyed.sort_by_key(|entry| entry.0);
    keyed.into_iter().map(|entry| entry.1).collect()
}
