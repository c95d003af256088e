//! Places labels so that none overlaps another, the most important first.

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

use super::{EdgeKind, Emphasis, NodeLook, Projection, Role, Scene, SceneNode, Theme};

/// No canvas has room for more, and trying costs time on every zoom.
const MOST_TRIED: usize = 500;
/// With more firm edges than this, labels do not try to avoid them.
const MOST_AVOIDED_EDGES: usize = 400;
/// Below, above, right, left, then the corners.
const SIDES: [Vec2; 8] = [
    vec2(0.0, 1.0),
    vec2(0.0, -1.0),
    vec2(1.0, 0.0),
    vec2(-1.0, 0.0),
    vec2(1.0, 1.0),
    vec2(-1.0, 1.0),
    vec2(1.0, -1.0),
    vec2(-1.0, -1.0),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TextStyle {
    pub(crate) size: f32,
    pub(crate) bold: bool,
}

/// Gives the width of a text.
pub(crate) type Measure<'a> = &'a dyn Fn(&str, TextStyle) -> f32;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Label {
    /// A place in [`Scene::nodes`].
    pub(crate) node: usize,
    /// Relative to the node's centre, so that the label travels with it.
    pub(crate) frame: Rect,
    pub(crate) style: TextStyle,
    pub(crate) colour: Color32,
}

impl Label {
    /// How much of the canvas's colour goes behind a label, to keep it legible over edges.
    pub(crate) const BACKING: f32 = 0.7;
}

/// `taken` are areas to keep clear, such as the legend's.
pub(crate) fn place_labels(
    scene: &Scene,
    projection: &Projection,
    taken: &[Rect],
    measure: Measure<'_>,
    theme: &'static Theme,
) -> Vec<Label> {
    let looks: Vec<NodeLook> =
        scene.nodes.iter().map(|node| NodeLook::new(node, projection, Emphasis::Plain, theme)).collect();
    let visible: Vec<usize> =
        (0..looks.len()).filter(|&place| projection.canvas.contains(looks[place].centre)).collect();
    let firm = scene.edges.iter().filter(|edge| edge.kind >= EdgeKind::Firm);
    let mut lines: Vec<[Pos2; 2]> = firm.map(|edge| edge.ends.map(|end| looks[end].centre)).collect();
    if lines.len() > MOST_AVOIDED_EDGES {
        lines.clear();
    }
    let mut taken = taken.to_vec();
    let mut labels = Vec::new();
    for &place in visible.iter().take(MOST_TRIED) {
        let (node, look) = (&scene.nodes[place], &looks[place]);
        let (style, colour) = lettering(node, place, projection, theme);
        let size = vec2(measure(&node.label, style) + 4.0, 1.25 * style.size);
        // The leaders would sooner cover a lesser node than go unnamed.
        let may_cover = |other: usize| other > place && (place < 12 || style.bold || node.role == Role::Disliked);
        let cost = |side: usize, frame: Rect| {
            if !projection.canvas.contains_rect(frame) || taken.iter().any(|area| area.intersects(frame)) {
                return None;
            }
            let mut covered = visible.iter().filter(|&&other| {
                other != place && frame.distance_sq_to_pos(looks[other].centre) < looks[other].reach().powi(2)
            });
            let covering = covered.try_fold(0, |cost, &other| may_cover(other).then_some(cost + 100))?;
            // A label that nearly touches another node could be taken for that one's.
            let crowding = visible.iter().filter(|&&other| {
                other != place && frame.distance_sq_to_pos(looks[other].centre) < (looks[other].reach() + 7.0).powi(2)
            });
            Some(
                covering + side + 8 * crowding.count() + 5 * lines.iter().filter(|line| crosses(**line, frame)).count(),
            )
        };
        let frames = SIDES.map(|side| {
            Rect::from_center_size(look.centre + side.normalized() * (look.reach() + 2.0) + side * size / 2.0, size)
        });
        if let Some((_, frame)) = frames
            .into_iter()
            .enumerate()
            .filter_map(|(side, frame)| Some((cost(side, frame)?, frame)))
            .min_by_key(|choice| choice.0)
        {
            taken.push(frame.expand2(vec2(3.0, 0.5)));
            labels.push(Label { node: place, frame: frame.translate(-look.centre.to_vec2()), style, colour });
        }
    }
    labels
}

fn lettering(node: &SceneNode, place: usize, projection: &Projection, theme: &Theme) -> (TextStyle, Color32) {
    let (size, bold, colour) = match node.role {
        Role::Source => (15.5, true, theme.text),
        Role::Liked => (14.0, true, theme.text),
        Role::Gateway => (13.0, true, theme.warning),
        Role::Ranked if place <= 10 => (13.5, false, theme.text),
        Role::Ranked | Role::Added => (12.5, false, theme.faded(theme.text, 0.8)),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{Direction, NodeId};
    use crate::query::{Question, Walker};
    use crate::scene::{Camera, ColourBy, DrawnNodes, LayoutInputs, Overlay, Pins, Plan, fonts};

    #[test]
    fn labels_never_overlap_each_other_or_the_legend() {
        let graph = &crate::formats::open("sample:teammates").unwrap();
        let (mut walker, mut random) =
            (Walker::new(graph, Direction::Forward, Default::default()), fastrand::Rng::with_seed(1));
        let (colour_by, pins, previous) = (&ColourBy::suited_to(graph), &Pins::new(), &Scene::default());
        let measure = fonts::width;
        for show in [5, 35, 35, 80, 300] {
            let question = Question::from(NodeId::at(random.usize(..graph.node_count())));
            let ranking = walker.near(&question).unwrap();
            let drawn = DrawnNodes::near(&question, &ranking, &ranking.top(graph, show, |_| true), &[]);
            let inputs = LayoutInputs { graph, is_steady: false, colour_by, communities: None, pins, previous };
            let scene = Scene::new(&Plan::new(drawn, ranking.matrix()), None, inputs);
            for (size, zoom) in [(vec2(890.0, 820.0), 1.0), (vec2(400.0, 360.0), 1.0), (vec2(890.0, 820.0), 2.5)] {
                let (canvas, mut camera) = (Rect::from_min_size(Pos2::ZERO, size), Camera::default());
                camera.zoom_at(canvas, canvas.center(), zoom);
                let (projection, mut taken) =
                    (camera.onto(canvas), Overlay::new(&scene, canvas, &measure, &Theme::DARK).areas);
                let labels = place_labels(&scene, &projection, &taken, &measure, &Theme::DARK);
                assert!(
                    labels.len() >= if zoom > 1.0 { 1 } else { show.min(8) },
                    "{} of {show} are named",
                    labels.len()
                );
                for label in labels {
                    let node = &scene.nodes[label.node];
                    let frame = label.frame.translate(projection.screen_from_world(node.position).to_vec2());
                    assert!(
                        frame.width() >= measure(&node.label, label.style) && canvas.expand(0.01).contains_rect(frame)
                    );
                    assert!(taken.iter().all(|other| !other.intersects(frame)), "{} of {show} is covered", node.label);
                    taken.push(frame);
                }
            }
        }
    }
}
