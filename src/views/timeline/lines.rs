//! Lines of score or rank over time, named at their ends. Both axes of value are logarithmic.

use std::sync::{Arc, Weak};

use egui::{Align2, Color32, Id, Rect, Sense, Ui, UiBuilder, WidgetInfo, WidgetType, pos2};
use egui_plot::{Line, PlotPoint, Points, VLine};

use super::compute::SliceRankings;
use crate::graph::NodeId;
use crate::scene::Swatch;
use crate::text::{grouped, rounded};
use crate::ui::time_axis::{middle_of, slice_at};
use crate::ui::{Font, ViewContext, node_controls, theme, widgets};

const LEADERS: usize = 5;
const NAME_HEIGHT: f32 = 15.0;

#[derive(Default)]
pub(super) struct Lines {
    by_rank: bool,
    /// What `series` was made from: the rankings, how many were done, the extra nodes, and `by_rank`.
    source: (Weak<SliceRankings>, (usize, Vec<NodeId>, bool)),
    series: Vec<Series>,
}

struct Series {
    node: NodeId,
    /// The line breaks where the node is not among the best.
    runs: Vec<Vec<PlotPoint>>,
}

impl Lines {
    pub(super) fn choice_ui(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (by_rank, name) in [(true, "Rank"), (false, "Score")] {
            ui.selectable_value(&mut self.by_rank, by_rank, Font::CAPTION.text(name));
        }
    }

    /// Names go between `rect` and `right`. Returns the slice that the user points to while pressing.
    pub(super) fn ui(
        &mut self,
        ui: &mut Ui,
        cx: &mut ViewContext<'_>,
        rankings: &Arc<SliceRankings>,
        rect: Rect,
        right: f32,
        slice: usize,
    ) -> Option<usize> {
        self.refresh(rankings, cx.state.watched().chain(cx.session.selected()).collect());
        let (theme, count) = (theme(ui), rankings.slice_count());
        let values = self.series.iter().flat_map(|series| series.runs.iter().flatten()).map(|point| point.y);
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), y| (low.min(y), high.max(y)));
        let (low, high) = if low <= high { (low.max(high - 4.0) - 0.08, high + 0.08) } else { (-1.0, 0.0) };
        let screen_y = |y: f64| egui::remap_clamp(y as f32, low as f32..=high as f32, rect.bottom()..=rect.top());
        self.paint_grid(ui, rect, low..=high, screen_y);

        let colour = |index: usize| {
            let colour = if index < Swatch::HUES { theme.colour(Swatch::Category(index)) } else { theme.text };
            let is_muted = cx.hovered.is_some_and(|hovered| {
                hovered != self.series[index].node && self.series.iter().any(|series| series.node == hovered)
            });
            colour.gamma_multiply(if is_muted { 0.3 } else { 1.0 })
        };
        let plot = widgets::still_plot("lines").width(rect.width()).height(rect.height());
        let plot = plot.show_axes(false).show_grid(false).sense(Sense::CLICK | Sense::DRAG);
        let shown = plot.show(&mut ui.new_child(UiBuilder::new().max_rect(rect)), |plot| {
            plot.set_plot_bounds(egui_plot::PlotBounds::from_min_max([-0.5, low], [count as f64 - 0.5, high]));
            plot.vline(VLine::new("", slice as f64).color(theme.text).width(1.0));
            for (index, series) in self.series.iter().enumerate() {
                for run in &series.runs {
                    plot.line(Line::new("", &run[..]).color(colour(index)).width(1.8));
                    if let Some(point) = run.iter().find(|point| point.x == slice as f64) {
                        plot.points(Points::new("", [point.x, point.y]).color(colour(index)).radius(3.2));
                    }
                }
            }
        });
        let end = |(index, series): (usize, &Series)| {
            let last = series.runs.last()?.last()?;
            Some((pos2(middle_of(rect, last.x as usize, count), screen_y(last.y)), series.node, colour(index)))
        };
        let ends = self.series.iter().enumerate().filter_map(end).collect();
        names_ui(ui, cx, Rect::from_x_y_ranges(rect.right() + 6.0..=right, rect.y_range()), ends);
        shown.response.interact_pointer_pos().map(|pointer| slice_at(rect, pointer.x, count))
    }

    fn refresh(&mut self, rankings: &Arc<SliceRankings>, extras: Vec<NodeId>) {
        let inputs = (rankings.done_count(), extras, self.by_rank);
        if self.source.0.ptr_eq(&Arc::downgrade(rankings)) && self.source.1 == inputs {
            return;
        }
        let mut nodes = rankings.leaders(LEADERS);
        for &node in &inputs.1 {
            if !nodes.contains(&node) {
                nodes.push(node);
            }
        }
        let series = |node: NodeId| {
            let value = |(rank, score): (usize, f64)| if self.by_rank { -(rank as f64).log10() } else { score.log10() };
            let point = |slice: usize| {
                Some(PlotPoint::new(slice as f64, value(rankings.at(slice)?.standing(node)?)))
                    .filter(|point| point.y.is_finite())
            };
            let points: Vec<PlotPoint> = (0..rankings.slice_count()).filter_map(point).collect();
            Series { node, runs: points.chunk_by(|a, b| a.x + 1.0 == b.x).map(<[_]>::to_vec).collect() }
        };
        self.series = nodes.into_iter().map(series).collect();
        self.source = (Arc::downgrade(rankings), inputs);
    }

    fn paint_grid(&self, ui: &Ui, rect: Rect, range: std::ops::RangeInclusive<f64>, screen_y: impl Fn(f64) -> f32) {
        let theme = theme(ui);
        let digits: &[f64] = match range.end() - range.start() {
            2.2.. => &[1.0],
            1.2.. => &[1.0, 3.0],
            _ => &[1.0, 2.0, 5.0],
        };
        let decades = if self.by_rank { 0..=8 } else { range.start().floor() as i32..=range.end().ceil() as i32 };
        for value in decades.flat_map(|decade| digits.iter().map(move |digit| digit * 10f64.powi(decade))) {
            let (y, text) =
                if self.by_rank { (-value.log10(), grouped(value as usize)) } else { (value.log10(), rounded(value)) };
            if range.contains(&y) {
                ui.painter().hline(rect.x_range(), screen_y(y), (1.0, theme.border));
                Font::TICK.paint_weak(ui, pos2(rect.left() - 8.0, screen_y(y)), Align2::RIGHT_CENTER, text);
            }
        }
    }
}

