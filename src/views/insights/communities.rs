//! Communities: their shares of the nodes over time, and their leaders.

use egui::{Rect, Sense, Ui, vec2};

use super::parts::{self, Lead};
use crate::graph::{NodeId, Slicing};
use crate::mine::Communities;
use crate::scene::ColourBy;
use crate::text::{counted, grouped};
use crate::ui::time_axis::{self, DATES_HEIGHT, span_of};
use crate::ui::{Font, ViewContext, design, theme, widgets};
use crate::workspace::Edit;

const LEADERS: usize = 3;
const NAME_HEIGHT: f32 = 14.0;

pub(super) fn picture_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, communities: &Communities) {
    let modularity = communities.modularity();
    let clarity = if modularity < 0.3 { "faint" } else { "clear" };
    let verdict = match (0..communities.count()).filter(|&community| communities.end(community).is_none()).count() {
        1 => "The graph does not fall into groups.".to_owned(),
        count => format!(
            "There are {} {clarity} communities (modularity {modularity:.2}). Click one to see it in colour.",
            grouped(count)
        ),
    };
    let left_out = Some(communities.unassigned())
        .filter(|&count| count > 0)
        .map(|count| format!(" Left out, in small separate pieces: {}.", counted(count, "node")));
    let rest = if communities.notable().len() < communities.count() { " The largest are shown." } else { "" };
    parts::verdict(ui, verdict + rest + &left_out.unwrap_or_default());
    let slicing = communities.slicing.as_ref().filter(|slicing| slicing.count() > 1);
    widgets::caption(ui, if slicing.is_some() { "Share of the nodes at each slice" } else { "Nodes in each" });
    let (_, room) = ui.allocate_space(ui.available_size());
    match slicing {
        Some(slicing) => shares_ui(ui, cx, communities, slicing, room),
        None => sizes_ui(ui, cx, communities, room),
    }
}

fn sizes_ui(ui: &Ui, cx: &mut ViewContext<'_>, communities: &Communities, room: Rect) {
    let notable = communities.notable();
    for (row, community) in parts::rows_in(room, notable.len()).zip(notable) {
        let (leader, size) = (communities.leaders(community)[0], communities.size(community, None));
        let rest = parts::named_row(ui, row, &communities.name(cx.graph, community), cx.hovered == Some(leader));
        let share = size as f64 / communities.size(0, None) as f64;
        parts::paint_bar(ui, rest, share, design::group_colour(ui, community), grouped(size));
        if parts::is_followed(ui.interact(row, ui.id().with(leader), Sense::CLICK), cx, Some(leader)) {
            follow(cx, communities, community, leader);
        }
    }
}

fn shares_ui(ui: &Ui, cx: &mut ViewContext<'_>, communities: &Communities, slicing: &Slicing, room: Rect) {
    let (axis, names) = room.split_left_right_at_x(room.right() - parts::gutter(room));
    let (chart, count) = (axis.with_max_y(axis.bottom() - DATES_HEIGHT - 4.0), slicing.count());
    let total =
        |slice| (0..communities.count()).map(|community| communities.size(community, Some(slice))).sum::<usize>();
    let is_lit = |&community: &usize| cx.hovered.is_some_and(|node| communities.leaders(community).contains(&node));
    let notable = communities.notable();
    let lit = notable.iter().copied().find(is_lit);
    let step = (count as f32 / chart.width()).ceil().clamp(1.0, count as f32) as usize;
    let mut last_layers = Vec::new();
    for slice in (0..count).step_by(step).filter(|&slice| total(slice) > 0) {
        let (span, mut top) = (span_of(chart, (slice, (slice + step).min(count) - 1), count), chart.top());
        let per_node = chart.height() / total(slice) as f32;
        last_layers.clear();
        for &community in &notable {
            let layer =
                Rect::from_x_y_ranges(span, top..=top + per_node * communities.size(community, Some(slice)) as f32);
            let opacity = if lit.is_some_and(|lit| lit != community) { 0.25 } else { 0.8 };
            ui.painter().rect_filled(layer, 0, theme(ui).faded(design::group_colour(ui, community), opacity));
            last_layers.push((community, layer));
            top = layer.bottom();
        }
    }
    for (community, layer) in last_layers.into_iter().filter(|(_, layer)| layer.height() >= NAME_HEIGHT) {
        let place = Rect::from_x_y_ranges(names.x_range(), layer.y_range()).shrink2(vec2(8.0, 0.0));
        let name = communities.name(cx.graph, community);
        Font::CAPTION.paint_line(ui, place, &name, theme(ui).text);
        let leader = communities.leaders(community)[0];
        if parts::is_followed(ui.interact(place, ui.id().with(leader), Sense::CLICK), cx, Some(leader)) {
            follow(cx, communities, community, leader);
        }
    }
    time_axis::paint_dates(ui, axis, slicing);
    if let Some(slice) = time_axis::clicked_slice(ui, chart, slicing, |slice| counted(total(slice), "node")) {
        let to_slice = parts::to_slice(cx.state.time, slicing, slice);
        cx.edit_together(to_slice.into_iter().chain([Edit::ColourBy(ColourBy::Community)]));
    }
}

pub(super) fn results_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, communities: &Communities) {
    parts::title(ui, "Communities, with their best-linked nodes");
    for community in communities.notable() {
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
