//! Two-mode graphs: whether sources and targets are two kinds of node.

use super::Collector;
use super::spaces::Space;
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
    /// What the ids stand for, if the file says so and they are of one kind.
    pub(super) thing: Option<String>,
    /// What the file says of each end of a record. It can be given to a node once the sides are settled.
    descriptions: Vec<(NodeId, Side, [String; 2])>,
    described: Vec<[bool; 2]>,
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

    pub(crate) fn suggest_thing(&mut self, thing: Option<String>) {
        self.sides.thing = thing;
    }

    /// Gives an end of a record its label and type, unless an earlier record has.
    pub(crate) fn describe_end(&mut self, id: &str, side: Side, label_and_type: [&str; 2]) {
        let Some(node) = (label_and_type != [""; 2]).then(|| self.nodes.existing(id)).flatten() else { return };
        let Sides { described, descriptions, .. } = &mut self.sides;
        described.resize(self.nodes.ids().len(), [false; 2]);
        if !std::mem::replace(&mut described[node.index()][side as usize], true) {
            descriptions.push((node, side, label_and_type.map(str::to_owned)));
        }
    }

    pub(super) fn has_stated_sides(&self) -> bool {
        self.sides.suggested == Modes::Two
    }

    pub(super) fn settle_sides(&mut self) {
        let spaces = self.split_if_two_mode();
        for (node, side, [label, kind]) in std::mem::take(&mut self.sides.descriptions) {
            let node = spaces.map_or(node, |spaces| self.in_space(node, spaces[side as usize]));
            self.nodes.set_label(node, &label);
            self.nodes.set_type(node, &kind);
        }
    }

    /// Decides between one mode and two, once all edges are in.
    fn split_if_two_mode(&mut self) -> Option<[Space; 2]> {
        let asked = self.options.two_mode;
        if !asked.unwrap_or(self.sides.suggested != Modes::One) || self.spaces().next().is_some() {
            return None;
        }
        for (&source, &target) in self.records.sources.iter().zip(&self.records.targets) {
            self.sides.mark(NodeId(source), Side::Source);
            self.sides.mark(NodeId(target), Side::Target);
        }
        let marks = &self.sides.marks;
        let shared: Vec<NodeId> = (0..marks.len()).filter(|&node| marks[node] == [true; 2]).map(NodeId::at).collect();
        if asked.is_none() {
            if self.sides.suggested == Modes::TwoIfApart && !self.are_apart(&shared) {
                return None;
            }
            let [source, target] = [Side::Source, Side::Target].map(|side| quoted(self.sides.name(side)));
            self.notes.guess(format!("two-mode ({source} and {target})"));
        }
        Some(self.split())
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

    fn split(&mut self) -> [Space; 2] {
        let names = [Side::Source, Side::Target].map(|side| self.sides.name(side).to_owned());
        let spaces = names.map(|name| self.space(&name));
        let marks = std::mem::take(&mut self.sides.marks);
        let place = |(node, marks): (usize, [bool; 2])| {
            let node = NodeId::at(node);
            let [_, target] = [0, 1].map(|side| if marks[side] { self.in_space(node, spaces[side]) } else { node });
            target.0
        };
        let as_target: Vec<u32> = marks.into_iter().enumerate().map(place).collect();
        for target in &mut self.records.targets {
            *target = as_target[*target as usize];
        }
        spaces
    }
}
