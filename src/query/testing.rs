//! ProSIN done literally, by rebuilding a dense walk, and random questions to ask of it.

use proptest::prelude::*;

use super::{HubDiscount, Model, Question};
use crate::graph::{Matrix, NodeId};
use crate::solve::Damping;
use crate::solve::testing::{dense_visits, dense_walk};

pub(crate) fn models() -> impl Strategy<Value = Model> {
    let select = |values: [f64; 3]| prop::sample::select(values.to_vec());
    (select([0.5, 0.85, 0.999]), select([0.0, 0.5, 1.0]), 0..4u32, 0..8usize).prop_map(
        |(damping, power, cap, spread)| Model {
            damping: Damping::new(damping).unwrap(),
            hub_discount: HubDiscount::new(power).unwrap(),
            like_cap: cap.try_into().ok(),
            spread,
            ..Model::default()
        },
    )
}

/// A question with up to three sources and twenty marks.
pub(crate) fn questions(node_count: usize) -> impl Strategy<Value = Question> {
    let nodes = Just((0..node_count).map(NodeId::at).collect::<Vec<_>>()).prop_shuffle();
    (nodes, 1..=3usize, 0..=10usize, 0..=10usize).prop_map(|(nodes, sources, likes, dislikes)| {
        let mut nodes = nodes.into_iter();
        let [sources, liked, disliked] = [sources, likes, dislikes].map(|count| nodes.by_ref().take(count).collect());
        Question { sources, liked, disliked }
    })
}

pub(crate) fn scaled_to_one(values: &[f64]) -> Vec<f64> {
    let sum: f64 = values.iter().sum();
    values.iter().map(|value| value / sum).collect()
}

pub(crate) fn dense_scores(matrix: &Matrix, model: Model, proximity: &[f64]) -> Vec<f64> {
    let lightest = matrix.in_weights().iter().copied().filter(|&weight| weight > 0.0).reduce(f64::min).unwrap_or(1.0);
    let discounted = |(value, weight): (&f64, &f64)| value / weight.max(lightest).powf(model.hub_discount.get());
    scaled_to_one(&proximity.iter().zip(matrix.in_weights()).map(discounted).collect::<Vec<_>>())
}

pub(crate) fn dense_proximity(matrix: &Matrix, model: Model, question: &Question) -> Vec<f64> {
    let mut walk = dense_walk(matrix);
    let mut kept = vec![1.0; matrix.size()];
    for &disliked in &question.disliked {
        let scores = dense_scores(matrix, model, &dense_visits(&walk, model.damping.get(), &[disliked]));
        let mut sorted = scores.clone();
        sorted.sort_by(|a, b| b.total_cmp(a));
        let cut = sorted.get(model.spread).unwrap_or(&0.0) * (1.0 + 1e-5);
        for (kept, score) in kept.iter_mut().zip(&scores).filter(|(_, score)| **score > cut) {
            *kept *= (1.0 - score / scores[disliked.index()]).max(0.0);
        }
        kept[disliked.index()] = 0.0;
    }
    for (index, kept) in kept.into_iter().enumerate() {
        let (node, mut column) = (NodeId::at(index), walk.col_mut(index));
        if question.sources.contains(&node) && !question.liked.is_empty() {
            let own = matrix.outgoing(node).len().min(model.like_cap.map_or(usize::MAX, |cap| cap.get() as usize));
            let links = (own + question.liked.len()) as f64;
            column *= own as f64 / links;
            question.liked.iter().for_each(|liked| column[liked.index()] += 1.0 / links);
        } else if !question.sources.contains(&node) && !question.liked.contains(&node) {
            column *= kept.max(0.01);
        }
    }
    scaled_to_one(&dense_visits(&walk, model.damping.get(), &question.sources))
}
