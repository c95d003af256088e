//! What is drawn over a map for the node or zone that the user points at or has selected.

use super::{Lens, MapScene, Zone};
use crate::graph::NodeId;
use crate::scene::{Mark, Theme};

const MOST_EDGES: usize = 200;

impl MapScene {
    /// A ring, and its heaviest edges.
    pub(crate) fn node_highlight(&self, node: NodeId, lens: &Lens, theme: &Theme) -> Vec<Mark> {
        let mut edges: Vec<_> = self.edges_of(node).collect();
        if edges.len() > MOST_EDGES {
            edges.select_nth_unstable_by(MOST_EDGES, |a, b| b.1.total_cmp(&a.1));
            edges.truncate(MOST_EDGES);
        }
        let (centre, radius) = self.disc(node, lens);
        let (radius, colour) =
            (radius.max(2.5) + 3.5, theme.text.gamma_multiply((2.2 / (edges.len() as f32).sqrt()).min(0.6)));
        let edge =
            |&(other, _): &(NodeId, f64)| self.edge([node, other], self.heads([node, other]), (1.2, colour), lens);
        edges.iter().flat_map(edge).chain([Mark::Ring { centre, radius, width: 2.0, colour: theme.text }]).collect()
    }

    pub(crate) fn path_highlight(&self, path: &[NodeId], lens: &Lens, theme: &Theme) -> Vec<Mark> {
        let step = |ends: &[NodeId]| self.edge([ends[0], ends[1]], [false; 2], (2.2, theme.text), lens);
        path.windows(2).flat_map(step).collect()
    }

    /// Its outline and, if it `is_selected`, ribbons to the regions that it shares most with.
    pub(crate) fn zone_highlight(&self, zone: Zone, is_selected: bool, lens: &Lens, theme: &Theme) -> Vec<Mark> {
        let Some(area) = self.atlas.area(zone) else { return Vec::new() };
        let land = &self.atlas.lands[self.atlas.outer(zone)];
        let has_ribbons = is_selected && land.area.zone == zone && !self.atlas.map.layout.is_whole;
        let ribbon = |&(other, share): &(usize, f32)| {
            let discs = [area, &self.atlas.lands[other].area]
                .map(|area| (lens.on_screen(area.anchor), 0.6 * area.radius() * lens.scale));
            Mark::edge(
                discs,
                Vec::new(),
                [false; 2],
                (1.0 + 16.0 * share.min(0.6), theme.text.gamma_multiply(0.3)),
                false,
            )
        };
        let outline = area.outlines(
            lens,
            if is_selected { 2.0 } else { 1.5 },
            theme.text.gamma_multiply(if is_selected { 1.0 } else { 0.5 }),
        );
        land.links.iter().filter(|_| has_ribbons).flat_map(ribbon).chain(outline).collect()
    }
}
