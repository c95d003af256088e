//! The merged edges, as a sparse matrix.

use rayon::prelude::*;
use sprs::CsMatI;

use super::{Direction, NodeId, Records};

/// Compressed rows, each sorted by column.
#[derive(Clone, Debug)]
pub(crate) struct Sparse(CsMatI<f64, u32, usize>);

impl Sparse {
    /// A square matrix, with row `i` at `starts[i]..starts[i + 1]`.
    pub(crate) fn new(starts: Vec<usize>, columns: Vec<u32>, values: Vec<f64>) -> Self {
        let size = starts.len() - 1;
        Self(CsMatI::new((size, size), starts, columns, values))
    }

    pub(crate) fn size(&self) -> usize {
        self.0.outer_dims()
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.0.nnz()
    }

    /// Where each row's entries start, and where the last one's end.
    #[inline]
    pub(super) fn starts(&self) -> &[usize] {
        self.0.indptr().into_raw_storage()
    }

    pub(super) fn all_columns(&self) -> &[u32] {
        self.0.indices()
    }

    /// Where a row's entries lie among all entries.
    #[inline]
    pub(crate) fn span(&self, row: usize) -> std::ops::Range<usize> {
        self.starts()[row]..self.starts()[row + 1]
    }

    #[inline]
    pub(crate) fn columns(&self, row: usize) -> &[u32] {
        &self.0.indices()[self.span(row)]
    }

    #[inline]
    pub(crate) fn values(&self, row: usize) -> &[f64] {
        &self.0.data()[self.span(row)]
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + DoubleEndedIterator + Clone {
        self.columns(row).iter().zip(self.values(row)).map(|(&column, &value)| (column as usize, value))
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> Option<f64> {
        self.columns(row).binary_search(&(column as u32)).ok().map(|at| self.values(row)[at])
    }

    pub(crate) fn transposed(&self) -> Self {
        Self(self.0.to_other_storage().transpose_into())
    }

    fn row_sums(&self) -> Vec<f64> {
        (0..self.size()).map(|row| self.values(row).iter().fold(0.0, |sum, value| sum + value)).collect()
    }
}

/// The weights that a walker sees. Every entry is positive.
#[derive(Debug)]
pub(crate) struct Matrix {
    out_rows: Sparse,
    out_weights: Vec<f64>,
    /// The transpose and its row sums, unless the matrix is symmetric.
    reversed: Option<(Sparse, Vec<f64>)>,
    has_fixed_degrees: bool,
    /// The stretches of time that it adds up, unless that is all of it.
    pub(super) periods: Vec<std::ops::Range<f64>>,
}

impl Matrix {
    pub(crate) fn new(out_rows: Sparse, symmetric: bool) -> Self {
        let reversed = (!symmetric).then(|| {
            let in_rows = out_rows.transposed();
            let in_weights = in_rows.row_sums();
            (in_rows, in_weights)
        });
        Self { out_weights: out_rows.row_sums(), out_rows, reversed, has_fixed_degrees: false, periods: Vec::new() }
    }

    /// Walkers are shared out by these weights, none less than the node's own, and the rest of them are lost.
    pub(super) fn with_fixed_degrees(self, out_weights: Vec<f64>) -> Self {
        Self { out_weights, has_fixed_degrees: true, ..self }
    }

    pub(crate) fn has_fixed_degrees(&self) -> bool {
        self.has_fixed_degrees
    }

    /// Adds up parallel records. A loop counts once, even when walked both ways.
    pub(crate) fn from_records(size: usize, records: &Records, direction: Direction) -> Self {
        let mut starts = vec![0; size + 1];
        for_each_arc(records, direction, |from, _, _| starts[from as usize + 1] += 1);
        for row in 0..size {
            starts[row + 1] += starts[row];
        }
        let (mut columns, mut values) = (vec![0; starts[size]], vec![0.0; starts[size]]);
        let bands = bands(&starts, &mut columns, &mut values);
        let lengths: Vec<Vec<usize>> = bands.into_par_iter().map(|band| band.fill(records, direction)).collect();

        let mut merged_starts = vec![0];
        let mut end = 0;
        for (row, &length) in lengths.iter().flatten().enumerate() {
            columns.copy_within(starts[row]..starts[row] + length, end);
            values.copy_within(starts[row]..starts[row] + length, end);
            end += length;
            merged_starts.push(end);
        }
        columns.truncate(end);
        columns.shrink_to_fit();
        values.truncate(end);
        values.shrink_to_fit();
        Self::new(Sparse::new(merged_starts, columns, values), direction == Direction::Both)
    }

    pub(crate) fn size(&self) -> usize {
        self.out_weights.len()
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.reversed.is_none()
    }

    pub(crate) fn edge_count(&self) -> usize {
        let entries = self.out_rows.entry_count();
        if !self.is_symmetric() {
            return entries;
        }
        let loops = (0..self.size()).filter(|&node| self.out_rows.get(node, node).is_some()).count();
        (entries + loops) / 2
    }

    /// Row `i` lists the edges that leave `i`.
    pub(crate) fn out_rows(&self) -> &Sparse {
        &self.out_rows
    }

    /// Row `i` lists the edges that reach `i`.
    pub(crate) fn in_rows(&self) -> &Sparse {
        self.reversed.as_ref().map_or(&self.out_rows, |reversed| &reversed.0)
    }

    pub(crate) fn out_weights(&self) -> &[f64] {
        &self.out_weights
    }

    pub(crate) fn in_weights(&self) -> &[f64] {
        self.reversed.as_ref().map_or(&self.out_weights, |reversed| &reversed.1)
    }

    pub(crate) fn outgoing(&self, node: NodeId) -> impl ExactSizeIterator<Item = (NodeId, f64)> {
        self.out_rows.row(node.index()).map(|(other, weight)| (NodeId::at(other), weight))
    }

    pub(crate) fn incoming(&self, node: NodeId) -> impl ExactSizeIterator<Item = (NodeId, f64)> {
        self.in_rows().row(node.index()).map(|(other, weight)| (NodeId::at(other), weight))
    }

    pub(crate) fn weight(&self, from: NodeId, to: NodeId) -> Option<f64> {
        self.out_rows.get(from.index(), to.index())
    }

    /// The number of edges at a node, in and out.
    pub(crate) fn degree(&self, node: NodeId) -> usize {
        self.outgoing(node).len() + if self.is_symmetric() { 0 } else { self.incoming(node).len() }
    }

    /// The values, with 0 at each node that a walker from `starts` cannot reach.
    pub(crate) fn within_reach(&self, values: &[f64], starts: impl IntoIterator<Item = NodeId>) -> Vec<f64> {
        let mut kept = vec![0.0; values.len()];
        self.reachable(starts).iter().for_each(|node| kept[node.index()] = values[node.index()]);
        kept
    }

    /// The nodes that a walker from `starts` can reach, the starts first.
    pub(crate) fn reachable(&self, starts: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let mut seen = vec![false; self.size()];
        let mut is_new = |node: &NodeId| !std::mem::replace(&mut seen[node.index()], true);
        let mut reached: Vec<NodeId> = starts.into_iter().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&node) = reached.get(next) {
            reached.extend(self.outgoing(node).map(|(other, _)| other).filter(&mut is_new));
            next += 1;
        }
        reached
    }
}

#[inline]
fn for_each_arc(records: &Records, direction: Direction, mut visit: impl FnMut(u32, u32, f64)) {
    for (record, (&source, &target)) in records.sources.iter().zip(&records.targets).enumerate() {
        let weight = records.weight(record);
        if weight > 0.0 && direction != Direction::Reverse {
            visit(source, target, weight);
        }
        if weight > 0.0 && (direction == Direction::Reverse || (direction == Direction::Both && source != target)) {
            visit(target, source, weight);
        }
    }
}

/// Consecutive rows, which one thread fills.
struct Band<'a> {
    first_row: usize,
    starts: &'a [usize],
    columns: &'a mut [u32],
    values: &'a mut [f64],
}

