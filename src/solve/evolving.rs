//! BB_LIN on a bipartite graph that changes: Fast-Single-Update and Fast-Batch-Update (Tong's thesis, chapter 6).
//!
//! `S` is what is left of the system on the `k` nodes of the small side. A changed node of the large side changes
//! it by rank two, and one of the small side by rank one, so Woodbury's identity updates `S⁻¹` in O(k² × rank).
//! Every solve is checked against the graph itself, so rounding errors cannot pile up unseen.

use std::sync::Arc;

use faer::linalg::matmul::matmul;
use faer::linalg::solvers::Solve;
use faer::{Accum, Col, ColRef, Mat, Par};

use super::bipartite::LargeSide;
use super::dense::{Inverse, invert};
use super::system::{self, System};
use super::{Damping, Engine, Restart, Solution, SolveError, Solver};
use crate::Monitor;
use crate::graph::{Matrix, NodeId};

const LARGE: u32 = u32::MAX;
/// Updates are kept aside up to this rank, since adding them in costs a pass over the whole inverse.
const MOST_PENDING: usize = 48;
const MOST_REFINEMENTS: usize = 5;
/// Smaller values may be what rounding left of an edge that has gone.
const DUST: f64 = 1e-11;

/// The two sides of the graph of all time.
pub(crate) struct Sides {
    small: Vec<usize>,
    /// Each node's place on the small side.
    slots: Vec<u32>,
}

impl Sides {
    pub(crate) fn of(matrix: &Matrix) -> Option<Self> {
        let mut slots = vec![0; matrix.size()];
        LargeSide::of(matrix)?.nodes().iter().for_each(|&node| slots[node] = LARGE);
        let small: Vec<usize> = (0..matrix.size()).filter(|&node| slots[node] != LARGE).collect();
        small.iter().zip(0..).for_each(|(&node, slot)| slots[node] = slot);
        Some(Self { small, slots })
    }

    pub(crate) fn small_count(&self) -> usize {
        self.small.len()
    }

    /// The rank of the change to `S` when these nodes' edges change.
    pub(crate) fn rank_of(&self, touched: &[NodeId]) -> usize {
        touched
            .iter()
            .map(|node| if self.slots[node.index()] == LARGE { 2 } else { 1 })
            .sum::<usize>()
            .min(self.small.len())
    }

    fn large(&self) -> impl Iterator<Item = usize> {
        (0..self.slots.len()).filter(|&node| self.slots[node] == LARGE)
    }

    fn slotted(&self, entries: impl Iterator<Item = (usize, f64)>, factor: f64) -> Entries {
        entries.map(|(node, weight)| (self.slots[node] as usize, factor * weight)).collect()
    }
}

/// A sparse vector on the small side.
type Entries = Vec<(usize, f64)>;

pub(crate) struct Evolving {
    sides: Arc<Sides>,
    matrix: Arc<Matrix>,
    damping: Damping,
    /// The diagonal on the small side. At a dead end any value serves, so the last one is kept.
    diagonal: Vec<f64>,
    /// `S⁻¹` is `(inverse − left × rightᵀ) / unit`. The unit follows a decay, which so costs nothing.
    inverse: Mat<f64>,
    left: Mat<f64>,
    right: Mat<f64>,
    unit: f64,
}

/// A node's entry on the diagonal of the system, unless it is a dead end.
fn pivot(matrix: &Matrix, damping: Damping, node: usize) -> Option<f64> {
    let weight = matrix.out_weights()[node];
    (weight > 0.0).then(|| weight / damping.get() - matrix.out_rows().get(node, node).unwrap_or(0.0))
}

