//! What geometry can show of a picture's honesty, on seeded questions over the samples.

use emath::{Vec2, vec2};

use super::*;
use crate::Monitor;
use crate::graph::Direction;
use crate::query::{KeyPaths, Lean, Linking, Model, Question, Walker};

/// The canvases of a large and a small window.
const CANVASES: [Vec2; 2] = [vec2(890.0, 820.0), vec2(558.0, 570.0)];

fn lay_out(graph: &Graph, drawn: DrawnNodes, previous: &Scene) -> Scene {
    let (colour_by, pins) = (&ColourBy::suited_to(graph), &Pins::new());
    let inputs = LayoutInputs { graph, is_steady: false, colour_by, communities: None, pins, previous };
    Plan::new(drawn, graph, graph.matrix(Direction::Forward)).scene(None, inputs)
}

/// Near at several sizes, before and after marks, and Connect.
fn scenes(graph: &Graph, rounds: u64) -> Vec<Scene> {
    let (mut walker, mut scenes) = (Walker::new(graph, Direction::Both, Default::default()), Vec::new());
    let (model, monitor) = (Model { lean: Lean::FIRM, ..Model::default() }, &Monitor::default());
    walker.set_model(model);
    for (seed, show) in (0..rounds).zip([35, 8, 35, 80, 20, 300].into_iter().cycle()) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut question = Question::from(NodeId::at(random.usize(..graph.node_count())));
        let (mut previous, mut far) = (Scene::default(), Vec::new());
        for _ in 0..2 {
            let ranking = walker.near(&question).unwrap();
            let best = ranking.top(graph, show, |_| true);
            let mut drawn = DrawnNodes::near(&question, &ranking, &best, &[]);
            let paths =
                KeyPaths { matrix: ranking.matrix(), question: &question, ranking: &ranking, damping: model.damping };
            drawn.add_connectors(&paths, monitor).unwrap();
            previous = lay_out(graph, drawn, &previous);
            scenes.push(previous.clone());
            far = ranking.top(graph, 1500, |_| true);
            (question.liked, question.disliked) =
                best.iter().map(|ranked| ranked.node).take(2).partition(|node| *node != best[0].node);
        }
        let others = random.choose_multiple(far.iter().map(|ranked| ranked.node), 1 + seed as usize % 3);
        if let Ok(pieces) = walker.centre_pieces(&Linking::new(question.sources.into_iter().chain(others))) {
            let found = pieces.extract(20, monitor).unwrap();
            let routes = pieces.routes(&found);
            scenes.push(lay_out(
                graph,
                DrawnNodes::connect(&pieces, &found, &[], &routes.best(5), &routes.bridges()),
                &Scene::default(),
            ));
        }
    }
    scenes
}

fn gap(point: Pos2, [from, to]: [Pos2; 2]) -> f32 {
    from.lerp(to, ((point - from).dot(to - from) / from.distance_sq(to).max(1e-9)).clamp(0.0, 1.0)).distance(point)
}

