//! How one node or edge is drawn, in screen coordinates.

use ecolor::Color32;
use emath::{Pos2, Vec2};

use super::bends::{Bend, Bends};
use super::{EdgeKind, Icon, Mark, Projection, Role, Scene, SceneEdge, SceneNode, Shape, Swatch, Theme};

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
    shape: Shape,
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
            shape: node.shape,
            pinned: node.pinned,
            opacity: node.opacity * if emphasis == Emphasis::Muted { 0.5 } else { 1.0 },
            emphasis,
            theme,
        }
    }

    /// A node that stands on something other than a scene.
    pub(super) fn alone(centre: Pos2, radius: f32, colour: Color32, role: Role, theme: &'static Theme) -> Self {
        Self {
            centre,
            radius,
            colour,
            role,
            shape: Shape::default(),
            pinned: false,
            opacity: 1.0,
            emphasis: Emphasis::Plain,
            theme,
        }
    }

    /// How far the drawing reaches from the centre.
    pub(crate) fn reach(&self) -> f32 {
        self.radius
            + if self.badge().is_some() || matches!(self.role, Role::Gateway | Role::Bridge) { RING_ROOM } else { 1.0 }
    }

    pub(crate) fn opacity(&self) -> f32 {
        self.opacity
    }

    fn badge(&self) -> Option<(Icon, Color32)> {
        match self.role {
            Role::Source => Some((Icon::Star, self.theme.text)),
            Role::Liked => Some((Icon::ThumbUp, self.theme.like)),
            Role::Disliked => Some((Icon::ThumbDown, self.theme.dislike)),
            Role::Ranked | Role::Gateway | Role::Bridge | Role::Added | Role::Opposed | Role::Connector => None,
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
        // A badge needs a fill.
        let shape = Shape { is_hollow: self.shape.is_hollow && self.badge().is_none(), ..self.shape };
        let mut marks = vec![Mark::blob(
            centre,
            self.reach(),
            shape.is_square && self.reach() < radius + RING_ROOM,
            theme.canvas.gamma_multiply(opacity),
        )];
        marks.extend(shape.marks(centre, radius, theme.faded(self.colour, opacity * dimmed), theme));
        if self.role == Role::Bridge {
            marks.push(Mark::Ring {
                centre,
                radius: radius + RING_ROOM - 1.0,
                width: 2.0,
                colour: theme.faded(self.colour, opacity),
            });
        }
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
            marks.push(Mark::Line { points: vec![foot, foot + slant], width: 1.5, colour, dashed: false });
            marks.push(Mark::Disc { centre: foot + slant, radius: 3.0, colour });
        }
        marks
    }
}

impl Scene {
    pub(crate) fn bends(&self, projection: &Projection) -> Bends {
        let looks = self.nodes.iter().map(|node| NodeLook::new(node, projection, Emphasis::Plain, &Theme::DARK));
        Bends::new(looks.map(|look| (look.centre, look.reach())).collect())
    }
}

impl Shape {
    pub(super) fn marks(self, centre: Pos2, radius: f32, colour: Color32, theme: &Theme) -> Vec<Mark> {
        let hole = self.is_hollow.then(|| (radius - (0.3 * radius).clamp(1.2, 2.6), theme.canvas));
        [(radius, colour)]
            .into_iter()
            .chain(hole)
            .map(|(radius, colour)| Mark::blob(centre, radius, self.is_square, colour))
            .collect()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct EdgeLook {
    stroke: (f32, Color32),
    dashed: bool,
    arrows: [bool; 2],
    bend: Bend,
}

impl EdgeLook {
    /// It is one of so many that are `shown`.
    pub(super) fn new(
        edge: &SceneEdge,
        bend: Bend,
        (scene, shown): (&Scene, usize),
        emphasis: Emphasis,
        theme: &Theme,
    ) -> Self {
        let [one, other] = edge.ends.map(|end| &scene.nodes[end]);
        let is_within = one.group.is_some()
            && (one.group, one.swatch) == (other.group, other.swatch)
            && one.swatch != Swatch::Other;
        let clarity = (80.0 / shown as f32).powf(0.35).clamp(0.62, 1.0);
        // Routes stand out, and so do a source's strongest edges.
        let stands_out =
            edge.kind == EdgeKind::Firm && (scene.is_rim || [one.role, other.role].contains(&Role::Source));
        let (colour, opacity) = match (edge.kind, emphasis) {
            (EdgeKind::Like | EdgeKind::Liked, _) => (theme.like, 0.85),
            (EdgeKind::Key, _) => (theme.text, 0.95),
            (EdgeKind::Negative, _) => (theme.dislike, 0.85),
            _ if let Some(swatch) = edge.swatch => {
                let is_bright = emphasis == Emphasis::Lit || stands_out;
                (theme.colour(swatch), if is_bright { 0.9 } else { 0.55 * clarity })
            }
            (_, Emphasis::Lit) => (theme.text, 0.55),
            _ if stands_out => (theme.edge, 0.8),
            _ if is_within => (theme.colour(one.swatch), 0.46 * clarity),
            _ if one.group.is_some() && one.group == other.group => (theme.edge, 0.5 * clarity),
            _ => (theme.edge, 0.38 * clarity),
        };
        let opacity = opacity * edge.opacity * if emphasis == Emphasis::Muted { 0.35 } else { 1.0 };
        let thinning = (60.0 / scene.nodes.len() as f32).powf(0.3).min(clarity);
        let width = (edge.width * thinning).max(if edge.swatch.is_some() { 1.4 * thinning } else { 0.0 }).max(0.8)
            + if edge.kind == EdgeKind::Key { 0.7 } else { 0.0 };
        Self {
            stroke: (width, colour.gamma_multiply(opacity)),
            dashed: matches!(edge.kind, EdgeKind::Like | EdgeKind::Negative),
            arrows: edge.arrows,
            bend,
        }
    }

    pub(crate) fn marks(&self, nodes: [&NodeLook; 2]) -> Vec<Mark> {
        let via = self.bend.between(nodes.map(|node| node.centre));
        Mark::edge(nodes.map(|node| (node.centre, node.reach())), via, self.arrows, self.stroke, self.dashed)
    }
}
