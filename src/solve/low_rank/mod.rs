//! The `nblin` and `blin` engines (Tong, Faloutsos and Pan, "Fast random walk with restart", ICDM 2006).
//!
//! The walk is split as `A = A₁ + A₂`, within blocks and across them, and `A₂ ≈ UV`. With `Q = (I − cA₁)⁻¹`,
//! `x ≈ Qb + QU Λ VQb`, where `Λ = c (I − cVQU)⁻¹`. NB_LIN has no blocks, so its `Q` is the identity.
//!
//! A low rank cannot hold the detail around every source of a sparse graph, so the walk's first steps are taken
//! exactly, and only the walkers that are still going are left to the formula. An answer costs O(n × rank).

mod blocks;
mod factors;
mod partition;
mod reach;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use faer::linalg::solvers::DenseSolveCore;
use faer::{Col, ColRef, Mat};

use super::{Approximation, Damping, Engine, Restart, Solution, SolveError, Solver};
use crate::Monitor;
use crate::graph::{Matrix, NodeId};
use blocks::Blocks;
use factors::Factors;
use reach::Reach;

const EXACT_STEPS: usize = 2;

/// NB_LIN or B_LIN. Its solutions hold the exact steps and `Qb` as `forward`, by node, and `ΛVQb` as `core`.
pub(super) struct Lin {
    matrix: Arc<Matrix>,
    damping: f64,
    blocks: Option<Blocks>,
    /// `QU` and `V`.
    factors: Factors,
    /// `Λ`.
    small_inverse: Mat<f64>,
    reach: Reach,
}

impl Lin {
    pub(super) fn prepare(
        matrix: &Arc<Matrix>,
        damping: Damping,
        engine: Engine,
        approximation: Approximation,
        monitor: &Monitor,
    ) -> Result<Self, SolveError> {
        let (has_blocks, damping) = (engine == Engine::BLin, damping.get());
        let block_bytes = if has_blocks { Blocks::most_bytes(matrix) } else { 0 };
        SolveError::check_memory(engine, Factors::most_bytes(matrix, approximation).saturating_add(block_bytes))?;
        let blocks = has_blocks.then(|| Blocks::new(matrix, damping, monitor)).transpose()?;
        let crosses = |from, to| blocks.as_ref().is_none_or(|blocks| blocks.separate(from, to));
        let mut factors = Factors::new(matrix, crosses, approximation, monitor)?;
        if let Some(blocks) = &blocks {
            blocks.solve_rows(&mut factors.left, monitor)?;
        }
        let small_inverse = small_inverse(&factors, damping)?;
        monitor.advance(1.0)?;
        Ok(Self { matrix: Arc::clone(matrix), damping, blocks, factors, small_inverse, reach: Reach::new(matrix) })
    }

    fn solve_one(&self, restart: &Restart) -> Solution {
        let mut visits = vec![0.0; self.matrix.size()];
        let mut walkers: Vec<_> = restart.iter().map(|&(node, share)| (node.index() as u32, share)).collect();
        for _ in 0..EXACT_STEPS {
            add(&mut visits, &walkers);
            walkers = self.step(&walkers);
        }
        if let Some(blocks) = &self.blocks {
            walkers = nonzero(&blocks.solve(&walkers));
        }
        add(&mut visits, &walkers);
        let mut projected = Col::<f64>::zeros(self.core_size());
        for &(node, share) in &walkers {
            let column = self.factors.right.col_as_slice(node as usize);
            projected.iter_mut().zip(column).for_each(|(sum, value)| *sum += share * value);
        }
        Solution { forward: nonzero(&visits), core: (&self.small_inverse * projected).iter().copied().collect() }
    }

    /// `cA` times the walkers.
    fn step(&self, walkers: &[(u32, f64)]) -> Vec<(u32, f64)> {
        let mut next = vec![0.0; self.matrix.size()];
        for &(from, share) in walkers {
            let share = self.damping * share / self.matrix.out_weights()[from as usize];
            self.matrix.out_rows().row(from as usize).for_each(|(to, weight)| next[to] += share * weight);
        }
        nonzero(&next)
    }

    fn tail_at(&self, node: usize, solution: &Solution) -> f64 {
        self.factors.left.col(node).transpose() * ColRef::from_slice(&solution.core)
    }
}

impl Solver for Lin {
    fn engine(&self) -> Engine {
        if self.blocks.is_some() { Engine::BLin } else { Engine::NbLin }
    }

    fn solve(&self, restarts: &[Restart], _: f64, monitor: &Monitor) -> Result<Vec<Solution>, SolveError> {
        restarts.iter().map(|restart| Ok(monitor.check().map(|()| self.solve_one(restart))?)).collect()
    }

    fn values_at(&self, node: NodeId, solutions: &[&Solution]) -> Vec<f64> {
        let (node, leads_here) = (node.index(), self.reach.leading_to(node.index()));
        let value = |solution: &&Solution| {
            let forward = &solution.forward;
            let head = forward.binary_search_by_key(&node, |entry| entry.0 as usize).map_or(0.0, |at| forward[at].1);
            let is_reached = forward.iter().any(|entry| leads_here(entry.0 as usize));
            if is_reached { (head + self.tail_at(node, solution)).max(0.0) } else { 0.0 }
        };
        solutions.iter().map(value).collect()
    }

    fn expand(&self, solution: &Solution) -> Vec<f64> {
        let tail = self.factors.left.transpose() * ColRef::from_slice(&solution.core);
        let mut visits: Vec<f64> = tail.iter().copied().collect();
        add(&mut visits, &solution.forward);
        // The low-rank part knows nothing of paths or signs.
        let is_reached = self.reach.reached_from(solution.forward.iter().map(|entry| entry.0 as usize));
        for (node, value) in visits.iter_mut().enumerate() {
            *value = if is_reached(node) { value.max(0.0) } else { 0.0 };
        }
        visits
    }

    fn core_size(&self) -> usize {
        self.small_inverse.nrows()
    }
}

/// `Λ`. No eigenvalue of the true `A₂Q` exceeds 1 in size. Where truncation has made one do so, the approximation
/// is scaled back, or the system could be singular.
fn small_inverse(factors: &Factors, damping: f64) -> Result<Mat<f64>, SolveError> {
    let onward = &factors.right * factors.left.transpose();
    let size = onward.nrows();
    if size == 0 {
        return Ok(onward);
    }
    let eigenvalues = onward.eigenvalues().map_err(|_| SolveError::NotConverged)?;
    let factor = damping / eigenvalues.iter().map(|value| value.re.hypot(value.im)).fold(1.0, f64::max);
    let system = Mat::from_fn(size, size, |row, column| f64::from(row == column) - factor * onward[(row, column)]);
    let inverse = system.partial_piv_lu().inverse() * faer::Scale(factor);
    if inverse.is_all_finite() { Ok(inverse) } else { Err(SolveError::NotConverged) }
}

fn add(values: &mut [f64], entries: &[(u32, f64)]) {
    entries.iter().for_each(|&(node, value)| values[node as usize] += value);
}

fn nonzero(values: &[f64]) -> Vec<(u32, f64)> {
    (0..).zip(values.iter().copied()).filter(|entry| entry.1 != 0.0).collect()
}
