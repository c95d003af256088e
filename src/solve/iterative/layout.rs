//! A system's weights, reordered and split into triangles for sweeping. It does not depend on the diagonal.
//!
//! Blocks are solved one after another. Within one, nodes come in bands, with low degrees in the first. A band's rows do
//! not wait for each other, so threads can share them and a processor can work on several at once.

use std::ops::Range;

use rayon::prelude::*;

use super::components;
use super::team::{MOST_PARTS, works_alone};
use crate::solve::rows::Rows;
use crate::solve::system::{System, positions};

/// So many rows are stored side by side.
pub(super) const ABREAST: usize = 8;
/// More bands need fewer iterations, and more waiting for other threads.
const MOST_BANDS: usize = 16;
const LEAST_BAND: usize = 2 * ABREAST;
/// A block of fewer entries is not shared among threads. Its parts double each time that it has four times as many.
const LEAST_SHARED: usize = 60_000;

pub(super) struct Layout {
    /// The node at each position.
    pub(super) order: Vec<u32>,
    /// Each node's band, numbered through all blocks.
    pub(super) bands: Vec<u32>,
    /// Those of more than one node. Each node between them is a block of its own.
    pub(super) blocks: Vec<Block>,
    /// For each position, its edges to later blocks, if the system is directed.
    pub(super) onward: Option<Rows>,
}

pub(super) struct Block {
    pub(super) span: Range<usize>,
    pub(super) bands: Range<u32>,
    /// Their number depends on the block alone, so that the number of threads changes no sum.
    pub(super) parts: Vec<Part>,
}

/// A share of each band of a block.
pub(super) struct Part {
    /// Counted from the block's start.
    pub(super) span: Range<usize>,
    /// Where each band's rows start in the part, and where the last one's end.
    pub(super) bands: Vec<usize>,
    /// The edges from later bands. A column is a position in the block.
    pub(super) upper: Triangle,
    /// Those from earlier bands, with the block's size added to their columns, and negated those from the row's own.
    pub(super) lower: Triangle,
}

/// Each band's rows in bundles. A bundle's first entries come together, then its second, and so on. A row that ends
/// early is filled up with weights of 0, at the column of twice the block's size.
pub(super) struct Triangle {
    /// Each band's first bundle.
    pub(super) bands: Vec<usize>,
    /// Where each bundle's entries start, and where the last one's end.
    pub(super) starts: Vec<usize>,
    pub(super) columns: Vec<[u32; ABREAST]>,
    pub(super) weights: Vec<[f64; ABREAST]>,
}

/// A node's band and position.
type Place = [u32; 2];

impl Layout {
    pub(super) fn new(system: System) -> Self {
        // In an early slice of time most nodes have no edge. Each of those is a block of its own.
        let by_having_edges =
            || (0..system.size()).map(|node| if system.degrees(node).1 > 0 { 0 } else { node as u32 + 1 }).collect();
        let block_of: Vec<u32> =
            if system.is_symmetric() { by_having_edges() } else { components::in_topological_order(system.out_rows) };
        let levels = levels(system);
        let by_level = sorted_by_count((0..system.size() as u32).collect(), |node| levels[node] as usize);
        let mut order = sorted_by_count(by_level, |node| block_of[node] as usize);
        let (mut bands, mut lengths, mut drafts) = (vec![0; system.size()], vec![[0; 2]; system.size()], Vec::new());
        let (mut start, mut next) = (0, 0);
        for members in order.chunk_by_mut(|&a, &b| block_of[a as usize] == block_of[b as usize]) {
            let (span, first) = (start..start + members.len(), next);
            next = number_bands(system, members, &levels, first, &mut bands);
            if members.len() > 1 {
                members.iter().for_each(|&node| lengths[node as usize] = row_lengths(system, node, first, &bands));
                drafts.push((
                    Block { span: span.clone(), bands: first..next, parts: Vec::new() },
                    divide(members, &bands, &lengths),
                ));
            }
            start = span.end;
        }
        let positions = positions(&order);
        let places: Vec<Place> = bands.iter().zip(&positions).map(|(&band, &position)| [band, position]).collect();
        let fill = |(mut block, spans): (Block, Vec<Range<usize>>)| {
            let part = |span: Range<usize>| {
                Part::new(system, &block, &order[block.span.clone()][span.clone()], (&places, &lengths), span)
            };
            let is_shared = spans.len() > 1 && !works_alone();
            block.parts = if is_shared {
                spans.into_par_iter().map(part).collect()
            } else {
                spans.into_iter().map(part).collect()
            };
            block
        };
        let onward = (!system.is_symmetric()).then(|| {
            let mut onward = Rows::with_capacity(0);
            for node in order.iter().map(|&node| node as usize) {
                let leaving = system.outgoing(node).filter(|&(other, _)| block_of[other] != block_of[node]);
                onward.push(leaving.map(|(other, weight)| (positions[other] as usize, weight)));
            }
            onward
        });
        Self { blocks: drafts.into_iter().map(fill).collect(), order, bands, onward }
    }
}

