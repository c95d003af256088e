//! The table's columns and cells, and the order of its rows.

use std::sync::Arc;

use anyhow::{Context, Result};
use foldhash::HashSet;
use rayon::prelude::*;

use crate::Monitor;
use crate::formats::write::Cell;
use crate::graph::{Attribute, Direction, Graph, NodeId, folded};
use crate::map::Map;
use crate::mine::{Betweenness, components};
use crate::query::{Condition, Filter, Ranking};
use crate::scene::map::Atlas;
use crate::text::{listed, quoted};
use crate::workspace::{Document, Notes, Same, State, TableSettings, Walk, Walkers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Id,
    Label,
    Type,
    Degree,
    Strength,
    Centrality,
    Betweenness,
    Component,
    Region,
    Note,
    Source,
    Target,
    Weight,
    Kind,
    Time,
    /// A place among those of the nodes, or of the records.
    Attribute(usize),
}

impl Column {
    /// Those that every table of nodes has, and of records.
    const OF_NODES: [Self; 9] = [
        Self::Id,
        Self::Label,
        Self::Type,
        Self::Degree,
        Self::Strength,
        Self::Centrality,
        Self::Betweenness,
        Self::Component,
        Self::Region,
    ];
    const OF_RECORDS: [Self; 5] = [Self::Source, Self::Target, Self::Weight, Self::Kind, Self::Time];
}

/// The columns that take a while. The window shows each as it comes.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Measures {
    pub(super) centrality: Option<Same<Arc<Ranking>>>,
    pub(super) betweenness: Option<Same<Betweenness>>,
    pub(super) components: Option<Same<Vec<u32>>>,
    pub(super) atlas: Option<Same<Atlas>>,
}

impl Measures {
    /// `map` gives the regions. A table of records needs none of them.
    pub(crate) fn all(
        state: &State,
        walkers: &Walkers,
        map: impl FnOnce(&Monitor) -> Result<Map>,
        monitor: &Monitor,
    ) -> Result<Self> {
        if state.table.lists_records {
            return Ok(Self::default());
        }
        let graph = walkers.graph();
        Ok(Self {
            centrality: Some(Same(centrality(walk(state), walkers, &monitor.part(0.0, 0.1))?.into())),
            betweenness: Some(Same(Betweenness::find(graph, &monitor.part(0.1, 0.6))?.into())),
            components: Some(Same(components(graph).into())),
            atlas: Some(Same(Atlas::new(graph, map(&monitor.part(0.6, 1.0))?, false).into())),
        })
    }
}

/// The table is about all time.
pub(super) fn walk(state: &State) -> Walk {
    Walk { time: None, ..Walk::of(state) }
}

pub(super) fn centrality(walk: Walk, walkers: &Walkers, monitor: &Monitor) -> Result<Arc<Ranking>> {
    walkers.with(walk, monitor, |walker| walker.centrality())
}

#[derive(Clone, PartialEq)]
pub(crate) struct TableKey {
    pub(super) settings: TableSettings,
    conditions: Vec<Condition>,
    notes: Notes,
    pub(super) measures: Measures,
}

pub(crate) struct Table {
    pub(super) key: TableKey,
    pub(super) document: Arc<Document>,
    /// The numbers of the nodes or records that are listed.
    pub(crate) order: Vec<u32>,
    /// The column that they are sorted by, unless they are as in the file.
    pub(super) sorted_by: Option<Column>,
}

impl TableKey {
    pub(crate) fn of(state: &State, measures: Measures) -> Self {
        Self {
            settings: state.table.clone(),
            conditions: state.conditions.clone(),
            notes: state.notes.clone(),
            measures,
        }
    }

    pub(crate) fn table(&self, document: Arc<Document>, monitor: &Monitor) -> Result<Table> {
        let mut table = Table { order: self.rows(&document.graph)?, key: self.clone(), document, sorted_by: None };
        monitor.check()?;
        table.sorted_by = match &self.settings.sort {
            Some(name) => Some(table.column(name)?),
            None => (!self.settings.lists_records).then_some(Column::Degree),
        };
        if let Some(column) = table.sorted_by {
            table.order = table.sorted(column, table.falls(column));
        }
        Ok(table)
    }

