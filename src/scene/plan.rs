//! From who is in a picture to the picture.

use super::colouring::{Classes, by_class};
use super::drawn::Grouping;
use super::edge_kinds::EdgeKinds;
use super::groups::Affinities;
use super::subgraph::Subgraph;
use super::{ColourBy, DrawnNodes, LayoutInputs, Legend, Role, Scene, SceneNode, Shape, Swatch, label_of, layout};
use crate::graph::{Graph, Matrix};
use crate::text::{printable, shortened};

/// The nodes and edges of a picture, not yet laid out. It no longer needs the matrix.
#[derive(Debug)]
pub(crate) struct Plan {
    drawn: DrawnNodes,
    subgraph: Subgraph,
    affinities: Affinities,
    kinds: EdgeKinds,
}

impl Plan {
    /// `arrows` are the edges to draw, as the file has them.
    pub(crate) fn new(drawn: DrawnNodes, graph: &Graph, arrows: &Matrix) -> Self {
        let subgraph = Subgraph::new(&drawn, arrows);
        let kinds = EdgeKinds::new(&drawn, graph, arrows);
        Self { affinities: Affinities::new(&drawn, &subgraph, graph, arrows), kinds, subgraph, drawn }
    }

    /// Roughly.
    pub(crate) fn bytes(&self) -> usize {
        100 * self.subgraph.0.node_count() + 32 * self.subgraph.0.edge_count() + self.affinities.bytes()
    }

    pub(crate) fn scene(&self, caption: Option<String>, inputs: LayoutInputs<'_>) -> Scene {
        let (Self { drawn, subgraph, affinities, kinds }, LayoutInputs { graph, previous, pins, .. }) = (self, inputs);
        let (basis, is_rim) = (drawn.basis(), drawn.links.is_some());
        let goes_on = previous.is_rim == is_rim && previous.sources().eq(drawn.with_role(Role::Source));
        let lost_a_pin = previous.nodes.iter().any(|node| node.pinned && !pins.contains_key(&node.id));
        let lacks_sectors = !previous.has_sectors && drawn.grouping != Grouping::Lasting;
        let holds_still = goes_on && basis != 0 && previous.basis == basis && !lost_a_pin && !lacks_sectors;
        let groups = match drawn.grouping {
            Grouping::Found if holds_still => affinities.kept_groups(drawn, previous),
            Grouping::Found => affinities.groups(drawn, goes_on.then_some(previous)),
            _ => drawn.members.iter().map(|member| member.side).collect(),
        };
        let has_sectors = drawn.grouping != Grouping::Lasting;
        let keeps_groups = || {
            drawn
                .members
                .iter()
                .zip(&groups)
                .all(|(member, group)| previous.node(member.node).is_none_or(|node| node.group == *group))
        };
        let positions = match holds_still && (!has_sectors || keeps_groups()) {
            true => layout::extend(drawn, subgraph, inputs),
            false => layout::arrange(drawn, subgraph, &groups, goes_on, inputs),
        };
        let ((legend, swatches), (shapes, shape_names), radii) =
            (colours(drawn, &groups, inputs), shapes(drawn, graph), drawn.radii());
        let nodes = drawn.members.iter().enumerate().map(|(place, member)| SceneNode {
            id: member.node,
            label: label_of(graph, member.node, drawn.notes.get(&member.node)),
            role: member.role,
            position: positions[place],
            radius: radii[place],
            swatch: swatches[place],
            shape: shapes[place],
            group: groups[place],
            pinned: pins.contains_key(&member.node),
            opacity: 1.0,
        });
        let (mut edges, widths) = (subgraph.edges(drawn), subgraph.widths());
        Scene {
            nodes: nodes.collect(),
            lines: kinds.apply(&mut edges, graph),
            edges,
            legend,
            shapes: shape_names,
            caption,
            widths,
            has_sectors,
            basis,
            is_rim,
        }
    }
}

fn colours(drawn: &DrawnNodes, groups: &[Option<usize>], inputs: LayoutInputs<'_>) -> (Legend, Vec<Swatch>) {
    let (graph, nodes) = (inputs.graph, drawn.members.iter().map(|member| member.node));
    match (inputs.colour_by, inputs.communities) {
        _ if let Grouping::Named(legend) = &drawn.grouping => {
            (legend.clone(), groups.iter().map(|group| group.map_or(Swatch::Plain, |group| legend[group].0)).collect())
        }
        (ColourBy::Community, None) => (Vec::new(), vec![Swatch::Other; drawn.members.len()]),
        (ColourBy::Community, Some((communities, slice))) => {
            let slice = communities.drawn_slice(slice);
            // Its leader may not be in it at an earlier slice.
            let name = |code: usize| match slice {
                Some(_) => format!("community {}", code + 1),
                None => communities.name(graph, code),
            };
            by_class(&Vec::from_iter(nodes.map(|node| communities.of(node, slice))), |code| {
                (Swatch::nth(code), name(code))
            })
        }
        (ColourBy::Attribute(name), _) if let Some(attribute) = graph.facet(name) => {
            Classes::new(attribute).colour(nodes)
        }
        _ if drawn.links.is_some() => {
            let name = |query| {
                (Swatch::nth(query), format!("closest to {}", label_of(graph, drawn.members[query].node, None)))
            };
            let swatches = drawn.members.iter().map(|member| member.side.map_or(Swatch::Other, Swatch::nth));
            ((0..drawn.with_role(Role::Source).count()).map(name).collect(), swatches.collect())
        }
        _ => {
            let loose = if groups.iter().any(Option::is_some) || drawn.grouping == Grouping::Lasting {
                Swatch::Other
            } else {
                Swatch::nth(0)
            };
            let swatch = |(role, group): (Role, &Option<usize>)| match role {
                Role::Source => Swatch::Plain,
                _ => group.map_or(loose, Swatch::nth),
            };
            (Vec::new(), drawn.members.iter().map(|member| member.role).zip(groups).map(swatch).collect())
        }
    }
}

/// Each member's, and the names of those that need one.
fn shapes(drawn: &DrawnNodes, graph: &Graph) -> (Vec<Shape>, Vec<(Shape, String)>) {
    let two_types = graph.facet("type").filter(|types| types.values().len() == 2);
    let square = two_types.and_then(|types| types.values().iter().max());
    let is_square = |node| square.is_some() && graph.node_type(node) == square;
    let shapes =
        drawn.members.iter().map(|member| Shape { is_hollow: member.is_unlinked, is_square: is_square(member.node) });
    let shapes: Vec<Shape> = shapes.collect();
    let types = two_types.into_iter().flat_map(|types| types.values().iter()).map(|name| (name, Some(name) == square));
    let mut names: Vec<_> = types
        .filter(|&(_, is_square)| shapes.iter().any(|shape| shape.is_square == is_square))
        .map(|(name, is_square)| (Shape { is_hollow: false, is_square }, printable(&shortened(name, 36)).into_owned()))
        .collect();
    let source = if drawn.with_role(Role::Source).nth(1).is_some() { "a source" } else { "the source" };
    names.extend(shapes.iter().find(|shape| shape.is_hollow).map(|&shape| (shape, format!("not linked to {source}"))));
    (shapes, names)
}