impl Evolving {
    pub(crate) fn new(
        sides: Arc<Sides>,
        matrix: Arc<Matrix>,
        damping: Damping,
        monitor: &Monitor,
    ) -> Result<Self, SolveError> {
        let (system, size) = (System::of(&matrix), sides.small.len());
        SolveError::check_memory(Engine::Bipartite, Inverse::bytes(size))?;
        let diagonal: Vec<f64> = sides.small.iter().map(|&node| pivot(&matrix, damping, node).unwrap_or(1.0)).collect();
        let mut dense = Mat::zeros(size, size);
        for (slot, &node) in sides.small.iter().enumerate() {
            monitor.check()?;
            let column = dense.col_as_slice_mut(slot);
            column[slot] = diagonal[slot];
            for (between, weight) in system.outgoing(node) {
                let share = weight / pivot(&matrix, damping, between).unwrap_or(1.0);
                system
                    .outgoing(between)
                    .for_each(|(other, onward)| column[sides.slots[other] as usize] -= share * onward);
            }
        }
        invert(dense.as_mut(), system.is_symmetric(), |_| monitor.check())?;
        Ok(Self {
            sides,
            matrix,
            damping,
            diagonal,
            inverse: dense,
            left: Mat::zeros(size, 0),
            right: Mat::zeros(size, 0),
            unit: 1.0,
        })
    }

    /// Moves to `matrix`, whose weights are the old ones times `factor`, but for the edges of the `touched` nodes.
    pub(crate) fn update(&mut self, matrix: Arc<Matrix>, factor: f64, touched: &[NodeId]) {
        let old = std::mem::replace(&mut self.matrix, matrix);
        self.unit *= factor;
        self.diagonal.iter_mut().for_each(|value| *value *= factor);

        // The change is the sum of `u vᵀ` over these pairs.
        let mut terms: Vec<[Entries; 2]> = Vec::new();
        for node in touched.iter().map(|node| node.index()) {
            if self.sides.slots[node] == LARGE {
                for (matrix, sign) in [(&old, factor), (&self.matrix, -1.0)] {
                    let system = System::of(matrix);
                    terms.extend(pivot(matrix, self.damping, node).map(|pivot| {
                        [
                            self.sides.slotted(system.outgoing(node), 1.0 / pivot),
                            self.sides.slotted(system.incoming(node), sign / self.unit),
                        ]
                    }));
                }
            } else if let Some(pivot) = pivot(&self.matrix, self.damping, node) {
                let slot = self.sides.slots[node] as usize;
                terms.push([
                    vec![(slot, 1.0)],
                    vec![(slot, (pivot - std::mem::replace(&mut self.diagonal[slot], pivot)) / self.unit)],
                ]);
            }
        }
        self.absorb(&terms);
    }

    fn absorb(&mut self, terms: &[[Entries; 2]]) {
        let mut support: Vec<usize> = terms.iter().flatten().flatten().map(|entry| entry.0).collect();
        support.sort_unstable();
        support.dedup();
        let [u, v] = factors_on(&support, terms);
        let size = self.inverse.nrows();
        let on_support = |factor: &Mat<f64>| {
            Mat::from_fn(support.len(), factor.ncols(), |row, column| factor[(support[row], column)])
        };

        let columns = Mat::from_fn(size, support.len(), |row, column| self.inverse[(row, support[column])]);
        let inverse_u = &columns * &u - &self.left * (on_support(&self.right).transpose() * &u);
        let rows = if self.matrix.is_symmetric() {
            columns
        } else {
            Mat::from_fn(size, support.len(), |row, column| self.inverse[(support[column], row)])
        };
        let v_inverse = &rows * &v - &self.right * (on_support(&self.left).transpose() * &v);
        let capacitance = Mat::<f64>::identity(u.ncols(), u.ncols()) + on_support(&inverse_u).transpose() * &v;
        let left = capacitance.partial_piv_lu().solve(inverse_u.transpose());

        self.left = faer::concat![[self.left, left.transpose()]];
        self.right = faer::concat![[self.right, v_inverse]];
        if self.left.ncols() > MOST_PENDING {
            matmul(&mut self.inverse, Accum::Add, &self.left, self.right.transpose(), -1.0, Par::Seq);
            (self.left, self.right) = (Mat::zeros(size, 0), Mat::zeros(size, 0));
        }
    }

    /// `y += S⁻¹ residual`, on the small side.
    fn correct(&self, y: &mut [f64], residual: &[f64]) {
        let mut step: Col<f64> = -(&self.left * (self.right.transpose() * ColRef::from_slice(residual)));
        for (column, &factor) in residual.iter().enumerate().filter(|(_, factor)| **factor != 0.0) {
            step.iter_mut().zip(self.inverse.col_as_slice(column)).for_each(|(sum, value)| *sum += factor * value);
        }
        self.sides.small.iter().zip(step.iter()).for_each(|(&node, step)| y[node] += step / self.unit);
    }

