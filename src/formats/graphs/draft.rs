//! Nodes and edges with free-form properties. Edges wait until the whole file has shown which name is their weight
//! and which their time.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::NO_ID;
use super::cursor::PARSED;
use super::meaning::Use;
use crate::formats::ReadError;
use crate::formats::cells::is_missing;
use crate::formats::collector::{Collector, Edge, When, check_record_count};
use crate::formats::names::{LABELS, Name};
use crate::formats::report::Flaw;
use crate::graph::NodeId;
use crate::memory::{self, Meter};
use crate::text::quoted;

const REPEATED: Flaw = Flaw::Kept("overwriting an earlier node with the same id");
const UNDECLARED: Flaw = Flaw::Kept("with an end that is not among the nodes");

/// A name and its value.
pub(super) type Property<'a> = (Cow<'a, str>, Cow<'a, str>);

/// The value of the last property with this name, which is removed with all its namesakes.
pub(super) fn take<'a>(properties: &mut Vec<Property<'a>>, name: &str) -> Option<Cow<'a, str>> {
    properties.extract_if(.., |(other, _)| other == name).last().map(|(_, value)| value)
}

/// The name that has claimed a use.
#[derive(Debug)]
struct Candidate {
    name: String,
    /// How many more of its values suit the use than do not.
    lead: isize,
}

type Value = (Use, Box<str>);

/// An edge's properties. Of two with one use, the first holds.
#[derive(Clone, Debug, Default)]
pub(super) struct Values(Option<Rc<[Value]>>);

impl Values {
    fn new(mut values: Vec<Value>) -> Self {
        values.sort_by_key(|&(role, _)| role);
        values.dedup_by_key(|&mut (role, _)| role);
        Self((!values.is_empty()).then(|| values.into()))
    }

    fn iter(&self) -> impl Iterator<Item = &Value> {
        self.0.as_deref().into_iter().flatten()
    }

    fn get(&self, wanted: Option<Use>) -> &str {
        self.iter().find(|&&(role, _)| Some(role) == wanted).map_or("", |(_, value)| value)
    }

    pub(super) fn bytes(&self) -> usize {
        self.iter().map(|(_, value)| value.len()).sum()
    }

    /// These values, and the `earlier` ones that they do not replace.
    pub(super) fn over(&self, earlier: &Self) -> Self {
        match (&self.0, &earlier.0) {
            (None, _) => earlier.clone(),
            (_, None) => self.clone(),
            _ => Self::new(self.iter().chain(earlier.iter()).cloned().collect()),
        }
    }
}

#[derive(Debug)]
pub(super) struct Link {
    pub(super) line: usize,
    /// `None` for an end that is missing or blank.
    pub(super) ends: [Option<NodeId>; 2],
    pub(super) values: Values,
    pub(super) directed: Option<bool>,
}

#[derive(Debug)]
pub(super) struct Draft<'a, 'b> {
    pub(super) collector: &'a mut Collector<'b>,
    pub(super) links: Vec<Link>,
    uses: HashMap<String, Use>,
    /// About the memory that the edges take.
    held: usize,
    meter: Meter,
    candidates: BTreeMap<Use, Candidate>,
    /// Whether each node has an entry of its own. Empty if the file lists no nodes.
    declared: Vec<bool>,
}

impl<'a, 'b> Draft<'a, 'b> {
    pub(super) fn new(collector: &'a mut Collector<'b>) -> Self {
        Self {
            collector,
            links: Vec::new(),
            uses: HashMap::new(),
            held: 0,
            meter: Meter::default(),
            candidates: BTreeMap::new(),
            declared: Vec::new(),
        }
    }

    /// `None` if the id is blank.
    pub(super) fn node(&mut self, id: &str) -> Result<Option<NodeId>, ReadError> {
        (!id.trim().is_empty()).then(|| self.collector.node(id)).transpose()
    }

    /// Adds an entry in the file's list of nodes.
    pub(super) fn declare(
        &mut self,
        id: &str,
        properties: &[Property],
        line: usize,
    ) -> Result<Option<NodeId>, ReadError> {
        let Some(node) = self.node(id)? else {
            self.collector.notes.flaw(NO_ID, line, "");
            return Ok(None);
        };
        self.declared.resize(self.collector.nodes.ids().len(), false);
        if std::mem::replace(&mut self.declared[node.index()], true) {
            self.collector.notes.flaw(REPEATED, line, id);
        }
        self.describe(node, properties).map(|()| Some(node))
    }

    pub(super) fn describe(&mut self, node: NodeId, properties: &[Property]) -> Result<(), ReadError> {
        let label = LABELS
            .split(' ')
            .find(|label| properties.iter().any(|(name, value)| name.eq_ignore_ascii_case(label) && !value.is_empty()));
        for (name, value) in properties {
            if label.is_some_and(|label| name.eq_ignore_ascii_case(label)) {
                self.collector.nodes.set_label(node, value);
            } else if name.eq_ignore_ascii_case("type") {
                self.collector.nodes.set_type(node, value);
            } else {
                self.collector.set_attribute(node, name, value)?;
            }
        }
        Ok(())
    }

