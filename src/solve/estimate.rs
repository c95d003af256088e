//! A local estimate, for a picture that must not wait. Its work is bounded, whatever the size of the graph.
//!
//! Walkers are pushed step by step. Where a node has too few to give each neighbour a grain, some neighbours are sampled.

use std::sync::Arc;

use foldhash::HashMap;

use super::{Damping, Engine, Restart, Solution, SolveError, Solver};
use crate::Monitor;
use crate::graph::{Matrix, NodeId};

/// The share of all walkers that is sent along one edge at least.
const GRAIN: f64 = 5e-5;
const STEPS: usize = 12;
/// A start gives each of so many neighbours its exact share.
const MOST_AT_FIRST: usize = 300_000;

pub(crate) struct Estimator {
    pub(crate) matrix: Arc<Matrix>,
    pub(crate) damping: Damping,
}

impl Estimator {
    fn visits(&self, restart: &Restart, monitor: &Monitor) -> Result<Vec<(u32, f64)>, SolveError> {
        let (rows, mut random) = (self.matrix.out_rows(), fastrand::Rng::with_seed(1));
        let mut walkers = Vec::from_iter(restart.iter().map(|&(node, share)| (node.0, share)));
        // What arrived by exact shares, and by sampling.
        let mut visits: HashMap<u32, [f64; 2]> = walkers.iter().map(|&(node, share)| (node, [share, 0.0])).collect();
        let mut next: HashMap<u32, f64> = HashMap::default();
        for step in 0..STEPS {
            monitor.check()?;
            for &(node, share) in &walkers {
                let (columns, weights) = (rows.columns(node as usize), rows.values(node as usize));
                let (leaving, total) = (share * self.damping.get(), self.matrix.out_weights()[node as usize]);
                let count = if step == 0 {
                    MOST_AT_FIRST.div_ceil(restart.len())
                } else {
                    (leaving / GRAIN + random.f64()) as usize
                };
                let is_sampled = count < columns.len();
                // What an edge is given for each unit of its weight.
                let rate =
                    if is_sampled { leaving.max(GRAIN) * columns.len() as f64 / count as f64 } else { leaving } / total;
                let (count, offset) = (count.min(columns.len()), random.usize(..columns.len().max(1)));
                for edge in (0..count).map(|turn| (offset + turn * columns.len() / count) % columns.len()) {
                    visits.entry(columns[edge]).or_default()[usize::from(is_sampled)] += rate * weights[edge];
                    *next.entry(columns[edge]).or_default() += rate * weights[edge];
                }
            }
            walkers = next.drain().collect();
            walkers.sort_unstable_by_key(|walker| walker.0);
        }
        // A stray grain would put a node of few edges at the top of a list that discounts hubs.
        let steady =
            |(node, [exact, sampled]): (u32, [f64; 2])| (node, exact + (sampled - 2.0 * GRAIN).max(1e-6 * sampled));
        let mut visits = Vec::from_iter(visits.into_iter().map(steady));
        visits.sort_unstable_by_key(|entry| entry.0);
        Ok(visits)
    }
}

impl Solver for Estimator {
    fn engine(&self) -> Engine {
        Engine::Iterative
    }

    fn is_estimate(&self) -> bool {
        true
    }

    fn solve(&self, restarts: &[Restart], _: f64, monitor: &Monitor) -> Result<Vec<Solution>, SolveError> {
        restarts
            .iter()
            .map(|restart| Ok(Solution { forward: self.visits(restart, monitor)?, core: Vec::new() }))
            .collect()
    }

    fn values_at(&self, node: NodeId, solutions: &[&Solution]) -> Vec<f64> {
        let value = |Solution { forward, .. }: &Solution| {
            forward.binary_search_by_key(&node.0, |entry| entry.0).map_or(0.0, |at| forward[at].1)
        };
        solutions.iter().copied().map(value).collect()
    }

    fn expand(&self, solution: &Solution) -> Vec<f64> {
        let mut values = vec![0.0; self.matrix.size()];
        solution.forward.iter().for_each(|&(node, value)| values[node as usize] = value);
        values
    }

    fn core_size(&self) -> usize {
        0
    }
}
