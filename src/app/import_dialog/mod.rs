//! The dialog that shows how a file is being read, and lets the user change it.

use egui::{Button, Frame, Id, Key, Label, Margin, Modal, RichText, ScrollArea, Sides, Ui, vec2};

use super::dialog_parts;
use super::dialog_parts::path_of;
use crate::formats::{Doubt, Negative, Preview, PreviewColumn, ReadOptions, Report, Role, Shape};
use crate::text::{printable, shortened};
use crate::ui::{Font, Requests, Tint, design, theme, widgets};
use crate::workspace::{Action, Import, ImportAction, ImportQuestion, without_flags};

const WIDTH: f32 = 900.0;
/// The body keeps one height, so that no control moves from under the pointer as the report changes.
const BODY_HEIGHT: f32 = 300.0;
const PREVIEW_HEIGHT: f32 = 230.0;
const COLUMN_WIDTHS: (f32, f32) = (132.0, 220.0);
const ENCODINGS: &str =
    "UTF-8 UTF-16LE UTF-16BE windows-1252 windows-1250 windows-1251 ISO-8859-2 macintosh Shift_JIS GBK Big5 EUC-KR";

pub(super) fn ui(ctx: &egui::Context, import: &Import, requests: &mut Requests) {
    let mut act = |action| requests.actions.push(Action::Import(action));
    let mut options = import.options().clone();
    let shown = Modal::new(Id::new("import")).frame(dialog_parts::frame(ctx)).show(ctx, |ui| {
        let room = ctx.content_rect().size();
        ui.set_width(WIDTH.min(room.x - 80.0));
        let title = format!("How to read {}", printable(&shortened(&import.name(), 70)));
        ui.label(Font::TITLE.text(title));
        let height = (BODY_HEIGHT + import.preview.as_ref().map_or(0.0, |_| PREVIEW_HEIGHT)).min(room.y - 140.0);
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        ScrollArea::vertical().auto_shrink(false).max_height(height).min_scrolled_height(height).show(ui, |ui| {
            for &question in &import.questions {
                question_ui(ui, question, &import.sheets, &mut options);
            }
            if let Some(preview) = import.preview.as_ref() {
                preview_ui(ui, preview, &mut act);
            }
            options_ui(ui, import, &mut options);
            node_table_ui(ui, &mut options);
            if let Some(Ok(document)) = import.outcome() {
                report_ui(ui, &document.report);
            }
        });
        ui.separator();
        footer_ui(ui, import, options == *import.options(), &mut act);
    });
    if options != *import.options() {
        act(ImportAction::Set(Box::new(options)));
    }
    // A stray click beside the dialog should not throw the choices away.
    if !shown.backdrop_response.clicked() && shown.should_close() {
        act(ImportAction::Cancel);
    }
}

fn question_ui(ui: &mut Ui, question: ImportQuestion, sheets: &[String], options: &mut ReadOptions) {
    match question {
        ImportQuestion::NegativeWeights => {
            let mut answer = if options.no_weight { Some(None) } else { options.negative.map(Some) };
            let answers = [
                (Some(Negative::Drop), "Leave those edges out"),
                (Some(Negative::Abs), "Ignore the sign"),
                (None, "Use no weights"),
            ];
            if ask(ui, "Some weights are negative. What should be done?", &mut answer, &answers) {
                (options.negative, options.no_weight) = (answer.flatten(), answer == Some(None));
            }
        }
        ImportQuestion::Doubt(Doubt::DayOrMonth) => {
            let answers = [(true, "Day first (31/12)"), (false, "Month first (12/31)")];
            ask(ui, "Do the dates start with the day or the month?", &mut options.day_first, &answers);
        }
        ImportQuestion::Doubt(Doubt::DecimalMark) => {
            let answers = [(false, "Point (1,234.5)"), (true, "Comma (1.234,5)")];
            ask(ui, "Which is the decimal mark in the weights?", &mut options.decimal_comma, &answers);
        }
        ImportQuestion::Doubt(Doubt::Sheet) => {
            ask(ui, "Which sheet holds the graph?", &mut options.sheet, &named(sheets));
        }
        ImportQuestion::Doubt(Doubt::TwoMode) => {
            let mut answer = options.two_mode.or(Some(true));
            let answers = [(true, "No, two kinds of node"), (false, "Yes, one kind of node")];
            if ask(ui, "Some ids are in both columns. Is each the same node in both?", &mut answer, &answers) {
                options.two_mode = answer;
            }
        }
    }
}

