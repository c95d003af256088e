//! The small dialogs.

use egui::{Grid, RichText, Ui};

use super::commands::{self, ABOUT, KEYS, REPORT};
use super::dialog_parts::{counts, modal, warnings_ui};
use super::shell::{Dialog, Shell};
use super::welcome;
use crate::formats::Sample;
use crate::text::printable;
use crate::ui::{Command, widgets};
use crate::workspace::Session;

pub(super) fn ui(shell: &mut Shell) {
    let Some(dialog) = shell.dialog else { return };
    let (title, contents): (_, fn(&mut Ui, &mut Shell)) = match dialog {
        Dialog::Open => ("Open", |ui, shell| widgets::focus_unless_taken(&welcome::choices_ui(ui, shell))),
        Dialog::Report => (REPORT.command.name, report_ui),
        Dialog::Keys => (KEYS.command.name, keys_ui),
        Dialog::About => (ABOUT.command.name, about_ui),
    };
    let queued = shell.requests.actions.len();
    if !modal(&shell.ctx.clone(), title, |ui| contents(ui, shell)) || shell.requests.actions.len() > queued {
        shell.dialog = None;
    }
}

fn report_ui(ui: &mut Ui, shell: &mut Shell) {
    let Some(document) = shell.session().map(Session::document) else { return };
    ui.label(counts(document));
    for guess in &document.report.guesses {
        ui.label(RichText::new(format!("•  {}", printable(guess))).weak());
    }
    warnings_ui(ui, &document.report);
}

fn keys_ui(ui: &mut Ui, shell: &mut Shell) {
    let infos = || shell.panels.views.iter().map(|view| view.info());
    let of_views = infos().map(|info| &info.tab).chain(infos().flat_map(|info| info.commands));
    let with_keys = of_views.chain(commands::all().map(|entry| &entry.command)).filter(|own| !own.keys.is_empty());
    let in_words = |command: &Command| command.keys_in_words(ui.ctx()).collect::<Vec<_>>().join("  or  ");
    let keys: Vec<_> = with_keys.map(|command| (in_words(command), command.name)).collect();
    let mouse = [
        ("Click", "Select a node"),
        ("Double click", "Start from a node"),
        ("Right click", "A node's menu"),
        ("Drag", "Pan, or move a node and pin it"),
        ("Wheel or pinch", "Zoom at the pointer"),
    ];
    Grid::new("keys").spacing([28.0, 2.0]).show(ui, |ui| {
        for (keys, meaning) in keys.into_iter().chain(mouse.map(|(gesture, meaning)| (gesture.to_owned(), meaning))) {
            ui.weak(keys);
            ui.label(meaning.trim_end_matches('…'));
            ui.end_row();
        }
    });
}

fn about_ui(ui: &mut Ui, _: &mut Shell) {
    ui.label(format!(
        "nearwalk {} explores graphs too large to draw, by random walks with restart. \
         It is free software under the MIT licence.",
        env!("CARGO_PKG_VERSION")
    ));
    widgets::note(ui, format!("Samples: {}", Sample::Teammates.credit()));
    widgets::note(ui, "Typeface: Noto Sans, under the SIL Open Font License 1.1.");
}
