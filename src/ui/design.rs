//! The named sizes and tints of the window, and the scene's theme applied to egui's widgets.

use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Color32, CornerRadius, FontId, Frame, Margin, Pos2, Rect, RichText, Stroke, Style, TextStyle, Ui, pos2,
    vec2,
};

use super::bidi::in_reading_order;
use super::fonts;
use crate::scene::{Swatch, Theme};
use crate::text::{printable, shortened};

pub(crate) const SIDE_MARGIN: Margin = Margin::symmetric(14, 12);
pub(crate) const LIST_MARGIN: Margin = Margin::symmetric(6, 10);
pub(crate) const DIALOG_WIDTH: f32 = 560.0;
pub(crate) const PROGRESS_WIDTH: f32 = 280.0;
pub(crate) const BUTTON_HEIGHT: f32 = 29.0;

/// Every size and weight of text in the window.
#[derive(Clone, Copy)]
pub(crate) struct Font(pub(super) crate::scene::TextStyle);

impl Font {
    pub(crate) const TICK: Self = Self::regular(11.0);
    pub(crate) const BADGE: Self = Self::regular(11.5);
    pub(crate) const NOTE: Self = Self::regular(12.0);
    pub(crate) const CAPTION: Self = Self::regular(13.0);
    pub(crate) const HOVERED_NAME: Self = Self::regular(13.5);
    pub(crate) const BODY: Self = Self::regular(14.0);
    pub(crate) const LEAD: Self = Self::regular(16.0);
    pub(crate) const HEADING: Self = Self::regular(18.0);
    pub(crate) const PROMPT: Self = Self::regular(22.0);
    pub(crate) const STRONG: Self = Self::bold(14.0);
    pub(crate) const PERIOD: Self = Self::bold(15.0);
    pub(crate) const NAME: Self = Self::bold(16.0);
    pub(crate) const TITLE: Self = Self::bold(18.0);
    pub(crate) const BRAND: Self = Self::bold(34.0);

    const fn regular(size: f32) -> Self {
        Self(crate::scene::TextStyle { size, bold: false })
    }

    const fn bold(size: f32) -> Self {
        Self(crate::scene::TextStyle { size, bold: true })
    }

    pub(crate) fn id(self) -> FontId {
        FontId::new(self.0.size, fonts::family(self.0.bold))
    }

    pub(crate) fn width(self, ui: &Ui, text: &str) -> f32 {
        ui.painter().layout_no_wrap(text.to_owned(), self.id(), Color32::PLACEHOLDER).size().x
    }

    pub(crate) fn text(self, text: impl Into<String>) -> RichText {
        RichText::new(in_reading_order(&text.into())).font(self.id())
    }

    pub(crate) fn paint(self, ui: &Ui, at: Pos2, anchor: Align2, text: impl ToString, colour: Color32) -> Rect {
        ui.painter().text(at, anchor, in_reading_order(&text.to_string()), self.id(), colour)
    }

    pub(crate) fn paint_weak(self, ui: &Ui, at: Pos2, anchor: Align2, text: impl ToString) -> Rect {
        self.paint(ui, at, anchor, text, theme(ui).weak_text)
    }

    /// One line of a user's text, cut with an ellipsis where `rect` ends.
    pub(crate) fn paint_line(self, ui: &Ui, rect: Rect, text: &str, colour: Color32) {
        let text = in_reading_order(&printable(&shortened(text, 200))).into_owned();
        let mut job = LayoutJob::simple_singleline(text, self.id(), colour);
        job.wrap = TextWrapping::truncate_at_width(rect.width());
        let galley = ui.painter().layout_job(job);
        ui.painter().galley(pos2(rect.left(), rect.center().y - galley.size().y / 2.0), galley, colour);
    }
}

/// How much of a colour is mixed into a panel's.
#[derive(Clone, Copy)]
pub(crate) struct Tint(f32);

impl Tint {
    pub(crate) const HOVERED_ROW: Self = Self(0.05);
    pub(crate) const HOVERED_LINK: Self = Self(0.07);
    pub(crate) const QUESTION: Self = Self(0.14);
    /// A selected row, or a banner.
    pub(crate) const MARKED: Self = Self(0.18);
    pub(crate) const CHIP: Self = Self(0.26);
    pub(crate) const CHOSEN: Self = Self(0.36);

    pub(crate) fn of(self, ui: &Ui, colour: Color32) -> Color32 {
        theme(ui).panel.lerp_to_gamma(colour, self.0)
    }
}

pub(crate) fn panel(ui: &Ui, margin: Margin) -> Frame {
    Frame::new().fill(theme(ui).panel).inner_margin(margin)
}

/// The colour of a community or an era, as on the canvas.
pub(crate) fn group_colour(ui: &Ui, group: usize) -> Color32 {
    theme(ui).colour(Swatch::nth(group))
}

pub(crate) fn theme(ui: &Ui) -> &'static Theme {
    Theme::of(ui.visuals().dark_mode)
}

pub(crate) fn install(ctx: &egui::Context) {
    ctx.style_mut_of(egui::Theme::Dark, |style| dress(style, &Theme::DARK));
    ctx.style_mut_of(egui::Theme::Light, |style| dress(style, &Theme::LIGHT));
}

fn dress(style: &mut Style, theme: &Theme) {
    let roles = [TextStyle::Body, TextStyle::Button, TextStyle::Small, TextStyle::Heading];
    style.text_styles.extend(roles.into_iter().zip([Font::BODY, Font::BODY, Font::NOTE, Font::HEADING].map(Font::id)));
    style.interaction.selectable_labels = false;
    style.spacing.item_spacing = vec2(8.0, 6.0);
    style.spacing.button_padding = vec2(10.0, 4.0);
    style.spacing.interact_size.y = 22.0;
    style.spacing.slider_rail_height = 5.0;
    style.spacing.tooltip_width = 300.0;
    style.spacing.combo_height = 320.0;

    let visuals = &mut style.visuals;
    visuals.panel_fill = theme.panel;
    visuals.window_fill = theme.panel;
    visuals.window_stroke = Stroke::new(1.0, theme.border);
    visuals.extreme_bg_color = theme.canvas;
    visuals.weak_text_color = Some(theme.weak_text);
    visuals.hyperlink_color = theme.accent;
    visuals.warn_fg_color = theme.warning;
    visuals.error_fg_color = theme.dislike;
    visuals.selection.bg_fill = theme.panel.lerp_to_gamma(theme.accent, Tint::CHOSEN.0);
    visuals.selection.stroke = Stroke::new(1.0, theme.text);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking cursor would redraw the window twice a second for ever.
    visuals.text_cursor.blink = false;

    let hovered = theme.raised.lerp_to_gamma(theme.text, 0.1);
    let widgets = &mut visuals.widgets;
    let fills = [
        (&mut widgets.noninteractive, theme.panel),
        (&mut widgets.inactive, theme.raised),
        (&mut widgets.hovered, hovered),
        (&mut widgets.active, hovered),
        (&mut widgets.open, theme.raised),
    ];
    for (widget, fill) in fills {
        (widget.bg_fill, widget.weak_bg_fill) = (fill, fill);
        widget.fg_stroke = Stroke::new(1.0, theme.text);
        widget.bg_stroke = Stroke::NONE;
        widget.corner_radius = CornerRadius::same(4);
        widget.expansion = 0.0;
    }
    // An empty checkbox or radio button is nothing but this fill.
    widgets.inactive.bg_fill = theme.raised.lerp_to_gamma(theme.text, 0.14);
    widgets.hovered.bg_fill = theme.raised.lerp_to_gamma(theme.text, 0.24);
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, theme.border);
}
