//! A picture as a subgraph that other tools can open.

use super::{Scene, SceneNode, Theme, role_name};
use crate::formats::write::{Excerpt, ExcerptNode};
use crate::graph::{Graph, Matrix, NodeId};

impl Scene {
    pub(crate) fn excerpt<'a>(
        &self,
        graph: &'a Graph,
        arrows: &Matrix,
        value_name: &'static str,
        value: &dyn Fn(NodeId) -> f64,
    ) -> Excerpt<'a> {
        const POINTS_PER_UNIT: f32 = 400.0;
        let node = |&SceneNode { id, role, position, radius, swatch, .. }| {
            let [red, green, blue, _] = Theme::LIGHT.colour(swatch).to_array();
            // Other tools have y point up.
            let position = [POINTS_PER_UNIT * position.x, -POINTS_PER_UNIT * position.y];
            ExcerptNode {
                node: id,
                value: Some(value(id)),
                region: None,
                role: role_name(role),
                position,
                radius,
                colour: [red, green, blue],
            }
        };
        let directed = !arrows.is_symmetric();
        let pairs = self.nodes.iter().flat_map(|from| self.nodes.iter().map(|to| [from.id, to.id]));
        let pairs = pairs.filter(|[from, to]| from <= to || directed);
        let edges = pairs.filter_map(|ends| Some((ends, arrows.weight(ends[0], ends[1])?))).collect();
        Excerpt { graph, nodes: self.nodes.iter().map(node).collect(), value_name, edges, directed }
    }
}
