//! The sources and the marks, each of which can be taken back.

use egui::{Color32, Ui};

use super::{ViewContext, node_controls, theme, widgets};
use crate::graph::NodeId;
use crate::workspace::Edit;

pub(crate) fn ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    titled_ui(ui, cx, "From", "Search for a node, or double-click one, to see what is near it.");
}

/// The `advice` stands in for the sources while there are none.
pub(crate) fn titled_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, title: &str, advice: &str) {
    let (state, theme) = (cx.state, theme(ui));
    let question = &state.question;
    if question.sources.is_empty() {
        widgets::caption(ui, title);
        ui.label(advice);
        ui.add_space(8.0);
    }
    group_ui(ui, cx, title, &question.sources, theme.accent);
    group_ui(ui, cx, "More like", &question.liked, theme.like);
    group_ui(ui, cx, "Less like", &question.disliked, theme.dislike);
    group_ui(ui, cx, "Also shown", &state.added, theme.weak_text);
}

fn group_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, title: &str, nodes: &[NodeId], tint: Color32) {
    if nodes.is_empty() {
        return;
    }
    widgets::caption(ui, title);
    for &node in nodes {
        let (pill, cross) = widgets::chip(ui, cx.graph.label(node), tint);
        node_controls::respond(&pill, cx, node);
        if cross.clicked() {
            cx.act(Edit::Remove(node));
        }
    }
    ui.add_space(8.0);
}
