//! The inverse of a small core, as a dense matrix.

use faer::linalg::matmul::matmul;
use faer::linalg::solvers::DenseSolveCore;
use faer::{Accum, Mat, MatMut, Par, unzip, zip};
use rayon::prelude::*;

use super::SolveError;
use super::elimination::Core;
use super::iterative::works_alone;
use crate::vector::add_scaled;
use crate::{Cancelled, Monitor};

/// So many columns are eliminated at once, and so many make one thread's task.
const PANEL: usize = 192;
/// With fewer entries to add up, waking a thread takes longer than a solve.
const WORTH_A_THREAD: usize = 500_000;

const ALWAYS_PAYS: usize = 5_500;
const MOST_FLOPS_PER_ENTRY: f64 = 100_000.0;

pub(super) struct Inverse(Mat<f64>);

impl Inverse {
    pub(super) fn of(mut dense: Mat<f64>, is_symmetric: bool, monitor: &Monitor) -> Result<Self, Cancelled> {
        invert(dense.as_mut(), is_symmetric, |done| monitor.advance(done)).map(|()| Self(dense))
    }

    /// A small one takes a second or two. A large one must cost no more than some hundred solves by iteration.
    pub(super) fn pays(size: usize, entries: usize) -> bool {
        size <= ALWAYS_PAYS || (size as f64).powi(3) <= MOST_FLOPS_PER_ENTRY * entries as f64
    }

    /// What one of this size holds, and what making it takes.
    pub(super) fn bytes(size: usize) -> u64 {
        (size as u64).saturating_mul((size + 3 * PANEL) as u64).saturating_mul(size_of::<f64>() as u64)
    }
}

/// Gauss-Jordan elimination by panels, in place, so that it needs no second matrix and can be cancelled. Of a symmetric
/// matrix, only the lower triangle is read.
///
/// The diagonal dominates each column, so no rows are swapped and entries that should be 0 are exactly so.
pub(super) fn invert(
    mut matrix: MatMut<'_, f64>,
    is_symmetric: bool,
    advance: impl Fn(f32) -> Result<(), Cancelled> + Sync,
) -> Result<(), Cancelled> {
    let size = matrix.nrows();
    for start in (0..size).step_by(PANEL) {
        let width = PANEL.min(size - start);
        let at = |row: usize, column: usize| {
            if is_symmetric && row < column { matrix[(column, row)] } else { matrix[(row, column)] }
        };
        let columns = Mat::from_fn(size, width, |row, column| at(row, start + column));
        let rows = (!is_symmetric).then(|| matrix.as_ref().subrows(start, width).to_owned());
        let rows = rows.as_ref().map_or(columns.transpose(), Mat::as_ref);
        let pivot = columns.subrows(start, width).partial_piv_lu().inverse();
        let scaled = &columns * &pivot;
        // The panels that are done hold minus the inverse so far.
        let update = |(first, mut tile): (usize, MatMut<'_, f64>)| {
            let (own, top) = (rows.subcols(first, tile.ncols()), if is_symmetric { first } else { 0 });
            if first == start {
                tile.copy_from(&scaled);
                tile.subrows_mut(start, width).copy_from(-&pivot);
            } else {
                matmul(
                    tile.as_mut().subrows_mut(top, size - top),
                    Accum::Add,
                    scaled.subrows(top, size - top),
                    own,
                    -1.0,
                    Par::Seq,
                );
                matmul(tile.subrows_mut(start, width), Accum::Replace, &pivot, own, 1.0, Par::Seq);
            }
            advance(start as f32 / size as f32)
        };
        let tiles = tiles(matrix.as_mut());
        if works_alone() {
            tiles.into_iter().try_for_each(update)
        } else {
            tiles.into_par_iter().with_max_len(1).try_for_each(update)
        }?;
    }
    for (first, mut tile) in tiles(matrix.as_mut()) {
        let top = if is_symmetric { first } else { 0 };
        zip!(tile.as_mut().subrows_mut(top, size - top)).for_each(|unzip!(value)| *value = 0.0 - *value);
    }
    // A few columns at a time stay in the cache.
    for start in (0..size).step_by(32).filter(|_| is_symmetric) {
        for column in start + 1..size {
            (start..column.min(start + 32)).for_each(|row| matrix[(row, column)] = matrix[(column, row)]);
        }
    }
    Ok(())
}

/// Each with its first column.
fn tiles(mut rest: MatMut<'_, f64>) -> Vec<(usize, MatMut<'_, f64>)> {
    let mut tiles = Vec::new();
    while rest.ncols() > 0 {
        let (width, tile) = (PANEL.min(rest.ncols()), tiles.len() * PANEL);
        let halves = rest.split_at_col_mut(width);
        tiles.push((tile, halves.0));
        rest = halves.1;
    }
    tiles
}

impl Core for Inverse {
    fn solve(&self, vectors: &mut [Vec<f64>], _: f64, _: &Monitor) -> Result<(), SolveError> {
        for vector in vectors {
            let right = Vec::from_iter(vector.iter().copied().enumerate().filter(|entry| entry.1 != 0.0));
            let size = vector.len();
            let add_up = |first: usize, rows: &mut [f64]| {
                rows.fill(0.0);
                right
                    .iter()
                    .for_each(|&(column, factor)| add_scaled(rows, factor, &self.0.col_as_slice(column)[first..]));
            };
            if right.len() * size < WORTH_A_THREAD {
                add_up(0, vector);
            } else {
                let length = size.div_ceil(rayon::current_num_threads());
                vector.par_chunks_mut(length).enumerate().for_each(|(chunk, rows)| add_up(chunk * length, rows));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn several_panels_give_the_inverse() {
        let size = 2 * PANEL + 7;
        for is_symmetric in [true, false] {
            let weight = |row: usize, column: usize| ((row * column + if is_symmetric { 0 } else { row }) % 7) as f64;
            let matrix = Mat::from_fn(
                size,
                size,
                |row, column| if row == column { 7.0 * size as f64 } else { -weight(row, column) },
            );
            let Inverse(inverse) = Inverse::of(matrix.clone(), is_symmetric, &Monitor::default()).unwrap();
            assert!((&matrix * &inverse - Mat::<f64>::identity(size, size)).norm_max() < 1e-13);
        }
    }
}
