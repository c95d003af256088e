//! A walk, as light on the map.

use super::{Atlas, Zone};
use crate::graph::{Graph, NodeId};
use crate::query::{Question, Ranking};
use crate::scene::Role;

const MOST_LIT: usize = 300;

/// The default is that of no question.
#[derive(Default)]
pub(crate) struct Glow {
    /// The nodes of the question, and those that the user added.
    pub(super) marked: Vec<(NodeId, Role)>,
    /// The best first, each with a brightness up to 1.
    pub(super) lit: Vec<(NodeId, f32)>,
    /// The share of the walk in each region, and in each finer one.
    shares: [Vec<f64>; 2],
}

impl Glow {
    /// Only nodes that `keep` accepts are lit.
    pub(crate) fn new(
        graph: &Graph,
        atlas: &Atlas,
        question: &Question,
        ranking: &Ranking,
        keep: impl Fn(NodeId) -> bool,
    ) -> Self {
        let mut best = ranking.top(graph, MOST_LIT, keep);
        // A liked node scores so much that it would outshine all others.
        best.retain(|ranked| !question.liked.contains(&ranked.node));
        let full = best.first().map_or(1.0, |ranked| ranked.score);
        let map = &atlas.map;
        let mut shares = [map.regions(), map.finer_regions()].map(|regions| vec![0.0; regions.len()]);
        let total = graph.nodes().map(|node| ranking.proximity(node)).sum::<f64>().max(f64::MIN_POSITIVE);
        for node in graph.nodes() {
            shares[0][map.region_of(node)] += ranking.proximity(node) / total;
            shares[1][map.finer_region_of(node)] += ranking.proximity(node) / total;
        }
        // A source that leads nowhere, as before its first edge, keeps its walkers to itself.
        let shares = if best.is_empty() { Default::default() } else { shares };
        let roles =
            [(&question.sources, Role::Source), (&question.liked, Role::Liked), (&question.disliked, Role::Disliked)];
        Self {
            marked: roles.into_iter().flat_map(|(nodes, role)| nodes.iter().map(move |&node| (node, role))).collect(),
            lit: best.iter().map(|ranked| (ranked.node, (ranked.score / full).sqrt() as f32)).collect(),
            shares,
        }
    }

    pub(crate) fn with_added(mut self, added: &[NodeId]) -> Self {
        let is_new = |node: &&NodeId| self.marked.iter().all(|marked| marked.0 != **node);
        self.marked.extend(Vec::from_iter(added.iter().filter(is_new).map(|&node| (node, Role::Added))));
        self
    }

    pub(crate) fn has_walk(&self) -> bool {
        !self.shares[0].is_empty()
    }

    /// The share of their time that the walkers spend in a zone.
    pub(crate) fn share(&self, zone: Zone) -> Option<f64> {
        match zone {
            Zone::Region(region) => self.shares[0].get(region).copied(),
            Zone::Finer(finer) => self.shares[1].get(finer).copied(),
        }
    }
}
