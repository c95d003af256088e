//! Everything that the user has chosen. It is a file format: add fields, with defaults, but never rename one.

use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};

use crate::graph::{Aggregation, Direction, NodeId, Slicing, Timeline, Timing};
use crate::mine::{AnomalyMethod, CommunityMethod, EraMethod};
use crate::query::{Condition, Lean, Model, Question};
use crate::scene::map::MapStyle;
use crate::scene::{ColourBy, Pins};
use crate::solve::Engine;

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
    pub(crate) direction: Direction,
    pub(crate) connect: ConnectSettings,
    pub(crate) time: TimeSettings,
    pub(crate) trend: TrendSettings,
    pub(crate) insights: InsightSettings,
    pub(crate) map: MapStyle,
    pub(crate) colour_by: ColourBy,
    pub(crate) model: Model,
    pub(crate) engine: Engine,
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
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ConnectSettings {
    pub(crate) budget: usize,
    /// `None` for all the queries.
    pub(crate) at_least: Option<usize>,
    /// A like counts as a link to every query, which Near's likes were not meant to be.
    pub(crate) sets_likes_aside: bool,
    pub(crate) gateways: bool,
    /// The queries that gateways lead away from. The rest are the other group.
    pub(crate) first_group: Vec<NodeId>,
    /// Which nodes may be gateways.
    pub(crate) gateway_conditions: Vec<Condition>,
}

impl Default for ConnectSettings {
    fn default() -> Self {
        Self {
            budget: 20,
            at_least: None,
            sets_likes_aside: false,
            gateways: false,
            first_group: Vec::new(),
            gateway_conditions: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TimeSettings {
    pub(crate) timing: Timing,
    /// A time in the slice on screen, so that it outlives a change of unit. `None` is the last slice.
    pub(crate) at: Option<f64>,
    /// Whether Map, Near and Connect are asked at that slice too.
    pub(crate) in_all_views: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TrendSettings {
    pub(crate) chart: ChartKind,
    /// A time in the slice that the one on screen is compared with.
    pub(crate) compared: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ChartKind {
    #[default]
    Rows,
    Lines,
    Ranks,
}

impl TimeSettings {
    pub(crate) fn slice_in(&self, timeline: &Timeline) -> usize {
        self.slice_of(timeline.slicing())
    }

    pub(crate) fn slice_of(&self, slicing: &Slicing) -> usize {
        slicing.index_of(self.at.unwrap_or(f64::INFINITY))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Insight {
    Shield,
    Anomalies,
    Communities,
    Eras,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct InsightSettings {
    pub(crate) shown: Insight,
    pub(crate) shield_budget: usize,
    /// Whether the eigenvector is found again after each pick.
    pub(crate) shield_afresh: bool,
    /// Which nodes may be picked.
    pub(crate) shield_conditions: Vec<Condition>,
    pub(crate) own_shield: Vec<NodeId>,
    /// Whether that set is scored in place of the best one.
    pub(crate) scores_own_shield: bool,
    pub(crate) anomaly_count: usize,
    /// Work that was saved before there were choices keeps the thesis's methods.
    #[serde(default = "colibri_s_anomalies")]
    pub(crate) anomaly_method: AnomalyMethod,
    #[serde(default = "t3")]
    pub(crate) era_method: EraMethod,
    #[serde(default = "colibri")]
    pub(crate) community_method: CommunityMethod,
    /// `None` leaves the number to the method.
    pub(crate) community_count: Option<usize>,
    pub(crate) era_count: Option<usize>,
    pub(crate) eras_on_timeline: bool,
}

fn colibri_s_anomalies() -> AnomalyMethod {
    AnomalyMethod::Colibri
}

fn t3() -> EraMethod {
    EraMethod::T3
}

fn colibri() -> CommunityMethod {
    CommunityMethod::Colibri
}

impl Default for InsightSettings {
    fn default() -> Self {
        Self {
            shown: Insight::Shield,
            shield_budget: 10,
            shield_afresh: false,
            shield_conditions: Vec::new(),
            own_shield: Vec::new(),
            scores_own_shield: false,
            anomaly_count: 10,
            anomaly_method: AnomalyMethod::default(),
            era_method: EraMethod::default(),
            community_method: CommunityMethod::default(),
            community_count: None,
            era_count: None,
            eras_on_timeline: false,
        }
    }
}

impl Insight {
    pub(crate) const ALL: [Self; 4] = [Self::Shield, Self::Anomalies, Self::Communities, Self::Eras];

    pub(crate) fn name(self) -> &'static str {
        ["Shield", "Anomalies", "Communities", "Eras"][self as usize]
    }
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

    /// Whether there is more here than a search would bring back.
    pub(super) fn has_handiwork(&self) -> bool {
        self.has_marks()
            || self.question.sources.len() > 1
            || self.watched().next().is_some()
            || !self.expanded.is_empty()
            || !self.insights.own_shield.is_empty()
    }

    pub(crate) fn has_marks(&self) -> bool {
        !self.question.liked.is_empty() || !self.question.disliked.is_empty()
    }
}
