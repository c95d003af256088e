//! Eras: bands along the time axis, over a map of how alike each two slices are.

use egui::{Mesh, Rect, Stroke, StrokeKind, Ui};

use super::parts::{self, Lead};
use crate::mine::Eras;
use crate::text::{counted, listed};
use crate::ui::era_bands::{self, NAMES, names};
use crate::ui::time_axis::{self, DATES_HEIGHT, span_of};
use crate::ui::{ViewContext, design, theme, widgets};
use crate::workspace::{Edit, InsightSettings};

/// With more slices than this, the map shows every few.
const MOST_CELLS: usize = 200;

pub(super) fn picture_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, eras: &Eras) {
    let odd: Vec<String> = eras.eras.iter().filter(|era| era.is_odd()).map(|era| eras.span(era)).collect();
    let verdict = match (eras.eras.len() - odd.len(), &odd[..]) {
        (1, []) => "The same nodes are active throughout, so time is all one era.".to_owned(),
        (0, _) => "No two slices belong together.".to_owned(),
        (count, []) => format!("Time falls into {count} eras, and no slice stands alone."),
        (count, odd) => format!("Time falls into {}. Like no other slice: {}.", counted(count, "era"), listed(odd)),
    };
    parts::verdict(ui, verdict);
    widgets::caption(ui, "Each slice against every other: the stronger the colour, the more nodes they share");
    let (_, room) = ui.allocate_space(ui.available_size());
    let (bands, axis) = room.split_top_bottom_at_y(room.top() + era_bands::HEIGHT);
    let map = axis.with_max_y(axis.bottom() - DATES_HEIGHT - 4.0);
    paint_map(ui, map, eras);
    time_axis::paint_dates(ui, axis, &eras.slicing);
    let describe = |slice| eras.eras.iter().find(|era| era.slices.contains(&slice)).map(|era| names(cx.graph, era));
    let by_map =
        time_axis::clicked_slice(ui, map, &eras.slicing, |slice| describe(slice).unwrap_or("no edges".to_owned()));
    if let Some(slice) = era_bands::ui(ui, cx.graph, eras, bands).or(by_map) {
        follow(cx, eras, slice);
    }
}

fn paint_map(ui: &Ui, rect: Rect, eras: &Eras) {
    let (theme, count) = (theme(ui), eras.slicing.count());
    let step = count.div_ceil(MOST_CELLS);
    let block = |across, down| {
        let down = span_of(Rect::from_x_y_ranges(rect.y_range(), 0.0..=0.0), down, count);
        Rect::from_x_y_ranges(span_of(rect, across, count), down)
    };
    let cells = || (0..count).step_by(step).flat_map(|one| (0..count).step_by(step).map(move |other| [one, other]));
    let strongest =
        cells().filter(|[one, other]| one != other).filter_map(|pair| eras.likeness(pair)).fold(1e-9, f64::max);
    let (mut mesh, ink) = (Mesh::default(), theme.edge.lerp_to_gamma(theme.text, 0.5));
    for pair in cells() {
        let [across, down] = pair.map(|slice| (slice, (slice + step).min(count) - 1));
        let strength = (eras.likeness(pair).unwrap_or(0.0) / strongest).min(1.0) as f32;
        mesh.add_colored_rect(block(across, down), theme.panel.lerp_to_gamma(ink, strength));
    }
    ui.painter().add(mesh);
    for (number, era) in eras.eras.iter().enumerate() {
        let stroke = Stroke::new(2.0, design::group_colour(ui, number));
        for run in era.runs() {
            ui.painter().rect_stroke(block(run, run), 0, stroke, StrokeKind::Inside);
        }
    }
}

pub(super) fn results_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, eras: &Eras) {
    parts::title(ui, "Eras, with the nodes that mark them");
    for (number, era) in eras.eras.iter().enumerate() {
        let last = era.slices[era.slices.len() - 1];
        let (colour, value) = match era.slices.len() {
            1 => (theme(ui).warning, "odd slice".to_owned()),
            count => (design::group_colour(ui, number), counted(count, "slice")),
        };
        if (Lead { colour: Some(colour), name: &eras.span(era), value, ..Lead::default() }).clicked(ui, cx) {
            follow(cx, eras, last);
        }
        for node in era.foremost(cx.graph, NAMES) {
            if (Lead { name: cx.graph.label(node), node: Some(node), ..Lead::default() }).clicked(ui, cx) {
                cx.edit_together([Edit::StartFrom(node)]);
                follow(cx, eras, last);
            }
        }
        ui.add_space(8.0);
    }
}

fn follow(cx: &mut ViewContext<'_>, eras: &Eras, slice: usize) {
    let state = cx.state;
    let with_bands = Edit::Insights(InsightSettings { eras_on_timeline: true, ..state.insights.clone() });
    cx.edit_together(parts::to_slice(state.time, &eras.slicing, slice).into_iter().chain([with_bands]));
}
