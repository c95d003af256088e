use proptest::prelude::*;

use super::*;
use crate::graph::GraphBuilder;
use crate::query::testing::{dense_proximity, dense_scores, models, questions, scaled_to_one};
use crate::query::{HubDiscount, Ranked};
use crate::solve::Damping;
use crate::solve::testing::{Sketch, l1_distance, seeded, sketches};

/// From edges such as `a,b`, set apart by white space.
fn graph_of(mut builder: GraphBuilder, edges: &str) -> Graph {
    for (source, target) in edges.split_whitespace().map(|edge| edge.split_once(',').unwrap()) {
        builder.edge(source, target, 1.0).unwrap();
    }
    builder.build()
}

fn paper_example() -> Graph {
    let table = include_str!("../../../tests/data/prosin.csv");
    graph_of(GraphBuilder::undirected(), table.strip_prefix("source,target").unwrap())
}

fn node(graph: &Graph, id: &str) -> NodeId {
    graph.nodes().find(|&node| graph.id(node) == id).unwrap()
}

fn walker(graph: &Graph, engine: Engine) -> Walker {
    Walker::new(graph, Direction::Forward, engine)
}

fn names(graph: &Graph, listed: &[Ranked]) -> String {
    listed.iter().map(|entry| graph.label(entry.node)).collect::<Vec<_>>().join(" ")
}

fn check_against_dense(graph: &Graph, walker: &mut Walker, question: &Question) {
    let ranking = walker.near(question).unwrap();
    let expected = dense_proximity(walker.matrix(), walker.model(), question);
    let error = l1_distance(&graph.nodes().map(|node| ranking.proximity(node)).collect::<Vec<_>>(), &expected);
    assert!(error < 1e-8, "{} is off by {error:e} on {question:?}", ranking.engine());
    let scores: Vec<_> = graph.nodes().map(|node| ranking.score(node)).collect();
    let error = l1_distance(&scores, &dense_scores(walker.matrix(), walker.model(), &expected));
    assert!(error < 1e-6, "the scores of {} are off by {error:e} on {question:?}", ranking.engine());

    let mut reached = walker.matrix().reachable(question.sources.iter().chain(&question.liked).copied());
    reached.retain(|node| !question.sources.contains(node) && !question.disliked.contains(node));
    let all = ranking.top(graph, usize::MAX, |_| true);
    assert!(all.len() == reached.len() && all.iter().all(|entry| reached.contains(&entry.node)));
    assert_eq!(ranking.top(graph, 3, |_| true), all[..all.len().min(3)]);
    for node in graph.nodes() {
        assert_eq!(
            ranking.rank_of(graph, node, |_| true),
            all.iter().position(|entry| entry.node == node).map(|at| at + 1)
        );
    }
}

/// The question as it grows, one mark at a time.
fn clicks(question: &Question) -> Vec<Question> {
    let step = |marks: usize| Question {
        sources: question.sources.clone(),
        liked: question.liked.iter().copied().take(marks.div_ceil(2)).collect(),
        disliked: question.disliked.iter().copied().take(marks / 2).collect(),
    };
    let mut clicks: Vec<_> = (0..=20).map(step).collect();
    clicks.dedup();
    clicks
}

fn cases() -> impl Strategy<Value = (Sketch, Question, Model)> {
    sketches(32, 12.0).prop_flat_map(|sketch| (Just(sketch.clone()), questions(sketch.size), models()))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn feedback_agrees_with_the_rebuilt_walk((sketch, question, model) in cases()) {
        let graph = sketch.graph();
        for &engine in Engine::ALL.iter().filter(|engine| engine.is_exact()) {
            let mut walker = walker(&graph, engine);
            walker.set_model(model);
            if engine == Engine::Bipartite && walker.prepare() == Err(SolveError::NotBipartite.into()) {
                continue;
            }
            // `auto` meets all the marks at once, with nothing cached.
            let clicks = if engine == Engine::Auto { vec![question.clone()] } else { clicks(&question) };
            clicks.iter().for_each(|click| check_against_dense(&graph, &mut walker, click));
        }
    }

    #[test]
    fn the_refined_solve_agrees_from_cold_and_warm_starts((sketch, question, model) in cases()) {
        let mut walker = walker(&sketch.graph(), Engine::Iterative);
        walker.set_model(model);
        for click in clicks(&question) {
            let dislikes = walker.shares(&click.disliked).unwrap();
            let changes = feedback::changes(&walker.matrix, model, &click, &dislikes);
            let visits = walker.refined.visits(&walker.choice, &click, &changes, walker.tolerance, &walker.monitor);
            let expected = dense_proximity(&walker.matrix, model, &click);
            prop_assert!(l1_distance(&scaled_to_one(&visits.unwrap()), &expected) < 1e-8);
        }
    }
}

