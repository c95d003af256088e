//! Centre-piece subgraphs: the few nodes that best link several queries (Tong's thesis, chapter 3).

mod extract;
mod growth;
mod route;
mod routes;
mod steiner;
#[cfg(test)]
mod tests;

pub use routes::{Route, Routes};

use std::sync::{Arc, OnceLock};

use super::{Lean, MOST_QUERIES, QueryError, Question, Ranking, Walker};
use crate::graph::{Graph, Matrix, NodeId};
use crate::solve::Engine;
use crate::text::{listed, quoted};
use crate::{Cancelled, Monitor};

/// What links these nodes?
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Linking {
    /// From 2 to [`MOST_QUERIES`] different nodes.
    pub queries: Vec<NodeId>,
    /// How many of the queries a node must be near: `None` for all, 1 for any.
    pub at_least: Option<usize>,
    /// Nodes that every query's walker is drawn to.
    pub liked: Vec<NodeId>,
    /// Nodes that walkers avoid, and that no path passes through.
    pub disliked: Vec<NodeId>,
}

impl Linking {
    /// Asks what links all of `queries`.
    pub fn new(queries: impl IntoIterator<Item = NodeId>) -> Self {
        Self { queries: queries.into_iter().collect(), ..Self::default() }
    }

    /// The number of walkers that must meet.
    fn checked(&self) -> Result<usize, QueryError> {
        let count = self.queries.len();
        if let Some(repeated) = (1..count).find(|&index| self.queries[..index].contains(&self.queries[index])) {
            return Err(QueryError::RepeatedQuery(self.queries[repeated]));
        }
        if let Some(&disliked) = self.queries.iter().find(|query| self.disliked.contains(query)) {
            return Err(QueryError::DislikedQuery(disliked));
        }
        match self.at_least.unwrap_or(count) {
            _ if !(2..=MOST_QUERIES).contains(&count) => Err(QueryError::QueryCount(count)),
            at_least if !(1..=count).contains(&at_least) => Err(QueryError::AtLeast { at_least, queries: count }),
            at_least => Ok(at_least),
        }
    }
}

/// Every node's goodness for one [`Linking`]. Subgraphs of any budget come from it without another solve.
#[derive(Debug)]
pub struct CentrePieces {
    pub(crate) matrix: Arc<Matrix>,
    linking: Linking,
    at_least: usize,
    /// One for each query.
    rankings: Vec<Arc<Ranking>>,
    goodness: Vec<f64>,
    /// Queries and disliked nodes are left out.
    total_goodness: f64,
    /// The fewest nodes known to join all queries, found only if a budget is tight.
    skeleton: OnceLock<steiner::Skeleton>,
}

/// A small subgraph that links the queries.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// The queries, then the other nodes by falling goodness.
    pub nodes: Vec<NodeId>,
    /// The edges on the paths.
    pub links: Vec<Link>,
    /// Each runs from a query to a node that it explains.
    pub paths: Vec<Vec<NodeId>>,
    /// The share of all goodness that the nodes hold, with queries and disliked nodes left out.
    pub captured: f64,
    /// Why the queries are not all joined, where that needs saying.
    pub gap: Option<Gap>,
}

/// An edge of a [`Connection`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The first is nearer to the query of the first path that took the edge.
    pub ends: [NodeId; 2],
    /// Its weight in the graph.
    pub weight: f64,
    /// The summed goodness of the nodes whose paths take it.
    pub importance: f64,
}

/// Why queries are left apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gap {
    /// No path at all joins these groups of queries.
    SeparateComponents(Vec<Vec<NodeId>>),
    /// Every path between these groups of queries passes through a disliked node.
    CutByDislikes(Vec<Vec<NodeId>>),
    /// They can be joined, with this budget.
    BudgetTooSmall(usize),
}

impl Gap {
    /// A sentence that names the nodes.
    pub fn describe(&self, graph: &Graph) -> String {
        let sides =
            |groups: &[Vec<NodeId>]| {
                listed(groups.iter().map(|group| {
                    group.iter().map(|&node| quoted(graph.label(node))).collect::<Vec<_>>().join(" with ")
                }))
            };
        match self {
            Self::SeparateComponents(groups) => {
                format!("No path joins {}: they lie in separate components.", sides(groups))
            }
            Self::CutByDislikes(groups) => {
                format!("Every path between {} passes through a disliked node.", sides(groups))
            }
            Self::BudgetTooSmall(needed) => {
                format!("The budget is too small to join all the queries; a budget of {needed} would.")
            }
        }
    }
}

