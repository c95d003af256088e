//! The sources and the marks, each of which can be taken back.

use egui::{Color32, Ui};

use super::{Desk, node_controls, style, widgets};
use crate::graph::NodeId;
use crate::workspace::{Edit, View};

pub(super) fn ui(ui: &mut Ui, desk: &mut Desk<'_>) {
    let (state, theme) = (desk.session.state(), style::theme(ui));
    let question = &state.question;
    let (title, advice) = match state.view {
        View::Connect => ("Between", "Search for the nodes to connect."),
        _ => ("From", "Search for a node, or double-click one, to see what is near it."),
    };
    if question.sources.is_empty() {
        widgets::caption(ui, title);
        ui.label(advice);
        ui.add_space(8.0);
    }
    group_ui(ui, desk, title, &question.sources, theme.accent);
    group_ui(ui, desk, "More like", &question.liked, theme.like);
    group_ui(ui, desk, "Less like", &question.disliked, theme.dislike);
    group_ui(ui, desk, "Also shown", &state.added, theme.weak_text);
}

fn group_ui(ui: &mut Ui, desk: &mut Desk<'_>, title: &str, nodes: &[NodeId], tint: Color32) {
    if nodes.is_empty() {
        return;
    }
    widgets::caption(ui, title);
    for &node in nodes {
        let (pill, cross) = widgets::chip(ui, desk.graph.label(node), tint);
        node_controls::respond(&pill, desk, node);
        if cross.clicked() {
            desk.act(Edit::Remove(node));
        }
    }
    ui.add_space(8.0);
}
