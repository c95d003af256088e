//! Where each drawn node goes.

mod angles;
mod relax;
mod rim;
mod scaling;

use emath::{Pos2, Vec2};
use foldhash::HashMap;

use super::subgraph::Subgraph;
use super::{DrawnNodes, LayoutInputs, Role};
use relax::{Body, Hold};

/// Disliked nodes lie this far out, just beyond the ranked ones.
const RIM: f32 = 1.12;

pub(super) fn arrange(drawn: &DrawnNodes, subgraph: &Subgraph, inputs: LayoutInputs<'_>) -> Vec<Pos2> {
    if drawn.links.is_some() {
        rim::arrange(drawn, subgraph, inputs)
    } else {
        radial(drawn, &subgraph.strongest(), inputs)
    }
}

/// Sources in the middle, a higher score closer in, and linked nodes side by side.
fn radial(drawn: &DrawnNodes, subgraph: &Subgraph, inputs: LayoutInputs<'_>) -> Vec<Pos2> {
    let earlier: HashMap<_, _> = inputs.previous.nodes.iter().map(|node| (node.id, node.position)).collect();
    let before: Vec<Option<Pos2>> = drawn.members.iter().map(|member| earlier.get(&member.node).copied()).collect();
    let source_count = drawn.with_role(Role::Source).count();
    let same_sources = !inputs.previous.is_rim && inputs.previous.sources().eq(drawn.with_role(Role::Source));

    let angles = angles::choose(drawn, subgraph, &before, same_sources, inputs.is_steady);
    let rings = rings(drawn, subgraph);
    let body = |place: usize| {
        let member = drawn.members[place];
        let position = (rings[place] * Vec2::angled(angles[place])).to_pos2();
        match (inputs.pins.get(&member.node), member.role) {
            (Some(&pin), _) => Body { position: pin, hold: Hold::Fixed },
            (None, Role::Source) if source_count == 1 => Body { position, hold: Hold::Fixed },
            (None, Role::Connector) => Body { position, hold: Hold::Free },
            (None, _) => Body { position, hold: Hold::Ring { radius: rings[place], home: position } },
        }
    };
    relax::settle((0..drawn.members.len()).map(body).collect(), subgraph)
}

/// Each member's distance from the middle. Equal steps of rank take equal areas, but that in a crowd the first get more.
fn rings(drawn: &DrawnNodes, subgraph: &Subgraph) -> Vec<f32> {
    let is_ranked = |&place: &usize| matches!(drawn.members[place].role, Role::Liked | Role::Ranked | Role::Added);
    let mut ranked: Vec<usize> = (0..drawn.members.len()).filter(is_ranked).collect();
    ranked.sort_by(|&a, &b| drawn.members[b].score.total_cmp(&drawn.members[a].score));

    let clearing = (1.9 / (ranked.len() as f32).sqrt()).clamp(0.12, 0.5);
    let (source_ring, inner) = match drawn.with_role(Role::Source).count() {
        0 => (0.0, 0.3 * clearing),
        1 => (0.0, clearing),
        _ => (0.17, (clearing + 0.1).max(0.35)),
    };
    let outer = (0.5 + 0.05 * ranked.len() as f32).min(1.0);
    let evenness = (100.0 / ranked.len() as f32).powf(0.2).min(1.0);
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
