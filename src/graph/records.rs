//! The edges as the file lists them, before any are merged.

use super::{Attribute, NodeId, Times};

#[derive(Clone, Debug, Default)]
pub(crate) struct Records {
    pub(crate) sources: Vec<u32>,
    pub(crate) targets: Vec<u32>,
    /// Absent while every weight is an implied 1. They keep their signs.
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) times: Option<Times>,
    pub(crate) kinds: Attribute,
    pub(crate) attributes: Vec<Attribute>,
}

impl Records {
    pub(crate) fn len(&self) -> usize {
        self.sources.len()
    }

    /// The weight that a walker sees: a negative edge carries none.
    pub(crate) fn weight(&self, record: usize) -> f64 {
        self.signed_weight(record).max(0.0)
    }

    pub(crate) fn signed_weight(&self, record: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[record])
    }

    pub(crate) fn push(&mut self, source: NodeId, target: NodeId, weight: Option<f64>) {
        if weight.is_some() || self.weights.is_some() {
            let earlier = self.len();
            self.weights.get_or_insert_with(|| vec![1.0; earlier]).push(weight.unwrap_or(1.0));
        }
        self.sources.push(source.0);
        self.targets.push(target.0);
    }
}
