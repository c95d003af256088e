//! One named value for each node, with repeated values stored once.

use super::NodeId;
use super::strings::{Interner, Strings};

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Attribute {
    pub(crate) name: String,
    values: Strings,
    /// Each node's place in `values`. Nodes past the end have no value.
    codes: Vec<u32>,
    /// The values as numbers, where all of them are numbers.
    numbers: Option<Vec<f64>>,
}

impl Attribute {
    pub(crate) fn is_empty(&self) -> bool {
        self.values.len() == 0
    }

    pub(crate) fn values(&self) -> &Strings {
        &self.values
    }

    pub(crate) fn code(&self, node: NodeId) -> Option<usize> {
        self.codes.get(node.index()).filter(|&&code| code != ABSENT).map(|&code| code as usize)
    }

    pub(crate) fn text(&self, node: NodeId) -> Option<&str> {
        self.code(node).map(|code| self.values.get(code))
    }

    /// The number behind each of [`Self::values`], if the attribute is numeric.
    pub(crate) fn numbers(&self) -> Option<&[f64]> {
        self.numbers.as_deref()
    }

    /// Each value in use, with its number of nodes.
    pub(crate) fn tally(&self) -> Vec<(&str, usize)> {
        let mut counts = vec![0; self.values.len()];
        for &code in self.codes.iter().filter(|&&code| code != ABSENT) {
            counts[code as usize] += 1;
        }
        self.values.iter().zip(counts).filter(|&(_, count)| count > 0).collect()
    }
}

#[derive(Debug, Default)]
pub(crate) struct AttributeBuilder {
    values: Interner,
    codes: Vec<u32>,
}

impl AttributeBuilder {
    /// An empty value sets nothing.
    pub(crate) fn set(&mut self, node: NodeId, value: &str) {
        if value.is_empty() {
            return;
        }
        if self.codes.len() <= node.index() {
            self.codes.resize(node.index() + 1, ABSENT);
        }
        self.codes[node.index()] = self.values.intern(value);
    }

    pub(crate) fn build(self, name: &str) -> Attribute {
        let values = self.values.strings;
        let numbers = values.iter().map(|value| value.parse().ok().filter(|number: &f64| number.is_finite())).collect();
        Attribute { name: name.to_owned(), values, codes: self.codes, numbers }
    }
}
