//! What the rankings say across slices: who leads, and who rises and falls.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::compute::SliceRankings;
use crate::graph::{Graph, NodeId};
use crate::scene::chart::Bars;
use crate::scene::{Classes, ColourBy, Legend, Swatch};
use crate::workspace::ChartKind;

/// A node that was never this high gets no row unasked.
const PLACES_COUNTED: usize = 10;
/// A smaller change in the share of the leader is no news.
const LEAST_MOVE: f64 = 0.02;

/// Some nodes' histories over a range of slices, the most notable first.
#[derive(Default)]
pub(super) struct Trend {
    pub(super) series: Vec<Series>,
    pub(super) legend: Legend,
    /// How many more nodes have led.
    pub(super) left_out: usize,
}

pub(super) struct Series {
    pub(super) node: NodeId,
    pub(super) swatch: Swatch,
    /// Its rank and share at each slice of the range where it is among the best.
    pub(super) points: Vec<Option<(usize, f64)>>,
}

impl Trend {
    /// Lines must differ in colour, so only the most notable of those that share one keeps it.
    pub(super) fn unlike_swatches(&self) -> Vec<Swatch> {
        let own = Vec::from_iter(self.series.iter().map(|series| series.swatch));
        let mut free = (0..).map(Swatch::nth).take(2 * own.len()).filter(|swatch| !own.contains(swatch));
        let pick = |(place, &swatch): (usize, &Swatch)| {
            if own[..place].contains(&swatch) { free.next().unwrap_or(swatch) } else { swatch }
        };
        own.iter().enumerate().map(pick).collect()
    }
}

impl Series {
    pub(super) fn leads(&self, place: usize) -> bool {
        self.share(place) > 1.0 - 1e-9
    }

    pub(super) fn share(&self, place: usize) -> f64 {
        self.points.get(place).copied().flatten().map_or(0.0, |point| point.1)
    }

    /// The middle of its highest stretch.
    pub(super) fn peak(&self) -> f64 {
        let weights = || (0..self.points.len()).map(|place| self.share(place).powi(8));
        weights().zip(0_u32..).map(|(weight, place)| weight * f64::from(place)).sum::<f64>()
            / weights().sum::<f64>().max(f64::MIN_POSITIVE)
    }
}

impl SliceRankings {
    pub(super) fn bars(&self, slice: Option<usize>, compared: Option<usize>) -> Bars<'_> {
        let name = if self.question().sources.is_empty() { "edges" } else { "the source's edges" };
        Bars { timeline: &self.timeline, counts: &self.histogram, name, slice, compared }
    }

    /// What a chart shows.
    pub(super) fn measure(&self, kind: ChartKind) -> &'static str {
        match (kind, self.timing().fixed_degree) {
            (ChartKind::Ranks, _) => "Rank at each slice",
            (_, true) => "Score, as a share of the highest at any slice",
            (_, false) => "Score, as a share of each slice's leader",
        }
    }

    /// What shares are shares of: the slice's leader, liked nodes aside. The scores of a fixed degree can be compared
    /// across slices, so there it is the highest of all.
    fn fulls(&self, slices: impl Iterator<Item = usize>) -> Vec<f64> {
        let leader = |slice: usize| {
            let ranked = &self.at(slice)?.listing.ranked;
            ranked.iter().find(|row| !self.question().liked.contains(&row.0)).or(ranked.first()).map(|row| row.1)
        };
        let highest =
            self.timing().fixed_degree.then(|| (0..self.slice_count()).filter_map(leader).fold(0.0, f64::max));
        slices.map(|slice| highest.or_else(|| leader(slice)).unwrap_or(0.0).max(f64::MIN_POSITIVE)).collect()
    }

    /// Up to `count` series: the `extras`, each node that ever led, and then those that came closest for longest.
    pub(super) fn trend(
        &self,
        (graph, colour_by): (&Graph, &ColourBy),
        (first, last): (usize, usize),
        count: usize,
        extras: &[NodeId],
    ) -> Trend {
        let (fulls, mut merits) = (self.fulls(first..=last), HashMap::<NodeId, (bool, f64)>::default());
        for (ranking, full) in (first..=last).zip(&fulls).filter_map(|(slice, full)| Some((self.at(slice)?, full))) {
            let leader =
                ranking.listing.ranked.iter().map(|row| row.0).find(|node| !self.question().liked.contains(node));
            for &(node, score) in ranking.listing.ranked.iter().take(PLACES_COUNTED) {
                let (has_led, merit) = merits.entry(node).or_default();
                (*has_led, *merit) = (
                    *has_led || Some(node) == leader || (score / full - 1.0).abs() < 1e-9,
                    *merit + (score / full).min(1.0).powi(4),
                );
            }
        }
        let mut nodes = Vec::from_iter(merits.keys().copied());
        nodes.sort_by_key(|node| (Reverse((merits[node].0, merits[node].1.to_bits())), *node));
        for &extra in extras.iter().filter(|extra| !self.question().sources.contains(extra)) {
            // One that has a row anyway keeps its place, so that selecting it moves nothing.
            if !nodes.iter().take(count).any(|&node| node == extra) {
                nodes.retain(|&node| node != extra);
                nodes.insert(0, extra);
            }
        }
        let left_out = nodes.iter().skip(count).filter(|node| merits.get(node).is_some_and(|merit| merit.0)).count();
        nodes.truncate(count);
        let attribute = if let ColourBy::Attribute(name) = colour_by { graph.facet(name) } else { None };
        let by_group = |node| self.groups.get().and_then(|groups| groups.of(node)).map_or(Swatch::Other, Swatch::nth);
        let (legend, swatches) = match attribute {
            Some(attribute) => Classes::new(attribute).colour(nodes.iter().copied()),
            None => (Vec::new(), nodes.iter().copied().map(by_group).collect()),
        };
        let series = |(node, swatch): (NodeId, Swatch)| {
            let point = |(slice, full): (usize, &f64)| {
                self.at(slice)?.standing(node).map(|(rank, score)| (rank, (score / full).min(1.0)))
            };
            Series { node, swatch, points: (first..=last).zip(&fulls).map(point).collect() }
        };
        Trend { series: nodes.into_iter().zip(swatches).map(series).collect(), legend, left_out }
    }

    /// Of the nodes that are drawn at a slice, those whose share rose most since the one before, and those whose fell most.
    pub(super) fn movers(&self, slice: usize, count: usize) -> Option<[Vec<NodeId>; 2]> {
        let (before, now, fulls) = (self.at(slice.checked_sub(1)?)?, self.at(slice)?, self.fulls(slice - 1..=slice));
        let change = |&(node, score): &(NodeId, f64)| {
            (node, score / fulls[1] - before.standing(node).map_or(0.0, |was| was.1 / fulls[0]))
        };
        let mut changes: Vec<_> = now.listing.rows().iter().map(change).collect();
        changes.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let risers = changes.iter().take(count).filter(|(_, change)| *change > LEAST_MOVE).map(|entry| entry.0);
        let fallers = changes.iter().rev().take(count).filter(|(_, change)| *change < -LEAST_MOVE).map(|entry| entry.0);
        Some([risers.collect(), fallers.collect()])
    }
}
