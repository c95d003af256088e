//! Which file to read, and how.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{NonEmptyStringValueParser, OsStringValueParser, TypedValueParser};

use super::choices::one_of;
use super::edges::EdgeArgs;
use crate::formats::{Input, Negative, ReadOptions, Shape};
use crate::graph::Direction;
use crate::workspace::State;

pub(in crate::cli) const FILE_HELP: &str =
    "The graph: a file, a zip, a folder, - for standard input, sample:teammates or sample:rosters";

const SHAPES: [(&str, Shape); 4] =
    [("edges", Shape::Edges), ("matrix", Shape::Matrix), ("list", Shape::List), ("nodes", Shape::Nodes)];

pub(in crate::cli) fn input_parser() -> impl TypedValueParser<Value = Input> {
    OsStringValueParser::new().try_map(|text| Input::parse(&text))
}

#[derive(Debug, Args)]
pub(in crate::cli) struct GraphArgs {
    #[arg(value_name = "FILE", help = FILE_HELP, help_heading = None, value_parser = input_parser())]
    pub(in crate::cli) input: Input,
    /// Take only the graph from a saved file, not its question or settings
    #[arg(long, help_heading = None)]
    pub(in crate::cli) ignore_saved: bool,
    #[command(flatten)]
    pub(in crate::cli) reading: ReadingArgs,
}

impl GraphArgs {
    /// Whether the file may bring a question, as far as can be told without reading it.
    pub(in crate::cli) fn has_saved_work(&self) -> bool {
        self.input.looks_saved() && !self.ignore_saved
    }

    /// The files that will be read.
    pub(in crate::cli) fn paths(&self) -> impl Iterator<Item = &Path> {
        let graph = if let Input::Path(path) = &self.input { Some(path.as_path()) } else { None };
        graph.into_iter().chain(self.reading.edges.iter().chain(&self.reading.nodes).map(PathBuf::as_path))
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading (guessed unless given; COL is a name, or a position from 1)")]
pub(in crate::cli) struct ReadingArgs {
    /// Edges go from source to target
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Edges go both ways
    #[arg(long)]
    undirected: bool,
    /// Walk against the arrows; this implies --directed
    #[arg(long, conflicts_with = "undirected")]
    reverse: bool,
    /// Sources and targets are two kinds of node, even where they share ids
    #[arg(long, conflicts_with = "one_mode")]
    two_mode: bool,
    /// Sources and targets are one kind of node
    #[arg(long)]
    one_mode: bool,
    /// Read only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What the table's rows are
    #[arg(long, value_parser = one_of(SHAPES))]
    shape: Option<Shape>,
    /// The first row names the columns
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is data
    #[arg(long)]
    no_header: bool,
    /// The column where edges start
    #[arg(long, value_name = "COL")]
    source: Option<String>,
    /// The column where edges end
    #[arg(long, value_name = "COL")]
    target: Option<String>,
    /// Each row is a node, joined to the values in this column; repeat it for more
    #[arg(long, value_name = "COL", conflicts_with_all = ["source", "target"])]
    link: Vec<String>,
    /// What parts the items of a list in a cell, such as ";"
    #[arg(long, value_name = "TEXT", conflicts_with = "no_split", value_parser = NonEmptyStringValueParser::new())]
    split: Option<String>,
    /// No cell is a list
    #[arg(long)]
    no_split: bool,
    /// The column that says what kind of edge a row is
    #[arg(long = "kind", value_name = "COL")]
    kind_column: Option<String>,
    /// The column of weights
    #[arg(long, value_name = "COL", conflicts_with = "no_weight")]
    weight: Option<String>,
    /// Every record weighs 1
    #[arg(long)]
    no_weight: bool,
    /// The column of times
    #[arg(long, value_name = "COL")]
    time: Option<String>,
    /// Leave all times out
    #[arg(long, conflicts_with = "time")]
    no_time: bool,
    /// Instead of refusing records of negative weight: keep them but do not walk them, drop them, or take their size
    #[arg(long, value_name = "WAY", value_parser = one_of([("keep", Negative::Keep), ("drop", Negative::Drop), ("abs", Negative::Abs)]))]
    negative: Option<Negative>,
    /// A further file of edges; repeat it for more
    #[arg(long, value_name = "FILE")]
    edges: Vec<PathBuf>,
    /// A table of labels, types and attributes; repeat it for more
    #[arg(long, value_name = "TABLE")]
    nodes: Vec<PathBuf>,
    /// The column of a node table that holds the ids
    #[arg(long, value_name = "COL")]
    key: Option<String>,
    /// The column of a node table that holds the names
    #[arg(long, value_name = "COL")]
    label: Option<String>,
    /// The text's encoding, such as utf-8 or windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// 01/02/2020 is 1 February
    #[arg(long, conflicts_with = "month_first")]
    day_first: bool,
    /// 01/02/2020 is 2 January
    #[arg(long)]
    month_first: bool,
    /// 1,500 is one and a half
    #[arg(long, conflicts_with = "decimal_point")]
    decimal_comma: bool,
    /// 1.500 is one and a half
    #[arg(long)]
    decimal_point: bool,
    #[command(flatten)]
    filter: EdgeArgs,
}

impl ReadingArgs {
    pub(in crate::cli) fn apply(&self, state: &mut State) {
        self.filter.apply(&mut state.edges);
        if self.reverse {
            state.direction = Direction::Reverse;
        }
    }

    pub(in crate::cli) fn options(&self) -> ReadOptions {
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        ReadOptions {
            directed: either(self.directed || self.reverse, self.undirected),
            two_mode: either(self.two_mode, self.one_mode),
            sheet: self.sheet.clone(),
            shape: self.shape,
            header: either(self.header, self.no_header),
            source: self.source.clone(),
            target: self.target.clone(),
            weight: self.weight.clone(),
            time: self.time.clone(),
            no_weight: self.no_weight,
            no_time: self.no_time,
            negative: self.negative,
            nodes: self.nodes.first().cloned(),
            more_nodes: self.nodes.iter().skip(1).cloned().collect(),
            edges: self.edges.clone(),
            key: self.key.clone(),
            label: self.label.clone(),
            kind: self.kind_column.clone(),
            links: self.link.clone(),
            split: self.split.clone(),
            no_split: self.no_split,
            encoding: self.encoding.clone(),
            day_first: either(self.day_first, self.month_first),
            decimal_comma: either(self.decimal_comma, self.decimal_point),
            ..ReadOptions::default()
        }
    }
}