#[test]
fn the_papers_example_gives_its_figure_3() {
    let graph = paper_example();
    let mut walker = walker(&graph, Engine::Auto);
    let (damping, hub_discount) = (Damping::new(0.95).unwrap(), HubDiscount::new(0.0).unwrap());
    walker.set_model(Model { damping, hub_discount, like_cap: None, spread: 3, ..Model::default() });
    let question = Question::from(node(&graph, "1")).like(node(&graph, "4")).dislike(node(&graph, "6"));
    let ranking = walker.near(&question).unwrap();
    let entry = |id| {
        let node = node(&graph, id);
        ranking.kept(node) / graph.neighbours(node, Direction::Forward).count() as f64
    };
    assert_eq!(format!("{:.2} {:.2} {:.1}", entry("1"), entry("5"), entry("7")), "0.25 0.01 0.1");
    check_against_dense(&graph, &mut walker, &question);
}

#[test]
fn known_proximities() {
    let mut crowd = GraphBuilder::directed();
    for bystander in 0..10_000 {
        crowd.node(&bystander.to_string());
    }
    let cases = [
        (GraphBuilder::directed(), "a,b b,c d,a", &[0.388727, 0.330418, 0.280855, 0.0][..], "b c"),
        (crowd, "a,b b,c c,d d,a", &[0.313812, 0.266740, 0.226729, 0.192720], "b c d"),
        (GraphBuilder::undirected(), "a,b a,b a,c", &[0.540541, 0.306306, 0.153153], "b c"),
    ];
    for (builder, edges, expected, listed) in cases {
        let graph = graph_of(builder, edges);
        for &engine in Engine::ALL.iter().filter(|engine| engine.is_exact()) {
            let ranking = walker(&graph, engine).near(&node(&graph, "a").into()).unwrap();
            for (id, expected) in ["a", "b", "c", "d"].iter().zip(expected) {
                assert!((ranking.proximity(node(&graph, id)) - expected).abs() < 1e-6, "{edges} {engine} {id}");
            }
            assert_eq!(names(&graph, &ranking.top(&graph, 10, |_| true)), listed);
        }
    }
}

#[test]
fn a_like_costs_one_solve_a_dislike_two_and_undo_none() {
    let graph = paper_example();
    let [source, liked, disliked] = ["1", "4", "6"].map(|id| node(&graph, id));
    let plain = Question::from(source);
    let steered = plain.clone().like(liked);
    for engine in [Engine::Iterative, Engine::Reduced] {
        let mut walker = walker(&graph, engine);
        let clicks = [&plain, &steered, &steered.clone().dislike(disliked), &steered, &plain.clone().dislike(disliked)];
        let counts = clicks.map(|click| walker.near(click).map(|_| walker.solve_count()).unwrap());
        assert_eq!(counts, [1, 2, 4, 4, 4]);
    }
}

#[test]
fn many_sources_with_a_like_cost_one_solve() {
    let graph = paper_example();
    let mut walker = walker(&graph, Engine::Iterative);
    let question = Question { sources: graph.nodes().skip(1).collect(), ..Question::default() }.like(NodeId::at(0));
    check_against_dense(&graph, &mut walker, &question);
    assert_eq!(walker.solve_count(), 1);
}

