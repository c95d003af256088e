//! The ranked list, which shares hover and selection with the canvas.

mod head;
mod row;

use egui::{Id, Rect, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, vec2};

use super::group_controls::Group;
use super::node_controls::THUMB_STEP;
use super::{Font, ViewContext, theme};
use crate::graph::{Graph, NodeId};
use crate::query::Condition;
use crate::workspace::{Action, Answer, Session, ViewId};
use head::Order;
use row::{ROW_HEIGHT, row_ui};

/// The sources, the filters, the view and the order.
type Subject = (Vec<NodeId>, Vec<Condition>, bool, ViewId, Order);

#[derive(Default)]
pub(crate) struct RankingList {
    order: Order,

    /// The selection that the list last scrolled to, and what it is a list of.
    followed: Option<NodeId>,
    subject: Option<Subject>,
    /// The selected node's last line, from which the keys go on after a dislike takes it off the list.
    last_line: Option<usize>,
}

#[derive(Clone, PartialEq)]
enum Line {
    /// With its place in the ranking.
    Node(NodeId, usize),
    Group(usize),
    Heading(String),
}

impl Line {
    fn node(&self) -> Option<NodeId> {
        if let Self::Node(node, _) = self { Some(*node) } else { None }
    }
}

impl RankingList {
    /// Selects the row `by` below the selected one.
    pub(crate) fn step(&self, session: &Session, by: isize) -> Option<Action> {
        let lines = lines(&session.document().graph, session.answer()?, self.order);
        let nodes: Vec<NodeId> = lines.iter().filter_map(Line::node).collect();
        let row = match nodes.iter().position(|&node| Some(node) == session.selected()) {
            Some(row) => row.saturating_add_signed(by),
            None => lines
                .iter()
                .take(self.last_line.unwrap_or(0))
                .filter_map(Line::node)
                .count()
                .saturating_add_signed(by.min(0)),
        };
        Some(Action::Select(Some(*nodes.get(row).or(nodes.last())?)))
    }

    pub(crate) fn ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        let Some(answer) = cx.session.answer() else { return };
        head::ui(ui, cx, answer, &mut self.order);
        let (lines, state) = (lines(cx.graph, answer, self.order), cx.session.answered_state());
        let subject =
            Some((state.question.sources.clone(), state.conditions.clone(), state.unlinked, state.view, self.order));

        let selected = cx.session.selected();
        let selected_line = selected.and_then(|_| lines.iter().position(|line| line.node() == selected));
        self.last_line = selected.and(selected_line.or(self.last_line));
        let follow = selected_line.filter(|_| self.followed != selected);
        self.followed = selected;
        let mut area = ScrollArea::vertical().auto_shrink(false);
        if self.subject != subject {
            self.subject = subject;
            area = area.vertical_scroll_offset(0.0);
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        area.show_rows(ui, ROW_HEIGHT, lines.len(), |ui, visible| {
            if let Some(line) = follow {
                let top = ui.cursor().top() + (line as f32 - visible.start as f32) * ROW_HEIGHT;
                // An animation begun by the first click of two would go on to scroll the next list.
                let rect = Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=top + ROW_HEIGHT);
                ui.scroll_to_rect_animation(rect, None, egui::style::ScrollAnimation::none());
            }
            for line in &lines[visible] {
                match line {
                    Line::Node(_, index) => row_ui(ui, cx, answer, *index),
                    Line::Group(group) => group_ui(ui, cx, answer, *group),
                    Line::Heading(name) => drop(heading_ui(ui, name, [8.0; 2])),
                }
            }
        });
    }
}

/// Sections come in the order of their best nodes.
fn lines(graph: &Graph, answer: &Answer, order: Order) -> Vec<Line> {
    let (order, mut sections) = (order.suited_to(graph, answer), Vec::<(Option<Line>, Vec<Line>)>::new());
    for (index, &(node, _)) in answer.listing.rows().iter().enumerate() {
        let heading = match order {
            Order::Rank => None,
            Order::Group => Some(
                answer
                    .scene
                    .node(node)
                    .and_then(|node| node.group)
                    .map_or(Line::Heading("In no group".to_owned()), Line::Group),
            ),
            Order::Type => Some(Line::Heading(graph.node_type(node).unwrap_or("Of no type").to_owned())),
        };
        match sections.iter_mut().find(|section| section.0 == heading) {
            Some(section) => section.1.push(Line::Node(node, index)),
            None => sections.push((heading, vec![Line::Node(node, index)])),
        }
    }
    sections.into_iter().flat_map(|(heading, rows)| heading.into_iter().chain(rows)).collect()
}

/// The name keeps these `margins` from the left and the right.
fn heading_ui(ui: &mut Ui, name: &str, margins: [f32; 2]) -> Rect {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, name));
    ui.painter().hline(rect.x_range(), rect.top() + 1.0, (1.0, theme(ui).border));
    let line = rect.with_min_x(rect.left() + margins[0]).with_max_x(rect.right() - margins[1]);
    Font::STRONG.paint_line(ui, line, name, theme(ui).text);
    rect
}

fn group_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, answer: &Answer, number: usize) {
    let Some(group) = Group::of(&answer.scene, number) else { return };
    let rect = heading_ui(ui, &group.name, [25.0, 2.0 * THUMB_STEP + 14.0]);
    ui.painter().circle_filled(
        rect.left_center() + vec2(13.0, 0.0),
        5.0,
        theme(ui).colour(answer.scene.group_swatch(number)),
    );
    group.thumbs_ui(ui, cx, Id::new(("group", number)), rect.right_center() - vec2(22.0 + THUMB_STEP, 0.0));
}
