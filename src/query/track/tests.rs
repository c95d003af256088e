use std::num::NonZeroUsize;

use proptest::prelude::*;

use super::*;
use crate::formats::{Input, ReadOptions, read};
use crate::graph::{Aggregation, Direction, Graph, GraphBuilder, NodeId, Timing, Unit};
use crate::query::testing::{dense_proximity, questions, scaled_to_one};
use crate::solve::testing::{Sketch, dense_visits, dense_walk, l1_distance, seeded, sketches};

const SLICES: usize = 6;

fn window(length: usize) -> Aggregation {
    Aggregation::Window(NonZeroUsize::new(length).unwrap())
}

fn timeline(graph: &Graph, unit: Unit, aggregation: Aggregation, fixed_degree: bool) -> Timeline {
    Timeline::new(
        graph,
        Direction::Forward,
        Timing { unit: Some(unit), aggregation, fixed_degree },
        &Monitor::default(),
    )
    .unwrap()
}

/// Edge `i` falls in slice `i % 7`, and the seventh has no time.
fn timed(sketch: &Sketch) -> Graph {
    let mut builder = if sketch.directed { GraphBuilder::directed() } else { GraphBuilder::undirected() };
    (0..sketch.size).for_each(|node| _ = builder.node(&node.to_string()));
    for time in [0, SLICES - 1] {
        builder.edge_at("0", "1", 0.0, time as f64).unwrap();
    }
    for (index, &(from, to, weight)) in sketch.edges.iter().enumerate() {
        let time = Some(index % (SLICES + 1)).filter(|&slice| slice < SLICES).map_or(f64::NAN, |slice| slice as f64);
        builder.edge_at(&from.to_string(), &to.to_string(), weight, time).unwrap();
    }
    builder.build()
}

/// The graph at a slice, built from its definition.
fn rebuilt(sketch: &Sketch, aggregation: Aggregation, slice: usize) -> Graph {
    let factor = |index: usize| match (slice.checked_sub(index % (SLICES + 1)), aggregation) {
        _ if index % (SLICES + 1) == SLICES => 1.0,
        (None, _) => 0.0,
        (Some(_), Aggregation::Cumulative) => 1.0,
        (Some(age), Aggregation::Window(length)) => f64::from(age < length.get()),
        (Some(age), Aggregation::Decay(factor)) => factor.powi(age as i32),
    };
    let edges = sketch.edges.iter().enumerate().map(|(index, &(from, to, weight))| (from, to, weight * factor(index)));
    Sketch { edges: edges.collect(), ..*sketch }.graph()
}

fn proximities(graph: &Graph, ranking: &Ranking) -> Vec<f64> {
    graph.nodes().map(|node| ranking.proximity(node)).collect()
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_slice_agrees_with_a_dense_solve(
        (sketch, question) in sketches(16, 1.0).prop_flat_map(|sketch| (Just(sketch.clone()), questions(sketch.size))),
        aggregation in prop_oneof![Just(Aggregation::Cumulative), (1..4usize).prop_map(window), Just(Aggregation::Decay(0.3))],
        central in any::<bool>(),
    ) {
        let (graph, model) = (timed(&sketch), Model::default());
        let timeline = timeline(&graph, Unit::Step(1.0), aggregation, false);
        let question = if central { Question::default() } else { question };
        let engine = if Sides::of(timeline.whole()).is_some() { Engine::Bipartite } else { Engine::Auto };
        let tracker = Tracker::new(&timeline, &question, model, engine);
        let mut stepper = tracker.stepper();
        for slice in 0..SLICES {
            let ranking = stepper.rank(slice, &Monitor::default()).unwrap();
            let rebuilt = rebuilt(&sketch, aggregation, slice);
            let matrix = rebuilt.matrix(Direction::Forward);
            let present: Vec<NodeId> = graph.nodes().filter(|&node| matrix.degree(node) > 0).collect();
            let expected = match (central, present.is_empty()) {
                (true, true) => vec![0.0; sketch.size],
                (true, false) => scaled_to_one(&dense_visits(&dense_walk(matrix), model.damping.get(), &present)),
                (false, _) => dense_proximity(matrix, model, &question),
            };
            prop_assert!(l1_distance(&proximities(&graph, &ranking), &expected) < 1e-8, "slice {slice}");
            let reached = matrix.reachable(if central { present } else { [&question.sources[..], &question.liked].concat() });
            prop_assert!(ranking.top(&graph, usize::MAX, |_| true).iter().all(|ranked| reached.contains(&ranked.node)));
        }
    }

    #[test]
    fn cumulative_proximity_with_fixed_degree_never_falls(sketch in sketches(16, 2.0)) {
        let graph = timed(&sketch);
        let (timeline, question) = (timeline(&graph, Unit::Step(1.0), Aggregation::Cumulative, true), Question::from(NodeId::at(0)));
        let scores = |ranking: &Ranking| graph.nodes().map(|node| ranking.score(node)).collect::<Vec<_>>();
        let history = Tracker::new(&timeline, &question, Model::default(), Engine::Auto).history(&Monitor::default(), scores).unwrap();
        prop_assert!(history.windows(2).all(|pair| pair[0].iter().zip(&pair[1]).all(|(before, after)| *after >= before - 1e-8)));
        let unscaled = dense_visits(&dense_walk(graph.matrix(Direction::Forward)), 0.85, &question.sources);
        prop_assert!(l1_distance(&history[SLICES - 1], &unscaled) < 1e-8);
    }
}

