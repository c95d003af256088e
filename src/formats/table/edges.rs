//! Edge lists and adjacency lists.

use rayon::prelude::*;

use super::Layout;
use super::head::Head;
use super::names::Name;
use super::roles::directed;
use super::rows::{Row, Rows};
use crate::formats::Role;
use crate::formats::collector::{Collector, Edge, Modes, When};
use crate::formats::report::Flaw;
use crate::formats::{ReadError, ReadErrorKind};

pub(super) const TOO_WIDE: Flaw = Flaw::Skipped("with more cells than the header");
const UNUSED_CELLS: Flaw = Flaw::Kept("without the cells that the first rows lack");
const HEADER_AGAIN: Flaw = Flaw::Skipped("repeating the header");
/// Stands for a column that the table lacks: every row is blank there.
const NOWHERE: usize = usize::MAX;

pub(super) fn read_edges<'a>(rows: impl Rows<'a>, layout: &Layout, collector: &mut Collector) -> Result<(), ReadError> {
    let columns = Columns::new(layout);
    columns.describe(layout, collector);
    let (options, monitor) = (collector.options, collector.monitor);
    let read_part = |part| {
        let mut collector = Collector::new(options, monitor);
        Rows::for_each(part, monitor, |row| columns.read(row, &mut collector)).map(|()| collector)
    };
    let mut parts: Vec<_> = rows.split(rayon::current_num_threads()).into_par_iter().map(read_part).collect();
    // A part that fails may only have been cut inside a quoted cell, unless it is the last.
    if parts.iter().rev().skip(1).any(|part| part.as_ref().is_err_and(|error| error.kind() == ReadErrorKind::Invalid)) {
        parts.clear();
        parts.push(read_part(rows));
    }
    let mut parts = parts.into_iter();
    if let Some(first) = parts.next() {
        collector.start_with(first?);
    }
    parts.try_for_each(|part| collector.append(part?))
}

/// Each row is a node and then its neighbours.
pub(super) fn read_list<'a>(rows: impl Rows<'a>, collector: &mut Collector) -> Result<(), ReadError> {
    rows.for_each(collector.monitor, |row| {
        let source = row.cell(0).strip_suffix(':').unwrap_or(row.cell(0)).trim_end();
        if !source.is_empty() {
            collector.node(source)?;
        }
        let mut targets = row.cells.iter().skip(1).filter(|cell| !cell.is_empty());
        targets.try_for_each(|target| collector.edge(Edge { line: row.line, source, target, ..Edge::default() }))
    })
}

struct Columns<'a> {
    head: &'a Head<'a>,
    width: usize,
    source: usize,
    target: usize,
    weight: usize,
    time: usize,
    until: usize,
    direction: usize,
    dictionary: usize,
}

impl<'a> Columns<'a> {
    fn new(layout: &'a Layout) -> Self {
        let column = |role| layout.roles.column(role).unwrap_or(NOWHERE);
        Self {
            head: &layout.head,
            width: layout.roles.0.len(),
            source: column(Role::Source),
            target: column(Role::Target),
            weight: column(Role::Weight),
            time: column(Role::Time),
            until: column(Role::Until),
            direction: column(Role::Direction),
            dictionary: column(Role::Dictionary),
        }
    }

    /// Tells the collector what was guessed, and what the header says about the whole graph.
    fn describe(&self, layout: &Layout, collector: &mut Collector) {
        let (head, options, notes) = (self.head, collector.options, &mut collector.notes);
        if options.source.is_none() || options.target.is_none() {
            notes.guess(format!("edges from {} to {}", head.mention(self.source), head.mention(self.target)));
        }
        let spare = layout.roles.spare_numbers(head);
        match self.weight {
            _ if options.no_weight || options.weight.is_some() => {}
            NOWHERE if spare.len() > 1 => notes.guess("no weight, as several columns could hold it"),
            NOWHERE => {}
            weight => notes.guess(format!("weight in {}", head.mention(weight))),
        }
        match (self.time, self.until) {
            _ if options.no_time => {}
            (NOWHERE, _) => {}
            (_, NOWHERE) if options.time.is_some() => {}
            (time, NOWHERE) => notes.guess(format!("time in {}", head.mention(time))),
            (time, until) => notes.guess(format!("time from {} until {}", head.mention(time), head.mention(until))),
        }
        collector.hints.time_numbers = head.names.get(self.time).map(Name::time_numbers).unwrap_or_default();
        if let (Some(source), Some(target)) = (head.names.get(self.source), head.names.get(self.target)) {
            let modes = if source.is_twin_of(target) { Modes::One } else { Modes::TwoIfApart };
            collector
                .suggest_modes(modes, Some([self.source, self.target].map(|column| head.heading(column).to_owned())));
        }
    }

    fn read(&self, row: &Row, collector: &mut Collector) -> Result<(), ReadError> {
        let (source, target) = (row.cell(self.source), row.cell(self.target));
        let too_wide = row.cells.len() > self.width && row.width() > self.width;
        if let Some(header) = &self.head.header {
            let is_header = source == header.cell(self.source) && row.filled().eq(header.filled());
            if too_wide || is_header {
                collector.notes.flaw(if too_wide { TOO_WIDE } else { HEADER_AGAIN }, row.line, "");
                return Ok(());
            }
        } else if too_wide {
            collector.notes.flaw(UNUSED_CELLS, row.line, "");
        }
        let spell = [[row.cell(self.time), row.cell(self.until)]];
        collector.edge(Edge {
            line: row.line,
            source,
            target,
            weight: if self.weight == NOWHERE { weight_in(row.cell(self.dictionary)) } else { row.cell(self.weight) },
            when: match (self.time, self.until) {
                (NOWHERE, _) => When::Always,
                (time, NOWHERE) => When::Cell(row.cell(time)),
                _ => When::Spells(&spell),
            },
            directed: if self.direction == NOWHERE { None } else { directed(row.cell(self.direction)) },
        })
    }
}

/// The `2` of `{'weight': 2}`, or a blank.
fn weight_in(dictionary: &str) -> &str {
    if dictionary.is_empty() {
        return "";
    }
    let Some((_, rest)) = dictionary.split_once("'weight':").or_else(|| dictionary.split_once("\"weight\":")) else {
        return "";
    };
    let value = rest.split([',', '}']).next().unwrap_or(rest);
    // NumPy writes `np.float64(2.0)`.
    value.rsplit('(').next().unwrap_or(value).trim_matches([' ', ')', '\'', '"'])
}
