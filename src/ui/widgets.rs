//! Small widgets that several panels use.

use std::ops::RangeInclusive;

use egui::{
    Button, Color32, CursorIcon, Id, Margin, ProgressBar, Rect, Response, RichText, Sense, Shape, Stroke, TextEdit, Ui,
    WidgetInfo, WidgetType, vec2,
};

use super::bidi::in_reading_order;
use super::{Font, Tint, theme};
use crate::scene::{Icon, Lettering, Mark, Overlay, TextStyle};
use crate::text::{printable, sentence, shortened};
use crate::workspace::{Derived, Wait};

pub(crate) fn shape(mark: Mark) -> Shape {
    match mark {
        Mark::Disc { centre, radius, colour } => Shape::circle_filled(centre, radius, colour),
        Mark::Ring { centre, radius, width, colour } => {
            Shape::circle_stroke(centre, radius - width / 2.0, (width, colour))
        }
        Mark::Line { points, width, colour, dashed: false } => match points[..] {
            [from, to] => Shape::line_segment([from, to], (width, colour)),
            _ => Shape::line(points, (width, colour)),
        },
        Mark::Line { points, width, colour, dashed: true } => {
            Shape::Vec(Shape::dashed_line(&points, (width, colour), Mark::DASHES.0, Mark::DASHES.1))
        }
        Mark::Outline { corners, width, colour } => Shape::closed_line(corners, (width, colour)),
        Mark::Block { area, colour } => Shape::rect_filled(area, 0, colour),
        Mark::Area { tops, floor, colour } => {
            let mut mesh = egui::Mesh::default();
            tops.iter()
                .flat_map(|&top| [top, egui::pos2(top.x, floor)])
                .for_each(|corner| mesh.colored_vertex(corner, colour));
            (2..mesh.vertices.len() as u32).for_each(|last| mesh.add_triangle(last - 2, last - 1, last));
            mesh.into()
        }
        Mark::Polygon { corners, colour } => Shape::convex_polygon(corners, colour, Stroke::NONE),
    }
}

pub(crate) fn paint_lettering(ui: &Ui, Lettering { frame, text, style, colour, halo }: &Lettering) {
    let galley = ui.painter().layout_no_wrap(in_reading_order(text).into(), Font(*style).id(), Color32::PLACEHOLDER);
    let corner = frame.center() - galley.size() / 2.0;
    for (&halo, offset) in
        halo.iter().flat_map(|halo| [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)].map(|offset| (halo, offset)))
    {
        ui.painter().galley(corner + egui::Vec2::from(offset), galley.clone(), halo);
    }
    ui.painter().galley(corner, galley, *colour);
}

pub(crate) fn paint_overlay(ui: &Ui, Overlay { marks, letterings, .. }: Overlay) {
    ui.painter().extend(marks.into_iter().map(shape));
    letterings.iter().for_each(|lettering| paint_lettering(ui, lettering));
}

/// The name of a node that had no room for a label, under its disc.
pub(crate) fn paint_name_tag(ui: &Ui, name: &str, (centre, reach): (egui::Pos2, f32)) {
    let (theme, name) = (theme(ui), in_reading_order(&printable(&shortened(name, 60))).into_owned());
    let galley = ui.painter().layout_no_wrap(name, Font::HOVERED_NAME.id(), theme.text);
    let frame = egui::Align2::CENTER_TOP.anchor_size(centre + vec2(0.0, reach + 9.0), galley.size());
    ui.painter().rect_filled(frame.expand2(vec2(6.0, 2.0)), 5, theme.raised);
    ui.painter().galley(frame.min, galley, theme.text);
}

/// The width of a text as the window draws it.
pub(crate) fn measure(ui: &Ui) -> impl Fn(&str, TextStyle) -> f32 {
    |text, style| Font(style).width(ui, text)
}

pub(crate) fn paint_icon(ui: &Ui, icon: Icon, centre: egui::Pos2, reach: f32, colour: Color32) {
    ui.painter().extend(icon.marks(centre, reach, colour).into_iter().map(shape));
}

/// The factor by which the wheel or a pinch zooms in this frame.
pub(crate) fn zoom_asked(ui: &Ui) -> f32 {
    /// Points of scrolling that zoom by a factor of e.
    const SCROLL_PER_ZOOM: f32 = 300.0;
    ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / SCROLL_PER_ZOOM).exp())
}

/// The title of a group of controls.
pub(crate) fn caption(ui: &mut Ui, text: &str) -> Response {
    ui.label(Font::CAPTION.text(text).weak())
}

pub(crate) fn note(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).small().weak())
}

/// A small one. The `name` says for screen readers what the text leaves to its place.
pub(crate) fn link(ui: &mut Ui, text: &str, name: &str) -> Response {
    let link = ui.link(Font::NOTE.text(text));
    link.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, name));
    link
}

