//! The linear system behind a walk.
//!
//! With `d` the out-weights, `(I − cA) x = b` becomes `M y = b`, where `M = diag(d/c) − W` and `x = (d/c) y`.
//! `M` uses the weights as they are, is symmetric when they are, and has the same residual as the walk.

use super::Damping;
use crate::graph::{Matrix, Sparse};

/// `M`: a diagonal, less the weights between different nodes. Each column's diagonal outweighs the rest of it.
#[derive(Clone, Copy)]
pub(super) struct System<'a> {
    pub(super) out_rows: &'a Sparse,
    /// The transpose, unless the system is symmetric.
    pub(super) in_rows: Option<&'a Sparse>,
}

impl<'a> System<'a> {
    pub(super) fn of(matrix: &'a Matrix) -> Self {
        Self { out_rows: matrix.out_rows(), in_rows: (!matrix.is_symmetric()).then(|| matrix.in_rows()) }
    }

    pub(super) fn size(self) -> usize {
        self.out_rows.size()
    }

    pub(super) fn is_symmetric(self) -> bool {
        self.in_rows.is_none()
    }

    pub(super) fn incoming_rows(self) -> &'a Sparse {
        self.in_rows.unwrap_or(self.out_rows)
    }

    pub(super) fn outgoing(self, node: usize) -> impl Iterator<Item = (usize, f64)> + Clone + 'a {
        self.out_rows.row(node).filter(move |entry| entry.0 != node)
    }

    pub(super) fn incoming(self, node: usize) -> impl Iterator<Item = (usize, f64)> + Clone + 'a {
        self.incoming_rows().row(node).filter(move |entry| entry.0 != node)
    }

    /// Reads the start of each node's incoming row, so that the processor waits for memory once and not at each.
    pub(super) fn fetch(self, nodes: &[u32]) {
        for &node in nodes {
            std::hint::black_box(self.incoming_rows().row(node as usize).next());
        }
    }

    /// The numbers of entries in and out, a loop included.
    #[inline]
    pub(super) fn degrees(self, node: usize) -> (usize, usize) {
        (self.incoming_rows().span(node).len(), self.out_rows.span(node).len())
    }
}

/// `d/c` for each node. Any positive value serves at a dead end.
pub(super) fn scales(matrix: &Matrix, damping: Damping) -> Vec<f64> {
    matrix.out_weights().iter().map(|&weight| if weight > 0.0 { weight / damping.get() } else { 1.0 }).collect()
}

/// The diagonal of `M`, with loops folded in.
pub(super) fn diagonal(matrix: &Matrix, scales: &[f64]) -> Vec<f64> {
    scales.iter().enumerate().map(|(node, scale)| scale - matrix.out_rows().get(node, node).unwrap_or(0.0)).collect()
}

/// The L1 residual that keeps the L1 error within `tolerance`, since `(I − cA)⁻¹` has norm at most `1/(1 − c)`.
pub(super) fn allowed_residual(tolerance: f64, damping: Damping) -> f64 {
    tolerance * (1.0 - damping.get())
}

/// For each item, where `order` puts it.
pub(super) fn positions(order: &[u32]) -> Vec<u32> {
    let mut positions = vec![0; order.len()];
    for (position, &item) in order.iter().enumerate() {
        positions[item as usize] = position as u32;
    }
    positions
}
