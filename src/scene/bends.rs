//! Bends edges round the nodes that are not their ends.
//!
//! An edge is the flattest arc that is clear. Where none is, the best one steps aside at each node in its way.

use std::sync::Arc;

use emath::{Pos2, Vec2, vec2};
use foldhash::HashMap;

/// From the middle of an edge to a node, in points.
const CLEARANCE: f32 = 4.0;
/// An arc rises by at most this share of its length, and this many points.
const HIGHEST: (f32, f32) = (0.24, 90.0);
/// How many arcs are tried on each side, and how many among more nodes than a [`THRONG`].
const ARCS: (u8, u8) = (14, 1);
const THRONG: usize = 500;
/// The distance between the points of an edge that steps aside.
const STRIDE: f32 = 2.5;
const SMOOTHING: usize = 24;

/// A centre and a radius, in points.
pub(super) type Disc = (Pos2, f32);

/// The points between an edge's ends, in shares of its length along and across it, so that they travel with it.
#[derive(Clone, Debug, Default)]
pub(super) struct Bend(Arc<[Vec2]>);

impl Bend {
    pub(super) fn around(discs: &[Disc], [from, to]: [Pos2; 2]) -> Self {
        let (length, along) = (from.distance(to), (to - from).normalized());
        let (highest, arcs) = ((HIGHEST.0 * length).min(HIGHEST.1), if discs.len() > THRONG { ARCS.1 } else { ARCS.0 });
        let highest = highest * f32::from(arcs) / f32::from(ARCS.0);
        let in_frame = |&(centre, radius): &Disc| {
            (vec2(along.dot(centre - from), along.rot90().dot(centre - from)), radius + CLEARANCE)
        };
        let mut near: Vec<_> = discs.iter().filter(|disc| disc.0 != from && disc.0 != to).map(in_frame).collect();
        near.retain(|&(at, room)| (-room..length + room).contains(&at.x) && at.y.abs() < highest + 3.0 * room);
        if length < 1.0 || (Arch { length, height: 0.0 }).overlap(&near) == 0.0 {
            return Self::default();
        }
        let heights =
            (0..=arcs).flat_map(|step| [1.0, -1.0].map(|side| side * highest * f32::from(step) / f32::from(arcs)));
        let arches = heights.map(|height| Arch { length, height }).map(|arch| (arch, arch.overlap(&near)));
        let cost = |(arch, overlap): &(Arch, f32)| {
            arch.height.abs() + if *overlap > 0.0 { HIGHEST.1 + 10.0 * overlap } else { 0.0 }
        };
        let points = match arches.min_by(|a, b| cost(a).total_cmp(&cost(b))) {
            Some((arch, 0.0)) => arch.points(20).collect(),
            Some((arch, _)) => arch.dodging(&near),
            None => Vec::new(),
        };
        Self(points.into_iter().map(|point| point / length).collect())
    }

    pub(super) fn between(&self, [from, to]: [Pos2; 2]) -> Vec<Pos2> {
        self.0.iter().map(|point| from + point.x * (to - from) + point.y * (to - from).rot90()).collect()
    }
}

/// A parabola over the x axis.
#[derive(Clone, Copy)]
struct Arch {
    length: f32,
    height: f32,
}

impl Arch {
    fn at(self, x: f32) -> f32 {
        4.0 * self.height * x / self.length * (1.0 - x / self.length)
    }

    /// How deep it cuts into the discs, in all.
    fn overlap(self, discs: &[(Vec2, f32)]) -> f32 {
        let depth = |&(centre, room): &(Vec2, f32)| {
            let x = centre.x.clamp(0.0, self.length);
            let slope = 4.0 * self.height / self.length * (1.0 - 2.0 * x / self.length);
            let gap_sq = (centre.y - self.at(x)).powi(2) / (1.0 + slope * slope) + (centre.x - x).powi(2);
            if gap_sq < room * room { room - gap_sq.sqrt() } else { 0.0 }
        };
        discs.iter().map(depth).sum()
    }

    /// Those between so many equal steps.
    fn points(self, steps: usize) -> impl Iterator<Item = Vec2> {
        (1..steps).map(move |step| self.length * step as f32 / steps as f32).map(move |x| vec2(x, self.at(x)))
    }

    /// Each disc stays on its side, and the line is drawn taut between them.
    fn dodging(self, discs: &[(Vec2, f32)]) -> Vec<Vec2> {
        let steps = ((self.length / STRIDE) as usize).clamp(2, 2000);
        let points: Vec<Vec2> = self.points(steps).collect();
        let mut limits = vec![(f32::MIN, f32::MAX); points.len()];
        for &(centre, room) in discs {
            let within = points.partition_point(|point| point.x < centre.x - room)
                ..points.partition_point(|point| point.x < centre.x + room);
            for (point, (low, high)) in points[within.clone()].iter().zip(&mut limits[within]) {
                let half = (room * room - (point.x - centre.x).powi(2)).max(0.0).sqrt();
                if centre.y > self.at(centre.x) {
                    *high = high.min(centre.y - half - point.y);
                } else {
                    *low = low.max(centre.y + half - point.y);
                }
            }
        }
        let mut shifts = vec![0.0; points.len() + 2];
        for _ in 0..SMOOTHING {
            for (index, &(low, high)) in limits.iter().enumerate() {
                let smooth = 0.495 * (shifts[index] + shifts[index + 2]);
                shifts[index + 1] = if low <= high { f32::clamp(smooth, low, high) } else { low.midpoint(high) };
            }
        }
        let is_needed = |&(index, _): &(usize, Vec2)| index % 6 == 0 || shifts[index + 1].abs() > 0.05;
        points
            .into_iter()
            .enumerate()
            .filter(is_needed)
            .map(|(index, point)| point + vec2(0.0, shifts[index + 1]))
            .collect()
    }
}

/// Those of one scene at one scale, each worked out when it is first drawn.
pub(crate) struct Bends {
    discs: Vec<Disc>,
    known: HashMap<[usize; 2], Bend>,
}

impl Bends {
    pub(super) fn new(discs: Vec<Disc>) -> Self {
        Self { discs, known: HashMap::default() }
    }

    /// An edge to a node that is leaving the scene is straight.
    pub(super) fn of(&mut self, ends: [usize; 2]) -> Bend {
        let Some((from, to)) = self.discs.get(ends[0]).zip(self.discs.get(ends[1])) else { return Bend::default() };
        self.known.entry(ends).or_insert_with(|| Bend::around(&self.discs, [from.0, to.0])).clone()
    }
}
