//! Solves one block: conjugate gradients if it is symmetric, else BiCGSTAB (van der Vorst, 1992).
//!
//! Should either break down, symmetric Gauss-Seidel takes over. That always converges, because it is a regular splitting
//! of an M-matrix.

use super::layout::Block;
use super::sweeps::{Input, Share, Sweeps};
use super::team::Team;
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

pub(super) struct Problem<'a> {
    pub(super) block: &'a Block,
    pub(super) diagonal: &'a [f64],
    pub(super) pivots: &'a [f64],
    pub(super) is_symmetric: bool,
    /// The L1 residual that may be left in each lane.
    pub(super) allowed: f64,
    pub(super) monitor: &'a Monitor,
}

impl Problem<'_> {
    /// Replaces `b` by `y`.
    pub(super) fn solve<const L: usize>(&self, team: &Team<'_>, vector: &mut [Lanes<L>]) -> Result<(), SolveError> {
        let mut run = Run::new(self, Sweeps::new(team, self.block, [self.diagonal, self.pivots], vector));
        for attempt in 0..ATTEMPTS {
            if run.is_done() || run.growth > HOPELESS_GROWTH {
                break;
            }
            if self.is_symmetric { run.conjugate_gradients() } else { run.bicgstab(attempt) }?;
            if !run.is_done() || run.growth > TRUSTED_GROWTH {
                run.restart();
            }
        }
        if !run.is_done() {
            return self.solve_safely(team, vector);
        }
        run.sweeps.finish(vector);
        Ok(())
    }

    fn solve_safely<const L: usize>(&self, team: &Team<'_>, vector: &mut [Lanes<L>]) -> Result<(), SolveError> {
        let mut run = Run::new(self, Sweeps::new(team, self.block, [self.diagonal; 2], vector));
        for _ in 0..STATIONARY_STEPS {
            if run.should_stop() {
                break;
            }
            self.monitor.check()?;
            run.sweeps.apply(Input::Residual);
            run.step(run.ratio(Lanes([1.0; L]), Lanes([1.0; L])), Input::Residual);
        }
        run.is_done().then(|| run.sweeps.finish(vector)).ok_or(SolveError::NotConverged)
    }
}

struct Run<'a, const L: usize> {
    sweeps: Sweeps<'a, L>,
    monitor: &'a Monitor,
    target: f64,
    /// The L1 norm of the residual, now and at the start.
    norm: Lanes<L>,
    first_norm: Lanes<L>,
    /// The largest ratio of the two since the residual was last computed afresh.
    growth: f64,
}

impl<'a, const L: usize> Run<'a, L> {
    fn new(problem: &Problem<'a>, sweeps: Sweeps<'a, L>) -> Self {
        let [norm, _] = sweeps.sums(
            #[inline(always)]
            |share| {
                share.residual.copy_from_slice(&share.right);
                [l1_norm(&share.residual), Lanes::ZERO]
            },
        );
        // The residual of `M` is `(P − L) P⁻¹` times that of `B`, and that matrix has norm at most 2.
        Self { sweeps, monitor: problem.monitor, target: problem.allowed / 2.0, norm, first_norm: norm, growth: 1.0 }
    }

    fn is_done(&self) -> bool {
        self.norm.all_within(self.target)
    }

    fn should_stop(&self) -> bool {
        self.is_done() || self.growth > HOPELESS_GROWTH
    }

    /// A quotient, but 0 in finished lanes, so that no lane's answer depends on the others.
    fn ratio(&self, above: Lanes<L>, below: Lanes<L>) -> Lanes<L> {
        above.zip(below, |a, b| a / b).zip(self.norm, |ratio, norm| if norm <= self.target { 0.0 } else { ratio })
    }

    fn set_norm(&mut self, norm: Lanes<L>) {
        self.norm = norm;
        for growth in self.ratio(norm, self.first_norm).0 {
            self.growth = if growth.is_nan() { f64::INFINITY } else { self.growth.max(growth) };
        }
    }

