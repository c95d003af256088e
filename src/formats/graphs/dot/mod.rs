//! DOT, the language of Graphviz.

mod label;
mod lexer;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use std::rc::Rc;

use encoding_rs::Encoding;

use super::Format;
use super::draft::{Draft, Link, Property, Values};
use crate::formats::ReadError;
use crate::formats::collector::Collector;
use crate::formats::limits::check_depth;
use crate::graph::NodeId;
use lexer::{Id, Lexer};

pub(super) const FORMAT: Format =
    Format { name: "DOT", extensions: &["dot", "gv"], names_values: true, recognises, read };

/// Attributes that only say how to draw a node or an edge.
const LAYOUT: [&str; 16] = [
    "pos",
    "width",
    "height",
    "fixedsize",
    "margin",
    "rects",
    "style",
    "penwidth",
    "peripheries",
    "fontname",
    "fontsize",
    "fontcolor",
    "xlp",
    "lp",
    "head_lp",
    "tail_lp",
];
/// Defaults and lists repeat attributes. They may come to this many bytes, and this many more for each in the file.
const REPEATS: (usize, usize) = (1 << 26, 256);
/// What keeping an attribute costs, beyond its text.
const ATTRIBUTE_BYTES: usize = 16;

type Attributes<'a> = BTreeMap<Cow<'a, str>, Id<'a>>;

/// The ends, and any key.
type LinkName = ([Option<NodeId>; 2], Option<Rc<str>>);

/// The graph or a subgraph.
#[derive(Default)]
struct Group<'a> {
    /// A blank id is `None`. The graph itself keeps no list.
    members: BTreeSet<Option<NodeId>>,
    node_defaults: Attributes<'a>,
    edge_defaults: Values,
    named: HashMap<Cow<'a, str>, usize>,
}

/// What stands on one side of an arrow.
enum Side {
    Nodes(Vec<Option<NodeId>>),
    Group(usize),
}

struct Parser<'a, 'b, 'c> {
    lexer: Lexer<'a>,
    draft: Draft<'b, 'c>,
    groups: Vec<Group<'a>>,
    /// The groups that the lexer is in, outermost first.
    open: Vec<usize>,
    is_strict: bool,
    /// The place of each link that could come again.
    pairs: HashMap<LinkName, usize>,
    /// Whether each node is drawn as a record, whose label has signs of its own.
    records: Vec<bool>,
    allowance: usize,
}

/// Reads up to the opening brace, and tells whether the graph is strict and whether it is directed.
fn header(lexer: &mut Lexer) -> Result<(bool, bool), ReadError> {
    let (strict, directed) = (lexer.eat("strict")?, lexer.eat("digraph")?);
    if !directed && !lexer.eat("graph")? {
        return Err(lexer.unexpected("graph or digraph"));
    }
    lexer.optional_id()?;
    if lexer.is_at("{") { Ok((strict, directed)) } else { Err(lexer.unexpected("{")) }
}

fn recognises(text: &str) -> bool {
    Lexer::new(text).is_ok_and(|mut lexer| header(&mut lexer).is_ok())
}

/// The encoding that the start of a DOT file names as its `charset`.
pub(in crate::formats) fn charset(start: &[u8]) -> Option<&'static Encoding> {
    let text = String::from_utf8_lossy(start);
    let mut lexer = Lexer::new(&text).ok()?;
    header(&mut lexer).ok()?;
    let name = lexer.seek("charset").ok()??.text.to_lowercase().replace("latin-", "latin");
    Encoding::for_label_no_replacement(name.as_bytes())
}

fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let mut lexer = Lexer::new(text)?;
    let (strict, directed) = header(&mut lexer)?;
    collector.hints.directed = directed;
    let mut parser = Parser {
        lexer,
        draft: Draft::new(collector),
        groups: vec![Group::default()],
        open: Vec::new(),
        is_strict: strict,
        pairs: HashMap::new(),
        records: Vec::new(),
        allowance: text.len().saturating_mul(REPEATS.1).saturating_add(REPEATS.0),
    };
    parser.body(0)?;
    let Parser { mut lexer, draft, .. } = parser;
    lexer.eat(";")?;
    if !lexer.is_at_end() {
        let line = lexer.place.line;
        header(&mut lexer)?;
        super::warn_of_second_graph(line, draft.collector);
    }
    draft.finish()
}

