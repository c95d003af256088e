//! Lights up paths in a picture, without moving anything that is in it.

use emath::{Pos2, Vec2};

use super::layout::free_spot;
use super::subgraph::between;
use super::{EdgeKind, Scene, SceneEdge, SceneNode, Shape, label_of};
use crate::graph::{Graph, Matrix, NodeId};

impl Scene {
    /// Each path comes with how much it matters. Its nodes that are not drawn yet are added as connectors.
    pub(crate) fn with_paths<'a>(
        &self,
        graph: &Graph,
        arrows: &Matrix,
        paths: impl IntoIterator<Item = (&'a [NodeId], f64)>,
    ) -> Self {
        let mut scene = self.clone();
        for (path, weight) in paths {
            let places: Vec<usize> = (0..path.len())
                .map(|step| scene.place_of(path[step]).unwrap_or_else(|| scene.add_on_path(graph, path, step)))
                .collect();
            for ends in places.windows(2) {
                scene.light([ends[0], ends[1]], arrows, (weight as f32).sqrt());
            }
        }
        scene.edges.sort_by_key(|edge| edge.kind);
        scene
    }

    /// The nodes before `step` are drawn already.
    fn add_on_path(&mut self, graph: &Graph, path: &[NodeId], step: usize) -> usize {
        let position_of = |node: &NodeId| self.node(*node).map(|node| node.position);
        let behind = path[..step].last().and_then(position_of).unwrap_or(Pos2::ZERO);
        let ahead = path[step..].iter().enumerate().find_map(|(steps, node)| Some((steps, position_of(node)?)));
        let wanted = match ahead {
            Some((steps, ahead)) => behind.lerp(ahead, 1.0 / (steps + 1) as f32),
            None => behind + 0.25 * (1.1 - behind.to_vec2().length()) * Vec2::angled(behind.to_vec2().angle()),
        };
        let position = free_spot(wanted, &Vec::from_iter(self.nodes.iter().map(|node| node.position)));
        let is_square = self
            .nodes
            .iter()
            .any(|node| node.shape.is_square && graph.node_type(node.id) == graph.node_type(path[step]));
        let connector = SceneNode::connector(path[step], label_of(graph, path[step], None), position);
        self.nodes.push(SceneNode { shape: Shape { is_square, is_hollow: false }, ..connector });
        self.nodes.len() - 1
    }

    fn light(&mut self, ends: [usize; 2], matrix: &Matrix, strength: f32) {
        let (weight, arrows) = between(matrix, ends.map(|end| self.nodes[end].id));
        let lit = SceneEdge {
            opacity: 0.55 + 0.45 * strength,
            ..SceneEdge::new(ends, arrows, EdgeKind::Key, self.widths.of(weight))
        };
        match self.edges.iter_mut().find(|edge| ends.iter().all(|end| edge.ends.contains(end))) {
            Some(edge) if edge.kind < EdgeKind::Like => *edge = lit,
            Some(_) => {}
            None => self.edges.push(lit),
        }
    }
}
