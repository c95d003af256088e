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
    /// Every row has one, or none has.
    pub(crate) vote: Option<f64>,
}

/// All of it is the JSON, and its results are the CSV.
#[derive(Debug, Serialize)]
pub(crate) struct NearList<'a> {
    engine: String,
    exact: bool,
    pub(crate) results: Rows<'a>,
    /// Only under a lean, and null where no node is left to ask about.
    #[serde(skip_serializing_if = "Option::is_none")]
    ask: Option<Option<Named<'a>>>,
}

#[derive(Debug, Serialize)]
struct Named<'a> {
    id: &'a str,
    label: &'a str,
    r#type: Option<&'a str>,
}

impl<'a> NearList<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        engine: String,
        exact: bool,
        rows: Vec<NearRow>,
        ask: Option<Option<NodeId>>,
    ) -> Self {
        let columns = &["rank", "id", "label", "type", "score", "proximity", "vote"];
        let mut results = Rows::new(&columns[..columns.len() - usize::from(rows.iter().all(|row| row.vote.is_none()))]);
        for row in rows {
            let (rank, numbers) =
                (row.rank.map_or(Cell::Empty, Cell::Count), [row.score, row.proximity].into_iter().chain(row.vote));
            results.push([rank].into_iter().chain(Cell::of_node(graph, row.node)).chain(numbers.map(Cell::Number)));
        }
        let named = |node| Named { id: graph.id(node), label: graph.label(node), r#type: graph.node_type(node) };
        Self { engine, exact, results, ask: ask.map(|ask| ask.map(named)) }
    }

    /// The label of the node that it asks about.
    pub(crate) fn ask(&self) -> Option<&str> {
        Some(self.ask.as_ref()?.as_ref()?.label)
    }
}
