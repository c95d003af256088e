//! The kinds of edge with their colours, switches and factors, and the conditions on records.

use std::collections::BTreeMap;

use egui::{CollapsingHeader, DragValue, Sides, Ui, WidgetInfo, WidgetType, vec2};

use super::{conditions, values};
use crate::graph::{Graph, folded};
use crate::scene::Swatch;
use crate::text::figure;
use crate::ui::{Font, ViewContext, theme, widgets};
use crate::workspace::{Edit, Facet};

/// More than this scroll.
const MOST_KINDS: usize = 12;

/// It holds in every view, so it stands under each one's own settings.
pub(crate) fn edges_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let (file, mut filter) = (cx.session.file(), cx.state.edges.clone());
    let (kinds, others): (Vec<&Facet>, Vec<_>) =
        file.edge_facets().iter().partition(|facet| facet.name == "kind" && file.graph.has_kinds());
    if file.edge_facets().is_empty() && filter.is_empty() {
        return;
    }
    let title = Font::CAPTION.text(if filter.is_empty() { "Edges to walk" } else { "Edges to walk: only some" });
    let header = CollapsingHeader::new(if filter.is_empty() { title.weak() } else { title.color(theme(ui).accent) });
    let is_open = !kinds.is_empty() || !filter.is_empty() || file.graph.has_negative_edges();
    header.id_salt("edges").default_open(is_open).show_unindented(ui, |ui| {
        kinds.first().inspect(|kinds| kinds_ui(ui, &file.graph, kinds, &mut filter.kind_weights));
        conditions::ui(ui, "Keep edges by", &others, &mut filter.conditions);
    });
    cx.adjust(&cx.state.edges, filter, Edit::Edges);
}

fn kinds_ui(ui: &mut Ui, graph: &Graph, kinds: &Facet, weights: &mut BTreeMap<String, f64>) {
    let links_ui = |ui: &mut Ui| [widgets::link(ui, "None", "No kind"), widgets::link(ui, "All", "All kinds")];
    let (_, [none, all]) = Sides::new().height(16.0).show(ui, |ui| widgets::caption(ui, "Kinds"), links_ui);
    if all.clicked() {
        weights.retain(|_, factor| *factor != 0.0);
    } else if none.clicked() {
        *weights = kinds.values.iter().map(|(kind, _)| (kind.clone(), 0.0)).collect();
    }
    values::rows_ui(ui, kinds.values.len(), MOST_KINDS, |ui, place| {
        let (kind, count) = &kinds.values[place];
        // A command may have saved the name in another case.
        let is_own = |name: &str| {
            name == kind || (folded(name) == folded(kind) && kinds.values.iter().all(|other| other.0 != name))
        };
        let old = weights.iter().find(|(name, _)| is_own(name)).map_or(1.0, |(_, &factor)| factor);
        let mut factor = old;
        let factor_ui = |ui: &mut Ui| {
            ui.style_mut().override_font_id = Some(Font::BADGE.id());
            let field =
                DragValue::new(&mut factor).range(0.0..=1e6).speed(0.02).prefix("×").update_while_editing(false);
            let response = ui.add(field.clamp_existing_to_range(false).custom_formatter(|value, _| figure(value)));
            response.widget_info(|| WidgetInfo::labeled(WidgetType::DragValue, true, format!("Factor of {kind}")));
            response.on_hover_text("The factor on this kind's weights. Drag it, or click to type one.");
            let (_, line) = ui.allocate_space(vec2(12.0, 3.0));
            let code = graph.records.kinds.values().iter().position(|value| value == kind);
            ui.painter().rect_filled(line, 1, theme(ui).colour(code.map_or(Swatch::Other, Swatch::nth)));
        };
        if values::tick_ui(ui, (kind, Some(*count)), old > 0.0, factor_ui) {
            factor = f64::from(old == 0.0);
        }
        if factor != old {
            weights.retain(|name, _| !is_own(name));
            weights.extend((factor != 1.0).then(|| (kind.clone(), factor)));
        }
    });
}
