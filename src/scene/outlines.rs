//! The soft outline behind each group.

use std::f32::consts::{PI, TAU};

use ecolor::Color32;
use emath::{Pos2, Vec2};

use super::{Mark, NodeLook, Projection, Role, Scene, Swatch, Theme};

/// Around the nodes, in points.
const PADDING: f32 = 8.0;
/// A group that reaches further round the middle than this is drawn in overlapping pieces, which leave the middle out.
const WIDEST_PIECE: f32 = 0.55 * PI;
const CORNERS: u8 = 24;

pub(crate) struct Outline {
    pub(crate) group: usize,
    /// Each is convex.
    pieces: Vec<Vec<Pos2>>,
    tint: Color32,
}

/// There are none where one group has all the ranked nodes.
pub(crate) fn outlines(scene: &Scene, looks: &[NodeLook], projection: &Projection, theme: &Theme) -> Vec<Outline> {
    let middle = projection.screen_from_world(Pos2::ZERO);
    let outline = |group: usize| {
        scene.nodes.iter().find(|node| node.role == Role::Ranked && node.group != Some(group))?;
        // A node that the user has carried off would drag the outline over the others.
        let members = scene.nodes.iter().zip(looks).filter(|(node, _)| node.group == Some(group) && !node.pinned);
        let padding = members.clone().map(|(_, look)| look.reach()).reduce(f32::max)?
            + PADDING * (40.0 / looks.len() as f32).sqrt().min(1.0);
        let mut around: Vec<(f32, Pos2)> =
            members.map(|(_, look)| ((look.centre - middle).angle(), look.centre)).collect();
        unroll(&mut around);
        let rounded = |centres: Vec<Pos2>| {
            let circle = |centre: Pos2| {
                (0..CORNERS)
                    .map(move |corner| centre + padding * Vec2::angled(TAU * f32::from(corner) / f32::from(CORNERS)))
            };
            hull(hull(centres).into_iter().flat_map(circle).collect())
        };
        Some(Outline {
            group,
            pieces: pieces(&around).into_iter().map(rounded).collect(),
            tint: theme.colour(scene.group_swatch(group)),
        })
    };
    (0..Swatch::HUES).filter(|_| scene.has_sectors).filter_map(outline).collect()
}

impl Scene {
    /// The colour of most of its nodes, if there is one.
    pub(crate) fn group_swatch(&self, group: usize) -> Swatch {
        let swatches: Vec<Swatch> = self.members_of(group).map(|node| node.swatch).collect();
        let is_usual = |swatch: &&Swatch| 2 * swatches.iter().filter(|other| other == swatch).count() > swatches.len();
        swatches.iter().take(20).find(is_usual).copied().unwrap_or(Swatch::Other)
    }
}

impl Outline {
    /// They are opaque, so that the pieces leave no seams.
    pub(crate) fn marks(&self, is_lit: bool, theme: &Theme) -> impl Iterator<Item = Mark> {
        let colour = theme.faded(self.tint, if is_lit { 0.2 } else { 0.1 });
        self.pieces.iter().map(move |corners| Mark::Polygon { corners: corners.clone(), colour })
    }

    pub(crate) fn holds(&self, point: Pos2) -> bool {
        let holds = |corners: &Vec<Pos2>| {
            corners.iter().zip(corners.iter().cycle().skip(1)).all(|(&from, &to)| turn(from, to, point) >= 0.0)
        };
        self.pieces.iter().any(holds)
    }

    pub(crate) fn corners(&self) -> impl Iterator<Item = Pos2> {
        self.pieces.iter().flatten().copied()
    }
}

/// Orders points by angles that rise from the far side of their widest gap.
fn unroll(around: &mut [(f32, Pos2)]) {
    around.sort_by(|a, b| a.0.total_cmp(&b.0));
    let gap =
        |index: usize| around[index].0 - if index > 0 { around[index - 1].0 } else { around[around.len() - 1].0 - TAU };
    let first = (0..around.len()).max_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
    around[..first].iter_mut().for_each(|point| point.0 += TAU);
    around.rotate_left(first);
}

/// Each piece starts half way through the one before.
fn pieces(around: &[(f32, Pos2)]) -> Vec<Vec<Pos2>> {
    let (mut pieces, mut first) = (Vec::new(), 0);
    loop {
        let end =
            around.partition_point(|point| point.0 <= around[first].0 + WIDEST_PIECE).max(first + 2).min(around.len());
        pieces.push(around[first..end].iter().map(|point| point.1).collect());
        if end == around.len() {
            return pieces;
        }
        first += ((end - first) / 2).max(1);
    }
}

fn turn(from: Pos2, to: Pos2, point: Pos2) -> f32 {
    (to - from).x * (point - from).y - (to - from).y * (point - from).x
}

/// By Andrew's monotone chain.
fn hull(mut points: Vec<Pos2>) -> Vec<Pos2> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let chain = |points: &mut dyn Iterator<Item = &Pos2>| {
        let mut chain: Vec<Pos2> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., from, to] if turn(from, to, point) <= 0.01) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    if points.len() < 2 { points } else { [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat() }
}
