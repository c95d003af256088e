//! The slices, and where a view is among them.

use crate::scene::chart::Bars;
use crate::workspace::{Action, Edit};

pub(crate) struct Reel<'a> {
    pub(crate) bars: Bars<'a>,
    pub(crate) slice: usize,
    /// The first and last slice on the axis, between which it plays.
    pub(crate) range: (usize, usize),
    /// Whether the slice is on screen, so that playing may go on.
    pub(crate) is_shown: bool,
}

impl Reel<'_> {
    pub(crate) fn scrub_to(&self, slice: usize) -> Action {
        let slicing = self.bars.timeline.slicing();
        Action::Drag(Edit::Scrub(slicing.start(slice.min(slicing.count() - 1))))
    }
}
