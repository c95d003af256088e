//! What is left of a system once some of its nodes are eliminated: the Schur complement.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use faer::{ColMut, Mat};
use rayon::prelude::*;

use crate::graph::Sparse;
use crate::solve::system::System;
use crate::{Cancelled, Monitor};

/// Marks a node that has no place in what is left.
pub(super) const GONE: u32 = u32::MAX;

pub(super) struct Schur {
    out_rows: Sparse,
    in_rows: Option<Sparse>,
}

impl Schur {
    /// Eliminates the nodes whose place is [`GONE`], no two of which may be neighbours, and updates `diagonal`.
    ///
    /// The other places must ascend from 0. Takes O(m), plus in-degree times out-degree for each eliminated node.
    pub(super) fn new(
        system: System,
        diagonal: &mut Vec<f64>,
        places: &[u32],
        monitor: &Monitor,
    ) -> Result<Self, Cancelled> {
        let entries = system.out_rows.entry_count();
        let (mut starts, mut columns, mut values) = (vec![0], Vec::with_capacity(entries), Vec::with_capacity(entries));
        let mut new_diagonal = Vec::new();
        let mut row = Accumulator { sums: vec![0.0; system.size()], touched: Vec::new() };
        for node in (0..system.size()).filter(|&node| places[node] != GONE) {
            monitor.check()?;
            let mut returning = 0.0;
            for (next, weight) in system.outgoing(node) {
                if places[next] != GONE {
                    row.add(places[next], weight);
                    continue;
                }
                for (beyond, onward) in system.outgoing(next) {
                    // The same order of operations from either end keeps a symmetric system exactly so.
                    let through = weight.max(onward) / diagonal[next] * weight.min(onward);
                    if beyond == node { returning += through } else { row.add(places[beyond], through) }
                }
            }
            row.drain_into(&mut columns, &mut values);
            starts.push(columns.len());
            new_diagonal.push(diagonal[node] - returning);
        }
        *diagonal = new_diagonal;
        let out_rows = Sparse::new(starts, columns, values);
        Ok(Self { in_rows: system.in_rows.map(|_| out_rows.transposed()), out_rows })
    }

    pub(super) fn system(&self) -> System<'_> {
        System { out_rows: &self.out_rows, in_rows: self.in_rows.as_ref() }
    }
}

/// As [`Schur::new`], but dense and with its diagonal. Of a symmetric system it fills only the lower triangle.
pub(super) fn dense(
    system: System,
    diagonal: &[f64],
    places: &[u32],
    monitor: &Monitor,
) -> Result<Mat<f64>, Cancelled> {
    let nodes = Vec::from_iter((0..system.size()).filter(|&node| places[node] != GONE));
    let (mut dense, done) = (Mat::zeros(nodes.len(), nodes.len()), AtomicUsize::new(0));
    let fill = |(column, &node): (ColMut<'_, f64>, &usize)| {
        monitor.advance(done.fetch_add(1, Relaxed) as f32 / nodes.len() as f32)?;
        let Some(column) = column.try_as_col_major_mut().map(ColMut::as_slice_mut) else { return Ok(()) };
        column[places[node] as usize] = diagonal[node];
        for (next, weight) in system.outgoing(node) {
            if places[next] != GONE {
                column[places[next] as usize] -= weight;
                continue;
            }
            let (share, lowest) = (weight / diagonal[next], if system.is_symmetric() { node } else { 0 });
            for (beyond, onward) in
                system.out_rows.row(next).rev().take_while(|entry| entry.0 >= lowest).filter(|entry| entry.0 != next)
            {
                column[places[beyond] as usize] -= share * onward;
            }
        }
        Ok(())
    };
    Vec::from_iter(dense.col_iter_mut().zip(&nodes)).into_par_iter().with_max_len(16).try_for_each(fill)?;
    Ok(dense)
}

/// Sums positive values by column.
struct Accumulator {
    sums: Vec<f64>,
    touched: Vec<u32>,
}

impl Accumulator {
    fn add(&mut self, column: u32, value: f64) {
        let sum = &mut self.sums[column as usize];
        if *sum == 0.0 && value > 0.0 {
            self.touched.push(column);
        }
        *sum += value;
    }

    fn drain_into(&mut self, columns: &mut Vec<u32>, values: &mut Vec<f64>) {
        // The columns come as a few sorted runs, which the stable sort merges.
        self.touched.sort();
        values.extend(self.touched.iter().map(|&column| std::mem::take(&mut self.sums[column as usize])));
        columns.append(&mut self.touched);
    }
}
