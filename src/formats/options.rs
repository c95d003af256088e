//! What the user says about a file, in place of a guess.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

/// How to read a file. Whatever is `None` is guessed. A column is given by its name, or its position from 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Whether edges go only from source to target.
    pub directed: Option<bool>,
    /// Whether sources and targets are two kinds of node.
    pub two_mode: Option<bool>,
    /// The one sheet of a workbook to read, by its name.
    pub sheet: Option<String>,
    /// What a table's rows stand for.
    pub shape: Option<Shape>,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    /// The column where edges start.
    pub source: Option<String>,
    /// The column where edges end.
    pub target: Option<String>,
    /// The column of weights.
    pub weight: Option<String>,
    /// The column of times.
    pub time: Option<String>,
    /// Gives every edge a weight of 1.
    pub no_weight: bool,
    /// Leaves all times out.
    pub no_time: bool,
    /// What to do with a negative weight, which is otherwise an error.
    pub negative: Option<Negative>,
    /// A table of labels, types and attributes to join to the nodes.
    pub nodes: Option<PathBuf>,
    /// The text's encoding, such as `windows-1252`.
    pub encoding: Option<String>,
    /// Whether `01/02/2024` is in February.
    pub day_first: Option<bool>,
    /// Whether `1,234` is a little over 1.
    pub decimal_comma: Option<bool>,
    /// The column that says what kind of edge a row is.
    pub kind: Option<String>,
    /// Makes each row a node, joined to the values in these columns.
    pub links: Vec<String>,
    /// What parts the items of a list in a cell.
    pub split: Option<String>,
    /// Takes no cell for a list.
    pub no_split: bool,
    /// Further tables of edges.
    pub edges: Vec<PathBuf>,
    /// Further node tables, joined after [`Self::nodes`].
    pub more_nodes: Vec<PathBuf>,
    /// The column of a node table that holds the ids.
    pub key: Option<String>,
    /// The column of a node table that holds the names.
    pub label: Option<String>,
    /// Further files, which may hold edges or nodes.
    pub(crate) more_files: Vec<PathBuf>,
    /// What was chosen in the window for single tables, by their names.
    pub(crate) tables: BTreeMap<String, Choices>,
}

impl ReadOptions {
    /// The flags that were given for a table's header and ends.
    pub(super) fn table_flags(&self) -> impl Iterator<Item = &'static str> {
        let header = self.header.map(|has| if has { "--header" } else { "--no-header" });
        let lists = given([("--link", !self.links.is_empty()), ("--split", self.split.is_some())]);
        header.into_iter().chain(self.end_flags()).chain(lists)
    }

    /// The flags that were given for the columns of an edge's ends.
    pub(super) fn end_flags(&self) -> impl Iterator<Item = &'static str> {
        given([("--source", self.source.is_some()), ("--target", self.target.is_some())])
    }

    /// The flags that were given for the names of an edge's values.
    pub(super) fn value_flags(&self) -> impl Iterator<Item = &'static str> {
        given([("--weight", self.weight.is_some()), ("--time", self.time.is_some()), ("--kind", self.kind.is_some())])
    }

    /// The flags that were given for the columns of a node table.
    pub(super) fn node_flags(&self) -> impl Iterator<Item = &'static str> {
        given([("--key", self.key.is_some()), ("--label", self.label.is_some())])
    }

    /// Forgets the columns that fail the test.
    pub(crate) fn retain_columns(&mut self, mut keep: impl FnMut(&str) -> bool) {
        let Self { source, target, weight, time, kind, key, label, .. } = self;
        for column in [source, target, weight, time, kind, key, label] {
            column.take_if(|column| !keep(column));
        }
        self.links.retain(|column| keep(column));
    }

    /// The files that are read beside the main one.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.edges.iter().chain(&self.more_files).chain(&self.nodes).chain(&self.more_nodes)
    }

    pub(crate) fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        self.edges.iter_mut().chain(&mut self.more_files).chain(&mut self.nodes).chain(&mut self.more_nodes)
    }

    pub(crate) fn remove_path(&mut self, path: &Path) {
        self.nodes.take_if(|own| own == path);
        for paths in [&mut self.edges, &mut self.more_files, &mut self.more_nodes] {
            paths.retain(|own| own != path);
        }
    }
}

fn given<const N: usize>(flags: [(&'static str, bool); N]) -> impl Iterator<Item = &'static str> {
    flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag))
}

/// How one table is read. It outranks the other options.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Choices {
    pub(crate) is_used: Option<bool>,
    pub(crate) shape: Option<Shape>,
    pub(crate) header: Option<bool>,
    /// One for each column, or none.
    pub(crate) roles: Vec<Role>,
}

impl Choices {
    pub(super) fn has_edges(&self) -> bool {
        self.shape.is_some_and(|shape| shape != Shape::Nodes)
            || self.roles.iter().any(|role| matches!(role, Role::Link | Role::Target))
    }
}

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Role {
    Source,
    /// In a table of nodes, other nodes of the same table.
    Target,
    Weight,
    /// A moment, or the start of a spell where there is an `Until`.
    Time,
    Until,
    /// With a `Day`, and a year as the `Time`.
    Month,
    Day,
    Kind,
    Direction,
    /// networkx's `{'weight': 2}`.
    Dictionary,
    SourceLabel,
    TargetLabel,
    SourceType,
    TargetType,
    Key,
    Label,
    Type,
    /// Nodes of a type of their own, to which the row's node is joined.
    Link,
    Attribute,
    Unused,
}

/// What to do with a negative weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Negative {
    /// Leave the edge out.
    Drop,
    /// Ignore the sign.
    Abs,
    /// Keep the edge with its sign. It carries no walkers.
    Keep,
}

/// What a table's rows stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    /// An edge each.
    Edges,
    /// A node each, with its weight to every column's node.
    Matrix,
    /// A node each, followed by its neighbours.
    List,
    /// A node each, with its attributes and any nodes that it is joined to.
    Nodes,
}
