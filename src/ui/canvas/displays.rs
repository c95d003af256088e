//! The scene's looks as egui_graphs displays. Locations are screen positions.

use egui::{Pos2, Shape, Vec2};
use egui_graphs::{DisplayEdge, DisplayNode, DrawContext, EdgeProps, Node, NodeProps};
use petgraph::Undirected;

use crate::scene::{EdgeLook, NodeLook};
use crate::ui::widgets::shape;

/// Small nodes are hard to hit, so the pointer counts as on a node from this far.
const LEAST_TARGET: f32 = 8.0;

pub(super) type DrawnGraph = egui_graphs::Graph<NodeLook, EdgeLook, Undirected, u32, NodeDisplay, EdgeDisplay>;
type DrawnNode = Node<NodeLook, EdgeLook, Undirected, u32, NodeDisplay>;

#[derive(Clone)]
pub(super) struct NodeDisplay(NodeLook);

impl From<NodeProps<NodeLook>> for NodeDisplay {
    fn from(props: NodeProps<NodeLook>) -> Self {
        Self(props.payload)
    }
}

impl DisplayNode<NodeLook, EdgeLook, Undirected, u32> for NodeDisplay {
    fn closest_boundary_point(&self, direction: Vec2) -> Pos2 {
        self.0.centre + direction.normalized() * self.0.reach()
    }

    fn shapes(&mut self, _: &DrawContext<'_>) -> Vec<Shape> {
        self.0.marks().into_iter().map(shape).collect()
    }

    fn update(&mut self, props: &NodeProps<NodeLook>) {
        self.0 = props.payload;
    }

    fn is_inside(&self, position: Pos2) -> bool {
        self.0.opacity() > 0.1 && self.0.centre.distance(position) <= (self.0.reach() + 2.0).max(LEAST_TARGET)
    }
}

#[derive(Clone)]
pub(super) struct EdgeDisplay(EdgeLook);

impl From<EdgeProps<EdgeLook>> for EdgeDisplay {
    fn from(props: EdgeProps<EdgeLook>) -> Self {
        Self(props.payload)
    }
}

impl DisplayEdge<NodeLook, EdgeLook, Undirected, u32, NodeDisplay> for EdgeDisplay {
    fn shapes(&mut self, start: &DrawnNode, end: &DrawnNode, _: &DrawContext<'_>) -> Vec<Shape> {
        self.0.marks([start.payload(), end.payload()]).into_iter().map(shape).collect()
    }

    fn update(&mut self, props: &EdgeProps<EdgeLook>) {
        self.0 = props.payload.clone();
    }

    /// The pointer finds edges through `EdgeTargets`, as on the map.
    fn is_inside(&self, _: &DrawnNode, _: &DrawnNode, _: Pos2) -> bool {
        false
    }
}
