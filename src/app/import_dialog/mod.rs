//! The dialog that shows how files are being read, and lets the user change it.

mod columns;
mod questions;
mod settings;
mod sketch;

use egui::{Button, Id, Label, Modal, RichText, ScrollArea, Sides, Ui, vec2};

use super::dialog_parts;
use super::file_picker::FilePicker;
use crate::formats::Report;
use crate::text::{counted, printable, shortened};
use crate::ui::{Font, Requests, design, theme, widgets};
use crate::workspace::{Action, Import, ImportAction, without_flags};
pub(super) use settings::note_no_picker;

const WIDTH: f32 = 980.0;
/// The body keeps one height, so that no control moves from under the pointer as the report changes.
const BODY_HEIGHT: f32 = 300.0;
const PREVIEW_HEIGHT: f32 = 320.0;
const SKETCH_SIZE: egui::Vec2 = vec2(300.0, 200.0);

pub(super) fn ui(ctx: &egui::Context, import: &Import, picker: &mut FilePicker, requests: &mut Requests) {
    let (mut actions, mut options) = (Vec::new(), import.options().clone());
    let shown = Modal::new(Id::new("import")).frame(dialog_parts::frame(ctx)).show(ctx, |ui| {
        let room = ctx.content_rect().size();
        ui.set_width(WIDTH.min(room.x - 80.0));
        let title = format!("How to read {}", printable(&shortened(&import.name(), 70)));
        ui.label(Font::TITLE.text(title));
        let height = (BODY_HEIGHT
            + import.preview().map_or(0.0, |preview| PREVIEW_HEIGHT + questions::height(preview)))
        .min(room.y - 140.0);
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        ScrollArea::vertical().auto_shrink(false).max_height(height).min_scrolled_height(height).show(ui, |ui| {
            import.questions.iter().for_each(|&question| questions::ui(ui, question, &mut options));
            columns::tabs_ui(ui, import, &mut actions);
            if let Some(preview) = import.preview() {
                questions::readings_ui(ui, preview, &mut actions);
                columns::ui(ui, preview, &mut actions);
            }
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.set_width(ui.available_width() - SKETCH_SIZE.x - 2.0 * ui.spacing().item_spacing.x);
                    settings::ui(ui, import, &mut options, &mut actions);
                    settings::files_ui(ui, picker, &mut options, &mut actions);
                    import.outcome().and_then(Result::ok).inspect(|document| report_ui(ui, &document.report));
                });
                ui.vertical(|ui| {
                    ui.add_space(8.0);
                    widgets::caption(ui, "A part of the graph");
                    sketch::ui(ui, matches!(import.outcome(), Some(Ok(_))).then_some(&import.sketch), SKETCH_SIZE);
                });
            });
        });
        ui.separator();
        footer_ui(ui, import, actions.is_empty() && options == *import.options(), &mut actions);
    });
    if options != *import.options() {
        actions.insert(0, ImportAction::Set(Box::new(options)));
    }
    // A stray click beside the dialog should not throw the choices away.
    if !shown.backdrop_response.clicked() && shown.should_close() {
        actions.push(ImportAction::Cancel);
    }
    requests.actions.extend(actions.into_iter().map(Action::Import));
}

fn report_ui(ui: &mut Ui, report: &Report) {
    ui.add_space(4.0);
    dialog_parts::warnings_ui(ui, report);
    if !report.guesses.is_empty() {
        ui.weak(format!("Guessed: {}.", printable(&report.guesses.join("; "))));
    }
}

/// `is_settled` is false if an option changed in this very frame.
fn footer_ui(ui: &mut Ui, import: &Import, is_settled: bool, actions: &mut Vec<ImportAction>) {
    let status = |ui: &mut Ui| match (import.progress(), import.outcome()) {
        (None, Some(Ok(document))) => {
            ui.label(dialog_parts::counts(document));
            let warnings = document.report.warnings.len();
            if warnings > 0 {
                ui.colored_label(theme(ui).warning, counted(warnings, "warning"))
                    .on_hover_ui(|ui| dialog_parts::warnings_ui(ui, &document.report));
            }
        }
        (None, Some(Err(error))) => {
            let words = RichText::new(printable(without_flags(error))).color(ui.visuals().error_fg_color);
            ui.add(Label::new(words).selectable(true));
        }
        (progress, _) => {
            ui.weak("Reading");
            ui.add(widgets::progress_bar(progress.unwrap_or(0.0), design::PROGRESS_WIDTH, theme(ui).accent));
        }
    };
    Sides::new().height(design::BUTTON_HEIGHT).shrink_left().wrap().show(ui, status, |ui| {
        let size = vec2(80.0, design::BUTTON_HEIGHT);
        let open = widgets::main_button(ui, "Open").min_size(size);
        if ui.add_enabled(import.can_open() && is_settled, open).clicked() {
            actions.push(ImportAction::Confirm);
        }
        if ui.add(Button::new("Cancel").min_size(size)).clicked() {
            actions.push(ImportAction::Cancel);
        }
    });
}
