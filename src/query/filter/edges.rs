//! Keeping and weighing records, which changes the walk.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::checks::{Checks, Column, values_passing};
use super::condition::{Condition, FilterError, Test};
use crate::graph::{Graph, folded};
use crate::text::{listed, quoted};

/// Which records count, and for how much.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct EdgeFilter {
    /// On `kind`, `weight`, `time` (in years, or plain numbers) or an attribute of the records.
    /// They combine as in a [`Filter`](super::Filter), and see the
    /// weights as the file has them.
    pub conditions: Vec<Condition>,
    /// The factor on each kind's weights, if it is not 1. With 0, the kind is left out.
    pub kind_weights: BTreeMap<String, f64>,
}

impl EdgeFilter {
    /// Whether it leaves every graph as it is.
    pub fn is_empty(&self) -> bool {
        self.conditions.is_empty() && self.kind_weights.is_empty()
    }

    /// The graph with only those records, so weighted. All nodes stay, and keep their [`NodeId`](crate::graph::NodeId)s.
    pub fn apply(&self, graph: &Graph) -> Result<Graph, FilterError> {
        let (checks, kinds) =
            (Checks::new(&self.conditions, "record", |key| column(graph, key))?, &graph.records.kinds);
        let mut factors = vec![1.0; kinds.values().len()];
        for (kind, &factor) in &self.kind_weights {
            if !graph.has_kinds() {
                return Err(unknown(graph, "kind"));
            } else if !(factor >= 0.0 && factor.is_finite()) {
                return Err(FilterError(format!("the factor of {} must be 0 or more, not {factor}", quoted(kind))));
            }
            let named = values_passing(kinds, &Test::Is(kind.clone()), None, "record")?;
            factors.iter_mut().zip(named).filter(|(_, is_named)| *is_named).for_each(|(own, _)| *own = factor);
        }
        let of_kind = |record: usize| kinds.code_at(record).map_or(1.0, |code| factors[code]);
        Ok(graph.reweighed(|record| if checks.are_met_by(record.number) { of_kind(record.number) } else { 0.0 }))
    }

    /// Such as `rating: 4 to 5` and `without sold`, one for each part.
    pub(crate) fn in_words(&self) -> Vec<String> {
        let (off, weighed): (Vec<_>, Vec<_>) = self.kind_weights.iter().partition(|(_, factor)| **factor == 0.0);
        let conditions = self.conditions.iter().map(Condition::in_words);
        let off = (!off.is_empty()).then(|| format!("without {}", listed(off.iter().map(|(kind, _)| kind))));
        conditions.chain(weighed.iter().map(|(kind, factor)| format!("{kind} × {factor}"))).chain(off).collect()
    }
}

/// A column of the user's comes before a word of ours.
fn column<'a>(graph: &'a Graph, key: &str) -> Result<Column<'a>, FilterError> {
    let (records, loosely) = (&graph.records, folded(key));
    let own = records.attributes.iter().find(|attribute| attribute.name == key);
    match own.or_else(|| records.attributes.iter().find(|attribute| folded(&attribute.name) == loosely)) {
        Some(attribute) => Ok(Column::Attribute(attribute)),
        None if loosely == "kind" && graph.has_kinds() => Ok(Column::Attribute(&records.kinds)),
        None if loosely == "weight" => Ok(Column::Weights(graph)),
        None if ["time", "year"].contains(&&*loosely) && graph.has_time() => Ok(Column::Times(graph)),
        None => Err(unknown(graph, key)),
    }
}

fn unknown(graph: &Graph, key: &str) -> FilterError {
    let known = graph
        .has_kinds()
        .then_some("kind")
        .into_iter()
        .chain(["weight"])
        .chain(graph.has_time().then_some("time"))
        .chain(graph.edge_attributes().take(20));
    FilterError(format!("the records have no {}; they have {}", quoted(key), listed(known.map(quoted))))
}
