//! From a name that the user gave to exactly one node.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::strings::canonical;
use super::{Graph, NodeId, folded};
use crate::text::{printable, quoted};

const SUGGESTIONS: usize = 5;

/// A name that does not pick out one node.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FindError {
    /// No node has the name.
    #[error("no node is named {}{}", quoted(.name), offer("; the nearest matches are", .nearest))]
    Unknown {
        /// The name that was asked for.
        name: String,
        /// Similar names.
        nearest: Vec<String>,
    },
    /// Several nodes have the name.
    #[error("more than one node is named {}{}", quoted(.name), offer("; choose one of", .matches))]
    Ambiguous {
        /// The name that was asked for.
        name: String,
        /// Names that tell the first few apart.
        matches: Vec<String>,
    },
}

fn offer(lead: &str, names: &[String]) -> String {
    if names.is_empty() { String::new() } else { format!("{lead}: {}", printable(&names.join("; "))) }
}

#[derive(Debug)]
pub(super) struct IdIndex {
    table: HashTable<NodeId>,
    hasher: RandomState,
}

impl Graph {
    /// Finds a node by id, then as `TYPE:ID`, then by label, then ignoring case and accents.
    pub fn find(&self, name: &str) -> Result<NodeId, FindError> {
        let name = canonical(name);
        let mut matches = self.matches(&name);
        matches.sort_unstable();
        match matches[..] {
            [node] => Ok(node),
            [] => Err(FindError::Unknown {
                nearest: self.described(&self.search_index().search(self, &name, SUGGESTIONS)),
                name: name.into(),
            }),
            _ => Err(FindError::Ambiguous { matches: self.described(&matches), name: name.into() }),
        }
    }

    /// The node's id, as `TYPE:ID` if another node shares it.
    pub fn unique_id(&self, node: NodeId) -> String {
        match self.node_type(node) {
            Some(kind) if self.with_id(self.id(node)).nth(1).is_some() => format!("{kind}:{}", self.id(node)),
            _ => self.id(node).to_owned(),
        }
    }

    /// Builds the index of ids now, so that the first [`Self::find`] is as quick as the rest.
    pub(crate) fn index_ids(&self) {
        self.id_index();
    }

    fn matches(&self, name: &str) -> Vec<NodeId> {
        let by_id = || self.with_id(name).collect();
        let by_type_and_id = || self.typed(name, |id| self.with_id(id).collect());
        let by_label = || self.with_label(name);
        let by_type_and_label = || self.typed(name, |label| self.with_label(label));
        let loosely = || self.search_index().equal_when_folded(self, name);
        let ways: [&dyn Fn() -> Vec<NodeId>; 5] = [&by_id, &by_type_and_id, &by_label, &by_type_and_label, &loosely];
        ways.iter().map(|way| way()).find(|matches| !matches.is_empty()).unwrap_or_default()
    }

    fn typed(&self, name: &str, find: impl Fn(&str) -> Vec<NodeId>) -> Vec<NodeId> {
        let of_type = |(colon, _)| {
            let kind = folded(&name[..colon]);
            find(&name[colon + 1..])
                .into_iter()
                .filter(move |&node| self.node_type(node).is_some_and(|own| folded(own) == kind))
        };
        name.match_indices(':').flat_map(of_type).collect()
    }

    fn with_label(&self, label: &str) -> Vec<NodeId> {
        self.nodes().filter(|&node| self.nodes.labels.text(node) == Some(label)).collect()
    }

    fn with_id(&self, id: &str) -> impl Iterator<Item = NodeId> {
        let index = self.id_index();
        index.table.iter_hash(index.hasher.hash_one(id)).copied().filter(move |&node| self.id(node) == id)
    }

    fn id_index(&self) -> &IdIndex {
        self.id_index.get_or_init(|| {
            let hasher = RandomState::default();
            let hash = |node: &NodeId| hasher.hash_one(self.id(*node));
            let mut table = HashTable::with_capacity(self.node_count());
            for node in self.nodes() {
                table.insert_unique(hash(&node), node, hash);
            }
            IdIndex { table, hasher }
        })
    }

    fn described(&self, nodes: &[NodeId]) -> Vec<String> {
        let describe = |&node: &NodeId| match self.label(node) {
            label if label == self.id(node) => self.unique_id(node),
            label => format!("{} ({label})", self.unique_id(node)),
        };
        nodes.iter().take(SUGGESTIONS).map(describe).collect()
    }
}