    /// Moves by `length` along the direction or the residual, whose product with `B` is at hand. Returns the new
    /// residual's [`overlap`].
    fn step(&mut self, length: Lanes<L>, along: Input) -> Lanes<L> {
        let [norm, overlap] = self.sweeps.sums(
            #[inline(always)]
            move |share| {
                add(
                    &mut share.solution,
                    length,
                    if let Input::Direction = along { &share.direction } else { &share.residual },
                );
                add(&mut share.residual, length * -1.0, &share.product);
                [l1_norm(&share.residual), overlap(share, &share.residual, &share.residual)]
            },
        );
        self.set_norm(norm);
        overlap
    }

    /// Computes the true residual.
    fn restart(&mut self) {
        self.sweeps.apply(Input::Solution);
        let [norm, _] = self.sweeps.sums(
            #[inline(always)]
            |share| {
                share.residual.copy_from_slice(&share.right);
                add(&mut share.residual, Lanes([-1.0; L]), &share.product);
                [l1_norm(&share.residual), Lanes::ZERO]
            },
        );
        self.growth = 1.0;
        self.set_norm(norm);
    }

    /// Starts along the residual. Returns its [`overlap`].
    fn begin(&self) -> Lanes<L> {
        self.sweeps.sums(
            #[inline(always)]
            |share| {
                share.direction.copy_from_slice(&share.residual);
                [overlap(share, &share.residual, &share.residual), Lanes::ZERO]
            },
        )[0]
    }

    /// The length of the next step along the direction.
    fn length(&self, above: Lanes<L>) -> Result<Lanes<L>, SolveError> {
        self.monitor.check()?;
        self.sweeps.apply(Input::Direction);
        let [below, _] = self.sweeps.sums(
            #[inline(always)]
            |share| [overlap(share, &share.direction, &share.product), Lanes::ZERO],
        );
        Ok(self.ratio(above, below))
    }

    fn conjugate_gradients(&mut self) -> Result<(), SolveError> {
        let mut energy = self.begin();
        for _ in 0..KRYLOV_STEPS {
            let next_energy = self.step(self.length(energy)?, Input::Direction);
            if self.should_stop() {
                break;
            }
            let carried = self.ratio(next_energy, std::mem::replace(&mut energy, next_energy));
            self.sweeps.change(
                #[inline(always)]
                move |share| {
                    share.direction.iter_mut().zip(&share.residual).for_each(
                        #[inline(always)]
                        |(direction, &residual)| *direction = residual + carried * *direction,
                    );
                },
            );
        }
        Ok(())
    }

    fn bicgstab(&mut self, seed: u64) -> Result<(), SolveError> {
        // The usual shadow, the first residual, is so sparse here that it soon breaks down.
        self.sweeps.change(|share| {
            let mut random = fastrand::Rng::with_seed(seed);
            (share.shadow, share.turned) =
                (share.residual.iter().map(|_| random.f64()).collect(), share.product.clone());
        });
        let mut shared = self.begin();
        for _ in 0..KRYLOV_STEPS {
            let length = self.length(shared)?;
            self.step(length, Input::Direction);
            if self.should_stop() {
                break;
            }
            self.sweeps.change(|share| std::mem::swap(&mut share.turned, &mut share.product));
            self.sweeps.apply(Input::Residual);
            let [above, below] = self.sweeps.sums(
                #[inline(always)]
                |share| [dot(&share.product, &share.residual), dot(&share.product, &share.product)],
            );
            let smoothing = self.ratio(above, below);
            let next = self.step(smoothing, Input::Residual);
            if self.should_stop() {
                break;
            }
            let carried = self.ratio(next * length, std::mem::replace(&mut shared, next) * smoothing);
            self.sweeps.change(
                #[inline(always)]
                move |share| {
                    for ((direction, &residual), &turned) in
                        share.direction.iter_mut().zip(&share.residual).zip(&share.turned)
                    {
                        *direction = residual + carried * (*direction - smoothing * turned);
                    }
                },
            );
        }
        Ok(())
    }
}

