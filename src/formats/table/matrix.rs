//! Adjacency matrices, square or rectangular.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::edges::TOO_WIDE;
use super::head::{Head, is_number};
use super::margins::{TOTALS, add_up, amount, is_total, matrix_width};
use super::rows::Rows;
use crate::formats::ReadError;
use crate::formats::cells::{is_missing, number};
use crate::formats::collector::{Collector, Edge, Modes, Side};
use crate::formats::report::Flaw;
use crate::graph::NodeId;
use crate::memory::Meter;
use crate::text::listed_up_to;

/// The id of a row or column whose name is blank.
const UNNAMED: &str = "(no name)";
const BARE: Flaw = Flaw::Skipped("with no name and no numbers");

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
    let end = matrix_width(head);
    if end < width {
        let columns = listed_up_to(3, (end..width).map(|column| head.mention(column)));
        collector.notes.warn(format!("left out the totals or notes in {columns}"));
    }
    // A header in capitals still means the rows' names, unless case is what tells some of them apart.
    let names: Vec<String> =
        rows.ahead(if first > 0 { width } else { 0 }).map(|row| row.cell(head.moved.unwrap_or(0)).to_owned()).collect();
    let spellings: HashMap<String, &str> = names.iter().map(|name| (name.to_lowercase(), name.as_str())).collect();
    let spelt = |heading| {
        spellings
            .get(&str::to_lowercase(heading))
            .filter(|_| spellings.len() == names.len())
            .copied()
            .unwrap_or(heading)
    };
    let across = (first..end).map(|column| node(collector, spelt(head.heading(column)), column, Side::Target));
    let across: Vec<NodeId> = across.collect::<Result<_, _>>()?;
    let (mut down, mut entries) = (Vec::new(), Vec::new());
    let (mut sums, mut meter) = (vec![0.0; across.len()], Meter::default());
    rows.for_each(collector.monitor, |row| {
        let mut row = Cow::Borrowed(row);
        head.moved.inspect(|&column| row.to_mut().move_first(column));
        meter.reach(2 * size_of_val(&entries[..]))?;
        let cells = (first..end).map(|column| row.cell(column));
        if is_total(row.cell(0)) && add_up(cells.zip(sums.iter().copied())) {
            collector.notes.flaw(TOTALS, row.line, row.cell(0));
            return Ok(());
        }
        if first > 0 && row.cell(0).is_empty() && !row.filled().any(is_number) {
            collector.notes.flaw(BARE, row.line, "");
            return Ok(());
        }
        let source = node(collector, row.cell(0), down.len(), Side::Source)?;
        down.push(source);
        if row.width() > width {
            collector.notes.flaw(TOO_WIDE, row.line, "");
            return Ok(());
        }
        for ((cell, &target), sum) in row.cells.iter().skip(first).zip(&across).zip(&mut sums) {
            if !is_zero(cell) && !is_missing(cell) {
                *sum += amount(cell);
                entries.push(Entry { line: row.line, ends: [source, target], weight: cell.clone() });
            }
        }
        Ok(())
    })?;
    let modes = modes(&down, &across);
    add_edges(entries, modes, head, collector)
}

fn add_edges(mut entries: Vec<Entry>, modes: Modes, head: &Head, collector: &mut Collector) -> Result<(), ReadError> {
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
