//! The scrubber, over a histogram of the edges in each slice.

use std::sync::Arc;

use egui::{Align2, CursorIcon, Id, Rect, Sense, Ui, WidgetInfo, pos2};

use super::Reel;
use crate::mine::Eras;
use crate::text::counted;
use crate::ui::time_axis::{DATES_HEIGHT, middle_of, paint_dates, slice_at};
use crate::ui::{Font, ViewContext, era_bands, theme};

const HEIGHT: f32 = 44.0;

pub(crate) fn height(cx: &ViewContext<'_>) -> f32 {
    HEIGHT + eras(cx).map_or(0.0, |_| era_bands::HEIGHT)
}

fn eras<'a>(cx: &ViewContext<'a>) -> Option<&'a Arc<Eras>> {
    cx.session.groupings().eras.value().filter(|_| cx.state.insights.eras_on_timeline)
}

/// Returns the slice that the user points to while pressing.
pub(crate) fn ui(ui: &Ui, cx: &ViewContext<'_>, rect: Rect, reel: &Reel<'_>) -> Option<usize> {
    let (bands, rect) = rect.split_top_bottom_at_y(rect.bottom() - HEIGHT);
    let by_band = eras(cx).and_then(|eras| era_bands::ui(ui, cx.graph, eras, bands));
    let (theme, count, slice) = (theme(ui), reel.count(), reel.slice);
    let response = ui
        .interact(rect, Id::new("scrubber"), Sense::CLICK | Sense::DRAG)
        .on_hover_cursor(CursorIcon::ResizeHorizontal);
    response.widget_info(|| WidgetInfo::slider(true, slice as f64, "Time"));
    let bars = rect.with_max_y(rect.bottom() - DATES_HEIGHT);
    paint_bars(ui, bars, reel);
    Font::TICK.paint_weak(ui, pos2(rect.left() - 8.0, bars.center().y), Align2::RIGHT_CENTER, "edges");
    paint_dates(ui, rect, reel.timeline.slicing());

    let x = middle_of(rect, slice, count);
    ui.painter().vline(x, bars.y_range(), (2.0, theme.text));
    ui.painter().circle_filled(pos2(x, bars.bottom()), 5.0, theme.text);
    let pressed = response.interact_pointer_pos().map(|pointer| slice_at(rect, pointer.x, count));
    if let Some(hovered) = response.hover_pos().map(|pointer| slice_at(rect, pointer.x, count)) {
        let edges = counted(reel.histogram[hovered], "edge");
        response.on_hover_text_at_pointer(format!("{}: {edges}", reel.timeline.label(hovered)));
    }
    pressed.or(by_band)
}

/// The slices that make up the graph on screen are coloured, and those not yet worked out are faint.
fn paint_bars(ui: &Ui, rect: Rect, reel: &Reel<'_>) {
    let (theme, count, slice) = (theme(ui), reel.count(), reel.slice);
    let per_bar = (2.0 * count as f32 / rect.width()).ceil().max(1.0) as usize;
    let tallest = reel.histogram.iter().copied().max().unwrap_or(0).max(1) as f32;
    let width = rect.width() / count as f32;
    for (first, counts) in (0..).step_by(per_bar).zip(reel.histogram.chunks(per_bar)) {
        // The square root keeps small early slices visible.
        let height = 1.0 + (rect.height() - 1.0) * (counts.iter().copied().max().unwrap_or(0) as f32 / tallest).sqrt();
        let counts_for = slice.checked_sub(first).and_then(|age| reel.timeline.factor(age)).unwrap_or(0.0) as f32;
        let colour = theme.faded(theme.edge, 0.55).lerp_to_gamma(theme.accent, counts_for);
        let (left, span) = (rect.left() + first as f32 * width, width * counts.len() as f32);
        let right = left + span - if span > 3.5 { 1.0 } else { 0.0 };
        let bar = Rect::from_x_y_ranges(left..=right, rect.bottom() - height..=rect.bottom());
        ui.painter().rect_filled(
            bar,
            0,
            colour.gamma_multiply(if (reel.has_content)(first).is_some() { 1.0 } else { 0.35 }),
        );
    }
}
