//! How many shortest paths run through each node, by Brandes's algorithm.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::seeded_random;
use crate::graph::{Direction, Graph, NodeId, Sparse};
use crate::{Cancelled, Monitor};

/// It is exact where that takes no more visits of an edge than this, and a sample takes about half as many.
const MOST_VISITS: usize = 600_000_000;
const LEAST_SAMPLE: usize = 32;
/// The starts are shared out in so many parts on any number of threads, so that the sums do not depend on it.
const PARTS: usize = 4;

/// Paths are counted in steps, whatever the weights, and follow the arrows. On an undirected graph each pair counts once.
#[derive(Clone, Debug, PartialEq)]
pub struct Betweenness {
    values: Vec<f64>,
    sample: Option<usize>,
}

impl Betweenness {
    /// Exact on a small graph. On a large one it is estimated from a seeded sample of starts.
    pub fn find(graph: &Graph, monitor: &Monitor) -> Result<Self, Cancelled> {
        Self::within(graph, MOST_VISITS, monitor)
    }

    fn within(graph: &Graph, most_visits: usize, monitor: &Monitor) -> Result<Self, Cancelled> {
        let rows = graph.matrix(Direction::Forward).out_rows();
        let mut starts = Vec::from_iter((0..rows.size()).filter(|&node| !rows.span(node).is_empty()));
        let (all, affordable) = (starts.len(), (most_visits / rows.entry_count().max(1)).max(2 * LEAST_SAMPLE));
        let sample = (all > affordable).then_some(affordable / 2);
        seeded_random().shuffle(&mut starts);
        starts.truncate(sample.unwrap_or(all));
        let done = AtomicUsize::new(0);
        let part = |part: &[usize]| {
            let mut counter = Counter::new(rows);
            for &start in part {
                monitor.advance(done.fetch_add(1, Relaxed) as f32 / starts.len() as f32)?;
                counter.add_from(start);
            }
            Ok(counter.totals)
        };
        let parts: Vec<Vec<f64>> =
            starts.par_chunks(starts.len().div_ceil(PARTS).max(1)).map(part).collect::<Result<_, _>>()?;
        let scale = all as f64 / starts.len().max(1) as f64 * if graph.is_directed() { 1.0 } else { 0.5 };
        let value = |node: usize| scale * parts.iter().fold(0.0, |sum, part| sum + part[node]);
        Ok(Self { values: (0..rows.size()).map(value).collect(), sample })
    }

    /// The number of pairs of other nodes whose shortest paths run through it. A pair with several counts in part.
    pub fn of(&self, node: NodeId) -> f64 {
        self.values[node.index()]
    }

    /// The number of starts that it is estimated from, unless it is exact.
    pub fn sample(&self) -> Option<usize> {
        self.sample
    }
}

struct Counter<'a> {
    rows: &'a Sparse,
    /// From the start. It is `u32::MAX` at a node that has not been reached.
    steps: Vec<u32>,
    /// The number of paths in units of its level's largest, and then what each of those paths is owed.
    paths: Vec<f64>,
    totals: Vec<f64>,
}

impl<'a> Counter<'a> {
    fn new(rows: &'a Sparse) -> Self {
        let zeros = vec![0.0; rows.size()];
        Self { rows, steps: vec![u32::MAX; rows.size()], paths: zeros.clone(), totals: zeros }
    }

    fn add_from(&mut self, start: usize) {
        let Self { rows, steps, paths, totals } = self;
        // Counts of paths can outgrow a float, so each level's are divided by its largest.
        let (mut reached, mut levels) = (vec![start], vec![(0..1, 1.0)]);
        (steps[start], paths[start]) = (0, 1.0);
        while let Some((level, _)) = levels.last().filter(|level| !level.0.is_empty()).cloned() {
            for place in level.clone() {
                let node = reached[place];
                for other in rows.columns(node).iter().map(|&other| other as usize) {
                    if steps[other] == u32::MAX {
                        (steps[other], paths[other]) = (steps[node] + 1, paths[node]);
                        reached.push(other);
                    } else if steps[other] == steps[node] + 1 {
                        paths[other] += paths[node];
                    }
                }
            }
            let largest =
                reached[level.end..].iter().fold(f64::MIN_POSITIVE, |largest, &node| paths[node].max(largest));
            reached[level.end..].iter().for_each(|&node| paths[node] = (paths[node] / largest).max(1e-300));
            levels.push((level.end..reached.len(), largest));
        }
        for pair in levels[1..].windows(2).rev() {
            for &node in &reached[pair[0].0.clone()] {
                let onward = rows.columns(node).iter().filter(|&&other| steps[other as usize] == steps[node] + 1);
                let share = paths[node] * onward.fold(0.0, |sum, &other| sum + paths[other as usize]) / pair[1].1;
                totals[node] += share;
                paths[node] = (1.0 + share) / paths[node];
            }
        }
        reached.into_iter().for_each(|node| steps[node] = u32::MAX);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::GraphBuilder;

    /// Diamonds in a row: from each joint, two ways lead to the next.
    fn diamonds(count: usize, mut builder: GraphBuilder) -> Graph {
        for (joint, side) in (0..count).flat_map(|joint| [(joint, "a"), (joint, "b")]) {
            builder.edge(&joint.to_string(), &format!("{joint}{side}"), 1.0).unwrap();
            builder.edge(&format!("{joint}{side}"), &(joint + 1).to_string(), 1.0).unwrap();
        }
        builder.build()
    }

    #[test]
    fn paths_are_shared_out_even_where_they_are_too_many_to_count() {
        let of =
            |graph: &Graph, name| Betweenness::find(graph, &Monitor::default()).unwrap().of(graph.find(name).unwrap());
        let two = diamonds(2, GraphBuilder::undirected());
        assert_eq!(["0", "0a", "1"].map(|name| of(&two, name)), [0.5, 2.0, 10.0]);
        assert_eq!(of(&diamonds(1100, GraphBuilder::directed()), "1"), 3.0 * 3297.0);
    }

    #[test]
    fn a_sample_says_so_and_comes_close() {
        let graph = diamonds(200, GraphBuilder::undirected());
        let found = Betweenness::within(&graph, 1600 * 400, &Monitor::default()).unwrap();
        assert_eq!(found.sample(), Some(200));
        assert!((found.of(graph.find("100").unwrap()) / 90_001.0 - 1.0).abs() < 0.01);
    }
}
