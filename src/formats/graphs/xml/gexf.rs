//! GEXF 1.1 to 1.3, with time.

use std::collections::HashMap;

use super::document::{Document, Element};
use super::fields::{Field, Fields, Role, Values, size};
use super::nodes::Nodes;
use super::presence::{Calendar, Presence};
use crate::formats::ReadError;
use crate::formats::collector::{Collector, Edge, When};
use crate::formats::report::Flaw;
use crate::graph::NodeId;

const NEVER_TOGETHER: Flaw = Flaw::Kept("untimed, for ends that are never present together");
const STRAY_WEIGHT: Flaw = Flaw::Kept("with a weight for a time when the edge is absent");
const CHANGING: Flaw = Flaw::Kept("with only the last value of a node's attribute that changes");

/// What a node or an edge holds.
#[derive(Default)]
struct Contents {
    values: Values,
    presence: Presence,
    timed_weights: Vec<(String, Presence)>,
    parents: Vec<String>,
}

struct Gexf<'r, 'a, 'c> {
    document: &'r mut Document<'a>,
    collector: &'r mut Collector<'c>,
    nodes: Nodes,
    edge_fields: Fields,
    lifetimes: HashMap<NodeId, Presence>,
    calendar: Calendar,
    directed: bool,
    /// The time of the whole graph, if it is one slice of a longer story.
    slice: Presence,
}

pub(super) fn read(document: &mut Document, root: &Element, collector: &mut Collector) -> Result<(), ReadError> {
    let (nodes, edge_fields, lifetimes, calendar, directed, slice) = Default::default();
    let mut file = Gexf { document, collector, nodes, edge_fields, lifetimes, calendar, directed, slice };
    let mut is_first = true;
    while let Some(child) = file.document.child_of(root)? {
        if child.name == "graph" {
            file.graph(&child, std::mem::take(&mut is_first))?;
        }
    }
    file.nodes.warn_of_undeclared(file.collector);
    file.edge_fields.account(true, file.collector)
}

