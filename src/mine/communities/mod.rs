//! Communities over time, with steady labels: by Leiden, or by k-means on Colibri's coefficients (Tong's thesis,
//! chapter 8).

mod features;
mod method;
mod partition;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use method::Clusterer;
pub use method::CommunityMethod;
use partition::{NONE, Partition};

use super::slices::Slices;
use super::{MOST_GROUPS, MineError};
use crate::Monitor;
use crate::graph::{Aggregation, Direction, Graph, Matrix, NodeId, Slicing, Sparse, TimelineError, Timing};
use crate::text::{printable, shortened};

const LEAST_NODES: usize = 4;
const MOST_LEADERS: usize = 8;
/// A slice's own clustering must beat the labels carried over to it by this much.
const WORTH_A_CHANGE: f64 = 0.08;
/// A slice that holds this share of the weight of the last one clustered is not clustered again.
const STILL_ALIKE: f64 = 0.9;

/// Groups of nodes that link mostly among themselves, in the whole graph and at each slice of time.
///
/// Edges are read as undirected. Communities are numbered from 0, the largest first, and keep their numbers over time.
/// Those that exist only at earlier slices come last. The methods panic on a slice or a community that there is not.
#[derive(Clone, Debug, PartialEq)]
pub struct Communities {
    whole: Partition,
    modularity: f64,
    unassigned: usize,
    slices: Vec<Partition>,
    /// By slice and then for the whole graph, and within those by community.
    sizes: Vec<Vec<usize>>,
    leaders: Vec<Vec<NodeId>>,
    /// For the map's regions, how many of each one's nodes have an edge at each slice. They are drawn held still,
    /// since one that is followed through time drifts from the nodes that name it.
    present: Option<Vec<Vec<usize>>>,
    pub(crate) slicing: Option<Slicing>,
}

impl Communities {
    /// By [`CommunityMethod::Colibri`]: at most `count` communities, or else the number up to 12 that gives the highest
    /// modularity, and one more for each sizeable component that is left over.
    pub fn find(graph: &Graph, timing: Timing, count: Option<usize>, monitor: &Monitor) -> Result<Self, MineError> {
        Self::find_by(CommunityMethod::Colibri, graph, timing, count, monitor)
    }

    /// Finds at most `count` communities, or else as many as the method chooses.
    pub fn find_by(
        method: CommunityMethod,
        graph: &Graph,
        timing: Timing,
        count: Option<usize>,
        monitor: &Monitor,
    ) -> Result<Self, MineError> {
        MineError::check_count(count)?;
        if timing.aggregation != Aggregation::Cumulative && !graph.has_time() {
            return Err(TimelineError::NoTime.into());
        }
        let slices = Slices::new(graph, Direction::Both, timing, (LEAST_NODES, "communities"), monitor)?;
        MineError::check_memory(
            (graph.node_count() * (slices.count() * size_of::<u32>() + method.bytes_a_node())) as u64,
        )?;
        let (rows, mut clusterer) = (slices.whole.out_rows(), Clusterer::new(method, &slices, count, monitor)?);
        let whole = clusterer.whole(rows, monitor)?;
        let mut communities = Self {
            modularity: whole.modularity(rows),
            unassigned: (0..rows.size()).filter(|&node| whole.0[node] == NONE && !rows.span(node).is_empty()).count(),
            leaders: leaders(graph, rows, &whole, 0),
            slicing: slices.slicing(),
            slices: Vec::new(),
            sizes: Vec::new(),
            present: None,
            whole,
        };
        let forgets = timing.aggregation != Aggregation::Cumulative;
        communities.follow(graph, &slices, clusterer, forgets, monitor)?;
        communities.sizes = communities.slices.iter().chain([&communities.whole]).map(Partition::sizes).collect();
        communities.present = (method == CommunityMethod::Leiden)
            .then(|| communities.slices.iter().map(|slice| communities.present_in(slice)).collect());
        Ok(communities)
    }

    fn present_in(&self, slice: &Partition) -> Vec<usize> {
        let is_present = |(&whole, &now): (&u32, &u32)| if now == NONE { NONE } else { whole };
        Partition(self.whole.0.iter().zip(&slice.0).map(is_present).collect()).sizes()
    }

    /// Adds each slice's communities. Going back in time starts from the slice that is most like the whole.
    fn follow(
        &mut self,
        graph: &Graph,
        slices: &Slices,
        mut clusterer: Clusterer,
        forgets: bool,
        monitor: &Monitor,
    ) -> Result<(), MineError> {
        let whole_count = self.count();
        let total = |matrix: &Matrix| matrix.out_weights().iter().sum::<f64>();
        let all = total(&slices.whole);
        let (mut last_known, mut last_clustered) = (self.whole.clone(), all);
        for slice in (0..slices.count()).rev() {
            monitor.advance(1.0 - (slice + 1) as f32 / (slices.count() + 1) as f32)?;
            let matrix = slices.matrix(slice);
            let (rows, weight) = (matrix.out_rows(), total(&matrix));
            let is_whole = rows.entry_count() == slices.whole.out_rows().entry_count() && weight >= all * (1.0 - 1e-12);
            let mut partition = if is_whole { self.whole.clone() } else { last_known.clone().refined(rows) };
            if !is_whole && (forgets || weight < STILL_ALIKE * last_clustered) {
                last_clustered = weight;
                let fresh = clusterer.slice(rows, whole_count, monitor)?;
                if fresh.modularity(rows) > partition.modularity(rows) + WORTH_A_CHANGE {
                    let aligned = clusterer.aligned(fresh, &last_known, self.count());
                    aligned.inspect(|aligned| partition.overlay(aligned));
                    self.leaders.extend(leaders(graph, rows, &partition, self.count()));
                }
            }
            last_known.overlay(&partition);
            self.slices.push(partition);
        }
        self.slices.reverse();
        Ok(())
    }

