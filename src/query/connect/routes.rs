//! The likeliest ways between the queries, within a centre-piece subgraph.

use foldhash::HashMap;
use petgraph::algo::{bellman_ford, dominators};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::graph::{Direction, Graph, Matrix, NodeId};
use crate::text::rounded;

/// Every step costs this much besides its chance, so that of two equal routes the shorter wins.
const STEP: f64 = 0.1;
/// After so many of a pair's routes, one that mostly repeats the others is left out.
const VARIANTS: usize = 3;

/// A way from a query to another node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// In order, from the query.
    pub nodes: Vec<NodeId>,
    /// The weight of each step.
    pub weights: Vec<f64>,
}

impl Route {
    /// Such as `Manning – Toutanova (10) – Ney (1)`, or with kinds `Ada –owns→ Acme ←paid– Bo`. Weights are left out where
    /// all of the graph's edges weigh 1.
    pub fn describe(&self, graph: &Graph) -> String {
        self.describe_in(graph, graph.matrix(Direction::Forward))
    }

    /// With the kinds of the time that the matrix stands for.
    pub(crate) fn describe_in(&self, graph: &Graph, matrix: &Matrix) -> String {
        let is_weighted = graph.is_weighted() || (!graph.has_kinds() && graph.edge_count() < graph.records.len());
        let step = |(step, &weight): (&[NodeId], &f64)| {
            let weight = if is_weighted { format!(" ({})", rounded(weight)) } else { String::new() };
            format!("{}{}{weight}", graph.step_in_words(step, matrix), graph.label(step[1]))
        };
        graph.label(self.nodes[0]).to_owned() + &self.nodes.windows(2).zip(&self.weights).map(step).collect::<String>()
    }
}

/// The best routes from each query, along any edges between the nodes of a [`Connection`](super::Connection).
#[derive(Debug)]
pub struct Routes {
    /// The queries come first. An edge has its weight in the graph.
    among: DiGraph<NodeId, f64>,
    /// For each query, each node's cost and the node before it.
    trees: Vec<bellman_ford::Paths<NodeIndex, f64>>,
}

impl Routes {
    pub(super) fn new(matrix: &Matrix, nodes: &[NodeId], queries: usize) -> Self {
        let mut among = DiGraph::new();
        let places: Vec<NodeIndex> = nodes.iter().map(|&node| among.add_node(node)).collect();
        let place_of: HashMap<NodeId, NodeIndex> = nodes.iter().copied().zip(places.iter().copied()).collect();
        for &from in &places {
            let ties = matrix.outgoing(among[from]).filter_map(|(node, weight)| Some((*place_of.get(&node)?, weight)));
            let mut ties = Vec::from_iter(ties.filter(|tie| tie.0 != from));
            ties.sort_by_key(|tie| tie.0);
            ties.into_iter().for_each(|(to, weight)| _ = among.add_edge(from, to, weight));
        }
        // The chance of a step, taken as the geometric mean of its two directions.
        let log_volume = |place: NodeIndex| matrix.out_weights()[among[place].index()].ln();
        let cost = |edge, weight: &f64| {
            let (from, to) = among.edge_endpoints(edge).unwrap_or_default();
            STEP + log_volume(from).midpoint(log_volume(to)) - weight.ln()
        };
        let costs = among.map(|_, _| (), cost);
        Self { trees: places[..queries].iter().filter_map(|&query| bellman_ford(&costs, query).ok()).collect(), among }
    }

    /// The node's best route from each other query that reaches it.
    pub fn to(&self, node: NodeId) -> Vec<Route> {
        let place = self.among.node_indices().find(|&place| self.among[place] == node);
        let ways = (0..self.trees.len()).filter_map(|query| self.way(query, place?));
        ways.filter(|way| way.len() > 1).map(|way| self.route(&way)).collect()
    }

    /// Up to `most` routes between two queries that pass no third: the best of each pair, then the next best of each.
    pub fn best(&self, most: usize) -> Vec<Route> {
        let pairs = (0..self.trees.len()).flat_map(|to| (0..to).map(move |from| [from, to]));
        let mut all: Vec<_> = pairs.flat_map(|pair| self.between(pair).into_iter().enumerate()).collect();
        all.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.0.total_cmp(&b.1.0)));
        let mut chosen: Vec<Vec<NodeIndex>> = Vec::new();
        for (turn, (_, way)) in all {
            let inner = &way[1..way.len() - 1];
            let told = inner.iter().filter(|place| chosen.iter().any(|route| route.contains(place))).count();
            if chosen.len() < most && (turn < VARIANTS || 2 * told <= inner.len()) {
                chosen.push(way);
            }
        }
        chosen.iter().map(|way| self.route(way)).collect()
    }

    /// The nodes that every route between some two queries needs.
    pub fn bridges(&self) -> Vec<NodeId> {
        let (queries, mut places) = (self.trees.len(), Vec::new());
        for from in (0..queries).map(NodeIndex::new) {
            let cutters = dominators::simple_fast(&self.among, from);
            places.extend((0..queries).filter_map(|to| cutters.strict_dominators(NodeIndex::new(to))).flatten());
        }
        places.sort_unstable();
        places.dedup();
        places.into_iter().filter(|place| place.index() >= queries).map(|place| self.among[place]).collect()
    }

    /// The direct edge, and the best way through each node, with their costs and the cheapest first.
    fn between(&self, [from, to]: [usize; 2]) -> Vec<(f64, Vec<NodeIndex>)> {
        let through = |place: NodeIndex| {
            let (mut way, back) = (self.way(from, place)?, self.way(to, place)?);
            way.extend(back.into_iter().rev().skip(1));
            let is_simple = (1..way.len()).all(|step| !way[..step].contains(&way[step]));
            let passes_query = way[1..way.len() - 1].iter().any(|place| place.index() < self.trees.len());
            let cost = self.trees[from].distances[place.index()] + self.trees[to].distances[place.index()];
            (is_simple && !passes_query).then_some((cost, way))
        };
        let ends = [from, to].map(NodeIndex::new);
        let direct = self.among.contains_edge(ends[0], ends[1]).then(|| (0.0, ends.to_vec()));
        let mut ways = Vec::from_iter(direct);
        // Two nodes that each reach their query by the other lie on one way, which is tried once.
        let before = |query: usize, place: NodeIndex| self.trees[query].predecessors[place.index()];
        let is_first = |&place: &NodeIndex| before(from, place).and_then(|other| before(to, other)) != Some(place);
        for (cost, way) in self.among.node_indices().filter(is_first).filter_map(through) {
            if ways.iter().all(|known| known.1 != way) {
                ways.push((cost, way));
            }
        }
        ways.sort_by(|a, b| a.0.total_cmp(&b.0));
        ways
    }

    fn way(&self, query: usize, place: NodeIndex) -> Option<Vec<NodeIndex>> {
        let before = |place: &NodeIndex| self.trees[query].predecessors[place.index()];
        let mut way: Vec<NodeIndex> = std::iter::successors(Some(place), before).collect();
        way.reverse();
        (way[0].index() == query).then_some(way)
    }

    fn route(&self, way: &[NodeIndex]) -> Route {
        let weight = |step: &[NodeIndex]| Some(self.among[self.among.find_edge(step[0], step[1])?]);
        Route {
            nodes: way.iter().map(|&place| self.among[place]).collect(),
            weights: way.windows(2).filter_map(weight).collect(),
        }
    }
}
