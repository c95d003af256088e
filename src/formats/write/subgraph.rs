//! A part of a graph with its scores and its layout, as GEXF or GraphML.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{self, Write};

use super::rows::is_quantity;
use crate::graph::{Attribute, Graph, NodeId};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
/// Names to which Gephi, igraph or networkx give a meaning of their own, in one format and in the other.
const GEXF_NAMES: &[&str] = &["id", "label", "viz", "pid", "parents", "start", "end", "spells", "slices", "timeset"];
const GRAPHML_NAMES: &[&str] = &["id", "label", "x", "y", "z", "size", "r", "g", "b", "timeset"];

/// Some of a graph's nodes, and edges among them.
pub(crate) struct Excerpt<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) nodes: Vec<ExcerptNode>,
    /// What the nodes' values are, such as `score`.
    pub(crate) value_name: &'static str,
    /// The ends and the weight of each edge.
    pub(crate) edges: Vec<([NodeId; 2], f64)>,
    pub(crate) directed: bool,
}

pub(crate) struct ExcerptNode {
    pub(crate) node: NodeId,
    pub(crate) value: Option<f64>,
    pub(crate) role: &'static str,
    /// Its number and its name, on a map.
    pub(crate) region: Option<(usize, String)>,
    /// Written as it is. In Gephi, y grows upwards.
    pub(crate) position: [f32; 2],
    pub(crate) radius: f32,
    pub(crate) colour: [u8; 3],
}

/// One value for each node of the excerpt. The name and the values are escaped, and an empty value is none.
struct Column {
    name: String,
    kind: &'static str,
    values: Vec<String>,
}

