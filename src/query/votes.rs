//! The marks' vote on each node, by which the lean tilts its score. docs/methods.md has the definition.
//!
//! It is made of the columns that Fast-ProSIN has solved for already: that of the sources, and one for each mark.

use std::f64::consts::LN_2;
use std::slice;

use super::columns::Columns;
use super::top::{Best, Scored};
use super::{HubDiscount, Lean, Question};
use crate::Monitor;
use crate::graph::{Matrix, NodeId};
use crate::solve::{Solution, SolveError};

/// So many of the nodes that the marks know best hold an opinion.
const POOL: usize = 500;
/// Nodes this close to the last of the pool are in it too, so that noise does not part a tie.
const MARGIN: f64 = 1e-5;
const ABSTAINING: f64 = 8.0;
const ROUNDS: usize = 2;

/// What a vote needs to know about a graph.
pub(super) struct Electorate {
    /// Turn proximity into closeness.
    per_weight: Vec<f64>,
    /// Each node's vote is its own times the first, plus its neighbours' by weight times the second.
    blends: Vec<[f64; 2]>,
}

#[derive(Debug)]
pub(super) struct Votes {
    lean: Lean,
    votes: Vec<f64>,
    /// `P + N`: how well the marks know each node.
    known: Vec<f64>,
    pool: Vec<Voter>,
}

#[derive(Debug)]
struct Voter {
    node: NodeId,
    /// `P` and `N`.
    closeness: [f64; 2],
    /// What each adds to its opinion.
    opinion: [f64; 2],
}

/// The sources or one mark.
pub(super) struct Ballot<'a> {
    pub(super) nodes: &'a [NodeId],
    /// 0 for those that count for a node, and 1 for those against.
    side: usize,
    weight: f64,
}

/// The sources, the likes and then the dislikes, which together never outnumber the rest.
pub(super) fn ballots(Question { sources, liked, disliked }: &Question) -> Vec<Ballot<'_>> {
    let weight = ((1 + liked.len()) as f64 / disliked.len() as f64).min(1.0);
    let good = [&sources[..]].into_iter().chain(liked.iter().map(slice::from_ref));
    let bad = disliked.iter().map(|node| Ballot { nodes: slice::from_ref(node), side: 1, weight });
    good.map(|nodes| Ballot { nodes, side: 0, weight: 1.0 }).chain(bad).collect()
}

