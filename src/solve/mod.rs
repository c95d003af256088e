//! Solves `x = (I − cA)⁻¹ b`, where `A` is the walk and `c` the damping. Knows nothing of names or feedback.

mod bipartite;
mod choice;
mod dense;
mod direct;
mod elimination;
mod estimate;
mod evolving;
mod iterative;
mod lanes;
mod low_rank;
mod reduced;
mod rows;
mod settings;
mod solution;
mod system;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod transposed;

pub(crate) use choice::Choice;
pub(crate) use elimination::{Bounds, Seeker};
pub(crate) use estimate::Estimator;
pub(crate) use evolving::{Evolving, Sides};
pub(crate) use iterative::work_alone;
pub(crate) use settings::Approximation;
pub use settings::{Damping, Engine, InvalidSetting, LowRank};
pub(crate) use solution::Solution;
pub(crate) use transposed::transposed;

use crate::graph::{Matrix, NodeId};
use crate::{Cancelled, Monitor, memory};

/// The L1 error allowed in one solve. Feedback combines several, and must stay within 1e-8.
pub(crate) const TOLERANCE: f64 = 2e-9;

/// The tolerance for ranking. Scores divide by weights, which magnifies errors at light nodes, so it tightens
/// where the nodes' weights differ more than a millionfold.
pub(crate) fn tolerance_for(matrix: &Matrix) -> f64 {
    let weights = matrix.in_weights().iter().filter(|&&weight| weight > 0.0);
    let (lightest, heaviest) = weights.fold((f64::MAX, 0.0), |(low, high), weight| (weight.min(low), weight.max(high)));
    TOLERANCE * (1e6 * (lightest / heaviest)).clamp(1e-24, 1.0)
}

/// A right-hand side `b`, as its entries that are not 0.
pub(crate) type Restart = Vec<(NodeId, f64)>;

/// The restart that shares one walker equally among `nodes`.
pub(crate) fn uniform(nodes: &[NodeId]) -> Restart {
    nodes.iter().map(|&node| (node, 1.0 / nodes.len() as f64)).collect()
}

/// A method, prepared for one matrix and one damping. A node that no walker reaches gets exactly 0.
pub(crate) trait Solver: Send + Sync {
    fn engine(&self) -> Engine;

    /// Whether it only guesses, from the nodes near the start.
    fn is_estimate(&self) -> bool {
        false
    }

    /// The costly half of solving, to an L1 error of `tolerance` each. Several at once cost less than one by one.
    fn solve(&self, restarts: &[Restart], tolerance: f64, monitor: &Monitor) -> Result<Vec<Solution>, SolveError>;

    /// One entry of each `x`, without computing the others.
    fn values_at(&self, node: NodeId, solutions: &[&Solution]) -> Vec<f64>;

    /// All of `x`, by node.
    fn expand(&self, solution: &Solution) -> Vec<f64>;

    /// The length of the dense part of a [`Solution`].
    fn core_size(&self) -> usize;

    /// A way to find the highest entries of `x`, each times its discount, without computing the others.
    fn bounds(&self, _discounts: &[f64]) -> Option<Bounds> {
        None
    }
}

/// Why a solver gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The job was stopped through its [`Monitor`].
    #[error("cancelled")]
    Cancelled,
    /// The answer could not be made exact.
    #[error("the solver did not converge; the weights may be too near the limits of floating-point numbers")]
    NotConverged,
    /// The `bipartite` engine was asked for, and the graph has a cycle of odd length.
    #[error("the bipartite engine needs a graph whose edges all run between two sides, and this is not one; use auto")]
    NotBipartite,
    /// METIS gave no partition.
    #[error("the graph could not be partitioned, as it is too large for METIS or memory ran out; use auto")]
    NotPartitioned,
    /// The engine's preparation would not fit in memory.
    #[error("the {engine} engine {shortage}; use auto")]
    #[non_exhaustive]
    TooLarge {
        /// The engine that was asked for.
        engine: Engine,
        /// How much memory it needs, in words.
        shortage: String,
    },
}

impl SolveError {
    fn check_memory(engine: Engine, bytes: u64) -> Result<(), Self> {
        memory::check(bytes).map_err(|shortage| Self::TooLarge { engine, shortage: shortage.to_string() })
    }
}

impl From<Cancelled> for SolveError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}
