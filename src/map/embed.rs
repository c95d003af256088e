//! Places for the nodes of one region, by a neighbour embedding: edges pull, and random pairs push.
//!
//! The forces are LargeVis's and UMAP's (Tang and others, 2016; McInnes and others, 2018). A region is done on one
//! thread with a seed of its own, so the number of threads changes nothing.

use fastrand::Rng;

use super::discs;
use super::net::{Groups, Net};
use super::plane::{Point, along, dot, minus, sunflower};
use crate::{Cancelled, Monitor};

const EPOCHS: usize = 200;
/// The length of a step in the first epoch. It falls to nothing.
const FIRST_RATE: f32 = 0.5;
/// How many of a node's edges are drawn in an epoch, at most.
const DRAWS: f32 = 4.0;
/// An edge between finer regions is drawn this much less often, which keeps them apart.
const ACROSS: f32 = 0.75;
/// An edge counts for less by this power of the weight at its far end, so that hubs do not gather everything.
const HUB_DISCOUNT: f64 = 0.4;
/// Random nodes that push for each edge that pulls.
const PUSHERS: usize = 5;
const PUSH: f32 = 4.0;
const HARDEST_PUSH: f32 = 4.0;
/// The radius that a region starts with, whatever its size.
const FIRST_RADIUS: f32 = 10.0;
/// Each node keeps so many of its strongest edges.
const MOST_TIES: usize = 16;

/// An edge, and its chance of being drawn in an epoch.
struct Tie {
    ends: [u32; 2],
    chance: f32,
}

pub(super) fn embedded(
    net: &Net,
    finer: &Groups,
    random: &mut Rng,
    monitor: &Monitor,
) -> Result<Vec<Point>, Cancelled> {
    let mut places = first_places(net, finer, random);
    let ties = ties(net, finer, random);
    let count = places.len() as u64;
    for epoch in 0..EPOCHS {
        monitor.check()?;
        let rate = FIRST_RATE * (1.0 - epoch as f32 / EPOCHS as f32);
        for &Tie { ends: [from, to], chance } in &ties {
            // Spread evenly over the epochs, which is steadier than by lot.
            let phase = (from ^ to.wrapping_mul(7)) as usize % 16 + epoch;
            if (chance * (phase + 1) as f32) as u32 == (chance * phase as f32) as u32 {
                continue;
            }
            let (from, to) = (from as usize, to as usize);
            let offset = minus(places[to], places[from]);
            let pull = (rate * 2.0 / (1.0 + dot(offset, offset))).min(0.5);
            places[to] = along(places[to], -pull, offset);
            let here = along(places[from], pull, offset);
            let mut step = [0.0; 2];
            for _ in 0..PUSHERS {
                let away = minus(here, places[((u64::from(random.u32(..)) * count) >> 32) as usize]);
                let square = dot(away, away);
                let force = PUSH / ((0.02 + square) * (1.0 + square));
                step = along(step, 1.0, away.map(|axis| (force * axis).clamp(-HARDEST_PUSH, HARDEST_PUSH)));
            }
            places[from] = along(here, rate, step);
        }
    }
    Ok(places)
}

/// Each finer region starts as a disc.
fn first_places(net: &Net, finer: &Groups, random: &mut Rng) -> Vec<Point> {
    let between = net.collapsed(finer);
    let radii: Vec<f32> = (0..finer.count()).map(|group| (finer.members(group).len() as f32).sqrt()).collect();
    let mut centres = discs::for_groups(&between, &radii, random);
    discs::pack(&between, &radii, &mut centres);
    let (mut places, scale) = (vec![[0.0; 2]; net.len()], FIRST_RADIUS / (net.len() as f32).sqrt());
    for (group, &centre) in centres.iter().enumerate() {
        for (index, &node) in finer.members(group).iter().enumerate() {
            places[node as usize] = along(centre, 0.7, sunflower(index)).map(|axis| scale * axis);
        }
    }
    places
}

fn ties(net: &Net, finer: &Groups, random: &mut Rng) -> Vec<Tie> {
    let (mut ties, mut own) = (Vec::new(), Vec::new());
    let roots: Vec<f32> = net.volumes.iter().map(|volume| volume.powf(HUB_DISCOUNT) as f32).collect();
    for node in 0..net.len() {
        own.clear();
        own.extend(net.row(node).iter().map(|&(other, weight)| (other, weight / roots[other as usize])));
        if own.len() > MOST_TIES {
            random.shuffle(&mut own);
            own.select_nth_unstable_by(MOST_TIES, |a, b| b.1.total_cmp(&a.1));
            own.truncate(MOST_TIES);
        }
        let sum: f32 = own.iter().map(|tie| tie.1).sum();
        ties.extend(own.iter().map(|&(other, strength)| {
            let damping = if finer.of[node] == finer.of[other as usize] { 1.0 } else { ACROSS };
            Tie { ends: [node as u32, other], chance: damping * (DRAWS * strength / sum).min(1.0) }
        }));
    }
    ties
}
