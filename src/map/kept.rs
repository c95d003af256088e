//! A map as a saved file keeps it. Its fields are a file format.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};

use super::layout::Layout;
use super::net::Groups;
use super::plane::Point;

/// No map is nearly so wide.
const FURTHEST: f32 = 1e7;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct KeptMap {
    /// In Base64, 16 bytes a node, little-endian: its region and finer region as `u32`, then x and y as `f32`.
    nodes: String,
    outlines: Vec<Vec<Point>>,
    is_whole: bool,
}

impl KeptMap {
    pub(super) fn of(Layout { regions, outlines, finer, places, is_whole }: &Layout) -> Self {
        let words = |(node, [x, y]): (usize, &Point)| [regions.of[node], finer.of[node], x.to_bits(), y.to_bits()];
        let bytes: Vec<u8> = places.iter().enumerate().flat_map(words).flat_map(u32::to_le_bytes).collect();
        Self { nodes: BASE64_STANDARD.encode(bytes), outlines: outlines.clone(), is_whole: *is_whole }
    }

    /// `None` unless it is a sound map of `size` nodes.
    pub(super) fn layout(&self, size: usize) -> Option<Layout> {
        let bytes = BASE64_STANDARD.decode(&self.nodes).ok().filter(|bytes| bytes.len() == 16 * size)?;
        let column = |column: usize| {
            bytes.as_chunks::<4>().0.iter().skip(column).step_by(4).map(|word| u32::from_le_bytes(*word))
        };
        let groups = |at| column(at).all(|label| (label as usize) < size).then(|| Groups::new(column(at).collect()));
        let (regions, finer) = (groups(0)?, groups(1)?);
        let places: Vec<Point> = column(2).zip(column(3)).map(|(x, y)| [x, y].map(f32::from_bits)).collect();
        let first_of = |node: usize| finer.members(finer.of[node] as usize)[0] as usize;
        let is_sound = self.outlines.len() <= regions.count()
            && self.outlines.iter().all(|outline| outline.len() >= 3)
            && places.iter().chain(self.outlines.iter().flatten()).flatten().all(|axis| axis.abs() < FURTHEST)
            && (0..size).all(|node| regions.of[node] == regions.of[first_of(node)]);
        is_sound.then(|| Layout { regions, finer, places, outlines: self.outlines.clone(), is_whole: self.is_whole })
    }
}
