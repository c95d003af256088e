//! NetShield (Tong's thesis, chapter 7): the nodes whose loss most lowers the largest eigenvalue.
//!
//! Picking takes one eigenvector and O(nodes) a pick. Each reported eigenvalue takes a Lanczos run of its own.

mod outbreak;
mod spectrum;

pub use outbreak::Outbreak;
use spectrum::Remainder;

use super::MineError;
use crate::Monitor;
use crate::graph::{Direction, Graph, NodeId, Sparse};
use crate::text::quoted;

/// Gains that differ by less than this share of the eigenvalue are equal.
const NOISE: f64 = 1e-10;

/// A set of nodes, and how much their loss slows anything that spreads. Edges are read as undirected.
///
/// Something dies out if its chance of passing an edge, over its chance of being cured, is below `1 / eigenvalue`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shield {
    /// The largest eigenvalue of the whole graph's 0/1 matrix.
    pub eigenvalue: f64,
    /// The nodes, in the order of their removal.
    pub removals: Vec<Removal>,
    /// The set's shield value: NetShield's estimate of how far the eigenvalue drops.
    pub value: f64,
}

/// One node of a [`Shield`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Removal {
    /// The node.
    pub node: NodeId,
    /// The largest eigenvalue once it and those before it are gone.
    pub eigenvalue: f64,
}

/// How the nodes of a [`Shield`] are picked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShieldMethod {
    /// By the whole graph's eigenvector, as in the thesis.
    #[default]
    NetShield,
    /// By the eigenvector of what is left after each pick. That is slower, and better where there are several dense parts.
    Afresh,
    /// Those with the most neighbours, for comparison.
    Degree,
}

impl Shield {
    /// Picks `budget` nodes greedily, or fewer if no edge is left. Equal gains go by label.
    pub fn pick(graph: &Graph, budget: usize, monitor: &Monitor) -> Result<Self, MineError> {
        Self::pick_by(ShieldMethod::NetShield, graph, budget, |_| true, monitor)
    }

    /// As [`Self::pick`], among the nodes that `keep` accepts.
    pub fn pick_by(
        method: ShieldMethod,
        graph: &Graph,
        budget: usize,
        keep: impl Fn(NodeId) -> bool,
        monitor: &Monitor,
    ) -> Result<Self, MineError> {
        let mut picker = Picker::new(graph, monitor)?;
        let mut guide = picker.guide.clone();
        if method == ShieldMethod::Degree {
            let degrees = (0..graph.node_count()).map(|node| picker.rows.span(node).len() as f64);
            guide = Guide { eigenvalue: 1.0, gains: degrees.collect(), vector: vec![0.0; graph.node_count()] };
        }
        let mut is_barred: Vec<bool> = graph.nodes().map(|node| !keep(node)).collect();
        while picker.shield.removals.len() < budget && picker.shield.left() > 0.0 {
            monitor.advance(picker.shield.removals.len() as f32 / budget as f32)?;
            let is_stale = method == ShieldMethod::Afresh && !picker.shield.removals.is_empty();
            let mut best = guide.best(graph, &is_barred).filter(|_| !is_stale);
            // The eigenvector says nothing of other components, so a fresh one takes over once its own is spent.
            if best.is_none() {
                guide = Guide::new(picker.remainder(), monitor)?;
                best = guide.best(graph, &is_barred);
            }
            let Some(node) = best else { break };
            guide.remove(picker.rows, node);
            picker.remove(node, monitor)?;
            is_barred[node.index()] = true;
        }
        Ok(picker.shield)
    }

    /// Scores a set of one's own.
    pub fn score(graph: &Graph, nodes: &[NodeId], monitor: &Monitor) -> Result<Self, MineError> {
        let mut picker = Picker::new(graph, monitor)?;
        for (done, &node) in nodes.iter().enumerate() {
            monitor.advance(done as f32 / nodes.len() as f32)?;
            match picker.is_removed.get(node.index()) {
                None => return Err(MineError::BadQuestion("a node is not in this graph".to_owned())),
                Some(true) => {
                    return Err(MineError::BadQuestion(format!("{} is given twice", quoted(graph.label(node)))));
                }
                Some(false) => picker.remove(node, monitor)?,
            }
        }
        Ok(picker.shield)
    }

    /// The eigenvalue once all the nodes are gone.
    pub fn left(&self) -> f64 {
        self.removals.last().map_or(self.eigenvalue, |removal| removal.eigenvalue)
    }
}

struct Picker<'a> {
    rows: &'a Sparse,
    is_removed: Vec<bool>,
    /// That of the whole graph.
    guide: Guide,
    shield: Shield,
}

impl<'a> Picker<'a> {
    fn new(graph: &'a Graph, monitor: &Monitor) -> Result<Self, MineError> {
        let (rows, is_removed) = (graph.matrix(Direction::Both).out_rows(), vec![false; graph.node_count()]);
        let guide = Guide::new(Remainder { rows, is_removed: &is_removed }, monitor)?;
        let shield = Shield { eigenvalue: guide.eigenvalue, removals: Vec::new(), value: 0.0 };
        Ok(Self { rows, is_removed, guide, shield })
    }

    fn remainder(&self) -> Remainder<'_> {
        Remainder { rows: self.rows, is_removed: &self.is_removed }
    }

    fn remove(&mut self, node: NodeId, monitor: &Monitor) -> Result<(), MineError> {
        self.shield.value += self.guide.gains[node.index()];
        self.guide.remove(self.rows, node);
        self.is_removed[node.index()] = true;
        // Rounding must not make it rise.
        let eigenvalue = self.remainder().eigenvalue(monitor)?.min(self.shield.left());
        self.shield.removals.push(Removal { node, eigenvalue });
        Ok(())
    }
}

/// What each node would add to the shield value, by one eigenvector.
#[derive(Clone)]
struct Guide {
    eigenvalue: f64,
    vector: Vec<f64>,
    gains: Vec<f64>,
}

impl Guide {
    fn new(remainder: Remainder<'_>, monitor: &Monitor) -> Result<Self, MineError> {
        let (eigenvalue, vector) = remainder.eigenpair(monitor)?;
        let own_loop = |node| f64::from(remainder.rows.get(node, node).is_some());
        let gain = |(node, entry): (usize, &f64)| (2.0 * eigenvalue - own_loop(node)) * entry * entry;
        Ok(Self { eigenvalue, gains: vector.iter().enumerate().map(gain).collect(), vector })
    }

    fn remove(&mut self, rows: &Sparse, node: NodeId) {
        for (other, _) in rows.row(node.index()) {
            self.gains[other] -= 2.0 * self.vector[node.index()] * self.vector[other];
        }
    }

    fn best(&self, graph: &Graph, is_barred: &[bool]) -> Option<NodeId> {
        let gains = || graph.nodes().zip(&self.gains).filter(|(node, _)| !is_barred[node.index()]);
        let (highest, noise) = (gains().fold(0.0, |highest, (_, gain)| gain.max(highest)), NOISE * self.eigenvalue);
        let tied = gains().filter(|&(_, &gain)| gain > noise && gain >= highest - noise);
        tied.map(|(node, _)| node).min_by_key(|&node| (graph.label(node), graph.id(node)))
    }
}

#[cfg(test)]
mod tests;
