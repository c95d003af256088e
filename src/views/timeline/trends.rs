//! What the rankings say across slices: who leads, and who rises and falls.

use foldhash::HashMap;

use super::compute::SliceRankings;
use crate::graph::NodeId;

/// Only these top places of a slice count towards leading.
const PLACES_COUNTED: usize = 10;

impl SliceRankings {
    /// The nodes that stand highest for longest, with the leader of the last slice among them.
    pub(super) fn leaders(&self, count: usize) -> Vec<NodeId> {
        let mut merits: HashMap<NodeId, f64> = HashMap::default();
        for slice in 0..self.slice_count() {
            let Some(ranking) = self.at(slice) else { continue };
            // To lead a handful of nodes, as in the first slices, is worth less.
            let field = ranking.listing.ranked.len().min(5 * PLACES_COUNTED) as f64
                * if slice + 1 == self.slice_count() { self.slice_count() as f64 } else { 1.0 };
            let places = if slice + 1 == self.slice_count() { 1 } else { PLACES_COUNTED };
            for (place, (node, _)) in ranking.listing.ranked.iter().take(places).enumerate() {
                *merits.entry(*node).or_default() += field / (place + 2) as f64;
            }
        }
        let mut leaders: Vec<_> = merits.into_iter().collect();
        leaders.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        leaders.into_iter().take(count).map(|(node, _)| node).collect()
    }

    /// The nodes whose scores rose most since the slice before, and those whose scores fell most.
    pub(super) fn movers(&self, slice: usize, count: usize) -> Option<[Vec<NodeId>; 2]> {
        let (before, now) = (self.at(slice.checked_sub(1)?)?, self.at(slice)?);
        let mut changes: HashMap<NodeId, f64> = now.listing.ranked.iter().copied().collect();
        before.listing.ranked.iter().for_each(|(node, score)| *changes.entry(*node).or_default() -= score);
        let mut changes: Vec<_> = changes.into_iter().filter(|(_, change)| change.abs() > 1e-8).collect();
        changes.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let risers = changes.iter().take(count).filter(|(_, change)| *change > 0.0).map(|entry| entry.0);
        let fallers = changes.iter().rev().take(count).filter(|(_, change)| *change < 0.0).map(|entry| entry.0);
        Some([risers.collect(), fallers.collect()])
    }
}
