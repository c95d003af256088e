//! An edge under the pointer, and the records of the selected one.

use egui::{CursorIcon, Label, Rect, Response, ScrollArea, Ui, vec2};

use super::{Font, ViewContext, chart, theme, widgets};
use crate::graph::{Graph, NodeId, Record, Slicing};
use crate::scene::EdgeTargets;
use crate::scene::chart::{Axis, DATES_HEIGHT};
use crate::text::{counted, figure, printable, shortened};
use crate::workspace::{Action, Edit};

/// The table has the rest.
const MOST_RECORDS: usize = 100;
const HISTORY_HEIGHT: f32 = 56.0;

/// Lights the selected edge and the `pointed` one, which a click on the picture selects.
pub(crate) fn respond(
    ui: &Ui,
    cx: &mut ViewContext<'_>,
    picture: &Response,
    edges: &EdgeTargets,
    pointed: Option<[NodeId; 2]>,
) {
    let lit = [cx.session.selected_edge(), pointed].into_iter().flatten();
    ui.painter().extend(lit.filter_map(|ends| edges.highlight(ends, theme(ui))).map(widgets::shape));
    if let Some(ends) = pointed {
        ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
        picture.clone().on_hover_text_at_pointer(format!("{}\nClick for its records", title(cx.graph, ends)));
        if picture.clicked() {
            cx.act(Action::SelectEdge(ends));
        }
    }
}

fn title(graph: &Graph, ends: [NodeId; 2]) -> String {
    ends.map(|end| printable(&shortened(graph.label(end), 60)).into_owned()).join(" – ")
}

pub(crate) fn details_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, ends: [NodeId; 2]) {
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.add(Label::new(Font::NAME.text(title(cx.graph, ends))).wrap());
    let Some(details) = cx.session.edge_details() else { return };
    widgets::note(ui, &details.summary);
    ScrollArea::vertical().id_salt(ends).auto_shrink(false).show(ui, |ui| {
        details.history.as_ref().inspect(|(slicing, sums)| history_ui(ui, cx, slicing, sums));
        if details.records.len() > 1
            && ui.button(format!("List the {} in the table", counted(details.records.len(), "record"))).clicked()
        {
            cx.act(Edit::ListRecords(ends.into()));
        }
        details.records.iter().take(MOST_RECORDS).for_each(|&record| record_ui(ui, cx, cx.graph.record(record)));
    });
}

fn history_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, slicing: &Slicing, sums: &[f64]) {
    let area = ui.allocate_space(vec2(ui.available_width() - 12.0, HISTORY_HEIGHT)).1.shrink2(vec2(4.0, 2.0));
    let used = || (0..sums.len()).filter(|&slice| sums[slice] > 0.0);
    let (first, last) = (used().next().unwrap_or(0), used().next_back().unwrap_or(0));
    let axis = Axis { x: area.x_range(), first: first.saturating_sub(2), last: (last + 2).min(sums.len() - 1) };
    let (floor, tallest) = (area.bottom() - DATES_HEIGHT, sums.iter().copied().fold(0.0, f64::max));
    chart::show(ui, cx, "history", |chart| {
        chart.level(area, floor);
        for slice in used() {
            let (span, top) =
                (axis.span(slice, slice), floor - ((floor - area.top()) * (sums[slice] / tallest) as f32).max(2.0));
            chart.block(
                Rect::from_x_y_ranges(span.min..=(span.max - 1.0).max(span.min + 1.5), top..=floor),
                chart.theme.accent,
            );
        }
        chart.dates(axis, slicing, area.bottom());
    });
}

fn record_ui(ui: &mut Ui, cx: &ViewContext<'_>, record: Record<'_>) {
    let graph = cx.graph;
    let [source, target] = record.ends().map(|end| shortened(graph.label(end), 24));
    let way = (graph.is_directed() || graph.has_kinds()).then(|| format!("{source} → {target}"));
    let weight =
        graph.is_weighted().then(|| match record.kind().and_then(|kind| cx.state.edges.kind_weights.get(kind)) {
            Some(&factor) => format!("weight {} × {}", figure(record.weight() / factor), figure(factor)),
            None => format!("weight {}", figure(record.weight())),
        });
    let parts = Vec::from_iter([record.time(), record.kind().map(str::to_owned), weight, way].into_iter().flatten());
    let colour = if record.weight() < 0.0 { theme(ui).dislike } else { theme(ui).text };
    let line = |text: &str| Font::CAPTION.text(printable(&shortened(text, 400)));
    if !parts.is_empty() {
        ui.add(Label::new(line(&parts.join(" · ")).color(colour)).wrap().selectable(true));
    }
    for (name, value) in record.attributes() {
        ui.add(Label::new(line(&format!("    {name}: {value}")).weak()).wrap().selectable(true));
    }
}
