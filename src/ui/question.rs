//! The sources and the marks, each of which can be taken back.

use egui::{CollapsingHeader, Color32, Sides, Ui};

use super::{Font, ViewContext, node_controls, theme, widgets};
use crate::graph::NodeId;
use crate::workspace::{Edit, ViewId};

/// Of more than this, most are folded away.
const MOST_CHIPS: usize = 5;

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
    group_ui(ui, cx, title, &question.sources, theme.accent, Edit::Remove);
    group_ui(ui, cx, "More like", &question.liked, theme.like, Edit::Remove);
    group_ui(ui, cx, "Less like", &question.disliked, theme.dislike, Edit::Remove);
    group_ui(ui, cx, "Also shown", &state.added, theme.weak_text, Edit::Remove);
    let is_first =
        |&(place, node): &(usize, &NodeId)| state.view != ViewId::Connect && !state.expanded[..place].contains(node);
    let expanded: Vec<NodeId> = state.expanded.iter().enumerate().filter(is_first).map(|(_, &node)| node).collect();
    group_ui(ui, cx, "Expanded", &expanded, theme.weak_text, Edit::Collapse);
}

fn group_ui(
    ui: &mut Ui,
    cx: &mut ViewContext<'_>,
    title: &str,
    nodes: &[NodeId],
    tint: Color32,
    remove: fn(NodeId) -> Edit,
) {
    if nodes.is_empty() {
        return;
    }
    let clear = |ui: &mut Ui| nodes.len() > 2 && ui.link(Font::NOTE.text("Clear")).clicked();
    if Sides::new().height(16.0).show(ui, |ui| widgets::caption(ui, title), clear).1 {
        cx.edit_together(nodes.iter().copied().map(remove));
    }
    let mut chips_ui = |ui: &mut Ui, nodes: &[NodeId]| {
        for &node in nodes {
            let (pill, cross) = widgets::chip(ui, cx.graph.label(node), tint);
            node_controls::respond(&pill, cx, node);
            if cross.clicked() {
                cx.act(remove(node));
            }
        }
    };
    let (earlier, latest) = nodes.split_at(if nodes.len() > MOST_CHIPS { nodes.len() + 2 - MOST_CHIPS } else { 0 });
    if !earlier.is_empty() {
        let header =
            CollapsingHeader::new(Font::CAPTION.text(format!("{} earlier", earlier.len())).weak()).id_salt(title);
        header.show_unindented(ui, |ui| chips_ui(ui, earlier));
    }
    chips_ui(ui, latest);
    ui.add_space(8.0);
}
