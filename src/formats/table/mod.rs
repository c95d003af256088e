//! Tables: edge lists, matrices, adjacency lists and node tables.
//!
//! Anything that gives [`Rows`] is read the same way. Text does so through [`TextRows`], and workbooks and
//! Parquet through a [`Grid`].

mod binary;
mod dialect;
mod edges;
mod grid;
#[cfg(test)]
mod grid_tests;
mod head;
mod margins;
mod matrix;
mod names;
mod nodes;
mod ods;
mod panics;
mod parquet;
mod parquet_depth;
mod preview;
mod prose;
mod roles;
mod rows;
mod shape;
mod sheet;
mod tokenizer;

use super::Role;
pub(crate) use binary::open_grid;
pub(crate) use matrix::is_zero;
pub(crate) use rows::{Preamble, Rows};
pub(crate) use sheet::Wanted;
pub(crate) use tokenizer::{TextRows, line_length};

use super::collector::{Collector, Modes};
use super::{Preview, ReadError, ReadOptions, Shape};
use crate::text::{counted, quoted};
use head::Head;
pub(super) use names::{LABELS, Name};
use roles::Roles;
pub(super) use roles::directed;

/// How a table is laid out, as far as its first rows show.
#[derive(Debug)]
pub(crate) struct Layout<'a> {
    pub(crate) head: Head<'a>,
    pub(crate) shape: Shape,
    /// Empty for a matrix or an adjacency list.
    pub(crate) roles: Roles,
}

impl<'a> Layout<'a> {
    /// Leaves `rows` at the first row of data.
    pub(crate) fn of(
        rows: &mut impl Rows<'a>,
        preamble: &Preamble<'a>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let header = options.header.or((options.shape == Some(Shape::List)).then_some(false));
        let head = Head::take(rows, preamble, header)?;
        let shape = options.shape.unwrap_or_else(|| shape::guess(&head, rows, options));
        let roles = match shape {
            Shape::Edges => Roles::of_edges(&head, options)?,
            Shape::Nodes => Roles::of_nodes(&head, &[]),
            Shape::Matrix | Shape::List => Roles::default(),
        };
        Ok(Self { head, shape, roles })
    }
}

/// Reads a table of any shape into an empty collector.
pub(crate) fn read<'a>(
    mut rows: impl Rows<'a>,
    preamble: &Preamble<'a>,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    let layout = Layout::of(&mut rows, preamble, collector.options)?;
    heed_preamble(preamble, collector);
    report_layout(&layout, collector);
    let preview = Preview::of(&layout, collector.options);
    collector.notes.preview(preview.clone());
    let read = prose::check(&layout.head, collector.options).and_then(|()| read_rows(rows, &layout, collector));
    read.map_err(|error| error.with_preview(preview))
}

fn read_rows<'a>(rows: impl Rows<'a>, layout: &Layout, collector: &mut Collector) -> Result<(), ReadError> {
    match layout.shape {
        Shape::Edges => edges::read_edges(rows, layout, collector),
        Shape::List => edges::read_list(rows, collector),
        Shape::Matrix => matrix::read_matrix(rows, &layout.head, collector),
        Shape::Nodes => {
            let notes = nodes::read_nodes(rows, &layout.head, &layout.roles, collector)?;
            collector.notes.append(notes);
            Ok(())
        }
    }
}

/// Joins a node table, from the file `name`, to the graph so far.
pub(crate) fn join<'a>(
    mut rows: impl Rows<'a>,
    preamble: &Preamble<'a>,
    name: &str,
    collector: &mut Collector,
) -> Result<(), ReadError> {
    // A first row is data if it names a node, and only then.
    let is_node = |cell: &str| collector.nodes.existing(cell).is_some();
    let has_header = rows.ahead(1).next().map(|row| !is_node(row.cell(0)) || Name::new(row.cell(0)).is_usual());
    let head = Head::take(&mut rows, preamble, has_header.filter(|&has| has || preamble.last_comment.is_none()))?;
    let sides: Vec<Name> = collector.sides().map(|(_, name)| Name::new(name)).collect();
    let roles = Roles::of_nodes(&head, &sides);
    collector.notes.guess(format!("node table joined by {}", head.mention(roles.column(Role::Key).unwrap_or(0))));
    let notes = nodes::read_nodes(rows, &head, &roles, collector)?;
    collector.notes.include(name, notes);
    Ok(())
}

fn heed_preamble(preamble: &Preamble, collector: &mut Collector) {
    if let Some(format) = preamble.format {
        collector.notes.guess(format);
    }
    collector.hints.decimal_comma = preamble.decimal_comma;
    let comments: Vec<Name> = preamble.comments.iter().map(|comment| Name::new(comment)).collect();
    // `asym` and `bip` are KONECT's words.
    let says_directed = |comment: &Name| comment.has("directed asym") && !comment.has("undirected un not non false no");
    collector.hints.directed = comments.iter().any(says_directed);
    if comments.first().is_some_and(|comment| comment.has("bip")) {
        collector.suggest_modes(Modes::Two, None);
    }
}

fn report_layout(Layout { head, shape, .. }: &Layout, collector: &mut Collector) {
    let (options, notes) = (collector.options, &mut collector.notes);
    if let Some(title) = head.titles.first().and_then(|row| row.filled().next()) {
        notes.guess(format!("{} of title ({})", counted(head.titles.len(), "row"), quoted(title)));
    }
    if options.header.is_none() {
        notes.guess(if head.header.is_some() { "a header" } else { "no header" });
    }
    if *shape != Shape::Edges {
        notes.ignore(options.end_flags().chain(options.value_flags()), "the rows are not edges");
    }
    match shape {
        _ if options.shape.is_some() => {}
        Shape::Edges => {}
        Shape::Matrix => notes.guess("an adjacency matrix"),
        Shape::List => notes.guess("an adjacency list"),
        Shape::Nodes => {
            notes.warn("read as a table of nodes, with no edges; use --shape edges if each row is an edge".to_owned());
        }
    }
}
