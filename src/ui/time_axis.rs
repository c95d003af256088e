//! The axis along which slices of time are drawn.

use egui::{Align2, CursorIcon, Rangef, Rect, Sense, Ui, WidgetInfo, WidgetType, pos2};

use super::{Font, theme};
use crate::graph::Slicing;

/// The room that [`paint_dates`] needs.
pub(crate) const DATES_HEIGHT: f32 = 15.0;

/// The slice at a place along the time axis. Each slice has an equal part of it.
pub(crate) fn slice_at(axis: Rect, x: f32, count: usize) -> usize {
    (((x - axis.left()) / axis.width() * count as f32) as usize).min(count - 1)
}

pub(crate) fn middle_of(axis: Rect, slice: usize, count: usize) -> f32 {
    axis.left() + axis.width() * (slice as f32 + 0.5) / count as f32
}

/// The part of the axis that the slices from `first` to `last` take.
pub(crate) fn span_of(axis: Rect, (first, last): (usize, usize), count: usize) -> Rangef {
    let edge = |slice: usize| axis.left() + axis.width() * slice as f32 / count as f32;
    Rangef::new(edge(first), edge(last + 1))
}

/// Along the foot of `rect`.
pub(crate) fn paint_dates(ui: &Ui, rect: Rect, slicing: &Slicing) {
    let count = slicing.count();
    let room = 7.0 * slicing.label(count - 1).len() as f32 + 34.0;
    let least = (room * count as f32 / rect.width()).ceil().clamp(1.0, count as f32) as usize;
    let step = [1, 2, 5, 10, 20, 50].into_iter().find(|&step| step >= least).unwrap_or(least);
    // Years read best at round numbers.
    let is_round = |&slice: &usize| slicing.label(slice).parse().is_ok_and(|year: usize| year.is_multiple_of(step));
    for slice in ((0..count.min(step)).find(is_round).unwrap_or(0)..count).step_by(step) {
        let foot = pos2(middle_of(rect, slice, count), rect.bottom() + 2.0);
        Font::TICK.paint_weak(ui, foot, Align2::CENTER_BOTTOM, slicing.label(slice));
    }
}

/// Tells of the slice under the pointer in `rect`, and returns it on a click.
pub(crate) fn clicked_slice(ui: &Ui, rect: Rect, slicing: &Slicing, tell: impl Fn(usize) -> String) -> Option<usize> {
    let response = ui.interact(rect, ui.id().with("slices"), Sense::CLICK).on_hover_cursor(CursorIcon::PointingHand);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, "Slices"));
    let slice = slice_at(rect, response.hover_pos()?.x, slicing.count());
    ui.painter().vline(middle_of(rect, slice, slicing.count()), rect.y_range(), (1.0, theme(ui).text));
    let tooltip = format!("{}: {}", slicing.label(slice), tell(slice));
    response.on_hover_text_at_pointer(tooltip).clicked().then_some(slice)
}