impl<'a> Parser<'a, '_, '_> {
    fn body(&mut self, group: usize) -> Result<(), ReadError> {
        self.open.push(group);
        check_depth(self.open.len(), self.lexer.place.line)?;
        self.lexer.expect("{")?;
        while !self.lexer.eat("}")? {
            self.lexer.place.advance(self.draft.collector.monitor)?;
            if !self.lexer.eat(";")? {
                self.statement(group)?;
            }
        }
        self.open.pop();
        Ok(())
    }

    fn statement(&mut self, group: usize) -> Result<(), ReadError> {
        let line = self.lexer.place.line;
        if let Some(keyword) = ["node", "edge", "graph"].into_iter().find(|keyword| self.lexer.is_at(keyword)) {
            return self.defaults(keyword, group);
        }
        let first = self.lexer.optional_id()?;
        if first.is_some() && self.lexer.eat("=")? {
            return self.lexer.id("a value").map(drop);
        }
        let mut sides = vec![self.side(first, group, "a statement or }")?];
        let mut arrows = Vec::new();
        while let Some(arrow) = ["->", "--"].into_iter().find(|arrow| self.lexer.is_at(arrow)) {
            self.lexer.expect(arrow)?;
            arrows.push(arrow == "->");
            let first = self.lexer.optional_id()?;
            sides.push(self.side(first, group, "a node")?);
        }
        let attributes = self.attributes()?;
        match &sides[..] {
            [Side::Nodes(nodes)] => nodes.iter().flatten().try_for_each(|&node| self.describe(node, &attributes)),
            _ => self.chain(&sides, &arrows, attributes, line),
        }
    }

