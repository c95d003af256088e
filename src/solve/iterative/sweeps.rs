//! The diagonal incomplete LU preconditioner, in Eisenstat's form (SIAM J. Sci. Stat. Comput. 2, 1981).
//!
//! With `M = D − L − U` and pivots `P`, the Krylov methods see `B = P (P − L)⁻¹ M (P − U)⁻¹`. A product with
//! `B` takes one sweep over each triangle, which is no more than a product with `M`.

use std::ops::Range;

use super::layout::Layout;
use crate::solve::lanes::Lanes;
use crate::solve::rows::Rows;

#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub(super) inverse: f64,
    /// `(2P − D) / P`.
    excess: f64,
}

/// The pivots, by position, for a diagonal given by node. O(m).
pub(super) fn pivots(layout: &Layout, diagonal: &[f64]) -> Vec<Pivot> {
    let mut remaining: Vec<f64> = layout.order.iter().map(|&node| diagonal[node as usize]).collect();
    let mut returning = vec![0.0; diagonal.len()];
    let mut pivots = Vec::with_capacity(diagonal.len());
    for block in layout.blocks() {
        for row in block.clone() {
            let inverse = 1.0 / remaining[row];
            pivots.push(Pivot { inverse, excess: 2.0 - diagonal[layout.order[row] as usize] * inverse });
            let later = &mut remaining[block.start..];
            if let Some(directed) = &layout.directed {
                layout.upper.row(row).for_each(|(other, weight)| returning[other] = weight);
                directed.lower.row(row).for_each(|(other, weight)| later[other] -= weight * inverse * returning[other]);
                layout.upper.row(row).for_each(|(other, _)| returning[other] = 0.0);
            } else {
                layout.upper.row(row).for_each(|(other, weight)| later[other] -= weight * inverse * weight);
            }
        }
    }
    pivots
}

/// The operator `B` of one block.
pub(super) struct Sweeps<'a> {
    upper: &'a Rows,
    lower: &'a Rows,
    first_row: usize,
    pub(super) pivots: &'a [Pivot],
    pub(super) symmetric: bool,
}

impl<'a> Sweeps<'a> {
    pub(super) fn new(layout: &'a Layout, pivots: &'a [Pivot], block: Range<usize>) -> Self {
        let symmetric = layout.directed.is_none();
        Self { upper: &layout.upper, lower: layout.lower(), first_row: block.start, pivots: &pivots[block], symmetric }
    }

    /// Turns `b` into the right-hand side for `B`, which is `P (P − L)⁻¹ b`.
    #[inline(always)]
    pub(super) fn forward<const L: usize>(&self, vector: &mut [Lanes<L>]) {
        for (row, pivot) in self.pivots.iter().enumerate() {
            if !vector[row].abs().all_within(0.0) {
                self.lower.scatter(self.first_row + row, vector[row] * pivot.inverse, vector);
            }
        }
    }

    /// Turns the solution `v` for `B` into `y`, which is `(P − U)⁻¹ v`.
    #[inline(always)]
    pub(super) fn backward<const L: usize>(&self, vector: &mut [Lanes<L>]) {
        for (row, pivot) in self.pivots.iter().enumerate().rev() {
            vector[row] = (vector[row] + self.upper.gather(self.first_row + row, vector)) * pivot.inverse;
        }
    }

    /// Sets `product` to `B vector`.
    #[inline(always)]
    pub(super) fn apply<const L: usize>(
        &self,
        vector: &[Lanes<L>],
        product: &mut [Lanes<L>],
        scratch: &mut [Lanes<L>],
    ) {
        let size = self.pivots.len();
        let (vector, product, scratch) = (&vector[..size], &mut product[..size], &mut scratch[..size]);
        for (row, pivot) in self.pivots.iter().enumerate().rev() {
            product[row] = vector[row] + self.upper.gather(self.first_row + row, scratch);
            scratch[row] = product[row] * pivot.inverse;
        }
        for (row, pivot) in self.pivots.iter().enumerate() {
            scratch[row] = vector[row] - product[row] * pivot.excess;
        }
        for (row, pivot) in self.pivots.iter().enumerate() {
            product[row] += scratch[row];
            self.lower.scatter(self.first_row + row, scratch[row] * pivot.inverse, scratch);
        }
    }
}
