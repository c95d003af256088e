//! What is open and what is going on: the bar at the foot.

use egui::{Button, RichText, Sides, Ui};

use super::commands::REPORT;
use super::shell::Shell;
use crate::text::{counted, grouped, printable};
use crate::ui::{Font, theme, widgets};
use crate::workspace::Session;

/// In edges.
const LEAST_TOLD: usize = 2_000_000;

pub(super) fn ui(ui: &mut Ui, shell: &mut Shell) {
    let Some((session, view)) = shell.session().zip(shell.view()) else { return };
    let (document, theme) = (session.document(), theme(ui));
    let edges = counted(session.file().edge_count, if document.graph.is_directed() { "directed edge" } else { "edge" });
    let edges =
        if session.state().edges.is_empty() { edges } else { format!("{} of {edges}", grouped(document.edge_count)) };
    let summary = format!("{} · {} · {edges}", printable(&document.name), counted(document.graph.node_count(), "node"));
    let warnings = document.report.warnings.len();
    let file_ui = |ui: &mut Ui| {
        let mut link =
            |text: RichText| ui.add(Button::new(text).frame(false)).on_hover_text(REPORT.command.name).clicked();
        let is_clicked = link(Font::NOTE.text(summary).weak())
            | (warnings > 0 && link(Font::NOTE.text(counted(warnings, "warning")).color(theme.warning)));
        shell.workspace.receipt.as_ref().map(|receipt| ui.label(Font::NOTE.text(printable(receipt)).color(theme.like)));
        is_clicked
    };
    if Sides::new()
        .show(ui, file_ui, |ui| {
            view.status_ui(ui, session);
            preparation_ui(ui, session);
        })
        .0
    {
        REPORT.run(shell);
    }
}

/// Only on a huge graph does it last long enough to be worth telling.
fn preparation_ui(ui: &mut Ui, session: &Session) {
    if let Some(monitor) = session.walkers().preparation().filter(|_| session.document().edge_count >= LEAST_TOLD) {
        widgets::link(ui, "Cancel", "Cancel preparing").clicked().then(|| monitor.cancel());
        widgets::note(ui, format!("preparing quicker answers: {:.0}%", 100.0 * monitor.progress()));
        ui.ctx().request_repaint_after_secs(0.5);
    }
}
