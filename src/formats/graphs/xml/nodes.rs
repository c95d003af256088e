//! The nodes that a file declares, and their labels, types and attributes.

use super::document::{Document, Element};
use super::fields::{Fields, Role, Values};
use crate::formats::ReadError;
use crate::formats::collector::Collector;
use crate::formats::graphs::NO_ID;
use crate::formats::report::Flaw;
use crate::graph::NodeId;
use crate::text::{counted, quoted};

const REPEATED: Flaw = Flaw::Kept("for a node that was already declared");

#[derive(Default)]
pub(super) struct Nodes {
    pub(super) fields: Fields,
    declared: Vec<bool>,
}

impl Nodes {
    /// Adds a node that has just opened. `parent` is the id of the node around it, or empty.
    pub(super) fn add(
        &mut self,
        element: &Element,
        parent: &str,
        document: &mut Document,
        collector: &mut Collector,
    ) -> Result<Option<NodeId>, ReadError> {
        let id = element.get("id");
        if id.is_empty() {
            collector.notes.flaw(NO_ID, element.line, "");
            return Ok(None);
        }
        let node = collector.node(id)?;
        self.declared.resize(self.declared.len().max(node.index() + 1), false);
        if std::mem::replace(&mut self.declared[node.index()], true) {
            collector.notes.flaw(REPEATED, element.line, id);
            return Ok(Some(node));
        }
        document.repeat(parent.len())?;
        if !parent.is_empty() {
            collector.set_attribute(node, "parent", parent)?;
        }
        Ok(Some(node))
    }

    /// Gives a node its values. Its own `label`, unless that is empty, outranks any field.
    pub(super) fn describe(
        &self,
        node: NodeId,
        label: &str,
        values: &Values,
        document: &mut Document,
        collector: &mut Collector,
    ) -> Result<(), ReadError> {
        let fields = &self.fields;
        // Each field takes room for each node, whether or not it has a value.
        document.repeat(fields.all().len())?;
        let mut row: Vec<&str> = fields.all().iter().map(|field| field.default.as_str()).collect();
        for (place, value) in values {
            row[*place] = value;
        }
        collector.nodes.set_label(node, label);
        for (place, value) in row.into_iter().enumerate().filter(|(_, value)| !value.is_empty()) {
            let name = &fields.all()[place].name;
            document.repeat(name.len() + value.len())?;
            if fields.plays(place, Role::Label) && (label.is_empty() || label == value) {
                collector.nodes.set_label(node, value);
            } else if fields.plays(place, Role::Type) {
                collector.nodes.set_type(node, value);
            } else {
                collector.set_attribute(node, name, value)?;
            }
        }
        Ok(())
    }

    pub(super) fn warn_of_undeclared(&self, collector: &mut Collector) {
        let ids = collector.nodes.ids();
        let mut undeclared = (0..ids.len()).filter(|&node| self.declared.get(node) != Some(&true));
        if let Some(first) = undeclared.next() {
            let (count, example) = (counted(1 + undeclared.count(), "node"), quoted(ids.get(first)));
            collector.notes.warn(format!("added {count} that only edges mention, such as {example}"));
        }
    }
}
