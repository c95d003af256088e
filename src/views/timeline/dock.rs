//! Under the canvas: playback, the scrubber and the trend chart.

use std::sync::{Arc, Weak};

use egui::{Label, Rect, Sense, Ui, vec2};

use super::chart::{Plot, capacity};
use super::compute::SliceRankings;
use super::trends::Trend;
use crate::graph::NodeId;
use crate::scene::chart::{Axis, gutter};
use crate::scene::{ColourBy, Icon};
use crate::text::{percent, printable, shortened};
use crate::ui::reel::{Playback, Reel, scrubber};
use crate::ui::{Font, ViewContext, chart, node_controls, theme, widgets};
use crate::workspace::{ChartKind, Edit, TrendSettings};

/// The slices done, the range, how many series, the extra nodes and the colours.
type TrendKey = (usize, (usize, usize), usize, Vec<NodeId>, ColourBy);

#[derive(Default)]
pub(super) struct Dock {
    pub(super) playback: Playback,
    /// The part of the axis that the user has zoomed to, in slices, and the extent that it is a part of.
    zoom: Option<(egui::Rangef, (usize, usize))>,
    trend: (Weak<SliceRankings>, Option<TrendKey>, Trend),
}

impl Dock {
    pub(super) fn fit(&mut self) {
        self.zoom = None;
    }

    /// The first and last slice that the user has zoomed to.
    pub(super) fn zoomed(&self) -> Option<(usize, usize)> {
        self.zoom.map(|(range, _)| (range.min.round() as usize, range.max.round() as usize))
    }

