//! The map's nodes on the screen: as shapes if they are few, and else as one image.

use egui::{Color32, ColorImage, Rect, Shape, TextureHandle, TextureOptions, Ui, pos2};

use crate::scene::Theme;
use crate::scene::map::{Inputs, Lens, MapScene, pixels};
use crate::workspace::Same;

/// While the picture moves, the smallest nodes beyond this many wait until it has rested for a moment.
const MOST_MOVING: usize = 30_000;
/// More moving nodes than this are drawn coarsely, with so many pixels to a point.
const MOST_SHARP: usize = 6000;
const COARSE_DENSITY: f32 = 0.6;
const REST_SECONDS: f64 = 0.15;
const MOST_SHAPES: usize = 1500;

/// The lens, and how far the nodes have come from a rough map.
type Pose = (Lens, Option<f32>);
/// With whether a walk dims them, and the pixels to a point.
type Look = (Same<MapScene>, bool, &'static Theme, f32);

#[derive(Default)]
pub(super) struct Dots {
    drawn: Option<(Pose, Look)>,
    /// When they were drawn, if that was coarsely.
    coarse: Option<f64>,
    shapes: Vec<Shape>,
    image: Option<TextureHandle>,
}

impl Dots {
    /// `scene` is that of the `inputs`.
    pub(super) fn prepare(&mut self, ui: &Ui, inputs: &Inputs<'_>, scene: Same<MapScene>) {
        let (now, is_held) = ui.input(|input| (input.time, input.pointer.any_down()));
        let pose = (inputs.lens, inputs.settling().map(|(_, share)| share));
        let wanted = (pose, (scene, inputs.glow.has_walk(), inputs.theme, ui.pixels_per_point()));
        let has_moved = self.drawn.as_ref().is_some_and(|drawn| drawn.0 != pose);
        if self.drawn.as_ref() != Some(&wanted)
            || self.coarse.is_some_and(|since| now - since >= REST_SECONDS && !is_held)
        {
            self.drawn = Some(wanted);
            self.coarse = self.draw(ui, inputs, has_moved).then_some(now);
        }
        if self.coarse.is_some() && !is_held {
            ui.ctx().request_repaint_after_secs(REST_SECONDS as f32);
        }
    }

    /// Returns whether it was done coarsely.
    fn draw(&mut self, ui: &Ui, inputs: &Inputs<'_>, is_moving: bool) -> bool {
        let (dots, canvas) = (inputs.dots(if is_moving { MOST_MOVING } else { usize::MAX }), inputs.lens.canvas);
        let is_coarse = is_moving && dots.len() > MOST_SHARP;
        self.shapes.clear();
        if dots.len() <= MOST_SHAPES {
            self.shapes.extend(dots.iter().map(|dot| Shape::circle_filled(dot.centre, dot.radius, dot.colour)));
            self.image = None;
            return false;
        }
        let finest = ui.input(|input| input.max_texture_side) as f32 / canvas.size().max_elem();
        let density = if is_coarse { COARSE_DENSITY } else { ui.pixels_per_point() }.min(finest);
        let size = [canvas.width(), canvas.height()].map(|side| ((side * density) as usize).max(1));
        let image = ColorImage::new(size, pixels(&dots, canvas.min, density, size));
        match &mut self.image {
            Some(texture) => texture.set(image, TextureOptions::LINEAR),
            None => self.image = Some(ui.ctx().load_texture("map", image, TextureOptions::LINEAR)),
        }
        is_coarse
    }

    pub(super) fn paint(&self, ui: &Ui, canvas: Rect) {
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        let image = self.image.iter().map(|image| Shape::image(image.id(), canvas, whole, Color32::WHITE));
        ui.painter().extend(image.chain(self.shapes.iter().cloned()));
    }
}
