//! A centre-piece subgraph while it grows.

use foldhash::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;

use crate::graph::NodeId;

#[derive(Clone, Default)]
pub(super) struct Growth {
    pub(super) nodes: HashSet<NodeId>,
    pub(super) edges: HashSet<[NodeId; 2]>,
    pub(super) paths: Vec<Vec<NodeId>>,
}

pub(super) fn unordered(one: NodeId, other: NodeId) -> [NodeId; 2] {
    [one.min(other), one.max(other)]
}

impl Growth {
    pub(super) fn holds(&self, node: NodeId) -> bool {
        self.nodes.contains(&node)
    }

    pub(super) fn has_edge(&self, one: NodeId, other: NodeId) -> bool {
        self.edges.contains(&unordered(one, other))
    }

    pub(super) fn add(&mut self, path: Vec<NodeId>) {
        self.nodes.extend(&path);
        self.edges.extend(path.windows(2).map(|step| unordered(step[0], step[1])));
        self.paths.push(path);
    }

    pub(super) fn joins(&self, queries: &[NodeId]) -> bool {
        let places: HashMap<NodeId, usize> = self.nodes.iter().copied().zip(0..).collect();
        let mut joined = UnionFind::new(places.len());
        for [one, other] in &self.edges {
            joined.union(places[one], places[other]);
        }
        queries.iter().all(|query| joined.equiv(places[query], places[&queries[0]]))
    }
}
