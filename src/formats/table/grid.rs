//! Tables that are not text, held in memory as the text of their filled cells.

use std::collections::HashSet;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};

use super::rows::{Preamble, Row, Rows};
use super::tokenizer::trimmed;
use crate::formats::ReadError;
use crate::formats::cells::{Reading, number};
use crate::formats::limits::check_field;
use crate::memory::Meter;
use crate::text::grouped;

/// The columns of the widest sheet that any spreadsheet makes.
const MOST_COLUMNS: u32 = 1 << 14;

#[derive(Clone, Copy, Debug)]
struct Cell {
    row: u32,
    column: u32,
    start: usize,
    length: u32,
}

/// Blank cells take no room, so a stray cell in a far corner costs nothing.
#[derive(Debug, Default)]
pub(crate) struct Grid {
    cells: Vec<Cell>,
    text: String,
    meter: Meter,
    /// The places in `cells` of typed numbers that read two ways as text, such as 1.125.
    open_numbers: Vec<usize>,
    /// Whether the first row is known to name the columns.
    pub(crate) has_header: bool,
    /// Whether the header is not in the file, so that row 1 is the first.
    pub(crate) counts_from_one: bool,
}

impl Grid {
    /// Puts the cells in the order that they are read in. Under a `decimal_comma`, typed numbers keep their values.
    pub(crate) fn finished(mut self, decimal_comma: bool) -> Self {
        let text = |cell: &Cell| &self.text[cell.start..][..cell.length as usize];
        let has_comma =
            |cell: &&Cell| !self.open_numbers.is_empty() && text(cell).contains(',') && number(text(cell)).is_some();
        let with_commas: HashSet<u32> = self.cells.iter().filter(has_comma).map(|cell| cell.column).collect();
        for at in std::mem::take(&mut self.open_numbers) {
            let cell = &mut self.cells[at];
            cell.length += u32::from(decimal_comma || with_commas.contains(&cell.column));
        }
        self.cells.sort_unstable_by_key(|cell| (cell.row, cell.column, cell.start));
        self.cells.dedup_by_key(|cell| (cell.row, cell.column));
        self
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Notes have one cell to a row.
    pub(crate) fn is_table(&self) -> bool {
        self.cells.windows(2).any(|pair| pair[0].row == pair[1].row)
    }

    /// Fills a cell. Rows and columns count from 0.
    pub(crate) fn put(&mut self, row: u32, column: u32, text: &str) -> Result<(), ReadError> {
        let text = trimmed(text);
        check_field(text, row as usize + 1)?;
        if column >= MOST_COLUMNS {
            let cause = format!("it has more than {} columns, which is the limit", grouped(MOST_COLUMNS as usize));
            return Err(ReadError::limit(cause).at(row as usize + 1));
        }
        if !text.is_empty() {
            self.cells.push(Cell { row, column, start: self.text.len(), length: text.len() as u32 });
            self.text.push_str(text);
        }
        Ok(self.meter.reach(self.text.len() + size_of_val(&self.cells[..]))?)
    }

    /// Fills a cell with a number that the file stores as one.
    pub(crate) fn put_number(&mut self, row: u32, column: u32, text: &str) -> Result<(), ReadError> {
        self.put(row, column, text)?;
        if text.contains('.') && matches!(number(text), Some(Reading::Either { .. })) {
            // With this 0 taken in, the point cannot be one between thousands.
            self.text.push('0');
            self.open_numbers.push(self.cells.len() - 1);
        }
        Ok(())
    }

    /// Gives each row that a merged cell spans its value. Each merger is a first row, a last row and a column.
    pub(super) fn fill_merged(mut self, mergers: &[[u32; 3]]) -> Result<Self, ReadError> {
        let mut copies = Vec::new();
        let find = |row, column| self.cells.binary_search_by_key(&(row, column), |cell| (cell.row, cell.column));
        for &[first, last, column] in mergers {
            let Ok(top) = find(first, column) else { continue };
            let rows = self.cells[top..].chunk_by(|a, b| a.row == b.row).map(|cells| cells[0].row);
            let blank = rows.take_while(|&row| row <= last).filter(|&row| find(row, column).is_err());
            copies.extend(blank.map(|row| Cell { row, ..self.cells[top] }));
            self.meter.reach(2 * (size_of_val(&self.cells[..]) + size_of_val(&copies[..])))?;
        }
        self.cells.extend(copies);
        Ok(self.finished(false))
    }

    /// Adds a column with one value in every row below the header.
    pub(crate) fn with_constant(mut self, name: &str, value: &str) -> Result<Self, ReadError> {
        let column = self.cells.iter().map(|cell| cell.column + 1).max().unwrap_or(0);
        let rows: Vec<u32> = self.cells.chunk_by(|a, b| a.row == b.row).map(|cells| cells[0].row).collect();
        for (at, row) in rows.into_iter().enumerate() {
            self.put(row, column, if at == 0 { name } else { value })?;
        }
        Ok(self.finished(false))
    }

    pub(crate) fn rows(&self) -> (GridRows<'_>, Preamble<'_>) {
        let margin = self.cells.iter().map(|cell| cell.column).min().unwrap_or(0);
        let rows =
            GridRows { text: &self.text, cells: &self.cells, at: 0, margin, counts_from_one: self.counts_from_one };
        (rows, Preamble { has_header: self.has_header, ..Preamble::default() })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct GridRows<'a> {
    text: &'a str,
    cells: &'a [Cell],
    at: usize,
    /// The number of blank columns to the left of the table.
    margin: u32,
    counts_from_one: bool,
}

impl<'a> Rows<'a> for GridRows<'a> {
    fn read(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        let Some(cells) = self.cells[self.at..].chunk_by(|a, b| a.row == b.row).next() else { return Ok(false) };
        self.at += cells.len();
        row.line = cells[0].row as usize + usize::from(!self.counts_from_one);
        row.cells.clear();
        for cell in cells {
            row.cells.resize((cell.column - self.margin) as usize, "".into());
            row.cells.push(self.text[cell.start..][..cell.length as usize].into());
        }
        Ok(true)
    }

    fn skipped(&self, share: f64) -> Self {
        Self { at: self.at + ((self.cells.len() - self.at) as f64 * share) as usize, ..self.clone() }
    }

    fn progress(&self) -> f32 {
        self.at as f32 / self.cells.len().max(1) as f32
    }
}

/// The moment so many nanoseconds after the start of a `day`, if the calendar has it.
pub(super) fn moment_after(day: Date, nanoseconds: i128) -> Option<String> {
    let span =
        SignedDuration::new(i64::try_from(nanoseconds / 1_000_000_000).ok()?, (nanoseconds % 1_000_000_000) as i32);
    DateTime::from(day).checked_add(span).ok().map(moment_text)
}

/// In ISO 8601, as a bare date at midnight.
pub(super) fn moment_text(moment: DateTime) -> String {
    if moment.time() == Time::midnight() { moment.date().to_string() } else { moment.to_string() }
}