/// Returns the numbers of edges and of labels that it checked.
fn check(graph: &Graph, scene: &Scene, size: Vec2) -> [usize; 2] {
    let (theme, measure, source) = (&Theme::DARK, &fonts::width, &scene.nodes[0].label);
    let case = format!("{source} with {} nodes on {size:?}", scene.nodes.len());
    let overlay = Overlay::new(scene, Rect::from_min_size(Pos2::ZERO, size), measure, theme);
    let (projection, spotlight) = (Camera::default().onto(overlay.room), Spotlight::new(scene, None, None));
    let looks = spotlight.node_looks(scene, &projection, theme);
    assert!(overlay.letterings.iter().all(|lettering| lettering.frame.top() >= overlay.room.bottom()), "{case}");
    assert!(looks.iter().all(|look| overlay.room.shrink(look.reach()).contains(look.centre)), "{case}");

    let edges = spotlight.edge_looks(scene, &mut scene.bends(&projection), theme);
    let (matrix, nodes) = (graph.matrix(Direction::Both), &scene.nodes);
    let real = nodes
        .iter()
        .enumerate()
        .flat_map(|(place, one)| nodes[..place].iter().filter_map(|other| matrix.weight(one.id, other.id)))
        .count();
    let shown = scene.edges.iter().filter(|edge| ![EdgeKind::Hidden, EdgeKind::Like].contains(&edge.kind)).count();
    let left_out = format!("{} of", crate::text::grouped(real - shown));
    assert!(shown >= real.min(300), "{case}");
    assert_eq!(
        overlay.letterings.iter().any(|lettering| lettering.text.starts_with(&left_out)),
        shown < real,
        "{case}"
    );
    for (ends, look) in &edges {
        let Some(Mark::Line { points, .. }) = look.marks(ends.map(|end| &looks[end])).pop() else { continue };
        let bounds = Rect::from_points(&points).expand(30.0);
        for (place, node) in
            looks.iter().enumerate().filter(|(place, node)| !ends.contains(place) && bounds.contains(node.centre))
        {
            let least = points.windows(2).map(|step| gap(node.centre, [step[0], step[1]])).fold(f32::MAX, f32::min);
            assert!(least >= node.reach() - 1.0, "{case}: an edge runs through {}", nodes[place].label);
        }
    }

    let (labels, mut frames) =
        (place_labels(scene, &projection, &Sides::default(), measure, theme), Vec::<Rect>::new());
    assert!(labels.iter().any(|label| label.node == 0), "{case}: the source has no label");
    for label in &labels {
        let (frame, name) = (label.frame.translate(looks[label.node].centre.to_vec2()), &nodes[label.node].label);
        let gaps: Vec<f32> = looks.iter().map(|look| frame.distance_to_pos(look.centre) - look.reach()).collect();
        assert!(
            gaps.iter().enumerate().all(|(place, &gap)| gap > 0.0 && (place == label.node || gap > gaps[label.node])),
            "{case}: {name}"
        );
        assert!(
            overlay.room.expand(0.01).contains_rect(frame) && frames.iter().all(|other| !other.intersects(frame)),
            "{case}: {name}"
        );
        assert!(
            label.letterings(&looks[label.node], theme).all(|line| measure(&line.text, line.style) <= frame.width())
        );
        frames.push(frame);
    }
    [edges.len(), labels.len()]
}

fn check_all(name: &str, rounds: u64) {
    let graph = &crate::formats::open(name).unwrap();
    let (scenes, mut totals) = (scenes(graph, rounds), [0; 2]);
    for (scene, size) in scenes.iter().flat_map(|scene| CANVASES.map(|size| (scene, size))) {
        let counts = check(graph, scene, size);
        totals = [0, 1].map(|kind| totals[kind] + counts[kind]);
        let mut colours = Vec::from_iter(scene.legend.iter().map(|entry| Theme::DARK.colour(entry.0).to_array()));
        colours.sort_unstable();
        assert!(colours.windows(2).all(|pair| pair[0] != pair[1]));
    }
    println!("{name}: {} pictures, {} edges, {} labels", 2 * scenes.len(), totals[0], totals[1]);
    assert!(totals[0] > 20 * scenes.len() && totals[1] > 10 * scenes.len());
    let entries = Vec::from_iter(scenes.iter().filter(|scene| !scene.is_rim).flat_map(|scene| &scene.legend));
    assert!(entries.iter().all(|one| entries.iter().all(|other| one.1 != other.1 || one.0 == other.0)));
}

#[test]
fn pictures_of_the_teammates_do_not_mislead() {
    check_all("sample:teammates", 6);
}

#[test]
fn pictures_of_the_rosters_do_not_mislead() {
    check_all("sample:rosters", 6);
}

#[test]
#[ignore = "it needs a graph: GRAPH=FILE cargo test --lib pictures -- --ignored --nocapture"]
fn pictures_of_any_graph_do_not_mislead() {
    check_all(&std::env::var("GRAPH").unwrap(), 30);
}
