//! The selected node: why it is here, its attributes and its neighbours.

use egui::{
    Align2, Button, CursorIcon, FontId, Id, Label, RichText, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2,
};

use super::node_controls::{self, THUMB_STEP};
use super::{Desk, fonts, style, widgets};
use crate::graph::{Direction, NodeId};
use crate::query::Condition;
use crate::text::{counted, grouped, listed, percent, printable, rounded, shortened};
use crate::workspace::{Edit, Neighbour, Reason, View};

pub(super) fn ui(ui: &mut Ui, desk: &mut Desk<'_>, node: NodeId) {
    let graph = desk.graph;
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.add(Label::new(RichText::new(printable(&shortened(graph.label(node), 200))).font(fonts::bold(16.0))).truncate());
    widgets::note(ui, summary(desk, node));
    ui.add_space(4.0);
    buttons_ui(ui, desk, node);
    ui.add_space(6.0);
    ScrollArea::vertical().id_salt(node).auto_shrink(false).show(ui, |ui| {
        let details = desk.session.details();
        details.inspect(|details| reasons_ui(ui, desk, &details.reasons));
        facts_ui(ui, desk, node);
        details.inspect(|details| neighbours_ui(ui, desk, &details.neighbours));
    });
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
        if desk.session.state().can_mark(node)
            && ui.button("Connect").on_hover_text("What links it to the source?").clicked()
        {
            desk.act(Edit::ConnectTo(node));
        }
        ui.menu_button("More…", |ui| node_controls::menu_ui(ui, desk, node));
    });
}

fn reasons_ui(ui: &mut Ui, desk: &Desk<'_>, reasons: &[Reason]) {
    if reasons.is_empty() {
        return;
    }
    widgets::caption(ui, "Why is it here?");
    for reason in reasons {
        let name = |&node: &NodeId| printable(&shortened(desk.graph.label(node), 40)).into_owned();
        let start = name(&reason.nodes[0]);
        let words = match (&reason.nodes[1..reason.nodes.len() - 1], reason.weight) {
            ([], Some(weight)) => format!("Linked to {start} (weight {})", rounded(weight)),
            ([], None) if reason.share.is_some() => "You liked it".to_owned(),
            ([], None) => format!("Linked to {start}"),
            (between, _) if between.len() > 8 => {
                format!("From {start} through {} and {} more", name(&between[0]), between.len() - 1)
            }
            (between, _) => format!("From {start} through {}", listed(between.iter().map(name))),
        };
        let share = reason.share.map(|share| format!(" · {}", percent(share))).unwrap_or_default();
        ui.label(RichText::new(words + &share).size(13.0));
    }
    ui.add_space(8.0);
}

fn facts_ui(ui: &mut Ui, desk: &mut Desk<'_>, node: NodeId) {
    let (graph, session) = (desk.graph, desk.session);
    let id = (graph.id(node) != graph.label(node)).then(|| ("id", graph.id(node).to_owned()));
    let measures = session
        .details()
        .into_iter()
        .flat_map(|details| &details.measures)
        .map(|&(name, value)| (name, rounded(value)));
    let attributes = graph.attributes(node).map(|(name, value)| (name, value.to_owned()));
    let value_width = ui.available_width() - 100.0;
    egui::Grid::new("facts").num_columns(2).min_row_height(16.0).max_col_width(value_width).show(ui, |ui| {
        for (name, value) in id.into_iter().chain(attributes).chain(measures) {
            ui.label(RichText::new(printable(&shortened(name, 14))).size(13.0).weak());
            let label = Label::new(RichText::new(printable(&shortened(&value, 400))).size(13.0)).wrap();
            if session.state().view == View::Connect || session.document().facets.iter().all(|facet| facet.name != name)
            {
                ui.add(label.selectable(true));
            } else if ui
                .add(label.sense(Sense::click()))
                .on_hover_cursor(CursorIcon::PointingHand)
                .on_hover_text("Show only nodes with this value")
                .clicked()
            {
                desk.act(Edit::Narrow(Condition::is(name, &value)));
            }
            ui.end_row();
        }
    });
}

fn neighbours_ui(ui: &mut Ui, desk: &mut Desk<'_>, neighbours: &[Neighbour]) {
    if neighbours.is_empty() {
        return;
    }
    ui.add_space(8.0);
    widgets::caption(ui, "Neighbours by weight");
    let theme = style::theme(ui);
    for (index, &Neighbour { node, weight, incoming }) in neighbours.iter().enumerate() {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 24.0));
        if !ui.is_rect_visible(rect) {
            continue;
        }
        let label = desk.graph.label(node);
        let response = ui
            .interact(rect, Id::new(("neighbour", index)), Sense::CLICK)
            .on_hover_text("Click to add it to the canvas, double-click to start from it");
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Neighbour {label}")));
        if response.contains_pointer() {
            ui.painter().rect_filled(rect, 5, theme.panel.lerp_to_gamma(theme.text, 0.05));
        }
        let way = if !desk.graph.is_directed() {
            ""
        } else if incoming {
            "in · "
        } else {
            "out · "
        };
        let right = pos2(rect.right() - 2.0 * THUMB_STEP - 12.0, rect.center().y);
        let about = ui.painter().text(
            right,
            Align2::RIGHT_CENTER,
            format!("{way}{}", rounded(weight)),
            FontId::proportional(12.0),
            theme.weak_text,
        );
        widgets::paint_line(ui, rect.with_max_x(about.left() - 6.0), label, FontId::proportional(13.0), theme.text);
        // Selecting it would replace this list under the pointer.
        if response.clicked() && !response.double_clicked() {
            desk.act(Edit::AddToCanvas(node));
        } else {
            node_controls::respond(&response, desk, node);
        }
        node_controls::thumbs_ui(ui, desk, response.id, node, right + vec2(20.0, 0.0));
    }
}
