//! Points in the plane whose distances follow those in the drawn subgraph.
//!
//! This is classical scaling from a few pivots (Brandes and Pich's pivot MDS), in O(pivots × edges).

use emath::{Vec2, vec2};
use faer::{Mat, Side};
use petgraph::algo::dijkstra;
use petgraph::graph::NodeIndex;
use petgraph::visit::NodeFiltered;

use crate::scene::subgraph::Subgraph;

const PIVOTS: usize = 40;

/// A point for each of `places`, which are sorted. Paths run through these nodes only.
pub(super) fn flatten(subgraph: &Subgraph, places: &[usize]) -> Vec<Vec2> {
    let count = places.len();
    if count < 3 {
        return (0..count).map(|index| Vec2::angled(3.0 * index as f32)).collect();
    }
    let distances = pivot_distances(subgraph, places);
    let squared = Mat::from_fn(count, distances.len(), |node, pivot| f64::from(distances[pivot][node]).powi(2));
    let node_means: Vec<f64> = squared.row_iter().map(|row| row.sum() / distances.len() as f64).collect();
    let pivot_means: Vec<f64> = squared.col_iter().map(|column| column.sum() / count as f64).collect();
    let mean = node_means.iter().sum::<f64>() / count as f64;
    let centred = Mat::from_fn(count, distances.len(), |node, pivot| {
        squared[(node, pivot)] - node_means[node] - pivot_means[pivot] + mean
    });

    let Ok(eigen) = (centred.transpose() * &centred).self_adjoint_eigen(Side::Lower) else {
        return vec![Vec2::X; count];
    };
    let axis = |from_largest: usize| {
        let coordinates = &centred * eigen.U().col(distances.len() - 1 - from_largest);
        // Equal spread on both axes keeps the angles from bunching at the ends of the first.
        let spread = coordinates.norm_l2().max(1e-9);
        coordinates.iter().map(|value| (value / spread) as f32).collect::<Vec<_>>()
    };
    axis(0).into_iter().zip(axis(1)).map(|(x, y)| vec2(x, y)).collect()
}

/// Distances from pivots that lie as far apart as they can.
fn pivot_distances(subgraph: &Subgraph, places: &[usize]) -> Vec<Vec<f32>> {
    let among = NodeFiltered::from_fn(&subgraph.0, |node| places.binary_search(&node.index()).is_ok());
    let mut nearest_pivot = vec![f32::INFINITY; places.len()];
    let mut rows = Vec::new();
    while rows.len() < PIVOTS.min(places.len()) {
        let pivot = (0..places.len()).rev().max_by(|&a, &b| nearest_pivot[a].total_cmp(&nearest_pivot[b])).unwrap_or(0);
        let reached =
            dijkstra(&among, NodeIndex::new(places[pivot]), None, |edge| edge.weight().strength.powf(-0.5).min(8.0));
        let row: Vec<f32> =
            places.iter().map(|&place| reached.get(&NodeIndex::new(place)).copied().unwrap_or(f32::INFINITY)).collect();
        for (nearest, &distance) in nearest_pivot.iter_mut().zip(&row) {
            *nearest = nearest.min(distance);
        }
        rows.push(row);
    }
    let apart = 1.2 * rows.iter().flatten().copied().filter(|distance| distance.is_finite()).fold(1.0, f32::max);
    rows.iter().map(|row| row.iter().map(|distance| distance.min(apart)).collect()).collect()
}