impl Gexf<'_, '_, '_> {
    fn graph(&mut self, graph: &Element, is_first: bool) -> Result<(), ReadError> {
        self.calendar = Calendar::of(graph)?;
        self.directed = graph.direction("defaultedgetype")?.unwrap_or(false);
        if is_first {
            self.collector.hints.directed = self.directed;
        }
        self.slice = Presence::default();
        if graph.get("mode") == "slice" {
            self.calendar.read(graph, &mut self.slice);
        }
        self.children(graph, "")
    }

    /// `parent` is the id of the node that these are in, or empty.
    fn children(&mut self, element: &Element, parent: &str) -> Result<(), ReadError> {
        while let Some(child) = self.document.child_of(element)? {
            match child.name {
                "attributes" => self.attributes(&child)?,
                "nodes" | "edges" => self.children(&child, parent)?,
                "node" => self.node(&child, parent)?,
                "edge" => self.edge(&child)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn attributes(&mut self, list: &Element) -> Result<(), ReadError> {
        let fields = match list.get("class") {
            "node" | "" => &mut self.nodes.fields,
            "edge" => &mut self.edge_fields,
            _ => return Ok(()),
        };
        while let Some(child) = self.document.child_of(list)? {
            fields.declare(child.get("id"), Field::read(self.document, &child, "title")?, self.collector.options);
        }
        Ok(())
    }

    fn contents(&mut self, element: &Element) -> Result<Contents, ReadError> {
        let (mut contents, mut spells) = (Contents::default(), Presence::default());
        while let Some(child) = self.document.child_of(element)? {
            match child.name {
                "attvalues" => self.values(&child, element.name == "edge", &mut contents)?,
                "spells" | "slices" => {
                    while let Some(spell) = self.document.child_of(&child)? {
                        self.calendar.read(&spell, &mut spells);
                    }
                }
                "parents" => {
                    while let Some(parent) = self.document.child_of(&child)? {
                        contents.parents.push(parent.get("for").to_owned());
                    }
                }
                "nodes" | "edges" => self.children(&child, element.get("id"))?,
                _ => {}
            }
        }
        // Spells take the place of the element's own start and end.
        if !spells.is_timed() {
            self.calendar.read(element, &mut spells);
        }
        Ok(Contents { presence: spells, ..contents })
    }

    fn values(&mut self, list: &Element, of_edge: bool, contents: &mut Contents) -> Result<(), ReadError> {
        let fields = if of_edge { &mut self.edge_fields } else { &mut self.nodes.fields };
        while let Some(child) = self.document.child_of(list)? {
            let place = fields.place(child.first_of(["for", "id"]), self.collector.options);
            let (value, mut presence) = (child.get("value").to_owned(), Presence::default());
            if of_edge && fields.plays(place, Role::Weight) {
                self.calendar.read(&child, &mut presence);
            }
            if presence.is_timed() {
                contents.timed_weights.push((value, presence));
            } else {
                contents.values.push((place, value));
            }
        }
        Ok(())
    }

    fn node(&mut self, element: &Element, parent: &str) -> Result<(), ReadError> {
        let parent = if parent.is_empty() { element.get("pid") } else { parent };
        let node = self.nodes.add(element, parent, self.document, self.collector)?;
        let Contents { mut values, presence, parents, .. } = self.contents(element)?;
        let Some(node) = node else { return Ok(()) };
        if !parents.is_empty() {
            self.collector.set_attribute(node, "parent", &parents.join("; "))?;
        }
        if presence.is_timed() {
            self.lifetimes.insert(node, presence);
        }
        values.sort_by_key(|(place, _)| *place);
        if values.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
            self.collector.notes.flaw(CHANGING, element.line, "");
        }
        self.nodes.describe(node, element.get("label"), &values, self.document, self.collector)
    }

    fn edge(&mut self, element: &Element) -> Result<(), ReadError> {
        let Contents { values, presence, timed_weights, .. } = self.contents(element)?;
        let presence = self.presence_of(element, presence, &values)?;
        if timed_weights.is_empty() {
            let asked = self.collector.options.weight.as_deref();
            let counts = |own: &&str| !own.is_empty() && asked.is_none_or(|name| name.eq_ignore_ascii_case("weight"));
            let stated = self.edge_fields.given(Role::Weight, &values).or(Some(element.get("weight")).filter(counts));
            let weight = stated.unwrap_or_else(|| self.edge_fields.value(Role::Weight, &values)).to_owned();
            return self.record(element, &weight, &presence, &values);
        }
        let listed = self.collector.listed();
        for (weight, own) in timed_weights {
            self.document.repeat(presence.size())?;
            let shared = own.shared_with(&presence).unwrap_or_else(|| {
                self.collector.notes.flaw(STRAY_WEIGHT, element.line, "");
                own
            });
            self.record(element, &weight, &shared, &values)?;
        }
        self.collector.count_as_one(listed);
        Ok(())
    }

    /// An edge's `own` times, else those in its values, else its slice's, else those when both its ends are present.
    fn presence_of(&mut self, edge: &Element, mut own: Presence, values: &Values) -> Result<Presence, ReadError> {
        if !own.is_timed() || self.collector.options.time.is_some() {
            let [time, start, end] =
                [Role::Time, Role::Start, Role::End].map(|role| self.edge_fields.value(role, values));
            self.document.repeat(time.len() + start.len() + end.len())?;
            own = Presence::default();
            self.calendar
                .add_closed(if start.is_empty() && end.is_empty() { [time; 2] } else { [start, end] }, &mut own);
        }
        if own.is_timed() {
            return Ok(own);
        }
        if self.slice.is_timed() || self.lifetimes.is_empty() {
            self.document.repeat(self.slice.size())?;
            return Ok(self.slice.clone());
        }
        let lifetime = |end| self.lifetimes.get(&self.collector.nodes.existing(edge.get(end))?);
        let [source, target] = ["source", "target"].map(|end| lifetime(end).unwrap_or(&own));
        self.document.repeat(source.size() + target.size())?;
        Ok(source.shared_with(target).unwrap_or_else(|| {
            self.collector.notes.flaw(NEVER_TOGETHER, edge.line, "");
            Presence::default()
        }))
    }

    fn record(
        &mut self,
        element: &Element,
        weight: &str,
        presence: &Presence,
        values: &Values,
    ) -> Result<(), ReadError> {
        let (source, target) = (element.get("source"), element.get("target"));
        let mut attributes = self.edge_fields.others(values);
        // networkx writes an attribute called `type` where the direction belongs.
        let stated = element.direction("type");
        let own = [
            ("kind", element.get("kind")),
            ("label", element.get("label")),
            ("type", if stated.is_err() { element.get("type") } else { "" }),
        ];
        attributes.extend(own.into_iter().filter(|(_, value)| !value.is_empty()));
        self.document.repeat(weight.len() + source.len() + target.len() + size(&attributes))?;
        let texts = presence.texts();
        let spells: Vec<[&str; 2]> = texts.iter().map(|spell| spell.each_ref().map(String::as_str)).collect();
        let when = match spells[..] {
            [] => When::Always,
            [[start, end]] if start == end => When::Cell(start),
            _ => When::Spells(&spells),
        };
        let directed = stated.ok().flatten().unwrap_or(self.directed);
        let directed = (directed != self.collector.hints.directed).then_some(directed);
        self.collector.edge(Edge {
            line: element.line,
            source,
            target,
            weight,
            when,
            directed,
            attributes: &attributes,
            ..Edge::default()
        })
    }
}