    fn rows(&self, graph: &Graph) -> Result<Vec<u32>> {
        let TableSettings { lists_records, search, ends, way, .. } = &self.settings;
        let wanted = folded(search.trim());
        let holds = |text: &str| folded(text).contains(&*wanted);
        let is_named = |node: NodeId| wanted.is_empty() || holds(graph.label(node)) || holds(graph.id(node));
        let nodes = (0..graph.node_count() as u32).into_par_iter();
        if !lists_records {
            let filter = Filter::new(graph, &self.conditions)?;
            let is_found = |node| is_named(node) || self.notes.get(&node).is_some_and(|note| holds(note));
            return Ok(nodes.filter(|&node| filter.keeps(NodeId(node)) && is_found(NodeId(node))).collect());
        }
        let named: Vec<bool> = nodes.map(|node| is_named(NodeId(node))).collect();
        let among: HashSet<NodeId> = ends.iter().copied().collect();
        let is_kept = |&number: &u32| {
            let own = graph.record(number as usize).ends();
            let goes_the_way = |first: &NodeId| match way {
                Some(Direction::Forward) => own[0] == *first,
                Some(Direction::Reverse) => own[1] == *first,
                _ => true,
            };
            let has_the_ends = match ends[..] {
                [] => true,
                [end] => own.contains(&end),
                [one, other] => own == [one, other] || own == [other, one],
                _ => own.iter().all(|end| among.contains(end)),
            };
            has_the_ends && ends.first().is_none_or(goes_the_way) && own.iter().any(|end| named[end.index()])
        };
        Ok((0..graph.records.len() as u32).into_par_iter().filter(is_kept).collect())
    }
}

impl Table {
    pub(crate) fn lists_records(&self) -> bool {
        self.key.settings.lists_records
    }

    pub(crate) fn betweenness_sample(&self) -> Option<usize> {
        self.key.measures.betweenness.as_ref()?.0.sample()
    }

    /// Those of the rows that are listed, in order.
    pub(crate) fn among(&self, rows: &HashSet<u32>) -> Vec<u32> {
        self.order.iter().copied().filter(|row| rows.contains(row)).collect()
    }

    pub(super) fn attributes(&self) -> &[Attribute] {
        let graph = &self.document.graph;
        if self.lists_records() { &graph.records.attributes } else { &graph.nodes.attributes }
    }

    /// As they are exported.
    pub(super) fn columns(&self) -> Vec<Column> {
        let own = if self.lists_records() { &Column::OF_RECORDS[..] } else { &Column::OF_NODES };
        let note = (!self.lists_records() && !self.key.notes.is_empty()).then_some(Column::Note);
        own.iter().copied().chain(note).chain((0..self.attributes().len()).map(Column::Attribute)).collect()
    }

    /// Those that say something about this graph.
    pub(crate) fn telling_columns(&self) -> Vec<Column> {
        let graph = &self.document.graph;
        let mut columns = self.columns();
        columns.retain(|column| match column {
            Column::Id => !graph.nodes.labels.is_empty(),
            Column::Type => !graph.nodes.types.is_empty(),
            Column::Weight => graph.is_weighted(),
            Column::Kind => graph.has_kinds(),
            Column::Time => graph.has_time(),
            _ => true,
        });
        columns.sort_by_key(|&column| (column != Column::Label, matches!(column, Column::Component | Column::Region)));
        columns
    }

    pub(super) fn name(&self, column: Column) -> &str {
        match column {
            Column::Id => "id",
            Column::Label => "label",
            Column::Type => "type",
            Column::Degree => "degree",
            Column::Strength => "strength",
            Column::Centrality => "centrality",
            Column::Betweenness => "betweenness",
            Column::Component => "component",
            Column::Region => "region",
            Column::Note => "note",
            Column::Source => "source",
            Column::Target => "target",
            Column::Weight => "weight",
            Column::Kind => "kind",
            Column::Time => "time",
            Column::Attribute(place) => &self.attributes()[place].name,
        }
    }

    /// A name that finds the column again: an attribute that shares one of ours is `attributes.NAME`.
    pub(super) fn unique_name(&self, column: Column) -> String {
        let name = self.name(column);
        if self.column(name).is_ok_and(|first| first == column) {
            name.to_owned()
        } else {
            format!("attributes.{name}")
        }
    }

    fn column(&self, name: &str) -> Result<Column> {
        let all = || self.columns().into_iter().chain((!self.lists_records()).then_some(Column::Note));
        let attribute =
            |own: &str| all().find(|&column| matches!(column, Column::Attribute(_)) && self.name(column) == own);
        let found = all()
            .find(|&column| self.name(column) == name)
            .or_else(|| name.strip_prefix("attributes.").and_then(attribute));
        found.or_else(|| all().find(|&column| folded(self.name(column)) == folded(name))).with_context(|| {
            format!(
                "there is no column {} to sort by; there are {}",
                quoted(name),
                listed(self.columns().into_iter().take(30).map(|column| quoted(self.name(column))))
            )
        })
    }

