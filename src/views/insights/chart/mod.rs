//! Each discovery as a chart.

mod anomalies;
mod communities;
mod eras;
mod shield;

use emath::Rect;

pub(super) use anomalies::WORST_SLICES;

use super::compute::Discovery;
use crate::graph::{Graph, Slicing};
use crate::scene::chart::Chart;

impl Discovery {
    pub(super) fn draw(&self, chart: &mut Chart<'_>, room: Rect, graph: &Graph) {
        match self {
            Self::Shield(found) => shield::draw(chart, room, graph, found),
            Self::Anomalies(found) => anomalies::draw(chart, room, graph, found),
            Self::Communities(found) => communities::draw(chart, room, graph, found),
            Self::Eras(found) => eras::draw(chart, room, graph, found),
        }
    }

    /// If it is about time.
    pub(super) fn slicing(&self) -> Option<&Slicing> {
        match self {
            Self::Shield(_) => None,
            Self::Anomalies(found) => found.slicing.as_ref(),
            Self::Communities(found) => found.slicing.as_ref(),
            Self::Eras(found) => Some(&found.slicing),
        }
    }
}
