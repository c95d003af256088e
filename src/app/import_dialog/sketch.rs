//! The small picture of what a reading gives.

use egui::{Align2, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};

use crate::formats::Sketch;
use crate::text::printable;
use crate::ui::{Font, design, theme};

const RADIUS: f32 = 4.0;
/// Room for the labels of the outermost nodes.
const MARGIN: Vec2 = vec2(36.0, 20.0);

pub(super) fn ui(ui: &mut Ui, sketch: Option<&Sketch>, size: Vec2) -> Response {
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    let (theme, painter) = (theme(ui), ui.painter());
    painter.rect_filled(rect, 8, theme.canvas);
    let Some(sketch) = sketch else { return response };
    let inner = rect.shrink2(MARGIN);
    let places: Vec<Pos2> =
        sketch.nodes.iter().map(|node| inner.lerp_inside(node.position.map(|axis| f32::from(axis) / 255.0))).collect();
    for ends in &sketch.edges {
        painter.line_segment(ends.map(|end| places[end]), (1.0, theme.faded(theme.edge, 0.6)));
    }
    let mut taken: Vec<Rect> =
        places.iter().map(|&place| Rect::from_center_size(place, Vec2::splat(2.0 * RADIUS))).collect();
    for (node, &place) in sketch.nodes.iter().zip(&places) {
        painter.circle_filled(place, RADIUS, design::group_colour(ui, node.group));
        let text = painter.layout_no_wrap(printable(&node.label).into_owned(), Font::TICK.id(), theme.text);
        let reach = RADIUS + 1.0;
        let spots = [
            (Align2::CENTER_TOP, vec2(0.0, reach)),
            (Align2::CENTER_BOTTOM, vec2(0.0, -reach)),
            (Align2::LEFT_CENTER, vec2(reach + 1.0, 0.0)),
            (Align2::RIGHT_CENTER, vec2(-reach - 1.0, 0.0)),
        ];
        let mut spots = spots.into_iter().map(|(anchor, offset)| anchor.anchor_size(place + offset, text.size()));
        if let Some(spot) =
            spots.find(|spot| rect.contains_rect(*spot) && !taken.iter().any(|other| other.intersects(*spot)))
        {
            painter.galley(spot.min, text, theme.text);
            taken.push(spot);
        }
    }
    response
}
