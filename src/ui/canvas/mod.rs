//! The picture, and the pointer on it.

mod displays;
mod input;
mod overlays;
mod painter;

use std::sync::Arc;

use egui::{Pos2, Sense, Ui};

use crate::graph::NodeId;
use crate::scene::{Camera, Overlay, Scene, Shot, Theme};
use crate::ui::{ViewContext, edge_controls, theme, widgets};
use painter::ScenePainter;

#[derive(Default)]
pub(crate) struct Canvas {
    camera: Camera,
    size: egui::Vec2,
    painter: ScenePainter,
    /// The node that is being dragged, and where it is in the world.
    dragged: Option<(NodeId, Pos2)>,
    /// The node whose thumbs are showing.
    thumbed: Option<NodeId>,
    /// The group that the pointer is in.
    group: Option<usize>,
    /// The node whose menu is open.
    menu_node: Option<NodeId>,
    /// The pointer rests where a node was or is by chance, so it hovers nothing until it moves.
    pointer_is_stale: bool,
}

impl Canvas {
    /// The `saved` camera holds for the first picture, and is saved again even if none is ever shown.
    pub(crate) fn new(saved: Option<Camera>) -> Self {
        Self { camera: saved.unwrap_or_default(), ..Self::default() }
    }

    pub(crate) fn fit(&mut self) {
        self.camera = Camera::showing(self.painter.target().bounds());
    }

    pub(crate) fn camera(&self) -> Camera {
        self.camera
    }

    pub(crate) fn shot(&self, theme: &'static Theme) -> Shot {
        Shot { camera: self.camera, size: self.size, theme }
    }

    /// `period` is the time between scenes, while they are played.
    pub(crate) fn ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, period: Option<f64>) {
        if let Some(notice) = cx.session.answer().and_then(|answer| answer.listing.notice.as_ref()) {
            overlays::notice_ui(ui, cx, notice);
        }
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        ui.set_clip_rect(rect);
        self.size = rect.size();
        let Some(scene) = cx.session.scene() else {
            return overlays::waiting_ui(ui, rect);
        };
        if !Arc::ptr_eq(self.painter.target(), scene) {
            let saved = cx.session.saved_camera().filter(|_| self.painter.target().nodes.is_empty());
            self.begin(ui, scene, period);
            self.camera = saved.unwrap_or(self.camera);
        }
        let overlay = Overlay::new(scene, rect, &widgets::measure(ui), theme(ui));
        let edge = self.read_pointer(ui, &response, cx, overlay.room);

        let (projection, hovered) = (self.camera.onto(overlay.room), cx.requests.hovered.or(cx.hovered));
        self.painter.paint(ui, &projection, hovered, cx.session.selected(), self.group);
        edge_controls::respond(ui, cx, &response, &self.painter.edges, edge);
        self.painter.paint_labels(ui, &projection, hovered.or(cx.session.selected()));
        widgets::paint_overlay(ui, overlay);
        self.painter.name_nodes(ui, cx);
        self.thumbs_ui(ui, cx, projection.canvas);
    }

    fn begin(&mut self, ui: &Ui, scene: &Arc<Scene>, period: Option<f64>) {
        let has_new_sources = !self.painter.target().sources().eq(scene.sources());
        self.painter.change_to(scene.clone(), ui.input(|input| input.time), period);
        self.pointer_is_stale = true;
        if has_new_sources {
            self.fit();
        }
    }
}
