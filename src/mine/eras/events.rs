//! T3's walk: from a slice to one of its events, and from there half the time back and half the time to an end.
//!
//! Two steps are taken as one, with the damping squared. That leaves the events out of the matrix, and changes no
//! other node's visits.

use std::ops::Range;
use std::sync::Arc;

use faer::Mat;

use crate::Monitor;
use crate::graph::{Direction, Graph, Matrix, NodeId, Records, Slicing};
use crate::mine::MineError;
use crate::solve::{self, Choice, Damping, Engine, Restart, Solver};
use crate::text::grouped;

/// Each slice takes a solve, and their matrix is dense.
const MOST_SLICES: usize = 1000;
/// Three records, their entries both ways, and the solver's copy.
const BYTES_PER_EVENT: u64 = 200;
const SOLVES_AT_ONCE: usize = 8;

pub(super) struct EventWalk {
    pub(super) slicing: Slicing,
    /// The slices that have events, and how many. In the matrix they follow the graph's nodes.
    pub(super) occupied: Vec<(usize, f64)>,
    pub(super) node_count: usize,
    solver: Arc<dyn Solver>,
}

impl EventWalk {
    pub(super) fn new(graph: &Graph, slicing: Slicing, monitor: &Monitor) -> Result<Self, MineError> {
        let occupied = occupied(graph, &slicing)?;
        let node_count = graph.node_count();
        let mut loops: Vec<f64> = vec![0.0; node_count];
        loops.extend(occupied.iter().map(|slice| 4.0 * slice.1));
        let mut links = Records::default();
        for ([from, to], slice) in
            events(graph, &slicing).flat_map(|(ends, slices)| slices.map(move |slice| (ends, slice)))
        {
            let slice = NodeId::at(node_count + occupied.partition_point(|other| other.0 < slice));
            for end in [from, to] {
                links.push(slice, end, Some(2.0));
                loops[end.index()] += 1.0;
            }
            links.push(from, to, Some(if from == to { 2.0 } else { 1.0 }));
        }
        loops.iter().zip(0..).for_each(|(&weight, node)| links.push(NodeId(node), NodeId(node), Some(weight)));
        monitor.check()?;
        let matrix = Arc::new(Matrix::from_records(loops.len(), &links, Direction::Both));
        drop(links);
        let damping = Damping::new(damping().powi(2)).map_err(MineError::numerical)?;
        Ok(Self {
            slicing,
            occupied,
            node_count,
            solver: Choice::new(matrix, damping, Engine::Iterative).prepare(monitor)?,
        })
    }

    /// Column `s` holds the visits to each occupied slice from the `s`-th.
    pub(super) fn between_slices(&self, monitor: &Monitor) -> Result<Mat<f64>, MineError> {
        let count = self.occupied.len();
        let mut visits = Mat::zeros(count, count);
        for first in (0..count).step_by(SOLVES_AT_ONCE) {
            monitor.advance(first as f32 / count as f32)?;
            let restarts: Vec<Restart> =
                (first..count).take(SOLVES_AT_ONCE).map(|at| vec![(self.node(at), 1.0)]).collect();
            let solutions = self.solver.solve(&restarts, solve::TOLERANCE, monitor)?;
            let solutions: Vec<_> = solutions.iter().collect();
            for row in 0..count {
                let values = self.solver.values_at(self.node(row), &solutions);
                (first..).zip(values).for_each(|(column, value)| visits[(row, column)] = value);
            }
        }
        Ok(visits)
    }

    /// Each node's proximity, for a restart with these amounts at the occupied slices.
    pub(super) fn proximity(&self, amounts: &[f64], monitor: &Monitor) -> Result<Vec<f64>, MineError> {
        let restart = amounts.iter().enumerate().map(|(at, &amount)| (self.node(at), amount)).collect();
        let visits = self.solver.expand(&self.solver.solve(&[restart], solve::TOLERANCE, monitor)?[0]);
        Ok(visits[..self.node_count].iter().map(|visits| (1.0 - damping()) * visits.max(0.0)).collect())
    }

    fn node(&self, occupied: usize) -> NodeId {
        NodeId::at(self.node_count + occupied)
    }
}

/// The slices that have events, and how many.
pub(super) fn occupied(graph: &Graph, slicing: &Slicing) -> Result<Vec<(usize, f64)>, MineError> {
    let mut counts = vec![0.0; slicing.count()];
    MineError::check_memory(events(graph, slicing).map(|event| event.1.len() as u64 * BYTES_PER_EVENT).sum())?;
    events(graph, slicing).flat_map(|event| event.1).for_each(|slice| counts[slice] += 1.0);
    let occupied: Vec<(usize, f64)> = counts.into_iter().enumerate().filter(|slice| slice.1 > 0.0).collect();
    if occupied.len() > MOST_SLICES {
        let (most, count) = (grouped(MOST_SLICES), grouped(occupied.len()));
        return Err(MineError::TooLarge(format!(
            "eras take at most {most} slices with edges, not {count}; choose longer slices"
        )));
    }
    Ok(occupied)
}

pub(super) fn damping() -> f64 {
    Damping::default().get()
}

/// The ends of each record that has a time, and the slices that it is an event in.
pub(super) fn events(graph: &Graph, slicing: &Slicing) -> impl Iterator<Item = ([NodeId; 2], Range<usize>)> {
    let records = &graph.records;
    let timed = records.times.iter().flat_map(|times| {
        let moments = (0..records.len()).filter_map(|record| Some((record, [times.moment(record)?; 2])));
        moments.chain(times.spells.iter().map(|spell| (spell.record as usize, [spell.start, spell.end])))
    });
    timed.filter(|&(record, _)| records.weight(record) > 0.0).map(|(record, [start, end])| {
        let ends = [records.sources[record], records.targets[record]].map(NodeId);
        (ends, slicing.index_of(start)..slicing.index_of(end) + 1)
    })
}
