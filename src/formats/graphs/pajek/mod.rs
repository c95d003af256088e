//! Pajek networks and projects.

mod line;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::lines::{for_each_line, is_credible, lines, node_count, node_number};

use super::{Format, warn_of_second_graph};
use crate::formats::ReadError;
use crate::formats::cells::is_whole_number;
use crate::formats::collector::{Collector, Edge, When};
use crate::formats::limits::check_field;
use crate::formats::table::is_zero;
use crate::graph::{NodeId, canonical};
use crate::text::quoted;
use line::{bounds, fields, label, relation, spells, together, weight};

pub(super) const FORMAT: Format = Format { name: "Pajek", extensions: &["paj"], names_values: false, recognises, read };

/// Free text may come before the vertices. This is how far they are looked for.
const PREFACE_BYTES: usize = 1 << 16;
const PARTS_NAMED: usize = 3;

fn recognises(text: &str) -> bool {
    lines(&text[..text.floor_char_boundary(PREFACE_BYTES)]).any(|(_, line)| {
        let mut words = line.split_whitespace();
        words.next().is_some_and(|word| word.eq_ignore_ascii_case("*vertices"))
            && words.next().is_some_and(is_whole_number)
    })
}

#[derive(Clone, Copy)]
enum Section<'a> {
    Preface,
    Vertices,
    Pairs {
        directed: bool,
    },
    Lists {
        directed: bool,
    },
    Matrix {
        cells: usize,
    },
    /// A partition or a vector, which becomes an attribute.
    Values {
        name: &'a str,
        given: usize,
    },
    Ignored,
}

impl Section<'_> {
    fn holds_edges(self) -> bool {
        matches!(self, Self::Pairs { .. } | Self::Lists { .. } | Self::Matrix { .. })
    }
}

struct Network<'a> {
    text: &'a str,
    section: Section<'a>,
    /// The number of vertices, once it is declared.
    count: Option<usize>,
    /// How many of them are of the first kind, in a two-mode network. Otherwise 0.
    first_mode: usize,
    labels: BTreeMap<usize, Cow<'a, str>>,
    /// When the vertices that say so are present.
    lifetimes: HashMap<usize, Vec<[f64; 2]>>,
    labels_are_ids: bool,
    /// Whether a project has gone on to its second network.
    is_over: bool,
    /// How many of a project's parts have been left out.
    ignored: usize,
    /// The number of the section's relation. Empty if it has none.
    relation: &'a str,
    relation_names: HashMap<&'a str, &'a str>,
}

fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let mut network = Network {
        text,
        section: Section::Preface,
        count: None,
        first_mode: 0,
        labels: BTreeMap::new(),
        labels_are_ids: false,
        is_over: false,
        ignored: 0,
        relation: "",
        relation_names: HashMap::new(),
        lifetimes: HashMap::new(),
    };
    let last_line = for_each_line(text, collector.monitor, |line, content| match content.strip_prefix('*') {
        _ if network.is_over || content.starts_with('%') => Ok(()),
        Some(heading) => network.start_section(line, heading, collector),
        None => network.read_line(line, content, collector),
    })?;

    network.end_section(collector).map_err(|error| error.at(last_line))
}

impl<'a> Network<'a> {
    fn start_section(&mut self, line: usize, heading: &'a str, collector: &mut Collector) -> Result<(), ReadError> {
        let (word, rest) =
            heading.split_once([' ', '\t', ':']).map_or((heading, ""), |(word, rest)| (word, rest.trim()));
        let keyword = word.to_ascii_lowercase();
        if keyword == "vertices" && matches!(self.section, Section::Values { .. } | Section::Ignored) {
            // A project's other parts declare their length with the same word.
            if matches!(self.section, Section::Values { .. })
                && rest.split_whitespace().next().and_then(|count| count.parse().ok()) != self.count
            {
                self.section = self.ignore(line, "values for another number of vertices", collector);
            }
            return Ok(());
        }
        self.end_section(collector)?;
        self.section = match (keyword.as_str(), self.count) {
            ("network", None) => Section::Preface,
            ("vertices", None) => self.declare(rest)?,
            ("network" | "vertices", Some(_)) => {
                self.is_over = true;
                warn_of_second_graph(line, collector);
                Section::Ignored
            }
            ("arcs" | "edges" | "arcslist" | "edgeslist" | "matrix", None) => {
                return Err(ReadError::invalid("*Vertices must come before this"));
            }
            ("arcs" | "edges", _) => Section::Pairs { directed: keyword == "arcs" },
            ("arcslist" | "edgeslist", _) => Section::Lists { directed: keyword == "arcslist" },
            ("matrix", _) => Section::Matrix { cells: 0 },
            ("partition" | "vector", Some(_)) => {
                check_field(rest, line)?;
                Section::Values { name: if rest.is_empty() { word } else { rest.trim_matches('"') }, given: 0 }
            }
            ("partition" | "vector" | "permutation" | "cluster" | "hierarchy", _) => {
                self.ignore(line, &format!("*{word}"), collector)
            }
            (_, None) => Section::Preface,
            _ => return Err(ReadError::invalid(format!("{} is not a section that can be read", quoted(word)))),
        };
        if self.section.holds_edges() {
            let (number, name) = relation(&heading[word.len()..]);
            self.relation = number;
            if !name.is_empty() {
                self.relation_names.insert(self.relation, name);
            }
        }
        Ok(())
    }

