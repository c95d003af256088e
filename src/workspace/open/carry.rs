//! Takes the user's work over to another reading of the same file, whose nodes may be numbered differently.

use std::sync::Arc;

use foldhash::HashSet;

use super::request::Opened;
use crate::graph::{Graph, NodeId};
use crate::query::Question;
use crate::text::counted;
use crate::workspace::session::Session;
use crate::workspace::state::{Finding, KeptView, Selected, State, ViewId};

struct Readings<'a> {
    old: &'a Graph,
    new: &'a Graph,
}

pub(super) fn carry_over(session: &Session, opened: &mut Opened) {
    let (readings, old) = (Readings { old: &session.file().graph, new: &opened.document.graph }, session.state());
    let new = &mut opened.work.state;
    new.question = readings.question(&old.question);
    new.notes =
        Arc::new(old.notes.iter().filter_map(|(node, note)| Some((readings.node(node)?, note.clone()))).collect());
    let finding = |finding: &Finding| Finding { kept: Arc::new(readings.view(&finding.kept)), ..finding.clone() };
    new.findings = old.findings.iter().map(finding).collect();
    (new.model, new.engine, new.show) = (old.model, old.engine, old.show);
    if !new.question.sources.is_empty() && old.view != ViewId::Map {
        new.view = ViewId::Near;
    }
    let named = |state: &State| {
        let Question { sources, liked, disliked } = &state.question;
        sources.len() + liked.len() + disliked.len() + state.notes.len()
    };
    let lost = named(old) - named(new);
    opened.complaint =
        (lost > 0).then(|| format!("{} of your question and notes could not be found again.", counted(lost, "node")));
}

impl Readings<'_> {
    fn node(&self, &node: &NodeId) -> Option<NodeId> {
        self.new.find(&self.old.unique_id(node)).or_else(|_| self.new.find(self.old.id(node))).ok()
    }

    fn nodes(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        nodes.iter().filter_map(|node| self.node(node)).collect()
    }

    fn question(&self, question: &Question) -> Question {
        // Two nodes may have become one, which can have only one standing.
        let mut seen = HashSet::default();
        let [sources, liked, disliked] = [&question.sources, &question.liked, &question.disliked]
            .map(|nodes| Vec::from_iter(self.nodes(nodes).into_iter().filter(|&node| seen.insert(node))));
        if sources.is_empty() { Question::default() } else { Question { sources, liked, disliked } }
    }

    /// The same question and settings. Its picture is laid out afresh.
    fn view(&self, kept: &KeptView) -> KeptView {
        let mut state = kept.state.clone();
        state.question = self.question(&state.question);
        state.pins = state.pins.iter().filter_map(|(node, &place)| Some((self.node(node)?, place))).collect();
        let State { added, expanded, connect, insights, table, .. } = &mut state;
        for nodes in [added, expanded, &mut connect.first_group, &mut insights.own_shield, &mut table.ends] {
            *nodes = self.nodes(nodes);
        }
        let selected = kept.selected.and_then(|selected| match selected {
            Selected::Node(node) => self.node(&node).map(Selected::Node),
            Selected::Edge(ends) => self.nodes(&ends).try_into().ok().map(Selected::Edge),
        });
        let row = |&row: &u32| match state.table.lists_records {
            true => (self.old.records.len() == self.new.records.len()).then_some(row),
            false => self.node(&NodeId(row)).map(|node| node.0),
        };
        KeptView { rows: kept.rows.iter().filter_map(row).collect(), selected, state, ..KeptView::default() }
    }
}
