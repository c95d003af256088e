//! GraphML, with yEd's labels and nested graphs.

use std::slice;

use super::document::{Document, Element};
use super::fields::{Field, Fields, Role, Values, size};
use super::nodes::Nodes;
use crate::formats::ReadError;
use crate::formats::collector::{Collector, Edge, When};
use crate::formats::report::Flaw;

const HYPEREDGE: Flaw = Flaw::Skipped("for a hyperedge, which cannot be read");
const LOCATOR: Flaw = Flaw::Skipped("for a link to another file, which is never fetched");

/// What an element takes from those around it.
#[derive(Clone, Copy, Default)]
struct Scope<'a> {
    parent: &'a str,
    directed: bool,
}

struct GraphMl<'r, 'a, 'c> {
    document: &'r mut Document<'a>,
    collector: &'r mut Collector<'c>,
    nodes: Nodes,
    edge_fields: Fields,
    outer_graphs: usize,
}

pub(super) fn read(document: &mut Document, root: &Element, collector: &mut Collector) -> Result<(), ReadError> {
    let mut file =
        GraphMl { document, collector, nodes: Nodes::default(), edge_fields: Fields::default(), outer_graphs: 0 };
    while let Some(child) = file.document.child_of(root)? {
        if child.name == "graph" {
            file.outer_graphs += 1;
            if file.outer_graphs == 1 {
                file.collector.hints.directed = child.direction("edgedefault")?.unwrap_or(false);
            }
        }
        file.element(&child, Scope::default())?;
    }
    if file.outer_graphs > 1 {
        file.collector.notes.warn(format!("the file's {} graphs were read as one", file.outer_graphs));
    }
    file.nodes.warn_of_undeclared(file.collector);
    file.edge_fields.account(false, file.collector)
}

impl GraphMl<'_, '_, '_> {
    fn element(&mut self, element: &Element, scope: Scope) -> Result<(), ReadError> {
        match element.name {
            "key" => self.key(element)?,
            "graph" => self.graph(element, scope)?,
            "node" => self.node(element, scope)?,
            "edge" => self.edge(element, scope)?,
            "hyperedge" => self.collector.notes.flaw(HYPEREDGE, element.line, ""),
            "locator" => self.collector.notes.flaw(LOCATOR, element.line, ""),
            _ => {}
        }
        Ok(())
    }

    fn key(&mut self, key: &Element) -> Result<(), ReadError> {
        let may_weigh = matches!(key.get("attr.type"), "int" | "long" | "float" | "double");
        let field = Field { may_weigh, ..Field::read(self.document, key, "attr.name")? };
        for (owner, fields) in [("node", &mut self.nodes.fields), ("edge", &mut self.edge_fields)] {
            if [owner, "all", ""].contains(&key.get("for")) {
                fields.declare(key.get("id"), field.clone(), self.collector.options);
            }
        }
        Ok(())
    }

    fn graph(&mut self, graph: &Element, scope: Scope) -> Result<(), ReadError> {
        let directed = graph.direction("edgedefault")?.unwrap_or(scope.directed);
        while let Some(child) = self.document.child_of(graph)? {
            self.element(&child, Scope { directed, ..scope })?;
        }
        Ok(())
    }

    fn node(&mut self, element: &Element, scope: Scope) -> Result<(), ReadError> {
        let node = self.nodes.add(element, scope.parent, self.document, self.collector)?;
        let (mut values, mut label) = (Values::new(), String::new());
        while let Some(child) = self.document.child_of(element)? {
            if child.name == "data" {
                let value =
                    self.document.text_around(&child, |document, inner| find_label(document, inner, &mut label))?;
                values.push((self.nodes.fields.place(child.get("key"), self.collector.options), value));
            } else {
                self.element(&child, Scope { parent: element.get("id"), ..scope })?;
            }
        }
        node.map_or(Ok(()), |node| self.nodes.describe(node, &label, &values, self.document, self.collector))
    }

    fn edge(&mut self, element: &Element, scope: Scope) -> Result<(), ReadError> {
        let mut values = Values::new();
        while let Some(child) = self.document.child_of(element)? {
            if child.name == "data" {
                let place = self.edge_fields.place(child.get("key"), self.collector.options);
                values.push((place, self.document.text_of(&child)?));
            } else {
                self.element(&child, scope)?;
            }
        }
        let cells =
            [Role::Weight, Role::Time, Role::Start, Role::End].map(|role| self.edge_fields.value(role, &values));
        let attributes = &self.edge_fields.others(&values);
        self.document.repeat(cells.iter().map(|cell| cell.len()).sum::<usize>() + size(attributes))?;
        let [weight, time, spell @ ..] = cells;
        let directed = element.direction("directed")?.unwrap_or(scope.directed);
        self.collector.edge(Edge {
            line: element.line,
            source: element.get("source"),
            target: element.get("target"),
            weight,
            when: match (time, spell) {
                ("", ["", ""]) => When::Always,
                (_, ["", ""]) => When::Cell(time),
                _ => When::Spells(slice::from_ref(&spell)),
            },
            directed: (directed != self.collector.hints.directed).then_some(directed),
            attributes,
            ..Edge::default()
        })
    }
}

/// Looks through yEd's description of a node for the first label that has text.
fn find_label(document: &mut Document, element: &Element, label: &mut String) -> Result<(), ReadError> {
    if !label.is_empty() {
        return Ok(());
    }
    if matches!(element.name, "NodeLabel" | "Label.Text") {
        *label = document.text_of(element)?;
    } else if element.name == "Label" {
        element.get("Text").clone_into(label);
    }
    while let Some(child) = document.child_of(element)? {
        find_label(document, &child, label)?;
    }
    Ok(())
}
