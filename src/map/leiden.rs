//! Communities of high modularity, by the Leiden method (Traag, Waltman and van Eck, 2019).
//!
//! Nodes move to the best community next to them; each community is split into well-knit parts; the parts become the
//! nodes of a smaller graph; and so on. It runs on one thread in a seeded order, so the result never varies.

use std::collections::VecDeque;

use fastrand::Rng;

use super::net::{Groups, Net, Sums};
use crate::{Cancelled, Monitor};

/// Nodes are visited in shuffled runs of this length, since a wholly random order waits for memory at every step.
const RUN: usize = 64;
const MORE_PASSES: usize = 3;
const VISITS_A_CHECK: usize = 1 << 14;

/// One pass of the method, from the communities of the pass before or from single nodes.
fn improved(net: &Net, start: Option<&Groups>, random: &mut Rng, monitor: &Monitor) -> Result<Groups, Cancelled> {
    let singles = || (0..net.len() as u32).collect::<Vec<_>>();
    let mut labels = start.map_or_else(singles, |start| start.of.clone());
    let (mut coarse, mut stands_for): (Option<Net>, _) = (None, singles());
    loop {
        let level = coarse.as_ref().unwrap_or(net);
        let order = order(level.len(), random);
        move_nodes(level, &mut labels, &order, monitor)?;
        let parts = Groups::new(parts(level, &labels, &order));
        if parts.count() == level.len() {
            break;
        }
        let merged = (0..parts.count()).map(|part| labels[parts.members(part)[0] as usize]);
        labels = renumbered(merged, level.len());
        stands_for.iter_mut().for_each(|node| *node = parts.of[*node as usize]);
        coarse = Some(level.collapsed(&parts));
    }
    Ok(Groups::new(stands_for.into_iter().map(|node| labels[node as usize]).collect()))
}

/// The quick first pass.
pub(super) fn rough(net: &Net, seed: u64, monitor: &Monitor) -> Result<Groups, Cancelled> {
    improved(net, None, &mut Rng::with_seed(seed), monitor)
}

/// The passes that follow [`rough`], whose groups may have been numbered anew.
pub(super) fn finished(net: &Net, rough: &Groups, seed: u64, monitor: &Monitor) -> Result<Groups, Cancelled> {
    let mut random = Rng::with_seed(!seed);
    let pass = |groups: Groups, _| improved(net, Some(&groups), &mut random, monitor);
    Ok((0..MORE_PASSES).try_fold(rough.sorted_by(|_| ()), pass)?.sorted_by(|_| ()))
}

/// The regions that a map with this seed has, the largest first.
pub(crate) fn communities(net: &Net, seed: u64, monitor: &Monitor) -> Result<Groups, Cancelled> {
    finished(net, &rough(net, seed, monitor)?, seed, monitor)
}

/// For a small graph: communities that go on from these labels, the largest first.
pub(crate) fn communities_from(net: &Net, labels: Vec<u32>) -> Groups {
    let start = Groups::new(labels);
    finished(net, &start, 0, &Monitor::default()).unwrap_or(start)
}

/// The share of the weight that lies within groups, less the share that chance would put there.
pub(super) fn modularity(net: &Net, groups: &Groups) -> f64 {
    let (between, total) = (net.collapsed(groups), net.volumes.iter().sum::<f64>());
    let own = |group: usize| {
        let leaving: f64 = between.row(group).iter().map(|arc| f64::from(arc.1)).sum();
        (between.volumes[group] - leaving) / total - (between.volumes[group] / total).powi(2)
    };
    if total > 0.0 { (0..groups.count()).map(own).sum() } else { 0.0 }
}

fn order(size: usize, random: &mut Rng) -> Vec<u32> {
    let run = (size / 1000).clamp(1, RUN);
    let mut starts: Vec<usize> = (0..size).step_by(run).collect();
    random.shuffle(&mut starts);
    starts.into_iter().flat_map(|start| start as u32..(start + run).min(size) as u32).collect()
}

fn renumbered(labels: impl Iterator<Item = u32>, bound: usize) -> Vec<u32> {
    let (mut numbers, mut fresh) = (vec![None; bound], 0..);
    labels.map(|label| *numbers[label as usize].get_or_insert_with(|| fresh.next().unwrap_or(0))).collect()
}

fn volumes_of(net: &Net, labels: &[u32]) -> Vec<f64> {
    let mut volumes = vec![0.0; net.len()];
    labels.iter().zip(&net.volumes).for_each(|(&label, volume)| volumes[label as usize] += volume);
    volumes
}

/// Moves nodes while modularity rises. A node is visited again only when a neighbour has left for another community.
fn move_nodes(net: &Net, labels: &mut [u32], order: &[u32], monitor: &Monitor) -> Result<(), Cancelled> {
    let (mut volumes, mut sums) = (volumes_of(net, labels), Sums::new(net.len()));
    let total = net.volumes.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let mut unused: Vec<u32> = {
        let mut is_used = vec![false; net.len()];
        labels.iter().for_each(|&label| is_used[label as usize] = true);
        (0..net.len() as u32).filter(|&label| !is_used[label as usize]).collect()
    };
    let (mut waiting, mut is_waiting) = (VecDeque::from(order.to_vec()), vec![true; net.len()]);
    for visit in 0_usize.. {
        let Some(node) = waiting.pop_front().map(|node| node as usize) else { break };
        if visit.is_multiple_of(VISITS_A_CHECK) {
            monitor.check()?;
        }
        is_waiting[node] = false;
        let (own, volume) = (labels[node], net.volumes[node]);
        net.row(node).iter().for_each(|&(other, weight)| sums.add(labels[other as usize], weight));
        volumes[own as usize] -= volume;
        let gain = |(label, weight): (u32, f32)| (label, f64::from(weight) - volume / total * volumes[label as usize]);
        // A move must beat the rounding of the sums, or two nodes could trade places for ever.
        let staying = (own, gain((own, sums.get(own))).1 + 1e-6 * volume);
        let (mut best, most) =
            sums.drain().map(gain).fold(staying, |best, next| if next.1 > best.1 { next } else { best });
        if most < 0.0 {
            best = unused.pop().unwrap_or(best);
        }
        volumes[best as usize] += volume;
        if best != own {
            labels[node] = best;
            for &(other, _) in net.row(node) {
                if labels[other as usize] != best && !std::mem::replace(&mut is_waiting[other as usize], true) {
                    waiting.push_back(other);
                }
            }
        }
    }
    Ok(())
}

/// Splits each community into connected parts: a node that is still alone joins the best part in its community.
fn parts(net: &Net, labels: &[u32], order: &[u32]) -> Vec<u32> {
    let (mut parts, mut volumes) = (Vec::from_iter(0..net.len() as u32), net.volumes.clone());
    let (mut is_alone, mut sums) = (vec![true; net.len()], Sums::new(net.len()));
    let total = net.volumes.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    for node in order.iter().map(|&node| node as usize) {
        if !is_alone[node] {
            continue;
        }
        let inside = net.row(node).iter().filter(|arc| labels[arc.0 as usize] == labels[node]);
        inside.for_each(|&(other, weight)| sums.add(parts[other as usize], weight));
        let gain =
            |(part, weight): (u32, f32)| (part, f64::from(weight) - net.volumes[node] / total * volumes[part as usize]);
        let (best, _) =
            sums.drain().map(gain).fold((node as u32, 0.0), |best, next| if next.1 > best.1 { next } else { best });
        if best as usize != node {
            (parts[node], is_alone[best as usize]) = (best, false);
            volumes[best as usize] += net.volumes[node];
        }
    }
    parts
}
