//! What a view shows on the canvas and in the list, and the steps from its key to that.

use std::any::Any;
use std::sync::Arc;

use anyhow::Result;

use super::{CommunitiesKey, Details, Edit, Explanation, Same, State, Walk, Walkers};
use crate::Monitor;
use crate::graph::{Graph, NodeId};
use crate::mine::Communities;
use crate::query::EdgeFilter;
use crate::scene::{ColourBy, LayoutInputs, Pins, Places, Plan, Scene};
use crate::solve::Engine;

/// All that a view's answer depends on. While the key stays equal, nothing is solved again.
pub(crate) trait AnswerKey: AnyKey + Send + Sync {
    fn walk(&self) -> Walk;

    fn solve(&self, walkers: &Walkers, monitor: &Monitor) -> Result<Solved>;

    /// Whether it needs only the nodes near its sources, so that a local estimate would be of use.
    fn is_local(&self) -> bool {
        false
    }

    /// Why a node is where it is in the listing that this key gave.
    fn explain(&self, listing: &Listing, node: NodeId, walkers: &Walkers, monitor: &Monitor) -> Result<Explanation>;
}

/// Lets the keys of different views be compared.
pub(crate) trait AnyKey: Any {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + PartialEq> AnyKey for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

impl PartialEq for dyn AnswerKey {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

/// An answer that is not yet laid out. It no longer needs the matrix, so one can be kept for every slice.
pub(crate) struct Solved {
    pub(crate) listing: Arc<Listing>,
    pub(crate) plan: Plan,
    /// The number and caption of the slice that it is about.
    pub(crate) slice: Option<(usize, String)>,
    /// Whether it is one picture of a film.
    pub(crate) is_steady: bool,
}

pub(crate) struct Listing {
    pub(crate) title: String,
    /// Best first, with scores. It goes some way past the last row, to tell how far a node has risen.
    pub(crate) ranked: Vec<(NodeId, f64)>,
    pub(crate) row_count: usize,
    pub(crate) engine: Engine,
    pub(crate) notice: Option<Notice>,
    /// The node whose like or dislike would help most.
    pub(crate) ask: Option<NodeId>,
    /// What only the view that made it reads.
    pub(crate) extra: Box<dyn Any + Send + Sync>,
}

/// Why the picture is emptier than one might expect, and the ways on.
pub(crate) struct Notice {
    pub(crate) text: String,
    pub(crate) offers: Vec<(String, Edit)>,
}

impl Notice {
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), offers: Vec::new() }
    }
}

/// How a node's rank changed with the last mark or setting, or since the slice before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Movement {
    Up(usize),
    Down(usize),
    New,
}

impl Listing {
    pub(crate) fn rows(&self) -> &[(NodeId, f64)] {
        &self.ranked[..self.row_count.min(self.ranked.len())]
    }

    /// A node's rank from 1, and its score.
    pub(crate) fn standing(&self, node: NodeId) -> Option<(usize, f64)> {
        (1..).zip(&self.ranked).find(|(_, entry)| entry.0 == node).map(|(rank, entry)| (rank, entry.1))
    }

    pub(super) fn movement_since(&self, earlier: &Self, node: NodeId) -> Option<Movement> {
        let (now, _) = self.standing(node)?;
        match earlier.standing(node) {
            None => (now <= earlier.ranked.len()).then_some(Movement::New),
            Some((then, _)) if then > now => Some(Movement::Up(then - now)),
            Some((then, _)) => (then < now).then(|| Movement::Down(now - then)),
        }
    }
}

/// What a picture depends on in every view, besides its answer.
#[derive(Clone, PartialEq)]
pub(crate) struct Look {
    pub(super) pins: Pins,
    colour_by: ColourBy,
    communities: Option<Same<Communities>>,
    edges: EdgeFilter,
}

impl Look {
    /// A picture does not wait for its communities: it is grey, and made again once they are found.
    pub(crate) fn new(state: &State, communities: Option<&Arc<Communities>>) -> Self {
        let communities = communities.filter(|_| state.colour_by == ColourBy::Community).cloned().map(Same);
        Self { pins: state.pins.clone(), colour_by: state.colour_by.clone(), communities, edges: state.edges.clone() }
    }

    pub(crate) fn lay_out(&self, graph: &Graph, solved: &Solved, previous: &Scene) -> Scene {
        let (slice, caption) = solved.slice.clone().unzip();
        let communities = self.communities.as_ref().map(|Same(communities)| (&**communities, slice));
        let (pins, colour_by, is_steady) = (&self.pins, &self.colour_by, solved.is_steady);
        solved.plan.scene(caption, LayoutInputs { graph, is_steady, colour_by, communities, pins, previous })
    }
}

#[derive(Clone)]
pub(crate) struct Answer {
    pub(super) key: (Arc<dyn AnswerKey>, Look),
    pub(crate) listing: Arc<Listing>,
    pub(crate) scene: Arc<Scene>,
    pub(super) slice: Option<usize>,
}

impl Answer {
    pub(crate) fn new(key: (Arc<dyn AnswerKey>, Look), graph: &Graph, solved: &Solved, previous: &Scene) -> Self {
        let (scene, slice) =
            (Arc::new(key.1.lay_out(graph, solved, previous)), solved.slice.as_ref().map(|slice| slice.0));
        Self { scene, slice, listing: solved.listing.clone(), key }
    }

    /// As the window would come to show it, with its nodes close to their `places`.
    pub(crate) fn afresh(
        key: Arc<dyn AnswerKey>,
        state: &State,
        places: &Places,
        walkers: &Walkers,
        monitor: &Monitor,
    ) -> Result<Self> {
        let communities = (state.colour_by == ColourBy::Community).then(|| CommunitiesKey::of(state));
        let communities = communities.map(|key| key.find(walkers.graph(), monitor).map(Arc::new)).transpose()?;
        let (solved, look) = (key.solve(walkers, monitor)?, Look::new(state, communities.as_ref()));
        Ok(Self::new((key, look), walkers.graph(), &solved, &places.scene()))
    }

    pub(crate) fn look(&self) -> Look {
        self.key.1.clone()
    }

    pub(crate) fn details(&self, node: NodeId, walkers: &Walkers, monitor: &Monitor) -> Result<Details> {
        let explanation = self.key.0.explain(&self.listing, node, walkers, monitor)?;
        let arrows = walkers.arrows(self.key.0.walk(), monitor)?;
        Ok(Details::new(node, explanation, &self.scene, walkers.graph(), &arrows.matrix))
    }
}
