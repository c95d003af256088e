//! What is known about the selected edge, over all time.

use crate::graph::{Graph, NodeId, Record, Slicing};
use crate::text::{counted, figure};

pub(crate) struct EdgeDetails {
    pub(crate) ends: [NodeId; 2],
    /// Their numbers, the latest first.
    pub(crate) records: Vec<usize>,
    /// Such as `weight 20 · 9 records · 2005 to 2023`.
    pub(crate) summary: String,
    /// The size of the weights that start in each of the graph's slices, if there are several to show.
    pub(crate) history: Option<(Slicing, Vec<f64>)>,
}

impl EdgeDetails {
    pub(crate) fn new(graph: &Graph, ends: [NodeId; 2]) -> Self {
        let mut records = Vec::from_iter(graph.records_between(ends[0], ends[1]));
        let start = |record: &Record<'_>| record.start().unwrap_or(f64::NEG_INFINITY);
        records.sort_by(|a, b| start(b).total_cmp(&start(a)));
        let total =
            |sign: f64| records.iter().map(|record| record.weight()).filter(|weight| sign * weight > 0.0).sum::<f64>();
        let weights = [("weight", total(1.0)), ("negative weight", total(-1.0))]
            .into_iter()
            .filter(|weight| weight.1 != 0.0 && graph.is_weighted());
        let times = || {
            records
                .iter()
                .flat_map(|record| record.spans())
                .flat_map(|span| [*span.start(), *span.end()])
                .filter(|time| time.is_finite())
        };
        let span = times().reduce(f64::min).zip(times().reduce(f64::max)).zip(graph.records.times.as_ref()).map(
            |(span, times)| {
                let [first, last] = [span.0, span.1].map(|time| times.clock.day(time));
                if first == last { first } else { format!("{first} to {last}") }
            },
        );
        let parts = weights
            .map(|(name, weight)| format!("{name} {}", figure(weight)))
            .chain([counted(records.len(), "record")])
            .chain(span);
        let history = Slicing::of(graph, None)
            .ok()
            .filter(|slicing| slicing.count() > 1 && times().nth(2).is_some())
            .map(|slicing| {
                let mut sums = vec![0.0; slicing.count()];
                for (start, weight) in records.iter().filter_map(|record| Some((record.start()?, record.weight()))) {
                    sums[slicing.index_of(start)] += weight.abs();
                }
                (slicing, sums)
            });
        Self {
            ends,
            summary: Vec::from_iter(parts).join(" · "),
            history,
            records: records.iter().map(|record| record.number).collect(),
        }
    }
}
