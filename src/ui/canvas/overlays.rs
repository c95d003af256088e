//! What stands in for the picture, and the notice above it.

use egui::{Align2, Margin, Rect, Ui};

use crate::text::printable;
use crate::ui::{Font, ViewContext, design, theme};
use crate::workspace::{Edit, Notice, TimeSettings, ViewId};

pub(super) fn waiting_ui(ui: &Ui, canvas: Rect) {
    Font::LEAD.paint_weak(ui, canvas.center(), Align2::CENTER_CENTER, "Working…");
}

/// It takes its room from the canvas, so that it covers nothing.
pub(super) fn notice_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, notice: &Notice) {
    let frame = design::panel(ui, Margin::symmetric(12, 5)).stroke((1.0, theme(ui).border)).corner_radius(8);
    frame.outer_margin(Margin { bottom: 0, ..Margin::same(10) }).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(Font::BODY.text(printable(&notice.text)));
            let time = cx.state.time;
            if time.in_all_views
                && cx.state.view != ViewId::Timeline
                && cx.graph.has_time()
                && ui.button("Ask about all time").clicked()
            {
                cx.act(Edit::Time(TimeSettings { in_all_views: false, ..time }));
            }
            for (name, edit) in &notice.offers {
                if ui.button(printable(name)).clicked() {
                    cx.act(edit.clone());
                }
            }
        });
    });
}