/// Each column comes with the factor that makes it the ballot's weight times proximity.
fn for_each_column(
    columns: &mut Columns,
    ballots: &[Ballot<'_>],
    monitor: &Monitor,
    mut take: impl FnMut(&Ballot<'_>, f64, &Solution),
) -> Result<(), SolveError> {
    for block in ballots.chunks(columns.block_size()) {
        let keys: Vec<_> = block.iter().map(|ballot| ballot.nodes).collect();
        for (ballot, column) in block.iter().zip(columns.fetch(&keys, monitor)?) {
            take(ballot, ballot.weight / columns.total(&column), &column.solution);
        }
    }
    Ok(())
}

/// A node's edges either way. One that runs both ways in a directed graph comes twice.
fn links(matrix: &Matrix, node: NodeId, mut visit: impl FnMut(NodeId, f64)) {
    matrix.outgoing(node).for_each(|(other, weight)| visit(other, weight));
    if !matrix.is_symmetric() {
        matrix.incoming(node).for_each(|(other, weight)| visit(other, weight));
    }
}

impl Electorate {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let blend = |index: usize| {
            let (mut count, mut weight) = (matrix.out_rows().span(index).len(), matrix.out_weights()[index]);
            if !matrix.is_symmetric() {
                let is_new = |other: &&u32| matrix.out_rows().columns(index).binary_search(other).is_err();
                count += matrix.in_rows().columns(index).iter().filter(is_new).count();
                weight += matrix.in_weights()[index];
            }
            let voices = 1.0 + count as f64 + ABSTAINING;
            [1.0 / voices, if count == 0 { 0.0 } else { count as f64 / voices / weight }]
        };
        Self { per_weight: HubDiscount::FULL.factors(matrix), blends: (0..matrix.size()).map(blend).collect() }
    }

    /// Each node averages its own value, its neighbours' and some abstentions.
    fn averaged(&self, matrix: &Matrix, values: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; values.len()];
        for (index, &value) in values.iter().enumerate().filter(|(_, value)| **value != 0.0) {
            links(matrix, NodeId::at(index), |other, weight| sums[other.index()] += weight * value);
        }
        for ((sum, value), [own, others]) in sums.iter_mut().zip(values).zip(&self.blends) {
            *sum = own * value + others * *sum;
        }
        sums
    }

    /// How much each node's opinion counts in the vote on `node`.
    fn voices_at(&self, matrix: &Matrix, node: NodeId) -> Vec<f64> {
        let mut voices = vec![0.0; matrix.size()];
        voices[node.index()] = 1.0;
        for _ in 0..ROUNDS {
            let mut earlier = vec![0.0; voices.len()];
            for (index, &voice) in voices.iter().enumerate().filter(|(_, voice)| **voice != 0.0) {
                let [own, others] = self.blends[index];
                earlier[index] += own * voice;
                links(matrix, NodeId::at(index), |other, weight| earlier[other.index()] += others * weight * voice);
            }
            voices = earlier;
        }
        voices
    }

    pub(super) fn vote(
        &self,
        matrix: &Matrix,
        columns: &mut Columns,
        question: &Question,
        lean: Lean,
        monitor: &Monitor,
    ) -> Result<Votes, SolveError> {
        let mut sums: [Option<Solution>; 2] = [None, None];
        for_each_column(columns, &ballots(question), monitor, |ballot, factor, solution| {
            let sum = &mut sums[ballot.side];
            let terms: Vec<_> = sum.iter().map(|sum| (1.0, sum)).chain([(factor, solution)]).collect();
            *sum = Some(Solution::combined(&terms));
        })?;
        let solver = &*columns.solver;
        let expand =
            |side: usize| sums[side].as_ref().map_or_else(|| vec![0.0; matrix.size()], |sum| solver.expand(sum));
        let (good, mut known) = rayon::join(|| expand(0), || expand(1));
        let sums = known.iter_mut().zip(&good).zip(&self.per_weight);
        sums.for_each(|((bad, good), per_weight)| *bad = (good.max(0.0) + bad.max(0.0)) * per_weight);

        let mut best = Best::new(POOL, 0.0, |_| true);
        known.iter().enumerate().for_each(|(index, &known)| best.consider(NodeId::at(index), known));
        let last = best.finish().iter().take(POOL).next_back().map_or(f64::INFINITY, |entry| entry.1);
        let voter = |index: usize| {
            let good = good[index].max(0.0) * self.per_weight[index];
            let closeness = [good, (known[index] - good).max(0.0)];
            let [good, bad] = closeness.map(|closeness| (closeness / (2.0 * last)).ln_1p());
            Voter { node: NodeId::at(index), closeness, opinion: [good, -bad] }
        };
        let pool: Vec<Voter> =
            (0..known.len()).filter(|&index| known[index] >= last * (1.0 - MARGIN)).map(voter).collect();

        let mut votes = vec![0.0; known.len()];
        pool.iter().for_each(|voter| votes[voter.node.index()] = voter.opinion[0] + voter.opinion[1]);
        for _ in 0..ROUNDS {
            monitor.check()?;
            votes = self.averaged(matrix, &votes);
        }
        Ok(Votes { lean, votes, known, pool })
    }

    /// The vote on a node, split among the [`ballots`].
    pub(super) fn split(
        &self,
        matrix: &Matrix,
        columns: &mut Columns,
        question: &Question,
        (votes, node): (&Votes, NodeId),
        monitor: &Monitor,
    ) -> Result<Vec<f64>, SolveError> {
        let (voices, solver, mut shares) = (self.voices_at(matrix, node), columns.solver.clone(), Vec::new());
        for_each_column(columns, &ballots(question), monitor, |&Ballot { side, .. }, factor, solution| {
            let heard = votes.pool.iter().filter(|voter| voices[voter.node.index()] * voter.closeness[side] > 0.0);
            let share = |voter: &Voter| {
                let (index, visits) = (voter.node.index(), solver.values_at(voter.node, &[solution])[0]);
                let part = factor * visits.max(0.0) * self.per_weight[index] / voter.closeness[side];
                voices[index] * voter.opinion[side] * part
            };
            shares.push(heard.map(share).fold(0.0, |sum, share| sum + share));
        })?;
        Ok(shares)
    }
}

impl Votes {
    pub(super) fn at(&self, node: NodeId) -> f64 {
        self.votes[node.index()]
    }

    pub(super) fn known(&self, node: NodeId) -> f64 {
        self.known[node.index()]
    }

    /// ProSIN's score, tilted.
    pub(super) fn tilted(&self, node: NodeId, score: f64) -> f64 {
        let (power, factor) = self.lean.weights();
        score.powf(power) * (factor * self.at(node)).exp()
    }

    /// The best by tilted score, given ProSIN's for every node.
    pub(super) fn best(&self, scores: impl Iterator<Item = f64>, mut best: Best<impl Fn(NodeId) -> bool>) -> Scored {
        let ((power, factor), mut log_floor) = (self.lean.weights(), best.floor().ln());
        for (index, (score, vote)) in scores.zip(&self.votes).enumerate() {
            // The exponent bounds the logarithm, which spares nearly every node a power.
            let most_log = ((score.to_bits() >> 52) as f64 - 1022.0) * LN_2;
            if score > 0.0 && power * most_log + factor * vote >= log_floor - 1e-9 {
                best.consider(NodeId::at(index), self.tilted(NodeId::at(index), score));
                log_floor = best.floor().ln();
            }
        }
        best.finish()
    }
}
