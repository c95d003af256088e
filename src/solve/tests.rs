use std::sync::Arc;

use proptest::prelude::*;

use super::testing::{Sketch, dense_visits, dense_walk, l1_distance, planted, seeded, sketches};
use super::*;
use crate::graph::Direction;

fn prepared(sketch: &Sketch, damping: f64, engine: Engine) -> Result<Arc<dyn Solver>, SolveError> {
    let matrix = Arc::clone(sketch.graph().matrix(Direction::Forward));
    Choice::new(matrix, Damping::new(damping).unwrap(), engine).prepare(&Monitor::default())
}

fn ring(size: usize, directed: bool) -> Sketch {
    Sketch { size, directed, edges: (0..size).map(|node| (node, (node + 1) % size, 1.0)).collect() }
}

fn check_against_dense(sketch: &Sketch, damping: f64, columns: usize) {
    let graph = sketch.graph();
    let matrix = graph.matrix(Direction::Forward);
    let mut starts: Vec<Vec<NodeId>> = graph.nodes().take(columns).map(|node| vec![node]).collect();
    starts.push(graph.nodes().collect());
    let restarts: Vec<_> = starts.iter().map(|nodes| uniform(nodes)).collect();
    let walk = dense_walk(matrix);
    let expected: Vec<_> = starts.iter().map(|nodes| dense_visits(&walk, damping, nodes)).collect();
    for &engine in Engine::ALL.iter().filter(|engine| engine.is_exact()) {
        let solver = match prepared(sketch, damping, engine) {
            Err(SolveError::NotBipartite) if engine == Engine::Bipartite => continue,
            solver => solver.unwrap(),
        };
        let solutions = solver.solve(&restarts, TOLERANCE, &Monitor::default()).unwrap();
        for ((solution, expected), nodes) in solutions.iter().zip(&expected).zip(&starts) {
            let found = solver.expand(solution);
            let error = l1_distance(&found, expected);
            assert!(error <= TOLERANCE, "{engine} is off by {error:e}");
            let entries: Vec<_> = graph.nodes().map(|node| solver.values_at(node, &[solution])[0]).collect();
            assert!(l1_distance(&entries, &found) < 1e-11, "{engine}");
            let reached = matrix.reachable(nodes.iter().copied());
            assert!(graph.nodes().all(|node| reached.contains(&node) || found[node.index()] == 0.0), "{engine}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn engines_agree_with_a_dense_solve(
        sketch in sketches(48, 14.0),
        damping in prop::sample::select(vec![0.01, 0.5, 0.85, 0.999]),
        columns in 0..10usize,
    ) {
        check_against_dense(&sketch, damping, columns);
    }
}

#[test]
fn blocks_split_over_threads_agree_too() {
    let mut random = fastrand::Rng::with_seed(1);
    for directed in [false, true] {
        let edges = (0..30_000).map(|_| (random.usize(..300), random.usize(..300), random.f64())).collect();
        check_against_dense(&Sketch { size: 300, directed, edges }, 0.85, 4);
    }
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    for directed in [false, true] {
        let solver = prepared(&planted(20_000, directed), 0.85, Engine::Iterative).unwrap();
        let [alone, shared] = [1, 3].map(|threads| {
            let solve = || solver.solve(&[uniform(&[NodeId::at(7)])], TOLERANCE, &Monitor::default()).unwrap();
            solver.expand(&rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(solve)[0])
        });
        assert!(alone == shared);
    }
}

#[test]
fn an_estimate_has_most_of_the_best_nodes_and_leaves_most_others_alone() {
    let sketch = planted(60_000, false);
    let matrix = Arc::clone(sketch.graph().matrix(Direction::Forward));
    let solvers: [Arc<dyn Solver>; 2] = [
        Arc::new(Estimator { matrix, damping: Damping::default() }),
        prepared(&sketch, 0.85, Engine::Iterative).unwrap(),
    ];
    let [(estimated, reached), (exact, _)] = solvers.map(|solver| {
        let solutions = solver.solve(&[uniform(&[NodeId::at(7)])], TOLERANCE, &Monitor::default()).unwrap();
        let visits = solver.expand(&solutions[0]);
        let mut nodes = Vec::from_iter((0..visits.len()).filter(|&node| visits[node] > 0.0));
        nodes.sort_by(|&a, &b| visits[b].total_cmp(&visits[a]));
        (nodes[..20].to_vec(), nodes.len())
    });
    assert!(estimated.iter().filter(|node| exact.contains(node)).count() >= 18, "{estimated:?} for {exact:?}");
    assert!(reached < 30_000, "{reached}");
}

#[test]
fn the_lightest_and_heaviest_weights_are_solved() {
    for (weight, directed) in [(1e-100, false), (1e100, false), (1e-100, true), (1e100, true)] {
        let edges = (0..400).map(|edge| (edge % 41, edge * edge % 37, weight)).collect();
        check_against_dense(&Sketch { size: 41, directed, edges }, 0.85, 1);
    }
}

#[test]
fn a_tight_tolerance_gets_tiny_values_right() {
    // On a long ring, visits fall by a constant ratio at each step from the source.
    let ratio = (1.0 - (1.0 - 0.85f64.powi(2)).sqrt()) / 0.85;
    for engine in [Engine::Iterative, Engine::Reduced] {
        let solver = prepared(&ring(201, false), 0.85, engine).unwrap();
        let solutions = solver.solve(&[uniform(&[NodeId::at(100)])], 1e-20, &Monitor::default()).unwrap();
        let visits = solver.expand(&solutions[0]);
        assert!((visits[150] / visits[100] / ratio.powi(50) - 1.0).abs() < 1e-6, "{engine}");
    }
}

#[test]
fn a_long_cycle_does_not_overflow_the_stack() {
    let solver = prepared(&ring(200_000, true), 0.85, Engine::Iterative).unwrap();
    let solutions = solver.solve(&[uniform(&[NodeId::at(199_999)])], TOLERANCE, &Monitor::default()).unwrap();
    assert!((solver.expand(&solutions[0])[1] - 0.85 * 0.85).abs() < TOLERANCE);
}

#[test]
fn auto_takes_bipartite_only_where_it_applies() {
    for directed in [false, true] {
        assert_eq!(prepared(&ring(6, directed), 0.85, Engine::Auto).unwrap().engine(), Engine::Bipartite);
        assert_eq!(prepared(&ring(7, directed), 0.85, Engine::Auto).unwrap().engine(), Engine::Reduced);
        assert_eq!(prepared(&ring(7, directed), 0.85, Engine::Bipartite).err(), Some(SolveError::NotBipartite));
    }
    assert_eq!(prepared(&ring(12_000, false), 0.85, Engine::Auto).unwrap().engine(), Engine::Reduced);
}

#[test]
fn bipartite_refuses_an_inverse_of_terabytes() {
    let refusal = prepared(&ring(600_000, false), 0.85, Engine::Bipartite).err().unwrap();
    assert!(refusal.to_string().starts_with("the bipartite engine needs 671"), "{refusal}");
}

#[test]
fn settings_are_checked() {
    assert!([0.0, 1.0, 0.9991, -0.5, f64::NAN].iter().all(|&value| Damping::new(value).is_err()));
    assert!(serde_json::from_str::<Damping>("1.5").is_err());
    assert!(Engine::ALL.iter().all(|engine| engine.to_string().parse() == Ok(*engine)));
    assert!("fast".parse::<Engine>().unwrap_err().to_string().contains("auto, iterative"));
}
