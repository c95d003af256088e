//! What the records add to the edges between drawn nodes: their kinds, and the negative ones.

use std::collections::BTreeMap;

use super::colouring::by_class;
use super::{DrawnNodes, EdgeKind, Legend, SceneEdge, Swatch};
use crate::graph::{Graph, Matrix};
use crate::text::{printable, shortened};

const NEGATIVE_WIDTH: f32 = 1.8;

/// Each is keyed by two places among the drawn nodes, the lower first.
#[derive(Debug, Default)]
pub(super) struct EdgeKinds {
    /// The code of the kind with most weight.
    kinds: BTreeMap<[usize; 2], usize>,
    /// Whether an arrow points at each end.
    negatives: BTreeMap<[usize; 2], [bool; 2]>,
}

impl EdgeKinds {
    pub(super) fn new(drawn: &DrawnNodes, graph: &Graph, arrows: &Matrix) -> Self {
        let (mut found, mut weights) = (Self::default(), BTreeMap::new());
        let has_kinds = graph.records.kinds.values().len() > 1;
        if !has_kinds && !graph.has_negative_edges() {
            return found;
        }
        for (from, member) in drawn.members.iter().enumerate() {
            for record in graph.records_from(member.node) {
                let Some(&to) = drawn.places.get(&record.ends()[1]).filter(|&&to| to != from && record.is_in(arrows))
                else {
                    continue;
                };
                let ends = [from.min(to), from.max(to)];
                if record.weight() < 0.0 {
                    found.negatives.entry(ends).or_default()[usize::from(to > from)] |= graph.is_directed();
                } else if let Some(code) = graph.records.kinds.code_at(record.number).filter(|_| has_kinds) {
                    *weights.entry((ends, code)).or_insert(0.0) += record.weight();
                }
            }
        }
        let mut weights = Vec::from_iter(weights);
        weights.sort_by(|a, b| a.1.total_cmp(&b.1));
        found.kinds.extend(weights.into_iter().map(|entry| entry.0));
        found
    }

    /// Colours the edges and adds the negative ones. Returns the legend of both.
    pub(super) fn apply(&self, edges: &mut Vec<SceneEdge>, graph: &Graph) -> Legend {
        let mut legend = Vec::new();
        if !self.kinds.is_empty() {
            let mut real = Vec::from_iter(edges.iter_mut().rev().filter(|edge| edge.kind < EdgeKind::Like));
            let code = |&[one, other]: &[usize; 2]| self.kinds.get(&[one.min(other), one.max(other)]).copied();
            let name = |code| printable(&shortened(graph.records.kinds.values().get(code), 28)).into_owned();
            let swatches;
            (legend, swatches) = by_class(&Vec::from_iter(real.iter().map(|edge| code(&edge.ends))), |code| {
                (Swatch::nth(code), name(code))
            });
            real.iter_mut().zip(swatches).for_each(|(edge, swatch)| edge.swatch = Some(swatch));
        }
        let negative = |(&ends, &arrows)| SceneEdge::new(ends, arrows, EdgeKind::Negative, NEGATIVE_WIDTH);
        edges.extend(self.negatives.iter().map(negative));
        legend.extend((!self.negatives.is_empty()).then(negative_entry));
        legend
    }
}

pub(super) fn negative_entry() -> (Swatch, String) {
    (Swatch::Further, "negative".to_owned())
}
