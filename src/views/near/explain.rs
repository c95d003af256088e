//! Why a node ranks as it does: its paths in words, and what each mark did to it.

use crate::graph::{Graph, Matrix, NodeId};
use crate::query::{KeyPath, Lean};
use crate::text::{grouped, listed, percent, rounded, shortened};
use crate::workspace::Reason;

pub(super) const MOST_REASONS: usize = 3;
const MOST_INFLUENCES: usize = 5;
/// A mark that changes the score by a smaller share is not worth a line.
const LEAST_INFLUENCE: f64 = 0.01;

pub(super) fn reason(graph: &Graph, matrix: &Matrix, KeyPath { nodes, share }: KeyPath) -> Reason {
    let name = |&node: &NodeId| shortened(graph.label(node), 40);
    let start = name(&nodes[0]);
    let words = match (&nodes[1..nodes.len() - 1], matrix.weight(nodes[0], nodes[1])) {
        ([], None) => "You liked it".to_owned(),
        _ if graph.has_kinds() => {
            let step = |step: &[NodeId]| graph.step_in_words(step, matrix) + &name(&step[1]);
            start.into_owned() + &String::from_iter(nodes.windows(2).map(step))
        }
        ([], Some(weight)) => format!("Linked to {start} (weight {})", rounded(weight)),

        (between, _) if between.len() > 8 => {
            format!("From {start} through {} and {} more", name(&between[0]), between.len() - 1)
        }
        (between, _) => format!("From {start} through {}", listed(between.iter().map(name))),
    };
    if share == 0.0 {
        return Reason { nodes, share: None, words };
    }
    Reason { nodes, share: Some(share), words: format!("{words} · {}", percent(share)) }
}

/// A rank is relative, so a node may rise although the marks are against it.
pub(super) fn movement(unmarked: usize, rank: Option<usize>, votes: &[(NodeId, f64)]) -> Option<String> {
    let vote: f64 = votes.iter().map(|vote| vote.1).sum();
    let others = match rank {
        Some(rank) if rank == unmarked => return None,
        Some(rank) if rank < unmarked && vote < 0.0 => " They lowered others more.",
        Some(rank) if rank > unmarked && vote > 0.0 => " They raised others more.",
        _ => "",
    };
    Some(format!("Without your marks it would rank {}.{others}", grouped(unmarked)))
}

/// From each mark's share of the vote to its factor on the score, the strongest first.
pub(super) fn influences(mut votes: Vec<(NodeId, f64)>, lean: Lean) -> Vec<(NodeId, f64)> {
    votes.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let factors = votes.into_iter().map(|(mark, vote)| (mark, (vote * lean.weights().1).exp()));
    factors.filter(|(_, factor)| (factor - 1.0).abs() >= LEAST_INFLUENCE).take(MOST_INFLUENCES).collect()
}
