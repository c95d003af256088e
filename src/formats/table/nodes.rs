//! Node tables, alone or joined to a graph.

use std::collections::HashSet;

use super::edges::TOO_WIDE;
use super::head::Head;
use super::margins::{TOTALS, is_total};
use super::names::Name;
use super::roles::Roles;
use super::rows::{Row, Rows};
use crate::formats::ReadError;
use crate::formats::Role;
use crate::formats::collector::{Collector, Side};
use crate::formats::report::{Flaw, Notes};
use crate::graph::NodeId;
use crate::text::counted;

const NO_ID: Flaw = Flaw::Skipped("with no id");
const REPEATED: Flaw = Flaw::Kept("overwriting an earlier row with the same id");
const EITHER_SIDE: Flaw = Flaw::Skipped("with an id that both sides use (name the key's column after its side)");

/// Returns the warnings about the table, which may be another file than the graph's.
pub(super) fn read_nodes<'a>(
    rows: impl Rows<'a>,
    head: &Head,
    roles: &Roles,
    collector: &mut Collector,
) -> Result<Notes, ReadError> {
    let key = roles.column(Role::Key).unwrap_or(0);
    let sides: Vec<(Side, Name)> = collector.sides().map(|(side, name)| (side, Name::new(name))).collect();
    let side_named = |name: &Name| sides.iter().find(|(_, other)| other.is_same_thing(name)).map(|&(side, _)| side);
    let key_side = head.names.get(key).and_then(side_named);
    let kind = roles.column(Role::Type).filter(|_| !sides.is_empty());
    let headings = attribute_names(head, roles.0.len());
    let known = collector.nodes.ids().len();
    let (mut notes, mut seen) = (Notes::default(), HashSet::new());
    rows.for_each(collector.monitor, |row| {
        if row.cell(key).is_empty() || (head.header.is_some() && row.width() > head.width()) {
            notes.flaw(if row.cell(key).is_empty() { NO_ID } else { TOO_WIDE }, row.line, "");
            return Ok(());
        }
        if known > 0 && is_total(row.cell(key)) && collector.nodes.existing(row.cell(key)).is_none() {
            notes.flaw(TOTALS, row.line, row.cell(key));
            return Ok(());
        }
        let node = collector.node(row.cell(key))?;
        let node = match key_side.or_else(|| side_named(&Name::new(row.cell(kind?)))) {
            Some(side) => collector.on_side(node, side),
            None if collector.is_on_both_sides(node) => {
                notes.flaw(EITHER_SIDE, row.line, row.cell(key));
                return Ok(());
            }
            None => node,
        };
        if !seen.insert(node) {
            notes.flaw(REPEATED, row.line, row.cell(key));
        }
        describe(node, row, roles, &headings, collector);
        Ok(())
    })?;
    match seen.iter().filter(|node| node.index() >= known).count() {
        _ if known == 0 => {}
        new if new == seen.len() => {
            return Err(ReadError::invalid(format!("no id in {} is a node of the graph", head.mention(key))));
        }
        0 => {}
        new => collector.notes.guess(format!("{} only in the node table", counted(new, "node"))),
    }
    Ok(notes)
}

/// A name for each column, no two the same.
fn attribute_names(head: &Head, width: usize) -> Vec<String> {
    let mut taken = HashSet::new();
    let name = |column| match head.heading(column) {
        "" => head.mention(column),
        heading if taken.insert(heading) => heading.to_owned(),
        heading => format!("{heading} (column {})", column + 1),
    };
    (0..width).map(name).collect()
}

fn describe(node: NodeId, row: &Row, roles: &Roles, headings: &[String], collector: &mut Collector) {
    for ((cell, role), heading) in row.cells.iter().zip(&roles.0).zip(headings) {
        match role {
            Some(Role::Label) => collector.nodes.set_label(node, cell),
            Some(Role::Type) => collector.nodes.set_type(node, cell),
            Some(Role::Attribute) => collector.set_attribute(node, heading, cell),
            _ => {}
        }
    }
}
