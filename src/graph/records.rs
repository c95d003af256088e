//! The edges as the file lists them, before any are merged.

use super::{Attribute, NodeId, Times};

/// The sizes that a weight other than 0 can have.
pub(super) const SIZES: (f64, f64) = (1e-100, 1e100);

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

    pub(super) fn reweighed(&self, factor: impl Fn(usize) -> f64) -> Self {
        let kept = Vec::from_iter((0..self.len() as u32).filter(|&record| factor(record as usize) > 0.0));
        let weight = |&record: &u32| match self.signed_weight(record as usize) {
            0.0 => 0.0,
            weight => (weight.abs() * factor(record as usize)).clamp(SIZES.0, SIZES.1).copysign(weight),
        };
        let is_weighted = self.weights.is_some() || kept.iter().any(|&record| factor(record as usize) != 1.0);
        let [sources, targets] =
            [&self.sources, &self.targets].map(|ends| kept.iter().map(|&record| ends[record as usize]).collect());
        Self {
            sources,
            targets,
            weights: is_weighted.then(|| kept.iter().map(weight).collect()),
            times: self.times.as_ref().and_then(|times| times.of_only(&kept)),
            kinds: self.kinds.of_only(&kept),
            attributes: self.attributes.iter().map(|attribute| attribute.of_only(&kept)).collect(),
        }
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
