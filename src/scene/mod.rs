//! An answer laid out: positions, sizes, colours, labels and tweening. No egui.

mod camera;
mod colouring;
mod drawn;
mod excerpt;
pub(crate) mod fonts;
mod key_paths;
mod labels;
mod layout;
mod look;
pub(crate) mod map;
mod marks;
mod overlay;
mod raster;
mod spotlight;
mod subgraph;
mod svg;
mod theme;
mod transition;

use std::collections::BTreeMap;
use std::sync::Arc;

use emath::{Pos2, Rect};
use serde::{Deserialize, Serialize};

pub(crate) use camera::{Camera, Projection};
pub(crate) use colouring::{ColourBy, Legend, Swatch};
pub(crate) use drawn::{DrawnNodes, MOST_DRAWN};
pub(crate) use labels::{Label, Measure, TextStyle, place_labels};
pub(crate) use look::{EdgeLook, Emphasis, NodeLook};
pub(crate) use marks::{Dot, Icon, Mark};
pub(crate) use overlay::{Lettering, Overlay};
pub(crate) use raster::{Film, icon_png, png_of};
pub(crate) use spotlight::Spotlight;
pub(crate) use svg::Shot;
pub(crate) use theme::Theme;
pub(crate) use transition::Transition;

use crate::graph::{Graph, Matrix, NodeId};
use crate::mine::Communities;
use crate::text::{printable, shortened};
use subgraph::Subgraph;

const LONGEST_LABEL: usize = 36;

/// Where the user has put nodes by hand, in world coordinates.
pub(crate) type Pins = BTreeMap<NodeId, Pos2>;

/// Where a picture's nodes were.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Places {
    /// The sources come first.
    nodes: Vec<(NodeId, Pos2)>,
    sources: usize,
    /// So that each value gets its colour back.
    legend: Legend,
    is_rim: bool,
}

impl Places {
    /// A picture that serves only as the one before another.
    pub(crate) fn scene(&self) -> Scene {
        let node = |(place, &(id, position))| {
            let role = if place < self.sources { Role::Source } else { Role::Ranked };
            SceneNode {
                id,
                label: "".into(),
                role,
                position,
                radius: 0.0,
                swatch: Swatch::Other,
                pinned: false,
                opacity: 1.0,
            }
        };
        Scene {
            nodes: self.nodes.iter().enumerate().map(node).collect(),
            legend: self.legend.clone(),
            is_rim: self.is_rim,
            ..Scene::default()
        }
    }
}