    fn declare(&mut self, sizes: &str) -> Result<Section<'a>, ReadError> {
        let mut sizes = sizes.split_whitespace();
        let count = node_count(sizes.next().unwrap_or(""))?;
        self.count = Some(count);
        self.first_mode = sizes.next().filter(|size| is_whole_number(size)).map_or(Ok(0), node_count)?;
        if self.first_mode > count {
            return Err(ReadError::invalid("the first mode has more vertices than the whole network"));
        }
        Ok(Section::Vertices)
    }

    fn end_section(&mut self, collector: &mut Collector) -> Result<(), ReadError> {
        match self.section {
            Section::Vertices => self.add_vertices(collector),
            Section::Matrix { cells } if cells < self.matrix_size().iter().product() => {
                Err(ReadError::invalid("the matrix is cut short"))
            }
            Section::Values { name, given } if Some(given) < self.count => {
                Err(ReadError::invalid(format!("{} is cut short", quoted(name))))
            }
            _ => Ok(()),
        }
    }

    fn add_vertices(&mut self, collector: &mut Collector) -> Result<(), ReadError> {
        let count = self.count.unwrap_or(0);
        let mut seen = HashSet::new();
        let is_unlabelled =
            |label: &str| node_number(label, count).is_ok_and(|number| !self.labels.contains_key(&number));
        self.labels_are_ids = self
            .labels
            .values()
            .map(|label| canonical(label))
            .all(|label| !is_unlabelled(&label) && seen.insert(label));
        if !self.labels_are_ids {
            collector.notes.guess("numbers as ids, since labels repeat");
        }
        if self.first_mode > 0 && collector.options.two_mode.is_none() {
            collector.notes.guess("two-mode");
        }
        let declared = if is_credible(count, self.text, collector) { count } else { 0 };
        for number in (1..=declared).chain(self.labels.keys().copied().filter(|&number| number > declared)) {
            collector.monitor.check()?;
            let (node, _) = self.vertex(number, collector)?;
            if let Some(label) = self.labels.get(&number).filter(|_| !self.labels_are_ids) {
                collector.nodes.set_label(node, label);
            }
        }
        Ok(())
    }

    /// The node with this number, and its id. It is added if it is new.
    fn vertex(&self, number: usize, collector: &mut Collector) -> Result<(NodeId, String), ReadError> {
        let label = self.labels.get(&number).filter(|_| self.labels_are_ids);
        let id = label.map_or_else(|| number.to_string(), |label| label.to_string());
        let node = collector.node(&id)?;
        if self.first_mode > 0 && collector.options.two_mode != Some(false) {
            collector.nodes.set_type(node, if number <= self.first_mode { "mode 1" } else { "mode 2" });
        }
        Ok((node, id))
    }

    fn read_line(&mut self, line: usize, content: &'a str, collector: &mut Collector) -> Result<(), ReadError> {
        if matches!(self.section, Section::Preface | Section::Ignored) {
            return Ok(());
        }
        let fields = fields(content, line)?;
        let count = self.count.unwrap_or(0);
        let number = |field| node_number(field, count);
        // In a network of several relations, a line may start with its own, as in `2:`.
        let own_relation = fields[0].strip_suffix(':');
        let relation = own_relation.unwrap_or(self.relation);
        let kind = self.relation_names.get(relation).copied().unwrap_or(relation);
        let fields = &fields[usize::from(own_relation.is_some())..];
        let edge = |directed| Edge { line, kind, directed: Some(directed), ..Edge::default() };
        match (self.section, fields) {
            (Section::Vertices, [vertex, rest @ ..]) => {
                let (vertex, label) = (
                    number(vertex)?,
                    rest.first().filter(|first| !first.starts_with('[')).map_or("".into(), |text| label(text)),
                );
                if let times @ [_, ..] = &spells(rest)[..] {
                    self.lifetimes.insert(vertex, bounds(times)?);
                }
                if !label.is_empty() && self.labels.insert(vertex, label).is_some() {
                    return Err(ReadError::invalid(format!("vertex {vertex} is listed twice")));
                }
            }
            (Section::Pairs { directed }, [source, target, rest @ ..]) => {
                let spells = spells(rest);
                let edge = Edge { weight: weight(rest), when: When::Spells(&spells), ..edge(directed) };
                self.link([number(source)?, number(target)?], edge, collector)?;
            }
            (Section::Lists { directed }, [source, targets @ ..]) => {
                let source = number(source)?;
                for target in targets {
                    let (weight, target) = target.strip_prefix('-').map_or(("", *target), |target| ("-1", target));
                    self.link([source, number(target)?], Edge { weight, ..edge(directed) }, collector)?;
                }
            }
            (Section::Matrix { cells }, _) => self.read_cells(cells, fields, edge(self.first_mode == 0), collector)?,
            (Section::Values { name, given }, _) => {
                for (vertex, value) in (given + 1..).zip(fields) {
                    if vertex > count {
                        return Err(ReadError::invalid(format!(
                            "{} has more values than there are vertices",
                            quoted(name)
                        )));
                    }
                    let (node, _) = self.vertex(vertex, collector)?;
                    collector.set_attribute(node, name, value)?;
                }
                self.section = Section::Values { name, given: given + fields.len() };
            }
            // The collector reports the missing ends.
            _ => collector.edge(edge(false))?,
        }
        Ok(())
    }

    /// Rows and columns.
    fn matrix_size(&self) -> [usize; 2] {
        let count = self.count.unwrap_or(0);
        if self.first_mode == 0 { [count; 2] } else { [self.first_mode, count - self.first_mode] }
    }

    fn read_cells(
        &mut self,
        before: usize,
        cells: &[&str],
        edge: Edge,
        collector: &mut Collector,
    ) -> Result<(), ReadError> {
        let [rows, columns] = self.matrix_size();
        if before + cells.len() > rows * columns {
            return Err(ReadError::invalid(format!("the matrix has more than {rows} rows of {columns} values")));
        }
        self.section = Section::Matrix { cells: before + cells.len() };
        (before..).zip(cells).filter(|(_, cell)| !is_zero(cell)).try_for_each(|(at, weight)| {
            self.link([at / columns + 1, self.first_mode + at % columns + 1], Edge { weight, ..edge }, collector)
        })
    }

    fn link(&self, [source, target]: [usize; 2], edge: Edge, collector: &mut Collector) -> Result<(), ReadError> {
        let lifetimes = [source, target].map(|vertex| self.lifetimes.get(&vertex).map(Vec::as_slice));
        let (source, target) = (&self.vertex(source, collector)?.1, &self.vertex(target, collector)?.1);
        if lifetimes == [None; 2] || matches!(edge.when, When::Spells([_, ..])) {
            return collector.edge(Edge { source, target, ..edge });
        }
        // With no times of its own, an edge holds while both its ends are present.
        let texts = together(lifetimes);
        let spells: Vec<[&str; 2]> = texts.iter().map(|spell| spell.each_ref().map(String::as_str)).collect();
        collector.edge(Edge { source, target, when: When::Spells(&spells), ..edge })
    }

    fn ignore(&mut self, line: usize, what: &str, collector: &mut Collector) -> Section<'a> {
        if self.ignored < PARTS_NAMED {
            collector.notes.warn(format!("left out {what} (line {line})"));
        } else if self.ignored == PARTS_NAMED {
            collector.notes.warn(format!("left out more parts of the project (from line {line})"));
        }
        self.ignored += 1;
        Section::Ignored
    }
}
