//! The records behind the edges.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::{Clock, Graph, Matrix, NodeId};
use crate::text::{listed_up_to, shortened};

/// One edge as its file lists it, before any are merged.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    graph: &'a Graph,
    pub(crate) number: usize,
}

impl<'a> Record<'a> {
    /// Its source and its target.
    pub fn ends(self) -> [NodeId; 2] {
        [&self.graph.records.sources, &self.graph.records.targets].map(|ends| NodeId(ends[self.number]))
    }

    /// 1 if the file gives none. A negative one carries no walkers.
    pub fn weight(self) -> f64 {
        self.graph.records.signed_weight(self.number)
    }

    /// Such as `owns` or `paid`.
    pub fn kind(self) -> Option<&'a str> {
        self.graph.records.kinds.text_at(self.number)
    }

    /// Its moment or its intervals, such as `1999`, `2020-07-05` or `1999 to 2004, from 2010`.
    pub fn time(self) -> Option<String> {
        let clock = self.graph.records.times.as_ref()?.clock;
        let words = |span: RangeInclusive<f64>| match span.into_inner() {
            (start, end) if start == end => clock.label(start),
            (f64::NEG_INFINITY, f64::INFINITY) => "always".to_owned(),
            (f64::NEG_INFINITY, end) => format!("until {}", clock.label(end)),
            (start, f64::INFINITY) => format!("from {}", clock.label(start)),
            (start, end) => format!("{} to {}", clock.label(start), clock.label(end)),
        };
        self.spans().map(words).reduce(|all, more| format!("{all}, {more}"))
    }

    /// Its other values, with their names.
    pub fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let attributes = self.graph.records.attributes.iter();
        attributes.filter_map(move |attribute| Some((attribute.name.as_str(), attribute.text_at(self.number)?)))
    }

    /// Its moment or its intervals, as numbers.
    pub(crate) fn spans(self) -> impl Iterator<Item = RangeInclusive<f64>> + Clone {
        self.graph.records.times.iter().flat_map(move |times| {
            let spells = times.spells_of(self.number).iter().map(|spell| spell.start..=spell.end);
            times.moment(self.number).map(|moment| moment..=moment).into_iter().chain(spells)
        })
    }

    /// The same, with dates as their years.
    pub(crate) fn years(self) -> impl Iterator<Item = [f64; 2]> + Clone {
        let is_dated = self.graph.records.times.as_ref().is_some_and(|times| times.clock == Clock::Seconds);
        let year =
            move |time: f64| if is_dated && time.is_finite() { Clock::moment_of(time).year().into() } else { time };
        self.spans().map(move |span| [*span.start(), *span.end()].map(year))
    }

    pub(crate) fn start(self) -> Option<f64> {
        self.spans().map(|span| *span.start()).reduce(f64::min)
    }

    /// Whether it holds at the time that the matrix stands for. One without a time always does.
    pub(crate) fn is_in(self, matrix: &Matrix) -> bool {
        let overlaps = |span: RangeInclusive<f64>| {
            matrix.periods.iter().any(|period| *span.start() < period.end && period.start <= *span.end())
        };
        matrix.periods.is_empty() || self.start().is_none() || self.spans().any(overlaps)
    }
}

impl Graph {
    /// Every record, in the order of the file.
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record<'_>> + Clone {
        (0..self.records.len()).map(|number| self.record(number))
    }

    /// The records from one node to the other, and then those that go back. The first call sorts all records.
    pub fn records_between(&self, one: NodeId, other: NodeId) -> impl Iterator<Item = Record<'_>> {
        let back = (one != other).then(|| self.records_with_ends([other, one]..=[other, one]));
        self.records_with_ends([one, other]..=[one, other]).chain(back.into_iter().flatten())
    }

    pub(crate) fn record(&self, number: usize) -> Record<'_> {
        Record { graph: self, number }
    }

    /// Those that the file lists with this node first.
    pub(crate) fn records_from(&self, node: NodeId) -> impl Iterator<Item = Record<'_>> {
        self.records_with_ends([node, NodeId(0)]..=[node, NodeId(u32::MAX)])
    }

    fn records_with_ends(&self, ends: RangeInclusive<[NodeId; 2]>) -> impl Iterator<Item = Record<'_>> {
        let ends_of = |&number: &u32| self.record(number as usize).ends();
        let order = self.by_ends.get_or_init(|| {
            let mut order = Vec::from_iter(0..self.records.len() as u32);
            order.par_sort_by_key(ends_of);
            order
        });
        let rest = &order[order.partition_point(|number| ends_of(number) < *ends.start())..];
        rest[..rest.partition_point(|number| ends_of(number) <= *ends.end())]
            .iter()
            .map(|&number| self.record(number as usize))
    }

    pub(crate) fn has_negative_edges(&self) -> bool {
        *self.has_negative_edges.get_or_init(|| self.records.weights.iter().flatten().any(|&weight| weight < 0.0))
    }

    pub(crate) fn has_kinds(&self) -> bool {
        !self.records.kinds.is_empty()
    }

    /// For each step of a path, the kinds of the records that carry walkers there.
    pub(crate) fn kinds_along(&self, path: &[NodeId], matrix: &Matrix) -> Vec<Vec<&str>> {
        path.windows(2).map(|step| distinct_kinds(self.carriers(step, matrix))).collect()
    }

    /// What to write between the two nodes of a step: ` –owns→ `, ` ←paid– ` or, with no kind, ` – `. Arrows follow the
    /// file even on an undirected graph, where a kind such as `owns` would otherwise read backwards.
    pub(crate) fn step_in_words(&self, step: &[NodeId], matrix: &Matrix) -> String {
        let toward = |end: NodeId| distinct_kinds(self.carriers(step, matrix).filter(|record| record.ends()[1] == end));
        let words = |kinds: &[&str]| listed_up_to(3, kinds.iter().map(|kind| shortened(kind, 40).into_owned()));
        match (&toward(step[1])[..], &toward(step[0])[..]) {
            ([], []) => " – ".to_owned(),
            (on, []) => format!(" –{}→ ", words(on)),
            ([], back) => format!(" ←{}– ", words(back)),
            (on, back) if on == back => format!(" ←{}→ ", words(on)),
            (on, back) => format!(" –{}→ ←{}– ", words(on), words(back)),
        }
    }

    fn carriers(&self, step: &[NodeId], matrix: &Matrix) -> impl Iterator<Item = Record<'_>> {
        let records = self.has_kinds().then(|| self.records_between(step[0], step[1])).into_iter().flatten();
        records.filter(|record| record.weight() > 0.0 && record.is_in(matrix))
    }
}

pub(crate) fn distinct_kinds<'a>(records: impl Iterator<Item = Record<'a>>) -> Vec<&'a str> {
    let mut kinds = Vec::from_iter(records.filter_map(Record::kind));
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}
