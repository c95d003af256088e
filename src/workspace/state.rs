//! Everything that the user has chosen. It is a file format: add fields, with defaults, but never rename one.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{ConnectSettings, InsightSettings, TableSettings, TimeSettings, TrendSettings};
use crate::graph::{Aggregation, Direction, NodeId};
use crate::query::{Condition, EdgeFilter, Lean, Model, Question};
use crate::scene::map::{MapCamera, MapStyle};
use crate::scene::{Camera, ColourBy, Pins, Places};
use crate::solve::Engine;

/// Shared, since every step to undo has them.
pub(crate) type Notes = Arc<BTreeMap<NodeId, String>>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct State {
    pub(crate) view: ViewId,
    /// Its sources are the queries of Connect. With no source, the most central nodes are shown.
    pub(crate) question: Question,
    /// Drawn whatever their rank.
    pub(crate) added: Vec<NodeId>,
    /// Each brings some of its neighbours into the picture, and more each time that it is listed.
    pub(crate) expanded: Vec<NodeId>,
    pub(crate) pins: Pins,
    /// How many ranked nodes are drawn and listed.
    pub(crate) show: usize,
    /// Which ranked nodes are listed.
    pub(crate) conditions: Vec<Condition>,
    /// Whether only nodes with no edge to or from a source are.
    pub(crate) unlinked: bool,
    /// Which records every view works on.
    pub(crate) edges: EdgeFilter,
    pub(crate) direction: Direction,
    pub(crate) connect: ConnectSettings,
    pub(crate) time: TimeSettings,
    pub(crate) trend: TrendSettings,
    pub(crate) insights: InsightSettings,
    pub(crate) map: MapStyle,
    pub(crate) colour_by: ColourBy,
    pub(crate) model: Model,
    pub(crate) engine: Engine,
    pub(crate) table: TableSettings,
    pub(crate) notes: Notes,
    pub(crate) findings: Vec<Finding>,
}

/// A view that the user has kept.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Finding {
    pub(crate) title: String,
    pub(crate) note: String,
    pub(crate) kept: Arc<KeptView>,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct KeptView {
    /// It has no notes or findings of its own.
    pub(crate) state: State,
    pub(crate) camera: Camera,
    pub(crate) map_camera: MapCamera,
    pub(crate) places: Places,
    pub(crate) selected: Option<Selected>,
    /// In the table, if several are selected.
    pub(crate) rows: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Selected {
    Node(NodeId),
    Edge([NodeId; 2]),
}

impl Default for State {
    fn default() -> Self {
        Self {
            question: Question::default(),
            added: Vec::new(),
            expanded: Vec::new(),
            pins: Pins::new(),
            show: 35,
            view: ViewId::Near,
            conditions: Vec::new(),
            unlinked: false,
            direction: Direction::Forward,
            connect: ConnectSettings::default(),
            time: TimeSettings::default(),
            trend: TrendSettings::default(),
            insights: InsightSettings::default(),
            map: MapStyle::default(),
            colour_by: ColourBy::default(),
            model: Model::default(),
            engine: Engine::default(),
            edges: EdgeFilter::default(),
            table: TableSettings::default(),
            notes: Notes::default(),
            findings: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ViewId {
    Map,
    Near,
    Connect,
    Timeline,
    Insights,
    Table,
}

/// A node's part in the question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Source,
    Liked,
    Disliked,
    Unmarked,
}

impl State {
    /// What "the last few slices" adds up.
    pub(crate) const LAST_FEW: Aggregation = Aggregation::Window(NonZeroUsize::MIN.saturating_add(2));

    /// The defaults of new work in the window, where they differ from those of the commands and of old files.
    pub(super) fn suit_the_window(&mut self, has_time: bool) {
        (self.model, self.insights.shield_afresh) = (Self::usual_model(), true);
        if has_time {
            self.time.timing.aggregation = Self::LAST_FEW;
        }
    }

    /// That of new work in the window.
    pub(crate) fn usual_model() -> Model {
        Model { lean: Lean::FIRM, ..Model::default() }
    }

    pub(crate) fn standing(&self, node: NodeId) -> Standing {
        let Question { sources, liked, disliked, .. } = &self.question;
        let lists = [(sources, Standing::Source), (liked, Standing::Liked), (disliked, Standing::Disliked)];
        lists.into_iter().find(|(nodes, _)| nodes.contains(&node)).map_or(Standing::Unmarked, |(_, standing)| standing)
    }

    /// Feedback steers a walk from somewhere, so it needs a source.
    pub(crate) fn can_mark(&self, node: NodeId) -> bool {
        !self.question.sources.is_empty() && self.standing(node) != Standing::Source
    }

    /// The nodes that get a line over time whatever their rank.
    pub(crate) fn watched(&self) -> impl Iterator<Item = NodeId> {
        self.pins.keys().chain(&self.added).copied()
    }

    /// The view that was kept, with the notes and findings of now.
    pub(crate) fn as_in(&self, kept: &KeptView) -> Self {
        Self { notes: self.notes.clone(), findings: self.findings.clone(), ..kept.state.clone() }
    }

    /// Whether there is more here than a search would bring back.
    pub(super) fn has_handiwork(&self) -> bool {
        self.has_marks()
            || self.question.sources.len() > 1
            || self.watched().next().is_some()
            || !self.expanded.is_empty()
            || !self.insights.own_shield.is_empty()
            || !self.notes.is_empty()
            || !self.findings.is_empty()
    }

    pub(crate) fn has_marks(&self) -> bool {
        !self.question.liked.is_empty() || !self.question.disliked.is_empty()
    }
}