#[test]
fn a_thousand_updates_do_not_drift() {
    for (mut builder, aggregation) in [
        (GraphBuilder::undirected(), window(300)),
        (GraphBuilder::directed(), window(500)),
        (GraphBuilder::undirected(), Aggregation::Decay(0.99)),
    ] {
        let mut random = fastrand::Rng::with_seed(1);
        for time in 0..=1000 {
            let mut ends = [format!("author {}", random.usize(..150)), format!("venue {}", random.usize(..30))];
            random.shuffle(&mut ends);
            builder.edge_at(&ends[0], &ends[1], 1.0 + 9.0 * random.f64(), f64::from(time)).unwrap();
        }
        let graph = builder.build();
        let (timeline, question) =
            (timeline(&graph, Unit::Step(1.0), aggregation, false), Question::from(graph.find("venue 0").unwrap()));
        let trackers = [Engine::Bipartite, Engine::Iterative]
            .map(|engine| Tracker::new(&timeline, &question, Model::default(), engine));
        let [mut updated, mut warmed] = trackers.each_ref().map(Tracker::stepper);
        for slice in 0..=1000 {
            let [updated, warmed] =
                [&mut updated, &mut warmed].map(|stepper| stepper.rank(slice, &Monitor::default()).unwrap());
            assert_eq!(updated.engine(), Engine::Bipartite);
            assert!(l1_distance(&proximities(&graph, &updated), &proximities(&graph, &warmed)) < 1e-8);
            if slice % 250 == 0 {
                let expected = dense_proximity(&timeline.matrix(slice), Model::default(), &question);
                assert!(l1_distance(&proximities(&graph, &updated), &expected) < 1e-8);
            }
        }
        assert_eq!(updated.update_count(), 1000);
    }
}

/// The weight of the one edge at each slice.
fn weights(table: &str, unit: Unit, aggregation: Aggregation) -> Vec<f64> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    let graph = read(&Input::Path(file.path().into()), &ReadOptions::default(), &Monitor::default()).unwrap().graph;
    let timeline = timeline(&graph, unit, aggregation, false);
    (0..timeline.slice_count())
        .map(|slice| timeline.matrix(slice).weight(NodeId::at(0), NodeId::at(1)).unwrap_or(0.0))
        .collect()
}

#[test]
fn weights_add_up_within_a_slice() {
    let table = "source,target,weight,date\na,b,1,2001-01-01\na,b,1.1,2001-01-01\na,b,5,2002-01-01\n";
    assert_eq!(weights(table, Unit::Year, window(1)), [2.1, 5.0]);
}

#[test]
fn an_edge_with_intervals_counts_once_however_they_are_cut() {
    for intervals in ["[2,4]", "[2,3]; [3,4]", "[2,2]; [3,4]"] {
        let table = format!("source,target,timeset\na,b,\"<{intervals}>\"\nc,d,\"<[1,6]>\"\n");
        assert_eq!(weights(&table, Unit::Step(1.0), Aggregation::Cumulative), [0.0, 1.0, 1.0, 1.0, 1.0, 1.0]);
        assert_eq!(weights(&table, Unit::Step(1.0), window(2)), [0.0, 1.0, 1.0, 1.0, 1.0, 0.0]);
        assert_eq!(weights(&table, Unit::Step(1.0), Aggregation::Decay(0.5)), [0.0, 1.0, 1.0, 1.0, 0.5, 0.25]);
    }
}