    /// How many communities there are, over all time.
    pub fn count(&self) -> usize {
        self.leaders.len()
    }

    /// How many slices there are. A graph without time has one.
    pub fn slice_count(&self) -> usize {
        self.slices.len()
    }

    /// A slice's name, if the graph has time.
    pub fn time(&self, slice: usize) -> Option<String> {
        self.slicing.as_ref().map(|slicing| slicing.label(slice))
    }

    /// The node's community at a slice, or else in the whole graph.
    ///
    /// It may have none at a slice where it has no edge, or if it is one of the [`Self::unassigned`].
    pub fn of(&self, node: NodeId, slice: Option<usize>) -> Option<usize> {
        let label = self.partition(slice).0[node.index()];
        (label != NONE).then_some(label as usize)
    }

    /// The community's nodes at a slice, or else in the whole graph.
    pub fn members(&self, community: usize, slice: Option<usize>) -> impl Iterator<Item = NodeId> {
        (0..self.whole.0.len()).map(NodeId::at).filter(move |&node| self.of(node, slice) == Some(community))
    }

    /// How many nodes the community has at a slice, or else in the whole graph.
    pub fn size(&self, community: usize, slice: Option<usize>) -> usize {
        assert!(community < self.count(), "there is no community {community}");
        let sizes = slice.map_or(&self.sizes[self.slices.len()], |slice| &self.sizes[..self.slices.len()][slice]);
        sizes.get(community).copied().unwrap_or(0)
    }

    /// The community's few nodes with the most weight within it, in the whole graph or else at its last slice.
    pub fn leaders(&self, community: usize) -> &[NodeId] {
        &self.leaders[community]
    }

    /// The last slice at which a community exists, if it is not one of the whole graph's.
    pub fn end(&self, community: usize) -> Option<usize> {
        (0..self.slice_count()).rfind(|&slice| self.size(community, None) == 0 && self.size(community, Some(slice)) > 0)
    }

    /// The share of the whole graph's weight that lies within communities, less the share that chance would put there.
    pub fn modularity(&self) -> f64 {
        self.modularity
    }

    /// How many nodes have an edge but no community, because they lie in small components of their own.
    /// Leiden leaves none out.
    pub fn unassigned(&self) -> usize {
        self.unassigned
    }

    /// Each community's nodes at a slice. The last few may be missing, where they have none.
    pub(crate) fn all_members(&self, slice: usize) -> Vec<Vec<NodeId>> {
        self.slices[slice].members()
    }

    /// Those that a summary lists: the largest, and the first that have ended.
    pub(crate) fn notable(&self) -> Vec<usize> {
        let lasting = self.sizes[self.slices.len()].len();
        (0..lasting).take(MOST_GROUPS).chain((lasting..self.count()).take(MOST_GROUPS)).collect()
    }

    /// Those that a picture shows.
    pub(crate) fn drawn(&self) -> Vec<usize> {
        let mut drawn = self.notable();
        drawn.retain(|&community| self.present.is_none() || self.size(community, None) > 0);
        drawn
    }

    /// The slice whose communities a picture of this one shows; `None` for the whole graph's.
    pub(crate) fn drawn_slice(&self, slice: Option<usize>) -> Option<usize> {
        slice.filter(|_| self.present.is_none())
    }

    /// By community. The last few may be missing, where they have no node.
    pub(crate) fn drawn_sizes(&self, slice: usize) -> &[usize] {
        &self.present.as_ref().unwrap_or(&self.sizes)[slice]
    }

    fn partition(&self, slice: Option<usize>) -> &Partition {
        slice.map_or(&self.whole, |slice| &self.slices[slice])
    }

    /// Its number from 1, and its first leader.
    pub(crate) fn name(&self, graph: &Graph, community: usize) -> String {
        format!("{} · {}", community + 1, printable(&shortened(graph.label(self.leaders[community][0]), 28)))
    }
}

/// For each community from `first` on.
fn leaders(graph: &Graph, rows: &Sparse, partition: &Partition, first: usize) -> Vec<Vec<NodeId>> {
    let best = |mut members: Vec<NodeId>| {
        // Numbers that are not negative sort as their bits do.
        let within = |node: NodeId| partition.weight_within(rows, node.index()).abs().to_bits();
        members.sort_by_cached_key(|&node| (Reverse(within(node)), graph.label(node)));
        members[..members.len().min(MOST_LEADERS)].to_vec()
    };
    partition.members().into_iter().skip(first).map(best).collect()
}
