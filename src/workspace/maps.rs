//! The map of the open graph: a rough one at once where the graph is large, and then the finished one.

use std::sync::Arc;

use super::{Background, Derived, Document};
use crate::map::{KeptMap, Map};
use crate::scene::map::Atlas;

/// With fewer edges, the finished map is there before a rough one would be noticed.
const LEAST_ROUGHED: usize = 100_000;

pub(crate) struct Maps {
    saved: Option<Arc<KeptMap>>,
    has_rough: bool,
    rough: Derived<(), Atlas>,
    finished: Derived<(), Atlas>,
}

impl Maps {
    pub(super) fn new(document: &Document, saved: Option<Arc<KeptMap>>, background: &Background) -> Self {
        let has_rough = saved.is_none() && document.edge_count >= LEAST_ROUGHED;
        Self { saved, has_rough, rough: Derived::new(background), finished: Derived::new(background) }
    }

    /// The best one so far.
    pub(crate) fn atlas(&self) -> Option<&Arc<Atlas>> {
        self.finished.value().or(self.rough.value())
    }

    /// The work that comes next, or came last.
    pub(crate) fn stage(&self) -> &Derived<(), Atlas> {
        if self.has_rough && self.atlas().is_none() { &self.rough } else { &self.finished }
    }

    pub(super) fn kept(&self) -> Option<Arc<KeptMap>> {
        self.finished.value().map(|atlas| atlas.map.kept().into()).or_else(|| self.saved.clone())
    }

    /// A failure is told where the map would have been, so none is returned.
    pub(super) fn follow(&mut self, document: &Arc<Document>, is_needed: bool) {
        let own = document.clone();
        let rough = move |(): &(), monitor: &_| Ok(Atlas::new(&own.graph, Map::rough(&own.graph, monitor)?, true));
        self.rough.follow((), is_needed && self.has_rough, rough).ok();
        let (own, rough, saved) = (document.clone(), self.rough.value().cloned(), self.saved.clone());
        let is_due = is_needed && self.has_rough == rough.is_some();
        let finish = move |(): &(), monitor: &_| {
            let map = match rough {
                Some(rough) => rough.map.finished(&own.graph, monitor),
                None => Map::restored(&own.graph, saved.as_deref(), monitor),
            };
            Ok(Atlas::new(&own.graph, map?, false))
        };
        self.finished.follow((), is_due, finish).ok();
    }
}
