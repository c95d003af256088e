use std::num::NonZeroUsize;

use super::*;
use crate::mine::planted::Planted;
use crate::solve::testing::Sketch;

const METHODS: [CommunityMethod; 2] = [CommunityMethod::Leiden, CommunityMethod::Colibri];

fn find(method: CommunityMethod, graph: &Graph, timing: Timing) -> Communities {
    Communities::find_by(method, graph, timing, None, &Monitor::default()).unwrap()
}

/// The share of the nodes that are with most of their planted group of 50, and those majorities' communities.
fn agreement(graph: &Graph, communities: &Communities, slice: Option<usize>) -> (f64, Vec<usize>) {
    let mut votes = vec![vec![0; communities.count()]; 4];
    for node in graph.nodes() {
        let group = graph.id(node).trim_start_matches('v').parse::<usize>().unwrap() / 50;
        communities.of(node, slice).inspect(|&community| votes[group][community] += 1);
    }
    let best = votes.iter().map(|votes| (0..votes.len()).max_by_key(|&community| votes[community]).unwrap());
    let agreeing: usize = votes.iter().map(|votes| votes.iter().max().unwrap()).sum();
    (agreeing as f64 / graph.node_count() as f64, best.collect())
}

#[test]
fn four_planted_communities_are_recovered_and_keep_their_numbers() {
    for (seed, method) in (0..8).flat_map(|seed| METHODS.map(|method| (seed, method))) {
        let mut planted = Planted::new(seed, seed == 1);
        planted.is_two_mode = seed % 4 == 2;
        (0..4).for_each(|slice| planted.groups(4, 50, 1200, 0.2, slice));
        let aggregation = [Aggregation::Cumulative, Aggregation::Window(NonZeroUsize::MIN)][seed as usize / 4];
        let (graph, timing) = (planted.graph(), Timing { aggregation, ..Timing::default() });
        let communities = find(method, &graph, timing);
        let (share, numbers) = agreement(&graph, &communities, None);
        assert_eq!((communities.count(), share, numbers.iter().sum()), (4, 1.0, 6), "{seed}");
        for slice in 0..4 {
            let (share, own) = agreement(&graph, &communities, Some(slice));
            assert!(share > 0.95 && own == numbers, "{seed} {slice} {share}");
        }
        assert_eq!(find(method, &graph, timing), communities);
    }
}

#[test]
fn communities_that_later_merge_have_numbers_of_their_own() {
    let mut planted = Planted::new(1, false);
    (0..2).for_each(|slice| planted.groups(4, 50, 700, 0.02, slice));
    (2..6).for_each(|slice| planted.groups(2, 100, 3000, 0.02, slice));
    let graph = planted.graph();
    for communities in METHODS.map(|method| find(method, &graph, Timing::default())) {
        let ends: Vec<_> = (0..communities.count()).map(|community| communities.end(community)).collect();
        assert_eq!(ends, [None, None, Some(1), Some(1)]);
        let (share, numbers) = agreement(&graph, &communities, Some(0));
        assert!(share > 0.95 && numbers.iter().sum::<usize>() == 6);
    }
}

#[test]
fn separate_components_get_communities_or_are_counted_as_left_out() {
    let cliques = |method, sizes: &[usize]| {
        let mut planted = Planted::new(1, false);
        for (clique, &size) in sizes.iter().enumerate() {
            (0..size).for_each(|one| {
                (0..one).for_each(|other| planted.edge(100 * clique + one, 100 * clique + other, 0));
            });
        }
        let found = find(method, &planted.graph(), Timing::default());
        ((0..found.count()).map(|community| found.size(community, None)).collect::<Vec<_>>(), found.unassigned())
    };
    for method in METHODS {
        assert_eq!(cliques(method, &[60, 20, 6, 5]), (vec![60, 20, 6, 5], 0));
        assert_eq!(cliques(method, &[10; 40]), (vec![10; 40], 0));
    }
    assert_eq!(cliques(CommunityMethod::Leiden, &[5; 300]), (vec![5; 300], 0));
    let (sizes, unassigned) = cliques(CommunityMethod::Colibri, &[5; 100]);
    assert!(sizes.len() == 50 && unassigned > 0 && sizes.iter().sum::<usize>() + unassigned == 500);
}

#[test]
fn weights_divide_a_graph_in_which_all_are_linked() {
    let weight = |one: usize, other: usize| if one / 50 == other / 50 { 1.0 } else { 0.05 };
    let edges = (0..200).flat_map(|one| (0..one).map(move |other| (one, other, weight(one, other)))).collect();
    let graph = Sketch { size: 200, directed: false, edges }.graph();
    for communities in METHODS.map(|method| find(method, &graph, Timing::default())) {
        assert_eq!((communities.count(), agreement(&graph, &communities, None).0), (4, 1.0));
    }
}

#[test]
fn a_count_is_obeyed_or_refused() {
    let mut planted = Planted::new(1, false);
    planted.groups(4, 50, 1200, 0.1, 0);
    planted.edge(900, 901, 0);
    for method in METHODS {
        let find =
            |count| Communities::find_by(method, &planted.graph(), Timing::default(), Some(count), &Monitor::default());
        let two = find(2).unwrap();
        assert!(two.count() == 2 && two.modularity() > 0.25, "{method:?}");
        assert!(method == CommunityMethod::Colibri || two.size(0, None) + two.size(1, None) == 202);
        assert_eq!(find(51).unwrap_err().to_string(), "the count must be from 1 to 50, not 51");
    }
}

#[test]
fn leiden_gives_the_regions_of_the_map() {
    let mut planted = Planted::new(3, false);
    planted.groups(9, 60, 1500, 0.35, 0);
    let graph = planted.graph();
    let (communities, map) = (
        find(CommunityMethod::Leiden, &graph, Timing::default()),
        crate::map::Map::new(&graph, &Monitor::default()).unwrap(),
    );
    assert!(graph.nodes().all(|node| communities.of(node, None) == Some(map.region_of(node))));
    assert!((communities.modularity() - map.modularity()).abs() < 1e-6);
}
