//! The selected node: why it is here, its attributes and its neighbours.

use egui::{Align2, CursorIcon, Id, Label, Panel, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use super::node_controls::{self, THUMB_STEP};
use super::{Font, Tint, ViewContext, design, edge_controls, theme, widgets};
use crate::graph::{Direction, NodeId, items_of};
use crate::query::Condition;
use crate::text::{counted, grouped, percent, printable, rounded, shortened};
use crate::workspace::{Action, Edit, Explanation, Neighbour, ViewId};

const MOST_ITEMS: usize = 50;

/// At the foot of the right panel, if a node or an edge is selected.
pub(crate) fn panel_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    if let Some(node) = cx.session.selected() {
        panel(ui).show(ui, |ui| node_ui(ui, cx, node));
    } else if let Some(ends) = cx.session.selected_edge() {
        panel(ui).show(ui, |ui| edge_controls::details_ui(ui, cx, ends));
    }
}

pub(crate) fn panel(ui: &Ui) -> Panel {
    let height = (0.5 * ui.available_height()).min(440.0);
    Panel::bottom("details").frame(design::panel(ui, design::SIDE_MARGIN)).resizable(false).exact_size(height)
}

pub(crate) fn node_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, node: NodeId) {
    let graph = cx.graph;
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.add(Label::new(Font::NAME.text(printable(&shortened(graph.label(node), 200)))).truncate());
    widgets::note(ui, summary(cx, node));
    ui.add_space(4.0);
    buttons_ui(ui, cx, node);
    ui.add_space(6.0);
    ScrollArea::vertical().id_salt(node).auto_shrink(false).show(ui, |ui| {
        let note = cx.state.notes.get(&node).map_or("", String::as_str);
        if let Some(note) = widgets::note_box(ui, note, "Add a note", "Note") {
            cx.act(Edit::Note(node, note));
        }
        ui.add_space(4.0);
        let details = cx.session.details().filter(|_| cx.view.has_canvas);
        details.inspect(|details| explanation_ui(ui, cx, &details.explanation));
        facts_ui(ui, cx, node);
        details.inspect(|details| {
            let (negative, positive) =
                details.neighbours.split_at(details.neighbours.partition_point(|neighbour| neighbour.weight < 0.0));
            neighbours_ui(ui, cx, node, "Negative edges, which no walker takes", negative);
            neighbours_ui(ui, cx, node, "Neighbours by weight", positive);
        });
    });
}

fn summary(cx: &ViewContext<'_>, node: NodeId) -> String {
    let matrix = cx.graph.matrix(Direction::Forward);
    let edges = if cx.graph.is_directed() {
        format!("{} in, {} out", grouped(matrix.incoming(node).len()), grouped(matrix.outgoing(node).len()))
    } else {
        counted(matrix.degree(node), "neighbour")
    };
    let rank = cx
        .session
        .details()
        .filter(|_| cx.view.has_canvas)
        .and_then(|details| details.explanation.rank)
        .map(|rank| format!("rank {}", grouped(rank)));
    let negative =
        cx.session.details().map(|details| details.neighbours.partition_point(|neighbour| neighbour.weight < 0.0));
    let negative = negative.filter(|&count| count > 0).map(|count| format!("{} negative", grouped(count)));
    let parts = [cx.graph.node_type(node).map(|kind| printable(kind).into_owned()), Some(edges), negative, rank];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn buttons_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, node: NodeId) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding.x = 4.0;
        ui.spacing_mut().item_spacing.x = 4.0;
        let is_start = cx.state.question.sources == [node];
        if ui.add_enabled(!is_start || cx.view.id == ViewId::Map, widgets::main_button(ui, "Start here")).clicked() {
            cx.act(Edit::StartFrom(node));
        }
        if cx.view.id == ViewId::Map {
            let button = ui.add_enabled(!is_start, egui::Button::new("Light up"));
            if button.on_hover_text("Shows on the map what is near it.").clicked() {
                cx.act(Edit::WalkFrom(node));
            }
        } else if cx.state.can_mark(node)
            && ui.button("Connect").on_hover_text("What links it to the source?").clicked()
        {
            cx.act(Edit::ConnectTo(node));
        }
        if node_controls::can_expand(cx)
            && ui.button("Expand").on_hover_text("Draws its strongest neighbours too.").clicked()
        {
            cx.act(Edit::Expand(node));
        }
        ui.menu_button("More", |ui| node_controls::menu_ui(ui, cx, node));
    });
}

