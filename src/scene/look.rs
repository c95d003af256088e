//! How one node or edge is drawn, in screen coordinates.

use ecolor::Color32;
use emath::{Pos2, Vec2};

use super::{EdgeKind, Icon, Mark, Projection, Role, Scene, SceneEdge, SceneNode, Theme};

/// The gap between a marked node and its ring, with the ring's width.
const RING_ROOM: f32 = 4.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Emphasis {
    /// Something else has the user's attention.
    Muted,
    #[default]
    Plain,
    /// At the hovered or selected node.
    Lit,
    /// The hovered or selected node itself.
    Chosen,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeLook {
    pub(crate) centre: Pos2,
    radius: f32,
    colour: Color32,
    role: Role,
    pinned: bool,
    opacity: f32,
    emphasis: Emphasis,
    theme: &'static Theme,
}

impl NodeLook {
    pub(crate) fn new(node: &SceneNode, projection: &Projection, emphasis: Emphasis, theme: &'static Theme) -> Self {
        Self {
            centre: projection.screen_from_world(node.position),
            radius: node.radius * projection.node_scale,
            colour: theme.colour(node.swatch),
            role: node.role,
            pinned: node.pinned,
            opacity: node.opacity * if emphasis == Emphasis::Muted { 0.5 } else { 1.0 },
            emphasis,
            theme,
        }
    }

    /// A node that stands on something other than a scene.
    pub(super) fn alone(centre: Pos2, radius: f32, colour: Color32, role: Role, theme: &'static Theme) -> Self {
        Self { centre, radius, colour, role, pinned: false, opacity: 1.0, emphasis: Emphasis::Plain, theme }
    }

    /// How far the drawing reaches from the centre.
    pub(crate) fn reach(&self) -> f32 {
        self.radius + if self.badge().is_some() || self.role == Role::Gateway { RING_ROOM } else { 1.0 }
    }

    pub(crate) fn opacity(&self) -> f32 {
        self.opacity
    }

    fn badge(&self) -> Option<(Icon, Color32)> {
        match self.role {
            Role::Source => Some((Icon::Star, self.theme.text)),
            Role::Liked => Some((Icon::ThumbUp, self.theme.like)),
            Role::Disliked => Some((Icon::ThumbDown, self.theme.dislike)),
            Role::Ranked | Role::Gateway | Role::Added | Role::Connector => None,
        }
    }

    pub(crate) fn marks(&self) -> Vec<Mark> {
        let Self { centre, radius, theme, opacity, .. } = *self;
        // A node that has left is still in the last frame of the change.
        if opacity == 0.0 {
            return Vec::new();
        }
        let dimmed = match self.role {
            Role::Disliked => 0.22,
            Role::Connector => 0.6,
            _ => 1.0,
        };
        let mut marks = vec![
            Mark::Disc { centre, radius: self.reach() + 0.5, colour: theme.canvas.gamma_multiply(opacity) },
            Mark::Disc { centre, radius, colour: theme.faded(self.colour, opacity * dimmed) },
        ];
        if self.role == Role::Gateway {
            let diamond = |reach: f32, colour| Mark::Polygon {
                corners: [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y].map(|corner| centre + reach * corner).to_vec(),
                colour,
            };
            let reach = 1.2 * self.reach();
            marks = vec![
                diamond(reach, theme.faded(theme.warning, opacity)),
                diamond(reach - 3.0, theme.canvas),
                diamond(reach - 5.5, theme.faded(self.colour, opacity)),
            ];
        }
        if let Some((icon, colour)) = self.badge() {
            marks.push(Mark::Ring {
                centre,
                radius: radius + RING_ROOM - 1.0,
                width: 2.0,
                colour: theme.faded(colour, opacity),
            });
            let ink = if self.role == Role::Disliked { theme.faded(colour, opacity) } else { theme.canvas };
            marks.extend(icon.marks(centre, 0.52 * radius, ink));
        }
        if self.emphasis == Emphasis::Chosen {
            marks.push(Mark::Ring {
                centre,
                radius: self.reach() + 2.5,
                width: 2.0,
                colour: theme.faded(theme.text, opacity),
            });
        }
        if self.pinned {
            let (foot, slant) = (centre + 0.7 * radius * Vec2::new(0.7, -0.7), Vec2::new(6.0, -6.0));
            let colour = theme.faded(theme.text, opacity);
            marks.push(Mark::Line { ends: [foot, foot + slant], width: 1.5, colour, dashed: false });
            marks.push(Mark::Disc { centre: foot + slant, radius: 3.0, colour });
        }
        marks
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgeLook {
    width: f32,
    colour: Color32,
    dashed: bool,
    arrows: [bool; 2],
}

impl EdgeLook {
    pub(crate) fn new(edge: &SceneEdge, scene: &Scene, emphasis: Emphasis, theme: &Theme) -> Self {
        let crowding = (60.0 / scene.nodes.len() as f32).powf(0.3).min(1.0);
        let width = (0.9 + 1.9 * edge.strength) * crowding;
        let is_aside = edge.ends.iter().any(|&end| matches!(scene.nodes[end].role, Role::Disliked));
        let (width, colour, opacity) = match (edge.kind, emphasis) {
            (EdgeKind::Like, _) => (2.0, theme.like, 1.0),
            (EdgeKind::Key, _) => (width + 0.9, theme.text, 0.6 + 0.35 * edge.strength),
            (_, Emphasis::Lit) => (width, theme.text, 0.22 + 0.3 * edge.strength),
            (EdgeKind::Firm, _) if is_aside => (width, theme.edge, 0.2),
            (EdgeKind::Firm, _) => (width, theme.edge, 0.36 + 0.26 * edge.strength),
            (EdgeKind::Faint, _) => (1.0, theme.edge, 0.085 * crowding),
            (EdgeKind::Hidden, _) => (0.0, theme.edge, 0.0),
        };
        let opacity = opacity * edge.opacity * if emphasis == Emphasis::Muted { 0.35 } else { 1.0 };
        let stands_out = edge.kind >= EdgeKind::Firm || emphasis == Emphasis::Lit;
        Self {
            width,
            colour: colour.gamma_multiply(opacity),
            dashed: edge.kind == EdgeKind::Like,
            arrows: edge.arrows.map(|arrow| arrow && stands_out),
        }
    }

    pub(crate) fn marks(&self, nodes: [&NodeLook; 2]) -> Vec<Mark> {
        Mark::edge(nodes.map(|node| (node.centre, node.reach())), self.arrows, self.width, self.colour, self.dashed)
    }
}
