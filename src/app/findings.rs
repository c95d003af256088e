//! The findings: to describe, reopen, discard and export.

use std::path::PathBuf;

use egui::{Ui, WidgetInfo, WidgetType};

use super::dialog_parts::modal;
use super::shell::{Listed, Shell};
use super::write_dialog::WriteDialog;
use crate::formats::Input;
use crate::text::printable;
use crate::ui::{Font, widgets};
use crate::views::report::explain::title;
use crate::views::report::export::{Chapter, report};
use crate::workspace::{Edit, FileKind, Finding, Session, Workspace};

/// Keeps the view at once, and lets the user name it.
pub(super) fn keep(shell: &mut Shell) {
    let Some((session, view)) = shell.session().zip(shell.view()) else { return };
    let finding = session.finding(
        title(session.state(), &session.document().graph),
        shell.panels.canvas.camera(),
        view.selected_rows(),
    );
    shell.apply(Edit::Keep(finding).into());
    shell.panels.findings = Some(Listed::Newest);
}

pub(super) fn has_any(session: &Session) -> bool {
    !session.state().findings.is_empty() || !session.state().notes.is_empty()
}

pub(super) fn export(shell: &mut Shell) {
    let dialog = |session: &Session| {
        let open = Chapter {
            name: session.data_name(),
            state: session.state().clone(),
            file: session.file().clone(),
            map: session.kept_map(),
        };
        let page = report(shell.panels.also_reported.iter().cloned().map(Input::Path).collect(), Some(open));
        WriteDialog::new(session.document(), Some("Report"), vec![page])
    };
    shell.panels.writing = shell.session().map(|session| dialog(session).like(shell.panels.written.as_ref()));
}

/// The other saved work among the recent files, which the report can take in.
fn others_ui(ui: &mut Ui, workspace: &Workspace, ticked: &mut Vec<PathBuf>) {
    let own = workspace.save_path().and_then(|path| std::path::absolute(path).ok());
    let is_other = |path: &&PathBuf| FileKind::of(path) == Some(FileKind::Nearwalk) && Some(*path) != own.as_ref();
    for (place, path) in workspace.recent().iter().map(|recent| &recent.0).filter(is_other).enumerate() {
        (place == 0).then(|| widgets::caption(ui, "Also report the findings saved in"));
        let mut is_ticked = ticked.contains(path);
        let tick = ui.checkbox(&mut is_ticked, printable(&Input::Path(path.clone()).name()));
        if tick.on_hover_text(path.display().to_string()).changed() {
            ticked.retain(|other| other != path);
            ticked.extend(is_ticked.then(|| path.clone()));
        }
    }
}

pub(super) fn ui(shell: &mut Shell) {
    let Some((listed, session)) = shell.panels.findings.zip(shell.session()) else { return };
    let (findings, mut edits, mut is_done, mut exports) = (&session.state().findings, Vec::new(), false, false);
    let mut ticked = shell.panels.also_reported.clone();
    let stays = modal(&shell.ctx, if listed == Listed::All { "Findings" } else { "Kept as a finding" }, |ui| {
        let first = if listed == Listed::All { 0 } else { findings.len().saturating_sub(1) };
        for (place, finding) in findings.iter().enumerate().skip(first) {
            edits.extend(ui.push_id(place, |ui| finding_ui(ui, place, finding, listed)).inner);
            ui.add_space(10.0);
        }
        if findings.is_empty() {
            ui.weak("\"Keep this\" stores the view on screen, with a title and a note.");
        }
        if listed == Listed::All {
            others_ui(ui, &shell.workspace, &mut ticked);
        }
        is_done = listed == Listed::Newest && ui.add(widgets::main_button(ui, "Done")).clicked();
        exports = listed == Listed::All
            && ui.add_enabled(has_any(session), widgets::main_button(ui, "Export the report…")).clicked();
    });
    shell.panels.also_reported = ticked;
    let reopens = edits.iter().any(|edit| matches!(edit, Edit::Reopen(_)));
    shell.panels.findings.take_if(|_| !stays || is_done || exports || reopens);
    edits.into_iter().for_each(|edit| shell.act(edit));
    if exports {
        export(shell);
    }
}

fn finding_ui(ui: &mut Ui, place: usize, finding: &Finding, listed: Listed) -> Option<Edit> {
    let (number, mut title, mut edit) = (place + 1, finding.title.clone(), None);
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), |ui| {
        let buttons = [("Discard", Edit::Discard(place)), ("Open", Edit::Reopen(place))];
        for (name, own) in buttons.into_iter().filter(|_| listed == Listed::All) {
            let button = ui.button(name);
            button.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("{name} finding {number}")));
            edit = button.clicked().then_some(own).or(edit.take());
        }
        let field = ui.add(widgets::path_box(ui, &mut title, "Title").font(Font::STRONG.id()));
        field.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, format!("Title {number}")));
    });
    let name = format!("Note {number}");
    let note = widgets::note_box(ui, &finding.note, "What does it show?", &name);
    if listed == Listed::Newest && ui.memory(|memory| memory.focused().is_none()) {
        ui.memory_mut(|memory| memory.request_focus(ui.make_persistent_id(name)));
    }
    edit.or((note.is_some() || title != finding.title)
        .then(|| Edit::Describe(place, title, note.unwrap_or_else(|| finding.note.clone()))))
}
