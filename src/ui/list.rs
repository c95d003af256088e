//! The ranked list, which shares hover and selection with the canvas.

use egui::{Align2, Frame, Label, Margin, Rect, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use super::node_controls::{self, THUMB_STEP};
use super::{Font, Tint, ViewContext, theme, widgets};
use crate::graph::NodeId;
use crate::scene::{Icon, Swatch};
use crate::text::printable;
use crate::workspace::{Action, Answer, Movement, Session};

const ROW_HEIGHT: f32 = 36.0;

#[derive(Default)]
pub(crate) struct RankingList {
    /// The selection and sources that the list last scrolled to.
    followed: Option<NodeId>,
    sources: Vec<NodeId>,
    /// The selected node's last row, from which the keys go on after a dislike takes it off the list.
    last_row: Option<usize>,
}

impl RankingList {
    /// Selects the row `by` below the selected one.
    pub(crate) fn step(&self, session: &Session, by: isize) -> Option<Action> {
        let rows = session.answer()?.listing.rows();
        let row = match rows.iter().position(|row| Some(row.0) == session.selected()) {
            Some(row) => row.saturating_add_signed(by),
            None => self.last_row.unwrap_or(0).saturating_add_signed(by.min(0)),
        };
        Some(Action::Select(Some(rows.get(row).or(rows.last())?.0)))
    }

    pub(crate) fn ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        let Some(answer) = cx.session.answer() else { return };
        let (rows, sources) = (answer.listing.rows(), &cx.session.answered_state().question.sources);
        let title = Label::new(Font::CAPTION.text(printable(&answer.listing.title)).weak()).truncate();
        Frame::new().inner_margin(Margin::symmetric(8, 2)).show(ui, |ui| ui.add(title));

        let selected = cx.session.selected();
        let selected_row = rows.iter().position(|row| Some(row.0) == selected);
        self.last_row = selected.and(selected_row.or(self.last_row));
        let follow = selected_row.filter(|_| self.followed != selected);
        self.followed = selected;
        let mut area = ScrollArea::vertical().auto_shrink(false);
        if self.sources != *sources {
            self.sources.clone_from(sources);
            area = area.vertical_scroll_offset(0.0);
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        area.show_rows(ui, ROW_HEIGHT, rows.len(), |ui, visible| {
            if let Some(row) = follow {
                let top = ui.cursor().top() + (row as f32 - visible.start as f32) * ROW_HEIGHT;
                // An animation begun by the first click of two would go on to scroll the next list.
                let rect = Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=top + ROW_HEIGHT);
                ui.scroll_to_rect_animation(rect, None, egui::style::ScrollAnimation::none());
            }
            for index in visible {
                row_ui(ui, cx, answer, index);
            }
        });
    }
}

fn row_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, answer: &Answer, index: usize) {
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
    let name_end =
        cx.session.movement(node).map_or(right, |movement| paint_movement(ui, movement, pos2(right, middle)));
    Font::BODY.paint_line(ui, Rect::from_x_y_ranges(left..=name_end, middle..=middle), label, theme.text);
    // A liked node scores so much that it would flatten every other bar.
    let liked = &cx.session.answered_state().question.liked;
    let unliked = rows.iter().find(|row| !liked.contains(&row.0)).unwrap_or(&rows[0]);
    let full = rows[0].1.min(1.5 * unliked.1);
    let share = (score / full.max(f64::MIN_POSITIVE)).min(1.0) as f32;
    let bar = Rect::from_min_size(pos2(left, rect.bottom() - 10.0), vec2((share * (right - left)).max(3.0), 3.5));
    ui.painter().rect_filled(bar, 2, theme.colour(answer.scene.node(node).map_or(Swatch::Other, |node| node.swatch)));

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
