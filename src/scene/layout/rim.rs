//! Queries apart at the rim, and what links them in between.
//!
//! The other nodes are placed by stress majorisation, so that distances on the canvas follow steps along the paths, and
//! then untangled.

use std::f32::consts::{PI, TAU};

use emath::{Pos2, Vec2, vec2};
use petgraph::algo::dijkstra;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeFiltered;

use super::relax::{self, Body, Hold};
use super::untangle::untangle;
use crate::scene::subgraph::Subgraph;
use crate::scene::{DrawnNodes, LayoutInputs, Role};

const SWEEPS: usize = 60;
/// The nodes between the queries are spread out to this share of the canvas.
const INSIDE: f32 = 0.82;

pub(super) fn arrange(
    drawn: &DrawnNodes,
    subgraph: &Subgraph,
    keeps_seats: bool,
    inputs: LayoutInputs<'_>,
) -> Vec<Pos2> {
    let role = |place: usize| drawn.members[place].role;
    let count = drawn.members.len();
    let queries = drawn.with_role(Role::Source).count();
    let steps = steps_between(subgraph, count);
    let seats = seats(&steps, queries);

    let earlier = |place: usize| {
        inputs
            .previous
            .node(drawn.members[place].node)
            .filter(|node| keeps_seats && !node.pinned)
            .map(|node| node.position)
    };
    let mut positions: Vec<Pos2> = (0..queries).map(|query| earlier(query).unwrap_or(seats[query])).collect();
    for (place, own_steps) in steps.iter().enumerate().skip(queries) {
        let weights = own_steps[..queries].iter().map(|steps| steps.powi(-2));
        let between =
            weights.clone().zip(&positions).fold(Vec2::ZERO, |sum, (weight, seat)| sum + weight * seat.to_vec2())
                / weights.sum::<f32>();
        // The golden angle scatters nodes that would otherwise start in one spot.
        positions.push(earlier(place).unwrap_or((between + 0.15 * Vec2::angled(2.4 * place as f32)).to_pos2()));
    }
    let inner: Vec<usize> = (queries..count).filter(|&place| role(place) != Role::Disliked).collect();
    majorise(&mut positions, &steps, &inner, queries);
    fill_the_canvas(&mut positions, &inner, queries);
    if queries == 2 {
        // Routes then read from one side to the other.
        for &place in &inner {
            let share = steps[place][0] / (steps[place][0] + steps[place][1]);
            positions[place].x = positions[0].lerp(positions[1], share).x;
        }
    }
    for (turn, place) in (0..count).filter(|&place| role(place) == Role::Disliked).enumerate() {
        // Halfway between two queries' seats.
        let angle =
            first_seat(queries) + TAU * (turn as f32 + 0.5) / queries as f32 + 0.3 * (turn / queries.max(1)) as f32;
        positions[place] = (super::RIM * Vec2::angled(angle)).to_pos2();
    }

    let body = |place: usize| {
        let pin = inputs.pins.get(&drawn.members[place].node).copied();
        let hold = if pin.is_some() || place < queries { Hold::Fixed } else { Hold::At(positions[place]) };
        Body { position: pin.unwrap_or(positions[place]), hold, need: 0.5 * relax::room_for(count), sector: None }
    };
    let homes = Vec::from_iter((0..count).map(body));
    let free = Vec::from_iter(inner.into_iter().filter(|&place| !matches!(homes[place].hold, Hold::Fixed)));
    let leeway = if queries == 2 { vec2(0.22, 1.6) } else { vec2(0.55, 0.55) };
    untangle(relax::settle(homes, subgraph), &free, subgraph, leeway)
}

/// Steps along firm edges. Nodes with no path between them count as a little farther than any others.
fn steps_between(subgraph: &Subgraph, count: usize) -> Vec<Vec<f32>> {
    let firm = EdgeFiltered::from_fn(&subgraph.0, |edge| edge.weight().firm);
    let reached: Vec<_> = (0..count).map(|from| dijkstra(&firm, NodeIndex::new(from), None, |_| 1u16)).collect();
    let apart = reached.iter().flat_map(|row| row.values()).max().map_or(1, |most| most + 1);
    reached
        .iter()
        .map(|row| (0..count).map(|to| f32::from(row.get(&NodeIndex::new(to)).copied().unwrap_or(apart))).collect())
        .collect()
}

fn first_seat(queries: usize) -> f32 {
    if queries == 2 { PI } else { -PI / 2.0 - PI / queries as f32 }
}

/// Evenly around the rim, each query beside the nearest one that is still unseated.
fn seats(steps: &[Vec<f32>], queries: usize) -> Vec<Pos2> {
    let mut order: Vec<usize> = (0..queries).collect();
    for seat in 1..queries {
        let neighbour = order[seat - 1];
        order[seat..].sort_by(|&a, &b| steps[neighbour][a].total_cmp(&steps[neighbour][b]));
    }
    let mut seats = vec![Pos2::ZERO; queries];
    for (seat, &query) in order.iter().enumerate().filter(|_| queries > 1) {
        let direction = Vec2::angled(first_seat(queries) + TAU * seat as f32 / queries as f32);
        // The canvas has corners, so seats may go further out than a circle does.
        seats[query] = (direction / direction.abs().max_elem().powf(0.7) * vec2(1.05, 0.97)).to_pos2();
    }
    seats
}

fn majorise(positions: &mut [Pos2], steps: &[Vec<f32>], inner: &[usize], queries: usize) {
    let pairs = || (0..queries).flat_map(|one| (0..one).map(move |other| (one, other)));
    let on_canvas: f32 = pairs().map(|(one, other)| positions[one].distance(positions[other])).sum();
    let in_steps: f32 = pairs().map(|(one, other)| steps[one][other].max(2.4)).sum();
    let step = on_canvas / in_steps.max(1.0);
    for &place in inner.iter().cycle().take(SWEEPS * inner.len()) {
        let (mut sum, mut total) = (Vec2::ZERO, 0.0);
        for other in (0..queries).chain(inner.iter().copied()).filter(|&other| other != place) {
            let apart = steps[place][other];
            // The few queries must hold their own against the many nodes between them.
            let weight = apart.powi(-2) * if other < queries { 1.0 + inner.len() as f32 / 12.0 } else { 1.0 };
            sum += weight
                * (positions[other].to_vec2() + step * apart * (positions[place] - positions[other]).normalized());
            total += weight;
        }
        positions[place] = (sum / total).to_pos2();
    }
}

/// Keeps the inner nodes inside the queries, and lets many of them use the height that two queries leave free.
fn fill_the_canvas(positions: &mut [Pos2], inner: &[usize], queries: usize) {
    let extent = inner.iter().fold(Vec2::splat(0.01), |extent, &place| extent.max(positions[place].to_vec2().abs()));
    let mut scale = (Vec2::splat(INSIDE) / extent).min(Vec2::splat(1.0));
    if queries == 2 {
        scale.y = ((0.07 * inner.len() as f32).min(0.95) / extent.y).min(3.0);
    }
    for &place in inner {
        positions[place] = (positions[place].to_vec2() * scale).to_pos2();
    }
}
