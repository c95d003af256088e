//! Zooming, panning, dragging and clicking on the canvas.

use egui::{CursorIcon, Pos2, Rect, Response, Ui, Vec2};

use super::Canvas;
use crate::graph::NodeId;
use crate::ui::{ViewContext, node_controls, widgets};
use crate::workspace::{Action, Edit};

impl Canvas {
    pub(super) fn read_pointer(&mut self, ui: &Ui, response: &Response, cx: &mut ViewContext<'_>) {
        let pointer = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(response.rect));
        self.pointer_is_stale &= ui.input(|input| input.pointer.delta() == Vec2::ZERO);
        let under = pointer.and_then(|pointer| self.painter.node_at(pointer));
        if let Some(pointer) = pointer {
            let factor = widgets::zoom_asked(ui);
            if factor != 1.0 {
                self.camera.zoom_at(response.rect, pointer, factor);
            }
        }
        self.read_drag(ui, response, cx);

        // The thumbs stay while the pointer travels from the node to them.
        let on_thumbs = self.thumbed.filter(|&node| {
            self.thumbs_area(node, response.rect, cx)
                .zip(pointer)
                .is_some_and(|(area, pointer)| area.expand(8.0).contains(pointer))
        });
        self.thumbed = on_thumbs.or(under).filter(|_| !self.pointer_is_stale && !response.dragged());
        cx.requests.hovered = self.dragged.map(|(node, _)| node).or(self.thumbed).or(cx.requests.hovered);
        if under.is_some() {
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
        }

        match under {
            Some(node) if response.double_clicked() => cx.act(Edit::StartFrom(node)),
            None if response.double_clicked() => self.fit(),
            _ if response.clicked() => cx.act(Action::Select(under)),
            _ if response.secondary_clicked() => self.menu_node = under,
            _ => {}
        }
        if let Some(node) = self.menu_node {
            response.context_menu(|ui| node_controls::menu_ui(ui, cx, node));
        }
    }

    fn read_drag(&mut self, ui: &Ui, response: &Response, cx: &mut ViewContext<'_>) {
        if response.drag_started_by(egui::PointerButton::Primary) {
            let grabbed =
                ui.input(|input| input.pointer.press_origin()).and_then(|origin| self.painter.node_at(origin));
            self.dragged = grabbed.map(|node| (node, Pos2::ZERO));
        }
        if let (Some((node, position)), Some(pointer)) = (&mut self.dragged, response.interact_pointer_pos()) {
            *position = self.camera.onto(response.rect).world_from_screen(response.rect.clamp(pointer));
            self.painter.hold(*node, *position);
        } else {
            self.camera.pan(response.rect, response.drag_delta());
        }
        if let Some((node, position)) = self.dragged.take_if(|_| !response.dragged()) {
            cx.act(Edit::Pin(node, position));
        }
    }

    pub(super) fn thumbs_ui(&self, ui: &Ui, cx: &mut ViewContext<'_>) {
        if let Some((node, area)) =
            self.thumbed.and_then(|node| Some((node, self.thumbs_area(node, ui.clip_rect(), cx)?)))
        {
            node_controls::floating_thumbs_ui(ui, cx, node, area);
        }
    }

    fn thumbs_area(&self, node: NodeId, canvas: Rect, cx: &ViewContext<'_>) -> Option<Rect> {
        let look = self.painter.look_of(node).filter(|_| cx.state.can_mark(node))?;
        let label = self.painter.label_frame(node).translate(look.centre.to_vec2());
        Some(node_controls::thumbs_area((look.centre, look.reach()), label, canvas))
    }
}
