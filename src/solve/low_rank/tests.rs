use std::num::NonZeroUsize;

use proptest::prelude::*;

use super::*;
use crate::graph::{Direction, Graph};
use crate::query::{Model, Question, Walker};
use crate::solve::testing::{Sketch, dense_visits, dense_walk, l1_distance, seeded, sketches};
use crate::solve::{LowRank, TOLERANCE, uniform};

const VARIANTS: [(Engine, LowRank); 4] = [
    (Engine::NbLin, LowRank::Eigen),
    (Engine::NbLin, LowRank::Partition),
    (Engine::BLin, LowRank::Eigen),
    (Engine::BLin, LowRank::Partition),
];

fn walker(graph: &Graph, (engine, low_rank): (Engine, LowRank), rank: usize) -> Walker {
    let mut walker = Walker::new(graph, Direction::Forward, engine);
    walker.set_model(Model { rank: NonZeroUsize::new(rank).unwrap(), low_rank, ..Model::default() });
    walker
}

/// Communities of 50 nodes, with a sixth of the edges at random.
fn planted(size: usize, directed: bool) -> Sketch {
    let mut random = fastrand::Rng::with_seed(1);
    let edge = |edge: usize| {
        let from = edge % size;
        (from, if edge < size { random.usize(..size) } else { from / 50 * 50 + random.usize(..50) }, 1.0)
    };
    Sketch { size, directed, edges: (0..6 * size).map(edge).collect() }
}

fn steered() -> Question {
    let (liked, disliked) = (vec![NodeId::at(60)], vec![NodeId::at(7)]);
    Question { liked, disliked, ..NodeId::at(0).into() }
}

/// The largest L1 error of any variant from the first node. It also checks what must hold at every rank.
fn worst_error(sketch: &Sketch, damping: f64, rank: usize) -> f64 {
    let (graph, start, monitor) = (sketch.graph(), [NodeId::at(0)], Monitor::default());
    let matrix = graph.matrix(Direction::Forward);
    let (expected, reached) = (dense_visits(&dense_walk(matrix), damping, &start), matrix.reachable(start));
    let errors = VARIANTS.map(|(engine, method)| {
        let approximation = Approximation { rank: NonZeroUsize::new(rank).unwrap(), method };
        let solver = Lin::prepare(matrix, Damping::new(damping).unwrap(), engine, approximation, &monitor).unwrap();
        let solution = &solver.solve(&[uniform(&start)], TOLERANCE, &monitor).unwrap()[0];
        assert!(solution.core.iter().all(|value| value.is_finite()), "{engine}");
        let found = solver.expand(solution);
        let entries: Vec<_> = graph.nodes().map(|node| solver.values_at(node, &[solution])[0]).collect();
        assert!(l1_distance(&entries, &found) <= 1e-6 * found.iter().sum::<f64>(), "{engine}");
        assert!(graph.nodes().all(|node| reached.contains(&node) || found[node.index()] == 0.0), "{engine}");
        l1_distance(&found, &expected)
    });
    errors.into_iter().fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn full_rank_equals_a_dense_solve(sketch in sketches(40, 1.0), damping in 0.01..0.99) {
        prop_assert!(worst_error(&sketch, damping, usize::MAX) < 1e-8);
    }

    #[test]
    fn a_low_rank_stays_finite_and_within_reach(sketch in sketches(160, 14.0), rank in 1..12usize) {
        prop_assert!(worst_error(&sketch, 0.999, rank).is_finite());
    }
}

#[test]
fn full_rank_is_right_across_blocks_and_under_feedback() {
    for directed in [false, true] {
        let sketch = planted(150, directed);
        assert!(worst_error(&sketch, 0.85, 150) < 1e-8);
        let graph = sketch.graph();
        let exact = Walker::new(&graph, Direction::Forward, Engine::Iterative).near(&steered()).unwrap();
        for variant in VARIANTS {
            let mut walker = walker(&graph, variant, 1);
            let mut error = |rank: usize| {
                walker.set_model(Model { rank: rank.try_into().unwrap(), ..walker.model() });
                let found = walker.near(&steered()).unwrap();
                graph.nodes().map(|node| (found.score(node) - exact.score(node)).abs()).sum::<f64>()
            };
            assert!(error(1) > 1e-4 && error(150) < 1e-7, "{variant:?}");
        }
    }
}

#[test]
fn the_top_twenty_hold_most_of_the_exact_score() {
    for directed in [false, true] {
        let graph = planted(1_000, directed).graph();
        let mut exact = Walker::new(&graph, Direction::Forward, Engine::Iterative);
        for variant in VARIANTS {
            let mut walker = walker(&graph, variant, 24);
            for question in [NodeId::at(333).into(), NodeId::at(999).into(), steered()] {
                let (exact, found) = (exact.near(&question).unwrap(), walker.near(&question).unwrap());
                let [most, held] = [&exact, &found].map(|ranking| {
                    ranking.top(&graph, 20, |_| true).iter().map(|top| exact.score(top.node)).sum::<f64>()
                });
                assert!(held >= 0.9 * most, "{variant:?} holds {}", held / most);
                assert!(!found.is_exact());
            }
        }
    }
}

#[test]
fn falling_back_is_exact_only_without_dislikes() {
    let graph = planted(400, false).graph();
    let mut walker = walker(&graph, VARIANTS[0], 4);
    let many_likes = Question { liked: (100..400).map(NodeId::at).collect(), ..steered() };
    assert!(!walker.near(&many_likes).unwrap().is_exact());
    assert!(walker.near(&Question { disliked: Vec::new(), ..many_likes }).unwrap().is_exact());
}

#[test]
fn preparing_can_be_refused_or_cancelled() {
    let huge = Sketch { size: 300_000, directed: false, edges: Vec::new() }.graph();
    let (graph, monitor) = (planted(400, false).graph(), Monitor::default());
    monitor.cancel();
    for (engine, method) in VARIANTS {
        let failure = |graph: &Graph| {
            let approximation = Approximation { rank: NonZeroUsize::MAX, method };
            Lin::prepare(graph.matrix(Direction::Forward), Damping::default(), engine, approximation, &monitor).err()
        };
        assert!(matches!(failure(&huge), Some(SolveError::TooLarge { .. })));
        assert_eq!(failure(&graph), Some(SolveError::Cancelled));
    }
}
