//! The exported form of a list of near nodes.

use serde::Serialize;

use super::{Cell, Rows};
use crate::graph::{Graph, NodeId};

pub(crate) struct NearRow {
    /// From 1. A node that is not in the ranking has none.
    pub(crate) rank: Option<usize>,
    pub(crate) node: NodeId,
    pub(crate) score: f64,
    pub(crate) proximity: f64,
}

/// All of it is the JSON, and its results are the CSV.
#[derive(Debug, Serialize)]
pub(crate) struct NearList<'a> {
    engine: String,
    exact: bool,
    pub(crate) results: Rows<'a>,
}

impl<'a> NearList<'a> {
    pub(crate) fn new(graph: &'a Graph, engine: String, exact: bool, rows: impl IntoIterator<Item = NearRow>) -> Self {
        let mut results = Rows::new(&["rank", "id", "label", "type", "score", "proximity"]);
        for row in rows {
            let [id, label, kind] = Cell::of_node(graph, row.node);
            let rank = row.rank.map_or(Cell::Empty, Cell::Count);
            results.push([rank, id, label, kind, Cell::Number(row.score), Cell::Number(row.proximity)]);
        }
        Self { engine, exact, results }
    }
}
