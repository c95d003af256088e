//! Columns of `G = (I − cA)⁻¹`, solved in blocks and kept for later clicks.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use foldhash::HashMap;

use super::recent::Recent;
use crate::Monitor;
use crate::graph::NodeId;
use crate::solve::{self, Engine, Solution, SolveError, Solver};

const CACHE_BYTES: usize = 256 << 20;
const LARGEST_BLOCK: usize = 16;

/// The mean of the columns of `G` for some nodes, most often one.
pub(super) struct Column {
    pub(super) solution: Solution,
    /// The entries that have been asked for.
    entries: Mutex<HashMap<NodeId, f64>>,
    total: OnceLock<f64>,
}

impl Column {
    fn entries(&self) -> MutexGuard<'_, HashMap<NodeId, f64>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct Columns {
    pub(super) solver: Arc<dyn Solver>,
    tolerance: f64,
    /// That of every column, where no walker is ever lost.
    known_total: Option<f64>,
    cache: Recent<Vec<NodeId>, Arc<Column>>,
    pub(super) solve_count: usize,
}

impl Columns {
    pub(super) fn new(solver: Arc<dyn Solver>, tolerance: f64, known_total: Option<f64>) -> Self {
        Self { solver, tolerance, known_total, cache: Recent::new(CACHE_BYTES), solve_count: 0 }
    }

    /// Many columns are fetched this many at a time.
    pub(super) fn block_size(&self) -> usize {
        self.capacity().min(LARGEST_BLOCK)
    }

    /// The sum of a column's entries.
    pub(super) fn total(&self, column: &Column) -> f64 {
        let sum = || self.solver.expand(&column.solution).iter().map(|value| value.max(0.0)).sum();
        *column.total.get_or_init(|| self.known_total.unwrap_or_else(sum))
    }

    /// How many columns the cache holds.
    fn capacity(&self) -> usize {
        self.cache.room_for(self.solver.core_size() * size_of::<f64>())
    }

    /// Whether these columns fit, and the missing ones cost no more than a solve of the refined walk would.
    pub(super) fn are_cheap(&mut self, keys: &[&[NodeId]]) -> bool {
        let most_missing = match self.solver.engine() {
            _ if self.solver.is_estimate() => return true,
            Engine::Auto | Engine::Iterative => 8,
            Engine::Reduced | Engine::Direct => 16,
            Engine::Bipartite | Engine::NbLin | Engine::BLin => 256,
        };
        keys.len() <= self.capacity()
            && keys.iter().filter(|key| self.cache.get(**key).is_none()).count() <= most_missing
    }

    /// The column for each list of nodes. All that are missing are solved in one block.
    pub(super) fn fetch(&mut self, keys: &[&[NodeId]], monitor: &Monitor) -> Result<Vec<Arc<Column>>, SolveError> {
        let mut columns: Vec<Option<Arc<Column>>> = keys.iter().map(|key| self.cache.get(*key).cloned()).collect();
        let missing: Vec<usize> = (0..keys.len()).filter(|&at| columns[at].is_none()).collect();
        if !missing.is_empty() {
            let restarts: Vec<_> = missing.iter().map(|&at| solve::uniform(keys[at])).collect();
            let solutions = self.solver.solve(&restarts, self.tolerance, monitor)?;
            self.solve_count += 1;
            for (at, solution) in missing.into_iter().zip(solutions) {
                let bytes = solution.bytes() + size_of_val(keys[at]);
                let column = Arc::new(Column { solution, entries: Mutex::default(), total: OnceLock::new() });
                self.cache.insert(keys[at].to_vec(), Arc::clone(&column), bytes);
                columns[at] = Some(column);
            }
        }
        Ok(columns.into_iter().flatten().collect())
    }

    /// Each column's entry for `node`.
    pub(super) fn row(&self, node: NodeId, columns: &[Arc<Column>]) -> Vec<f64> {
        let unknown: Vec<_> = columns.iter().filter(|column| !column.entries().contains_key(&node)).collect();
        if !unknown.is_empty() {
            let solutions: Vec<_> = unknown.iter().map(|column| &column.solution).collect();
            for (column, value) in unknown.iter().zip(self.solver.values_at(node, &solutions)) {
                column.entries().insert(node, value);
            }
        }
        columns.iter().map(|column| column.entries()[&node]).collect()
    }
}