/// Returns whether the user gave an answer.
fn ask<T: Clone + PartialEq>(ui: &mut Ui, question: &str, answer: &mut Option<T>, answers: &[(T, &str)]) -> bool {
    let (theme, before) = (theme(ui), answer.clone());
    let fill = Tint::QUESTION.of(ui, if before.is_some() { theme.accent } else { theme.warning });
    Frame::new().fill(fill).corner_radius(8).inner_margin(Margin::symmetric(12, 8)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.visuals_mut().widgets.inactive.bg_stroke = (1.0, theme.weak_text).into();
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 16.0;
            ui.label(Font::STRONG.text(question));
            for (value, words) in answers {
                ui.radio_value(answer, Some(value.clone()), printable(words));
            }
        });
    });
    *answer != before
}

fn preview_ui(ui: &mut Ui, preview: &Preview, act: &mut impl FnMut(ImportAction)) {
    let margin = Margin { left: 12, right: 12, top: 2, bottom: 10 };
    Frame::new().fill(theme(ui).canvas).corner_radius(8).inner_margin(margin).show(ui, |ui| {
        let share = ui.available_width() / preview.columns.len() as f32 - ui.spacing().item_spacing.x;
        ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| {
            ui.horizontal_top(|ui| {
                for (at, column) in preview.columns.iter().enumerate() {
                    ui.push_id(at, |ui| {
                        ui.vertical(|ui| {
                            ui.set_width(share.clamp(COLUMN_WIDTHS.0, COLUMN_WIDTHS.1));
                            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                            if let Some(role) = role_ui(ui, preview, at).filter(|&role| role != column.role) {
                                act(ImportAction::Assign(at, role));
                            }
                            cells_ui(ui, column, column.role.is_none() && preview.shape == Shape::Edges);
                        });
                    });
                }
            });
        });
    });
}

/// Returns the role that the user chose. Only an edge list's can be changed.
fn role_ui(ui: &mut Ui, preview: &Preview, at: usize) -> Option<Option<Role>> {
    let column = &preview.columns[at];
    let title = printable(&shortened(&column.title, 60)).into_owned();
    if preview.shape == Shape::Edges {
        let mut roles = preview.roles_for(at).to_vec();
        if !roles.contains(&column.role) {
            // The reader finds these by itself, and only a main role takes their place.
            roles.pop();
            roles.push(column.role);
        }
        let roles = roles.into_iter().map(|role| (role, role_name(role)));
        return widgets::choice(ui, &title, &column.role, roles);
    }
    ui.add_space(8.0);
    widgets::caption(ui, &title);
    let words = match preview.shape {
        Shape::Nodes => role_name(column.role),
        Shape::List if at == 0 => "Node",
        Shape::List => "Neighbour",
        _ => return None,
    };
    ui.label(Font::STRONG.text(words));
    None
}

fn role_name(role: Option<Role>) -> &'static str {
    match role {
        Some(Role::Source) => "From",
        Some(Role::Target) => "To",
        Some(Role::Weight) => "Weight",
        Some(Role::Time) => "Time",
        Some(Role::Until) => "End time",
        Some(Role::Direction) => "Direction",
        Some(Role::Dictionary) => "Edge data",
        Some(Role::Key) => "Id",
        Some(Role::Label) => "Label",
        Some(Role::Type) => "Type",
        Some(Role::Attribute) => "Attribute",
        None => "Not used",
    }
}

fn cells_ui(ui: &mut Ui, column: &PreviewColumn, is_unused: bool) {
    let theme = theme(ui);
    ui.spacing_mut().item_spacing.y = 1.0;
    for cell in &column.cells {
        let colour = if is_unused { theme.weak_text } else { theme.text };
        ui.label(Font::CAPTION.text(printable(cell)).color(colour));
    }
}

