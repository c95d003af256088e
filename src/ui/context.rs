//! What a panel is given to draw with.

use super::Command;
use crate::graph::{Graph, NodeId};
use crate::workspace::{Action, Activity, Edit, Session, State, ViewId};

/// What the window knows of a view without asking it.
pub(crate) struct ViewInfo {
    pub(crate) id: ViewId,
    /// Its tab, and the key that leads to it.
    pub(crate) tab: Command,
    /// Those that it answers itself, for the help.
    pub(crate) commands: &'static [Command],
    /// What it calls a node that the question starts from.
    pub(crate) source_noun: &'static str,
    /// Whether it shows the session's answer, on the canvas and in the list.
    pub(crate) has_canvas: bool,
    pub(crate) obeys_filters: bool,
}

impl ViewInfo {
    /// A view of a ranking, on the canvas.
    pub(crate) const fn new(id: ViewId, tab: Command) -> Self {
        Self { id, tab, commands: &[], source_noun: "a source", has_canvas: true, obeys_filters: true }
    }
}

/// What the user asked for in this frame.
#[derive(Default)]
pub(crate) struct Requests {
    pub(crate) actions: Vec<Action>,
    pub(crate) hovered: Option<NodeId>,
}

pub(crate) struct ViewContext<'a> {
    pub(crate) session: &'a Session,
    pub(crate) state: &'a State,
    pub(crate) graph: &'a Graph,
    pub(crate) view: &'static ViewInfo,
    /// The node that was under the pointer in the last frame, in any panel.
    pub(crate) hovered: Option<NodeId>,
    pub(crate) requests: &'a mut Requests,
}

impl<'a> ViewContext<'a> {
    /// When the sources' links were active, if any of them leads to a listed node.
    pub(crate) fn activity(&self) -> Option<&'a Activity> {
        let rows = self.session.answer().filter(|_| self.view.obeys_filters)?.listing.rows();
        self.session.activity().filter(|activity| rows.iter().any(|row| activity.summary(row.0).is_some()))
    }

    pub(crate) fn act(&mut self, action: impl Into<Action>) {
        self.requests.actions.push(action.into());
    }

    /// Several edits as one step to undo.
    pub(crate) fn edit_together(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.requests.actions.extend(edits.into_iter().map(Action::Drag));
    }

    /// For settings that controls have changed in a copy. A whole drag is one step to undo.
    pub(crate) fn adjust<T: PartialEq>(&mut self, old: &T, new: T, edit: fn(T) -> Edit) {
        self.edit_together((new != *old).then(|| edit(new)));
    }
}
