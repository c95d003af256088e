use proptest::prelude::*;

use super::*;
use crate::query::HubDiscount;
use crate::query::testing::{dense_proximity, dense_scores, questions, scaled_to_one};
use crate::solve::testing::{dense_visits, dense_walk, seeded, sketches};

fn leaning() -> Model {
    Model { lean: Lean::FIRM, ..Model::default() }
}

/// The definition, literally, for a graph that fits in the pool: each ballot's share of each node's vote, and `P + N`.
fn dense_votes(matrix: &Matrix, question: &Question) -> (Vec<Vec<f64>>, Vec<f64>) {
    let (size, good, per_weight) = (matrix.size(), 1 + question.liked.len(), HubDiscount::FULL.factors(matrix));
    let starts = [question.sources.clone()]
        .into_iter()
        .chain(question.liked.iter().chain(&question.disliked).map(|&node| vec![node]));
    let closeness = |(place, start): (usize, Vec<NodeId>)| {
        let weight = if place < good { 1.0 } else { (good as f64 / question.disliked.len() as f64).min(1.0) };
        let proximity = scaled_to_one(&dense_visits(&dense_walk(matrix), 0.85, &start));
        Vec::from_iter(
            (0..size)
                .map(|node| if proximity[node] < 1e-14 { 0.0 } else { weight * proximity[node] * per_weight[node] }),
        )
    };
    let close: Vec<Vec<f64>> = starts.enumerate().map(closeness).collect();
    let sum = |side: &[Vec<f64>], node: usize| side.iter().map(|own| own[node]).sum::<f64>();
    let known: Vec<f64> = (0..size).map(|node| sum(&close, node)).collect();
    let last = known.iter().copied().filter(|&known| known > 0.0).fold(f64::MAX, f64::min);
    let link =
        |a: usize, b: usize| matrix.out_rows().get(a, b).unwrap_or(0.0) + matrix.out_rows().get(b, a).unwrap_or(0.0);
    let average = |values: Vec<f64>, _| {
        let at = |node: usize| {
            let weights: Vec<f64> = (0..size).map(|other| link(node, other)).collect();
            let count = weights.iter().filter(|&&weight| weight > 0.0).count() as f64;
            let mean = weights.iter().zip(&values).map(|(weight, value)| weight * value).sum::<f64>()
                / weights.iter().sum::<f64>().max(1e-300);
            (values[node] + count * mean) / (9.0 + count)
        };
        (0..size).map(at).collect()
    };
    let share = |place: usize| {
        let (side, sign) = if place < good { (&close[..good], 1.0) } else { (&close[good..], -1.0) };
        let opinion =
            |node| sign * (sum(side, node) / (2.0 * last)).ln_1p() * close[place][node] / sum(side, node).max(1e-300);
        (0..2).fold((0..size).map(opinion).collect(), average)
    };
    ((0..close.len()).map(share).collect(), known)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn scores_votes_and_the_question_follow_the_definition(
        (sketch, question) in sketches(24, 3.0).prop_flat_map(|sketch| (Just(sketch.clone()), questions(sketch.size))),
        engine in prop::sample::select(vec![Engine::Iterative, Engine::Reduced, Engine::Direct]),
    ) {
        prop_assume!(question.liked.len() + question.disliked.len() > 0);
        let graph = sketch.graph();
        let (mut walker, matrix) = (Walker::new(&graph, Direction::Forward, engine), graph.matrix(Direction::Forward));
        walker.set_model(leaning());
        let (ranking, (shares, known)) = (walker.near(&question).unwrap(), dense_votes(matrix, &question));
        let scores = dense_scores(matrix, leaning(), &dense_proximity(matrix, leaning(), &question));
        for node in graph.nodes() {
            let vote: f64 = shares.iter().map(|share| share[node.index()]).sum();
            prop_assert!((ranking.vote(node).unwrap() - vote).abs() < 1e-3, "{:?} against {vote}", ranking.vote(node));
            let expected = scores[node.index()].powf(1.0 / 11.0) * (vote * 10.0 / 11.0).exp();
            prop_assert!(scores[node.index()] < 1e-6 || (ranking.score(node) / expected - 1.0).abs() < 2e-3);
            for (mark, share) in walker.votes_on(&question, node).unwrap() {
                let place = question.liked.iter().chain(&question.disliked).position(|&own| own == mark).unwrap();
                prop_assert!((share - shares[1 + place][node.index()]).abs() < 1e-3);
            }
        }
        let all = ranking.top(&graph, usize::MAX, |_| true);
        prop_assert!(all.is_sorted_by(|a, b| a.score >= b.score * (1.0 - 1e-6)));
        prop_assert_eq!(&ranking.top(&graph, 3, |_| true)[..], &all[..all.len().min(3)]);
        let unmarked = all.iter().take(20).filter(|ranked| !question.liked.contains(&ranked.node));
        let least = unmarked.map(|ranked| known[ranked.node.index()]).reduce(f64::min);
        let asked = ranking.ask(&graph, |_| true).map(|node| known[node.index()]);
        prop_assert!(asked.is_some() == least.is_some() && asked.unwrap_or(0.0) <= least.unwrap_or(0.0) * (1.0 + 1e-4));
    }
}

#[test]
fn disliking_gehrig_takes_the_yankees_out_at_no_further_solve() {
    let graph = crate::formats::open("sample:teammates").unwrap();
    let [ruth, gehrig, speaker] = ["Babe Ruth", "Lou Gehrig", "Tris Speaker"].map(|name| graph.find(name).unwrap());
    let is_yankee = |node| graph.facet("team").unwrap().text(node) == Some("New York Yankees");
    let [plain, leaned] = [Model::default(), leaning()].map(|model| {
        let (mut walker, question) =
            (Walker::new(&graph, Direction::Forward, Engine::Iterative), Question::from(ruth).dislike(gehrig));
        walker.set_model(model);
        let best = walker.near(&question).unwrap().top(&graph, 10, |_| true);
        walker.near(&question.like(speaker)).unwrap();
        (best.iter().filter(|ranked| is_yankee(ranked.node)).count(), walker.solve_count())
    });
    assert!(plain.0 >= 5);
    assert_eq!(leaned, (0, plain.1));
}
