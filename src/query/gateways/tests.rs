use proptest::prelude::*;

use super::*;
use crate::graph::{Direction, GraphBuilder, Matrix};
use crate::solve::Engine;
use crate::solve::testing::{dense_visits, dense_walk, seeded, sketches};

/// The proximity from the sources to the targets, once `sinks` pass nothing on.
fn remaining(matrix: &Matrix, sources: &[NodeId], targets: &[NodeId], sinks: &[NodeId]) -> f64 {
    let mut walk = dense_walk(matrix);
    sinks.iter().for_each(|sink| walk.col_mut(sink.index()).fill(0.0));
    let visits = dense_visits(&walk, 0.85, sources);
    targets.iter().map(|target| visits[target.index()]).sum()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn each_pick_is_the_best_and_blocks_what_it_says(sketch in sketches(16, 2.0), group_size in 1..=2usize) {
        let graph = sketch.graph();
        let nodes: Vec<NodeId> = graph.nodes().collect();
        prop_assume!(nodes.len() >= 2 * group_size);
        let (sources, targets, rest) = (&nodes[..group_size], &nodes[group_size..2 * group_size], &nodes[2 * group_size..]);
        let matrix = graph.matrix(Direction::Forward);
        let found = Walker::new(&graph, Direction::Forward, Engine::Auto).gateways(sources, targets, 4);
        if !matrix.reachable(sources.iter().copied()).iter().any(|node| targets.contains(node)) {
            prop_assert_eq!(found, Err(QueryError::NoPath));
            return Ok(());
        }
        let (found, whole) = (found.unwrap(), remaining(matrix, sources, targets, &[]));
        let mut sinks = Vec::new();
        let blocked = |sinks: &[NodeId], more: &[NodeId]| 1.0 - remaining(matrix, sources, targets, &[sinks, more].concat()) / whole;
        let best = |sinks: &[NodeId]| rest.iter().map(|&node| blocked(sinks, &[node])).fold(0.0, f64::max);
        for gateway in &found {
            prop_assert!((gateway.blocked - best(&sinks)).abs() < 1e-6);
            sinks.push(gateway.node);
            prop_assert!((gateway.blocked - blocked(&sinks, &[])).abs() < 1e-6);
        }
        prop_assert!(found.len() == 4 || best(&sinks) < blocked(&sinks, &[]) + 1.01e-4);
    }
}

#[test]
fn one_node_of_a_long_chain_blocks_all_of_a_tiny_proximity() {
    let mut builder = GraphBuilder::undirected();
    for step in 0..80 {
        builder.edge(&step.to_string(), &(step + 1).to_string(), 1.0).unwrap();
    }
    let graph = builder.build();
    let found =
        Walker::new(&graph, Direction::Forward, Engine::Auto).gateways(&[NodeId::at(0)], &[NodeId::at(80)], 5).unwrap();
    assert_eq!(found.len(), 1);
    assert!((found[0].blocked - 1.0).abs() < 1e-6, "{found:?}");
}
