//! Nodes, their attributes, timed edge records and the sparse matrix. No I/O.

mod attribute;
mod builder;
mod evidence;
mod find;
mod matrix;
mod records;
mod search;
mod slicing;
mod strings;
mod subset;
mod time;
mod timeline;

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

pub(crate) use attribute::{Attribute, AttributeBuilder, AttributesBuilder, items_of};
pub use builder::{GraphBuilder, InvalidWeight};
pub(crate) use builder::{Nodes, NodesBuilder};
pub use evidence::Record;
pub(crate) use evidence::distinct_kinds;
pub use find::FindError;
pub(crate) use matrix::{Matrix, Sparse};
pub(crate) use records::Records;
pub(crate) use search::{SearchIndex, folded};
pub(crate) use slicing::Slicing;
pub(crate) use strings::{Strings, canonical};
pub(crate) use time::Spell;
pub use time::Unit;
pub(crate) use time::{Clock, Times};
pub use timeline::{Aggregation, Timeline, TimelineError, Timing};

/// A node of one [`Graph`]. It means nothing in another graph, whose methods and rankings may panic on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The node's place among the graph's nodes, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }
}

/// Which way a walker may follow a directed edge. On an undirected graph all three are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    /// With the arrows.
    #[default]
    Forward,
    /// Against the arrows.
    Reverse,
    /// Either way.
    Both,
}

/// A graph, which never changes once it is built.
#[derive(Debug)]
pub struct Graph {
    pub(crate) nodes: Arc<Nodes>,
    pub(crate) records: Records,
    directed: bool,
    matrices: [OnceLock<Arc<Matrix>>; 3],
    id_index: Arc<OnceLock<find::IdIndex>>,
    search_index: Arc<OnceLock<SearchIndex>>,
    /// The records' numbers, by source and then target.
    by_ends: OnceLock<Vec<u32>>,
    has_negative_edges: OnceLock<bool>,
}

impl Graph {
    pub(crate) fn new(nodes: impl Into<Arc<Nodes>>, records: Records, directed: bool) -> Self {
        Self {
            nodes: nodes.into(),
            records,
            directed,
            matrices: Default::default(),
            id_index: Arc::default(),
            search_index: Arc::default(),
            by_ends: OnceLock::new(),
            has_negative_edges: OnceLock::new(),
        }
    }

    /// The same nodes, with each record's weight multiplied by its factor. One whose factor is 0 is left out.
    pub(crate) fn reweighed(&self, factor: impl Fn(Record<'_>) -> f64) -> Self {
        let records = self.records.reweighed(|record| factor(self.record(record)));
        Self {
            id_index: self.id_index.clone(),
            search_index: self.search_index.clone(),
            ..Self::new(self.nodes.clone(), records, self.directed)
        }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes.ids.len()
    }

    /// The number of edges, once parallel ones are merged and those of weight 0 or less are left out.
    pub fn edge_count(&self) -> usize {
        self.matrix(Direction::Forward).edge_count()
    }

    /// Whether edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether the edges came with weights.
    pub fn is_weighted(&self) -> bool {
        self.records.weights.is_some()
    }

    /// Whether any edge has a time.
    pub fn has_time(&self) -> bool {
        self.records.times.is_some()
    }

    /// Every node, in the order of first mention.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        (0..self.node_count()).map(NodeId::at)
    }

    /// The text that identifies the node in its file.
    pub fn id(&self, node: NodeId) -> &str {
        self.nodes.ids.get(node.index())
    }

    /// The node's name for people: its label, else its id.
    pub fn label(&self, node: NodeId) -> &str {
        self.nodes.labels.text(node).unwrap_or_else(|| self.id(node))
    }

    /// The node's type, such as `author` or `venue`.
    pub fn node_type(&self, node: NodeId) -> Option<&str> {
        self.nodes.types.text(node)
    }

    /// Each type with its number of nodes.
    pub fn types(&self) -> Vec<(&str, usize)> {
        self.nodes.types.tally()
    }

    /// Each kind of edge, such as `owns` or `paid`, with its number of records.
    pub fn kinds(&self) -> Vec<(&str, usize)> {
        self.records.kinds.tally()
    }

    /// The names of the other values that records have.
    pub fn edge_attributes(&self) -> impl Iterator<Item = &str> {
        self.records.attributes.iter().map(|attribute| attribute.name.as_str())
    }

    /// The node's attributes, as names and values.
    pub fn attributes(&self, node: NodeId) -> impl Iterator<Item = (&str, &str)> {
        self.nodes.attributes.iter().filter_map(move |attribute| Some((attribute.name.as_str(), attribute.text(node)?)))
    }

    /// The nodes one step away, each with the summed weight of its edges.
    pub fn neighbours(&self, node: NodeId, direction: Direction) -> impl Iterator<Item = (NodeId, f64)> {
        self.matrix(direction).outgoing(node)
    }

    /// The type, if there is one, and then the other attributes.
    pub(crate) fn facets(&self) -> impl Iterator<Item = &Attribute> {
        std::iter::once(&self.nodes.types).chain(&self.nodes.attributes).filter(|facet| !facet.is_empty())
    }

    pub(crate) fn facet(&self, name: &str) -> Option<&Attribute> {
        self.facets()
            .find(|facet| facet.name == name)
            .or_else(|| self.facets().find(|facet| folded(&facet.name) == folded(name)))
    }

    /// The matrix of all records, built on first use.
    pub(crate) fn matrix(&self, direction: Direction) -> &Arc<Matrix> {
        let direction = if self.directed { direction } else { Direction::Forward };
        self.matrices[direction as usize]
            .get_or_init(|| Arc::new(Matrix::from_records(self.node_count(), &self.records, self.oriented(direction))))
    }

    /// How the records are laid into a matrix for a walk in `direction`.
    pub(crate) fn oriented(&self, direction: Direction) -> Direction {
        if self.directed { direction } else { Direction::Both }
    }

    pub(crate) fn search_index(&self) -> &SearchIndex {
        self.search_index.get_or_init(|| SearchIndex::new(self))
    }
}
