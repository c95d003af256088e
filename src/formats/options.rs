//! What the user says about a file, in place of a guess.

use std::path::PathBuf;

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
    /// The sheet of a workbook, by its name.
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
}

impl ReadOptions {
    /// The flags that were given for a table's header and ends.
    pub(super) fn table_flags(&self) -> impl Iterator<Item = &'static str> {
        let header = self.header.map(|has| if has { "--header" } else { "--no-header" });
        header.into_iter().chain(self.end_flags())
    }

    /// The flags that were given for the columns of an edge's ends.
    pub(super) fn end_flags(&self) -> impl Iterator<Item = &'static str> {
        given([("--source", &self.source), ("--target", &self.target)])
    }

    /// The flags that were given for the names of an edge's values.
    pub(super) fn value_flags(&self) -> impl Iterator<Item = &'static str> {
        given([("--weight", &self.weight), ("--time", &self.time)])
    }

    /// Leaves every column's role to be guessed again.
    pub(crate) fn forget_columns(&mut self) {
        (self.source, self.target, self.weight, self.time) = (None, None, None, None);
        (self.no_weight, self.no_time) = (false, false);
    }
}

fn given(flags: [(&'static str, &Option<String>); 2]) -> impl Iterator<Item = &'static str> {
    flags.into_iter().filter_map(|(flag, value)| value.is_some().then_some(flag))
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
    /// A node each, with its attributes.
    Nodes,
}
