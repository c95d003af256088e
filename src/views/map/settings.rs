//! How the map is coloured and sized, and the graph's basic figures.

use egui::{Align2, Rect, Sense, Sides, Ui, WidgetInfo, WidgetType, pos2, vec2};

use crate::map::Map;
use crate::scene::chart::{Axis, DATES_HEIGHT};
use crate::scene::map::SizeBy;
use crate::text::{counted, grouped, percent};
use crate::ui::widgets::{self, choice};
use crate::ui::{Font, ViewContext, theme};
use crate::workspace::Edit;

pub(super) fn style_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let (mut style, facets) = (cx.state.map.clone(), &cx.session.document().facets);
    let colours = facets.iter().map(|facet| (Some(facet.name.clone()), facet.name.as_str()));
    if !facets.is_empty() {
        style.colour_by = choice(ui, "Colour by", &style.colour_by, [(None, "region")].into_iter().chain(colours))
            .unwrap_or(style.colour_by);
    }
    let numeric = facets.iter().filter(|facet| facet.spread.is_some());
    let sizes = [(SizeBy::Neighbours, "neighbours"), (SizeBy::Weight, "weight of edges"), (SizeBy::Nothing, "nothing")];
    let sizes =
        sizes.into_iter().chain(numeric.map(|facet| (SizeBy::Attribute(facet.name.clone()), facet.name.as_str())));
    style.size_by = choice(ui, "Size by", &style.size_by, sizes).unwrap_or(style.size_by);
    cx.adjust(&cx.state.map, style, Edit::Map);
}

pub(super) fn figures_ui(ui: &mut Ui, cx: &ViewContext<'_>, map: &Map) {
    let figures = &map.figures;
    let largest = figures.largest_piece as f64 / cx.graph.node_count().max(1) as f64;
    let rows = [
        ("Pieces", grouped(figures.pieces), "Parts of the graph with no edge between them: its components."),
        ("Largest piece", percent(largest), "Its share of the nodes."),
        (
            "Modularity",
            format!("{:.2}", map.modularity()),
            "How well the regions keep to themselves. Below 0.3 they are faint.",
        ),
        ("Median neighbours", grouped(figures.median_neighbours), "Half the nodes have no more than this."),
        ("Most neighbours", grouped(figures.most_neighbours), "Those of the best-connected node."),
    ];
    ui.add_space(10.0);
    let title = if cx.state.time.in_all_views { "This graph, over all time" } else { "This graph" };
    egui::CollapsingHeader::new(Font::CAPTION.text(title).weak()).id_salt("figures").show_unindented(ui, |ui| {
        for (name, value, tooltip) in rows {
            let name_ui = |ui: &mut Ui| ui.label(Font::CAPTION.text(name)).on_hover_text(tooltip);
            Sides::new().height(14.0).show(ui, name_ui, |ui| ui.label(Font::CAPTION.text(value)));
        }
        ui.add_space(10.0);
        widgets::caption(ui, "Nodes by neighbours");
        histogram_ui(ui, &figures.by_neighbours);
    });
}

/// Each bar spans twice as many numbers of neighbours as the last.
fn histogram_ui(ui: &mut Ui, bins: &[usize]) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 70.0), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, "Histogram of neighbours"));
    let (bars, tallest) =
        (rect.with_max_y(rect.bottom() - DATES_HEIGHT), bins.iter().copied().max().unwrap_or(0).max(1));
    let axis = Axis::whole(bars.x_range(), bins.len().max(1));
    let least = |bin: usize| (1_usize << bin) / 2;
    for (bin, &count) in bins.iter().enumerate() {
        let (span, height) = (axis.span(bin, bin), bars.height() * count as f32 / tallest as f32);
        let top = bars.bottom() - if count > 0 { height.max(1.0) } else { 0.0 };
        ui.painter().rect_filled(Rect::from_x_y_ranges(span.shrink(1.0), top..=bars.bottom()), 1, theme(ui).accent);
        if bin.is_multiple_of(bins.len().div_ceil(5)) {
            Font::TICK.paint_weak(ui, pos2(span.center(), rect.bottom()), Align2::CENTER_BOTTOM, grouped(least(bin)));
        }
    }
    if let Some(bin) = response.hover_pos().map(|pointer| axis.slice_at(pointer.x)) {
        let from = if bin > 1 { format!("{} to ", grouped(least(bin))) } else { String::new() };
        let tooltip = format!("{} with {from}{}", counted(bins[bin], "node"), counted(least(bin + 1) - 1, "neighbour"));
        response.on_hover_text_at_pointer(tooltip);
    }
}
