//! The odd nodes with the links that make them so, and the slices that fit worst.

use std::num::NonZeroUsize;

use egui::{Frame, Margin, Ui};

use super::chart::WORST_SLICES;
use super::explain::{excess, some_of};
use super::parts::{self, Lead};
use crate::graph::Aggregation;
use crate::mine::{Anomalies, OddNode};
use crate::text::{percent, printable};
use crate::ui::{Font, ViewContext, chart, theme};
use crate::workspace::{Edit, TrendSettings};

/// So many of an odd node's links are drawn whatever their rank.
const MOST_DRAWN_LINKS: usize = 8;

pub(super) fn respond(ui: &Ui, cx: &mut ViewContext<'_>, anomalies: &Anomalies, shown: &chart::Shown) {
    let describe = |slice: usize| anomalies.slices[slice].accuracy.map_or("nothing to judge".to_owned(), percent);
    if let Some(slice) = anomalies.slicing.as_ref().and_then(|slicing| shown.clicked_slice(ui, slicing, describe)) {
        follow(cx, anomalies, None, slice);
    }
    if let Some(odd) = shown.clicked().and_then(|row| anomalies.nodes.iter().find(|odd| Some(odd.node) == row.node)) {
        follow(cx, anomalies, Some(odd), odd.slice);
    }
}

pub(super) fn results_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, anomalies: &Anomalies) {
    parts::title(ui, "The oddest nodes");
    for (rank, odd) in (1..).zip(&anomalies.nodes) {
        let (name, value) = (cx.graph.label(odd.node), anomalies.slices[odd.slice].time.clone().unwrap_or_default());
        let lead =
            Lead { rank: Some(rank), name, value, remark: excess(anomalies, odd), node: Some(odd.node), colour: None };
        if lead.clicked(ui, cx) {
            follow(cx, anomalies, Some(odd), odd.slice);
        }
        Frame::new().inner_margin(Margin { left: 34, right: 8, top: 0, bottom: 8 }).show(ui, |ui| {
            for (lead, nodes) in [("Odd links", &odd.links), ("In the same event", &odd.with)]
                .into_iter()
                .filter(|line| !line.1.is_empty())
            {
                ui.label(Font::NOTE.text(printable(&format!("{lead}: {}", some_of(cx.graph, nodes, 3)))).weak());
            }
        });
    }
    let worst = anomalies.worst_slices(WORST_SLICES);
    if !worst.is_empty() {
        ui.add_space(12.0);
        parts::title(ui, "Slices that fit worse than those around");
    }
    for slice in worst {
        let fit = &anomalies.slices[slice];
        let (name, value) = (fit.time.as_deref().unwrap_or_default(), fit.accuracy.map(percent).unwrap_or_default());
        if (Lead { colour: Some(theme(ui).dislike), name, value, ..Lead::default() }).clicked(ui, cx) {
            follow(cx, anomalies, None, slice);
        }
    }
}

/// The slice is shown alone, as it was judged.
fn follow(cx: &mut ViewContext<'_>, anomalies: &Anomalies, odd: Option<&OddNode>, slice: usize) {
    let mut time = cx.state.time;
    time.timing.aggregation = Aggregation::Window(NonZeroUsize::MIN);
    let to_slice = anomalies.slicing.iter().flat_map(|slicing| parts::to_slice(time, slicing, slice));
    let links =
        odd.into_iter().flat_map(|odd| odd.links.iter().take(MOST_DRAWN_LINKS)).map(|&node| Edit::AddToCanvas(node));
    let alone = Edit::Trend(TrendSettings { compared: None, ..cx.state.trend });
    cx.edit_together(odd.map(|odd| Edit::StartFrom(odd.node)).into_iter().chain(links).chain([alone]).chain(to_slice));
}
