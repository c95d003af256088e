//! Zooming, panning, dragging and clicking on the canvas.

use egui::{CursorIcon, Id, Pos2, Rect, Response, Ui, Vec2, vec2};

use super::Canvas;
use crate::graph::NodeId;
use crate::ui::node_controls::{self, THUMB_STEP};
use crate::ui::widgets::IconButton;
use crate::ui::{ViewContext, theme};
use crate::workspace::{Action, Edit};

/// Points of scrolling that zoom by a factor of e.
const SCROLL_PER_ZOOM: f32 = 300.0;

impl Canvas {
    pub(super) fn read_pointer(&mut self, ui: &Ui, response: &Response, cx: &mut ViewContext<'_>) {
        let pointer = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(response.rect));
        self.pointer_is_stale &= ui.input(|input| input.pointer.delta() == Vec2::ZERO);
        let under = pointer.and_then(|pointer| self.painter.node_at(pointer));
        if let Some(pointer) = pointer {
            let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / SCROLL_PER_ZOOM).exp());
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
            ui.painter().rect_filled(area.expand(2.5), 15, theme(ui).canvas);
            let first = area.left_center() + vec2(IconButton::SIZE / 2.0, 0.0);
            node_controls::thumbs_ui(ui, cx, Id::new("canvas_thumbs"), node, first);
        }
    }

    /// At the first corner of the node that is on the canvas and clear of its label.
    fn thumbs_area(&self, node: NodeId, canvas: Rect, cx: &ViewContext<'_>) -> Option<Rect> {
        let look = self.painter.look_of(node).filter(|_| cx.state.can_mark(node))?;
        let size = vec2(THUMB_STEP + IconButton::SIZE, IconButton::SIZE);
        let offset = vec2(0.8 * look.reach() + 8.0 + size.x / 2.0, 0.5 * look.reach() + 10.0);
        let corners = [vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, -1.0), vec2(-1.0, 1.0)];
        let label = self.painter.label_frame(node).translate(look.centre.to_vec2());
        let areas = corners.map(|corner| Rect::from_center_size(look.centre + corner * offset, size));
        areas.into_iter().min_by_key(|area| (!canvas.contains_rect(*area), area.intersects(label)))
    }
}