/// A box that grows with a note. Returns the note if the user changed it.
pub(crate) fn note_box(ui: &mut Ui, note: &str, hint: &str, name: &str) -> Option<String> {
    let mut note = note.to_owned();
    let field = TextEdit::multiline(&mut note)
        .id(ui.make_persistent_id(name))
        .hint_text(hint)
        .desired_rows(1)
        .font(Font::CAPTION.id())
        .margin(Margin::symmetric(8, 4));
    let response = ui.add(field.background_color(theme(ui).raised).desired_width(f32::INFINITY));
    response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, name));
    response.changed().then_some(note)
}

pub(crate) fn text_box(text: &mut String, hint: impl Into<String>) -> TextEdit<'_> {
    TextEdit::singleline(text).hint_text(hint.into()).margin(Margin::symmetric(10, 5))
}

/// A box for a path, as wide as its dialog.
pub(crate) fn path_box<'a>(ui: &Ui, text: &'a mut String, hint: &str) -> TextEdit<'a> {
    text_box(text, hint).background_color(theme(ui).raised).desired_width(f32::INFINITY)
}

/// The button that a dialog or panel leads to.
pub(crate) fn main_button<'a>(ui: &Ui, name: &'a str) -> Button<'a> {
    Button::new(name).fill(ui.visuals().selection.bg_fill)
}

pub(crate) fn progress_bar(done: f32, width: f32, colour: Color32) -> ProgressBar {
    ProgressBar::new(done).desired_width(width).desired_height(8.0).fill(colour)
}

/// Why a result that the screen needs is not there yet, and what can be done about it.
pub(crate) fn wait_ui<K, V>(ui: &mut Ui, what: &str, result: &Derived<K, V>) {
    let (button, stops) = match result.wait() {
        None => return,
        Some(Wait::Failed(cause)) => return drop(ui.colored_label(theme(ui).warning, sentence(cause))),
        Some(Wait::Stopped) => {
            note(ui, "Cancelled.");
            ("Start again", false)
        }
        Some(Wait::Working(done)) => {
            note(ui, format!("Working out the {what}…"));
            ui.visuals_mut().extreme_bg_color = theme(ui).raised;
            ui.add(progress_bar(done, ui.available_width().min(320.0), theme(ui).accent));
            ("Cancel", true)
        }
    };
    if ui.button(button).clicked() {
        result.set_stopped(stops);
        ui.ctx().request_repaint();
    }
}

/// In a dialog, the keys go to its text box unless another control has them.
pub(crate) fn focus_unless_taken(text_box: &Response) {
    if !text_box.lost_focus() && text_box.ctx.memory(|memory| memory.focused().is_none()) {
        text_box.request_focus();
    }
}

/// A round button that shows an icon, filled while it is `on`.
pub(crate) struct IconButton {
    pub(crate) icon: Icon,
    pub(crate) colour: Color32,
    pub(crate) on: bool,
    /// For screen readers.
    pub(crate) name: String,
}

impl IconButton {
    pub(crate) const SIZE: f32 = 24.0;

    pub(crate) fn show(self, ui: &Ui, id: Id, centre: egui::Pos2) -> Response {
        let theme = theme(ui);
        let rect = Rect::from_center_size(centre, vec2(Self::SIZE, Self::SIZE));
        let response = ui.interact(rect, id, Sense::click()).on_hover_cursor(CursorIcon::PointingHand);
        response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, self.on, &self.name));
        let (fill, ink) = match (self.on, response.hovered() || response.has_focus()) {
            (true, _) => (self.colour, theme.canvas),
            (false, true) => (theme.raised.lerp_to_gamma(self.colour, 0.3), self.colour),
            (false, false) => (theme.raised, theme.raised.lerp_to_gamma(self.colour, 0.8)),
        };
        ui.painter().circle_filled(centre, Self::SIZE / 2.0 - 0.5, fill);
        paint_icon(ui, self.icon, centre, 6.0, ink);
        response
    }
}

/// A name on a tinted pill. Returns the responses of the pill and of the cross that removes it.
pub(crate) fn chip(ui: &mut Ui, text: &str, tint: Color32) -> (Response, Response) {
    let theme = theme(ui);

    let width = (Font::BODY.width(ui, &printable(&shortened(text, 60))) + 42.0).min(ui.available_width());
    let (rect, pill) = ui.allocate_exact_size(vec2(width, 28.0), Sense::click());
    pill.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Select {text}")));
    let strength = if pill.hovered() || pill.has_focus() { Tint::CHOSEN } else { Tint::CHIP };
    ui.painter().rect_filled(rect, 14, strength.of(ui, tint));
    Font::BODY.paint_line(ui, rect.with_min_x(rect.left() + 12.0).with_max_x(rect.right() - 27.0), text, theme.text);

    let cross = ui.interact(rect.with_min_x(rect.right() - 28.0), pill.id.with("remove"), Sense::click());
    cross.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Remove {text}")));
    let ink = if cross.hovered() || cross.has_focus() { theme.text } else { theme.weak_text };
    paint_icon(ui, Icon::Cross, cross.rect.center(), 5.0, ink);
    (pill, cross.on_hover_cursor(CursorIcon::PointingHand))
}

