//! Paints a sheet, and animates the change from one to the next.

use std::sync::Arc;

use egui::{Color32, ColorImage, Rect, Shape, TextureHandle, TextureOptions, Ui, pos2};

use super::compute::Sheet;
use crate::graph::Graph;
use crate::scene::Theme;
use crate::scene::map::{Drawing, Inputs, Lens, pixels};
use crate::ui::{theme, widgets};
use crate::workspace::Same;

const CHANGE_SECONDS: f64 = 0.4;
/// While the picture moves, the smallest nodes beyond this many wait until it has rested for a moment.
const MOST_MOVING: usize = 60_000;
const REST_SECONDS: f64 = 0.15;
/// More dots than this are drawn as one image.
const MOST_SHAPES: usize = 1500;

/// What a drawing depends on: with how far the change to the sheet has come, and the pixels to a point.
type DrawingKey = (Same<Sheet>, Lens, &'static Theme, f32, f32);

#[derive(Default)]
pub(super) struct Painter {
    key: Option<DrawingKey>,
    /// When the key last changed.
    changed: f64,
    /// The sheet that it is changing from, and when that began.
    earlier: Option<(Arc<Sheet>, f64)>,
    pub(super) drawing: Drawing,
    image: Option<TextureHandle>,
}

impl Painter {
    /// Brings [`Self::drawing`] up to date. `period` is the time between sheets, while they are played.
    pub(super) fn prepare(&mut self, ui: &Ui, graph: &Graph, sheet: &Arc<Sheet>, lens: Lens, period: Option<f64>) {
        let now = ui.input(|input| input.time);
        if let Some((Same(shown), ..)) = self.key.as_ref().filter(|key| !Arc::ptr_eq(&key.0.0, sheet)) {
            self.earlier = Some((shown.clone(), now));
        }
        let length = period.map_or(CHANGE_SECONDS, |period| period.min(CHANGE_SECONDS));
        self.earlier.take_if(|(_, began)| now - *began >= length);
        let arrival = self.earlier.as_ref().map_or(1.0, |(_, began)| ((now - began) / length) as f32);
        let key = (Same(sheet.clone()), lens, theme(ui), arrival, ui.pixels_per_point());
        if self.key.as_ref() != Some(&key) {
            (self.key, self.changed) = (Some(key), now);
            self.draw(ui, graph, MOST_MOVING);
        } else if self.drawing.is_thinned
            && now - self.changed >= REST_SECONDS
            && !ui.input(|input| input.pointer.any_down())
        {
            self.draw(ui, graph, usize::MAX);
        }
        if self.earlier.is_some() {
            ui.ctx().request_repaint();
        } else if self.drawing.is_thinned {
            ui.ctx().request_repaint_after_secs(REST_SECONDS as f32);
        }
    }

    fn draw(&mut self, ui: &Ui, graph: &Graph, most_dots: usize) {
        let Some((Same(sheet), lens, theme, arrival, density)) = self.key.clone() else { return };
        let arrival = emath::easing::cubic_in_out(arrival);
        let earlier = self.earlier.as_ref().map(|(earlier, _)| (&**earlier.atlas(), &earlier.glow, arrival));
        let (scene, glow, measure) = (&*sheet.scene, &sheet.glow, &widgets::measure(ui));
        self.drawing = Drawing::new(&Inputs { graph, scene, glow, earlier, lens, theme, measure, most_dots });
        if self.drawing.dots.len() <= MOST_SHAPES {
            return self.image = None;
        }
        let longest = ui.input(|input| input.max_texture_side) as f32;
        let density = density.min(longest / lens.canvas.size().max_elem());
        let size = [lens.canvas.width(), lens.canvas.height()].map(|side| ((side * density) as usize).max(1));
        let image =
            ColorImage::new(size, pixels(&std::mem::take(&mut self.drawing.dots), lens.canvas.min, density, size));
        match &mut self.image {
            Some(texture) => texture.set(image, TextureOptions::LINEAR),
            None => self.image = Some(ui.ctx().load_texture("map", image, TextureOptions::LINEAR)),
        }
    }

    /// All but the names, which go over any highlight.
    pub(super) fn paint(&self, ui: &Ui, canvas: Rect) {
        let (Drawing { below, dots, above, .. }, painter) = (&self.drawing, ui.painter());
        painter.extend(below.iter().cloned().map(widgets::shape));
        painter.extend(dots.iter().map(|dot| Shape::circle_filled(dot.centre, dot.radius, dot.colour)));
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        painter.extend(self.image.iter().map(|image| Shape::image(image.id(), canvas, whole, Color32::WHITE)));
        painter.extend(above.iter().cloned().map(widgets::shape));
    }
}
