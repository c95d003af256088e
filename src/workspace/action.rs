//! What a click asks for. Panels queue actions, which are applied after drawing.

use emath::Pos2;

use super::{Launch, Standing, State};
use crate::formats::Input;
use crate::graph::NodeId;
use crate::query::{Model, Question};
use crate::scene::{ColourBy, MOST_DRAWN};
use crate::solve::Engine;

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Open(Box<Launch>),
    CancelOpening,
    DismissError,
    Edit(Edit),
    /// An edit that shares one undo step with the rest of its drag.
    Drag(Edit),
    EndDrag,
    Undo,
    Redo,
    Select(Option<NodeId>),
    Search(String),
}

impl Action {
    pub(crate) fn open(input: Input) -> Self {
        Self::Open(Box::new(Launch::of(input)))
    }
}

/// A change to the [`State`], which can be undone.
#[derive(Clone, Debug)]
pub(crate) enum Edit {
    /// Asks a new question, without the old one's marks.
    StartFrom(NodeId),
    AddSource(NodeId),
    /// Likes a node, or takes the like back.
    Like(NodeId),
    /// Dislikes a node, or takes the dislike back.
    Dislike(NodeId),
    /// Takes a node out of the question and off the list of added ones.
    Remove(NodeId),
    ClearMarks,
    AddToCanvas(NodeId),
    Pin(NodeId, Pos2),
    Unpin(NodeId),
    UnpinAll,
    Show(usize),
    OnlyType(Option<String>),
    ColourBy(ColourBy),
    Model(Model),
    Engine(Engine),
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl Edit {
    pub(super) fn apply(self, state: &mut State) {
        match self {
            Self::StartFrom(node) => start_over(state, Question::from(node)),
            Self::AddSource(node) => state.add_source(node),
            Self::Like(node) => toggle(state, node, Standing::Liked),
            Self::Dislike(node) => toggle(state, node, Standing::Disliked),
            Self::Remove(node) if state.question.sources == [node] => start_over(state, Question::default()),
            Self::Remove(node) => {
                state.unmark(node);
                state.added.retain(|&other| other != node);
            }
            Self::ClearMarks => {
                state.question.liked.clear();
                state.question.disliked.clear();
            }
            Self::AddToCanvas(node) if state.added.contains(&node) => {}
            Self::AddToCanvas(node) => state.added.push(node),
            Self::Pin(node, position) => drop(state.pins.insert(node, position)),
            Self::Unpin(node) => drop(state.pins.remove(&node)),
            Self::UnpinAll => state.pins.clear(),
            Self::Show(count) => state.show = count.clamp(1, MOST_DRAWN),
            Self::OnlyType(name) => state.only_type = name,
            Self::ColourBy(colour_by) => state.colour_by = colour_by,
            Self::Model(model) => state.model = model,
            Self::Engine(engine) => state.engine = engine,
        }
    }
}

fn start_over(state: &mut State, question: Question) {
    state.question = question;
    state.added.clear();
    state.pins.clear();
}

fn toggle(state: &mut State, node: NodeId, mark: Standing) {
    if !state.can_mark(node) {
        return;
    }
    let was = state.standing(node);
    state.unmark(node);
    match mark {
        _ if was == mark => {}
        Standing::Liked => state.question.liked.push(node),
        _ => state.question.disliked.push(node),
    }
}