    /// A record's ends are given by their labels.
    pub(super) fn cell(&self, row: usize, column: Column) -> Cell<'_> {
        let (graph, node, Measures { centrality, betweenness, components, atlas }) =
            (&self.document.graph, NodeId::at(row), &self.key.measures);
        let matrix = || graph.matrix(Direction::Forward);
        let cell = match column {
            Column::Id => Some(Cell::text(graph.id(node))),
            Column::Label => Some(Cell::text(graph.label(node))),
            Column::Type => graph.node_type(node).map(Cell::text),
            Column::Degree => Some(Cell::Count(matrix().degree(node))),
            Column::Strength => Some(Cell::Number(
                matrix().out_weights()[row] + if graph.is_directed() { matrix().in_weights()[row] } else { 0.0 },
            )),
            Column::Centrality => centrality.as_ref().map(|found| Cell::Number(found.0.score(node))),
            Column::Betweenness => betweenness.as_ref().map(|found| Cell::Number(found.0.of(node))),
            Column::Component => components.as_ref().map(|found| Cell::Count(found.0[row] as usize + 1)),
            Column::Region => atlas.as_ref().map(|atlas| Cell::Count(atlas.0.map.region_of(node) + 1)),
            Column::Note => self.key.notes.get(&node).map(Cell::text),
            Column::Source => Some(Cell::text(graph.label(graph.record(row).ends()[0]))),
            Column::Target => Some(Cell::text(graph.label(graph.record(row).ends()[1]))),
            Column::Weight => Some(Cell::Number(graph.record(row).weight())),
            Column::Kind => graph.record(row).kind().map(Cell::text),
            Column::Time => graph.record(row).time().map(Cell::text),
            Column::Attribute(place) => self.attributes()[place].text_at(row).map(Cell::text),
        };
        cell.unwrap_or(Cell::Empty)
    }

    pub(super) fn is_numeric(&self, column: Column) -> bool {
        match column {
            Column::Degree | Column::Strength | Column::Centrality | Column::Betweenness | Column::Weight => true,
            Column::Attribute(place) => self.attributes()[place].numbers().is_some(),
            _ => false,
        }
    }

    /// Whether the rows go from the greatest value, when they are sorted by this column.
    pub(super) fn falls(&self, column: Column) -> bool {
        self.is_numeric(column) != self.key.settings.is_reversed
    }

    /// Empty cells come last, and equal ones stay in the order of the file.
    fn sorted(&self, column: Column, falls: bool) -> Vec<u32> {
        let graph = &self.document.graph;
        let coded = match column {
            Column::Type => Some(&graph.nodes.types),
            Column::Kind => Some(&graph.records.kinds),
            Column::Attribute(place) => Some(&self.attributes()[place]),
            _ => None,
        };
        let places = match (coded, column) {
            (Some(attribute), _) => places_in_order(attribute.values().iter()),
            (_, Column::Id) => places_in_order(graph.nodes().map(|node| graph.id(node))),
            (_, Column::Label | Column::Source | Column::Target) => {
                places_in_order(graph.nodes().map(|node| graph.label(node)))
            }
            (_, Column::Note) => {
                places_in_order(graph.nodes().map(|node| self.key.notes.get(&node).map_or("", String::as_str)))
            }
            _ => Vec::new(),
        };
        let value = |row: usize| match (coded, column) {
            (Some(attribute), _) => attribute.code_at(row).map(|code| places[code]),
            (_, Column::Source | Column::Target) => {
                Some(places[graph.record(row).ends()[usize::from(column == Column::Target)].index()])
            }
            (_, Column::Time) => graph.record(row).start(),
            _ => match self.cell(row, column) {
                Cell::Text(_) => Some(places[row]),
                Cell::Count(count) => Some(count as f64),
                Cell::Number(number) => Some(number),
                Cell::Empty | Cell::Flag(_) => None,
            },
        };
        let key = |row: u32| value(row as usize).map_or(f64::INFINITY, |value| if falls { -value } else { value });
        let mut keyed: Vec<(f64, u32)> = self.order.par_iter().map(|&row| (key(row), row)).collect();
        keyed.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        keyed.into_iter().map(|entry| entry.1).collect()
    }
}

/// Each text's place when numbers go first, by their size, and the rest by their letters.
fn places_in_order<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<f64> {
    let key = |(owner, text): (usize, &'a str)| {
        (text.parse().ok().filter(|number: &f64| number.is_finite()).unwrap_or(f64::INFINITY), folded(text), owner)
    };
    let mut keys: Vec<_> = Vec::from_iter(texts).into_par_iter().enumerate().map(key).collect();
    keys.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then_with(|| (&a.1, a.2).cmp(&(&b.1, b.2))));
    let mut places = vec![0.0; keys.len()];
    keys.iter().zip(0_u32..).for_each(|(key, place)| places[key.2] = place.into());
    places
}
