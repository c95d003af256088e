//! What the pointer and the selection bring forward, and what they push back.

use super::{Bends, EdgeKind, EdgeLook, Emphasis, NodeLook, Projection, Scene, SceneEdge, Theme};
use crate::graph::NodeId;

pub(crate) struct Spotlight {
    hovered: Option<usize>,
    selected: Option<usize>,
}

impl Spotlight {
    pub(crate) fn new(scene: &Scene, hovered: Option<NodeId>, selected: Option<NodeId>) -> Self {
        let place = |node: Option<NodeId>| scene.place_of(node?).filter(|&place| scene.nodes[place].opacity > 0.0);
        Self { hovered: place(hovered), selected: place(selected) }
    }

    pub(crate) fn node_looks(&self, scene: &Scene, projection: &Projection, theme: &'static Theme) -> Vec<NodeLook> {
        let mut emphases =
            vec![if self.hovered.is_some() { Emphasis::Muted } else { Emphasis::Plain }; scene.nodes.len()];
        for end in scene.edges.iter().filter(|edge| touches(edge, self.hovered)).flat_map(|edge| edge.ends) {
            emphases[end] = Emphasis::Lit;
        }
        for place in self.hovered.into_iter().chain(self.selected) {
            emphases[place] = Emphasis::Chosen;
        }
        scene
            .nodes
            .iter()
            .zip(emphases)
            .map(|(node, emphasis)| NodeLook::new(node, projection, emphasis, theme))
            .collect()
    }

    /// The edges that show, each with its ends.
    pub(crate) fn edge_looks(&self, scene: &Scene, bends: &mut Bends, theme: &Theme) -> Vec<([usize; 2], EdgeLook)> {
        let shown =
            scene.edges.iter().filter(|edge| edge.kind != EdgeKind::Hidden).map(|edge| edge.opacity).sum::<f32>()
                as usize;
        let look = |edge: &SceneEdge| {
            let emphasis = match self.hovered {
                Some(_) if touches(edge, self.hovered) => Emphasis::Lit,
                Some(_) => Emphasis::Muted,
                None => Emphasis::Plain,
            };
            let shows = edge.opacity > 0.0 && (edge.kind != EdgeKind::Hidden || emphasis == Emphasis::Lit);
            shows.then(|| (edge.ends, EdgeLook::new(edge, bends.of(edge.ends), (scene, shown), emphasis, theme)))
        };
        scene.edges.iter().filter_map(look).collect()
    }
}

fn touches(edge: &SceneEdge, place: Option<usize>) -> bool {
    edge.opacity > 0.0 && place.is_some_and(|place| edge.ends.contains(&place))
}
