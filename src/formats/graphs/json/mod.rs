//! JSON: the node-link layouts of networkx, d3, graphology, VOSviewer and Kumu, and Cytoscape's elements.

mod dialects;
mod element;
mod records;
mod walk;

use std::collections::HashMap;

use serde::de::IgnoredAny;
use serde_json::Value;

use super::Format;
use super::cursor::Cursor;
use super::draft::{Draft, Link, Values};
use crate::formats::ReadError;
use crate::formats::cells::is_whole_number;
use crate::formats::collector::Collector;
use crate::graph::NodeId;
use crate::memory;
use crate::text::counted;
use dialects::{is_sound, past_comments};
use element::{Element, End};
pub(crate) use records::records;

pub(super) const FORMAT: Format =
    Format { name: "JSON", extensions: &["json", "cyjs"], names_values: true, recognises, read };

const NOT_A_GRAPH: &str = "this JSON is not a graph: it needs lists of \"nodes\" and of \"links\" or \"edges\", \
    or Cytoscape's \"elements\", or to be a list of records";

fn recognises(text: &str) -> bool {
    let text = past_comments(text);
    let first = text.strip_prefix('[').map_or(text, past_comments);
    let opens_object = |inside: &str| walk::name(&mut Cursor::new(past_comments(inside))).is_ok();
    first.strip_prefix('{').is_some_and(opens_object) || (text.starts_with(['[', '{']) && is_sound(text))
}

fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let text = dialects::standard(text);
    // One item may be most of the file, and is held whole.
    memory::check(2 * text.len() as u64)?;
    parse(&text, collector).map_err(|error| dialects::explained(error, &text))
}

fn parse(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let mut cursor = Cursor::new(text);
    cursor.skip_space();
    let mut reader = Reader {
        draft: Draft::new(collector),
        listed: Vec::new(),
        edges: Vec::new(),
        adjacent: Vec::new(),
        is_kumu: false,
        has_edge_list: false,
        has_numeric_ids: false,
        is_cytoscape: false,
    };
    if cursor.rest.starts_with('{') {
        reader.object(&mut cursor, true)?;
    } else {
        reader.list(&mut cursor, List::Elements)?;
    }
    cursor.skip_space();
    if !reader.has_edge_list && !reader.is_cytoscape {
        return Err(ReadError::invalid(NOT_A_GRAPH));
    }
    if !cursor.rest.is_empty() {
        return Err(cursor.error("there is more text after the end of the JSON"));
    }
    reader.finish()
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    Nodes,
    Edges,
    /// Cytoscape's nodes and edges together.
    Elements,
}

/// An edge whose ends can be told only when all nodes are known.
struct Pending {
    line: usize,
    ends: [End; 2],
    values: Values,
    directed: Option<bool>,
}

struct Reader<'a, 'b> {
    draft: Draft<'a, 'b>,
    /// The nodes in the file's order.
    listed: Vec<Option<NodeId>>,
    edges: Vec<Pending>,
    /// networkx's adjacency form: each edge after its source's place among the nodes.
    adjacent: Vec<(usize, Pending)>,
    /// Kumu's connections may name their ends by label.
    is_kumu: bool,
    has_edge_list: bool,
    has_numeric_ids: bool,
    is_cytoscape: bool,
}

impl Reader<'_, '_> {
    fn object(&mut self, cursor: &mut Cursor, is_outermost: bool) -> Result<(), ReadError> {
        walk::items(cursor, ["{", "}"], |cursor| {
            self.draft.collector.monitor.check()?;
            let name = walk::name(cursor)?;
            match (&*name, cursor.rest.chars().next()) {
                ("nodes", Some('[')) => return self.list(cursor, List::Nodes),
                ("links" | "edges", Some('[')) => return self.list(cursor, List::Edges),
                ("items", Some('[')) if !is_outermost => return self.list(cursor, List::Nodes),
                ("connections", Some('[')) => {
                    self.is_kumu = true;
                    return self.list(cursor, List::Edges);
                }
                ("adjacency", Some('[')) => return self.adjacency(cursor),
                ("elements", Some('[')) => return self.list(cursor, List::Elements),
                ("elements" | "network", Some('{')) if is_outermost => return self.object(cursor, false),
                ("nodes" | "links" | "edges", Some('{')) => return Err(cursor.error(NOT_A_GRAPH)),
                ("directed", _) => {
                    let flag: Value = walk::value(cursor)?;
                    self.draft.collector.hints.directed = flag == true || flag == 1 || flag == "true";
                }
                ("options", _) => {
                    let options: Value = walk::value(cursor)?;
                    self.draft.collector.hints.directed |= options["type"] == "directed" || options["type"] == "mixed";
                }
                _ => drop(walk::value::<IgnoredAny>(cursor)?),
            }
            Ok(())
        })
    }

    fn list(&mut self, cursor: &mut Cursor, list: List) -> Result<(), ReadError> {
        self.has_edge_list |= list == List::Edges;
        walk::items(cursor, ["[", "]"], |cursor| {
            cursor.advance(self.draft.collector.monitor)?;
            let line = cursor.line;
            let element = Element::new(walk::value(cursor)?, line);
            self.is_cytoscape |= element.is_wrapped;
            match list {
                List::Elements if element.is_wrapped && element.is_edge() => {
                    self.edge(element).map(|edge| self.edges.push(edge))
                }
                List::Edges => self.edge(element).map(|edge| self.edges.push(edge)),
                List::Elements | List::Nodes => self.node(element),
            }
        })
    }

