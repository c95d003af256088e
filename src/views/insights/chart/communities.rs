//! The communities' shares of the nodes over time, or their sizes.

use emath::{Align2, Rect, vec2};

use crate::graph::{Graph, Slicing};
use crate::mine::Communities;
use crate::scene::Swatch;
use crate::scene::chart::{Axis, Chart, DATES_HEIGHT, NAME, Target, gutter, rows_in};
use crate::text::grouped;

const NAME_HEIGHT: f32 = 14.0;

pub(super) fn draw(chart: &mut Chart<'_>, mut room: Rect, graph: &Graph, communities: &Communities) {
    let slicing = communities.slicing.as_ref().filter(|slicing| slicing.count() > 1);
    chart.caption(
        &mut room,
        if slicing.is_some() { "Share of the nodes that have an edge at each slice" } else { "Nodes in each" },
        &[],
    );
    if let Some(slicing) = slicing {
        return shares(chart, room, graph, communities, slicing);
    }
    let (theme, notable) = (chart.theme, communities.drawn());
    for (row, community) in rows_in(room, notable.len()).zip(notable) {
        let (name, size) = (communities.name(graph, community), communities.size(community, None));
        chart.row_name(row, gutter(room), (communities.leaders(community)[0], &name), theme.text);
        let share = size as f64 / communities.size(0, None) as f64;
        chart.bar(
            row.with_min_x(row.left() + gutter(room)),
            share,
            theme.colour(Swatch::nth(community)),
            &grouped(size),
        );
    }
}

/// Each is named where it is largest, or one that ends at its end, since its leaders are those of that time.
fn shares(chart: &mut Chart<'_>, room: Rect, graph: &Graph, communities: &Communities, slicing: &Slicing) {
    let (theme, plot, notable) =
        (chart.theme, room.with_max_y(room.bottom() - DATES_HEIGHT - 4.0), communities.drawn());
    let axis = Axis::whole(plot.x_range(), slicing.count());
    let lit = notable
        .iter()
        .copied()
        .find(|&community| communities.leaders(community).iter().any(|&node| chart.is_lit(node)));
    let mut largest = vec![(0, Rect::ZERO); notable.len()];
    for (slice, last) in axis.runs(2.0) {
        let sizes = communities.drawn_sizes(slice);
        let (total, mut top) = (sizes.iter().sum::<usize>(), plot.top());
        for (&community, largest) in notable.iter().zip(&mut largest) {
            let Some(&size) = sizes.get(community).filter(|&&size| size > 0) else { continue };
            let layer =
                Rect::from_x_y_ranges(axis.span(slice, last), top..=top + plot.height() * size as f32 / total as f32);
            let opacity = if lit.is_some_and(|lit| lit != community) { 0.25 } else { 0.6 };
            chart.block(layer, theme.faded(theme.colour(Swatch::nth(community)), opacity));
            if layer.height() >= NAME_HEIGHT && (size > largest.0 || communities.end(community).is_some()) {
                *largest = (size, layer);
            }
            top = layer.bottom();
        }
    }
    let mut taken: Vec<Rect> = Vec::new();
    for (community, (_, layer)) in notable.into_iter().zip(largest).filter(|(_, largest)| largest.0 > 0) {
        let name = communities.name(graph, community);
        let size = vec2(((chart.measure)(&name, NAME) + 1.0).min(gutter(room)).min(plot.width()), NAME_HEIGHT);
        let (at, align) = match layer.center() {
            at if at.x + size.x / 2.0 > plot.right() => (emath::pos2(plot.right() - 4.0, at.y), Align2::RIGHT_CENTER),
            at if at.x - size.x / 2.0 < plot.left() => (emath::pos2(plot.left() + 4.0, at.y), Align2::LEFT_CENTER),
            at => (at, Align2::CENTER_CENTER),
        };
        if taken.iter().all(|other| !other.intersects(align.anchor_size(at, size).shrink(0.5))) {
            let area = chart.text((at, align), &name, (NAME, theme.text), size.x);
            taken.push(area.shrink(1.0));
            chart.targets.push(Target { area, name, node: Some(communities.leaders(community)[0]), slice: None });
        }
    }
    chart.dates(axis, slicing, room.bottom());
    chart.plot = Some((plot, axis));
}