impl Walker {
    /// Walks from each query. The walker must take edges both ways: see [`Direction::Both`](crate::graph::Direction).
    pub fn centre_pieces(&mut self, linking: &Linking) -> Result<CentrePieces, QueryError> {
        let at_least = linking.checked()?;
        if !self.matrix().is_symmetric() {
            return Err(QueryError::NeedsUndirected);
        }
        let question = |&query: &NodeId| Question {
            sources: vec![query],
            liked: linking.liked.iter().copied().filter(|&liked| liked != query).collect(),
            disliked: linking.disliked.clone(),
        };
        let rankings = linking
            .queries
            .iter()
            .map(|query| self.leaning(&question(query), Lean::default()))
            .collect::<Result<Vec<_>, _>>()?;
        let goodness: Vec<f64> = (0..self.matrix().size())
            .map(|index| meeting_chance(rankings.iter().map(|ranking| ranking.score(NodeId::at(index))), at_least))
            .collect();
        let mut pieces = CentrePieces {
            matrix: self.matrix().clone(),
            linking: linking.clone(),
            at_least,
            rankings,
            goodness,
            total_goodness: 0.0,
            skeleton: OnceLock::new(),
        };
        pieces.total_goodness = pieces.candidates().map(|node| pieces.goodness(node)).sum();
        Ok(pieces)
    }
}

/// The chance that at least `at_least` of some independent events happen.
fn meeting_chance(chances: impl Iterator<Item = f64>, at_least: usize) -> f64 {
    // Entry k is the chance of at least k so far. Nothing is subtracted, so tiny chances stay accurate.
    let mut reached = [0.0; MOST_QUERIES + 1];
    reached[0] = 1.0;
    for chance in chances {
        for count in (1..=at_least).rev() {
            reached[count] = reached[count] * (1.0 - chance) + reached[count - 1] * chance;
        }
    }
    reached[at_least]
}

impl CentrePieces {
    /// The chance that enough of the queries' walkers meet at the node.
    pub fn goodness(&self, node: NodeId) -> f64 {
        self.goodness[node.index()]
    }

    /// The ways between the queries through the nodes of a connection.
    pub fn routes(&self, connection: &Connection) -> Routes {
        Routes::new(&self.matrix, &connection.nodes, self.linking.queries.len())
    }

    /// The number of the query whose walkers score the node highest.
    pub(crate) fn closest_query(&self, node: NodeId) -> usize {
        let score = |query: &usize| self.rankings[*query].score(node);
        (0..self.rankings.len()).min_by(|a, b| score(b).total_cmp(&score(a))).unwrap_or(0)
    }

    /// EXTRACT: the queries, and at most `budget` other nodes. Each lies on a route between two queries, unless being
    /// near one is enough.
    pub fn extract(&self, budget: usize, monitor: &Monitor) -> Result<Connection, Cancelled> {
        extract::extract(self, budget, &[], monitor)
    }

    /// As [`Self::extract`], with `also` and their paths added on top of the budget.
    pub(crate) fn extract_with(
        &self,
        budget: usize,
        also: &[NodeId],
        monitor: &Monitor,
    ) -> Result<Connection, Cancelled> {
        extract::extract(self, budget, also, monitor)
    }

    pub(crate) fn linking(&self) -> &Linking {
        &self.linking
    }

    /// An approximate engine, if any of the rankings came from one.
    pub(crate) fn engine(&self) -> Engine {
        self.rankings.iter().find(|ranking| !ranking.is_exact()).unwrap_or(&self.rankings[0]).engine()
    }

    fn is_disliked(&self, node: NodeId) -> bool {
        self.linking.disliked.contains(&node)
    }

    fn candidates(&self) -> impl Iterator<Item = NodeId> {
        (0..self.goodness.len()).map(NodeId::at).filter(|&node| {
            self.goodness(node) > 0.0 && !self.linking.queries.contains(&node) && !self.is_disliked(node)
        })
    }

    /// Falls away from the query. Without likes, every node that it reaches has a higher neighbour.
    fn height(&self, query: usize, node: NodeId) -> f64 {
        let ranking = &self.rankings[query];
        ranking.kept(node) * ranking.proximity(node) / self.matrix.out_weights()[node.index()]
    }
}
