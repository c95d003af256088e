//! Edge lists and adjacency lists.

use rayon::prelude::*;

use super::head::Head;
use super::items::Items;
use super::profile::Profile;
use super::roles::{Roles, directed};
use super::rows::{Row, Rows};
use super::values::{NOWHERE, Values};
use crate::formats::cells::{addressee, entries};
use crate::formats::collector::{Collector, Edge, Modes, Side};
use crate::formats::names::id_space;
use crate::formats::options::Role;
use crate::formats::report::Flaw;
use crate::formats::{Doubt, ReadError, ReadErrorKind};
use crate::text::quoted;

pub(super) const TOO_WIDE: Flaw = Flaw::Skipped("with more cells than the header");
const UNUSED_CELLS: Flaw = Flaw::Kept("without the cells that the first rows lack");
const HEADER_AGAIN: Flaw = Flaw::Skipped("repeating the header");

pub(super) fn read_edges<'a>(
    rows: impl Rows<'a>,
    head: &Head,
    profile: &Profile,
    roles: &Roles,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let columns = Columns::new(head, profile, roles)?;
    columns.suggest(profile, collector);
    if columns.describes_nodes {
        return rows.for_each(collector.monitor, |row| columns.read(row, collector));
    }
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
    roles: &'a Roles,
    sources: Items<'a>,
    targets: Items<'a>,
    values: Values,
    /// The label and the type of each end.
    descriptions: [[usize; 2]; 2],
    /// For rows that have no ends and are nodes.
    key: usize,
    direction: usize,
    dictionary: usize,
    /// Whether rows say more of nodes than their ids, which parts that are read at once could not share.
    describes_nodes: bool,
    /// Whether a row holds nothing but one edge's ends, weight, time and kind.
    is_plain: bool,
}

impl<'a> Columns<'a> {
    fn new(head: &'a Head, profile: &'a Profile, roles: &'a Roles) -> Result<Self, ReadError> {
        let column = |role| roles.column(role).unwrap_or(NOWHERE);
        let [sources, targets] =
            [Role::Source, Role::Target].map(|role| Items::new(roles.columns(role), head, profile));
        if sources.is_empty() || targets.is_empty() {
            return Err(ReadError::invalid("an edge list needs two columns for its ends"));
        }
        let descriptions = [[Role::SourceLabel, Role::SourceType], [Role::TargetLabel, Role::TargetType]]
            .map(|roles| roles.map(column));
        let has_lists = sources.is_list() || targets.is_list();
        let describes_nodes = column(Role::Key) != NOWHERE || descriptions != [[NOWHERE; 2]; 2] || has_lists;
        let (sources, targets) = Items::spelt_alike(sources, targets, head);
        Ok(Self {
            head,
            roles,
            sources,
            targets,
            values: Values::new(head, roles),
            descriptions,
            key: column(Role::Key),
            direction: column(Role::Direction),
            dictionary: column(Role::Dictionary),
            describes_nodes,
            is_plain: !describes_nodes && column(Role::Attribute).min(column(Role::Dictionary)) == NOWHERE,
        })
    }

    /// Tells the collector what the header says about the whole graph.
    fn suggest(&self, profile: &Profile, collector: &mut Collector) {
        self.values.suggest(self.head, collector);
        let columns = [self.sources.first(), self.targets.first()];
        let [Some(source), Some(target)] = columns.map(|column| self.head.names.get(column)) else { return };
        let headings = columns.map(|column| self.head.heading(column));
        let spaces = headings.map(id_space);
        let is_led = source.leads_to(target).or(target.leads_to(source)).is_some();
        let shared = source.shared_word(target).filter(|word| !["start", "end", "node"].contains(word));
        let fields = profile.columns.get(columns[0]).zip(profile.columns.get(columns[1]));
        let overlap = fields.map_or(0, |(a, b)| a.overlap(b).shared);
        let are_two_things = source.names_a_thing() && target.names_a_thing() && shared.is_none();
        let is_said = shared.is_some() || source.is_party() || target.is_party() || self.targets.is_numbered();
        let are_related = source.is_twin_of(target)
            || (!are_two_things && (source.loosely_leads_to(target) || (is_said && overlap > 0)));
        // The serial numbers of two kinds of thing seldom run equally far.
        let run_alike = fields.is_some_and(|(a, b)| {
            a.filled >= 12 && a.ranges_with(b).1 > 0.75 && overlap * 2 > a.variety().max(b.variety())
        });
        let (modes, names) = match spaces {
            [Some(from), Some(to)] => (if from == to { Modes::One } else { Modes::Two }, [from, to].map(str::to_owned)),
            _ if !source.is_twin_of(target)
                && !source.is_same_thing(target)
                && columns.iter().all(|&end| self.head.names_a_table(end)) =>
            {
                (Modes::Two, headings.map(|heading| self.head.thing(heading).to_owned()))
            }
            _ if are_related || self.key != NOWHERE => (Modes::One, headings.map(str::to_owned)),
            _ if run_alike && !are_two_things && collector.options.two_mode.is_none() => {
                let [from, to] = headings.map(quoted);
                let reading = format!("{from} and {to} share most of their numbers, and were read as one type of node");
                collector.notes.doubt(Doubt::Columns, format!("{reading}; use --two-mode if they are two"));
                (Modes::One, headings.map(str::to_owned))
            }
            _ => (
                Modes::TwoIfApart,
                [&self.sources, &self.targets].map(|end| self.head.thing(&end.name(self.head)).to_owned()),
            ),
        };
        collector.suggest_modes(modes, Some(names));
        collector.suggest_thing(spaces[0].or(shared).filter(|_| modes == Modes::One).map(str::to_owned));
        collector.hints.is_sent = is_led && source.has("from sender payer caller");
        // `team1` and `team2` are two of a kind, in no order.
        collector.hints.direction_is_open &= is_led || !source.is_twin_of(target) || source.has("start");
    }

