//! The one place where nodes and edges from any format become a graph and a report.

mod attributes;
mod column;
mod direction;
mod merge;
mod numbered;
mod sides;
mod spaces;
mod spelling;
mod times;

use std::mem::take;

pub(crate) use sides::{Modes, Side};
pub(crate) use spaces::Space;
pub(crate) use times::When;

use super::cells::{Reading, Style, intervals, number};
use super::names::Numbers;
use super::report::{Flaw, Notes};
use super::{Doubt, Loaded, Negative, ReadError, ReadErrorKind, ReadOptions};
use crate::Monitor;
use crate::graph::{Clock, Graph, InvalidWeight, NodeId, NodesBuilder, Records};
use crate::memory::{self, Meter};
use crate::text::{grouped, quoted, rounded};
use attributes::Extras;
use column::Column;
use direction::{Directions, unequal_opposites};
use numbered::Numbered;
use sides::Sides;
use spaces::Spaces;
use times::TimeCollector;

pub(crate) const MOST_NODES: usize = 50_000_000;
const MOST_RECORDS: usize = 500_000_000;
/// Memory is checked each time that this many records or nodes have been added.
const A_CHECK: usize = 1 << 8;
/// Two ends, a weight and a time; or else an entry in each of two rows of the matrix.
const RECORD_BYTES: usize = 24;
/// A node's share of the matrix and of a first answer.
const NODE_BYTES: usize = 100;

/// An edge as its file gives it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edge<'a> {
    pub(crate) line: usize,
    pub(crate) source: &'a str,
    pub(crate) target: &'a str,
    /// A number or Gephi's intervals. A blank counts as 1.
    pub(crate) weight: &'a str,
    pub(crate) when: When<'a>,
    pub(crate) directed: Option<bool>,
    pub(crate) kind: &'a str,
    /// Its other values, each after its name.
    pub(crate) attributes: &'a [(&'a str, &'a str)],
    /// For a source and a target whose ids need not be unique.
    pub(crate) spaces: Option<[Space; 2]>,
}

/// What a file says about all its edges. The user's options outrank it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hints {
    pub(crate) directed: bool,
    /// Whether nothing tells if edges have a direction.
    pub(crate) direction_is_open: bool,
    /// Whether the ends are named as in a log of things sent, such as `from` and `to`.
    pub(crate) is_sent: bool,
    /// Whether a comma is the likelier decimal mark, where no weight shows which is.
    pub(crate) decimal_comma: bool,
    pub(crate) time_numbers: Numbers,
}

