//! The nodes and slices that break the graph's pattern.

mod misfits;
mod strangers;
mod surprise;
#[cfg(test)]
mod tests;

use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};

use super::MineError;
use super::neighbours::usual_around;
use super::slices::Slices;
use crate::Monitor;
use crate::graph::{Aggregation, Direction, Graph, NodeId, Slicing, Timing, Unit};

const LEAST_NODES: usize = 10;
const LEAST_OF_A_TYPE: usize = 4;
/// A lower score than this is not worth listing.
const LEAST_SCORE: f64 = 0.1;
/// A dip of less than this share of the usual accuracy is put down to chance.
const LEAST_DIP: f64 = 0.08;

/// How anomalies are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum AnomalyMethod {
    /// A node that met far more unrelated strangers than its own past and its peers lead one to expect.
    #[default]
    Surprise,
    /// The thesis's method: a node whose edges a low-rank reconstruction misses. Each slice stands alone.
    Colibri,
}

/// What fits worst into the pattern of the rest of the graph.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Anomalies {
    /// Every slice. A graph without time has one.
    pub slices: Vec<SliceFit>,
    /// The oddest first, each at its worst slice.
    pub nodes: Vec<OddNode>,
    /// The one that found them.
    pub method: AnomalyMethod,
    pub(crate) slicing: Option<Slicing>,
}

/// How well one slice fits the pattern.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SliceFit {
    /// Its name, if the graph has time.
    pub time: Option<String>,
    /// By Colibri, 1 less the squared error over the number of entries; by surprise, the share of links that
    /// join no strangers. A slice without any has none.
    pub accuracy: Option<f64>,
    edges: usize,
}

/// A node with a larger error than is usual for it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OddNode {
    /// The node.
    pub node: NodeId,
    /// Where in [`Anomalies::slices`] it fits worst.
    pub slice: usize,
    /// How far its error there is above the usual one: in standard deviations by Colibri, and as a log-likelihood
    /// ratio by surprise.
    pub score: f64,
    /// The error that its other slices and its peers lead one to expect.
    pub usual: f64,
    /// At each slice, roughly how many of its edges are unexplained, or how many strangers it met.
    pub errors: Vec<f64>,
    /// The other ends of the links that make it odd, the oddest first.
    pub links: Vec<NodeId>,
    /// Other odd nodes of the same event, which are not listed themselves.
    pub with: Vec<NodeId>,
}

impl Anomalies {
    /// Finds the `count` oddest nodes by Colibri. Without a `unit`, time is cut as by a default [`Timing`].
    pub fn find(graph: &Graph, unit: Option<Unit>, count: usize, monitor: &Monitor) -> Result<Self, MineError> {
        Self::find_by(AnomalyMethod::Colibri, graph, unit, count, monitor)
    }

    /// As [`Self::find`], by either method.
    pub fn find_by(
        method: AnomalyMethod,
        graph: &Graph,
        unit: Option<Unit>,
        count: usize,
        monitor: &Monitor,
    ) -> Result<Self, MineError> {
        let timing = Timing { unit, aggregation: Aggregation::Window(NonZeroUsize::MIN), ..Timing::default() };
        let direction = if method == AnomalyMethod::Colibri { Direction::Forward } else { Direction::Both };
        let slices = Slices::new(graph, direction, timing, (LEAST_NODES, "anomalies"), monitor)?;
        MineError::check_memory((count.min(graph.node_count()) * slices.count() * size_of::<f64>()) as u64)?;
        let find = if method == AnomalyMethod::Colibri { misfits::find } else { surprise::find };
        let ((nodes, fits), slicing) = (find(graph, &slices, count, monitor)?, slices.slicing());
        let fit = |(slice, (accuracy, edges))| SliceFit {
            time: slicing.as_ref().map(|slicing| slicing.label(slice)),
            accuracy,
            edges,
        };
        Ok(Self { nodes, slices: fits.into_iter().enumerate().map(fit).collect(), method, slicing })
    }

    /// The slices whose accuracy falls furthest below the median of those around them, larger ones counting more.
    pub fn worst_slices(&self, count: usize) -> Vec<usize> {
        let fitted = self.slices.iter().enumerate().filter_map(|(slice, fit)| Some((slice, fit.accuracy?)));
        let (slices, accuracies): (Vec<usize>, Vec<f64>) = fitted.unzip();
        let shortfall = |(at, slice): (usize, usize)| {
            let usual = usual_around(&accuracies, at)?;
            let below = usual - accuracies[at];
            (below > (LEAST_DIP * usual).max(1e-6)).then(|| (slice, below * (self.slices[slice].edges as f64).sqrt()))
        };
        let mut worst: Vec<_> = slices.into_iter().enumerate().filter_map(shortfall).collect();
        worst.sort_by(|a, b| b.1.total_cmp(&a.1));
        worst.into_iter().take(count).map(|entry| entry.0).collect()
    }
}

/// The odd nodes, and each slice's accuracy and number of edges.
type Found = (Vec<OddNode>, Vec<(Option<f64>, usize)>);

/// Each node's type, but that a type too rare to give it peers counts as the commonest one.
fn kinds(graph: &Graph) -> Vec<usize> {
    let kinds: Vec<usize> = graph.nodes().map(|node| graph.nodes.types.code(node).map_or(0, |code| code + 1)).collect();
    let mut sizes = vec![0; graph.nodes.types.values().len() + 1];
    kinds.iter().for_each(|&kind| sizes[kind] += 1);
    let commonest = (0..sizes.len()).max_by_key(|&kind| sizes[kind]).unwrap_or(0);
    kinds.into_iter().map(|kind| if sizes[kind] < LEAST_OF_A_TYPE { commonest } else { kind }).collect()
}