    fn adjacency(&mut self, cursor: &mut Cursor) -> Result<(), ReadError> {
        self.has_edge_list = true;
        let mut place = 0;
        walk::items(cursor, ["[", "]"], |cursor| {
            walk::items(cursor, ["[", "]"], |cursor| {
                cursor.advance(self.draft.collector.monitor)?;
                let line = cursor.line;
                let mut element = Element::new(walk::value(cursor)?, line);
                let id = element.take_id()?.unwrap_or_default();
                let Pending { ends: [source, _], values, directed, .. } = self.edge(element)?;
                self.adjacent
                    .push((place, Pending { line, ends: [source, End { id, index: None }], values, directed }));
                Ok(())
            })?;
            place += 1;
            Ok(())
        })
    }

    /// Gives the edges of the adjacency form their sources. An undirected one is listed from both its ends.
    fn place_adjacent(&mut self) -> Result<(), ReadError> {
        let collector = &*self.draft.collector;
        let has_both_ways = !collector.hints.directed && collector.options.directed != Some(true);
        for (place, mut edge) in std::mem::take(&mut self.adjacent) {
            let Some(&Some(source)) = self.listed.get(place) else {
                return Err(ReadError::invalid("there are more lists of neighbours than nodes").at(edge.line));
            };
            collector.nodes.ids().get(source.index()).clone_into(&mut edge.ends[0].id);
            if !has_both_ways || collector.nodes.existing(&edge.ends[1].id).is_none_or(|target| source <= target) {
                self.edges.push(edge);
            }
        }
        Ok(())
    }

    fn name_ends_by_label(&mut self) {
        let nodes = &self.draft.collector.nodes;
        let ids: HashMap<&str, &str> =
            nodes.ids().iter().enumerate().filter_map(|(node, id)| Some((nodes.labels.text(node)?, id))).collect();
        for end in self.edges.iter_mut().flat_map(|edge| &mut edge.ends).filter(|end| nodes.existing(&end.id).is_none())
        {
            ids.get(&*end.id).inspect(|&&id| id.clone_into(&mut end.id));
        }
    }

    fn node(&mut self, mut element: Element) -> Result<(), ReadError> {
        let (line, id) = (element.line, element.take_id()?);
        let properties = element.properties()?;
        self.has_numeric_ids |= id.as_deref().is_some_and(is_whole_number);
        let id = id.unwrap_or_else(|| {
            let named = |wanted| properties.iter().find(|(name, value)| name == wanted && !value.trim().is_empty());
            self.id_from(named("name").or_else(|| named("label")).map(|(_, name)| &**name))
        });
        self.listed.push(self.draft.declare(&id, &properties, line)?);
        Ok(())
    }

    /// An id for the next node, which has none: its name, or its place where that is missing or taken.
    fn id_from(&self, name: Option<&str>) -> String {
        let (place, is_taken) = (self.listed.len(), |id: &str| self.draft.collector.nodes.existing(id).is_some());
        let id = name.map_or_else(|| place.to_string(), str::to_owned);
        if is_taken(&id) { format!("{id} ({place})") } else { id }
    }

    fn edge(&mut self, mut element: Element) -> Result<Pending, ReadError> {
        let ends =
            [element.take_end(["source", "from", "source_id"])?, element.take_end(["target", "to", "target_id"])?];
        let directed = element.take_direction();
        let line = element.line;
        let values = self.draft.values(&element.properties()?)?;
        Ok(Pending { line, ends, values, directed })
    }

    /// Whether the ends are places in the list of nodes. Where they could as well be ids, they are ids.
    fn links_by_index(&self) -> bool {
        let ends = || self.edges.iter().flat_map(|edge| &edge.ends).filter(|end| !end.id.is_empty());
        if self.is_cytoscape || self.listed.is_empty() || ends().any(|end| end.index.is_none()) {
            return false;
        }
        let all_fit = ends().all(|end| end.index < Some(self.listed.len()));
        let some_unknown = ends().any(|end| self.draft.collector.nodes.existing(&end.id).is_none());
        if all_fit { some_unknown || !self.has_numeric_ids } else { some_unknown && !self.has_numeric_ids }
    }

    fn finish(mut self) -> Result<(), ReadError> {
        self.place_adjacent()?;
        if self.is_kumu {
            self.name_ends_by_label();
        }
        let by_index = self.links_by_index();
        if by_index && !self.edges.is_empty() {
            self.draft.collector.notes.guess("links by place in the list of nodes");
        }
        for Pending { line, ends: [source, target], values, directed } in self.edges {
            self.draft.collector.monitor.check()?;
            let mut node = |end: End| match end.index.filter(|_| by_index) {
                Some(index) => self.listed.get(index).copied().ok_or_else(|| {
                    let nodes = counted(self.listed.len(), "node");
                    ReadError::invalid(format!("a link refers to node {index} of {nodes}, counted from 0")).at(line)
                }),
                None => self.draft.node(&end.id),
            };
            let ends = [node(source)?, node(target)?];
            self.draft.links.push(Link { line, ends, values, directed });
        }
        self.draft.finish()
    }
}
