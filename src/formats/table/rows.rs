//! A table as rows of cells, whatever it is stored in.

use std::borrow::Cow;

use crate::Monitor;
use crate::formats::ReadError;

const ROWS_A_CHECK: usize = 1 << 12;

/// A row with at least one cell that is not blank. Cells are trimmed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    pub(crate) cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    /// Blank past the row's end.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The number of cells, up to the last that is not blank.
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn move_first(&mut self, column: usize) {
        self.cells.resize(self.cells.len().max(column + 1), "".into());
        self.cells[..=column].rotate_right(1);
    }

    /// The cells that are not blank.
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }
}

/// A place in a table, from which rows are read onwards. A clone reads the same rows again.
pub(crate) trait Rows<'a>: Clone + Send + Sync {
    /// Fills `row` with the next row. False at the end.
    fn read(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError>;

    /// How much has been read, from 0 to 1.
    fn progress(&self) -> f32;

    /// The remaining rows in about `count` parts that can be read at once. A part must fail if it was cut in mid-row.
    fn split(&self, _count: usize) -> Vec<Self> {
        vec![self.clone()]
    }

    /// The rows from about a `share` of the way through the rest. The first may be only part of a row.
    fn skipped(&self, share: f64) -> Self;

    fn for_each(
        mut self,
        monitor: &Monitor,
        mut visit: impl FnMut(&Row<'a>) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut row = Row::default();
        let mut count = 0;
        while self.read(&mut row)? {
            if count % ROWS_A_CHECK == 0 {
                // Parts share the monitor, and progress should not go back.
                monitor.advance(monitor.progress().max(0.9 * self.progress()))?;
            }
            count += 1;
            visit(&row)?;
        }
        Ok(())
    }

    /// Up to `most` rows, for guessing from. An error ends them, and is met again when the table is read.
    fn ahead(&self, most: usize) -> impl Iterator<Item = Row<'a>> {
        let mut rows = self.clone();
        let next = move || {
            let mut row = Row::default();
            rows.read(&mut row).ok()?.then_some(row)
        };
        std::iter::from_fn(next).take(most)
    }
}

/// Only so many rows.
#[derive(Clone)]
pub(super) struct FirstRows<R>(pub(super) R, pub(super) usize);

impl<'a, R: Rows<'a>> Rows<'a> for FirstRows<R> {
    fn read(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        let Some(left) = self.1.checked_sub(1) else { return Ok(false) };
        self.1 = left;
        self.0.read(row)
    }

    fn progress(&self) -> f32 {
        self.0.progress()
    }

    fn skipped(&self, _: f64) -> Self {
        self.clone()
    }
}

/// What a file says before its rows, and how it is written.
#[derive(Debug, Default)]
pub(crate) struct Preamble<'a> {
    /// The leading comments, without their marks.
    pub(crate) comments: Vec<&'a str>,
    /// The last of them as cells, since it may be the header.
    pub(crate) last_comment: Option<Row<'a>>,
    /// A phrase for the report, such as "comma-separated".
    pub(crate) format: Option<&'static str>,
    pub(crate) decimal_comma: bool,
    /// Whether the first row is a header for certain.
    pub(crate) has_header: bool,
    /// Whether `last_comment` is the header for certain.
    pub(crate) is_log: bool,
}

/// The value that occurs most often, and how often. The greater wins a tie.
pub(super) fn commonest(values: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut values: Vec<usize> = values.collect();
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).max_by_key(|&(_, count)| count).unwrap_or((0, 0))
}
