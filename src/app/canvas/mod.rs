//! The picture, and the pointer on it.

mod displays;
mod input;
mod overlays;
mod stage;

use std::sync::Arc;

use egui::{Pos2, Sense, Ui};

use super::{Desk, style};
use crate::graph::NodeId;
use crate::scene::{Camera, Scene, Shot, Theme};
use stage::Stage;

#[derive(Default)]
pub(super) struct Canvas {
    camera: Camera,
    size: egui::Vec2,
    stage: Stage,
    /// The node that is being dragged, and where it is in the world.
    dragged: Option<(NodeId, Pos2)>,
    /// The node whose thumbs are showing.
    thumbed: Option<NodeId>,
    /// The node whose menu is open.
    menu_node: Option<NodeId>,
    /// The pointer rests where a node was or is by chance, so it hovers nothing until it moves.
    pointer_is_stale: bool,
}

impl Canvas {
    pub(super) fn fit(&mut self) {
        self.camera = Camera::showing(self.stage.target().bounds());
    }

    pub(super) fn camera(&self) -> Camera {
        self.camera
    }

    pub(super) fn shot(&self, theme: &'static Theme) -> Shot {
        Shot { camera: self.camera, size: self.size, theme }
    }

    /// `period` is the time between scenes, while they are played.
    pub(super) fn ui(&mut self, ui: &mut Ui, desk: &mut Desk<'_>, period: Option<f64>) {
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        ui.set_clip_rect(rect);
        self.size = rect.size();
        let Some((answer, scene)) = desk.session.answer().zip(desk.session.scene()) else {
            return overlays::waiting_ui(ui, rect);
        };
        if !Arc::ptr_eq(self.stage.target(), scene) {
            let saved = desk.session.saved_camera().filter(|_| self.stage.target().nodes.is_empty());
            self.begin(ui, scene, period);
            self.camera = saved.unwrap_or(self.camera);
        }
        self.read_pointer(ui, &response, desk);

        let projection = self.camera.onto(rect);
        let theme = style::theme(ui);
        let hovered = desk.requests.hovered.or(desk.hovered);
        self.stage.paint(ui, &projection, hovered, desk.session.selected(), theme);
        let mut taken = overlays::legend_ui(ui, rect, scene);
        taken.push(overlays::message_ui(ui, rect, desk, answer));
        self.stage.paint_labels(ui, &projection, &taken, hovered.or(desk.session.selected()), theme);
        self.stage.name_nodes(ui, desk);
        self.thumbs_ui(ui, desk);
    }

    fn begin(&mut self, ui: &Ui, scene: &Arc<Scene>, period: Option<f64>) {
        let has_new_sources = !self.stage.target().sources().eq(scene.sources());
        self.stage.change_to(scene.clone(), ui.input(|input| input.time), period);
        self.pointer_is_stale = true;
        if has_new_sources {
            self.fit();
        }
    }
}
