//! Every node's proximity and score for one question.

use std::sync::{Arc, OnceLock};

use super::Question;
use super::feedback::Change;
use super::top::{self, Best, Scored};
use super::visits::Visits;
use super::votes::Votes;
use crate::graph::{Graph, Matrix, NodeId};
use crate::solve::{Engine, SolveError};

/// The question to put to the user is chosen among this many of the best nodes.
const ASKED_AMONG: usize = 20;

/// A node's place in a list.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranked {
    /// The node.
    pub node: NodeId,
    /// See [`Ranking::score`].
    pub score: f64,
    /// See [`Ranking::proximity`].
    pub proximity: f64,
}

/// The answer to a [`Question`].
///
/// Its lists go by score, and equal scores by label. They leave out sources, disliked nodes and nodes that no
/// walker can reach.
#[derive(Debug)]
pub struct Ranking {
    /// Proximity before it is scaled to sum 1.
    visits: Visits,
    total_visits: f64,
    total_score: f64,
    context: Context,
    /// The nodes that walkers reach, though too rarely to count.
    faint: OnceLock<Vec<NodeId>>,
}

/// What a ranking needs besides the solver's answer.
#[derive(Debug)]
pub(super) struct Context {
    pub(super) matrix: Arc<Matrix>,
    /// A checked question, whose lists are sorted.
    pub(super) question: Question,
    pub(super) changes: Vec<Change>,
    pub(super) engine: Engine,
    /// With a lean and a mark.
    pub(super) votes: Option<Votes>,
    pub(super) is_estimate: bool,
}

impl Ranking {
    pub(super) fn new(visits: Visits, context: Context) -> Result<Self, SolveError> {
        let [total_visits, total_score] = visits.totals();
        if !(total_visits + total_score).is_finite() {
            return Err(SolveError::NotConverged);
        }
        let [total_visits, total_score] = [total_visits, total_score]
            .map(|sum| if sum > 0.0 && !context.matrix.has_fixed_degrees() { sum } else { 1.0 });
        Ok(Self { visits, total_visits, total_score, context, faint: OnceLock::new() })
    }

    /// The share of their time that walkers spend at the node: personalised PageRank. All nodes' sum to 1.
    pub fn proximity(&self, node: NodeId) -> f64 {
        self.visits.at(node) / self.total_visits
    }

    /// The node's proximity after the hub discount. All nodes' sum to 1, unless a [`Lean`](super::Lean) tilts them.
    pub fn score(&self, node: NodeId) -> f64 {
        self.unscaled_score(node) / self.scale()
    }

    /// How much the sources and marks speak for the node or, below 0, against it. It takes a lean and a mark.
    pub fn vote(&self, node: NodeId) -> Option<f64> {
        Some(self.votes()?.at(node))
    }

    /// The node whose like or dislike would help most: of the best that `keep` accepts, the one that the sources and
    /// marks say least about. Marks count only under a lean.
    pub fn ask(&self, graph: &Graph, keep: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        let Context { matrix, question, .. } = &self.context;
        let closeness = |node: NodeId| self.proximity(node) / matrix.in_weights()[node.index()];
        let known = |node| self.votes().map_or_else(|| closeness(node), |votes| votes.known(node));
        let best = self.list(graph, ASKED_AMONG, 0.0, keep).into_iter().map(|entry| entry.0);
        let unmarked = best.filter(|node| question.liked.binary_search(node).is_err());
        // Of two that differ only by noise, the one that ranks higher is asked about.
        unmarked.reduce(|least, node| if known(node) < top::lowest_tie(known(least)) { node } else { least })
    }

    /// Whether an edge runs between the node and a source, either way.
    pub fn is_linked(&self, node: NodeId) -> bool {
        let Context { matrix, question, .. } = &self.context;
        let is_linked =
            |&source: &NodeId| matrix.weight(source, node).or_else(|| matrix.weight(node, source)).is_some();
        question.sources.iter().any(is_linked)
    }

    /// As [`Self::is_linked`]. But where sources have no edge to their own type, as authors have only to papers, a node
    /// of that type counts as linked if it shares a neighbour with one.
    pub(crate) fn acquaintances<'a>(&'a self, graph: &'a Graph) -> impl Fn(NodeId) -> bool + Copy + 'a {
        let Context { matrix, question, .. } = &self.context;
        let around = move |node| matrix.outgoing(node).chain(matrix.incoming(node)).map(|(other, _)| other);
        let are_alike = move |one, other| graph.node_type(one) == graph.node_type(other);
        let is_two_mode = question.sources.iter().all(|&source| around(source).all(|other| !are_alike(source, other)));
        move |node| {
            let is_peer = is_two_mode && question.sources.iter().any(|&source| are_alike(source, node));
            self.is_linked(node) || (is_peer && around(node).any(|shared| self.is_linked(shared)))
        }
    }

