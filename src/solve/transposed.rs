//! Rows of `(I − cA)⁻¹`: how much of each node's walkers' time is spent at some targets.
//!
//! Gauss-Seidel on `z = b + c Aᵀ z`. Every sweep shrinks the largest error by at least `c`, and nothing is subtracted.

use super::Damping;
use crate::graph::{Matrix, NodeId};
use crate::{Cancelled, Monitor};

/// The sum of the targets' rows, each entry to within `tolerance`.
pub(crate) fn transposed(
    matrix: &Matrix,
    damping: Damping,
    targets: &[NodeId],
    tolerance: f64,
    monitor: &Monitor,
) -> Result<Vec<f64>, Cancelled> {
    let mut own = vec![0.0; matrix.size()];
    targets.iter().for_each(|target| own[target.index()] = 1.0);
    let mut values = own.clone();
    loop {
        monitor.check()?;
        let mut largest_change = 0.0f64;
        for (node, &out_weight) in matrix.out_weights().iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
            let onward: f64 = matrix.out_rows().row(node).map(|(other, weight)| weight * values[other]).sum();
            let value = own[node] + damping.get() * onward / out_weight;
            largest_change = largest_change.max(value - std::mem::replace(&mut values[node], value));
        }
        if largest_change <= tolerance * (1.0 - damping.get()) {
            return Ok(values);
        }
    }
}
