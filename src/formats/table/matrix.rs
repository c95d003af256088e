//! Adjacency matrices, square or rectangular.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::edges::TOO_WIDE;
use super::head::Head;
use super::rows::Rows;
use crate::formats::ReadError;
use crate::formats::cells::{is_missing, number};
use crate::formats::collector::{Collector, Edge, Modes, Side};
use crate::graph::NodeId;

/// The id of a row or column whose name is blank.
const UNNAMED: &str = "(no name)";

/// A cell that is neither blank nor 0.
struct Entry<'a> {
    line: usize,
    ends: [NodeId; 2],
    weight: Cow<'a, str>,
}

pub(super) fn read_matrix<'a>(rows: impl Rows<'a>, head: &Head, collector: &mut Collector) -> Result<(), ReadError> {
    // Without a header, rows have no names either, and both are numbered from 1.
    let first = usize::from(head.header.is_some());
    let width = head.header.as_ref().map_or(head.width(), |header| header.width());
    let node = |collector: &mut Collector, name: &str, index: usize, side| {
        let id = if first == 0 {
            &(index + 1).to_string()
        } else if name.is_empty() {
            UNNAMED
        } else {
            name
        };
        let node = collector.node(id)?;
        collector.mark_side(node, side);
        Ok::<_, ReadError>(node)
    };
    let across = (first..width).map(|column| node(collector, head.heading(column), column, Side::Target));
    let across: Vec<NodeId> = across.collect::<Result<_, _>>()?;
    let (mut down, mut entries) = (Vec::new(), Vec::new());
    rows.for_each(collector.monitor, |row| {
        let source = node(collector, row.cell(0), down.len(), Side::Source)?;
        down.push(source);
        if row.width() > width {
            collector.notes.flaw(TOO_WIDE, row.line, "");
            return Ok(());
        }
        let cells = row.cells.iter().skip(first).zip(&across).filter(|(cell, _)| !is_zero(cell) && !is_missing(cell));
        entries.extend(cells.map(|(cell, &target)| Entry {
            line: row.line,
            ends: [source, target],
            weight: cell.clone(),
        }));
        Ok(())
    })?;
    let modes = modes(&down, &across);
    collector.suggest_modes(
        modes,
        Some([if head.heading(0).is_empty() { "row" } else { head.heading(0) }, "column"].map(str::to_owned)),
    );
    if !collector.options.two_mode.unwrap_or(modes == Modes::Two) {
        let symmetric = is_symmetric(&entries);
        collector.hints.directed = !symmetric;
        if symmetric && collector.options.directed != Some(true) {
            entries.retain(|entry| entry.ends[0] <= entry.ends[1]);
        }
    }
    entries.iter().try_for_each(|entry| {
        let [source, target] = entry.ends.map(|end| collector.nodes.ids().get(end.index()).to_owned());
        collector.edge(Edge {
            line: entry.line,
            source: &source,
            target: &target,
            weight: &entry.weight,
            ..Edge::default()
        })
    })
}

pub(crate) fn is_zero(cell: &str) -> bool {
    cell == "0" || number(cell).is_some_and(|reading| reading.value() == 0.0)
}

fn modes(down: &[NodeId], across: &[NodeId]) -> Modes {
    let names: HashSet<&NodeId> = across.iter().collect();
    let shared = down.iter().filter(|node| names.contains(node)).count();
    if down.len() == across.len() && shared * 2 > down.len() { Modes::One } else { Modes::Two }
}

fn is_symmetric(entries: &[Entry]) -> bool {
    let weights: HashMap<[NodeId; 2], &str> = entries.iter().map(|entry| (entry.ends, &*entry.weight)).collect();
    let value = |cell| number(cell).map(|reading| reading.value());
    weights.iter().all(|(&[source, target], weight)| {
        weights.get(&[target, source]).is_some_and(|opposite| value(weight) == value(opposite))
    })
}
