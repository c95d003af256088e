//! Spaces of ids: user 1 and film 1 are two nodes.

use std::collections::HashMap;

use super::Collector;
use crate::formats::names::Name;
use crate::graph::NodeId;

/// The nodes of one type, among which ids are unique.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Space(u32);

#[derive(Debug, Default)]
pub(super) struct Spaces {
    names: Vec<String>,
    /// Nodes past the end are in none.
    of_node: Vec<Option<Space>>,
    /// For the first node with an id, the others.
    namesakes: HashMap<NodeId, Vec<NodeId>>,
}

impl Collector<'_> {
    /// The space of this name, which is added if it is new.
    pub(crate) fn space(&mut self, name: &str) -> Space {
        let names = &mut self.spaces.names;
        Space(names.iter().position(|own| own == name).unwrap_or_else(|| {
            names.push(name.to_owned());
            names.len() - 1
        }) as u32)
    }

    pub(crate) fn spaces(&self) -> impl Iterator<Item = (Space, &str)> {
        (0..).map(Space).zip(self.spaces.names.iter().map(String::as_str))
    }

    /// The space that a name stands for, as `movie` does for `movieId`.
    pub(crate) fn space_like(&self, name: &str) -> Option<Space> {
        let alike = || {
            let name = Name::new(name);
            self.spaces().find(|(_, own)| Name::new(own).is_same_thing(&name))
        };
        self.spaces().find(|&(_, own)| own == name).or_else(alike).map(|(space, _)| space)
    }

    pub(crate) fn space_of(&self, node: NodeId) -> Option<Space> {
        self.spaces.of_node.get(node.index()).copied().flatten()
    }

    /// The `first` node with an id, and the others.
    pub(crate) fn with_namesakes(&self, first: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::once(first).chain(self.spaces.namesakes.get(&first).into_iter().flatten().copied())
    }

    pub(crate) fn has_namesakes(&self, first: NodeId) -> bool {
        self.spaces.namesakes.contains_key(&first)
    }

    /// The node of `space` that has the id of `first`. It is added if it is new, and is of the space's type.
    pub(crate) fn in_space(&mut self, first: NodeId, space: Space) -> NodeId {
        if let Some(node) = self.with_namesakes(first).find(|&node| self.space_of(node) == Some(space)) {
            return node;
        }
        let node = match self.space_of(first) {
            None => first,
            Some(_) => {
                let id = self.nodes.ids().get(first.index()).to_owned();
                *self.spaces.namesakes.entry(first).or_default().push_mut(self.nodes.namesake(&id))
            }
        };
        if self.spaces.of_node.len() <= node.index() {
            self.spaces.of_node.resize(node.index() + 1, None);
        }
        self.spaces.of_node[node.index()] = Some(space);
        if self.nodes.types.text(node.index()).is_none() {
            self.nodes.set_type(node, &self.spaces.names[space.0 as usize]);
        }
        node
    }
}
