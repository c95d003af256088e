//! The options that are not about one column.

use std::path::PathBuf;

use egui::{Id, Key, Sides, Ui};

use crate::app::dialog_parts::path_of;
use crate::app::file_picker::FilePicker;
use crate::formats::{Choices, Input, ReadOptions, Shape};
use crate::ui::{design, theme, widgets};
use crate::workspace::{Import, ImportAction};

const ENCODINGS: &str =
    "UTF-8 UTF-16LE UTF-16BE windows-1252 windows-1250 windows-1251 ISO-8859-2 macintosh Shift_JIS GBK Big5 EUC-KR";

pub(super) fn ui(ui: &mut Ui, import: &Import, options: &mut ReadOptions, actions: &mut Vec<ImportAction>) {
    if let Some(preview) = import.preview() {
        ui.columns(3, |columns| {
            let mut choices = import.choices();
            let shapes = [
                (Shape::Edges, "An edge"),
                (Shape::Nodes, "A node"),
                (Shape::Matrix, "A row of a matrix"),
                (Shape::List, "A node's neighbours"),
            ];
            pick(&mut columns[0], "Each row is", &mut choices.shape, Some(preview.shape), &shapes);
            let headers = [(true, "A header"), (false, "Data")];
            pick(&mut columns[1], "The first row is", &mut choices.header, Some(preview.has_header), &headers);
            if choices != import.choices() {
                actions.push(ImportAction::Choose(Choices { roles: Vec::new(), ..choices }));
            }
            lists_ui(&mut columns[2], options);
        });
    }
    ui.columns(3 + usize::from(options.sheet.is_some()), |columns| {
        let is_directed = import.outcome().and_then(|outcome| Some(outcome.ok()?.graph.is_directed()));
        pick(
            &mut columns[0],
            "Edges are",
            &mut options.directed,
            is_directed,
            &[(true, "Directed"), (false, "Undirected")],
        );
        pick(
            &mut columns[1],
            "Types of node",
            &mut options.two_mode,
            None,
            &[(false, "One"), (true, "Two (two-mode)")],
        );
        let mut names = Vec::from_iter(ENCODINGS.split(' ').map(str::to_owned));
        names.extend(options.encoding.clone().filter(|own| !names.contains(own)));
        pick(&mut columns[2], "Encoding", &mut options.encoding, None, &named(&names));
        if let Some(ui) = columns.get_mut(3) {
            pick(ui, "Sheet", &mut options.sheet, None, &named(&import.sheets));
        }
    });
}

fn lists_ui(ui: &mut Ui, options: &mut ReadOptions) {
    let marks = [("", "None"), (";", "Split at ;"), (",", "Split at ,"), ("|", "Split at |"), (" ", "Split at spaces")];
    let mut marks = Vec::from(marks.map(|(mark, words)| (mark.to_owned(), words)));
    marks.extend(
        options.split.clone().filter(|own| marks.iter().all(|(mark, _)| mark != own)).map(|own| (own, "As given")),
    );
    let mut mark = options.split.clone().or(options.no_split.then(String::new));
    pick(ui, "Lists in cells", &mut mark, None, &marks);
    (options.no_split, options.split) = (mark.as_deref() == Some(""), mark.filter(|mark| !mark.is_empty()));
}

/// Values that are their own words.
fn named(names: &[String]) -> Vec<(String, &str)> {
    names.iter().map(|name| (name.clone(), name.as_str())).collect()
}

/// A drop-down for an option. While it is unset it shows what was `guessed`, or else "Automatic".
fn pick<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    option: &mut Option<T>,
    guessed: Option<T>,
    values: &[(T, &str)],
) {
    let automatic = guessed.is_none().then(|| (None, "Automatic"));
    let values = values.iter().map(|(value, words)| (Some(value.clone()), *words));
    let current = option.clone().or(guessed);
    let chosen = widgets::choice(ui, name, &current, automatic.into_iter().chain(values));
    if let Some(chosen) = chosen.filter(|chosen| *chosen != current) {
        *option = chosen;
    }
}

fn no_picker_id() -> Id {
    Id::new("no_picker")
}

/// Makes the dialog say that Browse cannot work here.
pub(in crate::app) fn note_no_picker(ctx: &egui::Context) {
    ctx.data_mut(|data| data.insert_temp(no_picker_id(), ()));
}

/// The files beside the first, and the ways to add one.
pub(super) fn files_ui(
    ui: &mut Ui,
    picker: &mut FilePicker,
    options: &mut ReadOptions,
    actions: &mut Vec<ImportAction>,
) {
    let id = Id::new("added_table");
    let mut typed = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_default();
    let path_ui = |ui: &mut Ui| {
        let caption = widgets::caption(ui, "Add a table");
        let response = ui
            .add(widgets::path_box(ui, &mut typed, "More edges, or labels: drop it here or type its path"))
            .labelled_by(caption.id);
        if response.has_focus() {
            ui.data_mut(|data| data.insert_temp(id, typed));
        } else if response.lost_focus() && !ui.input(|input| input.key_pressed(Key::Escape)) && !typed.trim().is_empty()
        {
            actions.push(ImportAction::Add(vec![path_of(&typed)]));
        }
    };
    ui.add_space(8.0);
    if Sides::new().height(design::BUTTON_HEIGHT).shrink_left().show(ui, path_ui, |ui| ui.button("Browse…").clicked()).1
    {
        picker.show(None);
    }
    if ui.data(|data| data.get_temp::<()>(no_picker_id())).is_some() {
        widgets::note(ui, "This desktop has no file dialog, so drop the file here or type its path.");
    }
    ui.horizontal_wrapped(|ui| {
        for path in options.paths().cloned().collect::<Vec<PathBuf>>() {
            if widgets::chip(ui, &Input::Path(path.clone()).name(), theme(ui).accent).1.clicked() {
                options.remove_path(&path);
            }
        }
    });
}
