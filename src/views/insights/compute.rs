//! What is asked of each insight, and what it finds.

use std::sync::Arc;

use anyhow::Result;

use crate::Monitor;
use crate::graph::{Graph, NodeId, Unit};
use crate::mine::{Anomalies, AnomalyMethod, Communities, Eras, Outbreak, Shield, ShieldMethod};
use crate::query::{Condition, Filter};
use crate::workspace::{CommunitiesKey, ErasKey, Insight, State};

#[derive(Clone)]
pub(crate) enum Discovery {
    Shield(Arc<Shielding>),
    Anomalies(Arc<Anomalies>),
    Communities(Arc<Communities>),
    Eras(Arc<Eras>),
}

impl Discovery {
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

pub(crate) struct Shielding {
    pub(crate) shield: Shield,
    /// As many nodes, by their number of neighbours alone.
    pub(crate) by_degree: Shield,
    pub(super) outbreak: Outbreak,
}

#[derive(Clone, PartialEq)]
pub(super) enum ShieldKey {
    Best(usize, ShieldMethod, Vec<Condition>),
    Own(Vec<NodeId>),
}

impl ShieldKey {
    pub(super) fn of(State { insights, .. }: &State) -> Self {
        let method = if insights.shield_afresh { ShieldMethod::Afresh } else { ShieldMethod::NetShield };
        if insights.scores_own_shield {
            Self::Own(insights.own_shield.clone())
        } else {
            Self::Best(insights.shield_budget, method, insights.shield_conditions.clone())
        }
    }

    pub(super) fn find(&self, graph: &Graph, monitor: &Monitor) -> Result<Shielding> {
        let filter = Filter::new(graph, if let Self::Best(.., conditions) = self { &conditions[..] } else { &[] })?;
        let pick = |method, budget, monitor: Monitor| {
            Shield::pick_by(method, graph, budget, |node| filter.keeps(node), &monitor)
        };
        let shield = match self {
            Self::Best(budget, method, _) => pick(*method, *budget, monitor.part(0.0, 0.5))?,
            Self::Own(nodes) => Shield::score(graph, nodes, &monitor.part(0.0, 0.5))?,
        };
        let by_degree = pick(ShieldMethod::Degree, shield.removals.len(), monitor.part(0.5, 0.75))?;
        Ok(Shielding { outbreak: Outbreak::simulate(graph, &shield, &monitor.part(0.75, 1.0))?, shield, by_degree })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct AnomaliesKey(AnomalyMethod, Option<Unit>, usize);

impl AnomaliesKey {
    pub(super) fn of(State { insights, time, .. }: &State) -> Self {
        Self(insights.anomaly_method, time.timing.unit, insights.anomaly_count)
    }

    pub(super) fn find(self, graph: &Graph, monitor: &Monitor) -> Result<Anomalies> {
        Ok(Anomalies::find_by(self.0, graph, self.1, self.2, monitor)?)
    }
}
