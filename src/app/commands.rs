//! The window's own commands. Each is declared once, and the menus, the keys and the help follow.

use egui::{Button, Key, KeyboardShortcut, Ui};

use super::shell::{Dialog, Listed, Shell, shown};
use super::write_dialog::WriteDialog;
use super::{findings, search_box};
use crate::graph::NodeId;
use crate::ui::{Command, control, control_shift, key};
use crate::workspace::{Action, Edit, Export, ImportAction, Session, can_reread};

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) command: Command,
    is_enabled: fn(&Shell) -> bool,
    run: fn(&mut Shell),
}

pub(super) const OPEN: Entry = entry("Open…", &[control(Key::O)], |shell| shell.picker.show(None)).when(|_| true);
pub(super) const REPORT: Entry = entry("How the file was read", &[], |shell| shell.dialog = Some(Dialog::Report));
pub(super) const KEYS: Entry =
    entry("Keys and mouse", &[key(Key::F1)], |shell| shell.dialog = Some(Dialog::Keys)).when(|_| true);
pub(super) const ABOUT: Entry = entry("About nearwalk", &[], |shell| shell.dialog = Some(Dialog::About)).when(|_| true);

pub(super) const KEEP: Entry = entry("Keep this", &[key(Key::K)], findings::keep)
    .when(|shell| shell.session().is_some_and(|session| !session.is_solving()));
pub(super) const FINDINGS: Entry = entry("Findings…", &[], |shell| shell.panels.findings = Some(Listed::All));

/// Each menu's entries, in groups. Those of the unnamed one have only keys.
pub(super) const MENUS: [(&str, &[&[Entry]]); 5] = [
    ("", &[SELECTING]),
    ("File", &[OPENING, WRITING, KEEPING, READING, &[QUIT]]),
    ("Edit", &[EDITING]),
    ("View", &[&[FIT, RECORDS]]),
    ("Help", &[&[KEYS, ABOUT]]),
];

const RECORDS: Entry = entry("List the picture's records", &[key(Key::R)], list_records).when(has_canvas);
const SELECTING: &[Entry] = &[
    entry("Next in the list", &[key(Key::ArrowDown)], |shell| step(shell, 1)).when(has_canvas),
    entry("Previous in the list", &[key(Key::ArrowUp)], |shell| step(shell, -1)).when(has_canvas),
    entry("Like the selected or hovered node", &[key(Key::L)], |shell| mark(shell, Edit::Like)).when(has_canvas),
    entry("Dislike the selected or hovered node", &[key(Key::D)], |shell| mark(shell, Edit::Dislike)).when(has_canvas),
    entry("Start from the selected node", &[key(Key::Enter)], |shell| mark(shell, Edit::StartFrom))
        .when(|shell| has_canvas(shell) && shell.session().and_then(Session::selected).is_some()),
    entry("Select nothing", &[key(Key::Escape)], |shell| {
        shell.panels.views.iter_mut().for_each(|view| view.unselect());
        shell.act(Action::Select(None));
    }),
];
const OPENING: &[Entry] =
    &[OPEN, entry("Open a path or sample…", &[], |shell| shell.dialog = Some(Dialog::Open)).when(|_| true)];
const WRITING: &[Entry] = &[
    entry("Save", &[control(Key::S)], save),
    entry("Save as…", &[control_shift(Key::S)], save_as),
    entry("Export…", &[control(Key::E)], export).when(|shell| !exports(shell).is_empty()),
];
const KEEPING: &[Entry] = &[
    KEEP,
    FINDINGS,
    entry("Export the report…", &[], findings::export).when(|shell| shell.session().is_some_and(findings::has_any)),
];
const READING: &[Entry] = &[
    REPORT,
    entry("Read with other options…", &[], |shell| shell.act(Action::Import(ImportAction::Begin)))
        .when(|shell| shell.session().is_some_and(|session| can_reread(&session.document().input))),
];
const QUIT: Entry =
    entry("Quit", &[control(Key::Q)], |shell| shell.ctx.send_viewport_cmd(egui::ViewportCommand::Close)).when(|_| true);
