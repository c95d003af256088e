//! Choosing what to save or export, and where.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Key, Ui, Vec2, WidgetInfo, WidgetType, vec2};

use super::dialog_parts::{modal, path_of};
use super::file_picker::FilePicker;
use crate::formats::Input;
use crate::scene::{Shot, Theme};
use crate::ui::{Requests, theme, widgets};
use crate::workspace::{Action, Document, Export, FileKind, SLIDE};

pub(super) struct WriteDialog {
    document: Arc<Document>,
    /// What the view offered when the dialog opened. With none, the work is saved.
    exports: Vec<Export>,
    /// A place among them.
    chosen: usize,
    /// In place of its own.
    size: Option<Vec2>,
    is_light: bool,
    path: String,
    looked_at: Target,
}

/// What was found at a path, kept so that no frame waits for the disk.
#[derive(Default)]
struct Target {
    path: PathBuf,
    is_taken: bool,
    was_read: bool,
}

impl WriteDialog {
    /// Suggests a name beside the open file.
    pub(super) fn new(document: &Arc<Document>, subject: Option<&str>, exports: Vec<Export>) -> Self {
        let kind = exports.first().map_or(FileKind::Nearwalk, |export| export.kind);
        let beside = match &document.input {
            Input::Path(path) if document.name == document.input.name() => {
                std::path::absolute(path).ok().and_then(|path| Some(path.parent()?.to_owned()))
            }
            _ => None,
        };
        let stem = document.name.split('.').next().unwrap_or_default();
        let suffix = subject.map(|subject| format!("-{}", subject.to_lowercase())).unwrap_or_default();
        let folder = beside.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let path = folder.join(format!("{stem}{suffix}.{}", kind.extension()));
        Self {
            document: document.clone(),
            exports,
            chosen: 0,
            size: None,
            is_light: false,
            path: path.display().to_string(),
            looked_at: Target::default(),
        }
    }

    /// With the folder, size and ground of an earlier one.
    pub(super) fn like(mut self, earlier: Option<&Self>) -> Self {
        if let Some(earlier) = earlier {
            (self.size, self.is_light) = (earlier.size, earlier.is_light);
            self.set_path(&earlier.target().with_file_name(self.target().file_name().unwrap_or_default()));
        }
        self
    }

    fn kind(&self) -> FileKind {
        self.exports.get(self.chosen).map_or(FileKind::Nearwalk, |export| export.kind)
    }

    fn target(&self) -> PathBuf {
        let path = path_of(&self.path);
        match FileKind::of(&path) {
            Some(kind) if kind == self.kind() => path,
            Some(_) => path.with_extension(self.kind().extension()),
            None => path.with_added_extension(self.kind().extension()),
        }
    }

    pub(super) fn set_path(&mut self, path: &Path) {
        self.path = path.display().to_string();
    }

    /// Returns whether the dialog stays open.
    pub(super) fn ui(&mut self, ui: &Ui, shot: Shot, picker: &mut FilePicker, requests: &mut Requests) -> bool {
        let verb = if self.exports.is_empty() { "Save" } else { "Export" };
        let mut is_confirmed = false;
        let stays = modal(ui.ctx(), &format!("{verb} as"), |ui| {
            self.kinds_ui(ui);
            if self.kind().is_picture() {
                self.picture_ui(ui);
            }
            ui.add_space(8.0);
            is_confirmed = self.path_ui(ui, verb, picker);
        });
        if is_confirmed {
            requests.actions.push(match self.exports.get(self.chosen) {
                Some(export) => {
                    let (size, theme) = (
                        self.size.or(export.size).unwrap_or(shot.size),
                        if self.is_light { &Theme::LIGHT } else { shot.theme },
                    );
                    Action::Export(export.clone(), self.target(), Shot { size, theme, ..shot })
                }
                None => Action::Save(self.target(), shot.camera),
            });
        }
        stays && !is_confirmed
    }

    fn kinds_ui(&mut self, ui: &mut Ui) {
        if self.exports.is_empty() {
            ui.weak("One file holds the graph, the question, marks, settings, pins and view.");
        }
        if let [only] = &self.exports[..] {
            return drop(ui.weak(&only.description));
        }
        let typed = FileKind::of(&path_of(&self.path)).filter(|&typed| typed != self.kind());
        self.chosen = self.exports.iter().position(|export| Some(export.kind) == typed).unwrap_or(self.chosen);
        ui.spacing_mut().item_spacing.y = 2.0;
        for (place, export) in self.exports.clone().into_iter().enumerate() {
            if ui.radio(self.chosen == place, export.description).clicked() {
                self.chosen = place;
                self.set_path(&self.target());
            }
        }
    }

    fn picture_ui(&mut self, ui: &mut Ui) {
        let sizes = [
            (None, "Usual size"),
            (Some(SLIDE), "16:9"),
            (Some(vec2(1024.0, 768.0)), "4:3"),
            (Some(vec2(900.0, 900.0)), "Square"),
        ];
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            sizes.into_iter().for_each(|(size, name)| drop(ui.selectable_value(&mut self.size, size, name)));
            if ui.visuals().dark_mode {
                ui.checkbox(&mut self.is_light, "On white");
            }
        });
    }

    /// Returns whether the user confirmed.
    fn path_ui(&mut self, ui: &mut Ui, verb: &str, picker: &mut FilePicker) -> bool {
        let response = ui.add(widgets::path_box(ui, &mut self.path, "the file's path"));
        response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, "File name"));
        widgets::focus_unless_taken(&response);
        let target = self.target();
        if self.looked_at.path != target {
            let is_taken = target.exists();
            let was_read = is_taken && self.document.was_read_from(&target);
            self.looked_at = Target { path: target.clone(), is_taken, was_read };
        }
        let is_taken = self.looked_at.is_taken;
        let is_input = self.looked_at.was_read && self.kind() != FileKind::Nearwalk;
        let is_allowed = !is_input && !self.path.trim().is_empty();
        let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) && !is_taken;
        let buttons = ui.horizontal(|ui| {
            let confirm = widgets::main_button(ui, if is_taken { "Replace" } else { verb });
            let is_clicked = ui.add_enabled(is_allowed, confirm).clicked();
            if ui.button("Browse…").clicked() {
                picker.show(Some(target));
            }
            if is_taken {
                let warning =
                    if is_input { "That is the file that the graph came from." } else { "A file of that name exists." };
                ui.colored_label(theme(ui).warning, warning);
            }
            is_clicked
        });
        buttons.inner || (is_entered && is_allowed)
    }
}
