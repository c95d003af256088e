//! The communities, with their leaders.

use egui::Ui;

use super::parts::{self, Lead};
use crate::graph::NodeId;
use crate::mine::Communities;
use crate::scene::ColourBy;
use crate::text::counted;
use crate::ui::{ViewContext, chart, design};
use crate::workspace::Edit;

const LEADERS: usize = 3;

pub(super) fn respond(ui: &Ui, cx: &mut ViewContext<'_>, communities: &Communities, shown: &chart::Shown) {
    let under =
        shown.targets.iter().find(|(_, response)| response.contains_pointer()).and_then(|(target, _)| target.node);
    let led_by =
        |node: NodeId| communities.drawn().into_iter().find(|&community| communities.leaders(community)[0] == node);
    let total = |slice| {
        counted((0..communities.count()).map(|community| communities.size(community, Some(slice))).sum(), "node")
    };
    if let Some(leader) = under {
        if let Some(community) = led_by(leader).filter(|_| shown.clicked().is_some()) {
            follow(cx, communities, community, leader);
        }
    } else if let Some(slicing) = &communities.slicing
        && let Some(slice) = shown.clicked_slice(ui, slicing, total)
    {
        cx.edit_together(
            parts::to_slice(cx.state.time, slicing, slice).into_iter().chain([Edit::ColourBy(ColourBy::Community)]),
        );
    }
}

pub(super) fn results_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, communities: &Communities) {
    parts::title(ui, "Communities, with their best-linked nodes");
    for community in communities.drawn() {
        let (leaders, colour) = (communities.leaders(community), Some(design::group_colour(ui, community)));
        let (name, end) = (&format!("Community {}", community + 1), communities.end(community));
        let until =
            end.and_then(|slice| communities.time(slice)).map_or(String::new(), |time| format!(", until {time}"));
        let value = counted(communities.size(community, end), "node") + &until;
        if (Lead { colour, name, value, node: Some(leaders[0]), ..Lead::default() }).clicked(ui, cx) {
            follow(cx, communities, community, leaders[0]);
        }
        for &node in leaders.iter().take(LEADERS) {
            if (Lead { name: cx.graph.label(node), node: Some(node), ..Lead::default() }).clicked(ui, cx) {
                follow(cx, communities, community, node);
            }
        }
        ui.add_space(8.0);
    }
}

/// A community that has ended is shown at its last slice.
fn follow(cx: &mut ViewContext<'_>, communities: &Communities, community: usize, node: NodeId) {
    let (time, end) = (cx.state.time, communities.slicing.as_ref().zip(communities.end(community)));
    let to_slice = end.into_iter().flat_map(|(slicing, slice)| parts::to_slice(time, slicing, slice));
    cx.edit_together([Edit::StartFrom(node), Edit::ColourBy(ColourBy::Community)].into_iter().chain(to_slice));
}
