//! The graph as it stands at each slice of time.

use std::num::NonZeroUsize;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::subset::Subset;
use super::{Direction, Graph, Matrix, NodeId, Slicing, Sparse, Unit};
use crate::{Cancelled, Monitor};

/// A record that has decayed below this is gone. It keeps every quotient of weights finite.
const LIGHTEST: f64 = 1e-150;

/// Which slices make up the graph at one slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Aggregation {
    /// All so far.
    #[default]
    Cumulative,
    /// The last few.
    Window(NonZeroUsize),
    /// All so far, with each step back weighted by this factor, which is above 0 and at most 1.
    Decay(f64),
}

impl Aggregation {
    pub(crate) fn in_words(self) -> String {
        match self {
            Self::Window(length) if length.get() == 1 => "each slice stands alone".to_owned(),
            Self::Window(length) => format!("each slice adds up the last {length}"),
            Self::Decay(_) => "each slice adds up a fading past".to_owned(),
            Self::Cumulative => "each slice adds up all so far".to_owned(),
        }
    }
}

/// How time is cut and added up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Timing {
    /// By default the finest that gives at most 200 slices and is no finer than the data.
    pub unit: Option<Unit>,
    /// Which slices count at each one.
    pub aggregation: Aggregation,
    /// Divides by each node's largest out-weight over all slices, and neither rescales nor discounts hubs.
    pub fixed_degree: bool,
}

/// Why a graph cannot be cut into slices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TimelineError {
    /// No edge has a time.
    #[error("the edges have no times; add a column of years, dates or Unix times, or name it with --time")]
    NoTime,
    /// The timing is out of range, or does not suit the times.
    #[error("{0}")]
    Unsuitable(String),
    /// The job was stopped through its [`Monitor`].
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl Slicing {
    pub(crate) fn of(graph: &Graph, unit: Option<Unit>) -> Result<Self, TimelineError> {
        let times = graph.records.times.as_ref().ok_or(TimelineError::NoTime)?;
        if let Some(Unit::Step(step)) = unit
            && !(step > 0.0 && step.is_finite())
        {
            return Err(TimelineError::Unsuitable(format!("a slice must be longer than 0, not {step}")));
        }
        Self::new(times, unit).map_err(|error| TimelineError::Unsuitable(error.to_string()))
    }
}

/// A record, with where its weight goes in the matrix of all time.
#[derive(Clone, Copy, Debug, Default)]
struct Stamp {
    ends: [u32; 2],
    /// The same entry twice, unless the edge is walked both ways.
    entries: [u32; 2],
    weight: f64,
}

/// A graph cut into contiguous slices, empty ones included. Its memory does not grow with their number.
#[derive(Debug)]
pub struct Timeline {
    whole: Arc<Matrix>,
    slicing: Slicing,
    aggregation: Aggregation,
    /// The records that have a moment, by slice, and then those that have no time.
    stamps: Vec<Stamp>,
    starts: Vec<usize>,
    /// The records that have intervals, with the slices that each covers.
    lasting: Vec<(Stamp, Vec<RangeInclusive<usize>>)>,
    fixed_degrees: Option<Vec<f64>>,
}

impl Timeline {
    /// Takes O(records × log degree), and with fixed degree one pass over each slice.
    pub fn new(graph: &Graph, direction: Direction, timing: Timing, monitor: &Monitor) -> Result<Self, TimelineError> {
        let (records, whole) = (&graph.records, graph.matrix(direction).clone());
        let times = records.times.as_ref().ok_or(TimelineError::NoTime)?;
        if let Aggregation::Decay(factor) = timing.aggregation
            && !(factor > 0.0 && factor <= 1.0)
        {
            return Err(TimelineError::Unsuitable(format!("the decay must be above 0 and at most 1, not {factor}")));
        }
        let slicing = Slicing::of(graph, timing.unit)?;
        let stamp = |record: usize| Stamp {
            ends: [records.sources[record], records.targets[record]],
            entries: [0; 2],
            weight: records.weight(record),
        };

        let spelled = times
            .spells
            .chunk_by(|a, b| a.record == b.record)
            .filter(|spells| records.weight(spells[0].record as usize) > 0.0);
        let covered = |spells: &[super::Spell]| {
            spells.iter().map(|spell| slicing.index_of(spell.start)..=slicing.index_of(spell.end)).collect()
        };
        let mut lasting: Vec<_> = spelled.map(|spells| (stamp(spells[0].record as usize), covered(spells))).collect();

        let bucket = |record: usize| match times.moment(record) {
            _ if records.weight(record) == 0.0 => None,
            Some(moment) => Some((record, slicing.index_of(moment))),
            None => times
                .spells
                .binary_search_by_key(&(record as u32), |spell| spell.record)
                .is_err()
                .then_some((record, slicing.count())),
        };
        let mut starts = vec![0; slicing.count() + 2];
        (0..records.len()).filter_map(bucket).for_each(|(_, slice)| starts[slice + 1] += 1);
        (1..starts.len()).for_each(|slice| starts[slice] += starts[slice - 1]);
        let (mut stamps, mut next) = (vec![Stamp::default(); starts[starts.len() - 1]], starts.clone());
        for (record, slice) in (0..records.len()).filter_map(bucket) {
            stamps[next[slice]] = stamp(record);
            next[slice] += 1;
        }
        monitor.check()?;
        let all = stamps.par_iter_mut().chain(lasting.par_iter_mut().map(|(stamp, _)| stamp));
        all.for_each(|stamp| stamp.entries = entries_of(whole.out_rows(), stamp.ends, graph.oriented(direction)));

        let mut timeline =
            Self { whole, slicing, aggregation: timing.aggregation, stamps, starts, lasting, fixed_degrees: None };
        if timing.fixed_degree {
            timeline.fixed_degrees = Some(timeline.largest_out_weights(monitor)?);
        }
        Ok(timeline)
    }

