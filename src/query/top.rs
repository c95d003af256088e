//! The best few of many scores, in one pass.

use crate::graph::{Graph, NodeId};

/// Nodes with their scores.
pub(super) type Scored = Vec<(NodeId, f64)>;

/// The lowest score that differs from `score` by no more than the solver's noise.
pub(super) fn lowest_tie(score: f64) -> f64 {
    score * (1.0 - 2e-7)
}

/// The `count` highest positive products of `visits` and `discounts`, with their ties, from the highest down.
///
/// Products below `floor` are left out. `keep` is asked only about nodes that are in the running.
pub(super) fn best(
    visits: &[f64],
    discounts: &[f64],
    count: usize,
    floor: f64,
    keep: impl Fn(NodeId) -> bool,
) -> Scored {
    const CHUNK: usize = 16;
    let Some(last) = count.checked_sub(1) else { return Vec::new() };
    let descending = |a: &(NodeId, f64), b: &(NodeId, f64)| b.1.total_cmp(&a.1);
    let prune = |found: &mut Scored| {
        let floor = lowest_tie(found.select_nth_unstable_by(last, descending).1.1);
        found.retain(|entry| entry.1 >= floor);
        floor
    };
    let (mut found, mut floor, mut limit) = (Vec::new(), floor.max(f64::MIN_POSITIVE), count.saturating_mul(2));
    for (chunk, (visits, discounts)) in visits.chunks(CHUNK).zip(discounts.chunks(CHUNK)).enumerate() {
        let scores = visits.iter().zip(discounts).map(|(visits, discount)| visits * discount);
        // Without an early exit, this test runs in vector registers.
        if !scores.clone().fold(false, |any, score| any | (score >= floor)) {
            continue;
        }
        let scored = (chunk * CHUNK..).map(NodeId::at).zip(scores);
        found.extend(scored.filter(|&(node, score)| score >= floor && keep(node)));
        if found.len() >= limit {
            floor = floor.max(prune(&mut found));
            limit = 2 * found.len();
        }
    }
    if found.len() > count {
        prune(&mut found);
    }
    found.sort_unstable_by(descending);
    found
}

/// Orders each run of tied scores by label, and keeps the first `count`.
pub(super) fn settle_ties(graph: &Graph, scored: &mut Scored, count: usize) {
    let by_label = |entry: &(NodeId, f64)| (graph.label(entry.0), graph.id(entry.0));
    let mut start = 0;
    while start < scored.len().min(count) {
        let floor = lowest_tie(scored[start].1);
        let length = scored[start..].iter().take_while(|entry| entry.1 >= floor).count();
        let (tied, wanted) = (&mut scored[start..start + length], length.min(count - start));
        tied.select_nth_unstable_by_key(wanted - 1, by_label);
        tied[..wanted].sort_unstable_by_key(by_label);
        start += length;
    }
    scored.truncate(count);
}