#[test]
fn ties_go_by_label_also_at_the_cut() {
    let graph = graph_of(GraphBuilder::undirected(), "s,e s,c s,a s,d s,b e,c c,a a,d d,b b,e");
    let ranking = walker(&graph, Engine::Iterative).near(&node(&graph, "s").into()).unwrap();
    assert_eq!(names(&graph, &ranking.top(&graph, 2, |_| true)), "a b");
    assert_eq!(names(&graph, &ranking.top(&graph, 2, |node| graph.id(node) != "a")), "b c");
    assert_eq!(names(&graph, &ranking.above(&graph, ranking.score(node(&graph, "c")), |_| true)), "a b c d e");
    assert_eq!(ranking.above(&graph, 0.5, |_| true), []);
}

#[test]
fn a_node_too_far_to_count_is_still_listed() {
    let edges = (0..5_999).map(|node| (node, node + 1, 1.0)).collect();
    let graph = Sketch { size: 6_001, directed: true, edges }.graph();
    let mut walker = walker(&graph, Engine::Iterative);
    walker.set_model(Model { damping: Damping::new(0.5).unwrap(), ..Model::default() });
    let ranking = walker.near(&NodeId::at(0).into()).unwrap();
    assert_eq!(ranking.proximity(NodeId::at(5_999)), 0.0);
    assert_eq!(names(&graph, &ranking.top(&graph, 5, |node| node.index() > 5_997)), "5998 5999");
}

#[test]
fn questions_are_tidied_or_refused() {
    let graph = paper_example();
    let [a, b, c] = ["1", "4", "6"].map(|id| node(&graph, id));
    let mut walker = walker(&graph, Engine::Auto);
    let tidy = walker.near(&Question::from(a).like(b).like(c)).unwrap();
    assert!(Arc::ptr_eq(&tidy, &walker.near(&Question::from(a).like(c).like(b).like(c)).unwrap()));
    let mut refusal = |question: Question| walker.near(&question).unwrap_err().describe(&graph);
    assert_eq!(refusal(Question::from(a).like(b).dislike(b)), "\"4\" cannot be both liked and disliked");
    assert_eq!(refusal(Question::from(a).like(a)), "\"1\" cannot be both a source and liked");
    assert_eq!(refusal(Question::default()), "there is no source to start from");
    assert_eq!(refusal(NodeId::at(13).into()), "the question has a node that is not in this graph");
}

#[test]
fn a_walker_survives_cancelling_preparing_and_new_settings() {
    let graph = paper_example();
    let question = Question::from(NodeId::at(0)).dislike(NodeId::at(5));
    let mut walker = walker(&graph, Engine::Auto);
    walker.monitor.cancel();
    assert!(walker.near(&question).unwrap_err().is_cancelled());
    walker.set_monitor(Monitor::default());
    assert_eq!(walker.near(&question).unwrap().engine(), Engine::Iterative);

    walker.prepare_in_background();
    walker.prepare().unwrap();
    let question = question.like(NodeId::at(7));
    assert_eq!(walker.near(&question).unwrap().engine(), Engine::Reduced);
    check_against_dense(&graph, &mut walker, &question);
    walker.set_model(Model { hub_discount: HubDiscount::new(1.0).unwrap(), ..walker.model() });
    check_against_dense(&graph, &mut walker, &question);
    walker.set_model(Model { damping: Damping::new(0.3).unwrap(), ..walker.model() });
    check_against_dense(&graph, &mut walker, &question);
}

#[test]
fn centrality_is_pagerank_among_the_nodes_with_an_edge() {
    let mut builder = GraphBuilder::undirected();
    builder.node("alone");
    let graph = graph_of(builder, "a,b a,c");
    let ranking = walker(&graph, Engine::Auto).centrality().unwrap();
    assert!((ranking.score(node(&graph, "a")) - 0.486486).abs() < 1e-6);
    assert_eq!(names(&graph, &ranking.top(&graph, 9, |_| true)), "a b c");

    let empty = GraphBuilder::undirected().build();
    for &engine in Engine::ALL {
        assert_eq!(walker(&empty, engine).centrality().unwrap().top(&empty, 9, |_| true), []);
    }
}
