//! What each kept view shows, worked out again from its settings.

use std::sync::Arc;

use anyhow::Result;
use emath::{Vec2, vec2};

use crate::Monitor;
use crate::formats::write::{Cell, Rows};
use crate::graph::{Graph, NodeId};
use crate::map::{KeptMap, Map};
use crate::scene::Shot;
use crate::scene::map::Atlas;
use crate::text::{counted, grouped};
use crate::views::connect::compute::Connected;
use crate::views::insights::compute::Discovery;
use crate::views::map::compute::SheetKey;
use crate::views::near::compute::NearKey;
use crate::views::table::compute::{Measures, TableKey};
use crate::views::{connect, map, timeline};
use crate::workspace::{
    Answer, AnswerKey, Document, Export, FileKind, KeptView, Picture, Selected, State, TableSettings, ViewId, Walkers,
};

const PICTURE: Vec2 = vec2(1000.0, 720.0);
const MOST_ROWS: usize = 200;
const MOST_REGIONS: usize = 30;

pub(super) enum Part {
    Svg(String),
    /// Under a heading, as is the next.
    Lines(String, Vec<String>),
    List(String, List),
}

pub(super) struct List {
    /// Each with whether it holds numbers.
    pub(super) columns: Vec<(String, bool)>,
    pub(super) rows: Vec<Vec<String>>,
}

impl List {
    fn of(rows: &Rows<'_>) -> Self {
        let kept = Vec::from_iter((0..rows.columns().len()).filter(|&column| rows.says_something(column)));
        // A note keeps its lines.
        let words =
            |cell: &Cell<'_>| if let Cell::Text(text) = cell { text.to_string() } else { cell.words().into_owned() };

        Self {
            columns: kept.iter().map(|&column| (rows.columns()[column].to_owned(), rows.is_numeric(column))).collect(),
            rows: rows
                .iter()
                .take(MOST_ROWS)
                .map(|row| kept.iter().map(|&column| words(&row[column])).collect())
                .collect(),
        }
    }
}

pub(super) struct Exhibit<'a> {
    pub(super) state: &'a State,
    pub(super) kept: &'a KeptView,
    pub(super) walkers: Arc<Walkers>,
    /// That of the whole graph, if it has been made.
    pub(super) map: Option<&'a KeptMap>,
    pub(super) monitor: Monitor,
}