/// Why a node is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Source,
    Liked,
    Disliked,
    Ranked,
    /// Its loss would cut much of the proximity between the queries.
    Gateway,
    /// The user asked for it by name.
    Added,
    /// It joins another drawn node to a source.
    Connector,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SceneNode {
    pub(crate) id: NodeId,
    pub(crate) label: Arc<str>,
    pub(crate) role: Role,
    /// In world coordinates: the ranked nodes lie within the unit circle.
    pub(crate) position: Pos2,
    /// In points, before zooming.
    pub(crate) radius: f32,
    pub(crate) swatch: Swatch,
    pub(crate) pinned: bool,
    pub(crate) opacity: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum EdgeKind {
    /// Seen only when one of its ends is hovered or selected.
    Hidden,
    Faint,
    Firm,
    /// The link that a like adds.
    Like,
    /// On a path that explains the selected node.
    Key,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SceneEdge {
    /// Places in [`Scene::nodes`].
    pub(crate) ends: [usize; 2],
    /// Whether an arrow points at each end.
    pub(crate) arrows: [bool; 2],
    pub(crate) kind: EdgeKind,
    /// From 0 to 2.
    pub(crate) strength: f32,
    pub(crate) opacity: f32,
}

/// A picture, with its most important nodes first and its most prominent edges last.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    pub(crate) nodes: Vec<SceneNode>,
    pub(crate) edges: Vec<SceneEdge>,
    pub(crate) legend: Legend,
    /// The slice of time that it shows.
    pub(crate) caption: Option<String>,
    /// Whether the sources sit at the rim, not in the middle.
    is_rim: bool,
}

/// What a picture depends on, besides who is in it.
#[derive(Clone, Copy)]
pub(crate) struct LayoutInputs<'a> {
    pub(crate) graph: &'a Graph,
    /// Whether nodes keep their places even at the cost of an uneven picture, as in a film.
    pub(crate) is_steady: bool,
    pub(crate) colour_by: &'a ColourBy,
    /// With the slice that the picture shows, if it is not of the whole graph.
    pub(crate) communities: Option<(&'a Communities, Option<usize>)>,
    pub(crate) pins: &'a Pins,
    /// Nodes keep close to their places and colours in this picture.
    pub(crate) previous: &'a Scene,
}

/// The nodes and edges of a picture, not yet laid out. It no longer needs the matrix.
#[derive(Debug)]
pub(crate) struct Plan {
    drawn: DrawnNodes,
    subgraph: Subgraph,
}

impl Plan {
    /// `arrows` are the edges to draw, as the file has them.
    pub(crate) fn new(drawn: DrawnNodes, arrows: &Matrix) -> Self {
        Self { subgraph: Subgraph::new(&drawn, arrows), drawn }
    }

    /// Roughly.
    pub(crate) fn bytes(&self) -> usize {
        80 * self.subgraph.0.node_count() + 32 * self.subgraph.0.edge_count()
    }
}

impl Scene {
    pub(crate) fn new(Plan { drawn, subgraph }: &Plan, caption: Option<String>, inputs: LayoutInputs<'_>) -> Self {
        let positions = layout::arrange(drawn, subgraph, inputs);
        let (legend, swatches) = colouring::colour(drawn, subgraph, inputs);
        let radii = drawn.radii();
        let nodes = drawn.members.iter().enumerate().map(|(index, member)| SceneNode {
            id: member.node,
            label: label_of(inputs.graph, member.node, drawn.notes.get(&member.node)),
            role: member.role,
            position: positions[index],
            radius: radii[index],
            swatch: swatches[index],
            pinned: inputs.pins.contains_key(&member.node),
            opacity: 1.0,
        });
        Self { nodes: nodes.collect(), edges: subgraph.edges(drawn), legend, caption, is_rim: drawn.links.is_some() }
    }

    pub(crate) fn node(&self, id: NodeId) -> Option<&SceneNode> {
        self.nodes.iter().find(|node| node.id == id)
    }

    pub(crate) fn place_of(&self, id: NodeId) -> Option<usize> {
        self.nodes.iter().position(|node| node.id == id)
    }

    pub(crate) fn sources(&self) -> impl Iterator<Item = NodeId> {
        self.nodes.iter().filter(|node| node.role == Role::Source).map(|node| node.id)
    }

    /// Moves one node and leaves the others alone.
    pub(crate) fn pin(&mut self, id: NodeId, position: Pos2) {
        if let Some(node) = self.nodes.iter_mut().find(|node| node.id == id) {
            (node.position, node.pinned) = (position, true);
        }
    }

    pub(crate) fn places(&self) -> Places {
        Places {
            nodes: self.nodes.iter().map(|node| (node.id, node.position)).collect(),
            sources: self.sources().count(),
            legend: self.legend.clone(),
            is_rim: self.is_rim,
        }
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.nodes.iter().fold(Rect::NOTHING, |bounds, node| bounds.union(Rect::from_pos(node.position)))
    }
}

fn label_of(graph: &Graph, node: NodeId, note: Option<&String>) -> Arc<str> {
    let name = printable(&shortened(graph.label(node), LONGEST_LABEL)).into_owned();
    note.map_or_else(|| name.as_str().into(), |note| format!("{name} · {note}").into())
}
