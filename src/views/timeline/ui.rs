//! The Timeline view.

use egui::{CentralPanel, Frame, Key, Margin, Panel, ScrollArea, Ui, vec2};

use super::chart::{CHANGE_HEIGHT, changes};
use super::compare::{Comparison, answer_key};
use super::compute::{RankingsKey, SliceRankings};
use super::dock::Dock;
use super::export::exports_within;
use crate::ui::reel::COMMANDS;
use crate::ui::widgets::{self, choice};
use crate::ui::{
    Canvas, Command, Font, RankingList, View, ViewContext, ViewInfo, chart, design, details, key, node_controls,
    question, settings, time_settings,
};
use crate::workspace::{Background, Derived, Edit, Export, Insight, Same, Session, TrendSettings, ViewId, Wait};

/// A longer list of periods is no help, and zooming in brings the others.
const MOST_PERIODS: usize = 200;

const TAB: Command = Command { name: "Timeline", keys: &[key(Key::Num3)] };
const INFO: ViewInfo = ViewInfo { commands: COMMANDS, ..ViewInfo::new(ViewId::Timeline, TAB) };

pub(crate) struct Timeline {
    rankings: Derived<RankingsKey, SliceRankings>,
    /// The work that fills them, slice by slice.
    filling: Derived<Option<Same<SliceRankings>>, ()>,
    dock: Dock,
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
        let (rankings, walkers) = (self.rankings.value().cloned(), session.walkers().clone());
        // The dock first goes to the source's last slice.
        let awaits_slice =
            has_time && state.time.at.is_none() && !matches!(self.rankings.wait(), Some(Wait::Failed(_)));
        if !is_shown {
            self.dock.playback.pause();
        } else if !awaits_slice {
            let solved = rankings.as_ref().and_then(|rankings| rankings.visit(state.time.slice_in(&rankings.timeline)));
            session.ask(answer_key(state), solved.filter(|_| state.trend.compared.is_none()));
            session.need(has_eras.then_some(Insight::Eras));
        }
        self.filling.follow(rankings.clone().map(Same), rankings.is_some(), move |_, monitor| {
            rankings.map_or(Ok(()), |rankings| rankings.fill(&walkers, monitor))
        })
    }

    fn exports(&self, session: &Session) -> Vec<Export> {
        session.exports(|state, picture| exports_within(state, picture, self.dock.zoomed()))
    }

    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        question::ui(ui, cx);
        if cx.graph.has_time() {
            self.timing_ui(ui, cx);
        }
        ui.add_space(10.0);
        // A filter that is in force stays in sight.
        let is_narrowed = !cx.state.conditions.is_empty() || cx.state.unlinked;
        let header = egui::CollapsingHeader::new(Font::CAPTION.text("Ranking and colours").weak());
        header.default_open(is_narrowed).show_unindented(ui, |ui| settings::ranking_ui(ui, cx));
    }

    fn picture_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, canvas: &mut Canvas) {
        let (frame, height) = (design::panel(ui, Margin::symmetric(14, 8)), ui.available_height());
        if cx.graph.has_time() {
            let dock = Panel::bottom("timeline").frame(frame).resizable(true).default_size(0.46 * height);
            dock.size_range(100.0..=(height - 120.0).max(100.0)).show(ui, |ui| {
                match self.rankings.latest() {
                    Some(rankings) => self.dock.ui(ui, cx, rankings, self.rankings.value().is_some()),
                    None => widgets::wait_ui(ui, "slices", &self.rankings),
                }
                ui.take_available_space();
            });
        } else {
            Panel::bottom("no_time").frame(frame).resizable(false).exact_size(84.0).show(ui, time_settings::no_time_ui);
        }
        canvas.ui(ui, cx, self.dock.playback.period());
    }

    fn fit(&mut self, canvas: &mut Canvas) {
        self.dock.fit();
        canvas.fit();
    }

    fn results_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, list: &mut RankingList) {
        if self.rankings.value().is_some() && self.filling.wait().is_some() {
            let panel = Panel::bottom("filling").frame(design::panel(ui, design::SIDE_MARGIN)).resizable(false);
            panel.show(ui, |ui| widgets::wait_ui(ui, "other slices", &self.filling));
        }
        details::panel_ui(ui, cx);
        let comparison = cx.session.answer().and_then(|answer| answer.listing.extra.downcast_ref());
        CentralPanel::no_frame().frame(design::panel(ui, design::LIST_MARGIN)).show(ui, |ui| match comparison {
            Some(comparison) => comparison_ui(ui, cx, comparison),
            None => list.ui(ui, cx),
        });
    }
}

impl Timeline {
    pub(crate) fn new(background: &Background) -> Self {
        Self { rankings: Derived::new(background), filling: Derived::new(background), dock: Dock::default() }
    }

    fn timing_ui(&self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        let (mut time, mut insights, trend) = (cx.state.time, cx.state.insights.clone(), cx.state.trend);
        time_settings::unit_ui(ui, cx, &mut time.timing);
        time_settings::aggregation_ui(ui, &mut time.timing.aggregation);
        if let Some(rankings) = self.rankings.latest() {
            let (timeline, (first, last)) = (&rankings.timeline, self.dock.zoomed().unwrap_or(rankings.extent()));
            let current = trend.compared.map(|time| timeline.slicing().index_of(time));
            let slices = (first..=last.min(timeline.slice_count() - 1)).step_by((last - first) / MOST_PERIODS + 1);
            let slices =
                current.filter(|&current| slices.clone().all(|slice| slice != current)).into_iter().chain(slices);
            let periods = [(None, "nothing".to_owned())]
                .into_iter()
                .chain(slices.map(|slice| (Some(slice), timeline.caption(slice))));
            if let Some(chosen) = choice(ui, "Compare with", &current, periods) {
                cx.act(Edit::Trend(TrendSettings {
                    compared: chosen.map(|slice| timeline.slicing().start(slice)),
                    ..trend
                }));
            }
        }
        ui.add_space(8.0);
        ui.checkbox(&mut insights.eras_on_timeline, "Show eras")
            .on_hover_text("Draws them as bands over the scrubber.");
        if cx.state.insights.eras_on_timeline {
            widgets::wait_ui(ui, "eras", &cx.session.groupings().eras);
        }
        // It serves to keep cumulative scores from falling.
        if time.timing.aggregation == Default::default() || time.timing.fixed_degree {
            let tooltip = "Divides by each node's largest weight over all slices and does not rescale, \
                           so that cumulative proximity never falls.";
            ui.checkbox(&mut time.timing.fixed_degree, "Fixed degree").on_hover_text(tooltip);
        }
        cx.adjust(&cx.state.time, time, Edit::Time);
        cx.adjust(&cx.state.insights, insights, Edit::Insights);
    }
}

fn comparison_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, comparison: &Comparison) {
    let (graph, height) = (cx.graph, (ui.available_height() / 2.0 - 32.0).max(CHANGE_HEIGHT));
    for (heading, section) in comparison.sections(!cx.state.question.sources.is_empty()) {
        Frame::new().inner_margin(Margin::symmetric(8, 2)).show(ui, |ui| widgets::caption(ui, &heading));
        ScrollArea::vertical().id_salt(&heading).max_height(height).auto_shrink([false, true]).show(ui, |ui| {
            let (_, room) = ui.allocate_space(vec2(ui.available_width(), CHANGE_HEIGHT * section.len() as f32));
            for (target, response) in
                chart::show(ui, cx, &heading, |chart| changes(chart, room, graph, &section)).targets
            {
                target.node.inspect(|&node| node_controls::respond(&response, cx, node));
            }
        });
    }
}
