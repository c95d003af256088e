//! The scrubber, over a histogram of the edges in each slice.

use egui::{Align2, CursorIcon, FontId, Id, Rect, Sense, Ui, WidgetInfo, pos2};

use super::{middle_of, slice_at};
use crate::app::style;
use crate::text::counted;
use crate::workspace::Chronicle;

pub(super) const HEIGHT: f32 = 44.0;
const LABEL_HEIGHT: f32 = 15.0;

/// Returns the slice that the user points to while pressing.
pub(super) fn ui(ui: &Ui, rect: Rect, chronicle: &Chronicle, slice: usize) -> Option<usize> {
    let (theme, count) = (style::theme(ui), chronicle.slice_count());
    let response = ui
        .interact(rect, Id::new("scrubber"), Sense::CLICK | Sense::DRAG)
        .on_hover_cursor(CursorIcon::ResizeHorizontal);
    response.widget_info(|| WidgetInfo::slider(true, slice as f64, "Time"));
    let bars = rect.with_max_y(rect.bottom() - LABEL_HEIGHT);
    paint_bars(ui, bars, chronicle, slice);
    ui.painter().text(
        pos2(rect.left() - 8.0, bars.center().y),
        Align2::RIGHT_CENTER,
        "edges",
        FontId::proportional(11.0),
        theme.weak_text,
    );
    paint_dates(ui, rect, chronicle);

    let x = middle_of(rect, slice, count);
    ui.painter().vline(x, bars.y_range(), (2.0, theme.text));
    ui.painter().circle_filled(pos2(x, bars.bottom()), 5.0, theme.text);
    let pressed = response.interact_pointer_pos().map(|pointer| slice_at(rect, pointer.x, count));
    if let Some(hovered) = response.hover_pos().map(|pointer| slice_at(rect, pointer.x, count)) {
        response.on_hover_text_at_pointer(format!(
            "{}: {}",
            chronicle.timeline.label(hovered),
            counted(chronicle.histogram[hovered], "edge")
        ));
    }
    pressed
}

/// The slices that make up the graph on screen are coloured, and those not yet worked out are faint.
fn paint_bars(ui: &Ui, rect: Rect, chronicle: &Chronicle, slice: usize) {
    let (theme, count) = (style::theme(ui), chronicle.slice_count());
    let per_bar = (2.0 * count as f32 / rect.width()).ceil().max(1.0) as usize;
    let tallest = chronicle.histogram.iter().copied().max().unwrap_or(0).max(1) as f32;
    let width = rect.width() / count as f32;
    for (first, counts) in (0..).step_by(per_bar).zip(chronicle.histogram.chunks(per_bar)) {
        // The square root keeps small early slices visible.
        let height = 1.0 + (rect.height() - 1.0) * (counts.iter().copied().max().unwrap_or(0) as f32 / tallest).sqrt();
        let counts_for = slice.checked_sub(first).and_then(|age| chronicle.timeline.factor(age)).unwrap_or(0.0) as f32;
        let colour = theme.faded(theme.edge, 0.55).lerp_to_gamma(theme.accent, counts_for);
        let (left, span) = (rect.left() + first as f32 * width, width * counts.len() as f32);
        let bar = Rect::from_x_y_ranges(
            left..=left + span - if span > 3.5 { 1.0 } else { 0.0 },
            rect.bottom() - height..=rect.bottom(),
        );
        ui.painter().rect_filled(
            bar,
            0,
            colour.gamma_multiply(if chronicle.moment(first).is_some() { 1.0 } else { 0.35 }),
        );
    }
}

fn paint_dates(ui: &Ui, rect: Rect, chronicle: &Chronicle) {
    let count = chronicle.slice_count();
    let room = 7.0 * chronicle.timeline.label(count - 1).len() as f32 + 34.0;
    let least = (room * count as f32 / rect.width()).ceil() as usize;
    let step = [1, 2, 5, 10, 20, 50].into_iter().find(|&step| step >= least).unwrap_or(least);
    // Years read best at round numbers.
    let is_round =
        |&slice: &usize| chronicle.timeline.label(slice).parse().is_ok_and(|year: usize| year.is_multiple_of(step));
    for slice in ((0..count.min(step)).find(is_round).unwrap_or(0)..count).step_by(step) {
        ui.painter().text(
            pos2(middle_of(rect, slice, count), rect.bottom() + 2.0),
            Align2::CENTER_BOTTOM,
            chronicle.timeline.label(slice),
            FontId::proportional(11.0),
            style::theme(ui).weak_text,
        );
    }
}
