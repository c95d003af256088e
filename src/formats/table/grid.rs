//! Tables that are not text, held in memory as the text of their filled cells.

use jiff::civil::{DateTime, Time};

use super::rows::{Preamble, Row, Rows};
use super::tokenizer::trimmed;
use crate::formats::ReadError;
use crate::formats::limits::check_field;
use crate::memory;

/// Memory is checked each time that the grid has grown by this many bytes.
const BYTES_A_CHECK: usize = 32 << 20;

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
    checked_size: usize,
    /// Whether the first row is known to name the columns.
    pub(super) has_header: bool,
}

impl Grid {
    /// Puts the cells in the order that they are read in.
    pub(super) fn sorted(mut self) -> Self {
        self.cells.sort_unstable_by_key(|cell| (cell.row, cell.column, cell.start));
        self
    }

    /// Fills a cell. Rows and columns count from 0.
    pub(super) fn put(&mut self, row: u32, column: u32, text: &str) -> Result<(), ReadError> {
        let text = trimmed(text);
        check_field(text, row as usize + 1)?;
        if !text.is_empty() {
            self.cells.push(Cell { row, column, start: self.text.len(), length: text.len() as u32 });
            self.text.push_str(text);
        }
        let size = self.text.len() + size_of_val(&self.cells[..]);
        if size > self.checked_size + BYTES_A_CHECK {
            self.checked_size = size;
            memory::check((size / 4 + BYTES_A_CHECK) as u64)?;
        }
        Ok(())
    }

    pub(crate) fn rows(&self) -> (GridRows<'_>, Preamble<'_>) {
        let margin = self.cells.iter().map(|cell| cell.column).min().unwrap_or(0);
        let rows = GridRows { text: &self.text, cells: &self.cells, at: 0, margin };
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
}

impl<'a> Rows<'a> for GridRows<'a> {
    fn read(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        let Some(cells) = self.cells[self.at..].chunk_by(|a, b| a.row == b.row).next() else { return Ok(false) };
        self.at += cells.len();
        row.line = cells[0].row as usize + 1;
        row.cells.clear();
        for cell in cells {
            row.cells.resize((cell.column - self.margin) as usize, "".into());
            row.cells.push(self.text[cell.start..][..cell.length as usize].into());
        }
        Ok(true)
    }

    fn progress(&self) -> f32 {
        self.at as f32 / self.cells.len().max(1) as f32
    }
}

/// In ISO 8601, as a bare date at midnight.
pub(super) fn moment_text(moment: DateTime) -> String {
    if moment.time() == Time::midnight() { moment.date().to_string() } else { moment.to_string() }
}
