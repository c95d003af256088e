//! What stands around a table's data in a spreadsheet: names, totals and notes.

use std::borrow::Cow;
use std::collections::HashSet;

use super::head::{HEAD_ROWS, Head, is_number};
use super::rows::Row;
use crate::formats::cells::number;
use crate::formats::report::Flaw;

pub(super) const TOTALS: Flaw = Flaw::Skipped("of totals");
/// Totals are often rounded.
const TOLERANCE: f64 = 0.01;

pub(super) fn is_total(id: &str) -> bool {
    ["total", "totals", "grand total"].iter().any(|word| id.trim_end_matches(':').eq_ignore_ascii_case(word))
}

/// 0 for a cell that is not a number.
pub(super) fn amount(cell: &str) -> f64 {
    number(cell).map_or(0.0, |reading| reading.value())
}

/// Whether some cells are filled, and each of those holds its sum. A name alone could be a firm's.
pub(super) fn add_up<'a>(cells_and_sums: impl Iterator<Item = (&'a str, f64)>) -> bool {
    let mut filled = cells_and_sums.filter(|(cell, _)| !cell.is_empty()).peekable();
    filled.peek().is_some() && filled.all(|(cell, sum)| (amount(cell) - sum).abs() <= TOLERANCE * sum.abs())
}

/// Whether the header lists the names that the first column does.
pub(super) fn mirrors_first_column(top: &Row, below: &[Row]) -> bool {
    mirrors(&top.cells[top.cells.len().min(1)..], below, 0)
}

/// Whether the `headings` are the names in a column, in any case.
pub(super) fn mirrors(headings: &[Cow<str>], below: &[Row], column: usize) -> bool {
    let across: HashSet<String> = headings.iter().map(|cell| cell.to_lowercase()).collect();
    let down: HashSet<String> = below.iter().map(|row| row.cell(column).to_lowercase()).collect();
    across.len() > 1
        && below.iter().map(|row| row.cell(column)).collect::<HashSet<_>>().len() == below.len()
        && across.intersection(&down).count() * 2 > across.len().min(HEAD_ROWS / 50).max(down.len())
}

/// The width of a matrix, without any columns of notes or totals on its right.
pub(super) fn matrix_width(head: &Head) -> usize {
    let Some(header) = &head.header else { return head.width() };
    let is_mirrored = mirrors_first_column(header, &head.rows);
    let names: HashSet<&str> = head.values(0).collect();
    let holds_notes = |column: usize| {
        is_mirrored && !names.contains(header.cell(column)) && head.mostly(column, |cell| !is_number(cell))
    };
    let holds_totals = |column: usize| {
        let sum = |row: &Row| (1..column).map(|before| amount(row.cell(before))).sum();
        is_total(header.cell(column)) && add_up(head.rows.iter().map(|row| (row.cell(column), sum(row))))
    };
    (1..header.width())
        .rfind(|&column| !holds_notes(column) && !holds_totals(column))
        .map_or(header.width(), |last| last + 1)
}

impl Head<'_> {
    /// Whether this is a square matrix whose rows have their names at the end.
    pub(super) fn has_names_last(&self) -> bool {
        let Some((header, last)) = self.header.as_ref().zip(self.width().checked_sub(1)) else { return false };
        last > 1
            && self.mostly(0, is_number)
            && !mirrors_first_column(header, &self.rows)
            && mirrors(&header.cells[..last], &self.rows, last)
    }

    pub(super) fn move_names_first(&mut self) {
        let width = self.width();
        self.header.iter_mut().chain(&mut self.rows).for_each(|row| row.move_first(width - 1));
        self.moved = Some(width - 1);
    }
}