    /// The share of the node's walkers that feedback still lets follow its own edges.
    pub(crate) fn kept(&self, node: NodeId) -> f64 {
        let changes = &self.context.changes;
        changes.binary_search_by_key(&node, |change| change.node).map_or(1.0, |at| changes[at].kept)
    }

    /// The engine that gave this answer, which is never `Auto`.
    pub fn engine(&self) -> Engine {
        self.context.engine
    }

    /// Whether the proximities are right to an L1 error of 1e-8.
    pub fn is_exact(&self) -> bool {
        self.context.engine.is_exact() && !self.is_estimate()
    }

    pub(crate) fn is_estimate(&self) -> bool {
        self.context.is_estimate
    }

    /// The best `count` of the nodes that `keep` accepts; `usize::MAX` gives them all.
    pub fn top(&self, graph: &Graph, count: usize, keep: impl Fn(NodeId) -> bool) -> Vec<Ranked> {
        self.list(graph, count, 0.0, keep).into_iter().map(|(node, _)| self.ranked(node)).collect()
    }

    /// The nodes that `keep` accepts and that have at least this score, best first.
    pub fn above(&self, graph: &Graph, score: f64, keep: impl Fn(NodeId) -> bool) -> Vec<Ranked> {
        let listed = self.list(graph, usize::MAX, top::lowest_tie(score * self.scale()), keep);
        listed.into_iter().map(|(node, _)| self.ranked(node)).collect()
    }

    /// The node's place, from 1, among the nodes that `keep` accepts, if it is listed.
    pub fn rank_of(&self, graph: &Graph, node: NodeId, keep: impl Fn(NodeId) -> bool) -> Option<usize> {
        let score = self.unscaled_score(node);
        if !self.may_list(node) || !keep(node) || (score < f64::MIN_POSITIVE && !self.faint().contains(&node)) {
            return None;
        }
        let listed = self.list(graph, usize::MAX, top::lowest_tie(score), keep);
        listed.iter().rposition(|entry| entry.0 == node).map(|index| index + 1)
    }

    /// The matrix that was walked.
    pub(crate) fn matrix(&self) -> &Matrix {
        &self.context.matrix
    }

    pub(super) fn votes(&self) -> Option<&Votes> {
        self.context.votes.as_ref()
    }

    pub(super) fn bytes(&self) -> usize {
        self.context.matrix.size() * size_of::<f64>() * if self.votes().is_some() { 3 } else { 1 }
    }

    fn unscaled_score(&self, node: NodeId) -> f64 {
        let score = self.visits.score(node);
        self.votes().map_or(score, |votes| votes.tilted(node, score / self.total_score))
    }

    fn scale(&self) -> f64 {
        if self.votes().is_some() { 1.0 } else { self.total_score }
    }

    fn ranked(&self, node: NodeId) -> Ranked {
        Ranked { node, score: self.score(node), proximity: self.proximity(node) }
    }

    fn may_list(&self, node: NodeId) -> bool {
        let Question { sources, disliked, .. } = &self.context.question;
        sources.binary_search(&node).is_err() && disliked.binary_search(&node).is_err()
    }

    fn list(&self, graph: &Graph, count: usize, floor: f64, keep: impl Fn(NodeId) -> bool) -> Scored {
        let keep = |node| self.may_list(node) && keep(node);
        let scores = || self.visits.scores().map(|score| score / self.total_score);
        let mut scored = match self.votes() {
            Some(votes) => votes.best(scores(), Best::new(count, floor, keep)),
            None => self.visits.best(count, floor, keep),
        };
        if scored.len() < count && floor < f64::MIN_POSITIVE && !self.is_estimate() {
            scored.extend(self.faint().iter().filter(|&&node| keep(node)).map(|&node| (node, 0.0)));
        }
        top::settle_ties(graph, &mut scored, count);
        scored
    }

    fn faint(&self) -> &[NodeId] {
        self.faint.get_or_init(|| {
            let Context { matrix, question, .. } = &self.context;
            let mut reached = matrix.reachable(question.sources.iter().chain(&question.liked).copied());
            reached.retain(|&node| self.unscaled_score(node) < f64::MIN_POSITIVE);
            reached.shrink_to_fit();
            reached
        })
    }
}
