//! The changes that can be made to the state.

use std::sync::Arc;

use emath::Pos2;

use super::{
    ConnectSettings, Finding, Insight, InsightSettings, Standing, State, TableSettings, TimeSettings, TrendSettings,
    ViewId,
};
use crate::graph::{Direction, Graph, NodeId};
use crate::query::{Condition, EdgeFilter, Model, Question};
use crate::scene::map::MapStyle;
use crate::scene::{ColourBy, MOST_DRAWN};
use crate::solve::Engine;
use crate::text::quoted;

#[derive(Clone, Debug)]
pub(crate) enum Edit {
    /// Asks a new question, without the old one's marks.
    StartFrom(NodeId),
    /// The same, without leaving the view.
    WalkFrom(NodeId),
    AddSource(NodeId),
    /// Likes a node, or takes the like back.
    Like(NodeId),
    /// Dislikes a node, or takes the dislike back.
    Dislike(NodeId),
    /// Gives all these nodes a mark or, if they all have it, takes it back.
    MarkAll(Vec<NodeId>, Standing),
    /// Takes a node out of the question and off the list of added ones.
    Remove(NodeId),
    ClearMarks,
    AddToCanvas(NodeId),
    /// The same, and selects it.
    Reveal(NodeId),
    /// It changes nothing that is saved.
    Select(NodeId),
    /// Draws more of a node's neighbours.
    Expand(NodeId),
    Collapse(NodeId),
    Pin(NodeId, Pos2),
    Unpin(NodeId),
    UnpinAll,
    Show(usize),
    View(ViewId),
    /// Selects a node on the map, and goes there.
    ShowOnMap(NodeId),
    Map(MapStyle),
    /// Asks what links a node to the sources.
    ConnectTo(NodeId),
    Connect(ConnectSettings),
    Time(TimeSettings),
    Trend(TrendSettings),
    /// Goes to the slice that holds a time. Undo passes over it.
    Scrub(f64),
    Insights(InsightSettings),
    /// Adds a node to the user's own shield, and shows how that set does.
    AddToShield(NodeId),
    /// In place of any others on its attribute.
    Narrow(Condition),
    Conditions(Vec<Condition>),
    Edges(EdgeFilter),
    /// Drops the condition on an attribute.
    Widen(String),
    OnlyUnlinked(bool),
    Direction(Direction),
    ColourBy(ColourBy),
    Model(Model),
    Engine(Engine),
    Table(TableSettings),
    /// Goes to the table of the records of one node, or between several.
    ListRecords(Vec<NodeId>),
    /// An empty one is taken away.
    Note(NodeId, String),
    Keep(Finding),
    /// A finding's title and note.
    Describe(usize, String, String),
    Reopen(usize),
    Discard(usize),
    /// Keeps the question and marks, and drops the settings that a graph can refuse.
    Simplify,
}

impl Edit {
    /// Why the edit will change nothing, where the user would wonder. `part` is what the view calls a source.
    pub(crate) fn objection(&self, state: &State, graph: &Graph, part: &str) -> Option<String> {
        let (&node, reason) = match self {
            Self::AddSource(node) => (node, "already"),
            Self::Like(node) => (node, "and cannot be liked"),
            Self::Dislike(node) => (node, "and cannot be disliked"),
            _ => return None,
        };
        (state.standing(node) == Standing::Source).then(|| format!("{} is {part} {reason}.", quoted(graph.label(node))))
    }

