//! What is open and what is going on: the bar at the foot, and the banners at the top.

use egui::{Frame, Margin, Panel, ProgressBar, RichText, Sides, Ui};

use super::{Command, Desk, Requests, style, widgets};
use crate::text::{counted, printable};
use crate::workspace::{Action, Workspace};

pub(super) fn ui(ui: &mut Ui, desk: &mut Desk<'_>) {
    let (session, document) = (desk.session, desk.session.document());
    let edge = if desk.graph.is_directed() { "directed edge" } else { "edge" };
    let summary = format!(
        "{} · {} · {}",
        printable(&document.input.name()),
        counted(desk.graph.node_count(), "node"),
        counted(document.edge_count, edge)
    );
    let warning = style::theme(ui).warning;
    let file_ui = |ui: &mut Ui| {
        let mut link = |text: RichText| {
            if ui.add(egui::Button::new(text.small()).frame(false)).on_hover_text(Command::ShowReport.name()).clicked()
            {
                desk.requests.commands.push(Command::ShowReport);
            }
        };
        link(RichText::new(summary).weak());
        if !document.report.warnings.is_empty() {
            link(RichText::new(counted(document.report.warnings.len(), "warning")).color(warning));
        }
    };
    Sides::new().show(ui, file_ui, |ui| match session.answer() {
        Some(answer) if !session.is_solving() && answer.engine.is_exact() => widgets::note(ui, "exact")
            .on_hover_text(format!("The {} solver gave these proximities to within 1e-8 in all.", answer.engine)),
        Some(answer) if !session.is_solving() => ui
            .label(RichText::new(format!("approximate ({})", answer.engine)).small().color(ui.visuals().warn_fg_color)),
        _ => widgets::note(ui, "working…"),
    });
}

pub(super) fn banners_ui(ui: &mut Ui, workspace: &Workspace, requests: &mut Requests) {
    let theme = style::theme(ui);
    let mut banner = |ui: &mut Ui, tint, button: &'static str, action, contents: &dyn Fn(&mut Ui)| {
        let frame = Frame::new().fill(theme.panel.lerp_to_gamma(tint, 0.18)).inner_margin(Margin::symmetric(16, 8));
        Panel::top(button).frame(frame).show(ui, |ui| {
            if Sides::new().shrink_left().wrap().show(ui, contents, |ui| ui.button(button).clicked()).1 {
                requests.actions.push(action);
            }
        });
    };
    if let Some((name, progress)) = workspace.loading() {
        banner(ui, theme.accent, "Cancel", Action::CancelOpening, &|ui| {
            ui.label(format!("Opening {}", printable(&name)));
            ui.add(ProgressBar::new(progress).desired_width(280.0).desired_height(8.0).fill(theme.accent));
        });
    }
    if let Some(error) = workspace.error() {
        banner(ui, theme.dislike, "Dismiss", Action::DismissError, &|ui| {
            drop(ui.add(egui::Label::new(printable(error)).selectable(true)))
        });
    }
}
