//! What the four insights draw alike.

use egui::{Align2, Color32, CursorIcon, Frame, Margin, Rect, Response, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use crate::graph::{NodeId, Slicing};

use crate::ui::{Font, Tint, ViewContext, node_controls, theme, widgets};
use crate::workspace::{Edit, TimeSettings, ViewId};

/// The title of a group of results.
pub(super) fn title(ui: &mut Ui, text: &str) {
    let frame = Frame::new().inner_margin(Margin { left: 8, right: 8, top: 4, bottom: 6 });
    frame.show(ui, |ui| widgets::caption(ui, text));
}

/// One result, which leads somewhere when it is clicked.
#[derive(Default)]
pub(super) struct Lead<'a> {
    /// Left of the name: a rank, or else a colour.
    pub(super) rank: Option<usize>,
    pub(super) colour: Option<Color32>,
    pub(super) name: &'a str,
    pub(super) value: String,
    /// Under the name, unless it is empty.
    pub(super) remark: String,
    pub(super) node: Option<NodeId>,
}

impl Lead<'_> {
    pub(super) fn clicked(self, ui: &mut Ui, cx: &mut ViewContext<'_>) -> bool {
        let theme = theme(ui);
        let height = if self.value.is_empty() { 23.0 } else { 30.0 };
        let height = if self.remark.is_empty() { height } else { 44.0 };
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
        let label = self.rank.map_or_else(|| self.name.to_owned(), |rank| format!("{rank}. {}", self.name));
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, &label));
        if response.hovered() || response.has_focus() || (self.node.is_some() && cx.hovered == self.node) {
            ui.painter().rect_filled(rect, 6, Tint::HOVERED_LINK.of(ui, theme.text));
        }
        let (left, middle) =
            (rect.left() + 34.0, if self.remark.is_empty() { rect.center().y } else { rect.top() + 14.0 });
        if let Some(rank) = self.rank {
            Font::NOTE.paint_weak(ui, pos2(left - 9.0, middle), Align2::RIGHT_CENTER, rank);
        }
        if let Some(colour) = self.colour {
            ui.painter().circle_filled(pos2(left - 16.0, middle), 6.0, colour);
        }
        let value = Font::NOTE.paint_weak(ui, pos2(rect.right() - 12.0, middle), Align2::RIGHT_CENTER, self.value);
        let line = |right: f32, y: f32| Rect::from_x_y_ranges(left..=right, y..=y);
        Font::BODY.paint_line(ui, line(value.left() - 6.0, middle), self.name, theme.text);
        Font::NOTE.paint_line(ui, line(rect.right() - 8.0, middle + 17.0), &self.remark, theme.weak_text);
        is_followed(response, cx, self.node)
    }
}

/// Whether it was clicked. A node shares its hover, and has its menu.
fn is_followed(response: Response, cx: &mut ViewContext<'_>, node: Option<NodeId>) -> bool {
    if let Some(node) = node {
        cx.requests.hovered = cx.requests.hovered.or(response.hovered().then_some(node));
        response.context_menu(|ui| node_controls::menu_ui(ui, cx, node));
    }
    response.on_hover_cursor(CursorIcon::PointingHand).clicked()
}

/// The edits that show a slice in the Timeline view.
pub(super) fn to_slice(time: TimeSettings, slicing: &Slicing, slice: usize) -> [Edit; 2] {
    [Edit::Time(TimeSettings { at: Some(slicing.start(slice)), ..time }), Edit::View(ViewId::Timeline)]
}
