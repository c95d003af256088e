//! The edges as the file lists them, before any are merged.

use super::{NodeId, Times};

#[derive(Clone, Debug, Default)]
pub(crate) struct Records {
    pub(crate) sources: Vec<u32>,
    pub(crate) targets: Vec<u32>,
    /// Absent while every weight is an implied 1.
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) times: Option<Times>,
}

impl Records {
    pub(crate) fn len(&self) -> usize {
        self.sources.len()
    }

    pub(crate) fn weight(&self, record: usize) -> f64 {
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