impl Excerpt<'_> {
    pub(crate) fn write_gexf(&self, out: &mut dyn Write) -> io::Result<()> {
        let (ids, columns) = (self.ids(), self.columns(GEXF_NAMES));
        let namespace = "http://www.gexf.net/1.2draft";
        writeln!(out, "{DECLARATION}")?;
        writeln!(out, r#"<gexf xmlns="{namespace}" xmlns:viz="{namespace}/viz" version="1.2">"#)?;
        writeln!(out, r#"  <graph mode="static" defaultedgetype="{}">"#, self.direction())?;
        writeln!(out, r#"    <attributes class="node" mode="static">"#)?;
        for (key, Column { name, kind, .. }) in columns.iter().enumerate() {
            writeln!(out, r#"      <attribute id="d{key}" title="{name}" type="{kind}"/>"#)?;
        }
        writeln!(out, "    </attributes>\n    <nodes>")?;
        for (row, &ExcerptNode { node, position: [x, y], radius, colour: [r, g, b], .. }) in (0..).zip(&self.nodes) {
            writeln!(out, r#"      <node id="{}" label="{}">"#, ids[&node], xml_escaped(self.graph.label(node)))?;
            writeln!(out, "        <attvalues>")?;
            for (key, value) in values_in(&columns, row) {
                writeln!(out, r#"          <attvalue for="d{key}" value="{value}"/>"#)?;
            }
            writeln!(out, "        </attvalues>")?;
            writeln!(out, r#"        <viz:color r="{r}" g="{g}" b="{b}"/>"#)?;
            writeln!(out, r#"        <viz:position x="{x}" y="{y}" z="0"/>"#)?;
            writeln!(out, "        <viz:size value=\"{radius}\"/>\n      </node>")?;
        }
        writeln!(out, "    </nodes>\n    <edges>")?;
        for (id, (source, target, weight)) in self.edges_among(&ids).enumerate() {
            writeln!(out, r#"      <edge id="{id}" source="{source}" target="{target}" weight="{weight:?}"/>"#)?;
        }
        writeln!(out, "    </edges>\n  </graph>\n</gexf>")
    }

    pub(crate) fn write_graphml(&self, out: &mut dyn Write) -> io::Result<()> {
        let ids = self.ids();
        let mut columns = vec![self.column("label", "string", |shown| self.graph.label(shown.node))];
        columns.extend(self.columns(GRAPHML_NAMES));
        columns.extend(self.layout_columns());
        writeln!(out, "{DECLARATION}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
        for (key, Column { name, kind, .. }) in columns.iter().enumerate() {
            writeln!(out, r#"  <key id="d{key}" for="node" attr.name="{name}" attr.type="{kind}"/>"#)?;
        }
        writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>"#)?;
        writeln!(out, r#"  <graph edgedefault="{}">"#, self.direction())?;
        for (row, shown) in self.nodes.iter().enumerate() {
            writeln!(out, r#"    <node id="{}">"#, ids[&shown.node])?;
            for (key, value) in values_in(&columns, row) {
                writeln!(out, r#"      <data key="d{key}">{value}</data>"#)?;
            }
            writeln!(out, "    </node>")?;
        }
        for (source, target, weight) in self.edges_among(&ids) {
            writeln!(out, r#"    <edge source="{source}" target="{target}">"#)?;
            writeln!(out, "      <data key=\"weight\">{weight:?}</data>\n    </edge>")?;
        }
        writeln!(out, "  </graph>\n</graphml>")
    }

    fn direction(&self) -> &'static str {
        if self.directed { "directed" } else { "undirected" }
    }

    /// Each node's id, escaped.
    fn ids(&self) -> HashMap<NodeId, String> {
        let mut taken = Names::default();
        let id = |node| (node, taken.claim(&xml_escaped(&self.graph.unique_id(node)), str::to_owned));
        self.nodes.iter().map(|shown| shown.node).map(id).collect()
    }

    fn edges_among<'a>(&'a self, ids: &'a HashMap<NodeId, String>) -> impl Iterator<Item = (&'a str, &'a str, f64)> {
        self.edges.iter().filter_map(|([from, to], weight)| Some((&**ids.get(from)?, &**ids.get(to)?, *weight)))
    }

    /// The value, the role, the type and the attributes, under names that differ from each other and the `reserved`.
    fn columns(&self, reserved: &[&str]) -> Vec<Column> {
        let mut columns = vec![
            self.column(self.value_name, "double", |shown| {
                shown.value.map_or(String::new(), |value| format!("{value:?}"))
            }),
            self.column("role", "string", |shown| shown.role),
            self.column("type", "string", |shown| self.graph.node_type(shown.node).unwrap_or_default()),
        ];
        columns.extend(self.graph.nodes.attributes.iter().map(|attribute| {
            let kind = if holds_quantities(attribute) { "double" } else { "string" };
            self.column(&attribute.name, kind, |shown| attribute.text(shown.node).unwrap_or_default())
        }));
        if self.nodes.iter().any(|shown| shown.region.is_some()) {
            let (numbers, names): (Vec<String>, Vec<_>) = self
                .nodes
                .iter()
                .flat_map(|shown| &shown.region)
                .map(|(number, name)| (number.to_string(), xml_escaped(name).into_owned()))
                .unzip();
            columns.push(Column { name: "region".to_owned(), kind: "long", values: numbers });
            columns.push(Column { name: "region name".to_owned(), kind: "string", values: names });
        }
        let mut taken = Names(reserved.iter().map(|&name| (name.to_owned(), 1)).collect());
        for column in &mut columns {
            // Gephi ignores the case of a column's name.
            column.name = taken.claim(&column.name, str::to_lowercase);
        }
        columns.retain(|column| column.values.iter().any(|value| !value.is_empty()));
        columns
    }

    /// GraphML has no words for a layout, but Gephi knows these.
    fn layout_columns(&self) -> [Column; 6] {
        let axis = |name, axis: usize| self.column(name, "float", |shown| shown.position[axis].to_string());
        let channel = |name, channel: usize| self.column(name, "int", |shown| shown.colour[channel].to_string());
        let size = self.column("size", "float", |shown| shown.radius.to_string());
        [axis("x", 0), axis("y", 1), size, channel("r", 0), channel("g", 1), channel("b", 2)]
    }

    fn column<T: AsRef<str>>(&self, name: &str, kind: &'static str, value: impl Fn(&ExcerptNode) -> T) -> Column {
        let values = self.nodes.iter().map(|shown| xml_escaped(value(shown).as_ref()).into_owned());
        Column { name: xml_escaped(name).into_owned(), kind, values: values.collect() }
    }
}

fn values_in(columns: &[Column], row: usize) -> impl Iterator<Item = (usize, &String)> {
    columns.iter().map(move |column| &column.values[row]).enumerate().filter(|(_, value)| !value.is_empty())
}

fn holds_quantities(attribute: &Attribute) -> bool {
    attribute.values().iter().all(is_quantity)
}

/// The names that are taken, each with the last number that was added to it.
#[derive(Default)]
struct Names(HashMap<String, usize>);

impl Names {
    /// `name`, or `name (2)` and so on if a name with the same `key` is taken.
    fn claim(&mut self, name: &str, key: fn(&str) -> String) -> String {
        let mut free = name.to_owned();
        while self.0.contains_key(&key(&free)) {
            let number = self.0.entry(key(name)).or_default();
            *number += 1;
            free = format!("{name} ({number})");
        }
        self.0.insert(key(&free), 1);
        free
    }
}

/// Text for an XML element or attribute. A character that XML 1.0 forbids becomes U+FFFD.
pub(crate) fn xml_escaped(text: &str) -> Cow<'_, str> {
    let substitute = |c: char| match c {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\'' => Some("&apos;"),
        // In an attribute, these would be read as spaces.
        '\t' => Some("&#9;"),
        '\n' => Some("&#10;"),
        '\r' => Some("&#13;"),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Some("\u{fffd}"),
        _ => None,
    };
    if !text.contains(|c| substitute(c).is_some()) {
        return text.into();
    }
    text.char_indices().map(|(at, c)| substitute(c).unwrap_or(&text[at..at + c.len_utf8()])).collect()
}
