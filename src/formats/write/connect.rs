//! The exported form of a centre-piece subgraph.

use serde::Serialize;
use serde_json::{Value, json};

use super::{Cell, Rows};
use crate::graph::{Graph, Matrix, NodeId};

/// Ids that each name one node, even where the two sides of a graph share some.
pub(crate) fn ids_of(graph: &Graph, nodes: &[NodeId]) -> Vec<String> {
    nodes.iter().map(|&node| graph.unique_id(node)).collect()
}

/// All of it is the JSON, and its nodes are the CSV.
#[derive(Debug, Serialize)]
pub(crate) struct ConnectList<'a> {
    exact: bool,
    pub(crate) nodes: Rows<'a>,
    edges: Rows<'a>,
    paths: Vec<Vec<String>>,
    routes: Vec<Value>,
    captured: f64,
    warnings: Vec<String>,
}

impl<'a> ConnectList<'a> {
    /// Each node comes with its goodness and whether it is a query, and each edge with its weight.
    pub(crate) fn new(
        graph: &'a Graph,
        exact: bool,
        nodes: impl Iterator<Item = (NodeId, f64, bool)>,
        edges: impl Iterator<Item = ([NodeId; 2], f64)>,
        paths: &[Vec<NodeId>],
        captured: f64,
        warnings: Vec<String>,
    ) -> Self {
        let mut list = Self {
            exact,
            nodes: Rows::new(&["id", "label", "type", "goodness", "query"]),
            edges: Rows::new(&["source", "target", "weight"]),
            paths: paths.iter().map(|path| ids_of(graph, path)).collect(),
            routes: Vec::new(),
            captured,
            warnings,
        };
        for (node, goodness, is_query) in nodes {
            list.nodes
                .push(Cell::of_node(graph, node).into_iter().chain([Cell::Number(goodness), Cell::Flag(is_query)]));
        }
        for (ends, weight) in edges {
            list.edges.push(ids_of(graph, &ends).into_iter().map(Cell::text).chain([Cell::Number(weight)]));
        }
        list
    }

    /// Each comes as its nodes, and the weight of each step.
    pub(crate) fn with_routes<'r>(
        self,
        graph: &Graph,
        matrix: &Matrix,
        routes: impl Iterator<Item = (&'r [NodeId], &'r [f64])>,
    ) -> Self {
        Self {
            routes: routes
                .map(|(nodes, weights)| json!({ "nodes": ids_of(graph, nodes), "weights": weights, "kinds": graph.kinds_along(nodes, matrix) }))
                .collect(),
            ..self
        }
    }
}
