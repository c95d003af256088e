//! How much of a stranger each end of a link is to the other, when they first meet.
//!
//! Two nodes are strangers unless they have more partners in common than chance would give them. Partners fade from
//! memory. A two-mode graph has no partners in common, so there a node's lookalikes vouch for it.

use foldhash::HashMap;
use rayon::prelude::*;

use crate::graph::{Matrix, Sparse};
use crate::mine::slices::Slices;
use crate::{Cancelled, Monitor};

/// What is left of a tie after a slice spent with others.
const FADE: f64 = 0.5;
/// A hub speaks for so many of its partners, and a node has so many lookalikes.
const SAMPLE: usize = 64;
const LOOKALIKES: usize = 10;
const NEVER: u32 = u32::MAX;

/// A node's first link with another.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    pub(super) node: u32,
    pub(super) slice: u32,
    pub(super) other: u32,
    /// From 0 to 1.
    pub(super) strangeness: f32,
}

/// What each node remembers of its partners. Entries are those of the matrix of all time.
struct Memory<'a> {
    rows: &'a Sparse,
    /// For each node, how many slices it has been active in, and the sum of its ties.
    ages: Vec<u32>,
    sums: Vec<f64>,
    /// For each entry, the slice of its first link, and the node's age at its last.
    entries: Vec<(u32, u32)>,
}

impl Memory<'_> {
    fn tie(&self, node: usize, entry: usize) -> f64 {
        let (first, last) = self.entries[entry];
        if first == NEVER { 0.0 } else { FADE.powi((self.ages[node] - last) as i32) }
    }

    fn entry(&self, node: usize, other: u32) -> Option<usize> {
        Some(self.rows.span(node).start + self.rows.columns(node).binary_search(&other).ok()?)
    }

    /// Returns the active nodes, and the links that are new, once from each end.
    fn take_in(&mut self, slice: u32, now: &Matrix) -> (Vec<usize>, Vec<(u32, u32)>) {
        let (mut active, mut new) = (Vec::new(), Vec::new());
        for node in 0..now.size() {
            let partners = now.out_rows().columns(node).iter().filter(|&&other| other as usize != node);
            if partners.clone().next().is_some() {
                active.push(node);
                (self.ages[node], self.sums[node]) = (self.ages[node] + 1, FADE * self.sums[node]);
            }
            for &other in partners {
                let Some(entry) = self.entry(node, other) else { continue };
                self.sums[node] += 1.0 - self.tie(node, entry);
                new.extend((self.entries[entry].0 == NEVER).then_some((node as u32, other)));
                self.entries[entry] = (self.entries[entry].0.min(slice), self.ages[node]);
            }
        }
        (active, new)
    }

    /// How much two nodes have in common, and how many of those partners both have only just met.
    fn common(&self, one: usize, other: usize, slice: u32) -> (f64, f64) {
        let (few, many) =
            if self.rows.span(one).len() <= self.rows.span(other).len() { (one, other) } else { (other, one) };
        let known =
            self.rows.span(few).zip(self.rows.columns(few)).filter(|(entry, _)| self.entries[*entry].0 != NEVER);
        let shared = known.filter_map(|(entry, &partner)| Some((entry, self.entry(many, partner)?)));
        shared.fold((0.0, 0.0), |(sum, fresh), (mine, theirs)| {
            let are_fresh = self.entries[mine].0 == slice && self.entries[theirs].0 == slice;
            (sum + self.tie(few, mine) * self.tie(many, theirs), fresh + f64::from(are_fresh))
        })
    }
}

/// The meetings by node and then slice, and each slice's number of entries. With `sides`, the graph is two-mode.
pub(super) fn meetings(
    slices: &Slices,
    sides: Option<&[usize]>,
    monitor: &Monitor,
) -> Result<(Vec<Meeting>, Vec<usize>), Cancelled> {
    let (rows, size) = (slices.whole.out_rows(), slices.whole.size());
    let mut memory =
        Memory { rows, ages: vec![0; size], sums: vec![0.0; size], entries: vec![(NEVER, 0); rows.entry_count()] };
    let (alike, mut meetings) = (sides.filter(|_| slices.count() == 1).map(|_| lookalikes(rows)), Vec::new());
    let mut entries = Vec::new();
    for slice in 0..slices.count() as u32 {
        let now = slices.matrix(slice as usize);
        let (active, new) = memory.take_in(slice, &now);
        entries.push(now.out_rows().entry_count());
        let mut on_side: HashMap<usize, f64> = HashMap::default();
        sides
            .iter()
            .flat_map(|sides| active.iter().map(|&node| sides[node]))
            .for_each(|side| *on_side.entry(side).or_default() += 1.0);
        let ties = |node: usize, other: usize| match (sides, &alike) {
            (None, _) => {
                // A partner whom both have only just met vouches only for a newcomer.
                let (mutual, fresh) = memory.common(node, other, slice);
                let by_chance = (memory.sums[node] - 1.0) * (memory.sums[other] - 1.0) / active.len() as f64;
                Some(mutual - if memory.ages[other] > 1 { fresh } else { 0.0 } - by_chance)
            }
            (Some(sides), Some(alike)) => (!alike[other].is_empty()).then(|| {
                let mutual = alike[other].iter().filter(|&&like| memory.entry(node, like).is_some()).count() as f64;
                mutual - 2.0 * (memory.sums[node] - 1.0) * alike[other].len() as f64 / on_side[&sides[other]]
            }),
            (Some(_), None) => Some(0.0),
        };
        let meeting = |&(node, other): &(u32, u32)| {
            let strangeness = (1.0 + ties(node as usize, other as usize)?.max(0.0)).powi(-2) as f32;
            Some(Meeting { node, slice, other, strangeness })
        };
        for block in new.chunks(1 << 16) {
            monitor.advance(meetings.len() as f32 / rows.entry_count() as f32)?;
            meetings.par_extend(block.par_iter().filter_map(meeting));
        }
        monitor.check()?;
    }
    meetings.par_sort_by_key(|meeting| meeting.node);
    Ok((meetings, entries))
}

/// For each node, those with which it shares most partners, two at least.
fn lookalikes(rows: &Sparse) -> Vec<Vec<u32>> {
    let sample = |node: usize| {
        let mut partners = rows.columns(node).to_vec();
        partners.sort_by_key(|&other| (node as u32).wrapping_mul(7919).wrapping_add(other).wrapping_mul(2_654_435_761));
        partners[..partners.len().min(SAMPLE)].to_vec()
    };
    let samples: Vec<Vec<u32>> = (0..rows.size()).into_par_iter().map(sample).collect();
    let mut speakers = vec![Vec::new(); rows.size()];
    for (speaker, sample) in samples.iter().enumerate() {
        sample.iter().for_each(|&node| speakers[node as usize].push(speaker));
    }
    let closest = |node: usize| {
        let mut others: Vec<u32> = speakers[node].iter().flat_map(|&speaker| &samples[speaker]).copied().collect();
        others.sort_unstable();
        let shared = others.chunk_by(|a, b| a == b).filter(|same| same.len() >= 2 && same[0] as usize != node);
        let merit =
            |same: &[u32]| (same[0], (same.len() - 1) as f64 / (speakers[same[0] as usize].len() as f64).sqrt());
        let mut merits: Vec<(u32, f64)> = shared.map(merit).collect();
        merits.sort_by(|a, b| b.1.total_cmp(&a.1));
        merits.into_iter().take(LOOKALIKES).map(|merit| merit.0).collect()
    };
    (0..rows.size()).into_par_iter().map(closest).collect()
}
