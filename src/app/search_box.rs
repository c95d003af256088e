//! Finding a node by typing part of its name.

use std::sync::Arc;

use egui::{Align2, Area, Frame, Id, Key, Margin, Modifiers, Order, Rect, Sense, Ui, WidgetInfo, WidgetType, vec2};

use crate::graph::{Direction, Graph, NodeId};
use crate::text::{counted, printable};
use crate::ui::{Command, Font, SearchUse, control, key, theme, widgets};
use crate::workspace::{Background, Derived, Document, Edit, Wait};

pub(super) const SEARCH: Command = Command { name: "Search", keys: &[control(Key::K), key(Key::Slash)] };
const MOST_MATCHES: usize = 10;

pub(super) struct SearchBox {
    query: String,
    matches: Derived<String, Vec<NodeId>>,
    highlighted: usize,
    /// Enter may come before the matches do.
    awaited: Option<fn(NodeId) -> Edit>,
    /// Pressing a match takes the focus from the box, but must not close the list before the click ends.
    pointer_in_list: bool,
}

fn id() -> Id {
    Id::new("search")
}

pub(super) fn focus(ctx: &egui::Context) {
    ctx.memory_mut(|memory| memory.request_focus(id()));
}

impl SearchBox {
    pub(super) fn new(background: &Background) -> Self {
        let matches = Derived::new(background);
        Self { query: String::new(), matches, highlighted: 0, awaited: None, pointer_in_list: false }
    }

    /// Returns the edit that the user chose.
    pub(super) fn ui(&mut self, ui: &mut Ui, document: &Arc<Document>, purpose: &SearchUse) -> Option<Edit> {
        let (graph, searched) = (&document.graph, document.clone());
        if ui.memory(|memory| memory.has_focus(id())) {
            self.read_keys(ui, purpose);
        }
        let width = (0.38 * ui.available_width()).clamp(220.0, 420.0);
        let hint = format!("Search {}…", counted(graph.node_count(), "node"));
        let response = ui.add(widgets::text_box(&mut self.query, hint).id(id()).desired_width(width).return_key(None));
        response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, "Search"));
        if response.changed() {
            self.highlighted = 0;
        }
        // The first search, for nothing, builds the index before a key is typed.
        let search =
            move |query: &String, _: &_| Ok(searched.graph.search_index().search(&searched.graph, query, MOST_MATCHES));
        self.matches.follow(self.query.clone(), true, search).ok();
        if self.query.trim().is_empty() {
            self.awaited = None;
            let end = response.rect.right_center() - vec2(10.0, 0.0);
            Font::NOTE.paint_weak(ui, end, Align2::RIGHT_CENTER, SEARCH.usual_keys(ui.ctx()));
            return None;
        }

        let mut chosen =
            self.matches.value().and_then(|matches| Some(self.awaited.take()?(*matches.get(self.highlighted)?)));
        if response.has_focus() || self.pointer_in_list {
            chosen = self.list_ui(ui, response.rect, graph, purpose).or(chosen);
        }
        if chosen.is_some() {
            (self.query, self.highlighted, self.pointer_in_list) = Default::default();
            response.surrender_focus();
        }
        chosen
    }

    fn read_keys(&mut self, ui: &Ui, purpose: &SearchUse) {
        let match_count = self.matches.latest().map_or(0, |matches| matches.len());
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        if pressed(Modifiers::SHIFT, Key::Enter) {
            self.awaited = Some(purpose.on_shift_enter);
        } else if pressed(Modifiers::NONE, Key::Enter) {
            self.awaited = Some(purpose.on_enter);
        } else if pressed(Modifiers::NONE, Key::ArrowDown) {
            self.highlighted = (self.highlighted + 1).min(match_count.saturating_sub(1));
        } else if pressed(Modifiers::NONE, Key::ArrowUp) {
            self.highlighted = self.highlighted.saturating_sub(1);
        }
    }

    fn list_ui(&mut self, ui: &Ui, below: Rect, graph: &Graph, purpose: &SearchUse) -> Option<Edit> {
        let matches = self.matches.latest().map_or(&[][..], |matches| matches);
        let area = Area::new(id().with("matches")).order(Order::Foreground).fade_in(false);
        let shown = area.fixed_pos(below.left_bottom() + vec2(0.0, 4.0)).show(ui.ctx(), |ui| {
            let list = Frame::popup(ui.style()).inner_margin(Margin::same(6)).show(ui, |ui| {
                ui.set_width(below.width().max(380.0) - 12.0);
                ui.spacing_mut().item_spacing.y = 0.0;
                let rows = matches.iter().zip(0..);
                let clicked = rows.filter(|&(&node, row)| match_ui(ui, graph, node, row == self.highlighted)).last();
                let note = match (matches, self.matches.wait()) {
                    (_, Some(Wait::Failed(cause))) => cause,
                    ([], None) => "No node has a name like that.",
                    ([], _) => "Searching…",
                    _ => purpose.advice,
                };
                Frame::new().inner_margin(Margin::symmetric(8, 4)).show(ui, |ui| widgets::note(ui, note));
                let edit =
                    if ui.input(|input| input.modifiers.shift) { purpose.on_shift_enter } else { purpose.on_enter };
                clicked.map(|(&node, _)| edit(node))
            });
            list.inner
        });
        self.pointer_in_list = shown.response.contains_pointer() && !ui.input(|input| input.key_pressed(Key::Escape));
        shown.inner
    }
}

/// Returns whether it was clicked.
fn match_ui(ui: &mut Ui, graph: &Graph, node: NodeId, highlighted: bool) -> bool {
    let theme = theme(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), Sense::CLICK);
    let name = graph.label(node);
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, highlighted, format!("Match {name}")));
    if highlighted || response.hovered() {
        ui.painter().rect_filled(rect, 6, if highlighted { ui.visuals().selection.bg_fill } else { theme.raised });
    }
    let degree = counted(graph.matrix(Direction::Forward).degree(node), "edge");
    let about = graph.node_type(node).map_or(degree.clone(), |kind| format!("{} · {degree}", printable(kind)));
    let about = Font::NOTE.paint_weak(ui, rect.right_center() - vec2(8.0, 0.0), Align2::RIGHT_CENTER, about);
    let line = rect.with_min_x(rect.left() + 8.0).with_max_x(about.left() - 8.0);
    Font::BODY.paint_line(ui, line, name, theme.text);
    response.clicked()
}
