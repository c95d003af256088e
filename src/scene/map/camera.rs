//! From the map's coordinates to the screen, and back. Unlike a scene, a map is never stretched.

use emath::{Pos2, Rect, Vec2, vec2};
use serde::{Deserialize, Serialize};

/// Around the whole map, in points.
const MARGIN: f32 = 22.0;
/// In points to a unit of the map: the largest at which a map is first shown, and the largest of all.
const LARGEST_FIT: f32 = 70.0;
const LARGEST: f32 = 160.0;

/// The default shows the whole map.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct MapCamera {
    /// From the middle of the map.
    shift: Vec2,
    zoom: f32,
}

impl Default for MapCamera {
    fn default() -> Self {
        Self { shift: Vec2::ZERO, zoom: 1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lens {
    origin: Pos2,
    /// Points to a unit of the map.
    pub(crate) scale: f32,
    /// It is 1 where the whole map fills the canvas.
    pub(super) zoom: f32,
    pub(crate) canvas: Rect,
    /// The map's bounds, and the part of the canvas that they are fitted to.
    world: Rect,
    room: Rect,
}

impl MapCamera {
    pub(super) fn onto(self, world: Rect, canvas: Rect) -> Lens {
        let room = canvas.shrink2(vec2(MARGIN, MARGIN / 2.0));
        let scale = self.zoom * (room.size().max(Vec2::splat(20.0)) / world.size()).min_elem().min(LARGEST_FIT);
        let origin = room.center() - scale * (world.center().to_vec2() + self.shift);
        Lens { origin, scale, zoom: self.zoom, canvas, world, room }
    }

    /// Some of the map always stays in sight.
    pub(crate) fn panned(self, lens: &Lens, on_screen: Vec2) -> Self {
        let reach = lens.world.size() / 2.0;
        Self { shift: (self.shift - on_screen / lens.scale).clamp(-reach, reach), ..self }
    }

    /// What is under `pointer` stays there.
    pub(crate) fn zoomed(self, lens: &Lens, pointer: Pos2, factor: f32) -> Self {
        let factor = factor.clamp(0.6 / self.zoom, (LARGEST / lens.scale).max(1.0));
        Self { zoom: self.zoom * factor, ..self.panned(lens, (1.0 / factor - 1.0) * (pointer - lens.room.center())) }
    }

    /// The camera that fills the canvas with a `part` of the map.
    pub(crate) fn showing(self, lens: &Lens, part: Rect) -> Self {
        let scale = (lens.room.size() / part.size()).min_elem().min(LARGEST_FIT);
        let zoom = self.zoom * scale / lens.scale;
        if zoom > 1.0 { Self { shift: part.center() - lens.world.center(), zoom } } else { Self::default() }
    }

    /// Part of the way to another. Each point of the screen moves in a straight line.
    pub(crate) fn towards(self, other: Self, share: f32) -> Self {
        let zoom = self.zoom * (other.zoom / self.zoom).powf(share);
        let share = share * other.zoom / emath::lerp(self.zoom..=other.zoom, share);
        Self { shift: emath::lerp(self.shift..=other.shift, share), zoom }
    }
}

impl Lens {
    #[inline]
    pub(crate) fn on_screen(&self, world: Pos2) -> Pos2 {
        self.origin + self.scale * world.to_vec2()
    }

    pub(crate) fn in_world(&self, screen: Pos2) -> Pos2 {
        ((screen - self.origin) / self.scale).to_pos2()
    }

    /// The part of the map that is on the canvas, or just off it.
    pub(super) fn in_sight(&self) -> Rect {
        let canvas = self.canvas.expand(12.0);
        Rect::from_min_max(self.in_world(canvas.min), self.in_world(canvas.max))
    }
}
