//! Eras as bands along the time axis.

use egui::{Rect, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::time_axis::span_of;
use super::{Font, design, theme, widgets};
use crate::graph::Graph;
use crate::mine::{Era, Eras};
use crate::scene::Icon;
use crate::text::{printable, shortened};

pub(crate) const HEIGHT: f32 = 21.0;
/// How many nodes name an era.
pub(crate) const NAMES: usize = 4;

/// Returns the last slice of the band that was clicked.
pub(crate) fn ui(ui: &Ui, graph: &Graph, eras: &Eras, rect: Rect) -> Option<usize> {
    let (theme, mut clicked) = (theme(ui), None);
    let runs = eras.eras.iter().enumerate().flat_map(|(number, era)| era.runs().map(move |run| (number, era, run)));
    for (number, era, run) in runs {
        let band = Rect::from_x_y_ranges(span_of(rect, run, eras.slicing.count()), rect.top()..=rect.bottom() - 3.0);
        let colour = design::group_colour(ui, number);
        if era.is_odd() {
            widgets::paint_icon(ui, Icon::Down, band.center(), 6.0, theme.warning);
        } else {
            ui.painter().rect_filled(band, 0, theme.faded(colour, 0.35));
            ui.painter().hline(band.x_range(), band.bottom(), (2.0, colour));
        }
        if band.width() > 44.0 && !era.is_odd() {
            Font::BADGE.paint_line(ui, band.shrink2(vec2(5.0, 0.0)), &names(graph, era), theme.text);
        }
        let title = format!("{} {}", if era.is_odd() { "Odd slice" } else { "Era" }, eras.span(era));
        let response =
            ui.interact(band.expand2(vec2(if era.is_odd() { 3.0 } else { 0.0 }, 0.0)), ui.id().with(run), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, &title));
        let response = response.on_hover_ui_at_pointer(|ui| drop(ui.label(format!("{title}\n{}", names(graph, era)))));
        clicked = clicked.or(response.clicked().then_some(run.1));
    }
    clicked
}

pub(crate) fn names(graph: &Graph, era: &Era) -> String {
    let name = |node| printable(&shortened(graph.label(node), 40)).into_owned();
    era.foremost(graph, NAMES).into_iter().map(name).collect::<Vec<_>>().join(", ")
}