    fn solve_one(&self, restart: &Restart, allowed: f64, pivots: &[f64]) -> Result<Vec<f64>, SolveError> {
        let system = System::of(&self.matrix);
        let mut b = vec![0.0; pivots.len()];
        restart.iter().for_each(|&(node, value)| b[node.index()] += value);
        let inflow = |node: usize, y: &[f64]| {
            b[node] + system.incoming(node).map(|(other, weight)| weight * y[other]).sum::<f64>()
        };
        let mut y = vec![0.0; pivots.len()];
        self.sides.large().for_each(|node| y[node] = b[node] / pivots[node]);
        for _ in 0..=MOST_REFINEMENTS {
            let residual: Vec<f64> =
                self.sides.small.iter().map(|&node| inflow(node, &y) - pivots[node] * y[node]).collect();
            if residual.iter().map(|value| value.abs()).sum::<f64>() <= allowed {
                return Ok(self.visits(restart, y, pivots));
            }
            self.correct(&mut y, &residual);
            self.sides.large().for_each(|node| y[node] = inflow(node, &y) / pivots[node]);
        }
        Err(SolveError::NotConverged)
    }

    fn visits(&self, restart: &Restart, mut y: Vec<f64>, pivots: &[f64]) -> Vec<f64> {
        for (node, (value, &weight)) in y.iter_mut().zip(self.matrix.out_weights()).enumerate() {
            *value *= if weight > 0.0 { weight / self.damping.get() } else { pivots[node] };
        }
        if self.sides.small.iter().any(|&node| y[node] != 0.0 && y[node] < DUST) {
            return self.matrix.within_reach(&y, restart.iter().map(|entry| entry.0));
        }
        y
    }
}

/// `U` and `V` with `U Vᵀ` the sum of the terms, on the rows in `support`, and with as few columns as either way gives.
fn factors_on(support: &[usize], terms: &[[Entries; 2]]) -> [Mat<f64>; 2] {
    let row = |slot: usize| support.partition_point(|&own| own < slot);
    if terms.len() <= support.len() {
        return [0, 1].map(|side| {
            let mut factor = Mat::zeros(support.len(), terms.len());
            terms.iter().enumerate().for_each(|(column, term)| {
                term[side].iter().for_each(|&(slot, value)| factor[(row(slot), column)] = value);
            });
            factor
        });
    }
    let mut change = Mat::zeros(support.len(), support.len());
    for [u, v] in terms {
        let u: Entries = u.iter().map(|&(slot, value)| (row(slot), value)).collect();
        for &(slot, factor) in v {
            let column = change.col_as_slice_mut(row(slot));
            u.iter().for_each(|&(row, value)| column[row] += factor * value);
        }
    }
    [change, Mat::identity(support.len(), support.len())]
}

impl Solver for Evolving {
    fn engine(&self) -> Engine {
        Engine::Bipartite
    }

    fn solve(&self, restarts: &[Restart], tolerance: f64, monitor: &Monitor) -> Result<Vec<Solution>, SolveError> {
        let mut pivots: Vec<f64> =
            (0..self.matrix.size()).map(|node| pivot(&self.matrix, self.damping, node).unwrap_or(1.0)).collect();
        self.sides
            .small
            .iter()
            .zip(&self.diagonal)
            .for_each(|(&node, &kept)| pivots[node] = pivot(&self.matrix, self.damping, node).unwrap_or(kept));
        // The residual is computed afresh, so it cannot fall below rounding as an iteration's does.
        let allowed = system::allowed_residual(tolerance, self.damping).max(1e-13);
        let solve = |restart| {
            monitor.check()?;
            Ok(Solution { forward: Vec::new(), core: self.solve_one(restart, allowed, &pivots)? })
        };
        restarts.iter().map(solve).collect()
    }

    fn values_at(&self, node: NodeId, solutions: &[&Solution]) -> Vec<f64> {
        solutions.iter().map(|solution| solution.core[node.index()]).collect()
    }

    fn expand(&self, solution: &Solution) -> Vec<f64> {
        solution.core.clone()
    }

    fn core_size(&self) -> usize {
        self.matrix.size()
    }
}
