//! The exported form of a history.

use serde::Serialize;

use super::{Cell, Rows};
use crate::graph::{Graph, NodeId};

/// A node at one slice: its rank from 1, if it is listed there, and its score.
pub(crate) type Standing = (NodeId, Option<usize>, f64);

#[derive(Debug, Serialize)]
pub(crate) struct TrackList<'a> {
    exact: bool,
    slices: Vec<Slice<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) changes: Option<Rows<'a>>,
}

#[derive(Debug, Serialize)]
struct Slice<'a> {
    time: String,
    results: Rows<'a>,
}

impl<'a> TrackList<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        exact: bool,
        slices: impl IntoIterator<Item = (String, Vec<Standing>)>,
    ) -> Self {
        let slice = |(time, standings): (String, Vec<Standing>)| {
            let mut results = Rows::new(&["rank", "id", "label", "type", "score"]);
            for (node, rank, score) in standings {
                let [id, label, kind] = Cell::of_node(graph, node);
                results.push([rank.map_or(Cell::Empty, Cell::Count), id, label, kind, Cell::Number(score)]);
            }
            Slice { time, results }
        };
        Self { exact, slices: slices.into_iter().map(slice).collect(), changes: None }
    }

    /// Each node comes with its scores in two periods.
    pub(crate) fn with_changes(self, graph: &'a Graph, nodes: impl Iterator<Item = (NodeId, [f64; 2])>) -> Self {
        let mut changes = Rows::new(&["id", "label", "type", "before", "after"]);
        nodes.for_each(|(node, scores)| {
            changes.push(Cell::of_node(graph, node).into_iter().chain(scores.map(Cell::Number)));
        });
        Self { changes: Some(changes), ..self }
    }

    /// All slices in one table.
    pub(crate) fn rows(&self) -> Rows<'_> {
        let mut rows = Rows::new(&["time", "rank", "id", "label", "type", "score"]);
        for slice in &self.slices {
            slice
                .results
                .iter()
                .for_each(|cells| rows.push([Cell::text(&slice.time)].into_iter().chain(cells.iter().cloned())));
        }
        rows
    }
}
