//! A plain table of results, as CSV or as a JSON array of objects.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::graph::{Graph, NodeId};
use crate::text::{figure, grouped, printable};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum Cell<'a> {
    Empty,
    Text(Cow<'a, str>),
    Flag(bool),
    Count(usize),
    Number(f64),
}

impl<'a> Cell<'a> {
    pub(crate) fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }

    /// The cells under `id`, `label` and `type`.
    pub(crate) fn of_node(graph: &'a Graph, node: NodeId) -> [Self; 3] {
        [
            Self::text(graph.id(node)),
            Self::text(graph.label(node)),
            graph.node_type(node).map_or(Self::Empty, Self::text),
        ]
    }

    /// For people.
    pub(crate) fn words(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => printable(text),
            Self::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
            Self::Count(count) => grouped(*count).into(),
            Self::Number(number) => figure(*number).into(),
        }
    }

    fn field(&self, separator: &str) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => {
                let mark = if is_formula(text) { "'" } else { "" };
                // Where a spreadsheet splits at semicolons or tabs, what follows one could be a formula too.
                if text.contains(separator)
                    || text.contains(['"', '\n', '\r'])
                    || text.trim_start().split([';', '\t']).skip(1).any(is_formula)
                {
                    format!("\"{mark}{}\"", text.replace('"', "\"\"")).into()
                } else {
                    format!("{mark}{text}").into()
                }
            }
            Self::Flag(flag) => flag.to_string().into(),
            Self::Count(count) => count.to_string().into(),
            // Unlike `Display`, this gives tiny numbers an exponent.
            Self::Number(number) => format!("{number:?}").into(),
        }
    }
}

/// Whether a spreadsheet would run the text instead of showing it.
fn is_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@']) && !is_quantity(text)
}

/// Whether the text is a number and would come back as it is. Codes such as `007` and `+44`, and long ones, would not.
pub(super) fn is_quantity(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_padded = matches!(digits.as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..]);
    let is_long = digits.len() > f64::DIGITS as usize && digits.bytes().all(|byte| byte.is_ascii_digit());
    !is_padded && !is_long && text.parse().is_ok_and(f64::is_finite)
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rows<'a> {
    columns: Vec<&'a str>,
    cells: Vec<Cell<'a>>,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(columns: &[&'a str]) -> Self {
        Self { columns: columns.to_vec(), cells: Vec::new() }
    }

    /// A row for each node, in order: its rank, id, label and type, and one number.
    pub(crate) fn ranked(
        columns: &'static [&'static str; 5],
        graph: &'a Graph,
        nodes: impl IntoIterator<Item = (NodeId, f64)>,
    ) -> Self {
        let mut rows = Self::new(columns);
        for (rank, (node, value)) in (1..).zip(nodes) {
            let [id, label, kind] = Cell::of_node(graph, node);
            rows.push([Cell::Count(rank), id, label, kind, Cell::Number(value)]);
        }
        rows
    }

    /// Adds a row, which has a cell for each column.
    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = Cell<'a>>) {
        let before = self.cells.len();
        self.cells.extend(row);
        debug_assert_eq!(self.cells.len() - before, self.columns.len());
    }

    pub(crate) fn columns(&self) -> &[&'a str] {
        &self.columns
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[Cell<'a>]> {
        self.cells.chunks(self.columns.len())
    }

    pub(crate) fn is_numeric(&self, index: usize) -> bool {
        self.iter().all(|row| !matches!(row[index], Cell::Text(_)))
    }

    /// Many graphs have no types or times, and labels that only repeat the ids.
    pub(crate) fn says_something(&self, index: usize) -> bool {
        match self.columns[index] {
            "type" | "time" | "until" | "kind" | "note" => self.iter().any(|row| row[index] != Cell::Empty),
            "label" if index > 0 => self.iter().any(|row| row[index] != row[index - 1]),
            _ => true,
        }
    }

    /// Numbers are written in full. Text that looks like a formula gets an apostrophe in front.
    pub(crate) fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_separated(",", out)
    }

    pub(crate) fn write_separated(&self, separator: &str, out: &mut dyn Write) -> io::Result<()> {
        let header = Vec::from_iter(self.columns.iter().copied().map(Cell::text));
        let line = |row: &[Cell<'_>]| row.iter().map(|cell| cell.field(separator)).collect::<Vec<_>>().join(separator);
        [&header[..]].into_iter().chain(self.iter()).try_for_each(|row| writeln!(out, "{}", line(row)))
    }
}

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|cells| Row { columns: &self.columns, cells }))
    }
}

struct Row<'a> {
    columns: &'a [&'a str],
    cells: &'a [Cell<'a>],
}

impl Serialize for Row<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.columns.iter().zip(self.cells))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn csv_keeps_text_as_text_and_numbers_in_full() {
        for (cell, expected) in [
            (Cell::text("=1+1"), "'=1+1"),
            (Cell::text("@home"), "'@home"),
            (Cell::text("\t+a"), "'\t+a"),
            (Cell::text("-2+3"), "'-2+3"),
            (Cell::text("-inf"), "'-inf"),
            (Cell::text("-2"), "-2"),
            (Cell::text("+0012"), "'+0012"),
            (Cell::text("a;=1+1"), "\"a;=1+1\""),
            (Cell::text("a, \"b\""), "\"a, \"\"b\"\"\""),
            (Cell::Number(0.1 + 0.2), "0.30000000000000004"),
            (Cell::Number(1e-200), "1e-200"),
            (Cell::Empty, ""),
        ] {
            let mut rows = Rows::new(&["rank", "value"]);
            rows.push([Cell::Count(1000), cell]);
            let mut written = Vec::new();
            rows.write_csv(&mut written).unwrap();
            assert_eq!(String::from_utf8(written).unwrap(), format!("rank,value\n1000,{expected}\n"));
        }
    }
}
