//! The next picture of a film. A node holds still until its rank has changed much, and then moves in or out.

use std::f32::consts::TAU;

use emath::{Pos2, Vec2};

use super::relax::{SQUEEZE, WORLD, room_for};
use crate::scene::subgraph::Subgraph;
use crate::scene::{DrawnNodes, Pins, Role};

/// A node may lie this far from the ring that its rank would give it.
const LEEWAY: f32 = 0.2;
const ANGLES: u8 = 60;
/// What turning by a radian costs a node that was there, and a newcomer. Lacking all of its room costs 1.
const TURNING: (f32, f32) = (0.5, 0.16);

/// There is none if hardly a node stays.
pub(super) fn arrange(
    drawn: &DrawnNodes,
    subgraph: &Subgraph,
    groups: &[Option<usize>],
    rings: &[f32],
    earlier: &[Option<Pos2>],
    pins: &Pins,
) -> Option<Vec<Pos2>> {
    let room = room_for(drawn.members.len());
    let is_source = |place: usize| drawn.members[place].role == Role::Source;
    let stays = |place: usize| {
        let is_close = |old: &Pos2| is_source(place) || (old.to_vec2().length() - rings[place]).abs() < LEEWAY;
        pins.get(&drawn.members[place].node).copied().or(earlier[place].filter(is_close))
    };
    let mut positions: Vec<Option<Pos2>> = (0..rings.len()).map(stays).collect();
    if 20 * (0..rings.len()).filter(|&place| earlier[place].is_some() && !is_source(place)).count() < rings.len() {
        return None;
    }
    let mut moving = Vec::from_iter((0..rings.len()).filter(|&place| positions[place].is_none()));
    moving.sort_by_key(|&place| earlier[place].is_none());
    for place in moving {
        let way_to = |other: usize| {
            positions[other].filter(|_| !is_source(other)).map_or(Vec2::ZERO, |at| at.to_vec2().normalized())
        };
        let to_ties = subgraph.ties(place).map(|(other, tie)| tie.strength * way_to(other));
        let to_group =
            (0..rings.len()).filter(|&other| groups[other].is_some() && groups[other] == groups[place]).map(way_to);
        let (wanted, turning) = match earlier[place] {
            Some(old) => (old.to_vec2(), TURNING.0),
            None => (to_ties.chain(to_group).fold(Vec2::ZERO, |sum, way| sum + way), TURNING.1),
        };
        let cost = |turn: f32, shift: f32| {
            let spot = WORLD.clamp(((rings[place] + shift) * Vec2::angled(wanted.angle() + turn)).to_pos2());
            let gap = positions
                .iter()
                .flatten()
                .map(|&other| ((other - spot) * SQUEEZE).length_sq())
                .fold(room * room, f32::min)
                .sqrt();
            (spot, 3.0 * (1.0 - gap / room).powi(2) + turning * turn.abs() + shift.abs())
        };
        let turns = (0..ANGLES).map(|step| TAU * (f32::from(step) / f32::from(ANGLES) - 0.5));
        let spots = turns.flat_map(|turn| [0.0, 0.4 * LEEWAY, -0.3 * LEEWAY].map(|shift| cost(turn, shift)));
        positions[place] = spots.min_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0);
    }
    positions.into_iter().collect()
}
