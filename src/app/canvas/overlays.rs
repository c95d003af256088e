//! What lies over the picture: the legend, and a line of advice.

use egui::{Align2, FontId, Frame, Margin, Rect, RichText, Ui, UiBuilder, vec2};

use crate::app::{Desk, fonts, style};
use crate::formats::Input;
use crate::scene::{Legend, Scene};
use crate::text::printable;
use crate::workspace::Answer;

const LEGEND_ROW: f32 = 19.0;

pub(super) fn waiting_ui(ui: &Ui, canvas: Rect) {
    ui.painter().text(
        canvas.center(),
        Align2::CENTER_CENTER,
        "Working…",
        FontId::proportional(16.0),
        style::theme(ui).weak_text,
    );
}

/// Returns the area that it covers.
pub(super) fn legend_ui(ui: &Ui, canvas: Rect, legend: &Legend) -> Rect {
    let theme = style::theme(ui);
    let backing = ui.painter().add(egui::Shape::Noop);
    let mut area = Rect::NOTHING;
    for (row, (swatch, name)) in legend.iter().rev().enumerate() {
        let dot = canvas.left_bottom() + vec2(20.0, -20.0 - LEGEND_ROW * row as f32);
        ui.painter().circle_filled(dot, 5.0, theme.colour(*swatch));
        let text = ui.painter().text(
            dot + vec2(12.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            FontId::proportional(12.5),
            theme.weak_text,
        );
        area = area.union(text.with_min_x(dot.x - 5.0));
    }
    if !legend.is_empty() {
        ui.painter().set(backing, egui::Shape::rect_filled(area.expand(5.0), 6, theme.canvas.gamma_multiply(0.75)));
    }
    area
}

/// The name of the slice. Returns the area that it covers.
pub(super) fn caption_ui(ui: &Ui, canvas: Rect, scene: &Scene) -> Rect {
    let paint = |caption| {
        ui.painter().text(
            canvas.right_bottom() - vec2(16.0, 8.0),
            Align2::RIGHT_BOTTOM,
            caption,
            fonts::bold(28.0),
            style::theme(ui).weak_text,
        )
    };
    scene.caption.as_ref().map_or(Rect::NOTHING, paint)
}

/// The answer's notice, or what to try first on a sample. Returns the area that it covers.
pub(super) fn message_ui(ui: &mut Ui, canvas: Rect, desk: &mut Desk<'_>, answer: &Answer) -> Rect {
    let theme = style::theme(ui);
    let is_fresh_sample = matches!(desk.session.document().input, Input::Sample(_))
        && !desk.session.can_undo()
        && !desk.session.can_redo();
    let text = match &answer.notice {
        Some(notice) => RichText::new(printable(&notice.text)),
        None if is_fresh_sample && !answer.state.question.sources.is_empty() => {
            RichText::new("Point at a player and click a thumb: more like him, or less.").size(13.0).weak()
        }
        None => return Rect::NOTHING,
    };
    let mut ui = ui.new_child(UiBuilder::new().max_rect(canvas.shrink(10.0)));
    let frame = Frame::new()
        .fill(theme.panel)
        .stroke((1.0, theme.border))
        .corner_radius(8)
        .inner_margin(Margin::symmetric(12, 5));
    let shown = frame.show(&mut ui, |ui| {
        ui.label(text);
        let Some(notice) = answer.notice.as_ref().filter(|notice| !notice.offers.is_empty()) else { return };
        ui.horizontal(|ui| {
            for (name, edit) in &notice.offers {
                if ui.button(printable(name)).clicked() {
                    desk.act(edit.clone());
                }
            }
        });
    });
    shown.response.rect
}
