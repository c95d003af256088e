//! The Timeline view, and its dock under the canvas: playback, the scrubber, and lines over time.

use std::sync::Arc;

use egui::{Key, Label, Margin, Panel, Rect, RichText, Sense, Ui, vec2};

use super::compute::{RankingsKey, SliceRankings, slice_key};
use super::export::exports;
use super::lines::Lines;

use crate::scene::Icon;
use crate::text::{printable, shortened};
use crate::ui::reel::{COMMANDS, Playback, Reel, scrubber};
use crate::ui::{
    Canvas, Command, Font, View, ViewContext, ViewInfo, design, key, node_controls, question, settings, theme,
    time_settings, widgets,
};
use crate::workspace::{Background, Derived, Edit, Export, Insight, Same, Session, ViewId};

/// Left of the time axis, for the values, and right of it, for the names at the ends of the lines.
const GUTTERS: (f32, f32) = (46.0, 140.0);

const TAB: Command = Command { name: "Timeline", keys: &[key(Key::Num3)] };
const INFO: ViewInfo = ViewInfo { commands: COMMANDS, ..ViewInfo::new(ViewId::Timeline, TAB) };

pub(crate) struct Timeline {
    rankings: Derived<RankingsKey, SliceRankings>,
    /// The work that fills them, slice by slice.
    filling: Derived<Option<Same<SliceRankings>>, ()>,
    playback: Playback,
    lines: Lines,
}

impl View for Timeline {
    fn info(&self) -> &'static ViewInfo {
        &INFO
    }

    fn sync(&mut self, session: &mut Session, is_shown: bool) -> Result<(), String> {
        let (state, document) = (session.state(), session.document().clone());
        let (has_time, has_eras) = (document.graph.has_time(), state.insights.eras_on_timeline);
        let cut = move |key: &RankingsKey, monitor: &_| SliceRankings::new(&document, key.clone(), monitor);
        // A timing that cannot be used also fails the answer, which says so.
        self.rankings.follow(RankingsKey::of(state), is_shown && has_time, cut).ok();
        let (rankings, document) = (self.rankings.value().cloned(), session.document().clone());
        if is_shown {
            let solved = rankings.as_ref().and_then(|rankings| rankings.visit(state.time.slice_in(&rankings.timeline)));
            session.ask(Arc::new(slice_key(state)), solved);
            session.need(has_eras.then_some(Insight::Eras));
        } else {
            self.playback.pause();
        }
        self.filling.follow(rankings.clone().map(Same), rankings.is_some(), move |_, monitor| {
            rankings.map_or(Ok(()), |rankings| rankings.fill(&document, monitor))
        })
    }

    fn exports(&self, session: &Session) -> Vec<Export> {
        session.exports(exports)
    }

    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        question::ui(ui, cx);
        if cx.graph.has_time() {
            timing_ui(ui, cx);
        }
        settings::ranking_ui(ui, cx);
    }

    fn picture_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, canvas: &mut Canvas) {
        let height = if cx.graph.has_time() { (0.33 * ui.available_height()).clamp(200.0, 340.0) } else { 84.0 };
        let dock = Panel::bottom("timeline").frame(design::panel(ui, Margin::symmetric(14, 8)));
        dock.resizable(false).exact_size(height).show(ui, |ui| self.dock_ui(ui, cx));
        canvas.ui(ui, cx, self.playback.period());
    }
}

impl Timeline {
    pub(crate) fn new(background: &Background) -> Self {
        let (rankings, filling) = (Derived::new(background), Derived::new(background));
        Self { rankings, filling, playback: Playback::default(), lines: Lines::default() }
    }

    fn dock_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        if !cx.graph.has_time() {
            return time_settings::no_time_ui(ui);
        }
        let Some(rankings) = self.rankings.latest() else {
            return drop(widgets::note(ui, "Cutting time into slices…"));
        };
        let slice = cx.state.time.slice_in(&rankings.timeline);
        let has_content = &|slice| rankings.at(slice).map(|ranking| !ranking.listing.ranked.is_empty());
        let SliceRankings { timeline, histogram, .. } = &**rankings;
        let reel = &Reel { timeline, histogram, slice, is_shown: !cx.session.is_solving(), has_content };
        self.playback.advance(ui, cx, reel);
        ui.horizontal(|ui| {
            self.playback.ui(ui, cx, reel);
            ui.label(Font::PERIOD.text(timeline.label(slice)));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                self.lines.choice_ui(ui);
                if rankings.done_count() < rankings.slice_count() {
                    widgets::note(ui, format!("worked out {} of {}", rankings.done_count(), rankings.slice_count()));
                }
            });
        });
        ui.allocate_ui(vec2(ui.available_width(), 20.0), |ui| ui.horizontal(|ui| movers_ui(ui, cx, rankings, slice)));

        let (_, room) = ui.allocate_space(ui.available_size());
        let axis = room.left() + GUTTERS.0..=room.right() - GUTTERS.1.min(0.22 * room.width());
        let bar = Rect::from_x_y_ranges(axis.clone(), room.top()..=room.top() + scrubber::height(cx));
        let chart = Rect::from_x_y_ranges(axis, bar.bottom() + 4.0..=room.bottom());
        let by_bar = scrubber::ui(ui, cx, bar, reel);
        if let Some(wanted) =
            self.lines.ui(ui, cx, rankings, chart, room.right(), slice).or(by_bar).filter(|&wanted| wanted != slice)
        {
            self.playback.pause();
            cx.act(reel.scrub_to(wanted));
        }
    }
}

fn timing_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let (mut time, mut insights) = (cx.state.time, cx.state.insights.clone());
    time_settings::unit_ui(ui, cx, &mut time.timing);
    time_settings::aggregation_ui(ui, &mut time.timing);
    ui.add_space(8.0);
    let tooltip = "Divides by each node's largest weight over all slices and does not rescale, \
                   so that cumulative proximity never falls.";
    ui.checkbox(&mut time.timing.fixed_degree, "Fixed degree").on_hover_text(tooltip);
    ui.checkbox(&mut insights.eras_on_timeline, "Show eras").on_hover_text("Draws them as bands over the scrubber.");
    if cx.state.insights.eras_on_timeline {
        widgets::wait_ui(ui, "eras", &cx.session.groupings().eras);
    }
    cx.adjust(&cx.state.time, time, Edit::Time);
    cx.adjust(&cx.state.insights, insights, Edit::Insights);
}

fn movers_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, rankings: &SliceRankings, slice: usize) {
    let theme = theme(ui);
    let count = (ui.available_width() / 290.0).clamp(1.0, 3.0) as usize;
    let groups = [(Icon::Up, theme.like, "Rising"), (Icon::Down, theme.dislike, "Falling")];
    for (nodes, (icon, colour, title)) in
        rankings.movers(slice, count).into_iter().flatten().zip(groups).filter(|(nodes, _)| !nodes.is_empty())
    {
        let (_, spot) = ui.allocate_space(vec2(8.0, 14.0));
        widgets::paint_icon(ui, icon, spot.center(), 4.5, colour);
        widgets::note(ui, title);
        for (index, &node) in nodes.iter().enumerate() {
            let name = printable(&shortened(cx.graph.label(node), 20)).into_owned()
                + if index + 1 < nodes.len() { "," } else { "" };
            let response = ui.add(Label::new(RichText::new(name).small()).truncate().sense(Sense::CLICK));
            node_controls::respond(&response, cx, node);
        }
        ui.add_space(10.0);
    }
}