    fn defaults(&mut self, keyword: &str, group: usize) -> Result<(), ReadError> {
        self.lexer.expect(keyword)?;
        if !self.lexer.is_at("[") {
            return Err(self.lexer.unexpected(&format!("[ after {keyword}")));
        }
        let attributes = self.attributes()?;
        if keyword == "node" {
            self.groups[group].node_defaults.extend(attributes);
        } else if keyword == "edge" {
            let values = self.values(attributes)?.over(&self.groups[group].edge_defaults);
            self.spend(values.bytes())?;
            self.groups[group].edge_defaults = values;
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, ReadError> {
        let mut attributes = Attributes::new();
        while self.lexer.eat("[")? {
            while !self.lexer.eat("]")? {
                let name = self.lexer.id("an attribute or ]")?.text;
                let flag = Id { text: "true".into(), is_html: false };
                attributes.insert(name, if self.lexer.eat("=")? { self.lexer.id("a value")? } else { flag });
                while self.lexer.eat(",")? || self.lexer.eat(";")? {}
            }
        }
        Ok(attributes)
    }

    /// A list of nodes that starts with `first`, or else a subgraph.
    fn side(&mut self, first: Option<Id>, parent: usize, wanted: &str) -> Result<Side, ReadError> {
        if let Some(first) = first {
            let mut nodes = vec![self.mention(&first.text)?];
            while self.lexer.eat(",")? {
                nodes.extend(self.lexer.optional_id()?.map(|id| self.mention(&id.text)).transpose()?);
            }
            return Ok(Side::Nodes(nodes));
        }
        let name = if self.lexer.eat("subgraph")? { self.lexer.optional_id()? } else { None };
        let (new, has_body) = (self.groups.len(), self.lexer.is_at("{"));
        let group = match name {
            Some(name) => *self.groups[parent].named.entry(name.text).or_insert(new),
            None if has_body => new,
            None => return Err(self.lexer.unexpected(wanted)),
        };
        if group == new {
            self.groups.push(Group::default());
        }
        if has_body {
            self.body(group)?;
        }
        Ok(Side::Group(group))
    }

    /// Adds the node to the open groups, and passes over its port.
    fn mention(&mut self, id: &str) -> Result<Option<NodeId>, ReadError> {
        while self.lexer.eat(":")? {
            self.lexer.id("a port")?;
        }
        let node = self.draft.node(id)?;
        for &group in self.open[1..].iter().rev() {
            if !self.groups[group].members.insert(node) {
                break;
            }
        }
        if let Some(new) = node.filter(|node| node.index() == self.records.len()) {
            self.records.push(false);
            let defaults = self.open.iter().flat_map(|&group| self.groups[group].node_defaults.clone()).collect();
            self.describe(new, &defaults)?;
        }
        Ok(node)
    }

    fn describe(&mut self, node: NodeId, attributes: &Attributes) -> Result<(), ReadError> {
        let id = self.draft.collector.nodes.ids().get(node.index()).to_owned();
        if let Some(shape) = attributes.get("shape") {
            self.records[node.index()] = shape.text.ends_with("record");
        }
        let mut properties: Vec<Property> = Vec::new();
        for (name, value) in attributes {
            let own_names = id.len().saturating_mul(value.text.matches("\\N").count());
            self.spend(own_names.saturating_add(ATTRIBUTE_BYTES + name.len() + value.text.len()))?;
            if name == "label" {
                properties.push(("label".into(), label::plain(value, &id, self.records[node.index()]).into()));
            } else if !LAYOUT.contains(&&**name) {
                properties.push((Cow::Borrowed(name), Cow::Borrowed(&value.text)));
            }
        }
        self.draft.describe(node, &properties)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        let refusal = || ReadError::limit("its attributes repeat to hundreds of times the size of the file");
        self.allowance = self.allowance.checked_sub(bytes).ok_or_else(|| refusal().at(self.lexer.place.line))?;
        Ok(())
    }

    fn values(&mut self, attributes: Attributes) -> Result<Values, ReadError> {
        let property = |(name, value): (_, Id<'_>)| {
            if name == "label" {
                (name, label::plain(&value, "", false).into())
            } else {
                (name, value.text.into_owned().into())
            }
        };
        let kept = attributes.into_iter().filter(|(name, _)| !LAYOUT.contains(&&**name));
        self.draft.values(&kept.map(property).collect::<Vec<_>>())
    }

    fn members(&self, side: &Side) -> Vec<Option<NodeId>> {
        match side {
            Side::Nodes(nodes) => nodes.clone(),
            Side::Group(group) => self.groups[*group].members.iter().copied().collect(),
        }
    }

    fn size(&self, side: &Side) -> usize {
        match side {
            Side::Nodes(nodes) => nodes.len(),
            Side::Group(group) => self.groups[*group].members.len(),
        }
    }

    /// Joins every node of each side to every node of the next.
    fn chain(&mut self, sides: &[Side], arrows: &[bool], attributes: Attributes, line: usize) -> Result<(), ReadError> {
        let key = attributes.get("key").map(|key| Rc::from(&*key.text));
        let own = self.values(attributes)?;
        let all = self.open.iter().rev().fold(own.clone(), |all, &group| all.over(&self.groups[group].edge_defaults));
        for (pair, &directed) in sides.windows(2).zip(arrows) {
            let count = self.size(&pair[0]).saturating_mul(self.size(&pair[1]));
            if count == 0 {
                continue;
            }
            self.draft.make_room(count).map_err(|error| error.at(line))?;
            self.spend(count.saturating_mul(all.bytes()))?;
            let targets = self.members(&pair[1]);
            for source in self.members(&pair[0]) {
                self.draft.collector.monitor.check()?;
                for &target in &targets {
                    self.join(
                        Link { line, ends: [source, target], values: all.clone(), directed: Some(directed) },
                        &own,
                        key.as_ref(),
                    )?;
                }
            }
        }
        Ok(())
    }

    /// An edge that comes again, in a strict graph or under the same `key`, only changes its `own` attributes.
    fn join(&mut self, link: Link, own: &Values, key: Option<&Rc<str>>) -> Result<(), ReadError> {
        let (new, mut pair) = (self.draft.links.len(), link.ends);
        if link.directed == Some(false) {
            pair.sort();
        }
        let key = key.filter(|_| !self.is_strict).cloned();
        let at = if self.is_strict || key.is_some() { *self.pairs.entry((pair, key)).or_insert(new) } else { new };
        let Some(first) = self.draft.links.get_mut(at) else {
            self.draft.links.push(link);
            return Ok(());
        };
        first.values = own.over(&first.values);
        let bytes = first.values.bytes();
        let reason = if self.is_strict { "strict" } else { "keys" };
        self.draft.collector.notes.guess(format!("{reason}, so an edge that comes again counts once"));
        self.spend(ATTRIBUTE_BYTES + bytes)
    }
}
