//! The frames between two pictures.

use emath::{Pos2, lerp};
use foldhash::HashMap;

use super::{EdgeKind, Scene, SceneEdge, SceneNode};
use crate::graph::NodeId;

#[derive(Clone, Copy, Debug)]
struct Pose {
    position: Pos2,
    radius: f32,
    opacity: f32,
}

impl Pose {
    fn of(node: &SceneNode) -> Self {
        Self { position: node.position, radius: node.radius, opacity: node.opacity }
    }
}

/// Nodes that stay glide, new ones grow out of a neighbour, and leavers fade.
#[derive(Debug, Default)]
pub(crate) struct Transition {
    /// The new picture's nodes in their order, then the leavers.
    frame: Scene,
    poses: Vec<[Pose; 2]>,
    edge_opacities: Vec<[f32; 2]>,
}

impl Transition {
    /// `from` may itself be a frame of a transition that is cut short.
    pub(crate) fn new(from: &Scene, to: &Scene) -> Self {
        let old: HashMap<NodeId, &SceneNode> =
            from.nodes.iter().filter(|node| node.opacity > 0.0).map(|node| (node.id, node)).collect();
        let mut origins: Vec<Pos2> = to.nodes.iter().map(|node| node.position).collect();
        // The most prominent edges come last, and so decide.
        for [here, there] in to.edges.iter().flat_map(|edge| [edge.ends, [edge.ends[1], edge.ends[0]]]) {
            if let Some(neighbour) = old.get(&to.nodes[there].id) {
                origins[here] = neighbour.position;
            }
        }
        let start = |node: &SceneNode, origin| {
            old.get(&node.id).map_or(Pose { position: origin, radius: 0.0, opacity: 0.0 }, |old| Pose::of(old))
        };
        let mut poses: Vec<[Pose; 2]> =
            to.nodes.iter().zip(origins).map(|(node, origin)| [start(node, origin), Pose::of(node)]).collect();

        let mut frame = to.clone();
        let mut places: HashMap<NodeId, usize> =
            to.nodes.iter().enumerate().map(|(place, node)| (node.id, place)).collect();
        for node in from.nodes.iter().filter(|node| node.opacity > 0.0) {
            places.entry(node.id).or_insert_with(|| {
                poses.push([Pose::of(node), Pose { radius: 0.3 * node.radius, opacity: 0.0, ..Pose::of(node) }]);
                frame.nodes.push(SceneNode { group: None, ..node.clone() });
                frame.nodes.len() - 1
            });
        }

        let key = |edge: &SceneEdge| (edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1]), edge.kind);
        let seen = from.edges.iter().filter(|edge| edge.opacity > 0.0 && edge.kind != EdgeKind::Hidden);
        let moved = seen.filter_map(|edge| {
            Some(SceneEdge {
                ends: [*places.get(&from.nodes[edge.ends[0]].id)?, *places.get(&from.nodes[edge.ends[1]].id)?],
                ..*edge
            })
        });
        let mut old_edges: HashMap<_, SceneEdge> = moved.map(|edge| (key(&edge), edge)).collect();
        let mut edge_opacities: Vec<[f32; 2]> = to
            .edges
            .iter()
            .map(|edge| [old_edges.remove(&key(edge)).map_or(0.0, |old| old.opacity), edge.opacity])
            .collect();
        for edge in old_edges.into_values() {
            edge_opacities.push([edge.opacity, 0.0]);
            frame.edges.push(edge);
        }
        Self { frame, poses, edge_opacities }
    }

    pub(crate) fn frame(&self) -> &Scene {
        &self.frame
    }

    /// Sets the frame to the share `time` of the way through.
    pub(crate) fn seek(&mut self, time: f32) {
        let eased = emath::easing::cubic_in_out(time.clamp(0.0, 1.0));
        for (node, [from, to]) in self.frame.nodes.iter_mut().zip(&self.poses) {
            node.position = from.position.lerp(to.position, eased);
            node.radius = lerp(from.radius..=to.radius, eased);
            node.opacity = lerp(from.opacity..=to.opacity, eased);
        }
        for (edge, [from, to]) in self.frame.edges.iter_mut().zip(&self.edge_opacities) {
            edge.opacity = lerp(*from..=*to, eased);
        }
    }

    /// Holds one node at a place, as while it is dragged.
    pub(crate) fn hold(&mut self, id: NodeId, position: Pos2) {
        self.frame.pin(id, position);
        if let Some(place) = self.frame.nodes.iter().position(|node| node.id == id) {
            self.poses[place].iter_mut().for_each(|pose| pose.position = position);
        }
    }
}
