//! From world coordinates to the screen, and back.

use emath::{Pos2, Rect, Vec2, vec2};
use serde::{Deserialize, Serialize};

/// Half the size of the world that shows at zoom 1.
const HALF_WORLD: Vec2 = vec2(1.12, 1.05);
/// Room for the labels of the outermost nodes, in points.
const MARGIN: Vec2 = vec2(44.0, 34.0);
/// The picture is stretched to fill a canvas, up to this ratio of its sides.
const MOST_STRETCH: f32 = 2.2;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Camera {
    centre: Pos2,
    zoom: f32,
}

impl Default for Camera {
    fn default() -> Self {
        Self { centre: Pos2::ZERO, zoom: 1.0 }
    }
}

impl Camera {
    /// The usual view, widened if some of `bounds` would lie outside it.
    pub(crate) fn showing(bounds: Rect) -> Self {
        let bounds = bounds.union(Rect::from_center_size(Pos2::ZERO, 2.0 * HALF_WORLD));
        Self { centre: bounds.center(), zoom: (2.0 * HALF_WORLD / bounds.size()).min_elem() }
    }

    pub(crate) fn onto(self, canvas: Rect) -> Projection {
        let fit = (canvas.size() / 2.0 - MARGIN).max(Vec2::splat(20.0)) / HALF_WORLD;
        let scale = fit.min(Vec2::splat(MOST_STRETCH * fit.min_elem())) * self.zoom;
        let node_scale = ((scale.x * scale.y).sqrt() / 360.0).sqrt().clamp(0.6, 2.2);
        Projection { origin: canvas.center() - self.centre.to_vec2() * scale, scale, node_scale, canvas }
    }

    pub(crate) fn pan(&mut self, canvas: Rect, on_screen: Vec2) {
        self.centre -= on_screen / self.onto(canvas).scale;
    }

    /// Zooms so that what is under `pointer` stays there.
    pub(crate) fn zoom_at(&mut self, canvas: Rect, pointer: Pos2, factor: f32) {
        let held = self.onto(canvas).world_from_screen(pointer);
        self.zoom = (self.zoom * factor).clamp(0.2, 40.0);
        self.pan(canvas, pointer - self.onto(canvas).screen_from_world(held));
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Projection {
    origin: Pos2,
    scale: Vec2,
    /// Nodes grow more slowly than distances, so that zooming in makes room for labels.
    pub(crate) node_scale: f32,
    pub(crate) canvas: Rect,
}

impl Projection {
    /// Panning leaves it alone.
    pub(crate) fn scale(&self) -> Vec2 {
        self.scale
    }

    pub(crate) fn screen_from_world(&self, world: Pos2) -> Pos2 {
        self.origin + world.to_vec2() * self.scale
    }

    pub(crate) fn world_from_screen(&self, screen: Pos2) -> Pos2 {
        ((screen - self.origin) / self.scale).to_pos2()
    }
}
