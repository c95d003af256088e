//! Outlines around the places where each group of points is denser than the others.

use std::collections::BTreeMap;

use emath::{Pos2, Rect, Vec2, vec2};

/// A point counts for so many cells around its own.
const BLUR: usize = 3;
/// Thinner ground than this is nobody's. A lone point's own cell has 1.
const LEAST_DENSITY: f32 = 0.4;
/// An island with less than this share of its group's largest is left out.
const LEAST_ISLAND: f32 = 0.2;
const NOBODY: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Contour {
    pub(super) loops: Vec<Vec<Pos2>>,
    /// Where the group is densest.
    pub(super) peak: Pos2,
}

struct Grid {
    corner: Pos2,
    cell: f32,
    width: usize,
    /// The highest density at each cell, and whose it is.
    leaders: Vec<(f32, u32)>,
}

pub(super) fn contours(groups: &[Vec<Pos2>]) -> Vec<Contour> {
    let bounds = groups.iter().flatten().fold(Rect::NOTHING, |bounds, &point| bounds.union(Rect::from_pos(point)));
    let usual_size = groups.iter().map(Vec::len).sum::<usize>() as f32 / groups.len() as f32;
    let cell = (0.55 + 0.03 * usual_size.sqrt()).max(bounds.size().max_elem() / 1000.0);
    let bounds = bounds.expand((BLUR + 2) as f32 * cell);
    let [width, height] = [bounds.width(), bounds.height()].map(|side| (side / cell) as usize + 1);
    let mut grid = Grid { corner: bounds.min, cell, width, leaders: vec![(LEAST_DENSITY, NOBODY); width * height] };
    let mut densities = vec![0.0; width * height];
    let mut contours: Vec<Contour> = (0..)
        .zip(groups)
        .map(|(group, points)| Contour { peak: grid.claim(group, points, &mut densities), loops: Vec::new() })
        .collect();
    for (contour, sides) in contours.iter_mut().zip(grid.borders(groups.len())) {
        let mut loops = grid.loops(sides);
        let largest = loops.iter().map(|corners| area(corners)).fold(0.0, f32::max);
        // Holes run the other way round, so they go too.
        loops.retain(|corners| area(corners) >= LEAST_ISLAND * largest);
        contour.loops = loops.iter().map(|corners| smoothed(corners)).collect();
    }
    contours
}

impl Grid {
    fn corner_of(&self, cell: usize) -> Pos2 {
        self.corner + self.cell * vec2((cell % self.width) as f32, (cell / self.width) as f32)
    }

    /// Takes the cells at which the group leads, and returns its peak. `densities` is all 0 before and after.
    fn claim(&mut self, group: u32, points: &[Pos2], densities: &mut [f32]) -> Pos2 {
        let mut touched = Vec::new();
        for &point in points {
            let at = (point - self.corner) / self.cell;
            let around = |axis: f32| axis as usize - BLUR..=axis as usize + BLUR;
            for (x, y) in around(at.y).flat_map(|y| around(at.x).map(move |x| (x, y))) {
                let nearness =
                    1.0 - (vec2(x as f32 + 0.5, y as f32 + 0.5) - at).length_sq() / (BLUR as f32 + 0.5).powi(2);
                let density = &mut densities[y * self.width + x];
                touched.extend((*density == 0.0 && nearness > 0.0).then_some(y * self.width + x));
                *density += nearness.max(0.0).powi(2);
            }
        }
        let peak = touched.iter().copied().max_by(|&a, &b| densities[a].total_cmp(&densities[b])).unwrap_or(0);
        for cell in touched {
            let density = std::mem::take(&mut densities[cell]);
            if density > self.leaders[cell].0 {
                self.leaders[cell] = (density, group);
            }
        }
        self.corner_of(peak) + Vec2::splat(self.cell / 2.0)
    }

    /// For each group, the sides of its cells that face another's, clockwise, from corner to corner.
    fn borders(&self, groups: usize) -> Vec<BTreeMap<usize, Vec<usize>>> {
        let (mut borders, width) = (vec![BTreeMap::<_, Vec<_>>::new(); groups], self.width);
        for (cell, &(_, group)) in self.leaders.iter().enumerate().filter(|(_, leader)| leader.1 != NOBODY) {
            let corners = [cell, cell + 1, cell + width + 1, cell + width];
            for (side, beyond) in [cell - width, cell + 1, cell + width, cell - 1].into_iter().enumerate() {
                if self.leaders[beyond].1 != group {
                    borders[group as usize].entry(corners[side]).or_default().push(corners[(side + 1) % 4]);
                }
            }
        }
        borders
    }

    fn loops(&self, mut sides: BTreeMap<usize, Vec<usize>>) -> Vec<Vec<Pos2>> {
        let starts: Vec<usize> = sides.keys().copied().collect();
        let trace = |start| {
            std::iter::successors(Some(start), |corner| sides.get_mut(corner)?.pop())
                .skip(1)
                .map(|corner| self.corner_of(corner))
                .collect()
        };
        starts.into_iter().map(trace).filter(|corners: &Vec<Pos2>| corners.len() > 4).collect()
    }
}

/// Positive if the corners run clockwise on the screen.
fn area(corners: &[Pos2]) -> f32 {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| (from.x - to.x) * (from.y + to.y) / 2.0).sum()
}

fn smoothed(corners: &[Pos2]) -> Vec<Pos2> {
    const WEIGHTS: [f32; 7] = [1.0, 3.0, 5.0, 6.0, 5.0, 3.0, 1.0];
    let blend = |first: usize| {
        let sum = (first..)
            .zip(WEIGHTS)
            .fold(Vec2::ZERO, |sum, (at, weight)| sum + weight * corners[at % corners.len()].to_vec2());
        (sum / WEIGHTS.iter().sum::<f32>()).to_pos2()
    };
    (0..corners.len()).step_by(1 + corners.len() / 80).map(blend).collect()
}

/// Whether a point is inside a closed line of any shape.
pub(super) fn encloses(corners: &[Pos2], point: Pos2) -> bool {
    let crosses = |(from, to): &(&Pos2, &Pos2)| {
        (from.y > point.y) != (to.y > point.y)
            && point.x < from.x + (to.x - from.x) * (point.y - from.y) / (to.y - from.y)
    };
    corners.iter().zip(corners.iter().cycle().skip(1)).filter(crosses).count() % 2 == 1
}

#[cfg(test)]
mod tests {
    use emath::pos2;

    use super::*;

    #[test]
    fn each_group_is_enclosed_by_its_own_outline_alone() {
        let block =
            |left: f32| Vec::from_iter((0..100_u8).map(|at| pos2(left + f32::from(at % 10), f32::from(at / 10))));
        let groups = [block(0.0), block(11.0)];
        let found = contours(&groups);
        for (own, points) in groups.iter().enumerate() {
            assert_eq!(found[own].loops.len(), 1);
            let inside = |group: usize| points.iter().filter(|&&point| encloses(&found[group].loops[0], point)).count();
            assert_eq!((inside(own), inside(1 - own)), (100, 0));
        }
    }
}
