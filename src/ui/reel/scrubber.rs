//! The scrubber, over a histogram of the edges in each slice.

use std::sync::Arc;

use egui::{CursorIcon, Id, Rect, Sense, Ui, WidgetInfo, pos2};

use super::Reel;
use crate::mine::Eras;
use crate::scene::chart::{Axis, BANDS_HEIGHT, DATES_HEIGHT};
use crate::text::counted;
use crate::ui::{ViewContext, chart, theme};

const HEIGHT: f32 = 44.0;

pub(crate) fn height(cx: &ViewContext<'_>) -> f32 {
    HEIGHT + eras(cx).map_or(0.0, |_| BANDS_HEIGHT)
}

fn eras<'a>(cx: &ViewContext<'a>) -> Option<&'a Arc<Eras>> {
    cx.session.groupings().eras.value().filter(|_| cx.state.insights.eras_on_timeline)
}

/// Returns the slice that the user points to while pressing.
pub(crate) fn ui(ui: &Ui, cx: &mut ViewContext<'_>, whole: Rect, reel: &Reel<'_>) -> Option<usize> {
    let (rect, eras, graph) = (whole.with_min_y(whole.bottom() - HEIGHT), eras(cx), cx.graph);
    let axis = Axis { x: rect.x_range(), first: reel.range.0, last: reel.range.1 };
    let shown = chart::show(ui, cx, "scrubber", |chart| {
        eras.inspect(|eras| chart.bands(axis, whole.top(), graph, eras));
        chart.bars(axis, rect.y_range(), reel.bars);
    });
    let response = ui
        .interact(rect, Id::new("scrubber"), Sense::CLICK | Sense::DRAG)
        .on_hover_cursor(CursorIcon::ResizeHorizontal);
    response.widget_info(|| WidgetInfo::slider(true, reel.slice as f64, "Time"));
    if axis.holds(reel.slice) {
        let foot = pos2(axis.middle(reel.slice), rect.bottom() - DATES_HEIGHT);
        ui.painter().vline(foot.x, rect.top()..=foot.y, (2.0, theme(ui).text));
        ui.painter().circle_filled(foot, 4.0, theme(ui).text);
    }
    let pressed = response.interact_pointer_pos().map(|pointer| axis.slice_at(pointer.x));
    if let Some(hovered) = response.hover_pos().map(|pointer| axis.slice_at(pointer.x)) {
        let edges = counted(reel.bars.counts[hovered], "edge");
        response.on_hover_text_at_pointer(format!("{}: {edges}", reel.bars.timeline.label(hovered)));
    }
    pressed.or(shown.clicked().and_then(|band| band.slice))
}
