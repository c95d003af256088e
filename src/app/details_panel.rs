//! The selected node's attributes and standing.

use egui::{Button, Label, RichText, ScrollArea, Ui};

use super::{Desk, fonts, node_controls, widgets};
use crate::graph::{Direction, NodeId};
use crate::text::{counted, grouped, printable, rounded, shortened};
use crate::workspace::Edit;

pub(super) fn ui(ui: &mut Ui, desk: &mut Desk<'_>, node: NodeId) {
    let graph = desk.graph;
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.add(Label::new(RichText::new(printable(&shortened(graph.label(node), 200))).font(fonts::bold(16.0))).truncate());
    widgets::note(ui, summary(desk, node));
    ui.add_space(4.0);
    buttons_ui(ui, desk, node);
    ui.add_space(6.0);
    ScrollArea::vertical().id_salt(node).auto_shrink(false).show(ui, |ui| facts_ui(ui, desk, node));
}

fn summary(desk: &Desk<'_>, node: NodeId) -> String {
    let matrix = desk.graph.matrix(Direction::Forward);
    let edges = if desk.graph.is_directed() {
        format!("{} in, {} out", grouped(matrix.incoming(node).len()), grouped(matrix.outgoing(node).len()))
    } else {
        counted(matrix.degree(node), "neighbour")
    };
    let rank = desk.session.details().and_then(|details| details.rank).map(|rank| format!("rank {}", grouped(rank)));
    let parts = [desk.graph.node_type(node).map(|kind| printable(kind).into_owned()), Some(edges), rank];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn buttons_ui(ui: &mut Ui, desk: &mut Desk<'_>, node: NodeId) {
    ui.horizontal(|ui| {
        let is_start = desk.session.state().question.sources == [node];
        if ui.add_enabled(!is_start, Button::new("Start here").fill(ui.visuals().selection.bg_fill)).clicked() {
            desk.act(Edit::StartFrom(node));
        }
        ui.menu_button("More…", |ui| node_controls::menu_ui(ui, desk, node));
    });
}

fn facts_ui(ui: &mut Ui, desk: &Desk<'_>, node: NodeId) {
    let graph = desk.graph;
    let id = (graph.id(node) != graph.label(node)).then(|| ("id", graph.id(node).to_owned()));
    let values = desk
        .session
        .details()
        .into_iter()
        .flat_map(|details| [("score", rounded(details.score)), ("proximity", rounded(details.proximity))]);
    let attributes = graph.attributes(node).map(|(name, value)| (name, shortened(value, 400).into_owned()));
    let value_width = ui.available_width() - 100.0;
    egui::Grid::new("facts").num_columns(2).min_row_height(16.0).max_col_width(value_width).show(ui, |ui| {
        for (name, value) in id.into_iter().chain(attributes).chain(values) {
            ui.label(RichText::new(printable(&shortened(name, 14))).size(13.0).weak());
            ui.add(Label::new(RichText::new(printable(&value)).size(13.0)).wrap().selectable(true));
            ui.end_row();
        }
    });
}