const EDITING: &[Entry] = &[
    entry("Undo", &[control(Key::Z)], |shell| shell.act(Action::Undo))
        .when(|shell| shell.session().is_some_and(Session::can_undo)),
    entry("Redo", &[control_shift(Key::Z), control(Key::Y)], |shell| shell.act(Action::Redo))
        .when(|shell| shell.session().is_some_and(Session::can_redo)),
    entry(search_box::SEARCH.name, search_box::SEARCH.keys, |shell| search_box::focus(&shell.ctx)),
    entry("Clear likes and dislikes", &[], |shell| shell.act(Edit::ClearMarks))
        .when(|shell| shell.session().is_some_and(|session| session.state().has_marks())),
    entry("Unpin all nodes", &[], |shell| shell.act(Edit::UnpinAll))
        .when(|shell| shell.session().is_some_and(|session| !session.state().pins.is_empty())),
];
const FIT: Entry = entry("Fit the picture", &[key(Key::F)], fit).when(has_canvas);

/// It is enabled while a graph is open, unless [`Entry::when`] says otherwise.
const fn entry(name: &'static str, keys: &'static [KeyboardShortcut], run: fn(&mut Shell)) -> Entry {
    Entry { command: Command { name, keys }, is_enabled: |shell| shell.session().is_some(), run }
}

impl Entry {
    const fn when(self, is_enabled: fn(&Shell) -> bool) -> Self {
        Self { is_enabled, ..self }
    }

    pub(super) fn run(self, shell: &mut Shell) {
        if (self.is_enabled)(shell) {
            (self.run)(shell);
            shell.ctx.request_repaint();
        }
    }

    pub(super) fn menu_item(self, ui: &mut Ui, shell: &mut Shell) {
        let button = Button::new(self.command.name).shortcut_text(self.command.usual_keys(ui.ctx()));
        if ui.add_enabled((self.is_enabled)(shell), button).clicked() {
            self.run(shell);
        }
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static Entry> {
    MENUS.into_iter().flat_map(|(_, groups)| groups).copied().flatten()
}

pub(super) fn run_pressed(shell: &mut Shell) {
    // Keys without Shift also match while it is held, so those with it go first.
    let (shifted, others): (Vec<&Entry>, Vec<_>) =
        all().partition(|entry| entry.command.keys.iter().any(|keys| keys.modifiers.shift));
    for entry in shifted.into_iter().chain(others) {
        if entry.command.was_pressed(&shell.ctx) {
            entry.run(shell);
        }
    }
}

fn list_records(shell: &mut Shell) {
    if let Some(answer) = shell.session().and_then(Session::answer) {
        shell.act(Edit::ListRecords(answer.scene.nodes.iter().map(|node| node.id).collect()));
    }
}

fn has_canvas(shell: &Shell) -> bool {
    shell.view().is_some_and(|view| view.info().has_canvas)
}

fn fit(Shell { workspace, panels, .. }: &mut Shell) {
    if let Some(place) = workspace.session().map(|session| shown(&panels.views, session)) {
        panels.views[place].fit(&mut panels.canvas);
    }
}

fn step(shell: &mut Shell, by: isize) {
    shell.requests.actions.extend(shell.workspace.session().and_then(|session| shell.panels.list.step(session, by)));
}

fn mark(shell: &mut Shell, edit: fn(NodeId) -> Edit) {
    if let Some(node) = shell.session().and_then(Session::selected).or(shell.panels.hovered) {
        shell.act(edit(node));
    }
}

fn save(shell: &mut Shell) {
    match shell.workspace.save_path() {
        Some(path) => shell.act(Action::Save(path.to_owned(), shell.panels.canvas.camera())),
        None => save_as(shell),
    }
}

fn save_as(shell: &mut Shell) {
    shell.panels.writing = shell.session().map(|session| WriteDialog::new(session.document(), None, Vec::new()));
}

pub(super) fn exports(shell: &Shell) -> Vec<Export> {
    shell.view().zip(shell.session()).map(|(view, session)| view.exports(session)).unwrap_or_default()
}

fn export(shell: &mut Shell) {
    let Some((view, session)) = shell.view().zip(shell.session()) else { return };
    shell.panels.writing = Some(
        WriteDialog::new(session.document(), Some(view.subject(session.state())), exports(shell))
            .like(shell.panels.written.as_ref()),
    );
}
