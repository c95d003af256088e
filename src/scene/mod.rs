//! An answer laid out: positions, sizes, colours, labels and tweening. No egui.

mod bends;
mod camera;
pub(crate) mod chart;
mod colouring;
mod drawn;
mod edge_kinds;
mod edge_targets;
mod excerpt;
pub(crate) mod fonts;
mod groups;
mod key_paths;
mod labels;
mod layout;
mod look;
pub(crate) mod map;
mod marks;
mod outlines;
mod overlay;
mod plan;
mod raster;
mod spotlight;
mod subgraph;
mod svg;
#[cfg(test)]
mod tests;
mod theme;
mod transition;

use std::collections::BTreeMap;
use std::sync::Arc;

use emath::{Pos2, Rect};
use serde::{Deserialize, Serialize};

pub(crate) use bends::Bends;
pub(crate) use camera::{Camera, Projection};
pub(crate) use colouring::{Classes, ColourBy, Legend, Swatch};
pub(crate) use drawn::{DrawnNodes, MOST_DRAWN};
pub(crate) use edge_targets::EdgeTargets;
pub(crate) use groups::LastingGroups;
pub(crate) use labels::{Label, Sides, letterings_of, place_labels};
pub(crate) use look::{EdgeLook, Emphasis, NodeLook};
pub(crate) use marks::{Dot, Icon, Mark};
pub(crate) use outlines::{Outline, outlines};
pub(crate) use overlay::{Lettering, Measure, Overlay, TextStyle};
pub(crate) use plan::Plan;
pub(crate) use raster::{Film, icon_png, png_of};
pub(crate) use spotlight::Spotlight;
pub(crate) use svg::Shot;
pub(crate) use theme::Theme;
pub(crate) use transition::Transition;

use crate::graph::{Graph, NodeId};
use crate::mine::Communities;
use crate::text::{printable, shortened};
use subgraph::Widths;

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
    /// In the order of the nodes.
    groups: Vec<Option<usize>>,
    basis: u32,
    is_rim: bool,
}

impl Places {
    /// A picture that serves only as the one before another.
    pub(crate) fn scene(&self) -> Scene {
        let node = |(place, &(id, position))| SceneNode {
            role: if place < self.sources { Role::Source } else { Role::Ranked },
            group: self.groups.get(place).copied().flatten().filter(|&group| group < Swatch::HUES),
            ..SceneNode::connector(id, "".into(), position)
        };
        let nodes = self.nodes.iter().enumerate().map(node).collect();
        Scene { nodes, has_sectors: true, basis: self.basis, is_rim: self.is_rim, ..Scene::default() }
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
    /// Every drawn route between some two queries needs it.
    Bridge,
    /// The user asked for it by name, or expanded a neighbour.
    Added,
    /// It is drawn only for its negative edge with a source.
    Opposed,
    /// It joins another drawn node to a source.
    Connector,
}

/// As it is exported.
fn role_name(role: Role) -> &'static str {
    match role {
        Role::Source => "source",
        Role::Liked => "liked",
        Role::Disliked => "disliked",
        Role::Ranked | Role::Bridge => "ranked",
        Role::Gateway => "gateway",
        Role::Added => "added",
        Role::Opposed => "opposed",
        Role::Connector => "connector",
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shape {
    /// For a node that is not linked to a source.
    pub(crate) is_hollow: bool,
    /// For the second of a graph's two types.
    is_square: bool,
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
    pub(crate) shape: Shape,
    pub(crate) group: Option<usize>,
    pub(crate) pinned: bool,
    pub(crate) opacity: f32,
}

impl SceneNode {
    fn connector(id: NodeId, label: Arc<str>, position: Pos2) -> Self {
        let (role, swatch, shape) = (Role::Connector, Swatch::Other, Shape::default());
        Self { id, label, role, position, radius: 5.0, swatch, shape, group: None, pinned: false, opacity: 1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum EdgeKind {
    /// Seen only when one of its ends is hovered.
    Hidden,
    Faint,
    Firm,
    /// The link that a like adds.
    Like,
    /// The same, where there is a real edge too.
    Liked,
    /// On a path that explains the selected node.
    Key,
    /// It carries no walkers.
    Negative,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SceneEdge {
    /// Places in [`Scene::nodes`].
    pub(crate) ends: [usize; 2],
    /// Whether an arrow points at each end.
    pub(crate) arrows: [bool; 2],
    pub(crate) kind: EdgeKind,
    /// In points. It follows the weight.
    pub(crate) width: f32,
    pub(crate) opacity: f32,
    /// That of its records' kind, on a graph with several.
    swatch: Option<Swatch>,
}

impl SceneEdge {
    fn new(ends: [usize; 2], arrows: [bool; 2], kind: EdgeKind, width: f32) -> Self {
        Self { ends, arrows, kind, width, opacity: 1.0, swatch: None }
    }
}

/// A picture, with its most important nodes first and its most prominent edges last.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scene {
    pub(crate) nodes: Vec<SceneNode>,
    pub(crate) edges: Vec<SceneEdge>,
    pub(crate) legend: Legend,
    /// What the shapes in it mean.
    shapes: Vec<(Shape, String)>,
    /// What the colours of its edges mean.
    lines: Legend,
    /// The span of time that it shows.
    pub(crate) caption: Option<String>,
    widths: Widths,
    /// Whether each group has a sector to itself, and so an outline.
    has_sectors: bool,
    /// See [`DrawnNodes::basis`].
    basis: u32,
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
    /// Nodes keep close to their places and groups in this picture.
    pub(crate) previous: &'a Scene,
}

impl Scene {
    pub(crate) fn node(&self, id: NodeId) -> Option<&SceneNode> {
        self.nodes.iter().find(|node| node.id == id)
    }

    pub(crate) fn place_of(&self, id: NodeId) -> Option<usize> {
        self.nodes.iter().position(|node| node.id == id)
    }

    pub(crate) fn sources(&self) -> impl Iterator<Item = NodeId> {
        self.nodes.iter().filter(|node| node.role == Role::Source).map(|node| node.id)
    }

    /// The most important first.
    pub(crate) fn members_of(&self, group: usize) -> impl Iterator<Item = &SceneNode> {
        self.nodes.iter().filter(move |node| node.group == Some(group))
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
            groups: self.nodes.iter().map(|node| node.group).collect(),
            basis: self.basis,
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
