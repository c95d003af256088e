//! The eras, with the nodes that mark them.

use egui::Ui;

use super::parts::{self, Lead};
use crate::mine::Eras;
use crate::scene::chart::era_names;
use crate::text::counted;
use crate::ui::{ViewContext, chart, design, theme};
use crate::workspace::{Edit, InsightSettings};

pub(super) fn respond(ui: &Ui, cx: &mut ViewContext<'_>, eras: &Eras, shown: &chart::Shown) {
    let describe = |slice| {
        eras.eras
            .iter()
            .find(|era| era.slices.contains(&slice))
            .map_or("no edges".to_owned(), |era| era_names(cx.graph, era))
    };
    if let Some(slice) =
        shown.clicked_slice(ui, &eras.slicing, describe).or(shown.clicked().and_then(|band| band.slice))
    {
        follow(cx, eras, slice);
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
        for node in era.foremost(cx.graph) {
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
    // An era is about everyone, and the sources may have no part in it.
    let afresh = state.question.sources.iter().map(|&source| Edit::Remove(source));
    cx.edit_together(afresh.chain(parts::to_slice(state.time, &eras.slicing, slice)).chain([with_bands]));
}
