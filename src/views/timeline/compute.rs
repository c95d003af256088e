//! Every slice's answer to one question, filled in the background from the slice on screen onwards.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, OnceLock};

use anyhow::Result;

use crate::Monitor;
use crate::graph::{Direction, NodeId, Timeline, Timing};
use crate::query::{Filter, Question, Ranking, Tracker};
use crate::scene::LastingGroups;
use crate::views::near::compute::{NearKey, keeper};
use crate::workspace::{Document, Listing, Solved, State, TimeSettings, Walk, Walkers};

/// Slices past this much keep their rankings, and are solved again when their picture is wanted.
const PLAN_BYTES: usize = 256 << 20;

/// The key of the slice that holds `time.at`.
pub(crate) fn slice_key(state: &State) -> NearKey {
    NearKey { walk: Walk { time: Some(state.time), ..Walk::of(state) }, is_steady: true, ..NearKey::of(state) }
}

/// All that the rankings of all slices depend on.
#[derive(Clone, PartialEq)]
pub(super) struct RankingsKey {
    near: NearKey,
    timing: Timing,
    watched: Vec<NodeId>,
}

impl RankingsKey {
    pub(super) fn of(state: &State) -> Self {
        let mut near = slice_key(state);
        near.walk.time = Some(TimeSettings::default());
        Self { near, timing: state.time.timing, watched: state.watched().collect() }
    }
}

pub(super) struct SliceRanking {
    pub(super) listing: Arc<Listing>,
    /// Dropped where keeping one for each slice would take too much memory.
    solved: Option<Arc<Solved>>,
    /// The rank and score of each watched node that is listed.
    watched: Vec<(NodeId, (usize, f64))>,
}

impl SliceRanking {
    /// A node's rank from 1 and its score, if it is watched or among the best.
    pub(super) fn standing(&self, node: NodeId) -> Option<(usize, f64)> {
        self.listing.standing(node).or_else(|| Some(self.watched.iter().find(|entry| entry.0 == node)?.1))
    }
}

pub(super) struct SliceRankings {
    key: RankingsKey,
    pub(super) timeline: Arc<Timeline>,
    /// The sources' edges in each slice, or with no source all edges.
    pub(super) histogram: Vec<usize>,
    /// Set when the work begins.
    pub(super) groups: OnceLock<Arc<LastingGroups>>,
    slices: Vec<OnceLock<SliceRanking>>,
    claimed: Vec<AtomicBool>,
    on_screen: AtomicUsize,
    done: AtomicUsize,
}

impl SliceRankings {
    /// No slice is worked out until [`Self::fill`].
    pub(super) fn new(document: &Document, key: RankingsKey, monitor: &Monitor) -> Result<Self> {
        let timeline = document.timeline(key.timing, key.near.walk.direction, monitor)?;
        let slices = 0..timeline.slice_count();
        Ok(Self {
            histogram: timeline.histogram(&key.near.question.sources),
            groups: OnceLock::new(),
            claimed: slices.clone().map(|_| AtomicBool::new(false)).collect(),
            slices: slices.map(|_| OnceLock::new()).collect(),
            on_screen: AtomicUsize::new(0),
            done: AtomicUsize::new(0),
            timeline,
            key,
        })
    }

    pub(super) fn at(&self, slice: usize) -> Option<&SliceRanking> {
        self.slices.get(slice)?.get()
    }

    pub(super) fn slice_count(&self) -> usize {
        self.slices.len()
    }

    pub(super) fn done_count(&self) -> usize {
        self.done.load(Relaxed)
    }

    pub(super) fn question(&self) -> &Question {
        &self.key.near.question
    }

    pub(super) fn timing(&self) -> Timing {
        self.key.timing
    }

    /// The first and last slice of the histogram that has edges, or else all of them.
    pub(super) fn extent(&self) -> (usize, usize) {
        let has_edges = |count: &usize| *count > 0;
        self.histogram
            .iter()
            .position(has_edges)
            .zip(self.histogram.iter().rposition(has_edges))
            .unwrap_or((0, self.slice_count() - 1))
    }

    /// Puts a slice first in the queue, and gives its answer if it is worked out already.
    pub(super) fn visit(&self, slice: usize) -> Option<Arc<Solved>> {
        self.on_screen.store(slice, Relaxed);
        self.at(slice)?.solved.clone()
    }

    /// The next slice to work on: playback runs forwards, so those after the one on screen come first.
    fn claim(&self) -> Option<usize> {
        let first = self.on_screen.load(Relaxed).saturating_sub(1);
        (first..self.slice_count()).chain(0..first).find(|&slice| !self.claimed[slice].swap(true, Relaxed))
    }

    /// It goes on where an earlier call was cancelled.
    pub(super) fn fill(&self, walkers: &Walkers, monitor: &Monitor) -> Result<()> {
        let (document, graph, RankingsKey { near, timing, watched }) = (&walkers.document, walkers.graph(), &self.key);
        self.claimed
            .iter()
            .zip(&self.slices)
            .for_each(|(claimed, slice)| claimed.store(slice.get().is_some(), Relaxed));
        let groups = near.lasting_groups(walkers, monitor)?.map(|groups| &**self.groups.get_or_init(|| groups));
        let is_walked_as_drawn = !graph.is_directed() || near.walk.direction == Direction::Forward;
        let arrows =
            (!is_walked_as_drawn).then(|| document.timeline(*timing, Direction::Forward, monitor)).transpose()?;
        let (filter, plan_bytes) = (Filter::new(graph, &near.conditions)?, AtomicUsize::new(0));
        let keep = |slice: usize, ranking: &Ranking| {
            let arrows = arrows.as_ref().map(|timeline| timeline.matrix(slice));
            let mut solved =
                near.solved(graph, ranking, arrows.as_ref().unwrap_or(ranking.matrix()), groups, monitor)?;
            solved.slice = Some((slice, self.timeline.caption(slice)));
            let rank = |node| ranking.rank_of(graph, node, keeper(graph, &filter, ranking, near.unlinked));
            let watched = watched.iter().filter_map(|&node| Some((node, (rank(node)?, ranking.score(node))))).collect();
            let (listing, fits) =
                (solved.listing.clone(), plan_bytes.fetch_add(solved.plan.bytes(), Relaxed) <= PLAN_BYTES);
            self.slices[slice].get_or_init(|| SliceRanking { listing, solved: fits.then(|| solved.into()), watched });
            Ok(monitor.advance((self.done.fetch_add(1, Relaxed) + 1) as f32 / self.slice_count() as f32)?)
        };
        let tracker = Tracker::new(&self.timeline, &near.question, near.walk.model, near.walk.engine);
        tracker.run(monitor, |_| self.claim(), keep)
    }
}