    /// Whether it is more typing in the same text, and so shares that one's step to undo.
    pub(super) fn goes_on_from(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Note(node, _), Self::Note(same, _)) => node == same,
            (Self::Describe(place, ..), Self::Describe(same, ..)) => place == same,
            (Self::Describe(..), Self::Keep(_)) => true,
            (Self::Table(now), Self::Table(was)) => now.search != was.search && !was.search.is_empty(),
            _ => false,
        }
    }

    pub(crate) fn apply(self, state: &mut State) {
        match self {
            Self::StartFrom(node) => {
                start_over(state, Question::from(node));
                switch(state, if state.view == ViewId::Timeline { ViewId::Timeline } else { ViewId::Near });
            }
            Self::WalkFrom(node) => start_over(state, Question::from(node)),
            Self::AddSource(node) => add_source(state, node),
            Self::Like(node) => toggle(state, vec![node], Standing::Liked),
            Self::Dislike(node) => toggle(state, vec![node], Standing::Disliked),
            Self::MarkAll(nodes, mark) => toggle(state, nodes, mark),
            Self::Remove(node) if state.question.sources == [node] => start_over(state, Question::default()),
            Self::Remove(node) => {
                unmark(state, node);
                state.added.retain(|&other| other != node);
            }
            Self::ClearMarks => {
                state.question.liked.clear();
                state.question.disliked.clear();
            }
            Self::AddToCanvas(node) | Self::Reveal(node) if state.added.contains(&node) => {}
            Self::AddToCanvas(node) | Self::Reveal(node) => state.added.push(node),
            Self::Select(_) => {}
            Self::Expand(node) => state.expanded.push(node),
            Self::Collapse(node) => state.expanded.retain(|&other| other != node),
            Self::Pin(node, position) => drop(state.pins.insert(node, position)),
            Self::Unpin(node) => drop(state.pins.remove(&node)),
            Self::UnpinAll => state.pins.clear(),
            Self::Show(count) => state.show = count.clamp(1, MOST_DRAWN),
            Self::View(view) => switch(state, view),
            Self::ShowOnMap(_) => switch(state, ViewId::Map),
            Self::Map(style) => state.map = style,
            Self::ConnectTo(node) => {
                add_source(state, node);
                switch(state, ViewId::Connect);
            }
            Self::Connect(settings) => state.connect = settings,
            Self::Time(settings) => state.time = settings,
            Self::Trend(settings) => state.trend = settings,
            Self::Scrub(time) => {
                state.time.at = Some(time);
                state.time.in_all_views |= state.view == ViewId::Map;
            }
            Self::Insights(settings) => state.insights = settings,
            Self::AddToShield(node) => {
                let settings = &mut state.insights;
                settings.own_shield.extend((!settings.own_shield.contains(&node)).then_some(node));
                (settings.shown, settings.scores_own_shield) = (Insight::Shield, true);
                switch(state, ViewId::Insights);
            }
            Self::Narrow(condition) => {
                state.conditions.retain(|old| old.key != condition.key);
                state.conditions.push(condition);
            }
            Self::Conditions(conditions) => state.conditions = conditions,
            Self::Edges(edges) => state.edges = edges,
            Self::Table(settings) => state.table = settings,
            Self::ListRecords(ends) => {
                state.table = TableSettings { lists_records: true, ends, ..TableSettings::default() };
                switch(state, ViewId::Table);
            }
            Self::Note(node, note) if note.is_empty() => drop(Arc::make_mut(&mut state.notes).remove(&node)),
            Self::Note(node, note) => drop(Arc::make_mut(&mut state.notes).insert(node, note)),
            Self::Keep(finding) => state.findings.push(finding),
            Self::Describe(place, ..) | Self::Reopen(place) | Self::Discard(place) if place >= state.findings.len() => {
            }
            Self::Describe(place, title, note) => {
                (state.findings[place].title, state.findings[place].note) = (title, note);
            }
            Self::Reopen(place) => *state = state.as_in(&state.findings[place].kept),
            Self::Discard(place) => drop(state.findings.remove(place)),
            Self::Widen(key) => state.conditions.retain(|condition| condition.key != key),
            Self::OnlyUnlinked(unlinked) => state.unlinked = unlinked,
            Self::Direction(direction) => state.direction = direction,
            Self::ColourBy(colour_by) => state.colour_by = colour_by,
            Self::Model(model) => state.model = model,
            Self::Engine(engine) => state.engine = engine,
            Self::Simplify => {
                let State { view, engine, time, conditions, edges, .. } = State::default();
                (state.view, state.engine, state.time) = (view, engine, time);
                (state.conditions, state.edges) = (conditions, edges);
            }
        }
    }
}

/// Pins mean nothing in a picture that is laid out another way.
fn start_over(state: &mut State, question: Question) {
    state.question = question;
    state.added.clear();
    state.expanded.clear();
    // The timeline then opens where the new source has edges.
    if state.view != ViewId::Timeline && !state.time.in_all_views {
        (state.time.at, state.trend.compared) = (None, None);
    }
    state.pins.clear();
}

fn toggle(state: &mut State, mut nodes: Vec<NodeId>, mark: Standing) {
    nodes.retain(|&node| state.can_mark(node));
    let all_had_it = nodes.iter().all(|&node| state.standing(node) == mark);
    nodes.iter().for_each(|&node| unmark(state, node));
    match mark {
        _ if all_had_it => {}
        Standing::Liked => state.question.liked.extend(nodes),
        _ => state.question.disliked.extend(nodes),
    }
}

/// Pins hold only for the kind of picture that they were set in.
fn switch(state: &mut State, view: ViewId) {
    if (state.view == ViewId::Connect) != (view == ViewId::Connect) {
        state.pins.clear();
    }
    state.view = view;
}

fn add_source(state: &mut State, node: NodeId) {
    if state.standing(node) != Standing::Source {
        unmark(state, node);
        state.question.sources.push(node);
    }
}

fn unmark(state: &mut State, node: NodeId) {
    for nodes in [&mut state.question.sources, &mut state.question.liked, &mut state.question.disliked] {
        nodes.retain(|&other| other != node);
    }
}
