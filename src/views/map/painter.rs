//! Paints a sheet, and animates the change from one to the next.

use std::sync::Arc;

use egui::{Rect, Ui};

use super::compute::Sheet;
use super::dots::Dots;
use crate::graph::Graph;
use crate::scene::Theme;
use crate::scene::map::{Drawing, Inputs, Lens};
use crate::ui::{theme, widgets};
use crate::workspace::Same;

const CHANGE_SECONDS: f64 = 0.4;

/// What a drawing depends on, with how far the change to the sheet has come.
type DrawingKey = (Same<Sheet>, Lens, &'static Theme, f32);

#[derive(Default)]
pub(super) struct Painter {
    key: Option<DrawingKey>,
    /// The sheet that it is changing from, and when that began.
    earlier: Option<(Arc<Sheet>, f64)>,
    pub(super) drawing: Drawing,
    dots: Dots,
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
        let arrival = self
            .earlier
            .as_ref()
            .map_or(1.0, |(_, began)| emath::easing::cubic_in_out(((now - began) / length) as f32));
        let earlier = self.earlier.as_ref().map(|(earlier, _)| (&**earlier.atlas(), &earlier.glow, arrival));
        let (theme, measure) = (theme(ui), &widgets::measure(ui));
        let inputs = Inputs { graph, scene: &sheet.scene, glow: &sheet.glow, earlier, lens, theme, measure };
        let key = Some((Same(sheet.clone()), lens, theme, arrival));
        if self.key != key {
            (self.key, self.drawing) = (key, Drawing::new(&inputs));
        }
        self.dots.prepare(ui, &inputs, Same(sheet.scene.clone()));
        if self.earlier.is_some() {
            ui.ctx().request_repaint();
        }
    }

    /// All but the names, which go over any highlight.
    pub(super) fn paint(&self, ui: &Ui, canvas: Rect) {
        ui.painter().extend(self.drawing.below.iter().cloned().map(widgets::shape));
        self.dots.paint(ui, canvas);
        ui.painter().extend(self.drawing.above.iter().cloned().map(widgets::shape));
    }
}
