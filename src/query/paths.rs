//! The few paths that carry the most walkers to a node.
//!
//! The search runs backwards from the node, best first. A partial path from `v` can carry no more than
//! `v`'s proximity times the chance of following it, so complete paths come out in order of their share.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::{QueryError, Question, Ranking, Walker};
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
    /// The part of the node's proximity that is owed to walkers whose last steps were these. It is 0 if the node is too
    /// far for any to be counted.
    pub share: f64,
}

impl Walker {
    /// Why is `node` near? Up to `most` paths to it, the largest share first.
    pub fn why(&mut self, question: &Question, node: NodeId, most: usize) -> Result<Vec<KeyPath>, QueryError> {
        if node.index() >= self.matrix().size() {
            return Err(QueryError::ForeignNode);
        }
        let (question, ranking) = (&question.checked(self.matrix().size())?, &self.near(question)?);
        let paths = KeyPaths { matrix: self.matrix(), question, ranking, damping: self.model().damping };
        Ok(paths.to(node, most, self.monitor())?)
    }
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
                let share =
                    if self.ranking.proximity(target) > 0.0 { (tail.log_bound - whole).exp().min(1.0) } else { 0.0 };
                paths.push(KeyPath { nodes, share });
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::{Direction, GraphBuilder};
    use crate::query::testing::questions;
    use crate::solve::Engine;
    use crate::solve::testing::{seeded, sketches};

    #[test]
    fn two_routes_share_a_node_by_their_chances() {
        let mut builder = GraphBuilder::directed();
        for (from, to, weight) in [("s", "a", 3.0), ("s", "b", 1.0), ("a", "t", 1.0), ("b", "t", 1.0)] {
            builder.edge(from, to, weight).unwrap();
        }
        let graph = builder.build();
        let [s, a, b, t] = ["s", "a", "b", "t"].map(|name| graph.find(name).unwrap());
        let mut walker = Walker::new(&graph, Direction::Forward, Engine::Auto);
        let mut check = |question: Question, expected: [(Vec<NodeId>, f64); 2]| {
            let paths = walker.why(&question, t, 5).unwrap();
            assert_eq!(paths.len(), 2);
            for (path, (nodes, share)) in paths.iter().zip(expected) {
                assert!(path.nodes == nodes && (path.share - share).abs() < 1e-7, "{path:?}");
            }
        };
        check(Question::from(s), [(vec![s, a, t], 0.75), (vec![s, b, t], 0.25)]);
        check(Question::from(s).like(a), [(vec![a, t], 5.0 / 6.0), (vec![s, b, t], 1.0 / 6.0)]);
    }

    #[test]
    fn a_node_too_far_to_measure_gets_no_made_up_share() {
        let mut builder = GraphBuilder::undirected();
        (0..2000).for_each(|node| builder.edge(&node.to_string(), &(node + 1).to_string(), 1.0).unwrap());
        let graph = builder.build();
        let [near, far] = ["0", "2000"].map(|name| graph.find(name).unwrap());
        let why = Walker::new(&graph, Direction::Forward, Engine::Iterative).why(&Question::from(near), far, 1);
        assert_eq!(Vec::from_iter(why.unwrap().iter().map(|path| (path.nodes.len(), path.share))), [(2001, 0.0)]);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn paths_are_real_ordered_and_add_up_to_no_more_than_all((sketch, question) in sketches(14, 2.0).prop_flat_map(|sketch| (Just(sketch.clone()), questions(sketch.size)))) {
            let graph = sketch.graph();
            let mut walker = Walker::new(&graph, Direction::Forward, Engine::Auto);
            let ranking = walker.near(&question).unwrap();
            for ranked in ranking.top(&graph, usize::MAX, |node| ranking.proximity(node) > 1e-4) {
                let paths = walker.why(&question, ranked.node, 4).unwrap();
                prop_assert!(!paths.is_empty() && paths.is_sorted_by(|a, b| a.share >= b.share - 1e-4));
                prop_assert!(paths.iter().map(|path| path.share).sum::<f64>() < 1.0 + 1e-4);
                let is_step = |step: &[NodeId]| walker.matrix().weight(step[0], step[1]).is_some() || (question.sources.contains(&step[0]) && question.liked.contains(&step[1]));
                prop_assert!(paths.iter().all(|path| path.nodes.windows(2).all(is_step) && path.nodes.last() == Some(&ranked.node)));
            }
        }
    }
}
