//! The edges of the nodes in sight.

use ecolor::Color32;

use super::spots::Spot;
use super::{Lens, MapScene};
use crate::graph::NodeId;
use crate::scene::bends::Bend;
use crate::scene::{Mark, Theme};

const MOST_EDGES: usize = 4000;
/// More edges than this get no arrowheads, and do not bend.
const MOST_HEADED: usize = 700;
/// So many of a hub's edges are looked through.
const MOST_SEARCHED: usize = 400;
/// Edges fade in between these scales.
const SCALES: std::ops::RangeInclusive<f32> = 8.0..=16.0;
/// A longer edge than this, in units of the map, is fainter.
const LONG: f32 = 8.0;

type DrawnEdge = ([NodeId; 2], Vec<Mark>);

impl MapScene {
    /// A node's edges either way, each with its far end.
    pub(super) fn edges_of(&self, node: NodeId) -> impl Iterator<Item = (NodeId, f64)> {
        let incoming = (!self.arrows.is_symmetric()).then(|| self.arrows.incoming(node));
        self.arrows.outgoing(node).chain(incoming.into_iter().flatten()).filter(move |edge| edge.0 != node)
    }

    /// Where the graph is drawn whole, it bends round other nodes.
    pub(super) fn edge(&self, ends: [NodeId; 2], heads: [bool; 2], stroke: (f32, Color32), lens: &Lens) -> Vec<Mark> {
        let (ends, heads) = if ends[0] < ends[1] { (ends, heads) } else { ([ends[1], ends[0]], [heads[1], heads[0]]) };
        let (discs, mut via) = (ends.map(|node| self.disc(node, lens)), Vec::new());
        if self.atlas.map.layout.is_whole
            && self.spots.len().max(self.arrows.out_rows().entry_count() / 2) <= MOST_HEADED
        {
            let (all, centres) = (self.spots.iter().map(|spot| self.disc(spot.node, lens)), discs.map(|disc| disc.0));
            via = Bend::around(&Vec::from_iter(all), centres).between(centres);
        }
        Mark::edge(discs, via, heads, stroke, false)
    }

    pub(super) fn heads(&self, [a, b]: [NodeId; 2]) -> [bool; 2] {
        [(b, a), (a, b)].map(|(from, to)| !self.arrows.is_symmetric() && self.arrows.weight(from, to).is_some())
    }

    /// All of them, or else each node's heaviest; and whether any were left out.
    pub(super) fn edge_marks(&self, spots: &[Spot], lens: &Lens, theme: &Theme) -> (Vec<DrawnEdge>, bool) {
        let is_whole = self.atlas.map.layout.is_whole;
        let presence = if is_whole { 1.0 } else { emath::remap_clamp(lens.scale, SCALES, 0.0..=1.0) };
        if presence == 0.0 || spots.len() > 2 * MOST_EDGES || self.atlas.is_rough {
            return (Vec::new(), false);
        }
        let degrees: usize = spots.iter().map(|spot| self.arrows.degree(spot.node)).sum();
        let each = if degrees <= MOST_EDGES * if is_whole { 4 } else { 1 } {
            usize::MAX
        } else {
            (MOST_EDGES / spots.len()).max(1)
        };
        let (mut edges, mut own) = (Vec::new(), Vec::new());
        for spot in spots.iter().filter(|spot| spot.size > 0.0) {
            own.extend(
                self.edges_of(spot.node)
                    .take(each.max(MOST_SEARCHED))
                    .filter(|edge| self.spots[edge.0.index()].size > 0.0),
            );
            if own.len() > each {
                let length = |other: NodeId| self.spots[other.index()].position.distance_sq(spot.position);
                own.select_nth_unstable_by(each, |a, b| {
                    b.1.total_cmp(&a.1).then_with(|| length(a.0).total_cmp(&length(b.0)))
                });
            }
            edges.extend(
                own.drain(..).take(each).map(|(other, weight)| ([spot.node.min(other), spot.node.max(other)], weight)),
            );
        }
        edges.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        edges.dedup_by_key(|edge| edge.0);
        let (low, high) =
            edges.iter().fold((f64::MAX, 0.0_f64), |(low, high), edge| (low.min(edge.1), high.max(edge.1)));
        let opacity = presence * (0.55 * (120.0 / edges.len() as f32).powf(0.22)).min(0.55);
        let mark = |&(ends, weight): &([NodeId; 2], f64)| {
            let strength = if high > low { ((weight - low) / (high - low)).sqrt() as f32 } else { 0.1 };
            let discs = ends.map(|node| self.disc(node, lens));
            let nearness =
                if is_whole { 1.0 } else { (LONG * lens.scale / discs[0].0.distance(discs[1].0)).clamp(0.15, 1.0) };
            let heads = if edges.len() <= MOST_HEADED { self.heads(ends) } else { [false; 2] };
            let colour = theme.edge.gamma_multiply((opacity * nearness * (1.0 + 0.6 * strength)).min(1.0));
            (ends, self.edge(ends, heads, (0.9 + 2.6 * strength, colour), lens))
        };
        let is_seen = |ends: &&[NodeId; 2]| {
            ends[0] != ends[1] && ends.iter().all(|&end| lens.canvas.contains(self.disc(end, lens).0))
        };
        let negative = |&ends: &[NodeId; 2]| {
            let (heads, colour) = ([false, !self.arrows.is_symmetric()], theme.dislike.gamma_multiply(1.3 * opacity));
            (ends, Mark::edge(ends.map(|end| self.disc(end, lens)), Vec::new(), heads, (1.3, colour), true))
        };
        let negatives = self.negatives.iter().filter(is_seen).take(MOST_HEADED).map(negative);
        (edges.iter().map(mark).chain(negatives).collect(), each != usize::MAX)
    }
}
