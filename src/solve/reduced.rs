//! The `reduced` engine: eliminate the nodes that add few new edges, and invert or iterate on the core that is left.
//!
//! Dead ends, trees, chains and the members of cliques all go. The core is smaller and better conditioned, and
//! the idea is that of BePI (Jung, Park, Sael and Kang, SIGMOD 2017).

use std::sync::Arc;

use rayon::prelude::*;

use super::dense::Inverse;
use super::elimination::Builder;
use super::iterative::Factors;
use super::system::System;
use super::{Damping, Engine, SolveError, Solver};
use crate::graph::Matrix;
use crate::{Monitor, memory};

const MOST_ROUNDS: usize = 16;
/// Counting the fill of a node with more pairs of neighbours than this would take too long.
const MOST_PAIRS: usize = 1024;
/// In a solve, a node costs as much as this many entries besides its own.
const NODE_COST: usize = 12;
/// A round copies the matrix, so it must save one part in this many of the cost of a solve.
const LEAST_GAIN: usize = 200;
/// A column index and a weight, in the system before a round, the one after it and their transposes.
const BYTES_PER_ENTRY: u64 = 4 * 12;

/// Beyond this many entries, the copies that elimination makes would multiply the memory that a graph needs.
const QUICK_ENTRIES: usize = 50_000_000;

pub(super) fn is_quick(matrix: &Matrix) -> bool {
    matrix.out_rows().entry_count() <= QUICK_ENTRIES
}

pub(super) fn prepare(matrix: &Matrix, damping: Damping, monitor: &Monitor) -> Result<Arc<dyn Solver>, SolveError> {
    let mut builder = eliminate(matrix, damping, Engine::Reduced, monitor)?;
    let (size, entries) = (builder.system().size(), builder.system().out_rows.entry_count());
    if Inverse::pays(size, entries) && memory::check(Inverse::bytes(size)).is_ok() {
        let dense = builder.eliminate_last(Vec::new(), monitor)?;
        return Ok(Arc::new(builder.finish(Engine::Reduced, Inverse::of(dense, matrix.is_symmetric(), monitor)?)));
    }
    let core = Factors::new(builder.system(), builder.diagonal());
    Ok(Arc::new(builder.finish(Engine::Reduced, core)))
}

/// Eliminates nodes for as long as that pays. A shortage of memory is reported as `engine`'s.
pub(super) fn eliminate<'a>(
    matrix: &'a Matrix,
    damping: Damping,
    engine: Engine,
    monitor: &Monitor,
) -> Result<Builder<'a>, SolveError> {
    SolveError::check_memory(engine, matrix.out_rows().entry_count() as u64 * BYTES_PER_ENTRY)?;
    let mut builder = Builder::new(matrix, damping);
    for _ in 0..MOST_ROUNDS {
        let system = builder.system();
        let (nodes, gain) = next_round(system, monitor);
        monitor.check()?;
        if gain <= (system.out_rows.entry_count() + NODE_COST * system.size()) / LEAST_GAIN {
            break;
        }
        builder.eliminate(nodes, monitor)?;
    }
    Ok(builder)
}

/// Nodes worth eliminating, no two of them neighbours, and the entries that they save together.
fn next_round(system: System, monitor: &Monitor) -> (Vec<usize>, usize) {
    let candidate = |node| Some((node, monitor.check().ok().and_then(|()| gain(system, node))?));
    let mut candidates: Vec<(usize, usize)> = (0..system.size()).into_par_iter().filter_map(candidate).collect();
    candidates.sort_by_key(|&(_, gain)| std::cmp::Reverse(gain));
    let mut barred = vec![false; system.size()];
    candidates.retain(|&(node, _)| {
        if !barred[node] {
            system.incoming(node).chain(system.outgoing(node)).for_each(|(other, _)| barred[other] = true);
        }
        !barred[node]
    });
    (candidates.iter().map(|candidate| candidate.0).collect(), candidates.iter().map(|candidate| candidate.1).sum())
}

/// The entries that go with the node less the new ones between its neighbours, unless that is a loss.
fn gain(system: System, node: usize) -> Option<usize> {
    let (incoming, outgoing) = system.degrees(node);
    if incoming * outgoing > MOST_PAIRS {
        return None;
    }
    let symmetric = system.is_symmetric();
    let mut gain = incoming + outgoing + NODE_COST;
    for (from, _) in system.incoming(node) {
        let known = system.out_rows.columns(from);
        // One look-up serves both directions of a symmetric pair.
        let targets = system.outgoing(node).filter(|&(to, _)| if symmetric { to > from } else { to != from });
        let new = targets.filter(|&(to, _)| known.binary_search(&(to as u32)).is_err()).count();
        gain = gain.checked_sub(if symmetric { 2 * new } else { new })?;
    }
    Some(gain)
}
