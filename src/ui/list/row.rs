//! One node's row: its rank, score and movement, and when its link was active.

use egui::{Align2, Rect, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use crate::scene::chart::Axis;
use crate::scene::{Icon, Role, Swatch};
use crate::text::{counted, shortened};
use crate::ui::node_controls::{self, THUMB_STEP};
use crate::ui::{Font, Tint, ViewContext, theme, widgets};
use crate::workspace::{Answer, Movement};

pub(super) const ROW_HEIGHT: f32 = 36.0;
const ACTIVITY_SIZE: egui::Vec2 = vec2(52.0, 11.0);

pub(super) fn row_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, answer: &Answer, index: usize) {
    let theme = theme(ui);
    let rows = answer.listing.rows();
    let (node, score) = rows[index];
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    let response = ui.interact(rect, egui::Id::new(("row", node)), Sense::CLICK);
    let (label, is_selected) = (cx.graph.label(node), cx.session.selected() == Some(node));
    response
        .widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_selected, format!("{}. {label}", index + 1)));
    if is_selected {
        ui.painter().rect_filled(rect, 6, Tint::MARKED.of(ui, theme.accent));
    } else if cx.hovered == Some(node) {
        ui.painter().rect_filled(rect, 6, Tint::HOVERED_ROW.of(ui, theme.text));
    }

    let middle = rect.top() + 14.0;
    let left = rect.left() + if rows.len() < 100 { 34.0 } else { 42.0 };
    let right = rect.right() - 12.0 - if cx.state.can_mark(node) { 2.0 * THUMB_STEP + 4.0 } else { 0.0 };
    Font::NOTE.paint_weak(ui, pos2(left - 9.0, middle + 0.5), Align2::RIGHT_CENTER, index + 1);
    let drawn = answer.scene.node(node);
    let mut name_end =
        cx.session.movement(node).map_or(right, |movement| paint_movement(ui, movement, pos2(right, middle)));
    if drawn.is_some_and(|drawn| drawn.role == Role::Bridge) {
        name_end = Font::BADGE.paint_weak(ui, pos2(name_end, middle), Align2::RIGHT_CENTER, "bridge").left() - 4.0;
    }
    let note = cx.state.notes.get(&node);
    if note.is_some() {
        name_end =
            Font::BADGE.paint(ui, pos2(name_end, middle), Align2::RIGHT_CENTER, "note", theme.warning).left() - 4.0;
    }
    Font::BODY.paint_line(ui, Rect::from_x_y_ranges(left..=name_end, middle..=middle), label, theme.text);
    // A liked node scores so much that it would flatten every other bar.
    let liked = &cx.session.answered_state().question.liked;
    let unliked = rows.iter().find(|row| !liked.contains(&row.0)).unwrap_or(&rows[0]);
    let full = rows[0].1.min(1.5 * unliked.1);
    let share = (score / full.max(f64::MIN_POSITIVE)).min(1.0) as f32;
    let spot = Align2::RIGHT_BOTTOM.anchor_size(pos2(right, rect.bottom() - 3.0), ACTIVITY_SIZE);
    let activity = cx.activity();
    let bar_end = if activity.is_some() { spot.left() - 8.0 } else { right };
    let bar = Rect::from_min_size(pos2(left, rect.bottom() - 10.0), vec2((share * (bar_end - left)).max(3.0), 3.5));
    ui.painter().rect_filled(bar, 2, theme.colour(drawn.map_or(Swatch::Other, |node| node.swatch)));
    if let Some((bars, (records, span))) = activity.and_then(|activity| activity.bars(node).zip(activity.summary(node)))
    {
        paint_activity(ui, &bars, spot);
        let words = format!("Linked {span}, by {}", counted(records, "record"));
        let hover = ui.interact(spot.expand(3.0), response.id.with("activity"), Sense::hover());
        hover.on_hover_text(&words).widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, &words));
    } else if drawn.is_some_and(|drawn| drawn.shape.is_hollow) {
        let centre = bar.right_center() + vec2(6.0, 0.0);
        ui.painter().circle_stroke(centre, 3.0, (1.2, theme.weak_text));
    }

    note.map(|note| response.clone().on_hover_text(shortened(note, 400)));
    node_controls::respond(&response, cx, node);
    node_controls::thumbs_ui(ui, cx, response.id, node, pos2(rect.right() - 22.0 - THUMB_STEP, rect.center().y));
}

/// Returns where the name beside it must end.
fn paint_movement(ui: &Ui, movement: Movement, right: egui::Pos2) -> f32 {
    let theme = theme(ui);
    let (icon, text, colour) = match movement {
        Movement::Up(places) => (Some(Icon::Up), places.to_string(), theme.like),
        Movement::Down(places) => (Some(Icon::Down), places.to_string(), theme.weak_text),
        Movement::New => (None, "new".to_owned(), theme.like),
    };
    let text = Font::BADGE.paint(ui, right, Align2::RIGHT_CENTER, text, colour);
    let Some(icon) = icon else { return text.left() - 4.0 };
    widgets::paint_icon(ui, icon, pos2(text.left() - 6.0, right.y), 3.8, colour);
    text.left() - 14.0
}

fn paint_activity(ui: &Ui, bars: &[usize], rect: Rect) {
    let (theme, tallest) = (theme(ui), bars.iter().copied().max().unwrap_or(0).max(2));
    ui.painter().hline(rect.x_range(), rect.bottom(), (1.0, theme.border));
    for (index, &count) in bars.iter().enumerate().filter(|(_, count)| **count > 0) {
        let top = rect.bottom() - (rect.height() * count as f32 / tallest as f32).max(2.0);
        let span = Axis::whole(rect.x_range(), bars.len()).span(index, index);
        ui.painter().rect_filled(Rect::from_x_y_ranges(span, top..=rect.bottom()), 0, theme.weak_text);
    }
}