    fn read(&self, row: &Row, collector: &mut Collector) -> Result<(), ReadError> {
        let (source, target) = (self.sources.only(row), self.targets.only(row));
        let too_wide = row.cells.len() > self.roles.0.len() && row.width() > self.roles.0.len();
        if let Some(header) = &self.head.header {
            let is_header = source == header.cell(self.sources.first()) && row.filled().eq(header.filled());
            if too_wide || is_header {
                collector.notes.flaw(if too_wide { TOO_WIDE } else { HEADER_AGAIN }, row.line, "");
                return Ok(());
            }
        } else if too_wide {
            collector.notes.flaw(UNUSED_CELLS, row.line, "");
        }
        let spell = self.values.spell(row);
        let directed = if self.direction == NOWHERE { None } else { directed(row.cell(self.direction)) };
        let edge = Edge { source, target, directed, ..self.values.edge(row, &spell) };
        if self.is_plain { collector.edge(edge) } else { self.read_more(row, edge, collector) }
    }

    fn read_more(&self, row: &Row, edge: Edge, collector: &mut Collector) -> Result<(), ReadError> {
        if edge.source.is_empty() && edge.target.is_empty() && !row.cell(self.key).is_empty() {
            let node = collector.node(row.cell(self.key))?;
            return self.values.describe(node, row, collector);
        }
        let entries: Vec<_> = entries(row.cell(self.dictionary)).filter(|[name, _]| name != "weight").collect();
        let mut attributes: Vec<(&str, &str)> = self.values.attributes(row).collect();
        attributes.extend(entries.iter().map(|[name, value]| (&**name, &**value)));
        let weight = if edge.weight.is_empty() { weight_in(row.cell(self.dictionary)) } else { edge.weight };
        let edge = Edge { weight, attributes: &attributes, ..edge };
        let described = self.descriptions.map(|columns| columns.map(|column| row.cell(column)));
        if !self.sources.is_list() && !self.targets.is_list() {
            return add([(edge.source, described[0]), (edge.target, described[1])], edge, collector);
        }
        let (sources, targets) = (self.sources.all(row), self.targets.all(row));
        if sources.is_empty() || targets.is_empty() {
            // An empty list is an answer, and no flaw.
            return sources
                .iter()
                .chain(&targets)
                .try_for_each(|(_, item)| collector.node(addressee(item).0).map(drop));
        }
        for ((_, source), (column, target)) in
            sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
        {
            let kind = if edge.kind.is_empty() && self.targets.has_unlike_names() {
                self.head.heading(*column)
            } else {
                edge.kind
            };
            let ends = [(source, described[0]), (target, described[1])].map(|(item, [label, kind])| {
                let (id, name) = addressee(item);
                (id, [if label.is_empty() { name } else { label }, kind])
            });
            add(ends, Edge { kind, ..edge }, collector)?;
        }
        Ok(())
    }
}

/// Adds an edge between `ends`, each with its label and its type.
fn add(ends: [(&str, [&str; 2]); 2], edge: Edge, collector: &mut Collector) -> Result<(), ReadError> {
    collector.edge(Edge { source: ends[0].0, target: ends[1].0, ..edge })?;
    for ((id, description), side) in ends.into_iter().zip([Side::Source, Side::Target]) {
        collector.describe_end(id, side, description);
    }
    Ok(())
}

/// The `2` of `{'weight': 2}`, or a blank.
fn weight_in(dictionary: &str) -> &str {
    let Some((_, rest)) = dictionary.split_once("'weight':").or_else(|| dictionary.split_once("\"weight\":")) else {
        return "";
    };
    let value = rest.split([',', '}']).next().unwrap_or(rest);
    // NumPy writes `np.float64(2.0)`.
    value.rsplit('(').next().unwrap_or(value).trim_matches([' ', ')', '\'', '"'])
}
