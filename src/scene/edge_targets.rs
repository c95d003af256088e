//! The edges as they lie on the screen, so that they can be pointed at.

use emath::Pos2;

use super::{Mark, Theme};
use crate::graph::NodeId;

/// The pointer counts as on an edge from this far, in points.
const REACH: f32 = 4.0;

#[derive(Default)]
pub(crate) struct EdgeTargets(Vec<([NodeId; 2], Vec<Pos2>)>);

impl EdgeTargets {
    /// From the marks that draw it.
    pub(crate) fn add(&mut self, ends: [NodeId; 2], marks: &[Mark]) {
        if let Some(Mark::Line { points, .. }) = marks.last() {
            self.0.push((ends, points.clone()));
        }
    }

    pub(crate) fn at(&self, pointer: Pos2) -> Option<[NodeId; 2]> {
        let gap = |piece: &[Pos2]| {
            let along = piece[1] - piece[0];
            let share = (pointer - piece[0]).dot(along) / along.length_sq().max(f32::MIN_POSITIVE);
            pointer.distance(piece[0] + share.clamp(0.0, 1.0) * along)
        };
        let gaps = self.0.iter().map(|(ends, points)| (*ends, points.windows(2).map(gap).fold(f32::MAX, f32::min)));
        gaps.filter(|gap| gap.1 <= REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|nearest| nearest.0)
    }

    /// There is none for an edge that is not drawn.
    pub(crate) fn highlight(&self, ends: [NodeId; 2], theme: &Theme) -> Option<Mark> {
        let (_, points) = self.0.iter().find(|(own, _)| ends.iter().all(|end| own.contains(end)))?;
        Some(Mark::Line { points: points.clone(), width: 3.0, colour: theme.text, dashed: false })
    }
}
