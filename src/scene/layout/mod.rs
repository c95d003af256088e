//! Where each drawn node goes.

mod angles;
mod relax;
mod rim;
mod scaling;
mod sectors;
mod steady;
mod untangle;

use emath::{Pos2, Vec2};
use foldhash::HashMap;

use super::subgraph::Subgraph;
use super::{DrawnNodes, LayoutInputs, Role};
use relax::{Body, Hold};

/// Disliked nodes lie this far out, just beyond the ranked ones.
const RIM: f32 = 1.12;

/// In a crowd, so many of the best nodes get room for their labels.
const LEADERS: usize = 12;
/// A node that is added to a picture keeps this far from the others, if it can.
const CLEARANCE: f32 = 0.125;

/// If it `goes_on` from the previous picture, the two have the same sources.
pub(super) fn arrange(
    drawn: &DrawnNodes,
    subgraph: &Subgraph,
    groups: &[Option<usize>],
    goes_on: bool,
    inputs: LayoutInputs<'_>,
) -> Vec<Pos2> {
    if drawn.links.is_some() {
        rim::arrange(drawn, subgraph, goes_on, inputs)
    } else if let Some(positions) = (inputs.is_steady && goes_on)
        .then(|| {
            steady::arrange(
                drawn,
                subgraph,
                groups,
                &rings(drawn, subgraph),
                &earlier_positions(drawn, inputs),
                inputs.pins,
            )
        })
        .flatten()
    {
        positions
    } else {
        radial(drawn, &subgraph.strongest(), groups, goes_on, inputs)
    }
}

/// The previous picture as it was, with each newcomer in a free spot beside the node that brought it.
pub(super) fn extend(drawn: &DrawnNodes, subgraph: &Subgraph, inputs: LayoutInputs<'_>) -> Vec<Pos2> {
    let pins = drawn.members.iter().map(|member| inputs.pins.get(&member.node).copied());
    let mut positions: Vec<_> =
        pins.zip(earlier_positions(drawn, inputs)).map(|(pin, earlier)| pin.or(earlier)).collect();
    // Connectors come last among the members, and lead to the others.
    let mut newcomers: Vec<usize> = (0..positions.len()).filter(|&place| positions[place].is_none()).collect();
    newcomers.sort_by_key(|&place| drawn.members[place].role != Role::Connector);
    for place in newcomers {
        let ties = subgraph
            .ties(place)
            .filter(|&(other, _)| positions[other].is_some() && drawn.members[other].role != Role::Source);
        let closest = ties.max_by(|a, b| a.1.strength.total_cmp(&b.1.strength)).map(|closest| closest.0);
        let beside =
            drawn.parents.get(&drawn.members[place].node).copied().or(closest).and_then(|other| positions[other]);
        let wanted = beside.map_or(Pos2::new(1.0, -0.95), |beside| beside + 0.12 * beside.to_vec2().normalized());
        positions[place] = Some(free_spot(wanted, &Vec::from_iter(positions.iter().flatten().copied())));
    }
    positions.into_iter().flatten().collect()
}

/// The nearest place that is clear of those `taken`, or else the clearest.
pub(super) fn free_spot(wanted: Pos2, taken: &[Pos2]) -> Pos2 {
    let clearance = CLEARANCE.min(1.2 / (taken.len() as f32).sqrt());
    let room =
        |spot: Pos2| taken.iter().map(|&other| ((other - spot) * relax::SQUEEZE).length()).fold(clearance, f32::min);
    let spiral = (0..200u8).map(|turn| wanted + 0.04 * f32::from(turn).sqrt() * Vec2::angled(2.4 * f32::from(turn)));
    let spots = spiral.map(|spot| relax::WORLD.clamp(spot)).map(|spot| (spot, room(spot)));
    spots.min_by(|a, b| b.1.total_cmp(&a.1)).map_or(wanted, |best| best.0)
}

fn earlier_positions(drawn: &DrawnNodes, inputs: LayoutInputs<'_>) -> Vec<Option<Pos2>> {
    let earlier: HashMap<_, _> = inputs.previous.nodes.iter().map(|node| (node.id, node.position)).collect();
    drawn.members.iter().map(|member| earlier.get(&member.node).copied()).collect()
}

/// Sources in the middle, a higher score closer in, each group in a sector, and linked nodes side by side.
fn radial(
    drawn: &DrawnNodes,
    subgraph: &Subgraph,
    groups: &[Option<usize>],
    goes_on: bool,
    inputs: LayoutInputs<'_>,
) -> Vec<Pos2> {
    let source_count = drawn.with_role(Role::Source).count();
    let (mut angles, evening) = angles::choose(drawn, subgraph, &earlier_positions(drawn, inputs), goes_on);
    let (sectors, rings) = (sectors::divide(drawn, groups, &mut angles, evening), rings(drawn, subgraph));
    let room = relax::room_for(drawn.members.len());
    let body = |place: usize| {
        let member = drawn.members[place];
        let home = (rings[place] * Vec2::angled(angles[place])).to_pos2();
        let (position, hold) = match (inputs.pins.get(&member.node), member.role) {
            (Some(&pin), _) => (pin, Hold::Fixed),
            (None, Role::Source) if source_count == 1 => (home, Hold::Fixed),
            (None, Role::Connector) => (home, Hold::Free),
            (None, _) => (home, Hold::Ring { radius: rings[place], home }),
        };
        let need = match member.role {
            Role::Source => (0.5 * room).max(0.15),
            // It has a small dot and often no label.
            Role::Connector => (0.25 * room).max(0.04).min(0.5 * room),
            role if place <= LEADERS || matches!(role, Role::Liked | Role::Disliked) => (0.5 * room).max(0.11),
            _ => 0.5 * room,
        };
        Body { position, hold, need, sector: sectors[place] }
    };
    relax::settle((0..drawn.members.len()).map(body).collect(), subgraph)
}

/// Each member's distance from the middle. Equal steps of rank take equal areas, but that in a crowd the first get more.
fn rings(drawn: &DrawnNodes, subgraph: &Subgraph) -> Vec<f32> {
    let is_ranked = |&place: &usize| matches!(drawn.members[place].role, Role::Liked | Role::Ranked | Role::Added);
    let mut ranked: Vec<usize> = (0..drawn.members.len()).filter(is_ranked).collect();
    ranked.sort_by(|&a, &b| drawn.members[b].score.total_cmp(&drawn.members[a].score));

    let clearing = (1.9 / (ranked.len() as f32).sqrt()).clamp(0.22, 0.5);
    let (source_ring, inner) = match drawn.with_role(Role::Source).count() {
        0 => (0.0, 0.3 * clearing),
        1 => (0.0, clearing),
        _ => (0.17, (clearing + 0.1).max(0.35)),
    };
    let outer = (0.5 + 0.05 * ranked.len() as f32).min(1.0);
    let evenness = (100.0 / ranked.len() as f32).powf(0.35).clamp(0.55, 1.0);
    let mut rings: Vec<f32> =
        drawn.members.iter().map(|member| if member.role == Role::Source { source_ring } else { RIM }).collect();
    for (rank, &place) in ranked.iter().enumerate() {
        let depth = (rank as f32 / (ranked.len() - 1).max(1) as f32).powf(evenness);
        rings[place] = emath::lerp(inner * inner..=outer * outer, depth).sqrt();
    }
    for place in (0..rings.len()).filter(|&place| drawn.members[place].role == Role::Connector) {
        rings[place] = 0.6 * subgraph.ties(place).map(|(other, _)| rings[other]).fold(inner, f32::max);
    }
    rings
}
