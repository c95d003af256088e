//! Finding a node, or an attribute's value, by typing part of it.

use std::cmp::Reverse;
use std::sync::Arc;

use egui::{Align2, Area, Frame, Id, Key, Margin, Modifiers, Order, Rect, Sense, Ui, WidgetInfo, WidgetType, vec2};

use crate::graph::{Direction, Graph, NodeId, SearchIndex, folded};
use crate::query::Condition;
use crate::scene::Icon;
use crate::text::{counted, printable, shortened};
use crate::ui::node_controls::{self, THUMB_STEP};
use crate::ui::widgets::IconButton;
use crate::ui::{Command, Font, SearchUse, ViewInfo, control, key, theme, widgets};
use crate::workspace::{Background, Derived, Edit, Session, ViewId, Wait};

pub(super) const SEARCH: Command = Command { name: "Search", keys: &[control(Key::K), key(Key::Slash)] };
const MOST_NODES: usize = 8;
const MOST_VALUES: usize = 4;

#[derive(Clone, PartialEq)]
enum Match {
    Node(NodeId),
    /// An attribute's name and value, and how many nodes have it.
    Value(String, String, usize),
}

impl Match {
    fn edit(&self, on_node: fn(NodeId) -> Edit) -> Edit {
        match self {
            Self::Node(node) => on_node(*node),
            Self::Value(name, value, _) => Edit::Narrow(Condition::is(name, value)),
        }
    }
}

/// Before anything is typed, these are the best-connected nodes. A value that one node has stands for that node.
fn matches(graph: &Graph, query: &str, with_values: bool) -> Vec<Match> {
    let mut nodes = graph.search_index().search(graph, query, MOST_NODES);
    if query.is_empty() {
        let matrix = graph.matrix(Direction::Forward);
        nodes.extend(graph.nodes());
        let order = |&node: &NodeId| (Reverse(matrix.degree(node)), node);
        if nodes.len() > MOST_NODES {
            nodes.select_nth_unstable_by_key(MOST_NODES, order);
            nodes = nodes[..MOST_NODES].to_vec();
        }
        nodes.sort_by_key(order);
    }
    let mut found: Vec<Match> = nodes.into_iter().map(Match::Node).collect();
    for (name, value, count) in SearchIndex::values(graph, query, MOST_VALUES) {
        let only = graph
            .facet(name)
            .filter(|_| count == 1)
            .and_then(|facet| graph.nodes().find(|&node| facet.text(node) == Some(value)));
        let own = only.map(Match::Node).or_else(|| with_values.then(|| Match::Value(name.into(), value.into(), count)));
        found.extend(own.filter(|own| !found.contains(own)));
    }
    // A value that was typed in full comes before names that are only like it.
    let is_a_value = found.iter().any(|own| matches!(own, Match::Value(_, value, _) if folded(value) == folded(query)));
    let is_typed = |text: &str| folded(text).contains(&folded(query));
    found.sort_by_key(|own| match own {
        Match::Node(node) => !is_typed(graph.label(*node)) && !is_typed(graph.id(*node)) && is_a_value,
        Match::Value(_, value, _) => folded(value) != folded(query),
    });
    found
}

pub(super) struct SearchBox {
    query: String,
    /// For the query, and whether the view can narrow by a value.
    matches: Derived<(String, bool), Vec<Match>>,
    /// None is until something is typed, so that Enter alone changes nothing.
    highlighted: Option<usize>,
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
    // The key that opens it is no part of the query.
    ctx.input_mut(|input| input.events.retain(|event| *event != egui::Event::Text("/".to_owned())));
}

impl SearchBox {
    pub(super) fn new(background: &Background) -> Self {
        let matches = Derived::new(background);
        Self { query: String::new(), matches, highlighted: None, awaited: None, pointer_in_list: false }
    }

