//! Zooming, panning, dragging and clicking on the canvas.

use egui::{Align2, CursorIcon, Id, Pos2, Rect, Response, StrokeKind, Ui, Vec2, vec2};

use super::Canvas;
use crate::graph::NodeId;
use crate::ui::group_controls::Group;
use crate::ui::node_controls::{self, THUMB_STEP};
use crate::ui::{Font, ViewContext, theme, widgets};
use crate::workspace::{Action, Edit};

const GROUP_THUMBS: Vec2 = vec2(108.0, 30.0);

impl Canvas {
    /// The picture has that `room` on the canvas. Returns the edge under the pointer, unless a node is.
    pub(super) fn read_pointer(
        &mut self,
        ui: &Ui,
        response: &Response,
        cx: &mut ViewContext<'_>,
        room: Rect,
    ) -> Option<[NodeId; 2]> {
        let pointer = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(room));
        self.pointer_is_stale &= ui.input(|input| input.pointer.delta() == Vec2::ZERO);
        let under = pointer.and_then(|pointer| self.painter.node_at(pointer));
        if let Some(pointer) = pointer {
            let factor = widgets::zoom_asked(ui);
            if factor != 1.0 {
                self.camera.zoom_at(room, pointer, factor);
            }
        }
        self.read_drag(ui, response, cx, room);

        // The thumbs stay while the pointer travels from the node to them.
        let on_thumbs = self.thumbed.filter(|&node| {
            self.thumbs_area(node, room, cx)
                .zip(pointer)
                .is_some_and(|(area, pointer)| area.expand(8.0).contains(pointer))
        });
        self.thumbed = on_thumbs.or(under).filter(|_| !self.pointer_is_stale && !response.dragged());
        cx.requests.hovered = self.dragged.map(|(node, _)| node).or(self.thumbed).or(cx.requests.hovered);
        let is_on_thumbs = |&group: &usize| {
            self.group_thumbs_area(group, room)
                .zip(pointer)
                .is_some_and(|(area, pointer)| area.expand(10.0).contains(pointer))
        };
        let within =
            self.painter.outlines().iter().find(|outline| pointer.is_some_and(|pointer| outline.holds(pointer)));
        let can_mark = !cx.state.question.sources.is_empty() && !self.pointer_is_stale && !response.dragged();
        self.group = self
            .group
            .filter(is_on_thumbs)
            .or(within.map(|outline| outline.group))
            .filter(|_| can_mark && self.thumbed.is_none());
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
        let is_free =
            response.hovered() && under.or(self.thumbed).is_none() && !self.pointer_is_stale && !response.dragged();
        pointer.filter(|_| is_free).and_then(|pointer| self.painter.edges.at(pointer))
    }

    fn read_drag(&mut self, ui: &Ui, response: &Response, cx: &mut ViewContext<'_>, room: Rect) {
        if response.drag_started_by(egui::PointerButton::Primary) {
            let grabbed =
                ui.input(|input| input.pointer.press_origin()).and_then(|origin| self.painter.node_at(origin));
            self.dragged = grabbed.map(|node| (node, Pos2::ZERO));
        }
        if let (Some((node, position)), Some(pointer)) = (&mut self.dragged, response.interact_pointer_pos()) {
            *position = self.camera.onto(room).world_from_screen(room.clamp(pointer));
            self.painter.hold(*node, *position);
        } else {
            self.camera.pan(room, response.drag_delta());
        }
        if let Some((node, position)) = self.dragged.take_if(|_| !response.dragged()) {
            cx.act(Edit::Pin(node, position));
        }
    }

    pub(super) fn thumbs_ui(&self, ui: &Ui, cx: &mut ViewContext<'_>, room: Rect) {
        if let Some((node, area)) = self.thumbed.and_then(|node| Some((node, self.thumbs_area(node, room, cx)?))) {
            node_controls::floating_thumbs_ui(ui, cx, node, area);
        }
        let group = self
            .group
            .and_then(|group| Group::of(self.painter.target(), group).zip(self.group_thumbs_area(group, room)));
        if let Some((group, area)) = group {
            let theme = theme(ui);
            ui.painter().rect(area, 15, theme.panel, (1.0, theme.border), StrokeKind::Inside);
            Font::NOTE.paint_weak(ui, area.left_center() + vec2(11.0, 0.0), Align2::LEFT_CENTER, "Group");
            group.thumbs_ui(ui, cx, Id::new("canvas_group"), area.right_center() - vec2(THUMB_STEP + 15.0, 0.0));
        }
    }

    /// On the outer edge of the group's outline.
    fn group_thumbs_area(&self, group: usize, room: Rect) -> Option<Rect> {
        let (outline, middle) = (self.painter.outlines().iter().find(|outline| outline.group == group)?, room.center());
        let inside = room.shrink2(GROUP_THUMBS / 2.0 + Vec2::splat(2.0));
        let corners = outline.corners().filter(|&corner| room.contains(corner));
        let outermost = corners.max_by(|a, b| a.distance_sq(middle).total_cmp(&b.distance_sq(middle)))?;
        let centre = outermost + 0.45 * GROUP_THUMBS * (outermost - middle).normalized();
        inside.is_positive().then(|| Rect::from_center_size(inside.clamp(centre), GROUP_THUMBS))
    }

    fn thumbs_area(&self, node: NodeId, canvas: Rect, cx: &ViewContext<'_>) -> Option<Rect> {
        let look = self.painter.look_of(node).filter(|_| cx.state.can_mark(node))?;
        let label = self.painter.label_frame(node).translate(look.centre.to_vec2());
        Some(node_controls::thumbs_area((look.centre, look.reach()), label, canvas))
    }
}
