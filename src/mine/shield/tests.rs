use faer::{Mat, Side};
use proptest::prelude::*;

use super::*;
use crate::solve::testing::{Sketch, seeded, sketches};

fn graph_of(size: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    Sketch { size, directed: false, edges: pairs.into_iter().map(|(from, to)| (from, to, 1.0)).collect() }.graph()
}

fn dense(graph: &Graph, removed: &[NodeId]) -> Mat<f64> {
    Mat::from_fn(graph.node_count(), graph.node_count(), |row, column| {
        let ends = [row, column].map(NodeId::at);
        let is_linked = graph.matrix(Direction::Both).weight(ends[0], ends[1]).is_some();
        f64::from(is_linked && !ends.iter().any(|end| removed.contains(end)))
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn picks_are_greedy_and_eigenvalues_are_the_dense_ones(sketch in sketches(40, 3.0)) {
        let graph = sketch.graph();
        let shield = Shield::pick(&graph, 4, &Monitor::default()).unwrap();
        let picks: Vec<NodeId> = shield.removals.iter().map(|removal| removal.node).collect();
        let last = sketch.size - 1;
        for (count, removal) in (1..).zip(&shield.removals) {
            let expected = dense(&graph, &picks[..count]).self_adjoint_eigenvalues(Side::Lower).unwrap()[last];
            prop_assert!((removal.eigenvalue - expected).abs() < 1e-8);
        }
        prop_assert!(picks.len() == 4 || shield.left() == 0.0);
        prop_assert_eq!(&Shield::score(&graph, &picks, &Monitor::default()).unwrap(), &shield);

        let matrix = dense(&graph, &[]);
        let eigen = matrix.self_adjoint_eigen(Side::Lower).unwrap();
        prop_assert!((shield.eigenvalue - eigen.S()[last]).abs() < 1e-8);
        prop_assume!(eigen.S()[last] - eigen.S()[last - 1] > 1e-3);
        let entry = |node: NodeId| eigen.U()[(node.index(), last)].abs();
        let value = |set: &[NodeId]| -> f64 {
            let shared = |&i: &NodeId| set.iter().map(|&j| matrix[(i.index(), j.index())] * entry(j)).sum::<f64>();
            set.iter().map(|node| entry(*node) * (2.0 * shield.eigenvalue * entry(*node) - shared(node))).sum()
        };
        prop_assert!((shield.value - value(&picks)).abs() < 1e-6);
        for count in 0..picks.len() {
            for other in graph.nodes().filter(|node| !picks[..count].contains(node)) {
                prop_assert!(value(&[&picks[..count], &[other]].concat()) <= value(&picks[..=count]) + 1e-6);
            }
        }
    }
}

#[test]
fn picking_moves_on_to_the_next_component_and_stops_with_the_last_edge() {
    let stars = (1..10).map(|leaf| (0, leaf)).chain((11..15).map(|leaf| (10, leaf)));
    let shield = Shield::pick(&graph_of(15, stars), 10, &Monitor::default()).unwrap();
    let steps: Vec<_> = shield.removals.iter().map(|step| (step.node.index(), step.eigenvalue.round())).collect();
    assert_eq!((shield.eigenvalue.round(), steps), (3.0, vec![(0, 2.0), (10, 0.0)]));
}

#[test]
fn a_long_path_comes_close_though_its_eigenvalues_crowd() {
    let shield = Shield::pick(&graph_of(3000, (1..3000).map(|node| (node - 1, node))), 0, &Monitor::default()).unwrap();
    assert!((shield.eigenvalue - 2.0 * (std::f64::consts::PI / 3001.0).cos()).abs() < 1e-5);
}

#[test]
fn an_outbreak_lasts_without_the_shield_and_dies_with_it() {
    let graph = graph_of(405, (0..5).flat_map(|hub| (5..405).map(move |leaf| (hub, leaf))));
    let shield = Shield::pick(&graph, 5, &Monitor::default()).unwrap();
    let outbreak = Outbreak::simulate(&graph, &shield, &Monitor::default()).unwrap();
    assert!((outbreak.shielded[0] - 10.0).abs() < 1.0 && (outbreak.shielded[1] - 7.0).abs() < 1.0);
    assert!(outbreak.unshielded[60] > 10.0 && outbreak.shielded[60] == 0.0);
    assert_eq!(Outbreak::simulate(&graph, &shield, &Monitor::default()).unwrap(), outbreak);
}

#[test]
fn a_fresh_eigenvector_moves_on_to_the_second_dense_part_and_a_filter_limits_the_picks() {
    let mut builder = crate::graph::GraphBuilder::undirected();
    for (name, size) in [("a", 9), ("b", 8)] {
        for (one, other) in (0..size).flat_map(|one| (0..one).map(move |other| (one, other))) {
            builder.edge(&format!("{name}{one}"), &format!("{name}{other}"), 1.0).unwrap();
        }
    }
    let (graph, monitor) = (builder.build(), &Monitor::default());
    let left = |method| Shield::pick_by(method, &graph, 5, |_| true, monitor).unwrap().left().round();
    assert_eq!([ShieldMethod::NetShield, ShieldMethod::Degree, ShieldMethod::Afresh].map(left), [7.0, 7.0, 5.0]);
    let limited =
        Shield::pick_by(ShieldMethod::Degree, &graph, 2, |node| graph.id(node).starts_with('b'), monitor).unwrap();
    assert_eq!(Vec::from_iter(limited.removals.iter().map(|removal| graph.id(removal.node))), ["b0", "b1"]);
}
