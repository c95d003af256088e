//! The banners at the top: progress, errors, and the offer to restore unsaved work.

use egui::{Color32, Frame, Label, Margin, Panel, ProgressBar, Sides, Ui};

use super::{Requests, style};
use crate::text::{counted, listed, printable};
use crate::workspace::{Action, Launch, Recovery, Workspace};

pub(super) fn ui(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    let theme = style::theme(ui);
    let mut banner = |id, tint, text: &str, progress, buttons| {
        requests.actions.extend(banner_ui(ui, id, tint, text, progress, buttons));
    };
    if let Some((name, progress)) = workspace.loading() {
        banner(
            "opening",
            theme.accent,
            &format!("Opening {name}"),
            Some(progress),
            vec![("Cancel", Action::CancelOpening)],
        );
    }
    if let Some(progress) = workspace.exporting() {
        banner("exporting", theme.accent, "Exporting", Some(progress), vec![("Cancel", Action::CancelExport)]);
    }
    if let Some(error) = workspace.error() {
        banner("error", theme.dislike, error, None, vec![("Dismiss", Action::DismissError)]);
    }
    if let Some(recovery) = workspace.recovery() {
        let restore = Action::Open(Box::new(Launch::restoring(recovery)));
        let buttons =
            vec![("Not now", Action::PostponeRecovery), ("Discard", Action::DiscardRecovery), ("Restore", restore)];
        banner("recovery", theme.warning, &describe(recovery), None, buttons);
    }
}

/// The buttons go from right to left. Returns the action of the one that was clicked.
fn banner_ui(
    ui: &mut Ui,
    id: &'static str,
    tint: Color32,
    text: &str,
    progress: Option<f32>,
    buttons: Vec<(&str, Action)>,
) -> Option<Action> {
    let frame =
        Frame::new().fill(style::theme(ui).panel.lerp_to_gamma(tint, 0.18)).inner_margin(Margin::symmetric(16, 8));
    let text_ui = |ui: &mut Ui| {
        ui.add(Label::new(printable(text)).selectable(true));
        progress.map(|progress| ui.add(ProgressBar::new(progress).desired_width(280.0).desired_height(8.0).fill(tint)))
    };
    let buttons_ui = |ui: &mut Ui| buttons.into_iter().filter(|(name, _)| ui.button(*name).clicked()).last();
    let shown =
        Panel::top(id).frame(frame).show(ui, |ui| Sides::new().shrink_left().wrap().show(ui, text_ui, buttons_ui).1);
    shown.inner.map(|(_, action)| action)
}

fn describe(recovery: &Recovery) -> String {
    let (state, question) = (&recovery.work.state, &recovery.work.state.question);
    let counts = [
        (question.sources.len(), "source"),
        (question.liked.len(), "like"),
        (question.disliked.len(), "dislike"),
        (state.pins.len(), "pin"),
    ];
    let parts = listed(counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun)));
    format!("Your work on {} was not saved{}{parts}.", recovery.name, if parts.is_empty() { "" } else { ": " })
}
