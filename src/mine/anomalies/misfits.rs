//! The nodes whose edges Colibri reconstructs worst.

use rayon::prelude::*;

use super::{Found, LEAST_SCORE, OddNode, kinds};
use crate::Monitor;
use crate::graph::{Graph, Matrix, NodeId, Sparse};
use crate::mine::MineError;
use crate::mine::neighbours::either_side;
use crate::mine::slices::{Sample, Slices};

/// Too many columns would span everything, and nothing could then fit badly.
const DRAWS_PER_ROOT: usize = 2;
/// A node's peers are this many on either side of it, among those of its type in order of degree.
const PEERS: usize = 25;
/// With fewer other slices than this, a node is compared with its peers instead.
const LEAST_HISTORY: f64 = 2.0;

pub(super) fn find(graph: &Graph, slices: &Slices, count: usize, monitor: &Monitor) -> Result<Found, MineError> {
    let sides: &[Side] = if graph.is_directed() { &[Matrix::out_rows, Matrix::in_rows] } else { &[Matrix::out_rows] };
    let mut samples =
        sides.iter().map(|&side| slices.sample(side, DRAWS_PER_ROOT, monitor)).collect::<Result<Vec<_>, _>>()?;
    let mut histories = vec![History::default(); graph.node_count()];
    let (mut fits, mut misfits, kinds) = (Vec::new(), Vec::new(), kinds(graph));

    for slice in 0..slices.count() {
        monitor.advance(slice as f32 / slices.count() as f32)?;
        let matrix = slices.matrix(slice);
        let mut present: Vec<NodeId> = graph.nodes().filter(|&node| matrix.degree(node) > 0).collect();
        present.sort_by_cached_key(|&node| (kinds[node.index()], matrix.degree(node)));
        let mut errors = vec![0.0; present.len()];
        let reconstruct = |(side, sample): (&Side, _)| reconstruct(side(&matrix), sample, &present, &mut errors);
        let missed: f64 = sides.iter().zip(&mut samples).map(reconstruct).sum();
        let entries = (sides.len() * matrix.out_rows().entry_count()) as f64;
        fits.push(((entries > 0.0).then(|| 1.0 - missed / entries), matrix.edge_count()));
        record(&kinds, slice, &present, &errors, &mut histories);
        if misfits.len() + present.len() > misfits.capacity() {
            MineError::check_memory(2 * size_of_val(&*misfits) as u64)?;
        }
        misfits.extend(present.into_iter().zip(errors).map(|(node, error)| (node, slice as u32, error)));
    }
    let mut nodes = oddest(graph, &histories, &misfits, count, fits.len());
    add_links(&mut nodes, slices, monitor).map(|()| (nodes, fits))
}

type Side = fn(&Matrix) -> &Sparse;

/// Adds each node's error to `errors`, and returns that of the whole matrix.
fn reconstruct(rows: &Sparse, sample: &mut Sample, present: &[NodeId], errors: &mut [f64]) -> f64 {
    sample.move_to(rows);
    let own: Vec<f64> = present.par_iter().map(|node| sample.colibri.error(rows.columns(node.index()))).collect();
    // A sampled column always fits itself, and the oddest are the likeliest to be sampled.
    let left_out = sample.colibri.errors_left_out();
    for ((error, node), own) in errors.iter_mut().zip(present).zip(&own) {
        *error += sample.nodes.binary_search(&node.index()).map_or(*own, |slot| left_out[slot]);
    }
    own.iter().sum()
}

/// `present` goes by kind and degree.
fn record(kinds: &[usize], slice: usize, present: &[NodeId], errors: &[f64], histories: &mut [History]) {
    let misfits: Vec<(NodeId, f64)> = present.iter().copied().zip(errors.iter().copied()).collect();
    for one_type in misfits.chunk_by(|a, b| kinds[a.0.index()] == kinds[b.0.index()]) {
        for (at, &(node, error)) in one_type.iter().enumerate() {
            let history = &mut histories[node.index()];
            if history.worst.is_some_and(|(_, worst)| worst >= error) {
                history.others.add(error);
                continue;
            }
            history.worst.replace((slice, error)).inspect(|&(_, earlier)| history.others.add(earlier));
            history.peers = Spread::default();
            either_side(one_type, at, PEERS).for_each(|peer| history.peers.add(peer.1));
        }
    }
}

fn oddest(
    graph: &Graph,
    histories: &[History],
    misfits: &[(NodeId, u32, f64)],
    count: usize,
    slice_count: usize,
) -> Vec<OddNode> {
    let mut nodes: Vec<OddNode> = graph.nodes().filter_map(|node| histories[node.index()].oddness(node)).collect();
    nodes.sort_by(|a, b| b.score.total_cmp(&a.score).then_with(|| graph.label(a.node).cmp(graph.label(b.node))));
    nodes.truncate(count);
    nodes.iter_mut().for_each(|odd| odd.errors = vec![0.0; slice_count]);
    let places: foldhash::HashMap<NodeId, usize> = nodes.iter().map(|odd| odd.node).zip(0..).collect();
    for &(node, slice, error) in misfits {
        places.get(&node).inspect(|&&place| nodes[place].errors[slice as usize] = error);
    }
    nodes
}

/// One node's errors, at the slices where it has an edge.
#[derive(Clone, Default)]
struct History {
    worst: Option<(usize, f64)>,
    others: Spread,
    /// At the worst slice.
    peers: Spread,
}

impl History {
    fn oddness(&self, node: NodeId) -> Option<OddNode> {
        let (slice, error) = self.worst?;
        let Spread { count, sum, squares } = if self.others.count >= LEAST_HISTORY { self.others } else { self.peers };
        let count = count.max(1.0);
        let usual = sum / count;
        // Besides the spread that was seen, counts vary by their root, and a mean of few values is itself unsure.
        let variance = (squares / count - usual * usual).max(0.0) + usual + 1.0 + usual * usual / count;
        let score = (error - usual) / variance.sqrt();
        (score >= LEAST_SCORE).then(|| OddNode {
            node,
            slice,
            score,
            usual,
            errors: Vec::new(),
            links: Vec::new(),
            with: Vec::new(),
        })
    }
}

#[derive(Clone, Copy, Default)]
struct Spread {
    count: f64,
    sum: f64,
    squares: f64,
}

impl Spread {
    fn add(&mut self, value: f64) {
        *self = Self { count: self.count + 1.0, sum: self.sum + value, squares: self.squares + value * value };
    }
}

/// A node's partners at its odd slice that it had at no other, or else all of them there.
fn add_links(nodes: &mut [OddNode], slices: &Slices, monitor: &Monitor) -> Result<(), MineError> {
    let mut elsewhere = vec![foldhash::HashSet::default(); nodes.len()];
    for slice in 0..slices.count() {
        monitor.check()?;
        let matrix = slices.matrix(slice);
        for (odd, elsewhere) in nodes.iter_mut().zip(&mut elsewhere) {
            let incoming = matrix.incoming(odd.node).filter(|&(other, _)| matrix.weight(odd.node, other).is_none());
            let partners = Vec::from_iter(matrix.outgoing(odd.node).chain(incoming).map(|(other, _)| other));
            if slice == odd.slice { odd.links = partners } else { elsewhere.extend(partners) }
        }
    }
    for (odd, elsewhere) in nodes
        .iter_mut()
        .zip(elsewhere)
        .filter(|(odd, elsewhere)| odd.links.iter().any(|other| !elsewhere.contains(other)))
    {
        odd.links.retain(|other| !elsewhere.contains(other));
    }
    Ok(())
}