    /// Checks that `more` edges, which a few words may stand for, are within the limits.
    pub(super) fn make_room(&mut self, more: usize) -> Result<(), ReadError> {
        let total = self.links.len().saturating_add(more);
        check_record_count(total)?;
        if total > self.links.capacity() {
            // Room to grow into, to find an edge again, and for the collector's copy.
            memory::check(3 * total as u64 * size_of::<Link>() as u64)?;
            self.links.reserve(more);
        }
        Ok(())
    }

    /// Keeps an edge's properties. Of two with one name, the last holds.
    pub(super) fn values(&mut self, properties: &[Property]) -> Result<Values, ReadError> {
        self.held += 2 * size_of::<Link>();
        let mut values = Vec::new();
        for (name, value) in properties {
            let (role, value) = (self.use_of(name), value.trim());
            self.held += 2 * size_of::<Value>() + value.len();
            if let Some(candidate) =
                self.candidates.get_mut(&role).filter(|_| !matches!(role, Use::Other(_)) && !is_missing(value))
            {
                candidate.lead += if role.suits(value) { 1 } else { -1 };
            }
            values.push((role, value.into()));
        }
        self.meter.reach(self.held)?;
        values.reverse();
        Ok(Values::new(values))
    }

    fn use_of(&mut self, name: &str) -> Use {
        if let Some(&known) = self.uses.get(name) {
            return known;
        }
        let role = Use::of(name, self.collector.options).filter(|&role| {
            let holder = self.candidates.entry(role).or_insert_with(|| Candidate { name: name.to_owned(), lead: 0 });
            holder.name.eq_ignore_ascii_case(name)
        });
        let role = role.unwrap_or_else(|| {
            let other = Use::Other(self.uses.len());
            self.candidates.insert(other, Candidate { name: name.to_owned(), lead: 0 });
            other
        });
        self.uses.insert(name.to_owned(), role);
        role
    }

    /// The surest use of a kind. What was asked for, or is named beyond doubt, is taken even if its values do not suit.
    fn choose(&mut self, kind: fn(usize) -> Use, asked: Option<&str>, noun: &str) -> Result<Option<Use>, ReadError> {
        let mut of_kind = self.candidates.range(kind(0)..=kind(usize::MAX));
        let is_sure = |name: &str| asked.is_some() || Name::new(name).is("weight date timestamp datetime");
        let Some((&role, Candidate { name, .. })) = of_kind.find(|(_, found)| found.lead > 0 || is_sure(&found.name))
        else {
            return asked.map_or(Ok(None), |name| Err(ReadError::invalid(format!("no edge has {}", quoted(name)))));
        };
        if let Use::Time(_) = role {
            self.collector.hints.time_numbers = Name::new(name).time_numbers();
        }
        if asked.is_none() && !(self.collector.options.no_weight && matches!(role, Use::Weight(_))) {
            self.collector.notes.guess(format!("{noun} from {}", quoted(name)));
        }
        Ok(Some(role))
    }

    /// Hands the edges to the collector.
    pub(super) fn finish(mut self) -> Result<(), ReadError> {
        let options = self.collector.options;
        let weight = self.choose(Use::Weight, options.weight.as_deref(), "weights")?;
        let time = self.choose(Use::Time, options.time.as_deref(), "times")?;
        let bounds = [Use::Start, Use::End]
            .map(|role| self.candidates.get(&role).filter(|candidate| candidate.lead > 0).map(|_| role));
        if let (None, Some(bound)) = (time, bounds.iter().flatten().find_map(|role| self.candidates.get(role))) {
            self.collector.hints.time_numbers = Name::new(&bound.name).time_numbers();
        }
        let taken = [weight.filter(|_| !options.no_weight), time, bounds[0], bounds[1]];
        let (mut ids, count) = ([String::new(), String::new()], self.links.len());
        for (done, link) in std::mem::take(&mut self.links).into_iter().enumerate() {
            self.collector.monitor.advance(PARSED + (1.0 - PARSED) * done as f32 / count as f32)?;
            self.name_ends(&link, &mut ids);
            let spell = [bounds.map(|role| link.values.get(role))];
            let when = match link.values.get(time) {
                "" if spell == [[""; 2]] => When::Always,
                "" => When::Spells(&spell),
                moment => When::Cell(moment),
            };
            let (Link { line, directed, .. }, [source, target]) = (&link, &ids);
            let weight = link.values.get(weight);
            let others = link.values.iter().filter(|(role, value)| !taken.contains(&Some(*role)) && !value.is_empty());
            let attributes: Vec<(&str, &str)> =
                others.filter_map(|(role, value)| Some((&*self.candidates.get(role)?.name, &**value))).collect();
            let edge = Edge { line: *line, source, target, weight, when, directed: *directed, ..Edge::default() };
            self.collector.edge(Edge { attributes: &attributes, ..edge })?;
        }
        Ok(())
    }

    fn name_ends(&mut self, link: &Link, ids: &mut [String; 2]) {
        for (id, end) in ids.iter_mut().zip(link.ends) {
            end.map_or("", |node| self.collector.nodes.ids().get(node.index())).clone_into(id);
        }
        if let [Some(source), Some(target)] = link.ends
            && !self.declared.is_empty()
            && let Some(end) = [source, target].iter().position(|node| self.declared.get(node.index()) != Some(&true))
        {
            self.collector.notes.flaw(UNDECLARED, link.line, &ids[end]);
        }
    }
}
