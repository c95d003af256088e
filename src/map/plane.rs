//! Points and convex outlines.

use std::f32::consts::TAU;

pub(super) type Point = [f32; 2];

/// The corners of an outline that stands for a circle.
const CORNERS: usize = 40;
/// The turn between the seeds of a sunflower.
const GOLDEN_ANGLE: f32 = 2.399_963;

#[inline]
pub(super) fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// `start` and so many times `step`.
#[inline]
pub(super) fn along(start: Point, times: f32, step: Point) -> Point {
    [start[0] + times * step[0], start[1] + times * step[1]]
}

#[inline]
pub(super) fn dot(a: Point, b: Point) -> f32 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
pub(super) fn length(a: Point) -> f32 {
    dot(a, a).sqrt()
}

fn heading(angle: f32) -> Point {
    [angle.cos(), angle.sin()]
}

pub(super) fn mean(points: impl Iterator<Item = Point>) -> Point {
    let add = |(sum, count): ([f64; 2], f64), point: Point| {
        ([0, 1].map(|axis| sum[axis] + f64::from(point[axis])), count + 1.0)
    };
    let (sum, count) = points.fold(([0.0; 2], 0.0), add);
    sum.map(|sum| (sum / count.max(1.0)) as f32)
}

/// The corners of the least box around the points.
pub(super) fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let widen = |[low, high]: [Point; 2], at: Point| {
        [[0, 1].map(|axis| low[axis].min(at[axis])), [0, 1].map(|axis| high[axis].max(at[axis]))]
    };
    points.fold([[f32::MAX; 2], [f32::MIN; 2]], widen)
}

/// The place of one of many points that fill a disc evenly, each with the area of a circle of radius 1.
pub(super) fn sunflower(index: usize) -> Point {
    along([0.0; 2], (index as f32 + 0.3).sqrt(), heading(GOLDEN_ANGLE * (index % 100_000) as f32))
}

pub(super) fn circle(centre: Point, radius: f32) -> Vec<Point> {
    (0..CORNERS).map(|corner| along(centre, radius, heading(TAU * corner as f32 / CORNERS as f32))).collect()
}

fn sides(outline: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    outline.iter().copied().zip(outline.iter().copied().cycle().skip(1))
}

/// The part of the outline that lies no further than `limit` in the `direction`.
pub(super) fn clipped(outline: &[Point], direction: Point, limit: f32) -> Vec<Point> {
    let mut kept = Vec::new();
    for (from, to) in sides(outline) {
        let [here, there] = [from, to].map(|corner| dot(corner, direction) - limit);
        kept.extend((here <= 0.0).then_some(from));
        kept.extend((here * there < 0.0).then(|| along(from, here / (here - there), minus(to, from))));
    }
    kept
}

/// The outline with its corners cut off by up to `most`.
pub(super) fn rounded(outline: &[Point], most: f32) -> Vec<Point> {
    let cut = |(from, to): (Point, Point)| {
        let share = (most / length(minus(to, from))).min(0.25);
        [share, 1.0 - share].map(|share| along(from, share, minus(to, from)))
    };
    sides(outline).flat_map(cut).collect()
}

/// A convex outline that keeps about `margin` clear of the points.
pub(super) fn around(points: &[Point], margin: f32) -> Vec<Point> {
    let corner = |direction: Point| {
        let furthest = points.iter().max_by(|a, b| dot(**a, direction).total_cmp(&dot(**b, direction)));
        along(furthest.copied().unwrap_or_default(), margin, direction)
    };
    circle([0.0; 2], 1.0).into_iter().map(corner).collect()
}

/// Positive inside an outline that runs as [`circle`]'s does.
fn depth(point: Point, (from, to): (Point, Point)) -> f32 {
    let side = minus(to, from);
    dot(minus(point, from), [-side[1], side[0]])
}

/// A convex outline as seen from a point inside it.
pub(super) struct Room {
    pub(super) centre: Point,
    /// How far the outline is in each of many directions.
    reaches: Vec<f32>,
}

impl Room {
    const DIRECTIONS: usize = 128;

    pub(super) fn new(outline: &[Point]) -> Self {
        let weighed = |(sum, total): (Point, f32), (from, to): (Point, Point)| {
            let side = length(minus(to, from));
            (along(sum, side, along(from, 0.5, minus(to, from))), total + side)
        };
        let (sum, total) = sides(outline).fold(([0.0; 2], 0.0), weighed);
        let centre = sum.map(|sum| sum / total);
        let reach = |step: usize| {
            let ahead = along(centre, 1.0, heading(TAU * (step as f32 / Self::DIRECTIONS as f32 - 0.5)));
            let nearing = sides(outline).map(|side| (depth(centre, side), depth(centre, side) - depth(ahead, side)));
            nearing.filter(|&(_, rate)| rate > 1e-4).map(|(depth, rate)| depth / rate).fold(total, f32::min)
        };
        Self { centre, reaches: (0..=Self::DIRECTIONS).map(reach).collect() }
    }

    pub(super) fn area(&self) -> f32 {
        self.reaches[1..].iter().map(|reach| reach * reach).sum::<f32>() * TAU / 2.0 / Self::DIRECTIONS as f32
    }

    /// How far the outline is from the centre in the direction of `offset`.
    pub(super) fn reach(&self, offset: Point) -> f32 {
        let step = (offset[1].atan2(offset[0]) / TAU + 0.5) * Self::DIRECTIONS as f32;
        let before = (step as usize).min(Self::DIRECTIONS - 1);
        self.reaches[before] + (step - before as f32) * (self.reaches[before + 1] - self.reaches[before])
    }

    /// Where a point of the unit disc lies when the disc is stretched to the outline.
    pub(super) fn stretched(&self, point: Point) -> Point {
        along(self.centre, self.reach(point), point)
    }
}
