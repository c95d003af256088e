//! Moves nodes one at a time to where their edges cross fewest others and pass no node. It is seeded annealing.

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::relax::{SQUEEZE, room_for};
use crate::scene::subgraph::{MOST_SHOWN, Subgraph};

/// So many pairs of edges are compared in all, which takes some 30 ms.
const WORK: usize = 4_000_000;
const MOST_TRIES_A_NODE: usize = 400;
const INSIDE: Rect = Rect::from_min_max(pos2(-0.92, -1.0), pos2(0.92, 1.0));
/// An edge that comes closer than this to a node will have to bend.
const GRAZING: f32 = 0.06;
/// The weight of an edge that is on no route. One crossing of two that are costs 1.
const FAINT: f32 = 0.25;

struct Tangle {
    positions: Vec<Pos2>,
    homes: Vec<Pos2>,
    /// With their weights.
    edges: Vec<([usize; 2], f32)>,
    leeway: Vec2,
}

/// A `free` node strays by `leeway` to spare one crossing.
pub(super) fn untangle(positions: Vec<Pos2>, free: &[usize], subgraph: &Subgraph, leeway: Vec2) -> Vec<Pos2> {
    let counts_faint = subgraph.0.edge_count() <= (3 * positions.len()).min(MOST_SHOWN);
    let edges = subgraph.all().filter(|(_, tie)| tie.firm || counts_faint);
    let edges: Vec<_> = edges.map(|(ends, tie)| (ends, if tie.firm { 1.0 } else { FAINT })).collect();
    let a_try = 2 * (edges.len() + positions.len()) * (2 + 2 * edges.len() / positions.len().max(1));
    let tries = (WORK / a_try.max(1)).min(MOST_TRIES_A_NODE * free.len());
    let (mut tangle, mut random) =
        (Tangle { homes: positions.clone(), positions, edges, leeway }, fastrand::Rng::with_seed(1));
    for (turn, &place) in free.iter().cycle().take(tries).enumerate() {
        let (heat, old) = (1.0 - turn as f32 / tries as f32, tangle.positions[place]);
        let reach = (0.05 + heat * random.f32()) * leeway.min(Vec2::splat(1.0));
        let new = INSIDE.clamp(old + reach * vec2(2.0 * random.f32() - 1.0, 2.0 * random.f32() - 1.0));
        if tangle.cost(place, new) < tangle.cost(place, old) - 0.35 * heat * heat * (1.0 - random.f32()).ln() {
            tangle.positions[place] = new;
        }
    }
    tangle.positions
}

impl Tangle {
    fn cost(&self, place: usize, at: Pos2) -> f32 {
        let Self { positions, edges, .. } = self;
        let (room, mut cost) = (0.9 * room_for(positions.len()), ((at - self.homes[place]) / self.leeway).length_sq());
        let others = || positions.iter().enumerate().filter(|&(other, _)| other != place);
        cost += others()
            .map(|(_, &other)| 30.0 * (1.0 - ((other - at) * SQUEEZE).length() / room).max(0.0).powi(2))
            .sum::<f32>();
        for &(ends, weight) in edges {
            if !ends.contains(&place) {
                cost += weight * grazing(ends.map(|end| positions[end]), at);
                continue;
            }
            let far = ends[0] + ends[1] - place;
            let line = [at, positions[far]];
            let apart = edges.iter().filter(|(ends, _)| !ends.contains(&place) && !ends.contains(&far));
            let crossed = apart.filter(|(ends, _)| crosses(line, ends.map(|end| positions[end]))).map(|edge| edge.1);
            let grazed = others().filter(|&(other, _)| other != far).map(|(_, &other)| grazing(line, other));
            cost += weight * (crossed.chain(grazed).sum::<f32>() + 0.5 * at.distance_sq(line[1]));
        }
        cost
    }
}

fn grazing([from, to]: [Pos2; 2], point: Pos2) -> f32 {
    let along = ((point - from).dot(to - from) / from.distance_sq(to).max(1e-9)).clamp(0.0, 1.0);
    2.0 * (1.0 - from.lerp(to, along).distance_sq(point) / (GRAZING * GRAZING)).max(0.0)
}

fn crosses(one: [Pos2; 2], other: [Pos2; 2]) -> bool {
    let parts = |[from, to]: [Pos2; 2], [a, b]: [Pos2; 2]| {
        let across = (to - from).rot90();
        across.dot(a - from) * across.dot(b - from) < 0.0
    };
    parts(one, other) && parts(other, one)
}