/// Each name sits as near to its line's last height as the others allow.
fn names_ui(ui: &Ui, cx: &mut ViewContext<'_>, rect: Rect, mut names: Vec<(egui::Pos2, NodeId, Color32)>) {
    let room = (rect.height() / NAME_HEIGHT) as usize;
    while names.len() > room {
        // Leaders give way first, since the user's own nodes come after them.
        names.remove(names.len().min(LEADERS) / 2);
    }
    names.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    let mut least = rect.top() + NAME_HEIGHT / 2.0;
    for (index, &(end, node, colour)) in names.iter().enumerate() {
        let y = end.y.min(rect.bottom() - NAME_HEIGHT * ((names.len() - index) as f32 - 0.5)).max(least);
        least = y + NAME_HEIGHT;
        let leader = egui::Shape::dotted_line(&[end, pos2(rect.left() - 2.0, y)], colour.gamma_multiply(0.5), 6.0, 0.7);
        ui.painter().extend(leader);
        let row = Rect::from_x_y_ranges(rect.x_range(), y - NAME_HEIGHT / 2.0..=y + NAME_HEIGHT / 2.0);
        let response = ui.interact(row, Id::new(("line", node)), Sense::CLICK);
        response
            .widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Line {}", cx.graph.label(node))));
        Font::NOTE.paint_line(ui, row, cx.graph.label(node), colour);
        node_controls::respond(&response, cx, node);
    }
}
