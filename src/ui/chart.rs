//! A chart in the window, and the pointer on it.

use egui::{CursorIcon, Rect, Response, Sense, Ui, WidgetInfo, WidgetType};

use super::{ViewContext, theme, widgets};
use crate::graph::Slicing;
use crate::scene::chart::{Axis, Chart, Target};
use crate::text::printable;

pub(crate) struct Shown {
    /// Each with what the pointer does there.
    pub(crate) targets: Vec<(Target, Response)>,
    pub(crate) plot: Option<(Rect, Axis)>,
}

/// Paints what `draw` makes. A node's hover is shared with the other panels.
pub(crate) fn show(ui: &Ui, cx: &mut ViewContext<'_>, id: &str, draw: impl FnOnce(&mut Chart<'_>)) -> Shown {
    let measure = widgets::measure(ui);
    let mut chart = Chart::new(theme(ui), &measure, [cx.hovered, cx.session.selected()]);
    draw(&mut chart);
    ui.painter().extend(chart.marks.into_iter().map(widgets::shape));
    chart.letterings.iter().for_each(|lettering| widgets::paint_lettering(ui, lettering));
    let sense = |(number, target): (usize, Target)| {
        let response = ui
            .interact(target.area, ui.id().with((id, number)), Sense::CLICK)
            .on_hover_cursor(CursorIcon::PointingHand);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, &target.name));
        cx.requests.hovered = cx.requests.hovered.or(target.node.filter(|_| response.contains_pointer()));
        let response =
            if target.node.is_none() { response.on_hover_text_at_pointer(printable(&target.name)) } else { response };
        (target, response)
    };
    Shown { targets: chart.targets.into_iter().enumerate().map(sense).collect(), plot: chart.plot }
}

impl Shown {
    pub(crate) fn clicked(&self) -> Option<&Target> {
        self.targets.iter().find(|(_, response)| response.clicked()).map(|(target, _)| target)
    }

    /// Tells of the slice under the pointer in the plot, and returns it on a click.
    pub(crate) fn clicked_slice(&self, ui: &Ui, slicing: &Slicing, tell: impl Fn(usize) -> String) -> Option<usize> {
        let (area, axis) = self.plot?;
        let response =
            ui.interact(area, ui.id().with("slices"), Sense::CLICK).on_hover_cursor(CursorIcon::PointingHand);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, "Slices"));
        let slice = axis.slice_at(response.hover_pos()?.x);
        ui.painter().vline(axis.middle(slice), area.y_range(), (1.0, theme(ui).text));
        let tooltip = format!("{}: {}", slicing.label(slice), printable(&tell(slice)));
        response.on_hover_text_at_pointer(tooltip).clicked().then_some(slice)
    }
}
