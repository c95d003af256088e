//! Each view's own part of the state. Like the rest of that, it is a file format.

use serde::{Deserialize, Serialize};

use crate::graph::{Direction, NodeId, Slicing, Timeline, Timing};
use crate::mine::{AnomalyMethod, CommunityMethod, EraMethod};
use crate::query::Condition;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ConnectSettings {
    pub(crate) budget: usize,
    /// `None` for all the queries.
    pub(crate) at_least: Option<usize>,
    /// A like counts as a link to every query, which Near's likes were not meant to be.
    pub(crate) sets_likes_aside: bool,
    /// Which nodes a route may pass.
    pub(crate) through: Vec<Condition>,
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
            through: Vec::new(),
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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TableSettings {
    /// In place of the nodes.
    pub(crate) lists_records: bool,
    /// A column's name. `None` is the usual order.
    pub(crate) sort: Option<String>,
    /// Numbers usually go from the largest, and text from A.
    pub(crate) is_reversed: bool,
    /// What a row's names must hold.
    pub(crate) search: String,
    /// A node that the records must have as an end, or several that they must run between.
    pub(crate) ends: Vec<NodeId>,
    /// Whether the first of them must be a record's source or its target.
    pub(crate) way: Option<Direction>,
}
