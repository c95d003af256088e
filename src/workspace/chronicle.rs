//! Every slice's answer to one question, filled in the background from the slice on screen onwards.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::moment::Moment;
use super::{Action, Document, State, View, Wake, Worker};
use crate::Monitor;
use crate::graph::{Direction, Timeline};
use crate::query::Tracker;

/// Slices past this much keep their rankings, and are solved again when their picture is wanted.
const PLAN_BYTES: usize = 256 << 20;

#[derive(Debug)]
pub(crate) struct Chronicle {
    state: State,
    pub(crate) timeline: Arc<Timeline>,
    pub(crate) histogram: Vec<usize>,
    moments: Vec<OnceLock<Arc<Moment>>>,
    claimed: Vec<AtomicBool>,
    on_screen: AtomicUsize,
    done: AtomicUsize,
}

impl Chronicle {
    fn new(document: &Document, state: State, monitor: &Monitor) -> anyhow::Result<Self> {
        let timeline = document.timeline(state.time.timing, state.direction, monitor)?;
        let slices = 0..timeline.slice_count();
        Ok(Self {
            histogram: timeline.histogram(),
            moments: slices.clone().map(|_| OnceLock::new()).collect(),
            claimed: slices.map(|_| AtomicBool::new(false)).collect(),
            on_screen: AtomicUsize::new(0),
            done: AtomicUsize::new(0),
            timeline,
            state,
        })
    }

    /// Works every slice out before it returns.
    pub(super) fn complete(document: &Document, state: &State, monitor: &Monitor) -> anyhow::Result<Self> {
        let chronicle = Self::new(document, state.of_all_slices(), monitor)?;
        chronicle.fill(document, monitor)?;
        Ok(chronicle)
    }

    pub(crate) fn moment(&self, slice: usize) -> Option<&Arc<Moment>> {
        self.moments.get(slice)?.get()
    }

    pub(crate) fn slice_count(&self) -> usize {
        self.moments.len()
    }

    pub(crate) fn done_count(&self) -> usize {
        self.done.load(Relaxed)
    }

    pub(crate) fn scrub_to(&self, slice: usize) -> Action {
        Action::Scrub(self.timeline.slicing().start(slice.min(self.slice_count() - 1)))
    }

    /// The next slice to work on: playback runs forwards, so those after the one on screen come first.
    fn claim(&self) -> Option<usize> {
        let first = self.on_screen.load(Relaxed).saturating_sub(1);
        (first..self.slice_count()).chain(0..first).find(|&slice| !self.claimed[slice].swap(true, Relaxed))
    }

    fn fill(&self, document: &Document, monitor: &Monitor) -> anyhow::Result<()> {
        let (graph, state) = (&document.graph, &self.state);
        let is_walked_as_drawn = !graph.is_directed() || state.direction == Direction::Forward;
        let arrows = (!is_walked_as_drawn)
            .then(|| document.timeline(state.time.timing, Direction::Forward, monitor))
            .transpose()?;
        let plan_bytes = AtomicUsize::new(0);
        Tracker::new(&self.timeline, &state.question, state.model, state.engine).run(
            monitor,
            |_| self.claim(),
            |slice, ranking| {
                let arrows = arrows.as_ref().map(|timeline| timeline.matrix(slice));
                let mut moment =
                    Moment::new(graph, state, ranking, arrows.as_ref().unwrap_or(ranking.matrix()), monitor)?;
                moment.plan.take_if(|plan| plan_bytes.fetch_add(plan.bytes(), Relaxed) > PLAN_BYTES);
                self.moments[slice].get_or_init(|| Arc::new(moment));
                self.done.fetch_add(1, Relaxed);
                Ok(())
            },
        )
    }
}

/// Keeps the chronicle in step with the state.
pub(super) struct Chronicler {
    /// The state that the chronicle is for, without what does not affect it.
    wanted: Option<State>,
    /// While the next is being set up, this is still the last one, so that the dock does not blink.
    chronicle: Option<Arc<Chronicle>>,
    opener: Worker<State, Chronicle>,
    filler: Worker<Arc<Chronicle>, ()>,
}

impl Chronicler {
    pub(super) fn new(document: &Arc<Document>, wake: &Wake) -> Self {
        let (opened, filled) = (document.clone(), document.clone());
        Self {
            wanted: None,
            chronicle: None,
            opener: Worker::spawn(wake.clone(), move |state, monitor| Chronicle::new(&opened, state, monitor)),
            filler: Worker::spawn(wake.clone(), move |chronicle: Arc<Chronicle>, monitor| {
                chronicle.fill(&filled, monitor)
            }),
        }
    }

    pub(super) fn chronicle(&self) -> Option<&Arc<Chronicle>> {
        self.chronicle.as_ref()
    }

    pub(super) fn is_busy(&self) -> bool {
        self.opener.is_busy() || self.filler.is_busy()
    }

    /// The slice on screen with its label, if it is worked out already.
    pub(super) fn known(&self, state: &State) -> Option<(Arc<Moment>, String)> {
        let chronicle = self
            .chronicle
            .as_ref()
            .filter(|chronicle| state.view == View::Timeline && chronicle.state == state.of_all_slices())?;
        let slice = state.time.slice_in(&chronicle.timeline);
        Some((chronicle.moment(slice).filter(|moment| moment.plan.is_some())?.clone(), chronicle.timeline.label(slice)))
    }

    /// Other views leave the chronicle as it is, unless they change its question.
    pub(super) fn follow(&mut self, state: &State, has_time: bool) -> Result<(), String> {
        let wanted = state.of_all_slices();
        if self.wanted.as_ref() != Some(&wanted) {
            self.filler.cancel();
            self.opener.cancel();
            self.wanted = (has_time && state.view == View::Timeline).then_some(wanted);
            match self.wanted.clone() {
                Some(wanted) => self.opener.ask(wanted),
                None => self.chronicle = None,
            }
        }
        // A timing that cannot be used also fails the answer, which says so.
        let opened = self.opener.poll().and_then(Result::ok).map(Arc::new);
        if let Some(chronicle) = opened.as_ref().or(self.chronicle.as_ref()) {
            chronicle.on_screen.store(state.time.slice_in(&chronicle.timeline), Relaxed);
        }
        if let Some(chronicle) = opened {
            self.filler.ask(self.chronicle.insert(chronicle).clone());
        }
        self.filler.poll().unwrap_or(Ok(()))
    }
}
