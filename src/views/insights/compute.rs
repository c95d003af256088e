//! What is asked of each insight, and what it finds.

use std::sync::Arc;

use anyhow::Result;

use crate::Monitor;
use crate::graph::{Graph, NodeId, Unit};
use crate::mine::{Anomalies, Communities, Eras, Outbreak, Shield};
use crate::workspace::{CommunitiesKey, ErasKey, Insight, State};

#[derive(Clone)]
pub(crate) enum Finding {
    Shield(Arc<(Shield, Outbreak)>),
    Anomalies(Arc<Anomalies>),
    Communities(Arc<Communities>),
    Eras(Arc<Eras>),
}

impl Finding {
    /// The one that the state shows.
    pub(crate) fn find(state: &State, graph: &Graph, monitor: &Monitor) -> Result<Self> {
        Ok(match state.insights.shown {
            Insight::Shield => Self::Shield(ShieldKey::of(state).find(graph, monitor)?.into()),
            Insight::Anomalies => Self::Anomalies(AnomaliesKey::of(state).find(graph, monitor)?.into()),
            Insight::Communities => Self::Communities(CommunitiesKey::of(state).find(graph, monitor)?.into()),
            Insight::Eras => Self::Eras(ErasKey::of(state).find(graph, &mut None, monitor)?.into()),
        })
    }
}

pub(crate) fn uses_weights(insight: Insight) -> bool {
    insight == Insight::Communities
}

#[derive(Clone, PartialEq)]
pub(super) enum ShieldKey {
    Best(usize),
    Own(Vec<NodeId>),
}

impl ShieldKey {
    pub(super) fn of(State { insights, .. }: &State) -> Self {
        if insights.scores_own_shield {
            Self::Own(insights.own_shield.clone())
        } else {
            Self::Best(insights.shield_budget)
        }
    }

    pub(super) fn find(&self, graph: &Graph, monitor: &Monitor) -> Result<(Shield, Outbreak)> {
        let shield = match self {
            Self::Best(budget) => Shield::pick(graph, *budget, monitor)?,
            Self::Own(nodes) => Shield::score(graph, nodes, monitor)?,
        };
        Ok(Outbreak::simulate(graph, &shield, monitor).map(|outbreak| (shield, outbreak))?)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct AnomaliesKey(Option<Unit>, usize);

impl AnomaliesKey {
    pub(super) fn of(state: &State) -> Self {
        Self(state.time.timing.unit, state.insights.anomaly_count)
    }

    pub(super) fn find(self, graph: &Graph, monitor: &Monitor) -> Result<Anomalies> {
        Ok(Anomalies::find(graph, self.0, self.1, monitor)?)
    }
}
