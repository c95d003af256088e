//! Eras as unbroken stretches of slices with a like cast, cut by dynamic programming.

use faer::Mat;

use super::events::events;
use crate::graph::{Graph, Slicing};
use crate::mine::MOST_GROUPS;
use crate::mine::neighbours::either_side;
use crate::{Cancelled, Monitor};

/// An era must explain this share of how the slices differ, and this much of a slice's likeness to its matches.
const PRICE: (f64, f64) = (0.035, 0.5);
/// A slice is odd if its best match is under this share of the usual one, unless it is under the next as large.
const ODD_BELOW: f64 = 0.5;
const TOO_FEW_EVENTS: f64 = 0.25;

/// For each node, the occupied slices that it is active in and its prominence there. A slice's squares sum to 1.
pub(super) struct Casts {
    parts: Vec<Vec<(usize, f64)>>,
    slices: usize,
}

impl Casts {
    pub(super) fn new(graph: &Graph, slicing: &Slicing, occupied: &[usize]) -> Self {
        let mut parts: Vec<Vec<(usize, f64)>> = vec![Vec::new(); graph.node_count()];
        for (ends, slice) in events(graph, slicing).flat_map(|(ends, slices)| slices.map(move |slice| (ends, slice))) {
            let place = occupied.partition_point(|&other| other < slice);
            for own in ends.map(|end| end.index()) {
                match parts[own].binary_search_by_key(&place, |part| part.0) {
                    Ok(at) => parts[own][at].1 += 1.0,
                    Err(at) => parts[own].insert(at, (place, 1.0)),
                }
            }
        }
        // A node that is always there says little about when it is.
        let mut totals = vec![0.0; occupied.len()];
        for own in &mut parts {
            let rarity = ((occupied.len() + 1) as f64 / own.len() as f64).ln();
            for (place, count) in own {
                *count *= rarity;
                totals[*place] += *count;
            }
        }
        parts.iter_mut().flatten().for_each(|(place, count)| *count = (*count / totals[*place]).sqrt());
        Self { parts, slices: occupied.len() }
    }

    /// The cosine of each two slices' casts.
    pub(super) fn likeness(&self, monitor: &Monitor) -> Result<Mat<f64>, Cancelled> {
        let mut likeness = Mat::zeros(self.slices, self.slices);
        for (done, own) in self.parts.iter().enumerate() {
            monitor.advance(done as f32 / self.parts.len() as f32)?;
            for &(one, prominence) in own {
                let column = likeness.col_as_slice_mut(one);
                own.iter().for_each(|&(other, also)| column[other] += prominence * also);
            }
        }
        Ok(likeness)
    }

    /// Each node's score as a name for these slices: above 0 if it is twice as prominent in them as elsewhere.
    /// Where none is, it is the prominence itself.
    pub(super) fn scores(&self, members: &[usize]) -> Vec<f64> {
        let (inside, outside) = (members.len() as f64, (self.slices - members.len()).max(1) as f64);
        let scores = |against: f64| {
            let part = move |&(place, prominence): &(usize, f64)| {
                prominence * if members.binary_search(&place).is_ok() { 1.0 / inside } else { -against / outside }
            };
            Vec::from_iter(self.parts.iter().map(|own| own.iter().map(part).sum::<f64>()))
        };
        Some(scores(2.0)).filter(|scores| scores.iter().any(|&score| score > 1e-9)).unwrap_or_else(|| scores(0.0))
    }
}

/// Places among the occupied slices, in order. Each of those has so many `events`.
pub(super) fn clusters(likeness: &Mat<f64>, events: &[f64], count: Option<usize>) -> Vec<Vec<usize>> {
    let all = Vec::from_iter(0..events.len());
    let matches: Vec<f64> = all.iter().map(|&at| best_matches(likeness, &all, at)[0]).collect();
    let is_odd = |&at: &usize| {
        matches[at] < ODD_BELOW * median_around(&matches, at)
            && events[at] >= TOO_FEW_EVENTS * median_around(events, at)
    };
    let (mut odd, mut rest): (Vec<usize>, Vec<usize>) = all.iter().partition(|at| is_odd(at));
    if count.is_some_and(|count| count <= odd.len()) || rest.len() < 2 {
        (odd, rest) = (Vec::new(), all);
    }
    let mut clusters = cut(likeness, &rest, count.map(|count| count - odd.len()));
    clusters.extend(odd.into_iter().map(|at| vec![at]));
    clusters.sort();
    clusters
}

fn best_matches(likeness: &Mat<f64>, among: &[usize], at: usize) -> [f64; 2] {
    let others = among.iter().filter(|&&other| other != at).map(|&other| likeness[(other, at)]);
    others.fold([0.0; 2], |[best, next], value| [value.max(best), next.max(value.min(best))])
}

fn median_around(values: &[f64], at: usize) -> f64 {
    let mut around: Vec<f64> = either_side(values, at, 3).copied().collect();
    around.sort_by(f64::total_cmp);
    around[(around.len() - 1) / 2].midpoint(around[around.len() / 2])
}

/// Contiguous k-means. A slice counts as being as like itself as its two best matches, so that noise earns no era.
fn cut(likeness: &Mat<f64>, places: &[usize], count: Option<usize>) -> Vec<Vec<usize>> {
    let size = places.len();
    let itself: Vec<f64> =
        places.iter().map(|&at| best_matches(likeness, places, at).iter().sum::<f64>() / 2.0).collect();
    let mut sums = Mat::<f64>::zeros(size + 1, size + 1);
    for (row, column) in (0..size).flat_map(|column| (0..size).map(move |row| (row, column))) {
        let value = if row == column { itself[row] } else { likeness[(places[row], places[column])] };
        sums[(row + 1, column + 1)] = value + sums[(row, column + 1)] + sums[(row + 1, column)] - sums[(row, column)];
    }
    let worth = |start: usize, end: usize| {
        (sums[(end, end)] - 2.0 * sums[(start, end)] + sums[(start, start)]) / (end - start) as f64
    };
    let shortest = if count.is_some_and(|count| 2 * count > size) { 1 } else { 2 };
    // Entry [k][end] is the best worth of k stretches up to `end`, and where the last of them starts.
    let mut best = vec![Vec::from_iter((0..=size).map(|end| (if end == 0 { 0.0 } else { f64::NEG_INFINITY }, 0)))];
    for fewer in 0..count.unwrap_or(MOST_GROUPS).min(size / shortest) {
        let last = |end: usize| {
            let choices =
                (0..(end + 1).saturating_sub(shortest)).map(|start| (best[fewer][start].0 + worth(start, end), start));
            choices.min_by(|a, b| b.0.total_cmp(&a.0)).unwrap_or((f64::NEG_INFINITY, 0))
        };
        best.push((0..=size).map(last).collect());
    }
    let own: f64 = itself.iter().sum();
    let price = (PRICE.0 * (own - worth(0, size))).max(PRICE.1 * own / size as f64).max(1e-9);
    let net = |eras: &usize| best[*eras][size].0 - price * *eras as f64;
    let eras = count.or((1..best.len()).min_by(|a, b| net(b).total_cmp(&net(a)))).unwrap_or(1);
    let (mut stretches, mut end) = (Vec::new(), size);
    for era in (1..=eras).rev() {
        let start = best[era][end].1;
        stretches.push(places[start..end].to_vec());
        end = start;
    }
    stretches
}
