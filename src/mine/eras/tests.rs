use super::*;
use crate::graph::Direction;
use crate::mine::planted::{self, Planted};
use crate::solve::testing::{Sketch, dense_visits, dense_walk};

fn eras_of(graph: &Graph, unit: Option<Unit>, count: Option<usize>) -> Result<Eras, MineError> {
    Eras::find(graph, unit, count, &Monitor::default())
}

#[test]
fn three_planted_eras_and_an_odd_slice_are_recovered() {
    for seed in 0..8 {
        let graph = planted::eras(seed).graph();
        let eras = eras_of(&graph, None, None).unwrap();
        let spans: Vec<_> = eras.eras.iter().map(|era| (eras.span(era), era.is_odd())).collect();
        let expected = [("0 to 5", false), ("6 to 8, 10 to 11", false), ("9", true), ("12 to 17", false)];
        assert_eq!(spans, expected.map(|(span, is_odd)| (span.to_owned(), is_odd)), "{seed}");
        for (era, cast) in eras.eras.iter().zip([0, 1, 3, 2]) {
            assert!(era.nodes.iter().all(|named| graph.id(named.0).parse::<usize>().unwrap() / 30 == cast));
        }
    }
}

#[test]
fn one_odd_slice_among_many_is_found() {
    let eras = eras_of(&planted::long_eras(1, 40).graph(), None, None).unwrap();
    let spans: Vec<_> = eras.eras.iter().map(|era| eras.span(era)).collect();
    assert_eq!(spans, ["0 to 39", "40 to 59, 61 to 79", "60", "80 to 119"]);
}

#[test]
fn slices_that_share_no_node_are_never_one_era() {
    for (length, count) in [(1, 60), (2, 15)] {
        let mut planted = Planted::new(1, false);
        (0..length * count).for_each(|slice| planted.edge(2 * (slice / length), 2 * (slice / length) + 1, slice));
        let eras = eras_of(&planted.graph(), None, None).unwrap().eras;
        assert!(eras.len() == count && eras.iter().all(|era| era.slices.len() == length));
    }
}

#[test]
fn a_graph_that_never_changes_has_one_era() {
    let mut planted = Planted::new(1, false);
    (0..12).for_each(|slice| planted.groups(2, 20, 200, 0.1, slice));
    assert_eq!(eras_of(&planted.graph(), None, None).unwrap().eras.len(), 1);
}

#[test]
fn the_walk_is_the_one_through_a_node_for_each_event() {
    let events = [(0, 1, 0), (1, 2, 0), (1, 2, 1), (2, 2, 1), (2, 3, 2), (3, 4, 2), (3, 4, 2)];
    let mut planted = Planted::new(0, false);
    let mut literal = Sketch { size: 8 + events.len(), directed: false, edges: Vec::new() };
    for (event, (from, to, slice)) in (8..).zip(events) {
        planted.edge(from, to, slice);
        literal.edges.extend([(event, from, 1.0), (event, to, 1.0), (event, 5 + slice, 2.0)]);
    }
    let walk = dense_walk(literal.graph().matrix(Direction::Both));
    let expected = dense_visits(&walk, 0.85, &[NodeId::at(5), NodeId::at(7)]);
    let proximity = SliceProximity::new(&planted.graph(), None, &Monitor::default()).unwrap();
    for (found, visits) in
        proximity.to_nodes(&[vec![0, 2]], &Monitor::default()).unwrap().remove(0).into_iter().zip(expected)
    {
        assert!((found - 0.15 * visits).abs() < 1e-9);
    }
}

#[test]
fn mt3_equals_t3_on_the_coarser_slices() {
    let (graph, monitor) = (planted::eras(1).graph(), Monitor::default());
    let fine = SliceProximity::new(&graph, None, &monitor).unwrap();
    // Cancelling stops any solve, so this shows that MT3 needs none.
    let cancelled = Monitor::default();
    cancelled.cancel();
    for unit in [2.0, 3.0, 5.0].map(|step| Some(Unit::Step(step))) {
        let merged = fine.rescaled(&graph, unit, &cancelled).unwrap();
        let direct = SliceProximity::new(&graph, unit, &monitor).unwrap();
        assert!((&merged.inverse - &direct.inverse).norm_max() < 1e-8);
        let [merged, direct] =
            [merged, direct].map(|proximity| proximity.eras(&graph, Some(3), &monitor).unwrap().eras);
        assert_eq!(merged.len(), direct.len());
        for (merged, direct) in merged.iter().zip(&direct) {
            assert_eq!(merged.slices, direct.slices);
            assert!(merged.nodes.iter().zip(&direct.nodes).all(|(a, b)| a.0 == b.0 && (a.1 - b.1).abs() < 1e-8));
        }
    }
    let coarse = SliceProximity::new(&graph, Some(Unit::Step(2.0)), &monitor).unwrap();
    assert!(coarse.rescaled(&graph, Some(Unit::Step(3.0)), &cancelled).is_err());
}

#[test]
fn too_few_slices_are_named_as_the_cause() {
    let refusal =
        |step, count| eras_of(&planted::eras(1).graph(), Some(Unit::Step(step)), count).unwrap_err().to_string();
    assert_eq!(refusal(10.0, None), "there are too few slices: eras need 3 with edges, and there are only 2");
    assert_eq!(refusal(5.0, Some(7)), "there are too few slices: 7 eras need 7 with edges, and there are only 4");
}

#[test]
fn stretches_are_unbroken_and_named_by_their_own_cast() {
    let stretches =
        |graph: &Graph, count| Eras::find_by(EraMethod::Stretches, graph, None, count, &Monitor::default()).unwrap();
    for graph in (0..8).map(|seed| planted::eras(seed).graph()) {
        let eras = stretches(&graph, None);
        assert_eq!(
            Vec::from_iter(eras.eras.iter().map(|era| eras.span(era))),
            ["0 to 5", "6 to 8, 10 to 11", "9", "12 to 17"]
        );
        for (era, cast) in eras.eras.iter().zip([0, 1, 3, 2]) {
            assert!(
                !era.nodes.is_empty()
                    && era.nodes.iter().all(|named| graph.id(named.0).parse::<usize>().unwrap() / 30 == cast)
            );
        }
        for count in [1, 2, 7, 18] {
            let eras = stretches(&graph, Some(count)).eras;
            assert_eq!((eras.len(), eras.iter().map(|era| era.slices.len()).sum()), (count, 18));
        }
    }
}
