use petgraph::unionfind::UnionFind;
use proptest::prelude::*;

use super::*;
use crate::graph::{Direction, GraphBuilder};
use crate::query::Model;
use crate::query::testing::{dense_proximity, dense_scores};
use crate::solve::testing::{seeded, sketches};

fn pieces(graph: &Graph, linking: &Linking) -> Result<CentrePieces, QueryError> {
    Walker::new(graph, Direction::Both, Engine::Auto).centre_pieces(linking)
}

fn joins(size: usize, edges: impl Iterator<Item = [NodeId; 2]>, queries: &[NodeId]) -> bool {
    let mut joined = UnionFind::new(size);
    for [one, other] in edges {
        joined.union(one.index(), other.index());
    }
    queries.iter().all(|query| joined.equiv(query.index(), queries[0].index()))
}

/// The fewest other nodes that join the queries, by trying every set.
fn least_budget(matrix: &Matrix, linking: &Linking) -> Option<usize> {
    let works = |&set: &usize| {
        let holds = |node: NodeId| {
            linking.queries.contains(&node) || (set >> node.index() & 1 == 1 && !linking.disliked.contains(&node))
        };
        let edges = (0..matrix.size())
            .map(NodeId::at)
            .flat_map(|node| matrix.outgoing(node).map(move |(other, _)| [node, other]));
        joins(matrix.size(), edges.filter(|ends| ends.iter().all(|&end| holds(end))), &linking.queries)
    };
    (0..1usize << matrix.size()).filter(works).map(|set| set.count_ones() as usize).min()
}

/// Whether a path along the links can go on to another query, passing `node` and no node twice.
fn leads_through(found: &Connection, queries: &[NodeId], path: &mut Vec<NodeId>, node: NodeId) -> bool {
    let last = path[path.len() - 1];
    if path.len() > 1 && queries.contains(&last) {
        return path.contains(&node);
    }
    let onward = found.links.iter().filter(|link| link.ends.contains(&last)).flat_map(|link| link.ends);
    Vec::from_iter(onward.filter(|next| !path.contains(next))).into_iter().any(|next| {
        path.push(next);
        let leads = leads_through(found, queries, path, node);
        path.pop();
        leads
    })
}

prop_compose! {
    fn cases()(sketch in sketches(11, 2.0), count in 2..=4usize, at_least in 1..=4usize, marks in any::<[bool; 2]>()) -> (Graph, Linking) {
        let graph = sketch.graph();
        let mut nodes = graph.nodes();
        let queries: Vec<NodeId> = nodes.by_ref().take(count).collect();
        let [liked, disliked] = marks.map(|marked| nodes.by_ref().take(usize::from(marked)).collect());
        (graph, Linking { at_least: Some(at_least.min(queries.len())), queries, liked, disliked })
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn goodness_is_the_chance_that_enough_walkers_meet((graph, linking) in cases()) {
        let (matrix, model) = (graph.matrix(Direction::Both), Model::default());
        let question = |&query| Question { sources: vec![query], liked: linking.liked.clone(), disliked: linking.disliked.clone() };
        let scores: Vec<Vec<f64>> = linking.queries.iter().map(|query| dense_scores(matrix, model, &dense_proximity(matrix, model, &question(query)))).collect();
        let pieces = pieces(&graph, &linking).unwrap();
        for node in graph.nodes() {
            let chance = |set: usize| scores.iter().enumerate().map(|(walker, own)| if set >> walker & 1 == 1 { own[node.index()] } else { 1.0 - own[node.index()] }).product::<f64>();
            let expected: f64 = (0..1usize << scores.len()).filter(|set| Some(set.count_ones() as usize) >= linking.at_least).map(chance).sum();
            prop_assert!((pieces.goodness(node) - expected).abs() < 1e-7);
        }
    }

    #[test]
    fn a_connection_keeps_its_promises((graph, linking) in cases(), budget in 0..6usize) {
        let matrix = graph.matrix(Direction::Both);
        let found = pieces(&graph, &linking).unwrap().extract(budget, &Monitor::default()).unwrap();
        prop_assert_eq!(&found.nodes[..linking.queries.len()], &linking.queries[..]);
        prop_assert!(found.nodes.len() <= linking.queries.len() + budget);
        prop_assert!(linking.disliked.iter().all(|node| !found.nodes.contains(node)));
        prop_assert!(found.links.iter().all(|link| matrix.weight(link.ends[0], link.ends[1]) == Some(link.weight)));
        for path in &found.paths {
            prop_assert!(linking.queries.contains(&path[0]) && path.iter().all(|node| found.nodes.contains(node)));
            prop_assert!(path.windows(2).all(|step| matrix.weight(step[0], step[1]).is_some()));
        }
        if linking.at_least > Some(1) {
            for &node in &found.nodes[linking.queries.len()..] {
                prop_assert!(linking.queries.iter().any(|&query| leads_through(&found, &linking.queries, &mut vec![query], node)), "{node:?} is a dead end");
            }
        }
        if linking.at_least == Some(linking.queries.len()) {
            match least_budget(matrix, &linking) {
                Some(least) if least <= budget => prop_assert!(found.gap.is_none() && joins(matrix.size(), found.links.iter().map(|link| link.ends), &found.nodes)),
                Some(least) => prop_assert_eq!(found.gap, Some(Gap::BudgetTooSmall(least))),
                None => prop_assert!(matches!(found.gap, Some(Gap::SeparateComponents(_) | Gap::CutByDislikes(_)))),
            }
        }
    }
}

#[test]
fn queries_too_far_apart_for_any_goodness_are_still_joined() {
    let mut builder = GraphBuilder::undirected();
    for step in 0..300 {
        builder.edge(&step.to_string(), &(step + 1).to_string(), 1.0).unwrap();
    }
    let pieces = pieces(&builder.build(), &Linking::new([0, 300].map(NodeId::at))).unwrap();
    assert_eq!(pieces.extract(20, &Monitor::default()).unwrap().gap, Some(Gap::BudgetTooSmall(299)));
    assert_eq!(pieces.extract(299, &Monitor::default()).unwrap().links.len(), 300);
}

#[test]
fn routes_are_told_in_words_and_a_spur_leaves_the_budget_unspent() {
    let mut builder = GraphBuilder::undirected();
    let edges = [("a", "p", 10.0), ("a", "q", 1.0), ("p", "m", 2.0), ("q", "m", 1.0), ("m", "z", 3.0)];
    for (from, to, weight) in edges.into_iter().chain([("m", "x", 9.0), ("x", "y", 9.0), ("y", "m", 9.0)]) {
        builder.edge(from, to, weight).unwrap();
    }
    let graph = builder.build();
    let [a, q, m, z] = ["a", "q", "m", "z"].map(|name| graph.find(name).unwrap());
    let pieces = pieces(&graph, &Linking::new([a, z])).unwrap();
    let found = pieces.extract(20, &Monitor::default()).unwrap();
    let (routes, told) =
        (pieces.routes(&found), |routes: Vec<Route>| Vec::from_iter(routes.iter().map(|route| route.describe(&graph))));
    assert_eq!((found.nodes.len(), routes.bridges()), (5, vec![m]));
    assert_eq!(told(routes.best(5)), ["a – p (10) – m (2) – z (3)", "a – q (1) – m (1) – z (3)"]);
    assert_eq!(told(routes.to(q)), ["a – q (1)", "z – m (3) – q (1)"]);
}
