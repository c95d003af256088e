use super::*;
use crate::mine::planted::Planted;

#[test]
fn a_node_that_suddenly_links_far_and_wide_comes_first() {
    for (seed, directed, slices) in (0..12).map(|seed| (seed, seed % 2 == 0, if seed % 3 == 0 { 1 } else { 10 })) {
        let mut planted = Planted::new(seed, directed);
        (0..slices).for_each(|slice| planted.groups(4, 50, 700, 0.03, slice));
        planted.scatter(17, 200, 60, slices / 2);
        let graph = planted.graph();
        let anomalies = Anomalies::find(&graph, None, 3, &Monitor::default()).unwrap();
        let first = &anomalies.nodes[0];
        assert_eq!((graph.id(first.node), first.slice), ("17", slices / 2), "{seed}");
        assert!(first.errors[first.slice] > 2.0 * first.usual);
        assert_eq!(Anomalies::find(&graph, None, 3, &Monitor::default()).unwrap(), anomalies);
    }
}

#[test]
fn the_only_node_of_its_type_is_compared_with_the_rest() {
    let mut planted = Planted::new(1, false);
    planted.groups(4, 50, 700, 0.03, 0);
    planted.scatter(17, 200, 60, 0);
    let mut builder = planted.builder();
    builder.set_type("17", "router");
    let graph = builder.build();
    assert_eq!(graph.id(Anomalies::find(&graph, None, 1, &Monitor::default()).unwrap().nodes[0].node), "17");
}

#[test]
fn a_slice_without_the_usual_groups_fits_worst() {
    let mut planted = Planted::new(1, false);
    (0..9).filter(|&slice| slice != 2).for_each(|slice| planted.groups(4, 30, 1500, f64::from(slice == 6), slice));
    let anomalies = Anomalies::find(&planted.graph(), None, 3, &Monitor::default()).unwrap();
    assert_eq!(anomalies.worst_slices(3), [6]);
    assert_eq!((anomalies.slices[2].time.as_deref(), anomalies.slices[2].accuracy), (Some("2"), None));
}

fn surprises(graph: &Graph) -> Anomalies {
    Anomalies::find_by(AnomalyMethod::default(), graph, None, 5, &Monitor::default()).unwrap()
}

/// Twenty teams of ten, each of which works together at every slice.
fn teams() -> crate::graph::GraphBuilder {
    let mut builder = crate::graph::GraphBuilder::undirected();
    for (slice, one) in (0..6).flat_map(|slice| (0..200).map(move |one| (slice, one))) {
        for other in one / 10 * 10..one {
            builder.edge_at(&one.to_string(), &other.to_string(), 1.0, f64::from(slice)).unwrap();
        }
    }
    builder
}

#[test]
fn meeting_strangers_is_odd_and_being_busy_is_not() {
    let mut builder = teams();
    let strangers = Vec::from_iter((1..13).map(|team| (10 * team + 3).to_string()));
    for (node, others) in [("5", strangers.clone()), ("195", Vec::from_iter((150..180).map(|other| other.to_string())))]
    {
        others.iter().for_each(|other| builder.edge_at(node, other, 1.0, 3.0).map(drop).unwrap());
    }
    // The busy one's partners vouch for each other only if it knew some of them before.
    ["150", "151", "152", "160", "161", "162", "170", "171", "172"]
        .iter()
        .for_each(|other| builder.edge_at("195", other, 1.0, 0.0).map(drop).unwrap());
    let graph = builder.build();
    let first = &surprises(&graph).nodes[0];
    assert_eq!((graph.id(first.node), first.slice), ("5", 3));
    assert_eq!(Vec::from_iter(first.links.iter().map(|&node| graph.id(node))), strangers);
}

#[test]
fn a_ring_of_strangers_is_one_entry() {
    let mut builder = teams();
    for (one, other) in (0..8).flat_map(|one| (0..one).map(move |other| (one, other))) {
        builder.edge_at(&(20 * one).to_string(), &(20 * other).to_string(), 1.0, 4.0).unwrap();
    }
    let found = surprises(&builder.build());
    assert_eq!((found.nodes.len(), found.nodes[0].slice, found.nodes[0].with.len()), (1, 4, 7));
}
