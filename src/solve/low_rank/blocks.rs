//! B_LIN's `Q = (I − cA₁)⁻¹`: a dense inverse for each part of the graph.

use faer::Mat;
use faer::linalg::solvers::DenseSolveCore;
use rayon::prelude::*;

use super::partition;
use crate::Monitor;
use crate::graph::Matrix;
use crate::solve::SolveError;

const USUAL_SIZE: usize = 100;
/// A part that comes out larger than this is cut, so that the memory is known beforehand.
const LARGEST_SIZE: usize = 128;

pub(super) struct Blocks {
    members: Vec<Vec<usize>>,
    /// Each node's block, and its position there.
    places: Vec<(usize, usize)>,
    inverses: Vec<Mat<f64>>,
}

impl Blocks {
    pub(super) fn most_bytes(matrix: &Matrix) -> u64 {
        (matrix.size() * LARGEST_SIZE * size_of::<f64>()) as u64
    }

    pub(super) fn new(matrix: &Matrix, damping: f64, monitor: &Monitor) -> Result<Self, SolveError> {
        let parts = partition::parts(matrix, matrix.size().div_ceil(USUAL_SIZE), monitor)?;
        let members: Vec<_> = parts.iter().flat_map(|part| part.chunks(LARGEST_SIZE)).map(<[_]>::to_vec).collect();
        let mut places = vec![(0, 0); matrix.size()];
        for (block, nodes) in members.iter().enumerate() {
            nodes.iter().enumerate().for_each(|(position, &node)| places[node] = (block, position));
        }
        let invert = |(block, nodes): (usize, &Vec<usize>)| {
            monitor.check()?;
            let mut system = Mat::<f64>::identity(nodes.len(), nodes.len());
            for (column, &from) in nodes.iter().enumerate() {
                for (to, weight) in matrix.out_rows().row(from).filter(|entry| places[entry.0].0 == block) {
                    system[(places[to].1, column)] -= damping * weight / matrix.out_weights()[from];
                }
            }
            Ok(system.partial_piv_lu().inverse())
        };
        let inverses = members.par_iter().enumerate().map(invert).collect::<Result<_, SolveError>>()?;
        Ok(Self { members, places, inverses })
    }

    pub(super) fn separate(&self, one: usize, other: usize) -> bool {
        self.places[one].0 != self.places[other].0
    }

    /// `Q` times a sparse vector.
    pub(super) fn solve(&self, entries: &[(u32, f64)]) -> Vec<f64> {
        let mut solved = vec![0.0; self.places.len()];
        for &(node, share) in entries {
            let (block, position) = self.places[node as usize];
            let column = self.inverses[block].col_as_slice(position);
            self.members[block].iter().zip(column).for_each(|(&member, value)| solved[member] += share * value);
        }
        solved
    }

    /// Multiplies each row, as a vector over the nodes, by `Q`.
    pub(super) fn solve_rows(&self, rows: &mut Mat<f64>, monitor: &Monitor) -> Result<(), SolveError> {
        for (nodes, inverse) in self.members.iter().zip(&self.inverses) {
            monitor.check()?;
            let solved =
                Mat::from_fn(rows.nrows(), nodes.len(), |row, at| rows[(row, nodes[at])]) * inverse.transpose();
            nodes.iter().zip(solved.col_iter()).for_each(|(&node, column)| rows.col_mut(node).copy_from(column));
        }
        Ok(())
    }
}
