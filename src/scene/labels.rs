//! Places labels, the most important first. None covers a node or another label, or is nearer another node than its own.

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};
use foldhash::HashMap;

use super::{EdgeKind, Emphasis, Lettering, Measure, NodeLook, Projection, Role, Scene, SceneNode, TextStyle, Theme};
use crate::graph::NodeId;
use crate::text::shortened;

/// No canvas has room for more, and trying costs time on every zoom.
const MOST_TRIED: usize = 500;
/// With more firm edges than this, labels do not try to avoid them.
const MOST_AVOIDED_EDGES: usize = 400;
/// From a label to its own node, and at least to any other, in points.
const GAPS: (f32, f32) = (1.5, 3.5);
const LINE_HEIGHT: f32 = 1.15;
/// So many of the first nodes would sooner have their names cut short than go unnamed.
const LEADERS: usize = 12;
/// The way from the node to its label, and which part of the label lies that way. The better ones come first.
const SIDES: [[Vec2; 2]; 12] = [
    [vec2(0.0, 1.0), vec2(0.0, 1.0)],
    [vec2(0.0, -1.0), vec2(0.0, -1.0)],
    [vec2(1.0, 0.0), vec2(1.0, 0.0)],
    [vec2(-1.0, 0.0), vec2(-1.0, 0.0)],
    [vec2(0.0, 1.0), vec2(0.7, 1.0)],
    [vec2(0.0, 1.0), vec2(-0.7, 1.0)],
    [vec2(0.0, -1.0), vec2(0.7, -1.0)],
    [vec2(0.0, -1.0), vec2(-0.7, -1.0)],
    [vec2(1.0, 0.5), vec2(1.0, 1.0)],
    [vec2(-1.0, 0.5), vec2(-1.0, 1.0)],
    [vec2(1.0, -0.5), vec2(1.0, -1.0)],
    [vec2(-1.0, -0.5), vec2(-1.0, -1.0)],
];

#[derive(Clone, Debug)]
pub(crate) struct Label {
    /// A place in [`Scene::nodes`].
    pub(crate) node: usize,
    /// Relative to the node's centre, so that the label travels with it.
    pub(crate) frame: Rect,
    /// Its place in [`SIDES`].
    side: usize,
    lines: Vec<String>,
    style: TextStyle,
    colour: Color32,
}

/// The side that each node's label was on in the picture before, where it stays if it can.
#[derive(Default)]
pub(crate) struct Sides(HashMap<NodeId, usize>);

impl Sides {
    pub(crate) fn of(scene: &Scene, labels: &[Label]) -> Self {
        Self(labels.iter().map(|label| (scene.nodes[label.node].id, label.side)).collect())
    }
}

/// Labels are placed for where the nodes will come to rest. On the way there, the lesser of two that meet gives way.
pub(crate) fn letterings_of(labels: &[Label], looks: &[NodeLook], theme: &Theme) -> Vec<Lettering> {
    let (mut taken, mut letterings) = (Vec::<Rect>::new(), Vec::new());
    for (label, look) in labels.iter().filter_map(|label| Some((label, looks.get(label.node)?))) {
        let frame = label.frame.translate(look.centre.to_vec2());
        if taken.iter().all(|other| !other.intersects(frame)) {
            taken.push(frame);
            letterings.extend(label.letterings(look, theme));
        }
    }
    letterings
}

impl Label {
    pub(super) fn letterings(&self, look: &NodeLook, theme: &Theme) -> impl Iterator<Item = Lettering> {
        let first = self.frame.translate(look.centre.to_vec2());
        let (first, opacity) = (first.with_max_y(first.top() + LINE_HEIGHT * self.style.size), look.opacity());
        self.lines.iter().zip(0u8..).map(move |(line, row)| Lettering {
            frame: first.translate(vec2(0.0, f32::from(row) * first.height())),
            text: line.clone(),
            style: self.style,
            colour: self.colour.gamma_multiply(opacity),
            halo: Some(theme.canvas.gamma_multiply(opacity)),
        })
    }
}