fn options_ui(ui: &mut Ui, import: &Import, options: &mut ReadOptions) {
    let has_sheets = import.sheets.len() > 1;
    ui.columns(5 + usize::from(has_sheets), |columns| {
        let mut columns = columns.iter_mut();
        if has_sheets {
            pick(columns.next(), "Sheet", &mut options.sheet, None, &named(&import.sheets));
        }
        if let Some(preview) = import.preview.as_ref() {
            let shapes = [
                (Shape::Edges, "An edge"),
                (Shape::Matrix, "A row of a matrix"),
                (Shape::List, "A node's neighbours"),
                (Shape::Nodes, "A node"),
            ];
            pick(columns.next(), "Each row is", &mut options.shape, Some(preview.shape), &shapes);
            let headers = [(true, "A header"), (false, "Data")];
            pick(columns.next(), "The first row is", &mut options.header, Some(preview.has_header), &headers);
        }
        let is_directed = import.outcome().and_then(|outcome| Some(outcome.ok()?.graph.is_directed()));
        let ways = [(true, "Directed"), (false, "Undirected")];
        pick(columns.next(), "Edges are", &mut options.directed, is_directed, &ways);
        pick(columns.next(), "Kinds of node", &mut options.two_mode, None, &[(false, "One"), (true, "Two (two-mode)")]);
        let mut names = Vec::from_iter(ENCODINGS.split(' ').map(str::to_owned));
        names.extend(options.encoding.clone().filter(|own| !names.contains(own)));
        pick(columns.next(), "Encoding", &mut options.encoding, None, &named(&names));
    });
}

/// Values that are their own words.
fn named(names: &[String]) -> Vec<(String, &str)> {
    names.iter().map(|name| (name.clone(), name.as_str())).collect()
}

/// A drop-down for an option. While it is unset it shows what was `guessed`, or else "Automatic".
fn pick<T: Clone + PartialEq>(
    ui: Option<&mut Ui>,
    name: &str,
    option: &mut Option<T>,
    guessed: Option<T>,
    values: &[(T, &str)],
) {
    let automatic = guessed.is_none().then(|| (None, "Automatic"));
    let values = values.iter().map(|(value, words)| (Some(value.clone()), *words));
    let current = option.clone().or(guessed);
    let chosen = ui.and_then(|ui| widgets::choice(ui, name, &current, automatic.into_iter().chain(values)));
    if let Some(chosen) = chosen.filter(|chosen| *chosen != current) {
        *option = chosen;
    }
}

fn node_table_ui(ui: &mut Ui, options: &mut ReadOptions) {
    let id = Id::new("node_table");
    let settled = || options.nodes.as_ref().map(|path| path.display().to_string()).unwrap_or_default();
    let mut typed = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(settled);
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.set_row_height(design::BUTTON_HEIGHT);
        let caption = widgets::caption(ui, "Node table");
        let text_box = widgets::path_box(ui, &mut typed, "Optional: type the path of a table of labels and attributes");
        let response = ui.add(text_box).labelled_by(caption.id);
        if response.has_focus() {
            ui.data_mut(|data| data.insert_temp(id, typed));
        } else if response.lost_focus() && !ui.input(|input| input.key_pressed(Key::Escape)) {
            options.nodes = (!typed.trim().is_empty()).then(|| path_of(&typed));
        }
    });
}

fn report_ui(ui: &mut Ui, report: &Report) {
    ui.add_space(4.0);
    dialog_parts::warnings_ui(ui, report);
    if !report.guesses.is_empty() {
        ui.weak(format!("Guessed: {}.", printable(&report.guesses.join("; "))));
    }
}

/// `is_settled` is false if an option changed in this very frame.
fn footer_ui(ui: &mut Ui, import: &Import, is_settled: bool, act: &mut impl FnMut(ImportAction)) {
    let status = |ui: &mut Ui| match (import.progress(), import.outcome()) {
        (None, Some(Ok(document))) => drop(ui.label(dialog_parts::counts(document))),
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
            act(ImportAction::Confirm);
        }
        if ui.add(Button::new("Cancel").min_size(size)).clicked() {
            act(ImportAction::Cancel);
        }
    });
}
