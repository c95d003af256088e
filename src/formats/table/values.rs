//! The columns that describe a row's edges or its node.

use std::borrow::Cow;
use std::collections::HashSet;

use super::head::Head;
use super::roles::Roles;
use super::rows::Row;
use crate::formats::ReadError;
use crate::formats::cells::Separator;
use crate::formats::collector::{Collector, Edge, When};
use crate::formats::names::Name;
use crate::formats::options::Role;
use crate::graph::NodeId;

/// Stands for a column that the table lacks: every row is blank there.
pub(super) const NOWHERE: usize = usize::MAX;

pub(super) struct Values {
    weight: usize,
    time: usize,
    until: usize,
    month_and_day: [usize; 2],
    kind: usize,
    /// Its parts, such as a first and a last name.
    label: Vec<usize>,
    node_type: usize,
    /// Each with a name that no other has.
    attributes: Vec<(usize, String)>,
}

impl Values {
    pub(super) fn new(head: &Head, roles: &Roles) -> Self {
        let column = |role| roles.column(role).unwrap_or(NOWHERE);
        let is_of_nodes = column(Role::Source) == NOWHERE;
        // A filter may name the column that gave the nodes their type, or their edges their time.
        let is_kept = |&(column, role): &(usize, &Role)| match role {
            Role::Type => head.is_named(column, |name| !name.is("type label labels")),
            Role::Label => roles.columns(Role::Label).count() > 1,
            Role::Time | Role::Until | Role::Month | Role::Day => is_of_nodes,
            _ => *role == Role::Attribute,
        };
        let mut taken = HashSet::new();
        let named = |(column, _)| match head.heading(column) {
            "" => (column, head.mention(column)),
            heading if taken.insert(heading) => (column, heading.to_owned()),
            heading => (column, format!("{heading} (column {})", column + 1)),
        };
        let mut label: Vec<usize> = roles.columns(Role::Label).collect();
        label.sort_by_key(|&column| head.is_named(column, |name| name.has("last family surname lastname")));
        Self {
            weight: column(Role::Weight),
            time: column(Role::Time),
            until: column(Role::Until),
            month_and_day: [Role::Month, Role::Day].map(column),
            kind: column(Role::Kind),
            label,
            node_type: column(Role::Type),
            attributes: roles.0.iter().enumerate().filter(is_kept).map(named).collect(),
        }
    }

    pub(super) fn suggest(&self, head: &Head, collector: &mut Collector) {
        collector.hints.time_numbers = head.names.get(self.time).map(Name::time_numbers).unwrap_or_default();
    }

    #[inline]
    pub(super) fn spell<'r>(&self, row: &'r Row) -> [[&'r str; 2]; 1] {
        [[row.cell(self.time), row.cell(self.until)]]
    }

    /// An edge that lacks only its ends and attributes.
    #[inline]
    pub(super) fn edge<'r>(&self, row: &'r Row, spell: &'r [[&'r str; 2]; 1]) -> Edge<'r> {
        let when = match (self.time, self.until) {
            (NOWHERE, NOWHERE) => When::Always,
            (_, NOWHERE) if self.month_and_day.contains(&NOWHERE) => When::Cell(spell[0][0]),
            (year, NOWHERE) => {
                When::Parts([year, self.month_and_day[0], self.month_and_day[1]].map(|part| row.cell(part)))
            }
            _ => When::Spells(spell),
        };
        Edge { line: row.line, weight: row.cell(self.weight), when, kind: row.cell(self.kind), ..Edge::default() }
    }

    pub(super) fn attributes<'r>(&'r self, row: &'r Row) -> impl Iterator<Item = (&'r str, &'r str)> {
        let within = self.attributes.iter().take_while(|(column, _)| *column < row.cells.len());
        within.map(|(column, name)| (name.as_str(), row.cell(*column))).filter(|(_, value)| !value.is_empty())
    }

    pub(super) fn label<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        match self.label[..] {
            [only] => row.cell(only).into(),
            _ => Vec::from_iter(self.label.iter().map(|&part| row.cell(part)).filter(|part| !part.is_empty()))
                .join(" ")
                .into(),
        }
    }

    /// Neo4j writes a type as `:Person`, or as `["Person"]`.
    pub(super) fn node_type(&self, row: &Row) -> String {
        match row.cell(self.node_type) {
            cell if cell.starts_with("[\"") => Separator::Brackets.items(cell).join(":"),
            cell => cell.trim_start_matches(':').to_owned(),
        }
    }

    pub(super) fn describe(&self, node: NodeId, row: &Row, collector: &mut Collector) -> Result<(), ReadError> {
        collector.nodes.set_label(node, &self.label(row));
        collector.nodes.set_type(node, &self.node_type(row));
        self.attributes(row).try_for_each(|(name, value)| collector.set_attribute(node, name, value))
    }
}
