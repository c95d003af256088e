//! The order of the nodes around the middle.

use std::f32::consts::{PI, TAU};

use emath::{Pos2, Vec2};

use super::scaling;
use crate::scene::subgraph::Subgraph;
use crate::scene::{DrawnNodes, Role};

const UNTANGLING_SWEEPS: usize = 12;

/// An angle for each member, and how far they have moved to even spacing. Nodes that stay keep near their old one.
pub(super) fn choose(
    drawn: &DrawnNodes,
    subgraph: &Subgraph,
    before: &[Option<Pos2>],
    same_sources: bool,
) -> (Vec<f32>, f32) {
    // Nearly every node is linked to a source, so sources say nothing about who belongs beside whom.
    let (sources, others): (Vec<usize>, Vec<usize>) =
        (0..drawn.members.len()).partition(|&place| drawn.members[place].role == Role::Source);
    let mut old: Vec<Option<f32>> =
        before.iter().map(|position| position.map(|position| position.to_vec2().angle())).collect();
    for &source in &sources {
        old[source] = None;
    }
    let staying = old.iter().flatten().count() as f32 / others.len().max(1) as f32;

    let evening = (same_sources && staying >= 0.3).then(|| (3.0 * (1.0 - staying)).min(1.0));
    let mut angles =
        evening.map_or_else(|| fresh(subgraph, &others, &old), |evening| continued(subgraph, &others, &old, evening));

    for &source in &sources {
        angles[source] = pull(subgraph, source, |other| (other >= sources.len()).then(|| angles[other])).angle();
    }
    spread_evenly(&mut angles, &sources, 1.0);
    (angles, evening.unwrap_or(1.0))
}

fn fresh(subgraph: &Subgraph, places: &[usize], old: &[Option<f32>]) -> Vec<f32> {
    let mut angles = vec![0.0; old.len()];
    for (&place, point) in places.iter().zip(scaling::flatten(subgraph, places)) {
        angles[place] = point.angle();
    }
    spread_evenly(&mut angles, places, 1.0);
    let first = places.first().copied().unwrap_or(0);
    for _ in 0..UNTANGLING_SWEEPS {
        for &place in places {
            let pull = pull(subgraph, place, |other| (other >= first).then(|| angles[other]));
            angles[place] = (pull.normalized() + 0.7 * Vec2::angled(angles[place])).angle();
        }
        spread_evenly(&mut angles, places, 1.0);
    }
    turn_towards(&mut angles, old);
    angles
}

/// Newcomers go beside their neighbours, and all move the share `evening` of the way to even spacing.
fn continued(subgraph: &Subgraph, places: &[usize], old: &[Option<f32>], evening: f32) -> Vec<f32> {
    let mut known = old.to_vec();
    for &place in places.iter().filter(|&&place| old[place].is_none()) {
        let pull = pull(subgraph, place, |other| known[other]);
        known[place] = Some(if pull == Vec2::ZERO { widest_gap(&known) } else { pull.angle() });
    }
    // Now that all have an angle, newcomers can follow each other too.
    for &place in places.iter().filter(|&&place| old[place].is_none()).cycle().take(3 * places.len()) {
        let pull = pull(subgraph, place, |other| known[other]);
        known[place] = known[place].map(|angle| (pull.normalized() + 0.5 * Vec2::angled(angle)).angle());
    }
    let mut angles: Vec<f32> = known.iter().map(|angle| angle.unwrap_or(0.0)).collect();
    spread_evenly(&mut angles, places, evening);
    angles
}

/// The direction in which a node's neighbours lie, the strong ties counting most.
fn pull(subgraph: &Subgraph, place: usize, angle_of: impl Fn(usize) -> Option<f32>) -> Vec2 {
    let towards = subgraph.ties(place).filter_map(|(other, tie)| {
        Some(tie.strength * if tie.firm { 4.0 } else { 1.0 } * Vec2::angled(angle_of(other)?))
    });
    towards.fold(Vec2::ZERO, |sum, step| sum + step)
}

fn widest_gap(angles: &[Option<f32>]) -> f32 {
    let mut taken: Vec<f32> = angles.iter().flatten().copied().collect();
    taken.sort_by(f32::total_cmp);
    taken.push(taken.first().map_or(0.0, |first| first + TAU));
    let widest = taken.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    wrapped(widest.map_or(0.0, |gap| gap[0].midpoint(gap[1])))
}

/// Moves the angles, in their order, the share `amount` of the way to even spacing.
fn spread_evenly(angles: &mut [f32], places: &[usize], amount: f32) {
    let mut order = places.to_vec();
    order.sort_by(|&a, &b| angles[a].total_cmp(&angles[b]));
    let even = |slot: usize| TAU * slot as f32 / places.len() as f32;
    let turn =
        order.iter().enumerate().map(|(slot, &place)| angles[place] - even(slot)).sum::<f32>() / places.len() as f32;
    for (slot, &place) in order.iter().enumerate() {
        angles[place] = wrapped(emath::lerp(angles[place]..=even(slot) + turn, amount));
    }
}

/// Turns and mirrors the whole, to bring it closest to the old angles.
fn turn_towards(angles: &mut [f32], old: &[Option<f32>]) {
    let agreement = |mirror: f32| {
        let differences =
            angles.iter().zip(old).filter_map(|(angle, old)| Some(Vec2::angled((*old)? - mirror * angle)));
        differences.fold(Vec2::ZERO, |sum, step| sum + step)
    };
    let mirror = if agreement(-1.0).length() > agreement(1.0).length() { -1.0 } else { 1.0 };
    let turn = agreement(mirror).angle();
    for angle in angles {
        *angle = wrapped(mirror * *angle + turn);
    }
}

pub(super) fn wrapped(angle: f32) -> f32 {
    (angle + PI).rem_euclid(TAU) - PI
}
