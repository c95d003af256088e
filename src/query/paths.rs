//! The few paths that carry the most walkers to a node.
//!
//! The search runs backwards from the node, best first. A partial path from `v` can carry no more than
//! `v`'s proximity times the chance of following it, so complete paths come out in order of their share.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::{Question, Ranking};
use crate::graph::{Matrix, NodeId};
use crate::solve::Damping;
use crate::{Cancelled, Monitor};

/// Once one path is found, others are sought only down to this fraction of its share.
const FAINTEST: f64 = 0.01;

/// One way by which walkers reach a node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct KeyPath {
    /// From a source or a liked node to the node that was asked about.
    pub nodes: Vec<NodeId>,
    /// The part of the node's proximity that is owed to walkers whose last steps were these.
    pub share: f64,
}

pub(crate) struct KeyPaths<'a> {
    pub(crate) matrix: &'a Matrix,
    pub(crate) question: &'a Question,
    pub(crate) ranking: &'a Ranking,
    pub(crate) damping: Damping,
}

/// The end of a path, from `node` on. Logarithms keep long paths from rounding to 0.
#[derive(Clone, Copy, PartialEq)]
struct Tail {
    log_bound: f64,
    log_chance: f64,
    node: NodeId,
    /// The rest of it, among the tails already taken from the queue.
    rest: Option<usize>,
}

impl Eq for Tail {}

impl Ord for Tail {
    fn cmp(&self, other: &Self) -> Ordering {
        self.log_bound.total_cmp(&other.log_bound).then(other.node.cmp(&self.node))
    }
}

impl PartialOrd for Tail {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl KeyPaths<'_> {
    /// Up to `most` paths, the largest share first. None lead to a source.
    pub(crate) fn to(&self, target: NodeId, most: usize, monitor: &Monitor) -> Result<Vec<KeyPath>, Cancelled> {
        let Question { sources, liked, .. } = self.question;
        let mut paths = Vec::new();
        if sources.contains(&target) {
            return Ok(paths);
        }
        let whole = self.log_proximity(target);
        let mut queue = BinaryHeap::from([Tail { log_bound: whole, log_chance: 0.0, node: target, rest: None }]);
        let mut taken: Vec<Tail> = Vec::new();
        let mut visits: HashMap<NodeId, usize> = HashMap::default();
        let mut floor = f64::NEG_INFINITY;
        while let Some(tail) = queue.pop().filter(|tail| paths.len() < most && tail.log_bound >= floor) {
            monitor.check()?;
            let visits = visits.entry(tail.node).or_default();
            *visits += 1;
            if *visits > most {
                continue;
            }
            taken.push(tail);
            let nodes: Vec<NodeId> =
                std::iter::successors(Some(&tail), |tail| Some(&taken[tail.rest?])).map(|tail| tail.node).collect();
            if tail.node != target && (sources.contains(&tail.node) || liked.contains(&tail.node)) {
                floor = floor.max(tail.log_bound + FAINTEST.ln());
                paths.push(KeyPath { nodes, share: (tail.log_bound - whole).exp().min(1.0) });
                continue;
            }
            for (node, chance) in self.steps_into(tail.node).filter(|(node, _)| !nodes.contains(node)) {
                let log_chance = tail.log_chance + (self.damping.get() * chance).ln();
                queue.push(Tail {
                    log_bound: log_chance + self.log_proximity(node),
                    log_chance,
                    node,
                    rest: Some(taken.len() - 1),
                });
            }
        }
        Ok(paths)
    }

    /// Each node from which a walker can step to `node`, with the chance that it does.
    fn steps_into(&self, node: NodeId) -> impl Iterator<Item = (NodeId, f64)> {
        let Question { sources, liked, .. } = self.question;
        let linked_sources = if liked.contains(&node) { &sources[..] } else { &[] };
        let by_edge =
            move |from: NodeId, weight: f64| self.ranking.kept(from) * weight / self.matrix.out_weights()[from.index()];
        let by_link = linked_sources.iter().map(move |&source| {
            let also = self.matrix.weight(source, node).map_or(0.0, |weight| by_edge(source, weight));
            (source, (1.0 - self.ranking.kept(source)) / liked.len() as f64 + also)
        });
        let others = self.matrix.incoming(node).filter(move |(from, _)| !linked_sources.contains(from));
        others.map(move |(from, weight)| (from, by_edge(from, weight))).chain(by_link)
    }

    fn log_proximity(&self, node: NodeId) -> f64 {
        self.ranking.proximity(node).max(f64::MIN_POSITIVE).ln()
    }
}
