//! Communities and eras, which several views draw on: as colours, as bands and as insights.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;

use super::{Background, Derived, Document, Insight, State};
use crate::Monitor;
use crate::graph::{Graph, Timing, Unit};
use crate::mine::{Communities, CommunityMethod, EraMethod, Eras, SliceProximity};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct CommunitiesKey(CommunityMethod, Timing, Option<usize>);

impl CommunitiesKey {
    pub(crate) fn of(state: &State) -> Self {
        Self(
            state.insights.community_method,
            Timing { fixed_degree: false, ..state.time.timing },
            state.insights.community_count,
        )
    }

    pub(crate) fn find(self, graph: &Graph, monitor: &Monitor) -> Result<Communities> {
        Ok(Communities::find_by(self.0, graph, self.1, self.2, monitor)?)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ErasKey(Option<Unit>, Option<usize>, EraMethod);

impl ErasKey {
    pub(crate) fn of(state: &State) -> Self {
        Self(state.time.timing.unit, state.insights.era_count, state.insights.era_method)
    }

    /// `slices` carries T3's result from one call to the next, for MT3.
    pub(crate) fn find(self, graph: &Graph, slices: &mut Option<SliceProximity>, monitor: &Monitor) -> Result<Eras> {
        if self.2 != EraMethod::T3 {
            return Ok(Eras::find_by(self.2, graph, self.0, self.1, monitor)?);
        }
        let proximity = match slices {
            Some(known) => known.rescaled(graph, self.0, monitor)?,
            None => SliceProximity::new(graph, self.0, monitor)?,
        };
        Ok(slices.insert(proximity).eras(graph, self.1, monitor)?)
    }
}

pub(crate) struct Groupings {
    pub(crate) communities: Derived<CommunitiesKey, Communities>,
    pub(crate) eras: Derived<ErasKey, Eras>,
    slices: Arc<Mutex<Option<SliceProximity>>>,
}

impl Groupings {
    pub(super) fn new(background: &Background) -> Self {
        Self { communities: Derived::new(background), eras: Derived::new(background), slices: Arc::default() }
    }

    /// A failure is told where the result would have been, so none is returned.
    pub(super) fn follow(&mut self, document: &Arc<Document>, state: &State, needed: Option<Insight>) {
        let (own, is_needed) = (document.clone(), needed == Some(Insight::Communities));
        let find = move |key: &CommunitiesKey, monitor: &_| key.find(&own.graph, monitor);
        self.communities.follow(CommunitiesKey::of(state), is_needed, find).ok();
        let (own, slices) = (document.clone(), self.slices.clone());
        let find = move |key: &ErasKey, monitor: &_| {
            key.find(&own.graph, &mut slices.lock().unwrap_or_else(PoisonError::into_inner), monitor)
        };
        self.eras.follow(ErasKey::of(state), needed == Some(Insight::Eras), find).ok();
    }
}