impl Exhibit<'_> {
    pub(super) fn parts(&self) -> Result<Vec<Part>> {
        let state = self.state;
        let mut parts = match state.view {
            ViewId::Near => self.of_answer(Arc::new(NearKey::of(state))),
            ViewId::Connect => self.of_answer(connect::compute::answer_key(state)),
            ViewId::Timeline => self.of_answer(timeline::compare::answer_key(state)),
            ViewId::Map => self.of_map(),
            ViewId::Insights => self.of_insight(),
            ViewId::Table => self.of_table(state, "").map(|part| vec![part]),
        }?;
        if let Some(Selected::Edge(ends)) = self.kept.selected {
            let table = TableSettings { lists_records: true, ends: ends.into(), ..TableSettings::default() };
            let names = ends.map(|end| self.walkers.graph().label(end)).join(" and ");
            parts.push(self.of_table(&State { table, ..state.clone() }, &format!(" between {names}"))?);
        }
        Ok(parts)
    }

    fn document(&self) -> &Arc<Document> {
        &self.walkers.document
    }

    fn of_answer(&self, key: Arc<dyn AnswerKey>) -> Result<Vec<Part>> {
        let (Self { state, kept, walkers, monitor, .. }, graph) = (self, self.walkers.graph());
        let answer = Answer::afresh(key, state, &kept.places, walkers, monitor)?;
        let selected = if let Some(Selected::Node(node)) = kept.selected { Some(node) } else { None };
        let details = selected.map(|node| answer.details(node, walkers, monitor)).transpose()?;
        let scene = details.as_ref().map_or(&answer.scene, |details| &details.scene).clone();
        let picture = Picture { walkers: walkers.clone(), scene, look: answer.look() };
        let mut exports = Vec::from(picture.images());
        if state.view == ViewId::Timeline && graph.has_time() {
            exports.extend(timeline::export::chart_exports(state, &picture));
            exports.extend(timeline::export::comparison(state, &picture));
        }
        let (mut parts, listing) = (self.pictures(&exports)?, &answer.listing);
        parts.extend(listing.notice.as_ref().map(|notice| Part::Lines(String::new(), vec![notice.text.clone()])));
        parts.extend(
            listing
                .extra
                .downcast_ref()
                .map(|connected: &Connected| Part::Lines("Best routes".to_owned(), connected.words.clone())),
        );
        parts.extend(details.map(|details| {
            let reasons = details.explanation.reasons.into_iter().map(|reason| reason.words);
            Part::Lines(format!("Why {} is here", graph.label(details.node)), reasons.collect())
        }));
        parts.push(Part::List(listing.title.clone(), List::of(&self.ranked(graph, listing.rows()))));
        Ok(parts)
    }

    /// With the values that it is narrowed by, and the notes.
    fn ranked<'g>(&'g self, graph: &'g Graph, nodes: &[(NodeId, f64)]) -> Rows<'g> {
        let is_used = |name: &str| {
            name != "type"
                && self
                    .state
                    .conditions
                    .iter()
                    .any(|condition| graph.facet(&condition.key).is_some_and(|own| own.name == name))
        };
        let facets = Vec::from_iter(graph.facets().filter(|facet| is_used(&facet.name)));
        let names = ["rank", "name", "type", "score, % of the first"]
            .into_iter()
            .chain(facets.iter().map(|facet| facet.name.as_str()))
            .chain(["note"]);
        let mut rows = Rows::new(&Vec::from_iter(names));
        for (rank, &(node, score)) in (1..).zip(nodes) {
            let ([_, label, kind], note) =
                (Cell::of_node(graph, node), self.state.notes.get(&node).map(String::as_str));
            let more = facets
                .iter()
                .map(|facet| facet.text(node))
                .chain([note])
                .map(|text| text.map_or(Cell::Empty, Cell::text));
            rows.push(
                [
                    Cell::Count(rank),
                    label,
                    kind,
                    Cell::Number((1000.0 * score / nodes[0].1.max(f64::MIN_POSITIVE)).round() / 10.0),
                ]
                .into_iter()
                .chain(more),
            );
        }
        rows
    }

    fn of_map(&self) -> Result<Vec<Part>> {
        let atlas = Atlas::new(self.walkers.graph(), self.map(&self.monitor)?, false);
        let sheet = Arc::new(SheetKey::of(self.state, atlas.into()).sheet(&self.walkers, None, &self.monitor)?);
        let mut parts = self.pictures(&map::export::exports(&sheet, self.document(), self.kept.map_camera, PICTURE))?;
        parts.push(Part::List("Regions".to_owned(), List::of(&sheet.table(MOST_REGIONS))));
        Ok(parts)
    }

    fn of_insight(&self) -> Result<Vec<Part>> {
        let discovery = Discovery::find(self.state, self.walkers.graph(), &self.monitor)?;
        let list =
            Part::List(self.state.insights.shown.name().to_owned(), List::of(&discovery.table(self.walkers.graph())));
        Ok(self.pictures(&discovery.exports(self.document().clone()))?.into_iter().chain([list]).collect())
    }

    fn of_table(&self, state: &State, about: &str) -> Result<Part> {
        let measures = Measures::all(state, &self.walkers, |monitor| self.map(monitor), &self.monitor)?;
        let mut table = TableKey::of(state, measures).table(self.document().clone(), &self.monitor)?;
        let mut about = about.to_owned();
        if !self.kept.rows.is_empty() {
            about = format!(", chosen from {}", grouped(table.order.len()));
            table.order = table.among(&self.kept.rows.iter().copied().collect());
        }
        if table.lists_records() && state.edges.kind_weights.values().any(|&factor| factor > 0.0) {
            about += "; weights include the factors on kinds";
        }
        let (count, noun) = (table.order.len(), if table.lists_records() { "record" } else { "node" });
        let part = if count > MOST_ROWS { format!("The first {} of ", grouped(MOST_ROWS)) } else { String::new() };
        let sample = table
            .betweenness_sample()
            .map(|sample| format!("; betweenness is estimated from {}", counted(sample, "start")));
        let heading = format!("{part}{}{about}{}", counted(count, noun), sample.unwrap_or_default());
        Ok(Part::List(heading, List::of(&table.for_people(&table.order[..count.min(MOST_ROWS)]))))
    }

    fn map(&self, monitor: &Monitor) -> Result<Map> {
        Ok(Map::restored(self.walkers.graph(), self.map.filter(|_| self.state.edges.is_empty()), monitor)?)
    }

    fn pictures(&self, exports: &[Export]) -> Result<Vec<Part>> {
        let shot = Shot { camera: self.kept.camera, size: PICTURE, ..Shot::default() };
        exports
            .iter()
            .filter(|export| export.kind == FileKind::Svg)
            .map(|export| export.text(shot, &self.monitor).map(Part::Svg))
            .collect()
    }
}
