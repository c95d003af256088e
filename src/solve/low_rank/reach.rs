//! Which nodes lead to which, answered on the graph of strongly connected components.

use crate::graph::{Matrix, NodeId, Sparse};
use crate::solve::iterative::components;

pub(super) struct Reach {
    components: Vec<u32>,
    onward: Matrix,
    backward: Matrix,
}

impl Reach {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let components = components::in_topological_order(matrix.out_rows());
        let count = components.iter().max().map_or(0, |last| last + 1);
        let mut links = Vec::new();
        for (node, &from) in components.iter().enumerate() {
            let ends = matrix.out_rows().columns(node).iter().map(|&other| components[other as usize]);
            links.extend(ends.filter(|&to| to != from).map(|to| (from, to)));
        }
        links.sort_unstable();
        links.dedup();
        let starts = (0..=count).map(|component| links.partition_point(|link| link.0 < component)).collect();
        let rows = Sparse::new(starts, links.iter().map(|link| link.1).collect(), vec![1.0; links.len()]);
        Self { components, backward: Matrix::new(rows.transposed(), false), onward: Matrix::new(rows, false) }
    }

    /// A test of whether a walker from `starts` can reach a node.
    pub(super) fn reached_from(&self, starts: impl Iterator<Item = usize>) -> impl Fn(usize) -> bool {
        self.search(&self.onward, starts)
    }

    /// A test of whether a walker from a node can reach `end`.
    pub(super) fn leading_to(&self, end: usize) -> impl Fn(usize) -> bool {
        self.search(&self.backward, std::iter::once(end))
    }

    fn search(&self, links: &Matrix, starts: impl Iterator<Item = usize>) -> impl Fn(usize) -> bool {
        let mut found = vec![false; links.size()];
        for component in links.reachable(starts.map(|node| NodeId::at(self.components[node] as usize))) {
            found[component.index()] = true;
        }
        move |node| found[self.components[node] as usize]
    }
}
