//! Playing the map over time.

use std::sync::Arc;

use egui::{Margin, Panel, Ui, vec2};

use crate::graph::{Direction, NodeId, Timeline, Timing};
use crate::scene::chart::Bars;
use crate::ui::reel::{Playback, Reel, scrubber};
use crate::ui::{Font, ViewContext, design};
use crate::workspace::{Background, Derived, Edit, Session, TimeSettings};

/// Left of the scrubber, for its caption.
const GUTTER: f32 = 56.0;

type Slices = (Arc<Timeline>, Vec<usize>);

pub(super) struct Dock {
    /// With the edges of the sources, or of all, in each slice.
    slices: Derived<(Timing, Vec<NodeId>), Slices>,
    pub(super) playback: Playback,
}

impl Dock {
    pub(super) fn new(background: &Background) -> Self {
        Self { slices: Derived::new(background), playback: Playback::default() }
    }

    pub(super) fn sync(&mut self, session: &Session, is_shown: bool) {
        let document = session.document().clone();
        let is_needed = is_shown && document.graph.has_time();
        let cut = move |(timing, sources): &(Timing, Vec<NodeId>), monitor: &_| {
            let timeline = document.timeline(*timing, Direction::Forward, monitor)?;
            Ok((timeline.clone(), timeline.histogram(sources)))
        };
        // The map needs no time, and the Timeline view says why there is none.
        self.slices
            .follow((session.state().time.timing, session.state().question.sources.clone()), is_needed, cut)
            .ok();
        if !is_shown {
            self.playback.pause();
        }
    }

    /// `is_shown` tells whether the map has caught up with the state.
    pub(super) fn ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, is_shown: bool) {
        if !cx.graph.has_time() {
            return;
        }
        let dock = Panel::bottom("map_time").frame(design::panel(ui, Margin::symmetric(14, 6)));
        dock.resizable(false).exact_size(scrubber::height(cx) + 46.0).show(ui, |ui| self.controls_ui(ui, cx, is_shown));
    }

    fn controls_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, is_shown: bool) {
        let Some((timeline, histogram)) = self.slices.latest().map(|slices| &**slices) else { return };
        let time = cx.state.time;
        let slice = if time.in_all_views { time.slice_in(timeline) } else { timeline.slice_count() - 1 };
        let bars = Bars {
            timeline,
            counts: histogram,
            name: if cx.state.question.sources.is_empty() { "edges" } else { "its edges" },
            slice: time.in_all_views.then_some(slice),
            compared: None,
        };
        let reel = &Reel { bars, slice, range: (0, histogram.len() - 1), is_shown };
        self.playback.advance(ui, cx, reel);
        ui.horizontal(|ui| {
            self.playback.ui(ui, cx, reel);
            ui.label(Font::PERIOD.text(if time.in_all_views {
                timeline.caption(slice)
            } else {
                timeline.slicing().span(0, slice)
            }));
            if time.in_all_views && ui.button(Font::CAPTION.text("All time")).clicked() {
                self.playback.pause();
                cx.act(Edit::Time(TimeSettings { in_all_views: false, ..time }));
            }
        });
        let (_, room) = ui.allocate_space(vec2(ui.available_width(), scrubber::height(cx)));
        if let Some(wanted) = scrubber::ui(ui, cx, room.with_min_x(room.left() + GUTTER), reel) {
            self.playback.pause();
            cx.act(reel.scrub_to(wanted));
        }
    }
}
