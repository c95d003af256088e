//! The two ways to cluster one matrix.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::features::{DIMENSIONS, Features};
use super::partition::{NONE, Partition, SIZEABLE};
use crate::Monitor;
use crate::graph::{Matrix, Sparse};
use crate::map::{self, Map, Net};
use crate::mine::slices::{Sample, Slices};
use crate::mine::{MOST_GROUPS, MOST_GROUPS_BY_DEFAULT, MineError};

/// Enough that no community of a small graph goes without a column.
const DRAWS_PER_ROOT: usize = 6;
/// More communities must raise modularity by this much.
const WORTH_MORE: f64 = 0.005;

/// How communities are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CommunityMethod {
    /// The regions of the [`Map`]. Every node is in one.
    #[default]
    Leiden,
    /// The thesis's method, which finds a few large ones.
    Colibri,
}

impl CommunityMethod {
    pub(super) fn bytes_a_node(self) -> usize {
        if self == Self::Colibri { 3 * DIMENSIONS * size_of::<f64>() } else { 100 }
    }
}

pub(super) struct Clusterer {
    /// Colibri's columns. Leiden has none.
    sample: Option<Sample>,
    count: Option<usize>,
}

impl Clusterer {
    pub(super) fn new(
        method: CommunityMethod,
        slices: &Slices,
        count: Option<usize>,
        monitor: &Monitor,
    ) -> Result<Self, MineError> {
        let sample =
            (method == CommunityMethod::Colibri).then(|| slices.sample(Matrix::out_rows, DRAWS_PER_ROOT, monitor));
        Ok(Self { sample: sample.transpose()?, count })
    }

    /// The largest first.
    pub(super) fn whole(&mut self, rows: &Sparse, monitor: &Monitor) -> Result<Partition, MineError> {
        let Some(sample) = &mut self.sample else { return Ok(self.by_leiden(rows, monitor)?.by_size()) };
        let counts = self.count.map_or_else(|| (1..=MOST_GROUPS_BY_DEFAULT).collect(), |count| vec![count]);
        let whole = best_partition(rows, &Features::new(rows, sample)?, &counts, monitor)?.by_size();
        Ok(whole.with_components_apart(rows, self.count.unwrap_or(MOST_GROUPS)).by_size())
    }

    /// A node with no edge is in none.
    pub(super) fn slice(
        &mut self,
        rows: &Sparse,
        whole_count: usize,
        monitor: &Monitor,
    ) -> Result<Partition, MineError> {
        let Some(sample) = &mut self.sample else { return Ok(self.by_leiden(rows, monitor)?.refined(rows)) };
        let counts = self.count.map_or(vec![whole_count, whole_count + 2], |count| vec![count]);
        best_partition(rows, &Features::new(rows, sample)?, &counts, monitor)
    }

    /// A slice's own communities under the `known` labels, or new ones from `first_unused` on.
    pub(super) fn aligned(&self, fresh: Partition, known: &Partition, first_unused: usize) -> Option<Partition> {
        if self.sample.is_some() {
            return fresh.aligned_with(known, first_unused..self.count.unwrap_or(MOST_GROUPS), 0);
        }
        // An early slice may be in thousands of pieces, which are not worth a number each.
        let least = (fresh.0.iter().filter(|&&label| label != NONE).count() / SIZEABLE).max(4);
        fresh.aligned_with(known, first_unused..self.count.unwrap_or(usize::MAX), least)
    }

    fn by_leiden(&self, rows: &Sparse, monitor: &Monitor) -> Result<Partition, MineError> {
        let regions = Partition(map::communities(&Net::of(rows), Map::USUAL_SEED, monitor)?.of);
        let Some(count) = self.count.filter(|&count| count < regions.label_count()) else { return Ok(regions) };
        let mut merged = regions.merged_to(rows, count);
        merged.overlay(&merged.clone().refined(rows));
        Ok(merged)
    }
}

fn best_partition(
    rows: &Sparse,
    features: &Features,
    counts: &[usize],
    monitor: &Monitor,
) -> Result<Partition, MineError> {
    let attempt = |&count: &usize| {
        monitor.check()?;
        let partition = features.cluster(count).refined(rows);
        Ok((partition.modularity(rows), partition))
    };
    let mut attempts = counts.par_iter().map(attempt).collect::<Result<Vec<_>, MineError>>()?;
    let highest = attempts.iter().fold(f64::MIN, |highest, attempt| highest.max(attempt.0));
    Ok(attempts.swap_remove(attempts.iter().position(|attempt| attempt.0 >= highest - WORTH_MORE).unwrap_or(0)).1)
}
