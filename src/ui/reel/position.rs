//! The slices, and where a view is among them.

use crate::graph::Timeline;
use crate::workspace::{Action, Edit};

pub(crate) struct Reel<'a> {
    pub(crate) timeline: &'a Timeline,
    /// The edges in each slice.
    pub(crate) histogram: &'a [usize],
    pub(crate) slice: usize,
    /// Whether that slice is on screen, so that playing may go on.
    pub(crate) is_shown: bool,
    /// Whether a slice has something to see, once that is worked out.
    pub(crate) has_content: &'a dyn Fn(usize) -> Option<bool>,
}

impl Reel<'_> {
    pub(super) fn count(&self) -> usize {
        self.timeline.slice_count()
    }

    pub(crate) fn scrub_to(&self, slice: usize) -> Action {
        Action::Drag(Edit::Scrub(self.timeline.slicing().start(slice.min(self.count() - 1))))
    }
}
