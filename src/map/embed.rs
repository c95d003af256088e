//! Places for the nodes of one region, by a neighbour embedding: edges pull, and random pairs push.
//!
//! The forces are LargeVis's and UMAP's (Tang and others, 2016; McInnes and others, 2018). A region is done on one
//! thread with a seed of its own, so the number of threads changes nothing.

use fastrand::Rng;

use super::discs;
use super::net::{Groups, Net};
use super::plane::{Point, along, dot, minus, sunflower};
use crate::{Cancelled, Monitor};

const EPOCHS: usize = 120;
/// The length of a step in the first epoch. It falls to nothing.
const FIRST_RATE: f32 = 0.5;
/// How many of a node's edges are drawn in an epoch, at most.
const DRAWS: f32 = 6.0;
/// An edge between finer regions is drawn this much less often, which keeps them apart.
const ACROSS: f32 = 0.85;
/// An edge counts for less by this power of the weight at its far end, so that hubs do not gather everything.
const HUB_DISCOUNT: f64 = 0.2;
/// Random nodes that push for each edge that pulls.
const PUSHERS: usize = 8;
/// They are a run of so many, picked for each epoch, which stay in the cache however large the region is.
const MOST_PICKED: usize = 4096;
const PUSH: f32 = 1.6;
const HARDEST_PUSH: f32 = 4.0;
/// The radius that a region starts with, whatever its size.
const FIRST_RADIUS: f32 = 7.0;
/// Each node keeps so many of its strongest edges.
const MOST_TIES: usize = 16;
const BLOCK: usize = 512;

/// An edge, and a bit for each of 32 epochs that says whether it is drawn.
struct Tie {
    ends: [u32; 2],
    turns: u32,
}

pub(super) fn embedded(
    net: &Net,
    finer: &Groups,
    random: &mut Rng,
    monitor: &Monitor,
) -> Result<Vec<Point>, Cancelled> {
    let mut places = first_places(net, finer, random);
    let ties = ties(net, finer, random);
    let mut picked = [(); 2].map(|()| vec![0.0; (4 * places.len()).min(MOST_PICKED) + PUSHERS]);
    let mut drawn = [[0; 2]; BLOCK];
    for epoch in 0..EPOCHS {
        monitor.check()?;
        let rate = FIRST_RATE * (1.0 - epoch as f32 / EPOCHS as f32);
        for place in 0..picked[0].len() {
            [picked[0][place], picked[1][place]] = places[random.usize(..places.len())];
        }
        for block in ties.chunks(BLOCK) {
            // Choosing first, without a branch, lets the processor work on several pulls at once.
            let mut count = 0;
            for tie in block {
                drawn[count] = tie.ends;
                count += (tie.turns >> (epoch % 32)) as usize & 1;
            }
            for [from, to] in drawn[..count].iter().map(|ends| ends.map(|end| end as usize)) {
                let offset = minus(places[to], places[from]);
                let pull = (rate * 2.0 / (1.0 + dot(offset, offset))).min(0.5);
                places[to] = along(places[to], -pull, offset);
                let here = along(places[from], pull, offset);
                let first = ((u64::from(random.u32(..)) * (picked[0].len() - PUSHERS) as u64) >> 32) as usize;
                places[from] =
                    along(here, rate, push(here, &picked[0][first..][..PUSHERS], &picked[1][first..][..PUSHERS]));
            }
        }
    }
    Ok(places)
}

/// The pushers' x and y are apart, so that the vector units can take them together.
#[inline]
fn push(here: Point, xs: &[f32], ys: &[f32]) -> Point {
    let (mut across, mut down) = ([0.0; PUSHERS], [0.0; PUSHERS]);
    for lane in 0..PUSHERS {
        let (x, y) = (here[0] - xs[lane], here[1] - ys[lane]);
        let force = PUSH / ((0.02 + x * x + y * y) * (1.0 + x * x + y * y));
        across[lane] = (force * x).clamp(-HARDEST_PUSH, HARDEST_PUSH);
        down[lane] = (force * y).clamp(-HARDEST_PUSH, HARDEST_PUSH);
    }
    let sum = |[a, b, c, d, e, f, g, h]: [f32; PUSHERS]| ((a + e) + (c + g)) + ((b + f) + (d + h));
    [sum(across), sum(down)]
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
    // So many turns spread evenly, which is steadier than by lot.
    let spreads: Vec<u32> = (0..=32).map(|count| (0..count).map(|turn| 1 << (32 * turn / count)).sum()).collect();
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
            let count = (32.0 * damping * (DRAWS * strength / sum).min(1.0) + random.f32()) as usize;
            Tie { ends: [node as u32, other], turns: spreads[count.min(32)].rotate_left(random.u32(..32)) }
        }));
    }
    // A node's pulls would wait for each other if they came in a row.
    ties.chunks_mut(BLOCK).for_each(|block| random.shuffle(block));
    ties
}
