//! Shield: the eigenvalue as nodes are removed, and an outbreak with and without them.

use egui::{Color32, RichText, Ui};
use egui_plot::{GridMark, Line, PlotBounds, Points};

use super::parts::{self, Lead};
use crate::mine::{Outbreak, Shield};
use crate::text::{counted, percent};
use crate::ui::{Font, ViewContext, theme, widgets};
use crate::workspace::Edit;

pub(super) fn picture_ui(ui: &mut Ui, cx: &ViewContext<'_>, shield: &Shield, outbreak: &Outbreak) {
    if shield.eigenvalue == 0.0 {
        return parts::verdict(ui, "There are no edges, so nothing can spread.");
    }
    if shield.removals.is_empty() {
        return parts::verdict(ui, "Search for the nodes that you would remove, to see how much that helps.");
    }
    let drop = percent(1.0 - shield.left() / shield.eigenvalue);
    let (count, before, after) = (counted(shield.removals.len(), "node"), shield.eigenvalue, shield.left());
    let verdict = format!("Removing {count} lowers the ease of spreading by {drop}, from {before:.2} to {after:.2}.");
    parts::verdict(ui, verdict);

    let (theme, height) = (theme(ui), ((ui.available_height() - 70.0) / 2.0).max(40.0));
    let values = [shield.eigenvalue].into_iter().chain(shield.removals.iter().map(|removal| removal.eigenvalue));
    let hovered = shield.removals.iter().position(|removal| Some(removal.node) == cx.hovered);
    widgets::caption(ui, "Ease of spreading").on_hover_text("The largest eigenvalue of the graph's matrix.");
    let curve = [(&values.collect::<Vec<_>>()[..], theme.accent)];
    chart_ui(ui, "nodes removed", height, (shield.left(), hovered.map(|step| step + 1)), &curve);
    ui.add_space(10.0);
    ui.horizontal_wrapped(|ui| {
        widgets::caption(ui, "Nodes ill in a simulated outbreak")
            .on_hover_text("It starts at a few random nodes, and can be caught again. This is the SIS model.");
        ui.label(Font::CAPTION.text("— as it is").color(theme.dislike));
        ui.label(Font::CAPTION.text("— with them removed").color(theme.accent));
    });
    let curves = [(&outbreak.unshielded[..], theme.dislike), (&outbreak.shielded[..], theme.accent)];
    chart_ui(ui, "steps", height, (0.0, None), &curves);
}

/// Curves over the steps 0, 1, 2…, shown from `low` up, with one step `marked`.
fn chart_ui(ui: &mut Ui, steps: &str, height: f32, (low, marked): (f64, Option<usize>), curves: &[(&[f64], Color32)]) {
    let high = curves.iter().flat_map(|curve| curve.0).fold(low, |high, &value| high.max(value));
    let (margin, last) = (0.08 * (high - low).max(1e-3), curves[0].0.len() as f64 - 1.0);
    let plot = widgets::still_plot(steps).height(height).x_axis_label(RichText::new(steps).small().weak());
    let plot =
        plot.x_grid_spacer(|axis| round_marks(axis.bounds, 1.0)).y_grid_spacer(|axis| round_marks(axis.bounds, 0.0));
    let in_full = |mark: GridMark, _: &_| format!("{:.*}", (-mark.step_size.log10()).ceil() as usize, mark.value);
    let plot = plot.y_axis_formatter(in_full).y_axis_min_width(44.0);
    let plot = plot.grid_spacing(1.0..=2.0).show_grid([false, true]).grid_color(theme(ui).border);
    plot.show(ui, |plot| {
        plot.set_plot_bounds(PlotBounds::from_min_max([-0.02 * last, low - margin], [1.02 * last, high + margin]));
        for &(values, colour) in curves {
            let points: Vec<[f64; 2]> = values.iter().enumerate().map(|(step, &value)| [step as f64, value]).collect();
            if points.len() <= 41 {
                plot.points(Points::new("", points.clone()).color(colour).radius(3.0));
            }
            marked.inspect(|&step| plot.points(Points::new("", points[step]).color(colour).radius(7.0)));
            plot.line(Line::new("", points).color(colour).width(2.0));
        }
    });
}

/// About five marks, in steps of 1, 2 or 5 times a power of ten.
fn round_marks((low, high): (f64, f64), least_step: f64) -> Vec<GridMark> {
    let rough = ((high - low) / 7.0).max(least_step).max(1e-9);
    let decade = 10f64.powf(rough.log10().floor());
    let step_size =
        [1.0, 2.0, 5.0].map(|digit| digit * decade).into_iter().find(|&step| step >= rough).unwrap_or(10.0 * decade);
    let steps = (low / step_size).ceil() as i64..=(high / step_size).floor() as i64;
    steps.map(|step| GridMark { value: step as f64 * step_size, step_size }).collect()
}

pub(super) fn results_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, shield: &Shield) {
    parts::title(ui, "Removed in turn, with the ease that is left");
    for (rank, removal) in (1..).zip(&shield.removals) {
        let (name, node) = (cx.graph.label(removal.node), Some(removal.node));
        let lead =
            Lead { rank: Some(rank), name, value: format!("{:.2}", removal.eigenvalue), node, ..Lead::default() };
        if lead.clicked(ui, cx) {
            cx.act(Edit::StartFrom(removal.node));
        }
    }
}
