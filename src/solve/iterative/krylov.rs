//! Solves one block: conjugate gradients if it is symmetric, else BiCGSTAB (van der Vorst, 1992).
//!
//! Should either break down, the stationary iteration takes over. That always converges, because incomplete
//! factors of an M-matrix give a regular splitting (Meijerink and van der Vorst, 1977).

use super::sweeps::Sweeps;
use crate::Monitor;
use crate::solve::SolveError;
use crate::solve::lanes::Lanes;

const ATTEMPTS: u64 = 3;
const KRYLOV_STEPS: usize = 1_000;
/// Enough to gain 40 digits at the highest damping.
const STATIONARY_STEPS: usize = 100_000;
/// A residual that has grown by more than this has drifted from the true one, and must be computed afresh.
const TRUSTED_GROWTH: f64 = 100.0;
const HOPELESS_GROWTH: f64 = 1e12;

/// Replaces `b` by `y`, leaving an L1 residual of at most `allowed` in each lane.
#[inline(always)]
pub(super) fn solve<const L: usize>(
    sweeps: &Sweeps,
    vector: &mut [Lanes<L>],
    allowed: f64,
    monitor: &Monitor,
) -> Result<(), SolveError> {
    sweeps.forward(vector);
    let mut run = Run::new(sweeps, vector, allowed, monitor);
    for attempt in 0..ATTEMPTS {
        if run.is_done() {
            break;
        }
        if sweeps.symmetric {
            run.conjugate_gradients()?;
        } else {
            run.bicgstab(attempt)?;
        }
        if !run.is_done() || run.growth > TRUSTED_GROWTH {
            run.restart(vector);
        }
    }
    run.stationary()?;
    // Adding the residual is one more stationary step, for nothing.
    for (row, value) in vector.iter_mut().enumerate() {
        *value = run.solution[row] + run.residual[row];
    }
    sweeps.backward(vector);
    Ok(())
}

struct Run<'a, const L: usize> {
    sweeps: &'a Sweeps<'a>,
    monitor: &'a Monitor,
    solution: Vec<Lanes<L>>,
    residual: Vec<Lanes<L>>,
    product: Vec<Lanes<L>>,
    scratch: Vec<Lanes<L>>,
    target: f64,
    /// The L1 norm of the residual, now and at the start.
    norm: Lanes<L>,
    first_norm: Lanes<L>,
    /// The largest ratio of the two since the residual was last computed afresh.
    growth: f64,
}

impl<'a, const L: usize> Run<'a, L> {
    #[inline(always)]
    fn new(sweeps: &'a Sweeps, right: &[Lanes<L>], allowed: f64, monitor: &'a Monitor) -> Self {
        let zeros = || vec![Lanes::ZERO; right.len()];
        let norm = l1_norm(right);
        Self {
            sweeps,
            monitor,
            solution: zeros(),
            residual: right.to_vec(),
            product: zeros(),
            scratch: zeros(),
            // The residual of `M` is `(P − L) P⁻¹` times that of `B`, and that matrix has norm at most 2.
            target: allowed / 2.0,
            norm,
            first_norm: norm,
            growth: 1.0,
        }
    }

    #[inline(always)]
    fn is_done(&self) -> bool {
        self.norm.all_within(self.target)
    }

    #[inline(always)]
    fn should_stop(&self) -> bool {
        self.is_done() || self.growth > HOPELESS_GROWTH
    }

    /// A quotient, but 0 in finished lanes, so that no lane's answer depends on the others.
    #[inline(always)]
    fn ratio(&self, above: Lanes<L>, below: Lanes<L>) -> Lanes<L> {
        above.zip(below, |a, b| a / b).zip(self.norm, |ratio, norm| if norm <= self.target { 0.0 } else { ratio })
    }

    /// Moves by `length` along `direction`, or else along the residual, whose product with `B` is `self.product`.
    #[inline(always)]
    fn step(&mut self, length: Lanes<L>, direction: Option<&[Lanes<L>]>) {
        let size = self.residual.len();
        let (solution, product) = (&mut self.solution[..size], &self.product[..size]);
        self.norm = Lanes::ZERO;
        for (row, residual) in self.residual.iter_mut().enumerate() {
            solution[row] += length * direction.map_or(*residual, |direction| direction[row]);
            *residual = *residual - length * product[row];
            self.norm += residual.abs();
        }
        for growth in self.ratio(self.norm, self.first_norm).0 {
            self.growth = if growth.is_nan() { f64::INFINITY } else { self.growth.max(growth) };
        }
    }

    /// Computes the true residual. Lanes that are worse off than at the start go back to it.
    #[inline(always)]
    fn restart(&mut self, right: &[Lanes<L>]) {
        self.sweeps.apply(&self.solution, &mut self.product, &mut self.scratch);
        for (row, residual) in self.residual.iter_mut().enumerate() {
            *residual = right[row] - self.product[row];
        }
        let norm = l1_norm(&self.residual);
        for lane in (0..L).filter(|&lane| norm.0[lane].is_nan() || norm.0[lane] > self.first_norm.0[lane]) {
            for (row, value) in right.iter().enumerate() {
                (self.solution[row].0[lane], self.residual[row].0[lane]) = (0.0, value.0[lane]);
            }
        }
        (self.norm, self.growth) = (l1_norm(&self.residual), 1.0);
    }

