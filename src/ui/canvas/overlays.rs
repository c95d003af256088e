//! What lies over the picture: the legend, and a line of advice.

use egui::{Align2, Margin, Rect, RichText, Ui, UiBuilder};

use crate::formats::Input;
use crate::scene::{Overlay, Scene};
use crate::text::printable;
use crate::ui::{Font, ViewContext, design, theme, widgets};
use crate::workspace::Notice;

pub(super) fn waiting_ui(ui: &Ui, canvas: Rect) {
    Font::LEAD.paint_weak(ui, canvas.center(), Align2::CENTER_CENTER, "Working…");
}

/// The legend and the name of the slice. Returns the areas that they cover.
pub(super) fn legend_ui(ui: &Ui, canvas: Rect, scene: &Scene) -> Vec<Rect> {
    let overlay = Overlay::new(scene, canvas, &widgets::measure(ui), theme(ui));
    ui.painter().extend(overlay.marks.into_iter().map(widgets::shape));
    overlay.letterings.iter().for_each(|lettering| widgets::paint_lettering(ui, lettering));
    overlay.areas
}

/// The answer's notice, or what to try first on a sample. Returns the area that it covers.
pub(super) fn message_ui(ui: &mut Ui, canvas: Rect, cx: &mut ViewContext<'_>, notice: Option<&Notice>) -> Rect {
    let theme = theme(ui);
    let is_fresh_sample =
        matches!(cx.session.document().input, Input::Sample(_)) && !cx.session.can_undo() && !cx.session.can_redo();
    let text = match notice {
        Some(notice) => RichText::new(printable(&notice.text)),
        None if is_fresh_sample && !cx.state.question.sources.is_empty() => {
            Font::CAPTION.text("Point at a player and click a thumb: more like him, or less.").weak()
        }
        None if is_fresh_sample => Font::CAPTION.text("Double-click a team to see who is near it.").weak(),
        None => return Rect::NOTHING,
    };
    let mut ui = ui.new_child(UiBuilder::new().max_rect(canvas.shrink(10.0)));
    let frame = design::panel(&ui, Margin::symmetric(12, 5)).stroke((1.0, theme.border)).corner_radius(8);
    let shown = frame.show(&mut ui, |ui| {
        ui.label(text);
        let Some(notice) = notice.filter(|notice| !notice.offers.is_empty()) else { return };
        ui.horizontal(|ui| {
            for (name, edit) in &notice.offers {
                if ui.button(printable(name)).clicked() {
                    cx.act(edit.clone());
                }
            }
        });
    });
    shown.response.rect
}
