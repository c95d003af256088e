//! Two-mode graphs: whether sources and targets are two kinds of node, and which node an id then means.

use std::collections::HashMap;

use super::Collector;
use crate::formats::Doubt;
use crate::formats::cells::is_whole_number;
use crate::graph::NodeId;
use crate::text::{counted, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Source,
    Target,
}

/// What a file suggests about its two sides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Modes {
    #[default]
    One,
    /// Two, unless they share ids.
    TwoIfApart,
    Two,
}

#[derive(Debug, Default)]
pub(super) struct Sides {
    suggested: Modes,
    names: Option<[String; 2]>,
    /// Whether each node is a source, and whether it is a target.
    marks: Vec<[bool; 2]>,
    /// Once the graph is two-mode: for a node whose id both sides use, the node on the other side.
    namesakes: Option<HashMap<u32, u32>>,
}

impl Sides {
    fn mark(&mut self, node: NodeId, side: Side) {
        if self.marks.len() <= node.index() {
            self.marks.resize(node.index() + 1, [false; 2]);
        }
        self.marks[node.index()][side as usize] = true;
    }

    fn name(&self, side: Side) -> &str {
        self.names.as_ref().map_or(["source", "target"][side as usize], |names| &names[side as usize])
    }
}

impl Collector<'_> {
    pub(crate) fn suggest_modes(&mut self, modes: Modes, names: Option<[String; 2]>) {
        self.sides.suggested = modes;
        self.sides.names =
            names.filter(|[source, target]| source != target && !source.is_empty() && !target.is_empty());
    }

    /// Notes a node's side, for a node that may have no edge to show it.
    pub(crate) fn mark_side(&mut self, node: NodeId, side: Side) {
        self.sides.mark(node, side);
    }

    /// The sides of a two-mode graph, with their names.
    pub(crate) fn sides(&self) -> impl Iterator<Item = (Side, &str)> {
        let sides = [Side::Source, Side::Target].into_iter().filter(|_| self.sides.namesakes.is_some());
        sides.map(|side| (side, self.sides.name(side)))
    }

    /// Whether two nodes have this id, one on each side.
    pub(crate) fn is_on_both_sides(&self, node: NodeId) -> bool {
        self.sides.namesakes.as_ref().is_some_and(|namesakes| namesakes.contains_key(&node.0))
    }

    /// The node on one side of a two-mode graph that has the same id as `node`. It is added if it is new.
    pub(crate) fn on_side(&mut self, mut node: NodeId, side: Side) -> NodeId {
        let Some(namesakes) = &mut self.sides.namesakes else { return node };
        if self.sides.marks.get(node.index()).is_some_and(|marks| marks[1 - side as usize]) {
            let id = self.nodes.ids().get(node.index()).to_owned();
            node = NodeId(*namesakes.entry(node.0).or_insert_with(|| self.nodes.namesake(&id).0));
        }
        self.sides.mark(node, side);
        self.nodes.set_type(node, self.sides.name(side));
        node
    }

    /// Decides between one mode and two, once all edges are in.
    pub(in crate::formats) fn settle_sides(&mut self) {
        let asked = self.options.two_mode;
        if !asked.unwrap_or(self.sides.suggested != Modes::One) {
            return;
        }
        for (&source, &target) in self.records.sources.iter().zip(&self.records.targets) {
            self.sides.mark(NodeId(source), Side::Source);
            self.sides.mark(NodeId(target), Side::Target);
        }
        let marks = &self.sides.marks;
        let shared: Vec<NodeId> = (0..marks.len()).filter(|&node| marks[node] == [true; 2]).map(NodeId::at).collect();
        if asked.is_none() {
            if self.sides.suggested == Modes::TwoIfApart && !self.are_apart(&shared) {
                return;
            }
            let [source, target] = [Side::Source, Side::Target].map(|side| quoted(self.sides.name(side)));
            self.notes.guess(format!("two-mode ({source} and {target})"));
        }
        self.split(&shared);
    }

    /// Whether the ids that both sides use can be put down to chance: serial numbers, or the odd namesake.
    fn are_apart(&mut self, shared: &[NodeId]) -> bool {
        let id = |node: &NodeId| self.nodes.ids().get(node.index());
        let Some(example) = shared.first().map(id) else { return true };
        let size = |side: usize| self.sides.marks.iter().filter(|marks| marks[side]).count();
        if !shared.iter().map(id).all(is_whole_number) && shared.len() * 100 > size(0).min(size(1)) {
            return false;
        }
        let [source, target] = [Side::Source, Side::Target].map(|side| quoted(self.sides.name(side)));
        let warning = format!(
            "{source} and {target} share {}, such as {}, and were read as two kinds of node; use --one-mode if they are one kind",
            counted(shared.len(), "id"),
            quoted(example),
        );
        self.notes.doubt(Doubt::TwoMode, warning);
        true
    }

    fn split(&mut self, shared: &[NodeId]) {
        self.sides.namesakes = Some(HashMap::new());
        let mut as_target: Vec<u32> = (0..self.sides.marks.len() as u32).collect();
        for &node in shared {
            self.sides.marks[node.index()] = [true, false];
            as_target[node.index()] = self.on_side(node, Side::Target).0;
        }
        for target in &mut self.records.targets {
            *target = as_target[*target as usize];
        }
        for (node, marks) in self.sides.marks.iter().enumerate().filter(|(_, marks)| marks.contains(&true)) {
            self.nodes.set_type(NodeId::at(node), self.sides.name(if marks[0] { Side::Source } else { Side::Target }));
        }
    }
}
