//! Whether a graph is directed, when each edge may say so for itself.

use std::collections::BTreeMap;

use super::attributes::Extras;
use crate::graph::{Records, Spell};

/// About so many records are searched for opposites.
const SEARCHED: usize = 4000;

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

    pub(super) fn is_silent(&self) -> bool {
        self.stated.is_empty()
    }

    /// Whether the graph is directed. If so, each undirected record gains its opposite.
    pub(super) fn settle(&self, by_default: bool, records: &mut Records, extras: &mut Extras) -> bool {
        let is_directed = |record: usize| self.stated.get(record).copied().flatten().unwrap_or(by_default);
        let count = records.len();
        if self.stated.is_empty() {
            return by_default;
        }
        if !(0..count).any(is_directed) {
            return false;
        }
        for record in (0..count).filter(|&record| !is_directed(record)) {
            add_opposite(records, extras, record);
        }
        true
    }
}

pub(super) fn add_opposite(records: &mut Records, extras: &mut Extras, record: usize) {
    let (source, target, opposite) = (records.sources[record], records.targets[record], records.len());
    if source == target {
        return;
    }
    records.sources.push(target);
    records.targets.push(source);
    extras.copy(record, opposite);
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

/// Two nodes and their weight each way, if it is common that a pair's weights differ so: the sign of a direction.
pub(super) fn unequal_opposites(records: &Records) -> Option<([u32; 2], [f64; 2])> {
    let weights = records.weights.as_ref()?;
    // A share of the pairs is taken, by a rule that is the same from both ends.
    let mask = (records.len() / SEARCHED).next_power_of_two() as u64 - 1;
    let mut pairs: BTreeMap<[u32; 2], [Option<f64>; 2]> = BTreeMap::new();
    for ((&source, &target), weight) in records.sources.iter().zip(&records.targets).zip(weights) {
        let pair = [source.min(target), source.max(target)];
        let hash = (u64::from(pair[0]) << 32 | u64::from(pair[1])).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
        if hash & mask == 0 && source != target {
            *pairs.entry(pair).or_default()[usize::from(source > target)].get_or_insert(0.0) += weight;
        }
    }
    let mutual: Vec<_> = pairs.iter().filter_map(|(&pair, &[there, back])| Some((pair, [there?, back?]))).collect();
    let differs = |(_, [there, back]): &&(_, [f64; 2])| (there - back).abs() > 1e-6 * there.abs();
    let unequal = mutual.iter().filter(differs).count();
    mutual.iter().find(differs).copied().filter(|_| unequal * 50 >= pairs.len() && unequal * 10 >= mutual.len())
}
