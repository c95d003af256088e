//! A centre-piece subgraph while it grows.

use foldhash::{HashMap, HashSet};
use petgraph::algo::{astar, dominators};
use petgraph::graphmap::UnGraphMap;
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
    pub(super) fn of(queries: &[NodeId]) -> Self {
        Self { nodes: queries.iter().copied().collect(), ..Self::default() }
    }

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

    /// Each node that lies on no route between two queries, with a node that it hangs from.
    ///
    /// By Menger's theorem, these are the nodes that one other node cuts off from all the queries.
    pub(super) fn dead_ends(&self, queries: &[NodeId]) -> HashMap<NodeId, NodeId> {
        let cutters = dominators::simple_fast(&self.rooted(queries), None);
        self.nodes.iter().filter_map(|&node| Some((node, cutters.immediate_dominator(Some(node))??))).collect()
    }

    /// The same, with each path cut off where it enters a dead end.
    pub(super) fn pruned(&self, queries: &[NodeId]) -> Self {
        let (dead, mut pruned) = (self.dead_ends(queries), Self::of(queries));
        let live =
            |path: &Vec<NodeId>| Vec::from_iter(path.iter().copied().take_while(|node| !dead.contains_key(node)));
        self.paths.iter().map(live).filter(|path| path.len() > 1).for_each(|path| pruned.add(path));
        pruned
    }

    /// The fewest steps from a query to one of its nodes.
    pub(super) fn way_to(&self, queries: &[NodeId], goal: NodeId) -> Option<Vec<NodeId>> {
        let (_, way) = astar(&self.rooted(queries), None, |node| node == Some(goal), |_| 1, |_| 0)?;
        Some(way.into_iter().flatten().collect())
    }

    /// With one more node, `None`, which is linked to every query.
    fn rooted(&self, queries: &[NodeId]) -> UnGraphMap<Option<NodeId>, ()> {
        let steps = self.paths.iter().flat_map(|path| path.windows(2)).map(|step| (Some(step[0]), Some(step[1])));
        queries.iter().map(|&query| (None, Some(query))).chain(steps).collect()
    }
}