fn bands<'a>(starts: &'a [usize], mut columns: &'a mut [u32], mut values: &'a mut [f64]) -> Vec<Band<'a>> {
    let (size, entries) = (starts.len() - 1, columns.len());
    // Every band reads every record, so more bands than this would not pay.
    let count = rayon::current_num_threads().min(4);
    let mut first_row = 0;
    let mut bands = Vec::new();
    for band in 1..=count {
        let end_row =
            if band == count { size } else { starts.partition_point(|&start| start < entries * band / count) };
        let length = starts[end_row] - starts[first_row];
        let (band_columns, band_values);
        (band_columns, columns) = columns.split_at_mut(length);
        (band_values, values) = values.split_at_mut(length);
        bands.push(Band {
            first_row,
            starts: &starts[first_row..=end_row],
            columns: band_columns,
            values: band_values,
        });
        first_row = end_row;
    }
    bands
}

impl Band<'_> {
    /// Lays out, sorts and merges each row in place. Returns the merged lengths.
    fn fill(self, records: &Records, direction: Direction) -> Vec<usize> {
        let offset = self.starts[0];
        let mut next: Vec<usize> = self.starts[..self.starts.len() - 1].iter().map(|start| start - offset).collect();
        for_each_arc(records, direction, |from, to, weight| {
            if let Some(slot) = next.get_mut((from as usize).wrapping_sub(self.first_row)) {
                (self.columns[*slot], self.values[*slot]) = (to, weight);
                *slot += 1;
            }
        });
        let mut entries = Vec::new();
        let merge_row = |bounds: &[usize]| {
            let span = bounds[0] - offset..bounds[1] - offset;
            let (columns, values) = (&mut self.columns[span.clone()], &mut self.values[span]);
            if columns.is_sorted_by(|a, b| a < b) {
                return columns.len();
            }
            entries.clear();
            entries.extend(columns.iter().copied().zip(values.iter().copied()));
            // A stable sort adds i→j and j→i in the same order, which keeps symmetry exact.
            entries.sort_by_key(|entry| entry.0);
            let mut length = 0;
            for parallel in entries.chunk_by(|a, b| a.0 == b.0) {
                (columns[length], values[length]) = (parallel[0].0, parallel.iter().map(|entry| entry.1).sum());
                length += 1;
            }
            length
        };
        self.starts.windows(2).map(merge_row).collect()
    }
}
