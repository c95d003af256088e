//! Solves any [`System`] for several right-hand sides, block by block, across lanes and threads.

use std::sync::Arc;

use rayon::prelude::*;

use super::krylov::Problem;
use super::layout::Layout;
use super::pivots::Pivots;
use super::team::Team;
use crate::Monitor;
use crate::solve::SolveError;
use crate::solve::elimination::Core;
use crate::solve::lanes::Lanes;
use crate::solve::system::System;

const MOST_LANES: usize = 4;

/// A system with its incomplete factors.
pub(in crate::solve) struct Factors {
    layout: Arc<Layout>,
    pivots: Pivots,
}

impl Factors {
    pub(in crate::solve) fn new(system: System, diagonal: &[f64]) -> Self {
        let layout = Arc::new(Layout::new(system));
        Self { pivots: Pivots::new(system, &layout, diagonal), layout }
    }

    /// The same system under another diagonal.
    pub(super) fn with_diagonal(&self, system: System, diagonal: &[f64]) -> Self {
        Self { pivots: Pivots::new(system, &self.layout, diagonal), layout: Arc::clone(&self.layout) }
    }

    fn solve_abreast<const L: usize>(
        &self,
        vectors: &mut [Vec<f64>],
        threads: usize,
        allowed: f64,
        monitor: &Monitor,
    ) -> Result<(), SolveError> {
        let (Layout { order, blocks, onward, .. }, Pivots { diagonal, pivots }) = (&*self.layout, &self.pivots);
        let mut packed = vec![Lanes::<L>::ZERO; order.len()];
        for (lane, vector) in vectors.iter().enumerate() {
            packed.iter_mut().zip(order).for_each(|(slot, &node)| slot.0[lane] = vector[node as usize]);
        }
        let (mut blocks, mut start) = (blocks.iter().peekable(), 0);
        while start < order.len() {
            let block = blocks.next_if(|block| block.span.start == start);
            let span = block.map_or(start..start + 1, |block| block.span.clone());
            start = span.end;
            if packed[span.clone()].iter().all(|value| value.abs().all_within(0.0)) {
                continue;
            } else if let Some(block) = block {
                let (diagonal, pivots, allowed) =
                    (&diagonal[span.clone()], &pivots[span.clone()], allowed * span.len() as f64 / order.len() as f64);
                let problem = Problem { block, diagonal, pivots, is_symmetric: onward.is_none(), allowed, monitor };
                Team::with(block.parts.len(), threads, |team| problem.solve(team, &mut packed[span.clone()]))?;
            } else {
                packed[span.start] = packed[span.start] * (1.0 / diagonal[span.start]);
            }
            onward.iter().for_each(|onward| span.clone().for_each(|row| onward.scatter(row, packed[row], &mut packed)));
        }
        for (lane, vector) in vectors.iter_mut().enumerate() {
            packed.iter().zip(order).for_each(|(slot, &node)| vector[node as usize] = slot.0[lane]);
        }
        Ok(())
    }
}

impl Core for Factors {
    /// A team shares each solve. Where there are many right-hand sides, threads take some each instead.
    fn solve(&self, vectors: &mut [Vec<f64>], allowed: f64, monitor: &Monitor) -> Result<(), SolveError> {
        let threads =
            if self.layout.blocks.iter().any(|block| block.parts.len() > 1) { rayon::current_num_threads() } else { 1 };
        let each = threads / vectors.len().div_ceil(MOST_LANES).max(1);
        let solve = |vectors: &mut [Vec<f64>]| match vectors.len() {
            1 => self.solve_abreast::<1>(vectors, each, allowed, monitor),
            2 => self.solve_abreast::<2>(vectors, each, allowed, monitor),
            _ => self.solve_abreast::<MOST_LANES>(vectors, each, allowed, monitor),
        };
        if threads == 1 || vectors.len() <= MOST_LANES {
            vectors.chunks_mut(MOST_LANES).try_for_each(solve)
        } else {
            vectors.par_chunks_mut(MOST_LANES).try_for_each(solve)
        }
    }
}