    pub(super) fn ui(
        &mut self,
        ui: &mut Ui,
        cx: &mut ViewContext<'_>,
        rankings: &Arc<SliceRankings>,
        is_current: bool,
    ) {
        let (timeline, extent, settings) = (&*rankings.timeline, rankings.extent(), cx.state.trend);
        let (slice, compared) =
            (cx.state.time.slice_in(timeline), settings.compared.map(|time| timeline.slicing().index_of(time)));
        self.zoom.take_if(|zoom| zoom.1 != extent || zoom.0.max.round() as usize >= rankings.slice_count());
        let range = self.zoomed().unwrap_or((extent.0.min(slice), extent.1.max(slice)));
        let reel =
            &Reel { bars: rankings.bars(Some(slice), compared), slice, range, is_shown: !cx.session.is_solving() };
        if cx.state.time.at.is_none() && is_current {
            return cx.act(reel.scrub_to(extent.1));
        }
        self.playback.advance(ui, cx, reel);
        ui.horizontal(|ui| {
            self.playback.ui(ui, cx, reel);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let mut chart = settings.chart;
                ui.spacing_mut().item_spacing.x = 2.0;
                ui.spacing_mut().button_padding.x = 7.0;
                for (kind, name) in
                    [(ChartKind::Ranks, "Ranks"), (ChartKind::Lines, "Lines"), (ChartKind::Rows, "Rows")]
                {
                    ui.selectable_value(&mut chart, kind, Font::CAPTION.text(name))
                        .on_hover_text(rankings.measure(kind));
                }
                cx.adjust(&settings, TrendSettings { chart, ..settings }, Edit::Trend);
                if self.trend.2.left_out > 0 && chart == ChartKind::Rows {
                    ui.add_space(8.0);
                    let note = widgets::note(ui, format!("{} more led", self.trend.2.left_out));
                    note.on_hover_text("Drag the top of the chart up for more rows, or zoom in on fewer slices.");
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    movers_ui(ui, cx, rankings, slice);
                });
            });
        });

        let (_, room) = ui.allocate_space(ui.available_size());
        let axis = Axis { x: (room.left() + gutter(room)..=room.right()).into(), first: range.0, last: range.1 };
        let bar = Rect::from_x_y_ranges(axis.x, room.top()..=room.top() + scrubber::height(cx));
        let plot = Plot {
            graph: cx.graph,
            slicing: timeline.slicing(),
            area: room.with_min_y(bar.bottom() + 4.0),
            axis,
            slice: Some(slice),
        };
        let by_bar = scrubber::ui(ui, cx, bar, reel);
        let by_plot = (plot.area.height() > 20.0).then(|| self.plot_ui(ui, cx, rankings, &plot)).flatten();
        if let Some(wanted) = by_plot.or(by_bar).filter(|&wanted| wanted != slice) {
            self.playback.pause();
            cx.act(reel.scrub_to(wanted));
        }
        self.read_wheel(ui, room, axis, rankings);
    }

    /// A click selects a node, and a drag scrubs. Returns the slice that is dragged to.
    fn plot_ui(
        &mut self,
        ui: &Ui,
        cx: &mut ViewContext<'_>,
        rankings: &Arc<SliceRankings>,
        plot: &Plot<'_>,
    ) -> Option<usize> {
        let (kind, extras) = (cx.state.trend.chart, cx.state.watched().chain(cx.session.selected()).collect());
        let key: TrendKey = (
            rankings.done_count(),
            (plot.axis.first, plot.axis.last),
            capacity(kind, plot.area.height()),
            extras,
            cx.state.colour_by.clone(),
        );
        if !self.trend.0.ptr_eq(&Arc::downgrade(rankings)) || self.trend.1.as_ref() != Some(&key) {
            let trend = rankings.trend((cx.graph, &key.4), key.1, key.2, &key.3);
            self.trend = (Arc::downgrade(rankings), Some(key), trend);
        }
        let (trend, drag) =
            (&self.trend.2, ui.interact(plot.area.with_min_x(plot.axis.x.min), ui.id().with("plot"), Sense::DRAG));
        for (target, response) in chart::show(ui, cx, "trend", |chart| plot.draw(chart, kind, trend)).targets {
            let Some(series) = trend.series.iter().find(|series| Some(series.node) == target.node) else { continue };
            node_controls::respond(&response, cx, series.node);
            if let Some(slice) =
                response.hover_pos().filter(|at| at.x >= plot.axis.x.min).map(|at| plot.axis.slice_at(at.x))
            {
                let point = series.points[slice - plot.axis.first]
                    .map(|(rank, share)| format!("rank {rank}, {} of the leader", percent(share)));
                response.on_hover_text_at_pointer(format!(
                    "{}: {}",
                    rankings.timeline.caption(slice),
                    point.as_deref().unwrap_or("far away")
                ));
            }
        }
        drag.interact_pointer_pos()
            .filter(|_| drag.dragged() && drag.drag_delta().x != 0.0)
            .map(|pointer| plot.axis.slice_at(pointer.x))
    }

    /// The wheel zooms at the pointer, and sideways it pans.
    fn read_wheel(&mut self, ui: &Ui, room: Rect, axis: Axis, rankings: &SliceRankings) {
        let Some(pointer) = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(room))
        else {
            return;
        };
        let (factor, sideways, last) = (
            widgets::zoom_asked(ui),
            ui.input(|input| input.smooth_scroll_delta.x),
            (rankings.slice_count() - 1) as f32,
        );
        if factor != 1.0 || sideways != 0.0 {
            let old = self.zoom.map_or((axis.first as f32..=axis.last as f32).into(), |zoom| zoom.0);
            let (share, span) =
                (egui::remap_clamp(pointer.x, axis.x, 0.0..=1.0), (old.span() / factor).max(3.0).min(last));
            let first =
                (old.min + share * (old.span() - span) - sideways / axis.x.span() * span).clamp(0.0, last - span);
            self.zoom = Some(((first..=first + span).into(), rankings.extent()));
        }
    }
}

fn movers_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, rankings: &SliceRankings, slice: usize) {
    let (theme, width) = (theme(ui), ui.available_width());
    let count = if width < 200.0 { 0 } else { (width / 270.0).clamp(1.0, 3.0) as usize };
    let ways = [(Icon::Up, theme.like, "Rising"), (Icon::Down, theme.dislike, "Falling")];
    for (nodes, (icon, colour, title)) in rankings.movers(slice, count).into_iter().flatten().zip(ways) {
        for node in nodes {
            let (_, spot) = ui.allocate_space(vec2(16.0, 14.0));
            widgets::paint_icon(ui, icon, spot.right_center() - vec2(5.0, 0.0), 4.0, colour);
            let (name, letters) = (cx.graph.label(node), if width < 270.0 { 12 } else { 18 });
            let response = ui
                .add(Label::new(Font::NOTE.text(printable(&shortened(name, letters)))).truncate().sense(Sense::CLICK));
            response
                .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, format!("{title}: {name}")));
            node_controls::respond(&response.on_hover_text(format!("{title} most since the slice before")), cx, node);
        }
    }
}