    /// The number of slices, which is at least 1.
    pub fn slice_count(&self) -> usize {
        self.slicing.count()
    }

    /// A slice's name, such as `1999`, `1999-Q3` or `1999-07-05`. It panics on a slice past the last.
    pub fn label(&self, slice: usize) -> String {
        self.slicing.label(slice)
    }

    /// What is added up at a slice, such as `2020–2024`.
    pub(crate) fn caption(&self, slice: usize) -> String {
        match self.aggregation {
            Aggregation::Window(length) => self.slicing.span(slice.saturating_sub(length.get() - 1), slice),
            Aggregation::Decay(factor) if factor < 1.0 && slice > 0 => {
                format!("{} and a fading past", self.slicing.span(slice, slice))
            }
            _ => self.slicing.span(0, slice),
        }
    }

    pub(crate) fn slicing(&self) -> &Slicing {
        &self.slicing
    }

    pub(crate) fn whole(&self) -> &Matrix {
        &self.whole
    }

    /// How many records of these nodes, or with none of any, fall in each slice. One without a time is counted in none.
    pub(crate) fn histogram(&self, nodes: &[NodeId]) -> Vec<usize> {
        let is_theirs = |stamp: &Stamp| nodes.is_empty() || nodes.iter().any(|node| stamp.ends.contains(&node.0));
        let count = |slice: usize| self.within(slice..slice + 1).iter().filter(|stamp| is_theirs(stamp)).count();
        let mut counts: Vec<usize> = (0..self.slice_count()).map(count).collect();
        for slices in self.lasting.iter().filter(|(stamp, _)| is_theirs(stamp)).flat_map(|(_, covered)| covered) {
            counts.get_mut(slices.clone()).unwrap_or_default().iter_mut().for_each(|count| *count += 1);
        }
        counts
    }

    /// The graph at a slice, in O(nodes + its records) and one bit for each edge of all time.
    pub(crate) fn matrix(&self, slice: usize) -> Matrix {
        self.matrix_of(&[slice])
    }

    /// Each edge that is at any of the slices, with the greatest of its weights.
    pub(crate) fn matrix_of(&self, slices: &[usize]) -> Matrix {
        let rows = self.whole.out_rows();
        let present = Subset::new(rows.entry_count(), |subset| {
            for &slice in slices {
                self.for_each_weight(slice, |stamp, _| stamp.entries.iter().for_each(|&entry| subset.insert(entry)));
            }
        });
        let sums_at = |&slice: &usize| {
            let mut sums = vec![0.0; present.len()];
            self.for_each_weight(slice, |stamp, weight| {
                let [one, other] = stamp.entries.map(|entry| present.count_before(entry as usize));
                sums[one] += weight;
                sums[other] = sums[one];
            });
            sums
        };
        let greater = |one: Vec<f64>, other: Vec<f64>| one.into_iter().zip(other).map(|(a, b)| a.max(b)).collect();
        let sums = slices.iter().map(sums_at).reduce(greater).unwrap_or_default();
        let starts = rows.starts().iter().map(|&start| present.count_before(start)).collect();
        let mut matrix =
            Matrix::new(Sparse::new(starts, present.pick(rows.all_columns()), sums), self.whole.is_symmetric());
        let end =
            |slice: usize| if slice + 1 < self.slice_count() { self.slicing.start(slice + 1) } else { f64::INFINITY };
        matrix.periods = slices.iter().map(|&slice| self.slicing.start(self.oldest(slice))..end(slice)).collect();
        match &self.fixed_degrees {
            Some(degrees) => matrix.with_fixed_degrees(degrees.clone()),
            None => matrix,
        }
    }