pub(crate) fn place_labels(
    scene: &Scene,
    projection: &Projection,
    earlier: &Sides,
    measure: Measure<'_>,
    theme: &'static Theme,
) -> Vec<Label> {
    let looks: Vec<NodeLook> =
        scene.nodes.iter().map(|node| NodeLook::new(node, projection, Emphasis::Plain, theme)).collect();
    let firm = scene.edges.iter().filter(|edge| edge.kind >= EdgeKind::Firm);
    let mut lines: Vec<[Pos2; 2]> = firm.map(|edge| edge.ends.map(|end| looks[end].centre)).collect();
    if lines.len() > MOST_AVOIDED_EDGES {
        lines.clear();
    }
    let (mut taken, mut labels) = (Vec::<Rect>::new(), Vec::new());
    for place in (0..looks.len()).filter(|&place| projection.canvas.contains(looks[place].centre)).take(MOST_TRIED) {
        let (node, look) = (&scene.nodes[place], &looks[place]);
        let (style, colour) = lettering(node, place, projection, theme);
        let surroundings = Rect::from_pos(look.centre).expand2(vec2(measure(&node.label, style) + 70.0, 100.0));
        let others =
            looks.iter().enumerate().filter(|&(other, own)| other != place && surroundings.contains(own.centre));
        let others: Vec<&NodeLook> = others.map(|(_, own)| own).collect();
        let cost = |frame: Rect| {
            let gaps = others.iter().map(|other| frame.distance_to_pos(other.centre) - other.reach());
            let is_free = projection.canvas.contains_rect(frame) && taken.iter().all(|area| !area.intersects(frame));
            let least = is_free.then(|| gaps.fold(12.0, f32::min)).filter(|&least| least >= GAPS.1)?;
            Some(2 * (12.0 - least) as usize + 4 * lines.iter().filter(|line| crosses(**line, frame)).count())
        };
        let best = |text: Vec<String>| {
            let width = text.iter().map(|line| measure(line, style)).fold(0.0, f32::max);
            let size = vec2(width + 2.0, text.len() as f32 * LINE_HEIGHT * style.size);
            let frames = SIDES.map(|[way, part]| {
                Rect::from_center_size(
                    look.centre + way.normalized() * (look.reach() + GAPS.0) + part * size / 2.0,
                    size,
                )
            });
            let costs = frames.into_iter().enumerate().filter_map(|(side, frame)| Some((cost(frame)?, side, frame)));
            costs
                .min_by_key(|&(cost, side, _)| (earlier.0.get(&node.id) != Some(&side), cost + side))
                .map(|(_, side, frame)| (side, frame, text))
        };
        if let Some((side, frame, lines)) = wordings(node, place).find_map(best) {
            taken.push(frame.expand2(vec2(4.0, 1.0)));
            labels.push(Label {
                node: place,
                frame: frame.translate(-look.centre.to_vec2()),
                side,
                lines,
                style,
                colour,
            });
        }
    }
    labels
}

/// On one line, on two, and for a leader cut short.
fn wordings(node: &SceneNode, place: usize) -> impl Iterator<Item = Vec<String>> {
    let name = &*node.label;
    let middle = name.match_indices(' ').map(|space| space.0).min_by_key(|at| at.abs_diff(name.len() / 2));
    let halves = middle.filter(|_| node.role != Role::Connector).map(|at| vec![&name[..at], &name[at + 1..]]);
    let most = halves.clone().unwrap_or(vec![name]);
    let cut = [12, 8].map(|letters| most.iter().map(|line| shortened(line, letters).into_owned()).collect());
    let whole = [vec![name]].into_iter().chain(halves).map(|lines| lines.into_iter().map(str::to_owned).collect());
    whole.chain(cut.into_iter().filter(move |_| place <= LEADERS))
}

fn lettering(node: &SceneNode, place: usize, projection: &Projection, theme: &Theme) -> (TextStyle, Color32) {
    let (size, bold, colour) = match node.role {
        Role::Source => (15.5, true, theme.text),
        Role::Liked => (14.0, true, theme.text),
        Role::Gateway => (13.0, true, theme.warning),
        Role::Bridge => (13.5, true, theme.text),
        Role::Ranked if place <= 10 => (13.5, false, theme.text),
        Role::Ranked | Role::Added | Role::Opposed => (12.5, false, theme.faded(theme.text, 0.8)),
        Role::Disliked => (12.5, false, theme.weak_text),
        Role::Connector => (11.0, false, theme.faded(theme.weak_text, 0.85)),
    };
    // Half-point steps keep the number of rasterised font sizes small.
    let size = (2.0 * size * projection.node_scale.clamp(0.9, 1.12)).round() / 2.0;
    (TextStyle { size, bold }, colour)
}

fn crosses([from, to]: [Pos2; 2], frame: Rect) -> bool {
    let normal = (to - from).rot90();
    Rect::from_two_pos(from, to).intersects(frame)
        && normal.dot(frame.center() - from).abs() <= normal.abs().dot(frame.size() / 2.0)
}