/// Each node's depth when edges lead from lower degrees to higher. That makes the incomplete factors nearly exact on the
/// fringe of the graph.
fn levels(system: System) -> Vec<u32> {
    let degree = |node| system.degrees(node).0 + system.degrees(node).1;
    let mut levels = vec![0; system.size()];
    for node in sorted_by_count((0..system.size() as u32).collect(), degree).into_iter().map(|node| node as usize) {
        let deepest =
            |neighbours: &[u32]| neighbours.iter().fold(0, |deepest, &other| levels[other as usize].max(deepest));
        levels[node] = 1 + deepest(system.out_rows.columns(node))
            .max(system.in_rows.map_or(0, |rows| deepest(rows.columns(node))));
    }
    levels
}

/// Merges a block's levels into bands of like size, which are numbered from `first`. Returns the next number.
fn number_bands(system: System, members: &[u32], levels: &[u32], first: u32, bands: &mut [u32]) -> u32 {
    let entries = |nodes: &[u32]| nodes.iter().map(|&node| system.degrees(node as usize).0 + 1).sum::<usize>();
    let (total, mut band, mut rows, mut size) = (entries(members), first, 0, 0);
    for level in members.chunk_by(|&a, &b| levels[a as usize] == levels[b as usize]) {
        if size * MOST_BANDS >= total && rows >= LEAST_BAND {
            (band, rows, size) = (band + 1, 0, 0);
        }
        level.iter().for_each(|&node| bands[node as usize] = band);
        (rows, size) = (rows + level.len(), size + entries(level));
    }
    band + 1
}

/// Its entries in the upper triangle and in the lower. An edge can come only from its own block or an earlier one.
fn row_lengths(system: System, node: u32, first_band: u32, bands: &[u32]) -> [u32; 2] {
    let count = |[later, within]: [u32; 2], &other: &u32| {
        let theirs = bands[other as usize];
        [later + u32::from(theirs > bands[node as usize]), within + u32::from(theirs >= first_band && other != node)]
    };
    let [later, within] = system.incoming_rows().columns(node as usize).iter().fold([0; 2], count);
    [later, within - later]
}

/// Puts a block's `members` in the order of their parts, with rows of like lengths together.
fn divide(members: &mut [u32], bands: &[u32], lengths: &[[u32; 2]]) -> Vec<Range<usize>> {
    let entries =
        |nodes: &[u32], side: usize| nodes.iter().map(|&node| lengths[node as usize][side] as usize).sum::<usize>();
    let total = entries(members, 0) + entries(members, 1);
    let count = (total / LEAST_SHARED).checked_ilog(4).map_or(1, |power| (2 << power).min(MOST_PARTS));
    let mut parts = vec![Vec::new(); count];
    for band in members.chunk_by(|&a, &b| bands[a as usize] == bands[b as usize]) {
        // Coarse classes of one length leave room to sort by the other.
        let class = |length: u32| if length < 8 { length } else { (length as f32).to_bits() >> 21 };
        let side = usize::from(entries(band, 1) > entries(band, 0));
        let key = |row: usize| [class(lengths[band[row] as usize][side]), lengths[band[row] as usize][1 - side]];
        let rows = sorted_by_count((0..band.len() as u32).collect(), |row| key(row)[1] as usize);
        let rows = sorted_by_count(rows, |row| key(row)[0] as usize);
        // Dealing in turn gives each part as many long rows as the others.
        for (turn, bundle) in rows.rchunks(ABREAST).enumerate() {
            parts[turn % count].extend(bundle.iter().map(|&row| band[row as usize]));
        }
    }
    let mut start = 0;
    let place = |part: Vec<u32>| {
        let span = start..start + part.len();
        members[span.clone()].copy_from_slice(&part);
        start = span.end;
        span
    };
    parts.into_iter().map(place).collect()
}

