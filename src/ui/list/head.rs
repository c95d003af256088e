//! Above the rows: the question that would help most, the title, and the ways to arrange them.

use egui::{Frame, Id, Label, Margin, Rect, Sense, Sides, Ui, WidgetInfo, WidgetType, vec2};

use crate::graph::{Graph, NodeId};
use crate::query::Condition;
use crate::text::{printable, shortened};
use crate::ui::node_controls::{self, THUMB_STEP};
use crate::ui::{Font, ViewContext, theme};
use crate::workspace::{Answer, Edit};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Order {
    #[default]
    Rank,
    Group,
    Type,
}

impl Order {
    /// Itself, if the answer has any use for it.
    pub(super) fn suited_to(self, graph: &Graph, answer: &Answer) -> Self {
        let rows = answer.listing.rows();
        match self {
            Self::Group if answer.scene.nodes.iter().any(|node| node.group.is_some()) => self,
            Self::Type if rows.iter().any(|row| graph.node_type(row.0) != graph.node_type(rows[0].0)) => self,
            _ => Self::Rank,
        }
    }
}

pub(super) fn ui(ui: &mut Ui, cx: &mut ViewContext<'_>, answer: &Answer, chosen: &mut Order) {
    answer.listing.ask.inspect(|&node| card_ui(ui, cx, node));
    let mut offered = vec![(Order::Rank, "By rank"), (Order::Group, "By group"), (Order::Type, "By type")];
    offered.retain(|&(order, _)| order.suited_to(cx.graph, answer) == order);
    let order = chosen.suited_to(cx.graph, answer);
    Frame::new().inner_margin(Margin::symmetric(8, 2)).show(ui, |ui| {
        ui.add(Label::new(Font::CAPTION.text(printable(&answer.listing.title)).weak()).truncate());
        ui.spacing_mut().button_padding = vec2(6.0, 1.0);
        let activity = cx.activity();
        let orders_ui = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for &(own, name) in offered.iter().filter(|_| offered.len() > 1) {
                if ui.selectable_label(own == order, Font::NOTE.text(name)).clicked() {
                    *chosen = own;
                }
            }
        };
        let span_ui = |ui: &mut Ui| {
            ui.add_space(2.0 * THUMB_STEP - 4.0);
            let span = activity
                .filter(|_| ui.available_width() > 60.0)
                .map(|activity| Label::new(Font::TICK.text(activity.span()).weak()).truncate());
            span.map(|span| ui.add(span).on_hover_text("The small bars show when each link was active in this time."))
        };
        if cx.view.obeys_filters || offered.len() > 1 {
            Sides::new().height(20.0).shrink_right().show(ui, orders_ui, span_ui);
        }
        own_type_ui(ui, cx, answer);
    });
}

/// Near a film there may be nothing but its viewers, where the user expects other films.
fn own_type_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, answer: &Answer) {
    let Some(kind) = cx.state.question.sources.first().and_then(|&source| cx.graph.node_type(source)) else { return };
    let has_others = answer.listing.rows().iter().any(|row| cx.graph.node_type(row.0) != Some(kind));
    let offer = Font::CAPTION.text(format!("Show only {}", printable(&shortened(kind, 24))));
    if cx.view.obeys_filters && has_others && ui.button(offer).clicked() {
        cx.act(Edit::Narrow(Condition::is("type", kind)));
    }
}

fn card_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, node: NodeId) {
    let (theme, name) = (theme(ui), cx.graph.label(node));
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 58.0));
    let response = ui.interact(rect, Id::new("ask"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("More like {name}?")));
    ui.painter().rect(rect, 8, theme.canvas, (1.0, theme.border), egui::StrokeKind::Inside);
    let line = |y: f32| Rect::from_x_y_ranges(rect.left() + 10.0..=rect.right() - 2.0 * THUMB_STEP - 12.0, y..=y);

    let is_short = Font::BODY.width(ui, &format!("More like {}?", shortened(name, 60))) <= line(0.0).width();
    let (lead, question) = if is_short {
        ("One answer would help most:", format!("More like {name}?"))
    } else {
        ("More like this one?", name.to_owned())
    };
    Font::NOTE.paint_line(ui, line(rect.top() + 17.0), lead, theme.weak_text);
    Font::BODY.paint_line(ui, line(rect.top() + 39.0), &question, theme.text);
    node_controls::respond(&response, cx, node);
    let first = rect.right_center() - vec2(22.0 + THUMB_STEP, 0.0);
    if let Some(edit) = node_controls::thumbs(ui, cx.state, response.id, (&[node], "the node asked about"), first) {
        cx.act(edit);
    }
}
