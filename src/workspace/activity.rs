//! When the sources' links were active.

use foldhash::HashMap;

use crate::graph::{Graph, NodeId, Slicing};

/// No row has room for more bars.
const MOST_BARS: usize = 25;

pub(crate) struct Activity {
    slicing: Slicing,
    /// The first and last slice in which any of them was.
    extent: (usize, usize),
    /// For each of the sources' neighbours: its records, each with its first and last slice.
    records: HashMap<NodeId, Vec<(usize, usize)>>,
}

impl Activity {
    /// There is none where all happened in one slice.
    pub(super) fn of(graph: &Graph, sources: &[NodeId]) -> Option<Self> {
        let (times, slicing) = (graph.records.times.as_ref()?, Slicing::of(graph, None).ok()?);
        let other_end = |record: usize| {
            let ends = [graph.records.sources[record], graph.records.targets[record]].map(NodeId);
            ends.iter().position(|end| sources.contains(end)).map(|source| ends[1 - source])
        };
        let moments =
            (0..graph.records.len()).filter_map(|record| Some((other_end(record)?, [times.moment(record)?; 2])));
        let spells =
            times.spells.iter().filter_map(|spell| Some((other_end(spell.record as usize)?, [spell.start, spell.end])));
        let mut records: HashMap<NodeId, Vec<_>> = HashMap::default();
        moments.chain(spells).for_each(|(node, span)| {
            records.entry(node).or_default().push(span.map(|time| slicing.index_of(time)).into());
        });
        let extent = extent(records.values().flatten()).filter(|(first, last)| first < last)?;
        Some(Self { slicing, extent, records })
    }

    /// The time that the bars stand for.
    pub(crate) fn span(&self) -> String {
        self.slicing.span(self.extent.0, self.extent.1)
    }

    /// How many records a link has, and over what time.
    pub(crate) fn summary(&self, node: NodeId) -> Option<(usize, String)> {
        let records = self.records.get(&node)?;
        extent(records.iter()).map(|(first, last)| (records.len(), self.slicing.span(first, last)))
    }

    /// A link's records in equal parts of the span.
    pub(crate) fn bars(&self, node: NodeId) -> Option<Vec<usize>> {
        let (records, (start, end)) = (self.records.get(&node)?, self.extent);
        let step = (end - start + 1).div_ceil(MOST_BARS);
        let mut bars = vec![0; (end - start) / step + 1];
        for (first, last) in records {
            bars[(first - start) / step..=(last.max(first) - start) / step].iter_mut().for_each(|bar| *bar += 1);
        }
        Some(bars)
    }
}

fn extent<'a>(records: impl Iterator<Item = &'a (usize, usize)>) -> Option<(usize, usize)> {
    records.copied().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}
