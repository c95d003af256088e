//! Slices grouped by who is active in them, and named by their nodes: as stretches, or by T3 and MT3 (Tong's thesis,
//! chapter 9).

mod clusters;
mod events;
mod proximity;
mod stretches;

use faer::Mat;
pub use proximity::SliceProximity;
use serde::{Deserialize, Serialize};
use stretches::Casts;

use super::MineError;
use crate::Monitor;
use crate::graph::{Graph, NodeId, Slicing, Unit};

const LEAST_SLICES: usize = 3;
const NAMES_PER_TYPE: usize = 5;
const MOST_NAMES: usize = 20;
const FOREMOST: usize = 4;

/// How eras are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EraMethod {
    /// Unbroken stretches with a like cast, named by nodes that are active then.
    #[default]
    Stretches,
    /// The thesis's method, whose eras may come back after a break.
    T3,
}

/// Stretches of time in which the same nodes are active.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eras {
    /// In order of their first slices. A slice without edges is in none.
    pub eras: Vec<Era>,
    pub(crate) slicing: Slicing,
    occupied: Vec<usize>,
    likeness: Mat<f64>,
}

/// Slices that are near each other.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Era {
    /// In order of time, though not always without a break.
    pub slices: Vec<usize>,
    /// A few nodes of each type that are near these slices and far from the others, with their scores, the best first.
    pub nodes: Vec<(NodeId, f64)>,
}

impl Era {
    /// Whether it is a single slice, which is like no other.
    pub fn is_odd(&self) -> bool {
        self.slices.len() == 1
    }

    /// Its best few nodes, taking the types by turns.
    pub(crate) fn foremost(&self, graph: &Graph) -> Vec<NodeId> {
        let nodes = || self.nodes.iter().map(|named| named.0);
        let turn = |node| {
            nodes().filter(|&other| graph.node_type(other) == graph.node_type(node)).position(|other| other == node)
        };
        let mut foremost: Vec<NodeId> = nodes().collect();
        foremost.sort_by_key(|&node| turn(node));
        foremost.truncate(FOREMOST);
        foremost
    }
}

impl Eras {
    /// T3 in one call. To try several units or counts, keep a [`SliceProximity`] instead.
    pub fn find(graph: &Graph, unit: Option<Unit>, count: Option<usize>, monitor: &Monitor) -> Result<Self, MineError> {
        SliceProximity::new(graph, unit, monitor)?.eras(graph, count, monitor)
    }

    /// Finds `count` eras, odd slices included, or else as many as the method chooses.
    pub fn find_by(
        method: EraMethod,
        graph: &Graph,
        unit: Option<Unit>,
        count: Option<usize>,
        monitor: &Monitor,
    ) -> Result<Self, MineError> {
        if method == EraMethod::T3 {
            return Self::find(graph, unit, count, monitor);
        }
        let slicing = Slicing::of(graph, unit)?;
        let (occupied, events): (Vec<usize>, Vec<f64>) = events::occupied(graph, &slicing)?.into_iter().unzip();
        check_size(occupied.len(), count)?;
        let casts = Casts::new(graph, &slicing, &occupied);
        let likeness = casts.likeness(monitor)?;
        let era = |members: Vec<usize>| Era {
            nodes: names(graph, &casts.scores(&members)),
            slices: members.into_iter().map(|member| occupied[member]).collect(),
        };
        let eras = stretches::clusters(&likeness, &events, count).into_iter().map(era).collect();
        Ok(Self { eras, slicing, occupied, likeness })
    }

    /// An era's stretches. Slices without edges do not break one.
    pub(crate) fn runs(&self, era: &Era) -> Vec<(usize, usize)> {
        let place = |slice: &usize| self.occupied.partition_point(|other| other < slice);
        era.slices.chunk_by(|a, b| place(a) + 1 == place(b)).map(|run| (run[0], run[run.len() - 1])).collect()
    }

    /// The name of one of an [`Era`]'s slices. It panics on a slice past the last.
    pub fn time(&self, slice: usize) -> String {
        self.slicing.label(slice)
    }

    /// Such as `1990 to 1994, 1996`.
    pub(crate) fn span(&self, era: &Era) -> String {
        let run = |(first, last)| {
            if first == last { self.time(first) } else { format!("{} to {}", self.time(first), self.time(last)) }
        };
        self.runs(era).into_iter().map(run).collect::<Vec<_>>().join(", ")
    }

    /// From 0 to 1: how much two slices reach the same nodes, if both have edges.
    pub(crate) fn likeness(&self, slices: [usize; 2]) -> Option<f64> {
        let [one, other] = slices.map(|slice| self.occupied.binary_search(&slice).ok());
        Some(self.likeness[(one?, other?)])
    }
}

impl SliceProximity {
    /// Finds `count` eras, odd slices included, or else the number that stands out most clearly.
    pub fn eras(&self, graph: &Graph, count: Option<usize>, monitor: &Monitor) -> Result<Eras, MineError> {
        self.check_graph(graph)?;
        let occupied: Vec<usize> = self.occupied.iter().map(|slice| slice.0).collect();
        check_size(occupied.len(), count)?;
        let likeness = self.likeness();
        let clusters = self.clusters(count, &likeness)?;
        MineError::check_memory((clusters.len() * graph.node_count() * size_of::<f64>()) as u64)?;
        let near = self.to_nodes(&clusters, monitor)?;
        let none_there: Vec<f64> =
            (0..graph.node_count()).map(|node| near.iter().map(|near| 1.0 - near[node]).product()).collect();
        let era = |(own, members): (usize, &Vec<usize>)| Era {
            slices: members.iter().map(|&member| occupied[member]).collect(),
            // The thesis's equation 9.3: the chance that only this cluster's walker is at the node.
            nodes: names(
                graph,
                &Vec::from_iter(near[own].iter().zip(&none_there).map(|(near, none)| none * near / (1.0 - near))),
            ),
        };
        let eras = clusters.iter().enumerate().map(era).collect();
        Ok(Eras { eras, slicing: self.slicing.clone(), occupied, likeness })
    }
}

fn check_size(occupied: usize, count: Option<usize>) -> Result<(), MineError> {
    MineError::check_count(count)?;
    let least = count.unwrap_or(0).max(LEAST_SLICES);
    if occupied < least {
        let subject = count.filter(|&count| count == least).map_or("eras".to_owned(), |count| format!("{count} eras"));
        return Err(MineError::TooSmall(format!(
            "there are too few slices: {subject} need {least} with edges, and there are only {occupied}"
        )));
    }
    Ok(())
}

/// The best few of each type.
fn names(graph: &Graph, scores: &[f64]) -> Vec<(NodeId, f64)> {
    let mut scored: Vec<_> = graph.nodes().zip(scores.iter().copied()).filter(|entry| entry.1 > 1e-9).collect();
    // Scores that differ only by the solver's noise go by label.
    scored.sort_by_cached_key(|&(node, score)| (-(score * 1e9).round() as i64, graph.label(node)));
    let mut named = foldhash::HashMap::default();
    let has_room = |entry: &(NodeId, f64)| {
        let count = named.entry(graph.node_type(entry.0)).or_insert(0);
        *count += 1;
        *count <= NAMES_PER_TYPE
    };
    scored.into_iter().filter(has_room).take(MOST_NAMES).collect()
}

#[cfg(test)]
mod tests;
