//! The `iterative` engine. Setting it up takes a few passes over the edges, and a solve about one a digit.

pub(super) mod components;
mod factors;
mod krylov;
mod layout;
mod pivots;
mod sweeps;
mod team;

use std::sync::{Arc, OnceLock};

pub(super) use factors::Factors;
pub(crate) use team::work_alone;
pub(super) use team::works_alone;

use super::elimination::Core;
use super::system::{self, System};
use super::{Damping, Engine, Restart, Solution, SolveError, Solver};
use crate::Monitor;
use crate::graph::{Matrix, NodeId};

pub(crate) struct Iterative {
    matrix: Arc<Matrix>,
    damping: Damping,
    scales: Vec<f64>,
    /// Not needed while walkers have no edge to take, as in the slices of time before a source appears.
    factors: OnceLock<Factors>,
}

impl Iterative {
    pub(super) fn new(matrix: Arc<Matrix>, damping: Damping) -> Self {
        Self { scales: system::scales(&matrix, damping), matrix, damping, factors: OnceLock::new() }
    }

    /// Does now what the first solve would.
    pub(super) fn set_up(&self) {
        self.factors();
    }

    fn factors(&self) -> &Factors {
        self.factors
            .get_or_init(|| Factors::new(System::of(&self.matrix), &system::diagonal(&self.matrix, &self.scales)))
    }

    /// The solver for a walk in which some nodes pass on only a share of their walkers.
    ///
    /// Only the diagonal changes, so this takes one pass. A share must be above 0, except at a dead end.
    pub(crate) fn keeping(&self, shares: impl IntoIterator<Item = (NodeId, f64)>) -> Self {
        let mut scales = self.scales.clone();
        for (node, share) in shares.into_iter().filter(|&(node, _)| self.matrix.outgoing(node).len() > 0) {
            scales[node.index()] /= share;
        }
        let factors = self.factors().with_diagonal(System::of(&self.matrix), &system::diagonal(&self.matrix, &scales));
        Self { matrix: Arc::clone(&self.matrix), damping: self.damping, scales, factors: factors.into() }
    }

    /// Each `x` in full, starting from a guess where there is one. A guess must be 0 where no walker reaches.
    pub(crate) fn solve_from(
        &self,
        problems: &[(&Restart, Option<&[f64]>)],
        tolerance: f64,
        monitor: &Monitor,
    ) -> Result<Vec<Vec<f64>>, SolveError> {
        monitor.check()?;
        let mut vectors: Vec<_> = problems.iter().map(|&(restart, guess)| self.residual(restart, guess)).collect();
        let stays = |&(node, _): &(NodeId, f64)| self.matrix.outgoing(node).len() == 0;
        if problems.iter().all(|(restart, guess)| guess.is_none() && restart.iter().all(stays)) {
            return Ok(vectors);
        }
        self.factors().solve(&mut vectors, system::allowed_residual(tolerance, self.damping), monitor)?;
        for (vector, (_, guess)) in vectors.iter_mut().zip(problems) {
            vector.iter_mut().zip(&self.scales).for_each(|(value, scale)| *value *= scale);
            vector.iter_mut().zip(guess.unwrap_or_default()).for_each(|(value, guess)| *value += guess);
        }
        Ok(vectors)
    }

    fn residual(&self, restart: &Restart, guess: Option<&[f64]>) -> Vec<f64> {
        let mut residual = vec![0.0; self.scales.len()];
        restart.iter().for_each(|&(node, value)| residual[node.index()] += value);
        for (node, &value) in guess.unwrap_or_default().iter().enumerate().filter(|entry| *entry.1 != 0.0) {
            residual[node] -= value;
            let flow = value / self.scales[node];
            self.matrix.out_rows().row(node).for_each(|(other, weight)| residual[other] += weight * flow);
        }
        residual
    }
}

impl Solver for Iterative {
    fn engine(&self) -> Engine {
        Engine::Iterative
    }

    fn solve(&self, restarts: &[Restart], tolerance: f64, monitor: &Monitor) -> Result<Vec<Solution>, SolveError> {
        let problems: Vec<_> = restarts.iter().map(|restart| (restart, None)).collect();
        let vectors = self.solve_from(&problems, tolerance, monitor)?;
        Ok(vectors.into_iter().map(|core| Solution { forward: Vec::new(), core }).collect())
    }

    fn values_at(&self, node: NodeId, solutions: &[&Solution]) -> Vec<f64> {
        solutions.iter().map(|solution| solution.core[node.index()]).collect()
    }

    fn expand(&self, solution: &Solution) -> Vec<f64> {
        solution.core.clone()
    }

    fn core_size(&self) -> usize {
        self.scales.len()
    }
}
