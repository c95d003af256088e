//! Cuts a graph into parts with few edges between them, by METIS. Weights and directions play no part.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use metis::Idx;

use crate::Monitor;
use crate::graph::Matrix;
use crate::solve::SolveError;

/// Asked for smaller parts than this, METIS may complain on standard output.
const SMALLEST_PART: usize = 16;
const CHECK_EVERY: Duration = Duration::from_millis(10);

/// METIS has one random state for the whole process, so two runs at once would not be repeatable.
static TURN: Mutex<()> = Mutex::new(());

/// At most `count` parts of about equal size, none of them empty.
pub(super) fn parts(matrix: &Matrix, count: usize, monitor: &Monitor) -> Result<Vec<Vec<usize>>, SolveError> {
    let size = matrix.size();
    let mut nodes: Vec<usize> = (0..size).collect();
    let asked = count.min(size / SMALLEST_PART);
    if asked > 1 && matrix.out_rows().entry_count() > 0 {
        let labels = labels(matrix, asked, monitor)?;
        nodes.sort_by_key(|&node| labels[node]);
        if asked == count {
            return Ok(nodes.chunk_by(|&a, &b| labels[a] == labels[b]).map(<[_]>::to_vec).collect());
        }
    }
    Ok((0..count).map(|part| nodes[part * size / count..(part + 1) * size / count].to_vec()).collect())
}

/// Each node's part. METIS cannot be interrupted, so it runs on a thread that a cancelled job leaves behind.
fn labels(matrix: &Matrix, count: usize, monitor: &Monitor) -> Result<Vec<Idx>, SolveError> {
    let (starts, neighbours) = adjacency(matrix).ok_or(SolveError::NotPartitioned)?;
    let (sender, receiver) = mpsc::channel();
    let run = move || {
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let mut labels = vec![0; starts.len() - 1];
        let graph = metis::Graph::new(1, count as Idx, &starts, &neighbours).ok()?;
        graph.set_option(metis::option::Seed(1)).part_kway(&mut labels).ok()?;
        sender.send(labels).ok()
    };
    thread::Builder::new().name("partition".into()).spawn(run).map_err(|_| SolveError::NotPartitioned)?;
    loop {
        match receiver.recv_timeout(CHECK_EVERY) {
            Err(RecvTimeoutError::Timeout) => monitor.check()?,
            labels => return labels.map_err(|_| SolveError::NotPartitioned),
        }
    }
}

/// Every edge both ways, without loops, unless there are too many for METIS to number.
fn adjacency(matrix: &Matrix) -> Option<(Vec<Idx>, Vec<Idx>)> {
    let (mut starts, mut neighbours, mut row) = (vec![0], Vec::new(), Vec::new());
    for node in 0..Idx::try_from(matrix.size()).ok()? {
        let both_ways = [matrix.out_rows(), matrix.in_rows()].into_iter().flat_map(|rows| rows.columns(node as usize));
        row.extend(both_ways.map(|&other| other as Idx).filter(|&other| other != node));
        row.sort();
        row.dedup();
        neighbours.append(&mut row);
        starts.push(Idx::try_from(neighbours.len()).ok()?);
    }
    Some((starts, neighbours))
}