fn explanation_ui(ui: &mut Ui, cx: &ViewContext<'_>, Explanation { remark, influences, reasons, .. }: &Explanation) {
    if reasons.is_empty() && remark.is_none() && influences.is_empty() {
        return;
    }
    widgets::caption(ui, "Why is it here?");
    remark.iter().for_each(|remark| drop(ui.label(Font::CAPTION.text(remark))));
    for &(mark, factor) in influences {
        let name = printable(&shortened(cx.graph.label(mark), 40)).into_owned();
        let (words, colour) = match factor {
            2.0.. => (
                format!("Liking {name} raised its score {}-fold", rounded((10.0 * factor).round() / 10.0)),
                theme(ui).like,
            ),
            1.0.. => (format!("Liking {name} raised its score by {}", percent(factor - 1.0)), theme(ui).like),
            _ => (format!("Disliking {name} lowered its score by {}", percent(1.0 - factor)), theme(ui).dislike),
        };
        ui.label(Font::CAPTION.text(words).color(colour));
    }
    reasons.iter().for_each(|reason| drop(ui.label(Font::CAPTION.text(printable(&shortened(&reason.words, 400))))));
    ui.add_space(8.0);
}

fn facts_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, node: NodeId) {
    let (graph, session) = (cx.graph, cx.session);
    let id = (graph.id(node) != graph.label(node)).then(|| ("id", graph.id(node).to_owned()));
    let measures =
        session.details().filter(|_| cx.view.has_canvas).map_or(&[][..], |details| &details.explanation.measures);
    let measures = measures.iter().cloned();
    let attributes = graph.attributes(node).map(|(name, value)| (name, value.to_owned()));
    let value_width = ui.available_width() - 100.0;
    egui::Grid::new("facts").num_columns(2).min_row_height(16.0).max_col_width(value_width).show(ui, |ui| {
        for (name, value) in id.into_iter().chain(attributes).chain(measures) {
            let facet = session.document().facets.iter().find(|facet| cx.view.obeys_filters && facet.name == name);
            for (place, item) in items_of(&value, facet.and_then(|facet| facet.separator)).take(MOST_ITEMS).enumerate()
            {
                ui.label(Font::CAPTION.text(printable(&shortened(if place == 0 { name } else { "" }, 14))).weak());
                let label = Label::new(Font::CAPTION.text(printable(&shortened(item, 400)))).wrap();
                if facet.is_none() {
                    ui.add(label.selectable(true));
                } else {
                    let response = ui.add(label.sense(Sense::click())).on_hover_cursor(CursorIcon::PointingHand);
                    response
                        .on_hover_text("Show only nodes with this value")
                        .clicked()
                        .then(|| cx.act(Edit::Narrow(Condition::is(name, item))));
                }
                ui.end_row();
            }
        }
    });
}

fn neighbours_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, selected: NodeId, title: &str, neighbours: &[Neighbour]) {
    if neighbours.is_empty() {
        return;
    }
    ui.add_space(8.0);
    widgets::caption(ui, title);
    let theme = theme(ui);
    for (index, &Neighbour { node, weight, incoming, ref about }) in neighbours.iter().enumerate() {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), if about.is_empty() { 24.0 } else { 35.0 }));
        if !ui.is_rect_visible(rect) {
            continue;
        }
        let label = cx.graph.label(node);
        let response = ui
            .interact(rect, Id::new((title, index)), Sense::CLICK)
            .on_hover_text("Click to add it to the canvas, double-click to start from it");
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Neighbour {label}")));
        if response.contains_pointer() {
            ui.painter().rect_filled(rect, 5, Tint::HOVERED_ROW.of(ui, theme.text));
        }
        let way = if incoming { "in · " } else { "out · " };
        let way = if cx.graph.is_directed() { way } else { "" };
        let right = pos2(rect.right() - 2.0 * THUMB_STEP - 12.0, rect.center().y);
        let colour = if weight < 0.0 { theme.dislike } else { theme.accent };
        let figure = Font::NOTE.paint(ui, right, Align2::RIGHT_CENTER, format!("{way}{}", rounded(weight)), colour);
        let (words, records) = (rect.with_max_x(figure.left() - 6.0), figure.expand(5.0));
        let (upper, lower) = words.split_top_bottom_at_fraction(if about.is_empty() { 1.0 } else { 0.55 });
        Font::CAPTION.paint_line(ui, upper, label, theme.text);
        Font::BADGE.paint_line(ui, lower, about, theme.weak_text);
        let records =
            ui.interact(records, response.id.with("records"), Sense::CLICK).on_hover_cursor(CursorIcon::PointingHand);
        records.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Edge with {label}")));
        if records.on_hover_text("Show this edge's records").clicked() {
            cx.act(Action::SelectEdge([selected, node]));
        }
        // Selecting it would replace this list under the pointer.
        if response.clicked() && !response.double_clicked() {
            cx.act(Edit::AddToCanvas(node));
        } else {
            node_controls::respond(&response, cx, node);
        }
        node_controls::thumbs_ui(ui, cx, response.id, node, right + vec2(20.0, 0.0));
    }
}
