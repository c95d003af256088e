//! Everything that the user has chosen. Undo steps through copies of it.

use serde::{Deserialize, Serialize};

use crate::graph::NodeId;
use crate::query::{Model, Question};
use crate::scene::{ColourBy, Pins};
use crate::solve::Engine;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct State {
    /// With no source, the most central nodes are shown.
    pub(crate) question: Question,
    /// Drawn whatever their rank.
    pub(crate) added: Vec<NodeId>,
    pub(crate) pins: Pins,
    /// How many ranked nodes are drawn and listed.
    pub(crate) show: usize,
    pub(crate) only_type: Option<String>,
    pub(crate) colour_by: ColourBy,
    pub(crate) model: Model,
    pub(crate) engine: Engine,
}

impl Default for State {
    fn default() -> Self {
        Self {
            question: Question::default(),
            added: Vec::new(),
            pins: Pins::new(),
            show: 35,
            only_type: None,
            colour_by: ColourBy::default(),
            model: Model::default(),
            engine: Engine::default(),
        }
    }
}

/// A node's part in the question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Source,
    Liked,
    Disliked,
    Unmarked,
}

impl State {
    pub(crate) fn standing(&self, node: NodeId) -> Standing {
        let Question { sources, liked, disliked, .. } = &self.question;
        let lists = [(sources, Standing::Source), (liked, Standing::Liked), (disliked, Standing::Disliked)];
        lists.into_iter().find(|(nodes, _)| nodes.contains(&node)).map_or(Standing::Unmarked, |(_, standing)| standing)
    }

    /// Feedback steers a walk from somewhere, so it needs a source.
    pub(crate) fn can_mark(&self, node: NodeId) -> bool {
        !self.question.sources.is_empty() && self.standing(node) != Standing::Source
    }

    pub(crate) fn has_marks(&self) -> bool {
        !self.question.liked.is_empty() || !self.question.disliked.is_empty()
    }

    pub(super) fn add_source(&mut self, node: NodeId) {
        if self.standing(node) != Standing::Source {
            self.unmark(node);
            self.question.sources.push(node);
        }
    }

    pub(super) fn unmark(&mut self, node: NodeId) {
        for nodes in [&mut self.question.sources, &mut self.question.liked, &mut self.question.disliked] {
            nodes.retain(|&other| other != node);
        }
    }
}
