//! The rows of a triangular factor, and the two inner loops that run over them.

use super::lanes::Lanes;

/// Compressed rows, in no order within a row.
#[derive(Debug)]
pub(super) struct Rows {
    starts: Vec<usize>,
    columns: Vec<u32>,
    weights: Vec<f64>,
}

impl Rows {
    pub(super) fn with_capacity(entries: usize) -> Self {
        Self { starts: vec![0], columns: Vec::with_capacity(entries), weights: Vec::with_capacity(entries) }
    }

    pub(super) fn reserve(&mut self, entries: usize) {
        self.columns.reserve(entries);
        self.weights.reserve(entries);
    }

    pub(super) fn push(&mut self, row: impl Iterator<Item = (usize, f64)>) {
        for (column, weight) in row {
            self.columns.push(column as u32);
            self.weights.push(weight);
        }
        self.starts.push(self.columns.len());
    }

    pub(super) fn renumber(&mut self, new_columns: &[u32]) {
        self.columns.iter_mut().for_each(|column| *column = new_columns[*column as usize]);
    }

    pub(super) fn entry_count(&self) -> usize {
        self.columns.len()
    }

    #[inline(always)]
    fn slices(&self, row: usize) -> (&[u32], &[f64]) {
        let span = self.starts[row]..self.starts[row + 1];
        (&self.columns[span.clone()], &self.weights[span])
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let (columns, weights) = self.slices(row);
        columns.iter().zip(weights).map(|(&column, &weight)| (column as usize, weight))
    }

    /// The row times `vector`.
    #[inline(always)]
    pub(super) fn gather<const L: usize>(&self, row: usize, vector: &[Lanes<L>]) -> Lanes<L> {
        self.gather_from(row, |column| vector[column])
    }

    /// The row times a vector whose entries are found on demand.
    #[inline(always)]
    pub(super) fn gather_from<const L: usize>(&self, row: usize, mut entry: impl FnMut(usize) -> Lanes<L>) -> Lanes<L> {
        let (columns, weights) = self.slices(row);
        let ((column_runs, columns), (weight_runs, weights)) = (columns.as_chunks::<4>(), weights.as_chunks::<4>());
        let mut term = |column: u32, weight: f64| entry(column as usize) * weight;
        let mut sum = Lanes::ZERO;
        // Adding in pairs keeps each entry from waiting for the one before.
        for (at, by) in column_runs.iter().zip(weight_runs) {
            sum += (term(at[0], by[0]) + term(at[1], by[1])) + (term(at[2], by[2]) + term(at[3], by[3]));
        }
        for (&column, &weight) in columns.iter().zip(weights) {
            sum += term(column, weight);
        }
        sum
    }

    /// Adds the row times `value` to `vector`.
    #[inline(always)]
    pub(super) fn scatter<const L: usize>(&self, row: usize, value: Lanes<L>, vector: &mut [Lanes<L>]) {
        let (columns, weights) = self.slices(row);
        let ((column_runs, columns), (weight_runs, weights)) = (columns.as_chunks::<4>(), weights.as_chunks::<4>());
        for (at, by) in column_runs.iter().zip(weight_runs) {
            for step in 0..4 {
                vector[at[step] as usize] += value * by[step];
            }
        }
        for (&column, &weight) in columns.iter().zip(weights) {
            vector[column as usize] += value * weight;
        }
    }
}
