//! What the dialogs share.

use std::path::PathBuf;

use egui::{Frame, Id, Margin, Modal, ScrollArea, Sides, Ui};

use crate::formats::Report;
use crate::text::{counted, grouped, printable};
use crate::ui::{Font, design};
use crate::workspace::{Document, without_flags};

/// Returns whether the dialog stays open.
pub(super) fn modal(ctx: &egui::Context, title: &str, contents: impl FnOnce(&mut Ui)) -> bool {
    let shown = Modal::new(Id::new(title)).frame(frame(ctx)).show(ctx, |ui| {
        ui.set_width(design::DIALOG_WIDTH.min(ctx.content_rect().width() - 80.0));
        let title_ui = |ui: &mut Ui| ui.label(Font::TITLE.text(title));
        let (_, closed) = Sides::new().show(ui, title_ui, |ui| ui.button("Close").clicked());
        ui.add_space(8.0);
        let most = ctx.content_rect().height() - 140.0;
        ScrollArea::vertical().max_height(most).min_scrolled_height(most).show(ui, contents);
        closed
    });
    !shown.inner && !shown.should_close()
}

pub(super) fn frame(ctx: &egui::Context) -> Frame {
    Frame::popup(&ctx.global_style()).inner_margin(Margin::same(20)).corner_radius(10)
}

pub(super) fn counts(document: &Document) -> String {
    let report = &document.report;
    let (nodes, edges) = (counted(document.graph.node_count(), "node"), counted(document.edge_count, "edge"));
    format!("{nodes} and {edges}, from {}; {} skipped.", counted(report.records, "record"), grouped(report.skipped))
}

pub(super) fn warnings_ui(ui: &mut Ui, report: &Report) {
    for warning in &report.warnings {
        ui.colored_label(ui.visuals().warn_fg_color, printable(without_flags(warning)));
    }
}

/// Reads a path as a shell would: file managers copy it in quotes, and `~` is the home folder.
pub(super) fn path_of(typed: &str) -> PathBuf {
    let path = typed.trim().trim_matches(['"', '\'']);
    path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| path.into())
}