#[inline(always)]
fn add<const L: usize>(sum: &mut [Lanes<L>], factor: Lanes<L>, vector: &[Lanes<L>]) {
    for (sum, &value) in sum.iter_mut().zip(vector) {
        *sum += factor * value;
    }
}

/// With a shadow, that times `right`. Otherwise the inner product under which `B` is symmetric.
#[inline(always)]
fn overlap<const L: usize>(share: &Share<L>, left: &[Lanes<L>], right: &[Lanes<L>]) -> Lanes<L> {
    if share.shadow.is_empty() {
        total(
            left,
            right,
            &share.inverses,
            #[inline(always)]
            |left, right, inverse| left * inverse * right,
        )
    } else {
        total(
            right,
            right,
            &share.shadow,
            #[inline(always)]
            |_, right, shadow| right * shadow,
        )
    }
}

#[inline(always)]
fn dot<const L: usize>(left: &[Lanes<L>], right: &[Lanes<L>]) -> Lanes<L> {
    total(
        left,
        right,
        right,
        #[inline(always)]
        |left, right, _| left * right,
    )
}

#[inline(always)]
fn l1_norm<const L: usize>(vector: &[Lanes<L>]) -> Lanes<L> {
    total(
        vector,
        vector,
        vector,
        #[inline(always)]
        |value, _, _| value.abs(),
    )
}

/// Several running sums let the loop use vector registers.
#[inline(always)]
fn total<const L: usize, T: Copy>(
    a: &[Lanes<L>],
    b: &[Lanes<L>],
    c: &[T],
    term: impl Fn(Lanes<L>, Lanes<L>, T) -> Lanes<L>,
) -> Lanes<L> {
    const WIDTH: usize = 8;
    let (a, b, c, mut sums) =
        (a.as_chunks::<WIDTH>(), b.as_chunks::<WIDTH>(), c.as_chunks::<WIDTH>(), [Lanes::ZERO; WIDTH]);
    for ((a, b), c) in a.0.iter().zip(b.0).zip(c.0) {
        for place in 0..WIDTH {
            sums[place] += term(a[place], b[place], c[place]);
        }
    }
    let rest = a.1.iter().zip(b.1).zip(c.1).map(|((&a, &b), &c)| term(a, b, c));
    std::hint::black_box(sums).into_iter().chain(rest).fold(Lanes::ZERO, |all, sum| all + sum)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::layout::Layout;
    use super::super::pivots::Pivots;
    use super::*;
    use crate::graph::Direction;
    use crate::solve::system::{self, System};
    use crate::solve::{Damping, testing};

    proptest! {
        #![proptest_config(testing::seeded(64))]

        #[test]
        fn the_fallback_gives_the_same_answer(sketch in testing::sketches(40, 12.0)) {
            let graph = sketch.graph();
            let matrix = graph.matrix(Direction::Forward);
            let (layout, scales) = (Layout::new(System::of(matrix)), system::scales(matrix, Damping::new(0.99).unwrap()));
            let Pivots { diagonal, pivots } = Pivots::new(System::of(matrix), &layout, &system::diagonal(matrix, &scales));
            for block in &layout.blocks {
                let (diagonal, pivots, monitor) = (&diagonal[block.span.clone()], &pivots[block.span.clone()], &Monitor::default());
                let problem = Problem { block, diagonal, pivots, is_symmetric: matrix.is_symmetric(), allowed: 1e-9, monitor };
                let [mut quick, mut safe] = [(); 2].map(|()| vec![Lanes([1.0]); block.span.len()]);
                Team::with(1, 1, |team| problem.solve(team, &mut quick).and(problem.solve_safely(team, &mut safe))).unwrap();
                let errors = quick.iter().zip(&safe).zip(diagonal).map(|((quick, safe), diagonal)| (quick.0[0] - safe.0[0]).abs() * diagonal);
                prop_assert!(errors.sum::<f64>() < 1e-6);
            }
        }
    }
}
