//! Putting a graph together, node by node and edge by edge.

use super::records::SIZES;
use super::strings::{Interner, Strings, canonical};
use super::{Attribute, AttributeBuilder, AttributesBuilder, Clock, Graph, NodeId, Records, Times};

/// Everything that is known about the nodes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Nodes {
    /// Unique, but that nodes of different types may share one.
    pub(crate) ids: Strings,
    pub(crate) labels: Attribute,
    pub(crate) types: Attribute,
    pub(crate) attributes: Vec<Attribute>,
}

#[derive(Debug, Default)]
pub(crate) struct NodesBuilder {
    ids: Interner,
    pub(crate) labels: AttributeBuilder,
    pub(crate) types: AttributeBuilder,
    pub(crate) attributes: AttributesBuilder,
}

impl NodesBuilder {
    pub(crate) fn ids(&self) -> &Strings {
        &self.ids.strings
    }

    /// The node with this id, which is added if it is new.
    pub(crate) fn node(&mut self, id: &str) -> NodeId {
        NodeId(self.ids.intern(&canonical(id)))
    }

    pub(crate) fn existing(&self, id: &str) -> Option<NodeId> {
        self.ids.get(&canonical(id)).map(NodeId)
    }

    /// Adds a node even if its id is taken.
    pub(crate) fn namesake(&mut self, id: &str) -> NodeId {
        NodeId(self.ids.strings.push(&canonical(id)))
    }

    pub(crate) fn set_label(&mut self, node: NodeId, label: &str) {
        self.labels.set(node.index(), &canonical(label));
    }

    pub(crate) fn set_type(&mut self, node: NodeId, name: &str) {
        self.types.set(node.index(), &canonical(name));
    }

    pub(crate) fn bytes(&self) -> usize {
        self.ids.bytes() + self.labels.bytes() + self.types.bytes() + self.attributes.bytes()
    }

    pub(crate) fn build(self) -> Nodes {
        Nodes {
            attributes: self.attributes.build(),
            ids: self.ids.strings,
            labels: self.labels.build("label"),
            types: self.types.build("type"),
        }
    }
}

/// A weight that is neither 0 nor between 1e-100 and 1e100.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("a weight must be 0 or between 1e-100 and 1e100, not {0:e}")]
pub struct InvalidWeight(f64);

impl InvalidWeight {
    /// The range leaves room to add and divide weights without overflow.
    pub(crate) fn check(weight: f64) -> Result<f64, Self> {
        if weight == 0.0 || (SIZES.0..=SIZES.1).contains(&weight) { Ok(weight) } else { Err(Self(weight)) }
    }
}

/// Builds a [`Graph`] in memory. A node is added when its id is first mentioned.
#[derive(Debug, Default)]
pub struct GraphBuilder {
    nodes: NodesBuilder,
    records: Records,
    times: Vec<f64>,
    directed: bool,
}

impl GraphBuilder {
    /// Starts a graph whose edges go both ways.
    pub fn undirected() -> Self {
        Self::default()
    }

    /// Starts a graph whose edges go from source to target.
    pub fn directed() -> Self {
        Self { directed: true, ..Self::default() }
    }

    /// The node with this id.
    pub fn node(&mut self, id: &str) -> NodeId {
        self.nodes.node(id)
    }

    /// Gives a node its name for people.
    pub fn set_label(&mut self, id: &str, label: &str) {
        let node = self.node(id);
        self.nodes.set_label(node, label);
    }

    /// Gives a node its type.
    pub fn set_type(&mut self, id: &str, name: &str) {
        let node = self.node(id);
        self.nodes.set_type(node, name);
    }

    /// Gives a node an attribute.
    pub fn set_attribute(&mut self, id: &str, name: &str, value: &str) {
        let node = self.node(id);
        self.nodes.attributes.set(node.index(), name, value);
    }

    /// Adds an edge that holds at all times. Parallel edges add up.
    pub fn edge(&mut self, source: &str, target: &str, weight: f64) -> Result<(), InvalidWeight> {
        let weight = InvalidWeight::check(weight)?;
        self.records.push(self.nodes.node(source), self.nodes.node(target), Some(weight));
        Ok(())
    }

    /// Adds an edge at a time, which is a plain number such as a year. A time that is not finite counts as none.
    pub fn edge_at(&mut self, source: &str, target: &str, weight: f64, time: f64) -> Result<(), InvalidWeight> {
        self.edge(source, target, weight)?;
        self.times.resize(self.records.len() - 1, f64::NAN);
        self.times.push(if time.is_finite() { time } else { f64::NAN });
        Ok(())
    }

    /// The finished graph.
    pub fn build(mut self) -> Graph {
        self.records.times = Times::new(Clock::Number, self.times, Vec::new());
        Graph::new(self.nodes.build(), self.records, self.directed)
    }
}
