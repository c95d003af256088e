//! The pieces of a graph that no edge joins.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use crate::graph::{Direction, Graph, Sparse};

/// Each node's piece, numbered from 0 with the largest first. Edges are read as undirected.
pub(crate) fn components(graph: &Graph) -> Vec<u32> {
    let roots = roots(graph.matrix(Direction::Forward).out_rows());
    let (mut sizes, mut order) = (vec![0_u32; roots.len()], Vec::new());
    for &root in &roots {
        order.extend((sizes[root as usize] == 0).then_some(root as usize));
        sizes[root as usize] += 1;
    }
    order.sort_by_key(|&root| Reverse(sizes[root]));
    let mut numbers = sizes;
    order.into_iter().zip(0..).for_each(|(root, number)| numbers[root] = number);
    roots.into_iter().map(|root| numbers[root as usize]).collect()
}

/// For each node, one that stands for its whole piece.
pub(super) fn roots(rows: &Sparse) -> Vec<u32> {
    let mut joined = UnionFind::<u32>::new(rows.size());
    for node in 0..rows.size() {
        rows.columns(node).iter().for_each(|&other| _ = joined.union(node as u32, other));
    }
    joined.into_labeling()
}
