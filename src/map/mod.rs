//! The whole graph as a map: regions, finer regions within them, and a place for every node. No I/O.
//!
//! ```
//! use nearwalk::{Monitor, map::Map};
//!
//! let graph = nearwalk::formats::open("sample:teammates")?;
//! let map = Map::new(&graph, &Monitor::default())?;
//! let [ruth, gehrig] = ["Babe Ruth", "Lou Gehrig"].map(|name| graph.find(name).map(|node| map.region_of(node)));
//! assert_eq!(ruth?, gehrig?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod discs;
mod embed;
mod figures;
mod fit;
mod kept;
mod layout;
mod leiden;
mod names;
mod net;
mod plane;
#[cfg(test)]
mod tests;
mod whole;

pub(crate) use figures::Figures;
pub(crate) use kept::KeptMap;
pub(crate) use leiden::{communities, communities_from};
pub use names::Region;
pub(crate) use net::{Groups, Net};

use crate::graph::{Direction, Graph, NodeId};
use crate::{Cancelled, Monitor, memory};
use layout::{Layout, Mapper};

/// The graph in compact form, a smaller copy of it, and the ties of the regions that are being laid out.
const BYTES_AN_ENTRY: usize = 24;
const BYTES_A_NODE: usize = 200;

/// Why there is no map.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MapError {
    /// It would not fit in memory.
    #[error("the map {0}")]
    TooLarge(String),
    /// It was stopped through its [`Monitor`].
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

/// Edges are read as undirected, with their weights, over all time.
///
/// Regions are Leiden's communities. They are numbered from 0, the largest first, except that those in small separate
/// pieces of the graph come last. The methods panic on a node of another graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub(crate) layout: Layout,
    regions: Vec<Region>,
    finer: Vec<Region>,
    modularity: f64,
    pub(crate) figures: Figures,
}

impl Map {
    /// The seed of the window and the commands.
    pub const USUAL_SEED: u64 = 1;

    /// The map that the window shows.
    pub fn new(graph: &Graph, monitor: &Monitor) -> Result<Self, MapError> {
        Self::with_seed(graph, Self::USUAL_SEED, monitor)
    }

    /// The same seed gives the same map, on any number of threads.
    pub fn with_seed(graph: &Graph, seed: u64, monitor: &Monitor) -> Result<Self, MapError> {
        let net = net_of(graph)?;
        let rough = Mapper::new(&net, seed, monitor).rough()?;
        Ok(Self::of(graph, &net, Mapper::new(&net, seed, monitor).finished(&rough)?))
    }

    /// A first map, in which a node's place within its region means nothing.
    pub(crate) fn rough(graph: &Graph, monitor: &Monitor) -> Result<Self, MapError> {
        let net = net_of(graph)?;
        Ok(Self::of(graph, &net, Mapper::new(&net, Self::USUAL_SEED, monitor).rough()?))
    }

    /// What [`Self::new`] gives, going on from a [`Self::rough`] map.
    pub(crate) fn finished(&self, graph: &Graph, monitor: &Monitor) -> Result<Self, MapError> {
        let net = net_of(graph)?;
        Ok(Self::of(graph, &net, Mapper::new(&net, Self::USUAL_SEED, monitor).finished(&self.layout)?))
    }

    pub(crate) fn kept(&self) -> KeptMap {
        KeptMap::of(&self.layout)
    }

    /// Without a kept map that fits the graph, it is made anew.
    pub(crate) fn restored(graph: &Graph, kept: Option<&KeptMap>, monitor: &Monitor) -> Result<Self, MapError> {
        match kept.and_then(|kept| kept.layout(graph.node_count())) {
            Some(layout) => Ok(Self::of(graph, &net_of(graph)?, layout)),
            None => Self::new(graph, monitor),
        }
    }

    fn of(graph: &Graph, net: &Net, layout: Layout) -> Self {
        let all = Groups::new(vec![0; net.len()]);
        let ((regions, figures), (finer, modularity)) = rayon::join(
            || (names::regions(graph, net, &layout.regions, &all), Figures::of(net)),
            || (names::regions(graph, net, &layout.finer, &layout.regions), leiden::modularity(net, &layout.regions)),
        );
        Self { layout, regions, finer, modularity, figures }
    }

    /// The node's x and y, with y growing downwards. A node has about the room of a circle of radius 1.
    pub fn position(&self, node: NodeId) -> [f32; 2] {
        self.layout.places[node.index()]
    }

    /// Every node is in one of them.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// The node's place in [`Self::regions`].
    pub fn region_of(&self, node: NodeId) -> usize {
        self.layout.regions.of[node.index()] as usize
    }

    /// The communities within each region. A small region is its own only one.
    pub fn finer_regions(&self) -> &[Region] {
        &self.finer
    }

    /// The node's place in [`Self::finer_regions`].
    pub fn finer_region_of(&self, node: NodeId) -> usize {
        self.layout.finer.of[node.index()] as usize
    }

    /// The share of the weight that lies within regions, less the share that chance would put there.
    pub fn modularity(&self) -> f64 {
        self.modularity
    }
}

fn net_of(graph: &Graph) -> Result<Net, MapError> {
    let rows = graph.matrix(Direction::Both).out_rows();
    let needed = BYTES_AN_ENTRY * rows.entry_count() + BYTES_A_NODE * rows.size();
    memory::check(needed as u64).map_err(|shortage| MapError::TooLarge(shortage.to_string()))?;
    Ok(Net::of(rows))
}
