//! A group of the picture, which can be liked or disliked whole.

use egui::{Id, Pos2, Ui};

use super::{ViewContext, node_controls};
use crate::graph::NodeId;
use crate::scene::{Role, Scene};

/// Each mark costs a solve, and these carry the rest of a large group with them.
const MOST_MARKED: usize = 40;

pub(super) struct Group {
    /// After its innermost node.
    pub(super) name: String,
    nodes: Vec<NodeId>,
}

impl Group {
    pub(super) fn of(scene: &Scene, group: usize) -> Option<Self> {
        let members: Vec<_> = scene.members_of(group).filter(|node| node.role != Role::Connector).collect();
        let best =
            members.iter().min_by(|a, b| a.position.to_vec2().length().total_cmp(&b.position.to_vec2().length()))?;
        let name = format!("{} with {}", members.len(), best.label);
        Some(Self { name, nodes: members.iter().take(MOST_MARKED).map(|node| node.id).collect() })
    }

    /// Like at `first`, and dislike to its right.
    pub(super) fn thumbs_ui(&self, ui: &Ui, cx: &mut ViewContext<'_>, id: Id, first: Pos2) {
        if let Some(edit) = node_controls::thumbs(ui, cx.state, id, (&self.nodes, &self.name), first) {
            cx.act(edit);
        }
    }
}
