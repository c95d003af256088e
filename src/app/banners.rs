//! The banners at the top: progress, errors, and the offer to restore unsaved work.

use egui::{Frame, Label, Margin, Panel, Sides, Ui};

use crate::text::{counted, listed, printable};
use crate::ui::{Requests, Tint, design, theme, widgets};
use crate::workspace::{Action, OpenRequest, Recovery, Workspace};

pub(super) fn ui(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    let theme = theme(ui);
    // The buttons go from right to left.
    let mut banner = |id: &'static str, tint, text: &str, progress: Option<f32>, buttons: Vec<(&str, Action)>| {
        let frame = Frame::new().fill(Tint::MARKED.of(ui, tint)).inner_margin(Margin::symmetric(16, 8));
        let text_ui = |ui: &mut Ui| {
            ui.add(Label::new(printable(text)).selectable(true));
            progress.map(|progress| ui.add(widgets::progress_bar(progress, design::PROGRESS_WIDTH, tint)))
        };
        let buttons_ui = |ui: &mut Ui| buttons.into_iter().filter(|(name, _)| ui.button(*name).clicked()).last();
        let sides = Sides::new().shrink_left().wrap();
        let clicked = Panel::top(id).frame(frame).show(ui, |ui| sides.show(ui, text_ui, buttons_ui).1).inner;
        requests.actions.extend(clicked.map(|(_, action)| action));
    };
    if let Some((name, progress)) = workspace.loading() {
        let cancel = vec![("Cancel", Action::CancelOpening)];
        banner("opening", theme.accent, &format!("Opening {name}"), Some(progress), cancel);
    }
    if let Some(progress) = workspace.exporting() {
        banner("exporting", theme.accent, "Exporting", Some(progress), vec![("Cancel", Action::CancelExport)]);
    }
    if let Some(error) = &workspace.error {
        banner("error", theme.dislike, error, None, vec![("Dismiss", Action::DismissError)]);
    }
    if let Some(recovery) = workspace.recovery() {
        let restore = Action::Open(Box::new(OpenRequest::restoring(recovery)));
        let buttons =
            vec![("Not now", Action::PostponeRecovery), ("Discard", Action::DiscardRecovery), ("Restore", restore)];
        banner("recovery", theme.warning, &describe(recovery), None, buttons);
    }
}

fn describe(recovery: &Recovery) -> String {
    let (state, question) = (&recovery.work.state, &recovery.work.state.question);
    let counts = [
        (question.sources.len(), "source"),
        (question.liked.len(), "like"),
        (question.disliked.len(), "dislike"),
        (state.pins.len(), "pin"),
        (state.notes.len(), "note"),
        (state.findings.len(), "finding"),
    ];
    let parts = listed(counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun)));
    format!("Your work on {} was not saved{}{parts}.", recovery.name, if parts.is_empty() { "" } else { ": " })
}