#[derive(Debug)]
pub(crate) struct Collector<'a> {
    pub(crate) options: &'a ReadOptions,
    pub(crate) monitor: &'a Monitor,
    pub(crate) hints: Hints,
    pub(crate) notes: Notes,
    /// For labels and types. [`Self::node`] and [`Self::set_attribute`] add the rest, and keep the limits.
    pub(crate) nodes: NodesBuilder,
    numbered: Numbered,
    /// Until it is settled, only the ends.
    records: Records,
    extras: Extras,
    /// The edges kept, as the file lists them. One whose weight changes is stored as several records.
    listed: usize,
    weights: Column,
    times: TimeCollector,
    directions: Directions,
    directed: bool,
    sides: Sides,
    spaces: Spaces,
    meter: Meter,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(options: &'a ReadOptions, monitor: &'a Monitor) -> Self {
        Self {
            options,
            monitor,
            hints: Hints::default(),
            notes: Notes::default(),
            nodes: NodesBuilder::default(),
            numbered: Numbered::default(),
            extras: Extras::default(),
            records: Records::default(),
            listed: 0,
            weights: Column::default(),
            times: TimeCollector::default(),
            directions: Directions::default(),
            directed: false,
            sides: Sides::default(),
            spaces: Spaces::default(),
            meter: Meter::default(),
        }
    }

    /// The node with this id, which is added if it is new.
    pub(crate) fn node(&mut self, id: &str) -> Result<NodeId, ReadError> {
        let count = self.nodes.ids().len();
        let node = self.numbered.node(id, count, || self.nodes.node(id));
        if node.index() == count && count.is_multiple_of(A_CHECK) {
            self.check_room()?;
        }
        Ok(node)
    }

    /// How many of the file's edges have been kept so far.
    pub(crate) fn listed(&self) -> usize {
        self.listed
    }

    /// Counts all that was added since there were `listed` edges as one edge of the file.
    pub(crate) fn count_as_one(&mut self, listed: usize) {
        self.listed = self.listed.min(listed + 1);
    }

    /// Adds an edge, or notes why it is left out.
    pub(crate) fn edge(&mut self, edge: Edge) -> Result<(), ReadError> {
        if edge.source.is_empty() || edge.target.is_empty() {
            self.notes.flaw(Flaw::Skipped("with an end missing"), edge.line, "");
            return Ok(());
        }
        if edge.weight.is_empty() {
            return self.push(edge, None);
        }
        match number(edge.weight) {
            Some(weight) if !self.options.no_weight => self.weighted_edge(edge, weight),
            Some(_) => self.push(edge, None),
            None => self.changing_edge(edge),
        }
    }

    /// Adds a record for each interval of a weight that changes with time.
    fn changing_edge(&mut self, edge: Edge) -> Result<(), ReadError> {
        let is_sound =
            |items: &Vec<&str>| matches!(items[..], [_, weight] | [_, _, weight] if number(weight).is_some());
        match intervals(edge.weight).filter(|found| found.iter().all(is_sound)) {
            Some(found) => {
                let listed = self.listed;
                for items in found {
                    let spell = [[items[0], items[items.len() - 2]]];
                    self.edge(Edge { weight: items[items.len() - 1], when: When::Spells(&spell), ..edge })?;
                }
                self.count_as_one(listed);
                Ok(())
            }
            None if self.options.no_weight => self.push(edge, None),
            None => {
                self.notes.flaw(Flaw::Skipped("with a weight that is not a number"), edge.line, edge.weight);
                Ok(())
            }
        }
    }

    fn weighted_edge(&mut self, edge: Edge, weight: Reading) -> Result<(), ReadError> {
        let refusal = |kind, cause: &str| {
            ReadError::new(kind, format!("the weight {} {cause}", quoted(edge.weight))).at(edge.line)
        };
        if weight.value().is_infinite() {
            return Err(refusal(ReadErrorKind::Invalid, "is infinite"));
        }
        match self.options.negative {
            _ if weight.value() >= 0.0 => {}
            Some(Negative::Abs | Negative::Keep) => {}
            Some(Negative::Drop) => {
                self.notes.flaw(Flaw::Skipped("with a negative weight"), edge.line, "");
                return Ok(());
            }
            None => {
                let cause = "is negative; use --negative keep, --negative drop, --negative abs or --no-weight";
                return Err(refusal(ReadErrorKind::NegativeWeight, cause));
            }
        }
        InvalidWeight::check(weight.value().abs()).map_err(|error| ReadError::invalid(error).at(edge.line))?;
        self.push(edge, Some(if self.options.negative == Some(Negative::Keep) { weight } else { weight.abs() }))
    }

    fn push(&mut self, edge: Edge, weight: Option<Reading>) -> Result<(), ReadError> {
        let record = self.records.len();
        if record.is_multiple_of(A_CHECK) {
            self.check_room()?;
        }
        let (mut source, mut target) = (self.node(edge.source)?, self.node(edge.target)?);
        if let Some([from, to]) = edge.spaces {
            (source, target) = (self.in_space(source, from), self.in_space(target, to));
        }
        self.records.push(source, target, None);
        self.listed += 1;
        if let Some(weight) = weight {
            self.weights.put(record, 1.0, weight, edge.line, edge.weight);
        }
        if !self.options.no_time {
            self.times.add(record, edge.when, edge.line, &mut self.notes);
        }
        self.directions.put(record, edge.directed);
        if edge.kind.is_empty() && edge.attributes.is_empty() {
            return Ok(());
        }
        self.describe_record(record, edge.kind, edge.attributes)
    }

    /// Checks what is held so far against the limits, and that memory can take more.
    fn check_room(&mut self) -> Result<(), ReadError> {
        check_record_count(self.records.len())?;
        if self.nodes.ids().len() > MOST_NODES {
            return Err(too_many(MOST_NODES, "nodes"));
        }
        let extras = self.extras.kinds.bytes() + self.extras.attributes.bytes();
        Ok(self.meter.reach(RECORD_BYTES * self.records.len() + self.nodes.bytes() + extras)?)
    }

    /// Adds the edges that another collector found in the next part of the file.
    pub(crate) fn append(&mut self, later: Self) -> Result<(), ReadError> {
        self.meter.reach(RECORD_BYTES * (self.records.len() + later.records.len()))?;
        let own: Vec<NodeId> = later.nodes.ids().iter().map(|id| self.node(id)).collect::<Result<_, _>>()?;
        let record = self.records.len();
        self.records.sources.extend(later.records.sources.into_iter().map(|node| own[node as usize].0));
        self.records.targets.extend(later.records.targets.into_iter().map(|node| own[node as usize].0));
        self.listed += later.listed;
        self.weights.append(record, 1.0, later.weights);
        self.times.append(record, later.times);
        self.directions.append(record, later.directions);
        self.notes.append(later.notes);
        self.absorb_extras(record, later.extras)
    }

    /// Takes over the edges of the first part of the file, before any of its own.
    pub(crate) fn start_with(&mut self, first: Self) {
        self.notes.append(first.notes);
        (self.listed, self.extras) = (first.listed, first.extras);
        (self.nodes, self.records, self.weights) = (first.nodes, first.records, first.weights);
        (self.numbered, self.times, self.directions) = (first.numbered, first.times, first.directions);
    }

    /// Decides what only all of a file's edges can show: their sides, decimal mark, clock and direction.
    pub(super) fn settle(&mut self) {
        self.settle_sides();
        let (style, count) = (self.decimal_style(), self.records.len());
        let Self { options, hints, notes, records, extras, directions, .. } = self;
        let mut weights = take(&mut self.weights).settle(style);
        if !weights.is_empty() {
            weights.resize(count, 1.0);
            records.weights = Some(weights);
        }
        records.times = take(&mut self.times).finish(count, hints.time_numbers, options.day_first, notes);
        self.directed = options.directed.unwrap_or_else(|| directions.settle(hints.directed, records, extras));
        if records.len() > count {
            notes.guess("directed, with undirected edges going both ways");
        } else if options.directed.is_none() && count > 0 {
            notes.guess(if self.directed { "directed" } else { "undirected" });
        }
        if options.directed.is_none() && hints.direction_is_open && directions.is_silent() && !self.directed {
            self.doubt_direction();
        }
    }

    fn doubt_direction(&mut self) {
        let Some((pair, weights)) = unequal_opposites(&self.records) else {
            let is_dated = self.records.times.as_ref().is_some_and(|times| times.clock == Clock::Seconds);
            let is_mail_or_money =
                self.records.weights.is_some() || self.nodes.ids().iter().take(1).any(spelling::is_address);
            if self.hints.is_sent && is_dated && is_mail_or_money {
                let warning = "edges were read as undirected, but each row seems to be something sent; use --directed or --undirected";
                self.notes.doubt(Doubt::Direction, warning.to_owned());
            }
            return;
        };
        let [one, other] = pair.map(|node| quoted(self.nodes.ids().get(node as usize)));
        let [there, back] = weights.map(rounded);
        let warning = format!(
            "edges were read as undirected, but {one} to {other} weighs {there} and the way back {back}; use --directed or --undirected"
        );
        self.notes.doubt(Doubt::Direction, warning);
    }

    /// The graph, once it is settled.
    pub(super) fn finish(mut self) -> Result<Loaded, ReadError> {
        self.check_room()?;
        if self.nodes.ids().len() == 0 {
            let reasons = self.notes.finish(0).warnings.into_iter().map(|warning| format!("; {warning}"));
            return Err(ReadError::invalid(format!("it holds no nodes{}", reasons.collect::<String>())));
        }
        memory::check((RECORD_BYTES * self.records.len() + NODE_BYTES * self.nodes.ids().len()) as u64)?;
        self.warn_of_spellings();
        self.merge_addresses();
        let Self { mut notes, mut records, extras, .. } = self;
        extras.warning().into_iter().for_each(|warning| notes.warn(warning));
        (records.kinds, records.attributes) = (extras.kinds.build("kind"), extras.attributes.build());
        doubts_about_weights(&records).into_iter().for_each(|warning| notes.warn(warning));
        self.monitor.advance(1.0)?;
        let report = notes.finish(self.listed);
        Ok(Loaded { graph: Graph::new(self.nodes.build(), records, self.directed), report, work: None })
    }

    fn decimal_style(&mut self) -> Style {
        let evidence = &self.weights.evidence;
        let proven = evidence.style(self.options.decimal_comma);
        let assumed = if self.hints.decimal_comma { Style::European } else { Style::American };
        if let (None, Some((line, cell))) = (proven, &evidence.first_open)
            && (cell.contains(',') || self.hints.decimal_comma)
        {
            let (mark, other) = if assumed == Style::European { ("comma", "point") } else { ("point", "comma") };
            let warning = format!("weights such as {} (line {line}) were read with a decimal {mark}", quoted(cell));
            self.notes.doubt(Doubt::DecimalMark, format!("{warning}; use --decimal-{other} if that is wrong"));
        } else if proven == Some(Style::European) && self.options.decimal_comma.is_none() {
            self.notes.guess("decimal commas");
        }
        proven.unwrap_or(assumed)
    }
}

fn doubts_about_weights(records: &Records) -> Option<String> {
    if records.weights.as_ref().filter(|all| !all.is_empty())?.iter().all(|&weight| weight == 0.0) {
        return Some("every weight is 0, so there are no edges; use --no-weight to count each row".to_owned());
    }
    let currencies = records.attributes.iter().find(|attribute| attribute.name.to_lowercase().contains("currency"))?;
    let (name, count) = (quoted(&currencies.name), currencies.values().len());
    (count > 1).then(|| format!("weights are added up as they are, though {name} has {count} values"))
}

pub(super) fn check_record_count(count: usize) -> Result<(), ReadError> {
    if count > MOST_RECORDS { Err(too_many(MOST_RECORDS, "records")) } else { Ok(()) }
}

fn too_many(limit: usize, things: &str) -> ReadError {
    ReadError::limit(format!("it holds more than {} {things}, which is the limit", grouped(limit)))
}
