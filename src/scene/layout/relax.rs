//! Lets a rough layout settle: firm edges pull, and close nodes push each other apart.

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::RIM;
use super::sectors::Sector;
use crate::scene::subgraph::Subgraph;

const STEPS: usize = 90;
/// Then nodes are parted to this share of what they need, whatever their rings and sectors, in so many more steps.
const PARTING: (f32, usize) = (0.75, 50);
pub(super) const WORLD: Rect = Rect::from_min_max(pos2(-RIM, -1.05), pos2(RIM, 1.05));
/// Nodes keep this far inside their sector, so that the outlines of groups do not meet.
const SECTOR_MARGIN: f32 = 0.07;
/// Labels are wide, so nodes need more room beside them than above.
pub(super) const SQUEEZE: Vec2 = vec2(0.68, 1.0);

#[derive(Clone, Copy, Debug)]
pub(super) enum Hold {
    Fixed,
    /// Held firmly at a distance from the middle, and loosely at a place.
    Ring {
        radius: f32,
        home: Pos2,
    },
    /// Held loosely at a place.
    At(Pos2),
    Free,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Body {
    pub(super) position: Pos2,
    pub(super) hold: Hold,
    /// The radius of the room that it wants to itself.
    pub(super) need: f32,
    pub(super) sector: Option<Sector>,
}

/// The usual distance between neighbours among so many nodes.
pub(super) fn room_for(count: usize) -> f32 {
    (1.45 / (count as f32).sqrt()).min(0.3)
}

pub(super) fn settle(mut bodies: Vec<Body>, subgraph: &Subgraph) -> Vec<Pos2> {
    let room = room_for(bodies.len());
    let firm: Vec<Vec<usize>> = (0..bodies.len())
        .map(|place| subgraph.ties(place).filter(|(_, tie)| tie.firm).map(|(other, _)| other).collect())
        .collect();
    let mut by_height: Vec<usize> = (0..bodies.len()).collect();
    for step in 0..STEPS {
        let mut moves: Vec<Vec2> =
            bodies.iter().zip(&firm).map(|(body, neighbours)| pulled(body, neighbours, &bodies, room)).collect();
        push_apart(&bodies, &mut by_height, &mut moves);
        let longest = room * 0.5 * (1.0 - step as f32 / STEPS as f32);
        for (body, movement) in bodies.iter_mut().zip(moves).filter(|(body, _)| !matches!(body.hold, Hold::Fixed)) {
            body.position += movement.normalized() * movement.length().min(longest);
            let confined = body.sector.map(|sector| sector.confine(body.position, SECTOR_MARGIN.min(0.45 * room)));
            body.position = WORLD.clamp(confined.unwrap_or(body.position));
        }
    }
    bodies.iter_mut().for_each(|body| body.need *= PARTING.0);
    for _ in 0..PARTING.1 {
        let mut moves = vec![Vec2::ZERO; bodies.len()];
        push_apart(&bodies, &mut by_height, &mut moves);
        for (body, movement) in bodies.iter_mut().zip(moves).filter(|(body, _)| !matches!(body.hold, Hold::Fixed)) {
            body.position = WORLD.clamp(body.position + movement);
        }
    }
    bodies.iter().map(|body| body.position).collect()
}

fn pulled(body: &Body, neighbours: &[usize], bodies: &[Body], room: f32) -> Vec2 {
    let stretch = |&other: &usize| {
        let offset = bodies[other].position - body.position;
        offset.normalized() * (offset.length() - room).max(0.0)
    };
    let by_edges =
        neighbours.iter().map(stretch).fold(Vec2::ZERO, |sum, pull| sum + pull) / neighbours.len().max(1) as f32;
    match body.hold {
        Hold::Ring { radius, home } => {
            let outwards = body.position.to_vec2().normalized();
            let around = by_edges - outwards * by_edges.dot(outwards);
            0.05 * around
                + 0.16 * outwards * (radius - body.position.to_vec2().length())
                + 0.04 * (home - body.position)
        }
        Hold::At(home) => 0.1 * (home - body.position),
        Hold::Free | Hold::Fixed => 0.15 * by_edges,
    }
}

fn push_apart(bodies: &[Body], by_height: &mut [usize], moves: &mut [Vec2]) {
    by_height.sort_by(|&a, &b| bodies[a].position.y.total_cmp(&bodies[b].position.y));
    for (slot, &one) in by_height.iter().enumerate() {
        // Each pair is found from the one that needs more room, which may be above or below.
        let Body { position, need, .. } = bodies[one];
        let is_close = |other: &&usize| (bodies[**other].position.y - position.y).abs() < 2.0 * need;
        let above = by_height[..slot].iter().rev().take_while(is_close).filter(|&&other| bodies[other].need < need);
        let below = by_height[slot + 1..].iter().take_while(is_close).filter(|&&other| bodies[other].need <= need);
        for &other in above.chain(below) {
            let offset = (bodies[other].position - bodies[one].position) * SQUEEZE;
            let overlap = need + bodies[other].need - offset.length();
            if overlap > 0.0 {
                let direction = if offset == Vec2::ZERO { Vec2::angled(other as f32) } else { offset.normalized() };
                moves[other] += 0.35 * overlap * direction;
                moves[one] -= 0.35 * overlap * direction;
            }
        }
    }
}