/// A slider as wide as its panel, under its name and value.
pub(crate) struct Setting<'a> {
    pub(crate) name: &'a str,
    pub(crate) tooltip: &'a str,
    pub(crate) range: RangeInclusive<f64>,
    pub(crate) decimals: usize,
    pub(crate) logarithmic: bool,
}

impl<'a> Setting<'a> {
    /// Whole numbers, with the most room for the small ones.
    pub(crate) const fn count(name: &'a str, range: RangeInclusive<f64>, tooltip: &'a str) -> Self {
        Self { name, tooltip, range, decimals: 0, logarithmic: true }
    }

    pub(crate) const fn share(name: &'a str, range: RangeInclusive<f64>, tooltip: &'a str) -> Self {
        Self { name, tooltip, range, decimals: 2, logarithmic: false }
    }

    pub(crate) fn edit_count(self, ui: &mut Ui, count: &mut usize) {
        *count = self.show(ui, *count as f64).map_or(*count, |value| value as usize);
    }

    /// Returns the new value if the user changed it.
    pub(crate) fn show(self, ui: &mut Ui, current: f64) -> Option<f64> {
        let mut value = current;
        ui.add_space(8.0);
        ui.spacing_mut().slider_width = ui.available_width();
        let (caption, figure) =
            egui::Sides::new().height(16.0).show(ui, |ui| caption(ui, self.name), |ui| self.figure_ui(ui, &mut value));
        let is_typed = figure.labelled_by(caption.id).on_hover_text("Click to type a value").changed();
        let slider = egui::Slider::new(&mut value, self.range.clone())
            .show_value(false)
            .logarithmic(self.logarithmic)
            .max_decimals(self.decimals)
            .clamping(egui::SliderClamping::Edits)
            .smart_aim(false);
        let response = ui.scope(|ui| {
            let theme = theme(ui);
            ui.spacing_mut().interact_size.y = 14.0;
            ui.spacing_mut().item_spacing.y = 0.0;
            let visuals = ui.visuals_mut();
            visuals.selection.bg_fill = theme.accent;
            for widget in [&mut visuals.widgets.inactive, &mut visuals.widgets.hovered, &mut visuals.widgets.active] {
                widget.fg_stroke = Stroke::new(2.0, theme.accent);
            }
            ui.add(slider)
        });
        let caption = caption.on_hover_text(self.tooltip);
        let slider = response.inner.labelled_by(caption.id).on_hover_text(self.tooltip);
        (is_typed || slider.changed()).then_some(value).or_else(|| self.tapped(&slider))
    }

    fn figure_ui(&self, ui: &mut Ui, value: &mut f64) -> Response {
        let style = ui.style_mut();
        (style.spacing.interact_size, style.spacing.button_padding) = (vec2(34.0, 16.0), vec2(3.0, 0.0));
        style.override_font_id = Some(Font::CAPTION.id());
        let figure = egui::DragValue::new(value).range(self.range.clone()).clamp_existing_to_range(false);
        ui.add(
            figure.fixed_decimals(self.decimals).speed(0.1_f64.powi(self.decimals as i32)).update_while_editing(false),
        )
    }

    /// egui's slider misses a press and release within one frame, which a touchpad's tap can be.
    fn tapped(&self, slider: &Response) -> Option<f64> {
        let is_tap = slider.ctx.input(|input| input.pointer.primary_pressed() && input.pointer.primary_released());
        let pointer = slider.ctx.pointer_interact_pos().filter(|_| is_tap && slider.contains_pointer())?;
        let rail = slider.rect.x_range().shrink(slider.rect.height() / 2.5);
        let share = f64::from(egui::remap_clamp(pointer.x, rail, 0.0..=1.0));
        let (low, high) = (*self.range.start(), *self.range.end());
        let value = if self.logarithmic { low * (high / low).powf(share) } else { egui::lerp(low..=high, share) };
        Some(emath::round_to_decimals(value, self.decimals))
    }
}

/// A drop-down list as wide as its panel, under its name. Returns the new choice if the user made one.
pub(crate) fn choice<T: PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: &T,
    options: impl IntoIterator<Item = (T, impl AsRef<str>)>,
) -> Option<T> {
    ui.add_space(8.0);
    let caption = caption(ui, name);
    let text = |name: &str| in_reading_order(&printable(&shortened(name, 40))).into_owned();
    let options = Vec::from_iter(options.into_iter().map(|(option, name)| (option, text(name.as_ref()))));
    let shown = options.iter().find(|(option, _)| option == current).map_or("", |(_, name)| name);
    let list = egui::ComboBox::from_id_salt(name).width(ui.available_width()).truncate().selected_text(shown);
    let list = list.show_ui(ui, |ui| {
        options.into_iter().filter(|(option, name)| ui.selectable_label(option == current, name).clicked()).last()
    });
    list.response.labelled_by(caption.id);
    list.inner.flatten().map(|(option, _)| option)
}