    /// Returns the edit that the user chose.
    pub(super) fn ui(&mut self, ui: &mut Ui, session: &Session, view: &ViewInfo, purpose: &SearchUse) -> Option<Edit> {
        let document = Arc::clone(session.document());
        if ui.memory(|memory| memory.has_focus(id())) {
            self.read_keys(ui, purpose);
        }
        let width = (0.38 * ui.available_width()).clamp(220.0, 420.0);
        let hint = format!("Search {}…", counted(document.graph.node_count(), "node"));
        let response = ui.add(widgets::text_box(&mut self.query, hint).id(id()).desired_width(width).return_key(None));
        response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, "Search"));
        if response.changed() {
            self.highlighted = (!self.query.trim().is_empty()).then_some(0);
        }
        // The first search, for nothing, builds the index before a key is typed.
        let search =
            move |(query, with_values): &(String, bool), _: &_| Ok(matches(&document.graph, query, *with_values));
        self.matches.follow((self.query.trim().to_owned(), view.obeys_filters), true, search).ok();
        if self.query.is_empty() {
            let end = response.rect.right_center() - vec2(10.0, 0.0);
            Font::NOTE.paint_weak(ui, end, Align2::RIGHT_CENTER, SEARCH.usual_keys(ui.ctx()));
        }

        let is_open = response.has_focus() || self.pointer_in_list;
        let mut chosen = self.matches.value().and_then(|matches| {
            let on_node = self.awaited.take()?;
            Some(matches.get(self.highlighted?)?.edit(on_node))
        });
        if is_open {
            chosen = self.list_ui(ui, response.rect, session, view, purpose).or(chosen);
        }
        if chosen.is_some() {
            response.surrender_focus();
        }
        // It opens empty the next time.
        if chosen.is_some() || (!is_open && self.awaited.is_none()) {
            (self.query, self.highlighted, self.pointer_in_list) = Default::default();
        }
        chosen
    }

    fn read_keys(&mut self, ui: &Ui, purpose: &SearchUse) {
        let last = self.matches.latest().and_then(|matches| matches.len().checked_sub(1));
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        if pressed(Modifiers::SHIFT, Key::Enter) {
            self.awaited = Some(purpose.on_shift_enter);
        } else if pressed(Modifiers::NONE, Key::Enter) {
            self.awaited = Some(purpose.on_enter);
        } else if pressed(Modifiers::NONE, Key::ArrowDown) {
            self.highlighted = last.min(Some(self.highlighted.map_or(0, |row| row + 1)));
        } else if pressed(Modifiers::NONE, Key::ArrowUp) {
            self.highlighted = self.highlighted.map(|row| row.saturating_sub(1));
        }
    }

    fn list_ui(
        &mut self,
        ui: &Ui,
        below: Rect,
        session: &Session,
        view: &ViewInfo,
        purpose: &SearchUse,
    ) -> Option<Edit> {
        let matches = self.matches.latest().map_or(&[][..], |matches| matches);
        let area = Area::new(id().with("matches")).order(Order::Foreground).fade_in(false);
        let shown = area.fixed_pos(below.left_bottom() + vec2(0.0, 4.0)).show(ui.ctx(), |ui| {
            let list = Frame::popup(ui.style()).inner_margin(Margin::same(6)).show(ui, |ui| {
                ui.set_width(below.width().max(460.0) - 12.0);
                ui.spacing_mut().item_spacing.y = 0.0;
                let on_node =
                    if ui.input(|input| input.modifiers.shift) { purpose.on_shift_enter } else { purpose.on_enter };
                let row_ui = |(row, found)| match_ui(ui, session, view, found, Some(row) == self.highlighted, on_node);
                let chosen = matches.iter().enumerate().filter_map(row_ui).reduce(|_, last| last);
                let note = match (matches, self.matches.wait()) {
                    (_, Some(Wait::Failed(cause))) => cause,
                    ([], None) => "No node has a name or a value like that.",
                    ([], _) => "Searching…",
                    _ if self.query.is_empty() => "These have the most edges. Type a name, or an attribute's value.",
                    _ => purpose.advice,
                };
                Frame::new().inner_margin(Margin::symmetric(8, 4)).show(ui, |ui| widgets::note(ui, note));
                chosen
            });
            list.inner
        });
        self.pointer_in_list = shown.response.contains_pointer() && !ui.input(|input| input.key_pressed(Key::Escape));
        shown.inner
    }
}

fn match_ui(
    ui: &mut Ui,
    session: &Session,
    view: &ViewInfo,
    found: &Match,
    highlighted: bool,
    on_node: fn(NodeId) -> Edit,
) -> Option<Edit> {
    let (theme, graph) = (theme(ui), &session.document().graph);
    let (name, about) = match found {
        &Match::Node(node) => {
            let degree = counted(graph.matrix(Direction::Forward).degree(node), "edge");
            (
                graph.label(node).to_owned(),
                graph.node_type(node).map_or(degree.clone(), |kind| format!("{} · {degree}", printable(kind))),
            )
        }
        Match::Value(name, value, count) => (format!("Only {}: {value}", shortened(name, 20)), counted(*count, "node")),
    };
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), Sense::CLICK);
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, highlighted, format!("Match {name}")));
    if highlighted || response.contains_pointer() {
        ui.painter().rect_filled(rect, 6, if highlighted { ui.visuals().selection.bg_fill } else { theme.raised });
    }
    let (mut chosen, mut right) = (response.clicked().then(|| found.edit(on_node)), rect.right_center());
    if let Match::Node(node) = *found
        && view.has_canvas
    {
        if !session.state().question.sources.is_empty() {
            right.x -= 2.0 * THUMB_STEP;
            let name = format!("the match {name}");
            chosen = node_controls::thumbs(ui, session.state(), response.id, (&[node], &name), right + vec2(11.0, 0.0))
                .or(chosen);
        }
        right.x -= THUMB_STEP + 2.0;
        let eye =
            IconButton { icon: Icon::Eye, colour: theme.accent, on: false, name: format!("Show the match {name}") };
        if eye
            .show(ui, response.id.with("show"), right + vec2(13.0, 0.0))
            .on_hover_text("Show it in this picture")
            .clicked()
        {
            chosen = Some(if view.id == ViewId::Map { Edit::ShowOnMap(node) } else { Edit::Reveal(node) });
        }
    }
    let about = Font::NOTE.paint_weak(ui, right - vec2(8.0, 0.0), Align2::RIGHT_CENTER, about);
    Font::BODY.paint_line(ui, rect.with_min_x(rect.left() + 8.0).with_max_x(about.left() - 8.0), &name, theme.text);
    chosen
}
