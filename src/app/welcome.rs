//! The ways to open a graph: the welcome screen, and the drop target over the whole window.

use egui::{Align2, Id, Key, LayerId, Order, Rect, Response, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::commands::OPEN;
use super::dialog_parts::path_of;
use super::shell::Shell;
use crate::formats::{Input, Sample};
use crate::text::{printable, shortened};
use crate::ui::design::{BUTTON_HEIGHT, DIALOG_WIDTH};
use crate::ui::{Font, theme, widgets};
use crate::workspace::{Action, OpenRequest};

pub(super) fn ui(ui: &mut Ui, shell: &mut Shell) {
    let room = ui.available_size();
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.add_space((0.4 * (room.y - 480.0)).max(16.0));
        ui.horizontal(|ui| {
            ui.add_space(((room.x - DIALOG_WIDTH) / 2.0).max(0.0));
            ui.vertical(|ui| {
                ui.set_width(DIALOG_WIDTH);
                ui.label(Font::BRAND.text("nearwalk"));
                let motto = "Name a node, see what is near it, and steer with likes and dislikes.";
                ui.label(Font::LEAD.text(motto).weak());
                ui.add_space(22.0);
                choices_ui(ui, shell);
                if !shell.workspace.recent().is_empty() {
                    ui.add_space(16.0);
                    widgets::caption(ui, "Recent files");
                    ui.horizontal_wrapped(|ui| recent_ui(ui, shell));
                }
            });
        });
    });
}

/// Returns the response of the box for a path.
pub(super) fn choices_ui(ui: &mut Ui, shell: &mut Shell) -> Response {
    widgets::caption(ui, "Open a graph, or drop a file on this window");
    let row = ui.horizontal(|ui| {
        if ui.add(widgets::main_button(ui, OPEN.command.name).min_size(vec2(90.0, BUTTON_HEIGHT))).clicked() {
            OPEN.run(shell);
        }
        let response = ui.add(widgets::path_box(ui, &mut shell.typed_path, "or type its path and press Enter"));
        response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, "Path"));
        if response.lost_focus()
            && ui.input(|input| input.key_pressed(Key::Enter))
            && !shell.typed_path.trim().is_empty()
        {
            shell.act(Action::open(Input::Path(path_of(&shell.typed_path))));
        }
        response
    });
    ui.add_space(16.0);
    widgets::caption(ui, "Try a sample");
    for sample in Sample::ALL {
        if card_ui(ui, sample.name(), sample.description()) {
            shell.act(Action::open(Input::Sample(sample)));
        }
    }
    row.inner
}

pub(super) fn recent_ui(ui: &mut Ui, shell: &mut Shell) {
    for (path, options) in shell.workspace.recent() {
        let input = Input::Path(path.clone());
        let button = ui.button(printable(&shortened(&input.name(), 50)));
        if button.on_hover_text(printable(&path.to_string_lossy())).clicked() {
            let request = OpenRequest { options: options.clone(), ..OpenRequest::of(input) };
            shell.requests.actions.push(Action::Open(Box::new(request)));
        }
    }
}

/// Returns whether it was clicked.
fn card_ui(ui: &mut Ui, title: &str, text: &str) -> bool {
    let theme = theme(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 56.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, title));
    let fill = if response.hovered() || response.has_focus() { theme.raised } else { theme.panel };
    ui.painter().rect(rect, 8, fill, (1.0, theme.border), egui::StrokeKind::Inside);
    let line = |y: f32| Rect::from_x_y_ranges(rect.x_range().shrink(14.0), rect.top() + y..=rect.top() + y);
    Font::STRONG.paint_line(ui, line(18.0), title, theme.text);
    Font::CAPTION.paint_line(ui, line(38.0), text, theme.weak_text);
    response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked()
}

pub(super) fn drop_target_ui(ui: &Ui) {
    if ui.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let (theme, window) = (theme(ui), ui.ctx().content_rect());
    let painter = ui.ctx().layer_painter(LayerId::new(Order::Foreground, Id::new("drop_target")));
    let fill = theme.canvas.gamma_multiply(0.9);
    painter.rect(window.shrink(12.0), 12, fill, (2.0, theme.accent), egui::StrokeKind::Inside);
    painter.text(window.center(), Align2::CENTER_CENTER, "Drop the file to open it", Font::PROMPT.id(), theme.text);
}
