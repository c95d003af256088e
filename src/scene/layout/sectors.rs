//! A sector of the circle for each group.

use std::collections::BTreeMap;
use std::f32::consts::TAU;

use emath::{Pos2, Vec2};

use super::angles::wrapped;
use crate::scene::{DrawnNodes, Role};

/// Each sector is wider by this share of all nodes, so that a small group has room for its outline.
const SPARE: f32 = 0.035;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sector {
    middle: f32,
    half: f32,
}

impl Sector {
    /// The nearest place at the same radius that is this far inside, or else on the middle line.
    pub(super) fn confine(self, position: Pos2, margin: f32) -> Pos2 {
        let radius = position.to_vec2().length();
        let reach = (self.half - (margin / radius.max(margin)).asin()).max(0.0);
        let offset = wrapped(position.to_vec2().angle() - self.middle);
        if offset.abs() <= reach {
            position
        } else {
            (radius * Vec2::angled(self.middle + reach.copysign(offset))).to_pos2()
        }
    }
}

/// Brings each group's angles together, moving them the share `evening` of the way. Nodes in no group share a sector.
pub(super) fn divide(
    drawn: &DrawnNodes,
    groups: &[Option<usize>],
    angles: &mut [f32],
    evening: f32,
) -> Vec<Option<Sector>> {
    let mut by_group: BTreeMap<Option<usize>, Vec<usize>> = BTreeMap::new();
    for (place, member) in drawn.members.iter().enumerate() {
        if groups[place].is_some() || matches!(member.role, Role::Liked | Role::Ranked | Role::Added) {
            by_group.entry(groups[place]).or_default().push(place);
        }
    }
    let mut sectors = vec![None; angles.len()];
    if by_group.len() < 2 {
        return sectors;
    }
    let mut order: Vec<_> =
        by_group.into_values().map(|places| (mean(places.iter().map(|&place| angles[place])), places)).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let count = order.iter().map(|(_, places)| places.len()).sum::<usize>() as f32;
    let per_node = TAU / count / (1.0 + SPARE * order.len() as f32);
    let (mut start, mut slots) = (0.0, Vec::new());
    for (middle, mut places) in order {
        places.sort_by(|&a, &b| wrapped(angles[a] - middle).total_cmp(&wrapped(angles[b] - middle)));
        let half = per_node * (places.len() as f32 + SPARE * count) / 2.0;
        let first = start + half - per_node * (places.len() - 1) as f32 / 2.0;
        let sector = Sector { middle: start + half, half };
        slots.extend(
            places.into_iter().enumerate().map(|(slot, place)| (place, first + per_node * slot as f32, sector)),
        );
        start += 2.0 * half;
    }
    let turn = mean(slots.iter().map(|&(place, slot, _)| angles[place] - slot));
    for (place, slot, sector) in slots {
        let sector = Sector { middle: sector.middle + turn, ..sector };
        let is_inside = wrapped(angles[place] - sector.middle).abs() < sector.half;
        angles[place] += wrapped(slot + turn - angles[place]) * if is_inside { evening } else { 1.0 };
        sectors[place] = Some(sector);
    }
    sectors
}

fn mean(angles: impl Iterator<Item = f32>) -> f32 {
    angles.map(Vec2::angled).fold(Vec2::ZERO, |sum, step| sum + step).angle()
}
