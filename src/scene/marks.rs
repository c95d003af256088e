//! The few kinds of shape that every picture is made of.

use std::f32::consts::TAU;

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Disc {
        centre: Pos2,
        radius: f32,
        colour: Color32,
    },
    Ring {
        centre: Pos2,
        radius: f32,
        width: f32,
        colour: Color32,
    },
    Line {
        points: Vec<Pos2>,
        width: f32,
        colour: Color32,
        dashed: bool,
    },
    /// A closed line.
    Outline {
        corners: Vec<Pos2>,
        width: f32,
        colour: Color32,
    },
    /// With crisp sides, so that neighbours leave no seam.
    Block {
        area: Rect,
        colour: Color32,
    },
    /// From a line that runs left to right, down to the floor.
    Area {
        tops: Vec<Pos2>,
        floor: f32,
        colour: Color32,
    },
    /// Convex.
    Polygon {
        corners: Vec<Pos2>,
        colour: Color32,
    },
}

/// One of a multitude of small discs, which are drawn in bulk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dot {
    pub(crate) centre: Pos2,
    pub(crate) radius: f32,
    pub(crate) colour: Color32,
}

impl Mark {
    /// The lengths of a dash and of the gap after it.
    pub(crate) const DASHES: (f32, f32) = (7.0, 5.0);

    /// A line between two discs, each given by its centre and its reach, with a head at each end that has an arrow.
    pub(super) fn edge(
        discs: [(Pos2, f32); 2],
        mut via: Vec<Pos2>,
        arrows: [bool; 2],
        (width, colour): (f32, Color32),
        dashed: bool,
    ) -> Vec<Self> {
        let length = discs[0].0.distance(discs[1].0) - discs[0].1 - discs[1].1;
        if colour.a() == 0 || length <= 0.0 {
            return Vec::new();
        }
        let heads = arrows.map(|arrow| if arrow { (5.5 + 1.8 * width).min(length / 2.0) } else { 0.0 });
        via.retain(|point| (0..2).all(|end| point.distance(discs[end].0) > discs[end].1 + heads[end] + 1.0));
        let next = [via.first().unwrap_or(&discs[1].0), via.last().unwrap_or(&discs[0].0)];
        let mut marks = Vec::new();
        let [first, last] = [0, 1].map(|end| {
            let inwards = (*next[end] - discs[end].0).normalized();
            let (tip, side) = (discs[end].0 + discs[end].1 * inwards, 0.4 * heads[end] * inwards.rot90());
            let foot = tip + heads[end] * inwards;
            marks.extend(arrows[end].then(|| Self::Polygon { corners: vec![tip, foot + side, foot - side], colour }));
            foot
        });
        marks.push(Self::Line {
            points: [first].into_iter().chain(via).chain([last]).collect(),
            width,
            colour,
            dashed,
        });
        marks
    }

    /// A disc, or a square with round corners that fits in it.
    pub(super) fn blob(centre: Pos2, radius: f32, is_square: bool, colour: Color32) -> Self {
        let corner = |step: u8| {
            let towards = Vec2::angled(TAU * (f32::from(step / 4) + 0.5) / 4.0);
            let round = Vec2::angled(TAU * (f32::from(step / 4) + f32::from(step % 4) / 3.0) / 4.0);
            centre + radius * (0.78 * towards + 0.27 * round)
        };
        if is_square {
            Self::Polygon { corners: (0..16).map(corner).collect(), colour }
        } else {
            Self::Disc { centre, radius, colour }
        }
    }
}

/// Icons are painted, because fonts lack them or draw them unevenly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Icon {
    ThumbUp,
    ThumbDown,
    Star,
    Up,
    Down,
    Cross,
    Eye,
    Play,
    Pause,
    StepBack,
    StepOn,
}

const THUMB: [&[(f32, f32)]; 3] = [
    &[(-1.0, -0.15), (-0.62, -0.15), (-0.62, 0.85), (-1.0, 0.85)],
    &[(-0.42, -0.2), (0.82, -0.25), (1.0, 0.0), (0.76, 0.72), (0.56, 0.85), (-0.42, 0.85)],
    &[(-0.42, -0.2), (0.06, -1.0), (0.28, -0.94), (0.36, -0.7), (0.16, 0.1), (-0.42, 0.1)],
];
const TRIANGLE: [&[(f32, f32)]; 1] = [&[(0.0, -0.85), (0.95, 0.75), (-0.95, 0.75)]];

const PLAY: [&[(f32, f32)]; 1] = [&[(-0.6, -0.9), (1.0, 0.0), (-0.6, 0.9)]];
const PAUSE: [&[(f32, f32)]; 2] =
    [&[(-0.7, -0.8), (-0.2, -0.8), (-0.2, 0.8), (-0.7, 0.8)], &[(0.2, -0.8), (0.7, -0.8), (0.7, 0.8), (0.2, 0.8)]];
const STEP: [&[(f32, f32)]; 2] =
    [&[(-0.7, -0.75), (0.4, 0.0), (-0.7, 0.75)], &[(0.42, -0.75), (0.75, -0.75), (0.75, 0.75), (0.42, 0.75)]];

impl Icon {
    /// The icon in a square that reaches `reach` from `centre`.
    pub(crate) fn marks(self, centre: Pos2, reach: f32, colour: Color32) -> Vec<Mark> {
        let polygons = |parts: &[&[(f32, f32)]], turn: f32| {
            let polygon = |part: &&[(f32, f32)]| Mark::Polygon {
                corners: part.iter().map(|&(x, y)| centre + turn * reach * vec2(x, y)).collect(),
                colour,
            };
            parts.iter().map(polygon).collect()
        };
        let strokes = |arm: Vec2| {
            [arm, arm.rot90()]
                .map(|arm| Mark::Line { points: vec![centre - arm, centre + arm], width: 1.4, colour, dashed: false })
                .to_vec()
        };
        match self {
            Self::ThumbUp => polygons(&THUMB, 1.0),
            Self::ThumbDown => polygons(&THUMB, -1.0),
            Self::Up => polygons(&TRIANGLE, 1.0),
            Self::Down => polygons(&TRIANGLE, -1.0),
            Self::Play => polygons(&PLAY, 1.0),
            Self::Pause => polygons(&PAUSE, 1.0),
            Self::StepBack => polygons(&STEP, -1.0),
            Self::StepOn => polygons(&STEP, 1.0),
            Self::Cross => strokes(Vec2::splat(0.7 * reach)),
            Self::Eye => {
                let lid = |step: u8| {
                    let way = Vec2::angled(TAU * f32::from(step) / 20.0);
                    centre + reach * vec2(1.25 * way.x, 0.8 * way.y * way.y.abs().sqrt())
                };
                vec![
                    Mark::Outline { corners: (0..20).map(lid).collect(), width: 1.3, colour },
                    Mark::Disc { centre, radius: 0.42 * reach, colour },
                ]
            }
            Self::Star => {
                let corner = |tenth: u8, length: f32| {
                    centre + length * reach * Vec2::angled(TAU * (f32::from(tenth) / 10.0 - 0.25))
                };
                // Each point is a kite that reaches past the middle, so that no seams show.
                let point = |tip: u8| Mark::Polygon {
                    corners: vec![
                        corner(tip, 1.15),
                        corner(tip + 1, 0.48),
                        corner(tip + 5, 0.2),
                        corner(tip + 9, 0.48),
                    ],
                    colour,
                };
                [0, 2, 4, 6, 8].map(point).to_vec()
            }
        }
    }
}
