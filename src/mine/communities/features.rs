//! A point for each node: its coefficients along the leading directions of Colibri's reconstruction.

use faer::{Mat, Side};
use rayon::prelude::*;

use super::partition::{NONE, Partition};
use crate::graph::Sparse;
use crate::mine::MineError;
use crate::mine::colibri::Colibri;
use crate::mine::kmeans::Centres;
use crate::mine::slices::Sample;
use crate::vector::{add_scaled, normalise};

pub(super) const DIMENSIONS: usize = 16;
/// The directions and the centres are fitted to this many nodes, spread evenly.
const MOST_FITTED: usize = 1500;
const STARTS: usize = 4;
/// An edge is light if it has less than this share of its node's mean weight.
const LIGHT_BELOW: f64 = 0.5;
/// A shorter point is rounding error.
const SHORTEST: f64 = 1e-9;

type Point = [f64; DIMENSIONS];
const ORIGIN: Point = [0.0; DIMENSIONS];

/// Each point has length 1, or is the origin where the sample says nothing of the node.
pub(super) struct Features(Vec<Point>);

impl Features {
    /// Moves `sample` to this graph.
    pub(super) fn new(rows: &Sparse, sample: &mut Sample) -> Result<Self, MineError> {
        let rows = &strong_edges(rows);
        sample.move_to(rows);
        let colibri = &sample.colibri;
        let directions = directions(rows, colibri)?;
        let nodes = || (0..rows.size()).into_par_iter();
        let held = |row| sum(&directions, colibri.holders(row).iter().map(|&slot| slot.into()));
        let around = |points: &[Point], node| sum(points, rows.row(node).map(|entry| entry.0));
        let basis: Vec<Point> = nodes().map(held).collect();
        let own: Vec<Point> = nodes().map(|node| unit(around(&basis, node))).collect();
        // The two sides of a two-mode graph have no direction in common until each takes on its neighbours'.
        let blended = |node| {
            let mut point = unit(around(&own, node));
            add_scaled(&mut point, 1.0, &own[node]);
            unit(point)
        };
        Ok(Self(nodes().map(blended).collect()))
    }

    /// At most `count` communities, by k-means.
    pub(super) fn cluster(&self, count: usize) -> Partition {
        let known: Vec<&[f64]> = self.0.iter().filter(|&point| *point != ORIGIN).map(|point| &point[..]).collect();
        let centres = Centres::fit(&thinned(known), count, STARTS);
        let label = |point: &Point| if *point == ORIGIN { NONE } else { centres.nearest(point).0 as u32 };
        Partition(self.0.par_iter().map(label).collect())
    }
}

/// Colibri sees only whether an edge is there, so each node's light ones are left out.
fn strong_edges(rows: &Sparse) -> Sparse {
    let (mut starts, mut columns) = (vec![0], Vec::with_capacity(rows.entry_count()));
    for node in 0..rows.size() {
        let least = LIGHT_BELOW * rows.values(node).iter().sum::<f64>() / rows.values(node).len() as f64;
        columns.extend(rows.row(node).filter(|entry| entry.1 >= least).map(|entry| entry.0 as u32));
        starts.push(columns.len());
    }
    let ones = vec![1.0; columns.len()];
    Sparse::new(starts, columns, ones)
}

/// How much each sampled column counts towards the leading left singular vectors of the reconstruction.
fn directions(rows: &Sparse, colibri: &Colibri) -> Result<Vec<Point>, MineError> {
    let kept: Vec<usize> = colibri.kept().collect();
    let mut directions = vec![ORIGIN; colibri.sample_size()];
    if kept.is_empty() {
        return Ok(directions);
    }
    let fitted = thinned((0..rows.size()).map(|node| rows.columns(node)).filter(|column| !column.is_empty()).collect());
    let mut overlaps = Mat::<f64>::zeros(kept.len(), fitted.len());
    for (at, column) in fitted.into_iter().enumerate() {
        for (slot, overlap) in colibri.overlaps(column) {
            if let Ok(place) = kept.binary_search(&slot) {
                // Columns count equally, or hubs would decide every direction.
                overlaps[(place, at)] = overlap / (column.len() as f64).sqrt();
            }
        }
    }
    // With `M = F Fᵀ`, the columns of `L F` are orthonormal.
    let core = Mat::from_fn(kept.len(), kept.len(), |row, column| colibri.core_row(kept[row])[kept[column]]);
    let factors = core.llt(Side::Lower).map_err(MineError::numerical)?;
    let coordinates = factors.L().transpose() * overlaps;
    let eigen =
        (&coordinates * coordinates.transpose()).self_adjoint_eigen(Side::Lower).map_err(MineError::numerical)?;
    let leading = factors.L() * eigen.U().get(.., kept.len().saturating_sub(DIMENSIONS)..);
    for (&slot, row) in kept.iter().zip(leading.row_iter()) {
        directions[slot].iter_mut().zip(row.iter()).for_each(|(direction, &value)| *direction = value);
    }
    Ok(directions)
}

fn thinned<T>(items: Vec<T>) -> Vec<T> {
    let step = items.len().div_ceil(MOST_FITTED).max(1);
    items.into_iter().step_by(step).collect()
}

fn sum(points: &[Point], which: impl Iterator<Item = usize>) -> Point {
    let mut sum = ORIGIN;
    which.for_each(|at| add_scaled(&mut sum, 1.0, &points[at]));
    sum
}

fn unit(mut point: Point) -> Point {
    if normalise(&mut point) < SHORTEST { ORIGIN } else { point }
}
