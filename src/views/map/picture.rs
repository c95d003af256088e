//! The map in the middle of the window, and the pointer on it.

use std::sync::Arc;

use egui::{CursorIcon, Pos2, Rect, Response, Sense, Ui, Vec2, WidgetInfo, WidgetType};

use super::compute::Sheet;
use super::painter::Painter;
use crate::graph::NodeId;
use crate::scene::map::{Lens, MapCamera, Zone};
use crate::text::{counted, percent, printable, shortened};
use crate::ui::{ViewContext, edge_controls, node_controls, theme, widgets};
use crate::workspace::{Action, Edit};

const FLIGHT_SECONDS: f64 = 0.5;
/// A walk from a region starts at so many of its leaders.
const LEADERS_AS_SOURCES: usize = 3;

/// Where the camera is to go.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    Whole,
    Node(NodeId),
    Zone(Zone),
}

#[derive(Default)]
pub(super) struct Picture {
    pub(super) size: Vec2,
    pub(super) goal: Option<Goal>,
    pub(super) selected: Option<Zone>,
    /// The zone that a list points at in this frame.
    pub(super) listed: Option<Zone>,
    /// From where, to where, and since when.
    flight: Option<(MapCamera, MapCamera, f64)>,
    painter: Painter,
    /// The node whose thumbs are showing, and where.
    thumbed: Option<(NodeId, Rect)>,
    /// The node whose menu is open.
    menu_node: Option<NodeId>,
}

/// Goes to Near.
pub(super) fn start_from(cx: &mut ViewContext<'_>, sheet: &Sheet, zone: Zone) {
    let leaders = sheet.atlas().region(zone).leaders();
    let others = leaders.iter().take(LEADERS_AS_SOURCES).skip(1).map(|&node| Edit::AddSource(node));
    cx.edit_together([Edit::StartFrom(leaders[0])].into_iter().chain(others));
}

