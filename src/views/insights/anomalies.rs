//! Anomalies: the reconstruction's accuracy over time, and each odd node's errors.

use std::num::NonZeroUsize;

use egui::{Align2, Rect, Sense, Shape, Ui, pos2, vec2};

use super::parts::{self, Lead};
use crate::graph::{Aggregation, NodeId, Slicing};
use crate::mine::{Anomalies, OddNode};
use crate::text::{grouped, percent, rounded};
use crate::ui::time_axis::{self, DATES_HEIGHT, middle_of, span_of};
use crate::ui::{Font, ViewContext, theme, widgets};
use crate::workspace::Edit;

const WORST_SLICES: usize = 5;

pub(super) fn picture_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, anomalies: &Anomalies) {
    let Some(oddest) = anomalies.nodes.first() else {
        return parts::verdict(ui, "No node fits worse than is usual.");
    };
    let when = anomalies.slices[oddest.slice].time.as_ref().map_or(String::new(), |time| format!(", in {time}"));
    parts::verdict(ui, format!("The oddest is {}{when}: {}.", cx.graph.label(oddest.node), remark(oddest)));
    if let Some(slicing) = &anomalies.slicing {
        widgets::caption(ui, "Share of each slice's edges that the pattern explains")
            .on_hover_text("The accuracy of Colibri's low-rank reconstruction.");
        let (_, room) = ui.allocate_space(vec2(ui.available_width(), 0.3 * ui.available_height()));
        accuracy_ui(ui, cx, anomalies, slicing, room.with_min_x(room.left() + parts::gutter(room)));
        ui.add_space(10.0);
        widgets::caption(ui, "Unexplained edges at each slice");
    } else {
        let caption = "Unexplained edges. With no times, the tick shows what is usual for nodes of that degree.";
        widgets::caption(ui, caption);
    }
    let (_, room) = ui.allocate_space(ui.available_size());
    let most = anomalies.nodes.iter().fold(0.0, |most, odd| odd.errors[odd.slice].max(most));
    for (odd, row) in anomalies.nodes.iter().zip(parts::rows_in(room, anomalies.nodes.len())) {
        let rest = parts::named_row(ui, row, cx.graph.label(odd.node), cx.hovered == Some(odd.node));
        if anomalies.slicing.is_some() {
            paint_history(ui, rest, odd);
        } else {
            paint_excess(ui, rest, odd, most);
        }
        if parts::is_followed(ui.interact(row, ui.id().with(odd.node), Sense::CLICK), cx, Some(odd.node)) {
            follow(cx, anomalies, Some(odd.node), odd.slice);
        }
    }
}

fn accuracy_ui(ui: &Ui, cx: &mut ViewContext<'_>, anomalies: &Anomalies, slicing: &Slicing, rect: Rect) {
    let (theme, count) = (theme(ui), slicing.count());
    let y = |share: f64| egui::lerp(rect.bottom() - DATES_HEIGHT - 4.0..=rect.top() + 6.0, share as f32);
    for share in [0.0, 0.5, 1.0] {
        ui.painter().hline(rect.x_range(), y(share), (1.0, theme.border));
        Font::NOTE.paint_weak(ui, pos2(rect.left() - 8.0, y(share)), Align2::RIGHT_CENTER, percent(share));
    }
    let point = |slice: usize| Some(pos2(middle_of(rect, slice, count), y(anomalies.slices[slice].accuracy?)));
    ui.painter().add(Shape::line((0..count).filter_map(point).collect(), (2.0, theme.accent)));
    let worst = anomalies.worst_slices(WORST_SLICES).into_iter().filter_map(point);
    ui.painter().extend(worst.map(|point| Shape::circle_filled(point, 4.5, theme.dislike)));
    time_axis::paint_dates(ui, rect, slicing);
    let describe = |slice: usize| anomalies.slices[slice].accuracy.map_or("no edges".to_owned(), percent);
    if let Some(slice) = time_axis::clicked_slice(ui, rect, slicing, describe) {
        follow(cx, anomalies, None, slice);
    }
}

/// Each row has its own scale.
fn paint_history(ui: &Ui, row: Rect, odd: &OddNode) {
    let (theme, floor) = (theme(ui), row.bottom() - 3.0);
    ui.painter().hline(row.x_range(), floor, (1.0, theme.border));
    for (slice, error) in odd.errors.iter().enumerate().filter(|entry| *entry.1 > 0.0) {
        let span = span_of(row, (slice, slice), odd.errors.len());
        let height = ((row.height() - 7.0) * (error / odd.errors[odd.slice]) as f32).max(1.0);
        let colour = if slice == odd.slice { theme.dislike } else { theme.faded(theme.edge, 0.7) };
        let width = (span.span() - 1.0).max(if slice == odd.slice { 3.0 } else { 1.0 });
        ui.painter().rect_filled(Rect::from_min_size(pos2(span.min, floor - height), vec2(width, height)), 0, colour);
    }
}

fn paint_excess(ui: &Ui, row: Rect, odd: &OddNode, most: f64) {
    let (theme, error) = (theme(ui), odd.errors[odd.slice]);
    let bar = parts::paint_bar(ui, row, error / most, theme.dislike, edges(error));
    let usual = bar.left() + bar.width() * (odd.usual / error) as f32;
    ui.painter().vline(usual, bar.y_range().expand(3.0), (2.0, theme.text));
}

pub(super) fn results_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, anomalies: &Anomalies) {
    parts::title(ui, "Nodes that fit worst");
    for (rank, odd) in (1..).zip(&anomalies.nodes) {
        let (name, value) = (cx.graph.label(odd.node), anomalies.slices[odd.slice].time.clone().unwrap_or_default());
        let lead = Lead { rank: Some(rank), name, value, remark: remark(odd), node: Some(odd.node), colour: None };
        if lead.clicked(ui, cx) {
            follow(cx, anomalies, Some(odd.node), odd.slice);
        }
    }
    let worst = anomalies.worst_slices(WORST_SLICES);
    if !worst.is_empty() {
        ui.add_space(12.0);
        parts::title(ui, "Slices that fit worse than those around");
    }
    for slice in worst {
        let fit = &anomalies.slices[slice];
        let (name, value) = (fit.time.as_deref().unwrap_or_default(), fit.accuracy.map(percent).unwrap_or_default());
        if (Lead { colour: Some(theme(ui).dislike), name, value, ..Lead::default() }).clicked(ui, cx) {
            follow(cx, anomalies, None, slice);
        }
    }
}

fn remark(odd: &OddNode) -> String {
    format!("{} edges unexplained, usually {}", edges(odd.errors[odd.slice]), edges(odd.usual))
}

fn edges(error: f64) -> String {
    if error < 10.0 { rounded((10.0 * error).round() / 10.0) } else { grouped(error.round() as usize) }
}

/// The slice is shown alone, as it was judged.
fn follow(cx: &mut ViewContext<'_>, anomalies: &Anomalies, node: Option<NodeId>, slice: usize) {
    let mut time = cx.state.time;
    time.timing.aggregation = Aggregation::Window(NonZeroUsize::MIN);
    let to_slice = anomalies.slicing.iter().flat_map(|slicing| parts::to_slice(time, slicing, slice));
    cx.edit_together(node.map(Edit::StartFrom).into_iter().chain(to_slice));
}
