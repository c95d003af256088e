//! What can be done with a node, wherever it is shown.

use egui::{Id, Pos2, Rect, Response, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::widgets::IconButton;
use super::{ViewContext, theme};
use crate::graph::NodeId;
use crate::scene::Icon;
use crate::workspace::{Action, Edit, Standing, State, ViewId};

/// The distance between the centres of the two thumbs.
pub(crate) const THUMB_STEP: f32 = IconButton::SIZE + 3.0;

/// A click selects, a double click starts from the node, and a right click opens its menu.
pub(crate) fn respond(response: &Response, cx: &mut ViewContext<'_>, node: NodeId) {
    if response.contains_pointer() {
        cx.requests.hovered = Some(node);
    }
    if response.double_clicked() {
        cx.act(Edit::StartFrom(node));
    } else if response.clicked() {
        cx.act(Action::Select(Some(node)));
    }
    response.context_menu(|ui| menu_ui(ui, cx, node));
}

/// Names a node for screen readers. The picture as a whole takes the clicks.
pub(crate) fn announce(ui: &Ui, cx: &ViewContext<'_>, node: NodeId, (centre, reach): (Pos2, f32)) {
    let (rect, is_selected) = (Rect::from_pos(centre).expand(reach), cx.session.selected() == Some(node));
    let info = || WidgetInfo::selected(WidgetType::Button, true, is_selected, format!("Node {}", cx.graph.label(node)));
    ui.interact(rect, Id::new(("node", node)), Sense::hover()).widget_info(info);
}

/// The corner of a node for its thumbs: the first that is on the canvas and clear of its `label`.
pub(crate) fn thumbs_area((centre, reach): (Pos2, f32), label: Rect, canvas: Rect) -> Rect {
    let size = vec2(THUMB_STEP + IconButton::SIZE, IconButton::SIZE);
    let offset = vec2(0.8 * reach + 8.0 + size.x / 2.0, 0.5 * reach + 10.0);
    let corners = [vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, -1.0), vec2(-1.0, 1.0)];
    let areas = corners.map(|corner| Rect::from_center_size(centre + corner * offset, size));
    areas.into_iter().min_by_key(|area| (!canvas.contains_rect(*area), area.intersects(label))).unwrap_or(areas[0])
}

/// Over a picture, in a [`thumbs_area`].
pub(crate) fn floating_thumbs_ui(ui: &Ui, cx: &mut ViewContext<'_>, node: NodeId, area: Rect) {
    ui.painter().rect_filled(area.expand(2.5), 15, theme(ui).canvas);
    thumbs_ui(ui, cx, Id::new("canvas_thumbs"), node, area.left_center() + vec2(IconButton::SIZE / 2.0, 0.0));
}

/// Like at `first`, and dislike to its right.
pub(crate) fn thumbs_ui(ui: &Ui, cx: &mut ViewContext<'_>, id: Id, node: NodeId, first: Pos2) {
    if let Some(edit) = thumbs(ui, cx.state, id, (&[node], cx.graph.label(node)), first) {
        cx.act(edit);
    }
}

/// The same for any nodes under one name. Returns the edit that was clicked.
pub(crate) fn thumbs(ui: &Ui, state: &State, id: Id, (nodes, name): (&[NodeId], &str), first: Pos2) -> Option<Edit> {
    let theme = theme(ui);
    let thumbs = [
        (Icon::ThumbUp, theme.like, Standing::Liked, "Like", "More"),
        (Icon::ThumbDown, theme.dislike, Standing::Disliked, "Dislike", "Less"),
    ];
    let thumb = |((icon, colour, mark, verb, amount), offset): ((_, _, _, &str, &str), f32)| {
        // A mark on a group leaves alone the nodes that the user has judged otherwise.
        let is_open = |node: &NodeId| nodes.len() == 1 || [mark, Standing::Unmarked].contains(&state.standing(*node));
        let nodes = &Vec::from_iter(nodes.iter().copied().filter(is_open))[..];
        let on = !nodes.is_empty() && nodes.iter().all(|&node| state.standing(node) == mark);
        let tooltip = match (on, nodes) {
            (true, _) => "Take this mark back".to_owned(),
            (false, [_]) => format!("{amount} like this ({})", &verb[..1]),
            (false, _) => format!("{amount} like these {}", nodes.len()),
        };
        let button = IconButton { icon, colour, on, name: format!("{verb} {name}") }.show(
            ui,
            id.with(verb),
            first + vec2(offset, 0.0),
        );
        button.on_hover_text(tooltip).clicked().then(|| Edit::MarkAll(nodes.to_vec(), mark))
    };
    let can_mark = nodes.iter().any(|&node| state.can_mark(node));
    thumbs.into_iter().zip([0.0, THUMB_STEP]).filter(|_| can_mark).filter_map(thumb).reduce(|_, last| last)
}

/// Expanding makes sense around a walk, on the canvas.
pub(crate) fn can_expand(cx: &ViewContext<'_>) -> bool {
    cx.view.has_canvas && ![ViewId::Connect, ViewId::Map].contains(&cx.view.id)
}

pub(crate) fn menu_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, node: NodeId) {
    let state = cx.state;
    let standing = state.standing(node);
    let is_drawn = cx.session.answer().is_some_and(|answer| answer.scene.node(node).is_some());
    let like = if standing == Standing::Liked { "Take the like back" } else { "Like" };
    let dislike = if standing == Standing::Disliked { "Take the dislike back" } else { "Dislike" };
    let items = [
        (state.question.sources != [node], "Start here", Edit::StartFrom(node)),
        (state.question.sources != [node] && state.view == ViewId::Map, "Light up from here", Edit::WalkFrom(node)),
        (true, "Show on the map", Edit::ShowOnMap(node)),
        (true, "List its records", Edit::ListRecords(vec![node])),
        // In Connect, the next item does this.
        (state.can_mark(node) && state.view != ViewId::Connect, "Add as a source", Edit::AddSource(node)),
        (standing != Standing::Source, "Connect", Edit::ConnectTo(node)),
        (standing == Standing::Source, "Remove from the question", Edit::Remove(node)),
        (state.can_mark(node), like, Edit::Like(node)),
        (state.can_mark(node), dislike, Edit::Dislike(node)),
        (can_expand(cx), "Expand", Edit::Expand(node)),
        (state.expanded.contains(&node), "Collapse", Edit::Collapse(node)),
        (!is_drawn && cx.view.has_canvas, "Add to the canvas", Edit::AddToCanvas(node)),
        (state.added.contains(&node), "Take off the canvas", Edit::Remove(node)),
        (!state.insights.own_shield.contains(&node), "Add to my shield", Edit::AddToShield(node)),
        (state.pins.contains_key(&node), "Unpin", Edit::Unpin(node)),
    ];
    for (_, name, edit) in items.into_iter().filter(|item| item.0) {
        if ui.button(name).clicked() {
            cx.act(edit);
        }
    }
    if ui.button("Copy the name").clicked() {
        ui.ctx().copy_text(cx.graph.label(node).to_owned());
    }
}