impl Part {
    fn new(
        system: System,
        block: &Block,
        nodes: &[u32],
        (places, lengths): (&[Place], &[[u32; 2]]),
        span: Range<usize>,
    ) -> Self {
        let (size, start) = (block.span.len() as u32, block.span.start as u32);
        let first_row = |band: u32| nodes.partition_point(|&node| places[node as usize][0] < band);
        let bands = Vec::from_iter((block.bands.start..=block.bands.end).map(first_row));
        let [mut upper, mut lower] =
            [0, 1].map(|side| Triangle::empty(nodes, &bands, |node| lengths[node as usize][side], 2 * size));
        let columns = [upper.columns.as_flattened_mut(), lower.columns.as_flattened_mut()];
        let weights = [upper.weights.as_flattened_mut(), lower.weights.as_flattened_mut()];
        for (number, bundle) in bundles(nodes, &bands).enumerate() {
            system.fetch(bundle);
            for (row, &node) in bundle.iter().enumerate() {
                let (band, mut next) = (
                    places[node as usize][0],
                    [&upper.starts, &lower.starts].map(|starts| starts[number] * ABREAST + row),
                );
                for (other, weight) in system.incoming_rows().row(node as usize) {
                    let [theirs, position] = places[other];
                    if theirs >= block.bands.start && other != node as usize {
                        let side = usize::from(theirs <= band);
                        columns[side][next[side]] = position - start + size * u32::from(theirs < band);
                        weights[side][next[side]] = weight * [1.0, -1.0][usize::from(theirs == band)];
                        next[side] += ABREAST;
                    }
                }
            }
        }
        Self { span, bands, upper, lower }
    }
}

fn bundles<'a>(nodes: &'a [u32], bands: &'a [usize]) -> impl Iterator<Item = &'a [u32]> {
    bands.windows(2).flat_map(|band| nodes[band[0]..band[1]].chunks(ABREAST))
}

impl Triangle {
    fn empty(nodes: &[u32], bands: &[usize], length: impl Fn(u32) -> u32, filler: u32) -> Self {
        let sums = |counts: &mut dyn Iterator<Item = usize>| {
            let mut sum = 0;
            Vec::from_iter([0].into_iter().chain(counts).map(|count| {
                sum += count;
                sum
            }))
        };
        let starts = sums(
            &mut bundles(nodes, bands)
                .map(|bundle| bundle.iter().map(|&node| length(node)).max().unwrap_or(0) as usize),
        );
        let (bands, entries) =
            (sums(&mut bands.windows(2).map(|band| (band[1] - band[0]).div_ceil(ABREAST))), starts[starts.len() - 1]);
        Self { bands, starts, columns: vec![[filler; ABREAST]; entries], weights: vec![[0.0; ABREAST]; entries] }
    }
}

/// A stable counting sort. Comparing would cost more than the solve that follows.
fn sorted_by_count(nodes: Vec<u32>, key: impl Fn(usize) -> usize) -> Vec<u32> {
    let Some(largest) = (0..nodes.len()).map(&key).max().filter(|&largest| largest > 0) else { return nodes };
    let mut next = vec![0u32; largest + 2];
    (0..nodes.len()).for_each(|node| next[key(node) + 1] += 1);
    (1..next.len()).for_each(|slot| next[slot] += next[slot - 1]);
    let mut sorted = vec![0; nodes.len()];
    for node in nodes {
        let slot = &mut next[key(node as usize)];
        sorted[*slot as usize] = node;
        *slot += 1;
    }
    sorted
}