    /// How the graph at `later` differs from that at `earlier`: all weights are multiplied by the factor, and
    /// the edges between these pairs of nodes change in some other way.
    pub(crate) fn changes(&self, earlier: usize, later: usize) -> (f64, impl Iterator<Item = [NodeId; 2]>) {
        let factor =
            self.factor(later - earlier).filter(|_| matches!(self.aggregation, Aggregation::Decay(_))).unwrap_or(1.0);
        let left = self.within(self.oldest(earlier)..self.oldest(later).min(earlier + 1));
        let untimed = if factor == 1.0 { &[] } else { self.untimed() };
        let lasting = self.lasting.iter().filter(move |(_, covered)| {
            self.lasting_factor(covered, earlier) * factor != self.lasting_factor(covered, later)
        });
        let stamps = self
            .within(earlier + 1..later + 1)
            .iter()
            .chain(left)
            .chain(untimed)
            .chain(lasting.map(|(stamp, _)| stamp));
        (factor, stamps.map(|stamp| stamp.ends.map(NodeId)))
    }

    fn within(&self, slices: Range<usize>) -> &[Stamp] {
        &self.stamps[self.starts[slices.start]..self.starts[slices.end]]
    }

    fn untimed(&self) -> &[Stamp] {
        self.within(self.slice_count()..self.slice_count() + 1)
    }

    /// The first slice that still counts at `slice`.
    fn oldest(&self, slice: usize) -> usize {
        match self.aggregation {
            Aggregation::Window(length) => (slice + 1).saturating_sub(length.get()),
            Aggregation::Cumulative | Aggregation::Decay(_) => 0,
        }
    }

    /// What a slice counts for, `age` slices later.
    pub(crate) fn factor(&self, age: usize) -> Option<f64> {
        match self.aggregation {
            Aggregation::Cumulative => Some(1.0),
            Aggregation::Window(length) => (age < length.get()).then_some(1.0),
            Aggregation::Decay(factor) => Some(factor.powi(age as i32)),
        }
    }

    /// A record with intervals counts once, and ages from the last slice that it covers.
    fn lasting_factor(&self, covered: &[RangeInclusive<usize>], slice: usize) -> f64 {
        let ages =
            covered.iter().filter(|slices| *slices.start() <= slice).map(|slices| slice.saturating_sub(*slices.end()));
        ages.min().and_then(|age| self.factor(age)).unwrap_or(0.0)
    }

    fn for_each_weight(&self, slice: usize, mut visit: impl FnMut(&Stamp, f64)) {
        let mut visit = |stamp: &Stamp, weight: f64| {
            if weight >= LIGHTEST {
                visit(stamp, weight);
            }
        };
        for past in self.oldest(slice)..=slice {
            let factor = self.factor(slice - past).unwrap_or(0.0);
            self.within(past..past + 1).iter().for_each(|stamp| visit(stamp, factor * stamp.weight));
        }
        self.untimed().iter().for_each(|stamp| visit(stamp, stamp.weight));
        self.lasting
            .iter()
            .for_each(|(stamp, covered)| visit(stamp, self.lasting_factor(covered, slice) * stamp.weight));
    }

    fn largest_out_weights(&self, monitor: &Monitor) -> Result<Vec<f64>, Cancelled> {
        let first = if self.aggregation == Aggregation::Cumulative { self.slice_count() - 1 } else { 0 };
        let mut largest = vec![0.0f64; self.whole.size()];
        for slice in first..self.slice_count() {
            monitor.check()?;
            largest
                .iter_mut()
                .zip(self.matrix(slice).out_weights())
                .for_each(|(largest, &weight)| *largest = largest.max(weight));
        }
        Ok(largest)
    }
}

fn entries_of(rows: &Sparse, [source, target]: [u32; 2], direction: Direction) -> [u32; 2] {
    let entry = |from: u32, to: u32| {
        (rows.span(from as usize).start + rows.columns(from as usize).partition_point(|&column| column < to)) as u32
    };
    match direction {
        Direction::Forward => [entry(source, target); 2],
        Direction::Reverse => [entry(target, source); 2],
        Direction::Both => [entry(source, target), entry(target, source)],
    }
}