    /// The inner product under which `B` is symmetric.
    #[inline(always)]
    fn weighted_dot(&self, left: &[Lanes<L>], right: &[Lanes<L>]) -> Lanes<L> {
        let mut sum = Lanes::ZERO;
        for ((&left, &right), pivot) in left.iter().zip(right).zip(self.sweeps.pivots) {
            sum += left * pivot.inverse * right;
        }
        sum
    }

    #[inline(always)]
    fn conjugate_gradients(&mut self) -> Result<(), SolveError> {
        let mut direction = self.residual.clone();
        let mut energy = self.weighted_dot(&self.residual, &self.residual);
        for _ in 0..KRYLOV_STEPS {
            self.monitor.check()?;
            self.sweeps.apply(&direction, &mut self.product, &mut self.scratch);
            self.step(self.ratio(energy, self.weighted_dot(&direction, &self.product)), Some(&direction));
            if self.should_stop() {
                break;
            }
            let next_energy = self.weighted_dot(&self.residual, &self.residual);
            let carried = self.ratio(next_energy, energy);
            for (direction, &residual) in direction.iter_mut().zip(&self.residual) {
                *direction = residual + carried * *direction;
            }
            energy = next_energy;
        }
        Ok(())
    }

    #[inline(always)]
    fn bicgstab(&mut self, seed: u64) -> Result<(), SolveError> {
        // The usual shadow, the first residual, is so sparse here that it soon breaks down.
        let mut random = fastrand::Rng::with_seed(seed);
        let shadow: Vec<Lanes<L>> = self.residual.iter().map(|_| Lanes([random.f64(); L])).collect();
        let mut direction = self.residual.clone();
        let mut turned = self.product.clone();
        let mut overlap = dot(&shadow, &self.residual);
        for _ in 0..KRYLOV_STEPS {
            self.monitor.check()?;
            self.sweeps.apply(&direction, &mut self.product, &mut self.scratch);
            let length = self.ratio(overlap, dot(&shadow, &self.product));
            self.step(length, Some(&direction));
            if self.should_stop() {
                break;
            }
            std::mem::swap(&mut turned, &mut self.product);
            self.sweeps.apply(&self.residual, &mut self.product, &mut self.scratch);
            let smoothing = self.ratio(dot(&self.product, &self.residual), dot(&self.product, &self.product));
            self.step(smoothing, None);
            if self.should_stop() {
                break;
            }
            let next_overlap = dot(&shadow, &self.residual);
            let carried = self.ratio(next_overlap * length, overlap * smoothing);
            for ((direction, &residual), &turned) in direction.iter_mut().zip(&self.residual).zip(&turned) {
                *direction = residual + carried * (*direction - smoothing * turned);
            }
            overlap = next_overlap;
        }
        Ok(())
    }

    #[inline(always)]
    fn stationary(&mut self) -> Result<(), SolveError> {
        for _ in 0..STATIONARY_STEPS {
            if self.should_stop() {
                break;
            }
            self.monitor.check()?;
            self.sweeps.apply(&self.residual, &mut self.product, &mut self.scratch);
            self.step(self.ratio(Lanes([1.0; L]), Lanes([1.0; L])), None);
        }
        if self.is_done() { Ok(()) } else { Err(SolveError::NotConverged) }
    }
}

#[inline(always)]
fn dot<const L: usize>(left: &[Lanes<L>], right: &[Lanes<L>]) -> Lanes<L> {
    let mut sum = Lanes::ZERO;
    for (&left, &right) in left.iter().zip(right) {
        sum += left * right;
    }
    sum
}

#[inline(always)]
fn l1_norm<const L: usize>(vector: &[Lanes<L>]) -> Lanes<L> {
    let mut sum = Lanes::ZERO;
    for value in vector {
        sum += value.abs();
    }
    sum
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::layout::Layout;
    use super::super::sweeps;
    use super::*;
    use crate::graph::Direction;
    use crate::solve::system::{self, System};
    use crate::solve::{Damping, testing};

    proptest! {
        #![proptest_config(testing::seeded(64))]

        #[test]
        fn the_fallback_converges_alone(sketch in testing::sketches(20, 12.0)) {
            let graph = sketch.graph();
            let matrix = graph.matrix(Direction::Forward);
            let layout = Layout::new(System::of(matrix));
            let scales = system::scales(matrix, Damping::new(0.99).unwrap());
            let pivots = sweeps::pivots(&layout, &system::diagonal(matrix, &scales));
            for block in layout.blocks() {
                let (right, monitor) = (vec![Lanes([1.0]); block.len()], Monitor::default());
                let sweeps = Sweeps::new(&layout, &pivots, block);
                let mut run = Run::new(&sweeps, &right, 1e-9, &monitor);
                run.stationary().unwrap();
                run.restart(&right);
                prop_assert!(run.norm.all_within(1e-9));
            }
        }
    }
}
