//! Whether the queries can be joined at all, and with how few nodes.
//!
//! The fewest is a Steiner tree. Dreyfus and Wagner's method finds it in O(2^q m + 3^q n). Where that is too much
//! work, each query in turn is joined to the tree so far by a shortest path, which needs at most twice the edges.

use std::collections::VecDeque;

use foldhash::HashSet;

use super::{CentrePieces, Gap};
use crate::graph::{Matrix, NodeId};
use crate::{Cancelled, Monitor};

/// About a second's work.
const MOST_EXACT_STEPS: usize = 300_000_000;
const FAR: u32 = u32::MAX / 2;

#[derive(Debug)]
pub(super) struct Skeleton {
    /// From the first query to each of the others.
    pub(super) paths: Vec<Vec<NodeId>>,
    /// Its nodes besides the queries.
    pub(super) size: usize,
}

/// The graph without some of its nodes.
struct Terrain<'a> {
    matrix: &'a Matrix,
    is_open: Vec<bool>,
}

impl<'a> Terrain<'a> {
    fn without(matrix: &'a Matrix, closed: &[NodeId]) -> Self {
        let mut is_open = vec![true; matrix.size()];
        closed.iter().for_each(|node| is_open[node.index()] = false);
        Self { matrix, is_open }
    }

    fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> {
        self.matrix.out_rows().columns(node).iter().map(|&other| other as usize).filter(|&other| self.is_open[other])
    }

    /// Lowers each cost to the least of another node's cost plus the steps from there.
    fn spread(&self, costs: &mut [u32]) {
        let mut seeds: Vec<(u32, usize)> = costs.iter().copied().zip(0..).filter(|&(cost, _)| cost < FAR).collect();
        seeds.sort_unstable_by_key(|&(cost, _)| std::cmp::Reverse(cost));
        let mut reached: VecDeque<(u32, usize)> = VecDeque::new();
        while let Some((cost, node)) =
            seeds.pop_if(|seed| reached.front().is_none_or(|front| seed.0 <= front.0)).or_else(|| reached.pop_front())
        {
            if cost > costs[node] {
                continue;
            }
            for other in self.neighbours(node) {
                if cost + 1 < costs[other] {
                    costs[other] = cost + 1;
                    reached.push_back((cost + 1, other));
                }
            }
        }
    }

    fn distances(&self, starts: impl IntoIterator<Item = usize>) -> Vec<u32> {
        let mut costs = vec![FAR; self.is_open.len()];
        starts.into_iter().for_each(|start| costs[start] = 0);
        self.spread(&mut costs);
        costs
    }

    /// The nodes from `start` down to where `costs` stop falling by one a step.
    fn descent(&self, costs: &[u32], start: usize) -> Vec<usize> {
        std::iter::successors(Some(start), |&node| self.neighbours(node).find(|&other| costs[other] + 1 == costs[node]))
            .collect()
    }

    /// The queries, grouped by what they can reach.
    fn groups(&self, queries: &[NodeId]) -> Vec<Vec<NodeId>> {
        let (mut groups, mut left) = (Vec::new(), queries.to_vec());
        while let Some(first) = left.first() {
            let distances = self.distances([first.index()]);
            groups.push(left.extract_if(.., |query| distances[query.index()] < FAR).collect());
        }
        groups
    }
}

pub(super) fn separation(pieces: &CentrePieces) -> Option<Gap> {
    let groups = |closed| Terrain::without(&pieces.matrix, closed).groups(&pieces.linking.queries);
    let apart = Some(groups(&pieces.linking.disliked)).filter(|groups| groups.len() > 1)?;
    let components = if pieces.linking.disliked.is_empty() { apart.clone() } else { groups(&[]) };
    Some(if components.len() > 1 { Gap::SeparateComponents(components) } else { Gap::CutByDislikes(apart) })
}

/// The queries must have no [`separation`].
pub(super) fn skeleton(pieces: &CentrePieces, monitor: &Monitor) -> Result<Skeleton, Cancelled> {
    let mut terrain = Terrain::without(&pieces.matrix, &pieces.linking.disliked);
    let queries: Vec<usize> = pieces.linking.queries.iter().map(|query| query.index()).collect();
    let others = queries.len() as u32 - 1;
    let steps = 2usize.pow(others) * (pieces.matrix.out_rows().entry_count() + 8 * pieces.matrix.size())
        + 3usize.pow(others) * pieces.matrix.size() / 16;
    let nodes = if steps <= MOST_EXACT_STEPS {
        smallest_tree(&terrain, &queries, monitor)?
    } else {
        small_tree(&terrain, &queries, monitor)?
    };

    terrain.is_open.fill(false);
    nodes.into_iter().for_each(|node| terrain.is_open[node] = true);
    let from_first = terrain.distances([queries[0]]);
    let paths: Vec<Vec<NodeId>> = queries[1..]
        .iter()
        .map(|&query| terrain.descent(&from_first, query).into_iter().rev().map(NodeId::at).collect())
        .collect();
    let size = paths.iter().flatten().collect::<HashSet<_>>().len() - queries.len();
    Ok(Skeleton { paths, size })
}

fn smallest_tree(terrain: &Terrain<'_>, queries: &[usize], monitor: &Monitor) -> Result<Vec<usize>, Cancelled> {
    // Entry [set][node] is the fewest edges of a tree on the node and that set of the queries but the first.
    let mut edges: Vec<Vec<u32>> = vec![Vec::new()];
    let all = (1usize << (queries.len() - 1)) - 1;
    for set in 1..=all {
        monitor.check()?;
        let mut costs = vec![FAR; terrain.is_open.len()];
        if set.is_power_of_two() {
            costs[queries[1 + set.ilog2() as usize]] = 0;
        }
        for part in halves(set) {
            for (cost, (one, other)) in costs.iter_mut().zip(edges[part].iter().zip(&edges[set ^ part])) {
                *cost = (*cost).min(one + other);
            }
        }
        terrain.spread(&mut costs);
        edges.push(costs);
    }
    let (mut nodes, mut branches) = (Vec::new(), vec![(all, queries[0])]);
    while let Some((set, start)) = branches.pop() {
        nodes.extend(terrain.descent(&edges[set], start));
        let fork = nodes[nodes.len() - 1];
        if let Some(part) = halves(set).find(|&part| edges[part][fork] + edges[set ^ part][fork] == edges[set][fork]) {
            branches.extend([(part, fork), (set ^ part, fork)]);
        }
    }
    Ok(nodes)
}

/// One half of each way to split a set of bits in two.
fn halves(set: usize) -> impl Iterator<Item = usize> {
    (1..set).filter(move |&part| part & set == part && part < set ^ part)
}

fn small_tree(terrain: &Terrain<'_>, queries: &[usize], monitor: &Monitor) -> Result<Vec<usize>, Cancelled> {
    let mut nodes = vec![queries[0]];
    loop {
        monitor.check()?;
        let distances = terrain.distances(nodes.iter().copied());
        let Some(&nearest) =
            queries.iter().filter(|&&query| distances[query] > 0).min_by_key(|&&query| distances[query])
        else {
            return Ok(nodes);
        };
        nodes.extend(terrain.descent(&distances, nearest));
    }
}
