//! Narrowing a list by its nodes' values, or a graph by its records'.

mod checks;
mod condition;
mod edges;
#[cfg(test)]
mod tests;

use checks::{Checks, Column};
pub(crate) use condition::Test;
pub use condition::{Condition, FilterError};
pub use edges::EdgeFilter;

use crate::graph::{Graph, NodeId};
use crate::text::{listed, quoted};

/// Conditions on `type`, `label` or attributes, ready to test nodes. A node must meet one of the plain conditions on
/// each, and all of the negated ones. It picks among the ranked nodes, and leaves the walk alone.
#[derive(Debug)]
pub struct Filter<'a>(Checks<'a>);

impl<'a> Filter<'a> {
    /// Checks the conditions against the graph's attributes.
    pub fn new<'c>(graph: &'a Graph, conditions: impl IntoIterator<Item = &'c Condition>) -> Result<Self, FilterError> {
        let column = |key: &str| match graph.facet(key) {
            Some(attribute) => Ok(Column::Attribute(attribute)),
            None if key.eq_ignore_ascii_case("label") => Ok(Column::Labels(graph)),
            None => Err(unknown(graph, key)),
        };
        Checks::new(conditions, "node", column).map(Self)
    }

    /// Whether the node meets the conditions.
    pub fn keeps(&self, node: NodeId) -> bool {
        self.0.are_met_by(node.index())
    }
}

fn unknown(graph: &Graph, key: &str) -> FilterError {
    FilterError(match listed(graph.facets().take(20).map(|facet| quoted(&facet.name))) {
        known if known.is_empty() => {
            format!("the nodes have no {}, nor any other attribute; a node table gives them some", quoted(key))
        }
        known => format!("the nodes have no {}; they have {known}", quoted(key)),
    })
}
