//! Tables whose rows are nodes, alone or joined to a graph.

use std::collections::HashSet;

use super::edges::TOO_WIDE;
use super::head::{FAR_ROWS, Head, is_number};
use super::margins::{TOTALS, is_total};
use super::profile::Profile;
use super::roles::Roles;
use super::rows::{Row, Rows};
use super::score::is_index;
use super::things::Links;
use super::values::Values;
use crate::formats::ReadError;
use crate::formats::cells::without_point;
use crate::formats::collector::Collector;
use crate::formats::names::id_space;
use crate::formats::options::Role;
use crate::formats::report::{Flaw, Notes};
use crate::text::counted;

const NO_ID: Flaw = Flaw::Skipped("with no id");
const REPEATED: Flaw = Flaw::Kept("with the id of an earlier row, whose values give way");
const EITHER_SIDE: Flaw = Flaw::Skipped("with an id that both sides use (name the key's column after its side)");
/// So many columns are tried as the key.
const MOST_KEYS: usize = 32;

/// Returns the warnings about the table, which may be another file than the graph's. `name` is the file's.
pub(super) fn read_nodes<'a>(
    rows: impl Rows<'a>,
    head: &Head,
    profile: &Profile,
    roles: &Roles,
    name: &str,
    collector: &mut Collector,
) -> Result<Notes, ReadError> {
    let (values, known) = (Values::new(head, roles), collector.nodes.ids().len());
    let (links, key) = Links::new(head, profile, roles, collector);
    let heading = roles.column(Role::Key).map_or("", |column| head.heading(column));
    let space = links
        .own
        .or_else(|| collector.space_like(id_space(heading).unwrap_or(heading)))
        .or_else(|| collector.space_like(name));
    if !links.is_empty() {
        values.suggest(head, collector);
    }
    let (mut notes, mut seen) = (Notes::default(), HashSet::new());
    rows.for_each(collector.monitor, |row| {
        let id =
            if key.is_empty() { &id_for(row, &values, collector) } else { spelt_as_known(key.only(row), collector) };
        if id.is_empty() || (head.header.is_some() && row.width() > head.width()) {
            notes.flaw(if id.is_empty() { NO_ID } else { TOO_WIDE }, row.line, "");
            return Ok(());
        }
        let only_adds_up = row.filled().next().is_some_and(is_total) && row.filled().skip(1).all(is_number);
        if (known > 0 && is_total(id) || only_adds_up && links.own.is_some()) && collector.nodes.existing(id).is_none()
        {
            notes.flaw(TOTALS, row.line, id);
            return Ok(());
        }
        let first = collector.node(id)?;
        let node = match space
            .or_else(|| collector.spaces().next().and_then(|_| collector.space_like(&values.node_type(row))))
        {
            Some(space) => collector.in_space(first, space),
            None if collector.has_namesakes(first) => {
                notes.flaw(EITHER_SIDE, row.line, id);
                return Ok(());
            }
            None => first,
        };
        if !seen.insert(node) && (links.is_empty() || values.attributes(row).next().is_some()) {
            notes.flaw(REPEATED, row.line, id);
        }
        values.describe(node, row, collector)?;
        if links.is_empty() { Ok(()) } else { links.join(node, row, &values, collector) }
    })?;
    match seen.iter().filter(|node| node.index() >= known).count() {
        _ if known == 0 => {}
        new if new == seen.len() => {
            let column = head.mention(roles.column(Role::Key).unwrap_or(0));
            return Err(ReadError::invalid(format!(
                "no id in {column} is a node of the graph; name another column with --key"
            )));
        }
        0 => {}
        new => collector.notes.guess(format!("{} only in the node table", counted(new, "node"))),
    }
    Ok(notes)
}

/// An id for a row that has none: its label, unless that is taken.
fn id_for(row: &Row, values: &Values, collector: &Collector) -> String {
    match &*values.label(row) {
        "" => format!("row {}", row.line),
        label if collector.nodes.existing(label).is_some() => format!("{label} (row {})", row.line),
        label => label.to_owned(),
    }
}

/// `7` for `7.0`, if only that is a node.
fn spelt_as_known<'a>(id: &'a str, collector: &Collector) -> &'a str {
    let is_node = |id| collector.nodes.existing(id).is_some();
    Some(without_point(id)).filter(|&short| short != id && !is_node(id) && is_node(short)).unwrap_or(id)
}

/// How well a table's columns match the nodes of a graph.
pub(super) struct Matches {
    rows: usize,
    /// Each column that could be the key, with its number of nodes.
    found: Vec<(usize, usize)>,
}

impl Matches {
    /// `usual` is the column that its name or place suggests.
    pub(super) fn count<'a>(
        rows: &impl Rows<'a>,
        head: &Head,
        profile: &Profile,
        usual: usize,
        is_node: &dyn Fn(&str) -> bool,
    ) -> Self {
        let could_be_key = profile.columns.iter().filter(|field| field.is_distinct() && field.column() != usual);
        // Row numbers match numbered nodes by chance, so they come last.
        let mut columns: Vec<_> =
            could_be_key.take(MOST_KEYS).map(|field| (is_index(field, head), field.column())).collect();
        columns.sort_unstable();
        let none = || Self {
            rows: 0,
            found: std::iter::once(usual)
                .chain(columns.iter().map(|&(_, column)| column))
                .map(|column| (column, 0))
                .collect(),
        };
        let add = |mut all: Self, row: &Row| {
            all.rows += 1;
            for (column, count) in &mut all.found {
                *count += usize::from(is_node(row.cell(*column)) || is_node(without_point(row.cell(*column))));
            }
            all
        };
        let sampled = head.sample().fold(none(), add);
        if sampled.best().1 * 2 >= sampled.rows {
            sampled
        } else {
            rows.ahead(FAR_ROWS).fold(none(), |all, row| add(all, &row))
        }
    }

    /// The first of the columns that match most.
    fn best(&self) -> (usize, usize) {
        self.found.iter().copied().rev().max_by_key(|&(_, count)| count).unwrap_or_default()
    }

    /// The key, and another column that matches better but is named worse.
    pub(super) fn key(&self, head: &Head) -> (usize, Option<usize>) {
        let ((usual, own), (best, most)) = (self.found[0], self.best());
        let is_named = head.is_named(usual, |name| name.is_key() || name.is_id());
        let is_unnamed = head.header.is_some() && head.heading(best).is_empty() && best == 0;
        match own * 2 > most {
            true if is_named || is_unnamed => (usual, Some(best).filter(|_| most > own && !is_unnamed)),
            _ => (best, None),
        }
    }

    /// Whether the table is mostly about a graph of so many nodes.
    pub(super) fn is_about(&self, nodes: usize) -> bool {
        self.best().1 > 0 && self.best().1 * 2 >= self.rows.min(nodes)
    }
}