impl Picture {
    /// `period` is the time between sheets, while they are played.
    pub(super) fn ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, sheet: &Arc<Sheet>, period: Option<f64>) {
        let (canvas, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, "The map"));
        ui.set_clip_rect(canvas);
        self.size = canvas.size();
        let pointer = ui.input(|input| input.pointer.hover_pos()).filter(|_| ui.rect_contains_pointer(canvas));
        let camera = &cx.session.map_camera;
        camera.update(|camera| self.steered(camera, ui, &response, sheet, pointer));
        let lens = sheet.scene.lens(camera.get(), canvas, &widgets::measure(ui));
        self.painter.prepare(ui, cx.graph, sheet, lens, period);
        let pointer = pointer.filter(|_| !response.dragged() && self.flight.is_none());
        let drawing = &self.painter.drawing;
        let edge = pointer
            .filter(|&pointer| response.hovered() && drawing.node_at(pointer).is_none())
            .and_then(|pointer| drawing.edges.at(pointer));
        let zone = self.read_pointer(&response, cx, sheet, &lens, pointer.filter(|_| edge.is_none()));

        self.painter.paint(ui, lens.canvas);
        let nodes = [cx.session.selected(), cx.requests.hovered.or(cx.hovered)];
        self.paint_highlights(ui, cx, sheet, &lens, nodes, zone);
        let drawing = &self.painter.drawing;
        edge_controls::respond(ui, cx, &response, &drawing.edges, edge);
        drawing.letterings.iter().for_each(|lettering| widgets::paint_lettering(ui, lettering));
        for node in nodes.into_iter().flatten().filter(|&node| drawing.name_frame(node).is_none()) {
            widgets::paint_name_tag(ui, cx.graph.label(node), sheet.scene.disc(node, &lens));
        }
        drawing
            .named
            .iter()
            .for_each(|&(node, _)| node_controls::announce(ui, cx, node, sheet.scene.disc(node, &lens)));
        widgets::paint_overlay(ui, sheet.scene.overlay(canvas, drawing.remark, &widgets::measure(ui), theme(ui)));
        if let Some((node, area)) = self.thumbed {
            node_controls::floating_thumbs_ui(ui, cx, node, area);
        }
        if let Some(zone) = zone.filter(|_| !sheet.scene.is_close(&lens)) {
            response.on_hover_text_at_pointer(summary(sheet, zone));
        }
    }

    fn steered(
        &mut self,
        mut camera: MapCamera,
        ui: &Ui,
        response: &Response,
        sheet: &Sheet,
        pointer: Option<Pos2>,
    ) -> MapCamera {
        let (now, atlas, lens) = (
            ui.input(|input| input.time),
            sheet.atlas(),
            sheet.scene.lens(camera, response.rect, &widgets::measure(ui)),
        );
        // On a rough map, a node is not yet where it will be.
        if let Some(goal) = self.goal.take_if(|goal| !(atlas.is_rough && matches!(goal, Goal::Node(_)))) {
            let end = match goal {
                Goal::Whole => MapCamera::default(),
                Goal::Node(node) => camera.showing(&lens, atlas.around_node(node)),
                Goal::Zone(zone) => camera.showing(&lens, atlas.around_zone(zone)),
            };
            self.flight = Some((camera, end, now));
        }
        let (drag, zoom) =
            (response.drag_delta(), pointer.zip(Some(widgets::zoom_asked(ui))).filter(|zoom| zoom.1 != 1.0));
        if let Some((pointer, factor)) = zoom {
            (camera, self.flight) = (camera.zoomed(&lens, pointer, factor), None);
        } else if drag != Vec2::ZERO {
            (camera, self.flight) = (camera.panned(&lens, drag), None);
        }
        if let Some((start, end, began)) = self.flight {
            let share = ((now - began) / FLIGHT_SECONDS) as f32;
            self.flight.take_if(|_| share >= 1.0);
            camera = if share < 1.0 { start.towards(end, emath::easing::cubic_in_out(share)) } else { end };
            ui.ctx().request_repaint();
        }
        camera
    }

    /// Returns the zone under the pointer, unless a node is.
    fn read_pointer(
        &mut self,
        response: &Response,
        cx: &mut ViewContext<'_>,
        sheet: &Sheet,
        lens: &Lens,
        pointer: Option<Pos2>,
    ) -> Option<Zone> {
        let drawing = &self.painter.drawing;
        let under = pointer.and_then(|pointer| drawing.node_at(pointer));
        // The thumbs stay while the pointer travels from the node to them.
        let on_thumbs = self.thumbed.zip(pointer).filter(|((_, area), pointer)| area.expand(6.0).contains(*pointer));
        let hovered = on_thumbs.map(|((node, _), _)| node).or(under);
        self.thumbed = hovered.filter(|&node| cx.state.can_mark(node)).map(|node| {
            let label = drawing.name_frame(node).unwrap_or(Rect::NOTHING);
            (node, node_controls::thumbs_area(sheet.scene.disc(node, lens), label, lens.canvas))
        });
        cx.requests.hovered = hovered.or(cx.requests.hovered);
        if under.is_some() {
            response.ctx.set_cursor_icon(CursorIcon::PointingHand);
        }
        let zone = pointer.filter(|_| hovered.is_none()).and_then(|pointer| sheet.scene.zone_at(lens, pointer));
        match (under, zone) {
            (Some(node), _) if response.double_clicked() => cx.act(Edit::StartFrom(node)),
            (_, Some(zone)) if response.double_clicked() => start_from(cx, sheet, zone),
            _ if response.double_clicked() => self.goal = Some(Goal::Whole),
            _ if response.clicked() => {
                self.selected = zone;
                cx.act(Action::Select(under));
            }
            _ if response.secondary_clicked() => self.menu_node = under,
            _ => {}
        }
        if let Some(node) = self.menu_node {
            response.context_menu(|ui| node_controls::menu_ui(ui, cx, node));
        }
        zone
    }

    fn paint_highlights(
        &mut self,
        ui: &Ui,
        cx: &ViewContext<'_>,
        sheet: &Sheet,
        lens: &Lens,
        nodes: [Option<NodeId>; 2],
        pointed: Option<Zone>,
    ) {
        let (scene, theme) = (&sheet.scene, theme(ui));
        let zones = [(self.listed.take().or(pointed), false), (self.selected.filter(|_| nodes[0].is_none()), true)];
        let zones = zones
            .into_iter()
            .filter_map(|(zone, is_selected)| Some(scene.zone_highlight(zone?, is_selected, lens, theme)));
        let reasons = cx.session.details().into_iter().flat_map(|details| &details.explanation.reasons);
        let paths = reasons.map(|reason| scene.path_highlight(&reason.nodes, lens, theme));
        let nodes = nodes.into_iter().flatten().map(|node| scene.node_highlight(node, lens, theme));
        ui.painter().extend(zones.chain(paths).chain(nodes).flatten().map(widgets::shape));
    }
}

fn summary(sheet: &Sheet, zone: Zone) -> String {
    let region = sheet.atlas().region(zone);
    let share = sheet.glow.share(zone).map(|share| format!(" · {} of the walk", percent(share))).unwrap_or_default();
    format!("{}\n{}{share}", printable(&shortened(&region.name(), 120)), counted(region.size(), "node"))
}
