//! Whether a graph is directed, when each edge may say so for itself.

use crate::graph::{Records, Spell};

#[derive(Debug, Default)]
pub(super) struct Directions {
    /// What each record says. Those past the end say nothing.
    stated: Vec<Option<bool>>,
}

impl Directions {
    pub(super) fn put(&mut self, record: usize, directed: Option<bool>) {
        if directed.is_some() {
            self.stated.resize(record, None);
            self.stated.push(directed);
        }
    }

    pub(super) fn append(&mut self, record: usize, later: Self) {
        if !later.stated.is_empty() {
            self.stated.resize(record, None);
            self.stated.extend(later.stated);
        }
    }

    /// Whether the graph is directed. If so, each undirected record gains its opposite.
    pub(super) fn settle(&self, by_default: bool, records: &mut Records) -> bool {
        let is_directed = |record: usize| self.stated.get(record).copied().flatten().unwrap_or(by_default);
        let count = records.len();
        if self.stated.is_empty() {
            return by_default;
        }
        if !(0..count).any(is_directed) {
            return false;
        }
        for record in (0..count).filter(|&record| !is_directed(record)) {
            add_opposite(records, record);
        }
        true
    }
}

fn add_opposite(records: &mut Records, record: usize) {
    let (source, target, opposite) = (records.sources[record], records.targets[record], records.len());
    if source == target {
        return;
    }
    records.sources.push(target);
    records.targets.push(source);
    if let Some(weights) = &mut records.weights {
        weights.push(weights[record]);
    }
    if let Some(times) = &mut records.times {
        if let Some(moment) = times.moment(record) {
            times.moments.resize(opposite, f64::NAN);
            times.moments.push(moment);
        }
        let [first, last] =
            [record, record + 1].map(|from| times.spells.partition_point(|spell| (spell.record as usize) < from));
        for spell in first..last {
            times.spells.push(Spell { record: opposite as u32, ..times.spells[spell] });
        }
    }
}
