//! Solves any [`System`] for several right-hand sides, block by block, across lanes and threads.

use std::sync::Arc;

use rayon::prelude::*;

use super::krylov;
use super::layout::Layout;
use super::sweeps::{self, Pivot, Sweeps};
use crate::Monitor;
use crate::solve::SolveError;
use crate::solve::elimination::Core;
use crate::solve::lanes::Lanes;
use crate::solve::system::System;

const MOST_LANES: usize = 8;
/// With fewer entries than this, waking a thread takes longer than the solve.
const WORTH_A_THREAD: usize = 10_000;

/// A system with its incomplete factors.
pub(in crate::solve) struct Factors {
    layout: Arc<Layout>,
    pivots: Vec<Pivot>,
}

impl Factors {
    pub(in crate::solve) fn new(system: System, diagonal: &[f64]) -> Self {
        let layout = Arc::new(Layout::new(system));
        Self { pivots: sweeps::pivots(&layout, diagonal), layout }
    }

    /// The same weights under another diagonal.
    pub(super) fn with_diagonal(&self, diagonal: &[f64]) -> Self {
        Self { pivots: sweeps::pivots(&self.layout, diagonal), layout: Arc::clone(&self.layout) }
    }
}

impl Core for Factors {
    fn solve(&self, vectors: &mut [Vec<f64>], allowed: f64, monitor: &Monitor) -> Result<(), SolveError> {
        let threads = if self.layout.upper.entry_count() < WORTH_A_THREAD { 1 } else { rayon::current_num_threads() };
        let lanes = vectors.len().div_ceil(threads).clamp(1, MOST_LANES);
        let solve =
            |vectors: &mut [Vec<f64>]| pulp::Arch::new().dispatch(Job { factors: self, vectors, allowed, monitor });
        if threads == 1 || vectors.len() == 1 {
            vectors.chunks_mut(lanes).try_for_each(solve)
        } else {
            vectors.par_chunks_mut(lanes).try_for_each(solve)
        }
    }
}

/// One thread's share, compiled once for each instruction set.
struct Job<'a> {
    factors: &'a Factors,
    vectors: &'a mut [Vec<f64>],
    allowed: f64,
    monitor: &'a Monitor,
}

impl pulp::WithSimd for Job<'_> {
    type Output = Result<(), SolveError>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Self::Output {
        match self.vectors.len() {
            1 => self.run::<1>(),
            2 => self.run::<2>(),
            3 | 4 => self.run::<4>(),
            _ => self.run::<MOST_LANES>(),
        }
    }
}

impl Job<'_> {
    #[inline(always)]
    fn run<const L: usize>(self) -> Result<(), SolveError> {
        let Factors { layout, pivots } = self.factors;
        let mut packed = vec![Lanes::<L>::ZERO; pivots.len()];
        for (lane, vector) in self.vectors.iter().enumerate() {
            packed.iter_mut().zip(&layout.order).for_each(|(slot, &node)| slot.0[lane] = vector[node as usize]);
        }
        for block in layout.blocks() {
            let part = &mut packed[block.clone()];
            if part.iter().all(|value| value.abs().all_within(0.0)) {
                continue;
            }
            if let [only] = part {
                *only = *only * pivots[block.start].inverse;
            } else {
                let allowed = self.allowed * block.len() as f64 / pivots.len() as f64;
                krylov::solve(&Sweeps::new(layout, pivots, block.clone()), part, allowed, self.monitor)?;
            }
            if let Some(directed) = &layout.directed {
                for row in block {
                    directed.onward.scatter(row, packed[row], &mut packed);
                }
            }
        }
        for (lane, vector) in self.vectors.iter_mut().enumerate() {
            packed.iter().zip(&layout.order).for_each(|(slot, &node)| vector[node as usize] = slot.0[lane]);
        }
        Ok(())
    }
}
