//! A table's first rows, and which of them are its title and its header.

use std::collections::HashSet;

use super::names::{Name, usual_pair};
use super::rows::{Preamble, Row, Rows, commonest};
use crate::formats::ReadError;
use crate::formats::cells::{date, is_missing, number};
use crate::text::{listed, quoted};

/// How many rows guesses are made from.
pub(super) const HEAD_ROWS: usize = 1000;
/// How far to look for something that would overturn a guess.
pub(super) const FAR_ROWS: usize = 1_000_000;
const HEAD_CELLS: usize = 200_000;
const MOST_TITLE_ROWS: usize = 10;

#[derive(Debug)]
pub(crate) struct Head<'a> {
    /// The rows above the header.
    pub(crate) titles: Vec<Row<'a>>,
    pub(crate) header: Option<Row<'a>>,
    /// The first rows of data.
    pub(crate) rows: Vec<Row<'a>>,
    /// One for each cell of the header.
    pub(super) names: Vec<Name>,
}

impl<'a> Head<'a> {
    /// Looks at the first rows, and leaves `rest` at the first row of data.
    pub(super) fn take(
        rest: &mut impl Rows<'a>,
        preamble: &Preamble<'a>,
        asked: Option<bool>,
    ) -> Result<Self, ReadError> {
        let asked = if preamble.has_header { Some(true) } else { asked };
        let mut cells = 0;
        let within_budget = |row: &Row| {
            cells += row.cells.len().min(HEAD_CELLS / 20);
            cells <= HEAD_CELLS
        };
        let mut rows: Vec<Row> = rest.ahead(HEAD_ROWS).take_while(within_budget).collect();
        let commented = preamble
            .last_comment
            .as_ref()
            .filter(|comment| asked != Some(false) && is_commented_header(comment, &rows));
        let start = if preamble.has_header { 0 } else { header_place(&rows) };
        let has_header = commented.is_none()
            && start < rows.len()
            && asked.unwrap_or_else(|| {
                is_header(&rows[start], &rows[start + 1..], || rest.ahead(FAR_ROWS).skip(start + 1))
            });
        let mut titles: Vec<Row> = rows.drain(..if has_header { start + 1 } else { 0 }).collect();
        for _ in &titles {
            rest.read(&mut Row::default())?;
        }
        let mut header = titles.pop().or(commented.cloned());
        if let Some(header) = &mut header {
            tidy(header, &rows);
        }
        Ok(Self { titles, names: header.as_ref().map_or(Vec::new(), names_of), header, rows })
    }

    /// The number of columns: the header's, else the most that a row has.
    pub(crate) fn width(&self) -> usize {
        let widest = || self.rows.iter().map(Row::width).max().unwrap_or(0);
        self.header.as_ref().map_or_else(widest, |header| header.cells.len())
    }

    pub(crate) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    /// Whether the column has a name that passes the test.
    pub(super) fn is_named(&self, column: usize, test: impl Fn(&Name) -> bool) -> bool {
        self.names.get(column).is_some_and(test)
    }

    /// The column, for a message.
    pub(super) fn mention(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    /// The column's cells that are not blank.
    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub(super) fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        mostly(self.values(column), test)
    }

    pub(super) fn is_distinct(&self, column: usize) -> bool {
        self.values(column).collect::<HashSet<_>>().len() * 10 >= self.values(column).count() * 9
    }

    /// Whether a value of one column is in the other, on another row.
    pub(super) fn overlap(&self, first: usize, second: usize) -> bool {
        let differing = || self.rows.iter().filter(|row| row.cell(first) != row.cell(second));
        let firsts: HashSet<&str> = differing().map(|row| row.cell(first)).filter(|cell| !cell.is_empty()).collect();
        differing().any(|row| firsts.contains(row.cell(second)))
    }

    /// The column that the user means by a name or a position.
    pub(crate) fn find(&self, asked: &str) -> Result<usize, ReadError> {
        let (columns, name) = (0..self.width(), Name::new(asked));
        let exact = columns.clone().find(|&column| self.header.is_some() && self.heading(column) == asked.trim());
        let by_position = || asked.parse::<usize>().ok()?.checked_sub(1).filter(|column| columns.contains(column));
        let loose = || self.names.iter().position(|other| *other == name && name != Name::default());
        exact.or_else(by_position).or_else(loose).ok_or_else(|| {
            let known = match self.header {
                Some(_) => format!("the columns are {}", listed(columns.take(20).map(|column| self.mention(column)))),
                None => format!("there is no header, so give a position from 1 to {}", self.width()),
            };
            ReadError::invalid(format!("there is no column {}; {known}", quoted(asked)))
        })
    }
}

/// Whether more than half of the cells that hold a value pass the test.
pub(super) fn mostly<'a>(cells: impl Iterator<Item = &'a str>, test: impl Fn(&str) -> bool) -> bool {
    cells.filter(|cell| !is_missing(cell)).map(|cell| if test(cell) { 1 } else { -1 }).sum::<isize>() > 0
}

pub(super) fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

fn is_figure(cell: &str) -> bool {
    is_number(cell) || date(cell).is_some()
}

fn names_of(row: &Row) -> Vec<Name> {
    row.cells.iter().map(|cell| Name::new(cell)).collect()
}

fn has_usual_pair(row: &Row) -> bool {
    usual_pair(&names_of(row)).is_some()
}

/// Drops a comment mark, and makes room for the row names that R writes without a heading.
fn tidy(header: &mut Row, rows: &[Row]) {
    if let Some(first) = header.cells.first_mut()
        && let Some(bare) = first.strip_prefix(['#', '%'])
    {
        *first = bare.trim().to_owned().into();
    }
    let is_row_named = |(index, row): (usize, &Row)| {
        row.width() == header.cells.len() + 1
            && (row.cell(0) == (index + 1).to_string() || row.cell(0) == header.cell(index))
    };
    if rows.len() > 1 && rows.iter().enumerate().all(is_row_named) {
        header.cells.insert(0, "".into());
    }
}

fn is_commented_header(comment: &Row, rows: &[Row]) -> bool {
    let names = names_of(comment);
    let is_usual = usual_pair(&names).is_some()
        || names.iter().all(Name::is_usual)
        || matches!(&names[..], [first, second, ..] if first.is_twin_of(second));
    is_usual
        && comment.width() == commonest(rows.iter().map(Row::width)).0
        && !rows.first().is_some_and(|row| has_usual_pair(row) || names_of(row).iter().all(Name::is_usual))
}

/// The row that would be the header: the first below any title.
fn header_place(rows: &[Row]) -> usize {
    let top = &rows[..rows.len().min(MOST_TITLE_ROWS)];
    let filled = |row: &Row| row.filled().count();
    let usual = commonest(rows.iter().map(filled)).0;
    let is_full = |row: &Row| filled(row) >= usual.min(2) && filled(row) * 2 > usual;
    let named = top
        .iter()
        .position(has_usual_pair)
        .filter(|&place| top[..place].iter().all(|row| filled(row) != filled(&top[place])));
    named.or_else(|| top.iter().position(is_full)).unwrap_or(0)
}

fn is_header<'a, I: Iterator<Item = Row<'a>>>(row: &Row, below: &[Row], far_below: impl Fn() -> I) -> bool {
    let column = |column: usize| below.iter().map(move |row| row.cell(column));
    // A blank corner belongs to a matrix or an index.
    let is_cornered =
        row.cell(0).is_empty() && row.width() > 2 && !below.is_empty() && column(0).all(|cell| !cell.is_empty());
    if has_usual_pair(row) || is_cornered {
        return true;
    }
    if row.filled().any(is_figure) {
        return false;
    }
    if (0..row.width()).any(|at| !is_missing(row.cell(at)) && mostly(column(at), is_figure)) {
        return true;
    }
    let words: HashSet<&str> = row.filled().collect();
    let comes_again = |other: &Row| other.filled().any(|cell| words.contains(cell));
    let names = names_of(row);
    if names.iter().all(Name::is_usual) {
        return true;
    }
    if below.iter().any(comes_again) {
        return false;
    }
    // That a word never comes again says nothing where none does.
    let mut seen = HashSet::new();
    let others_repeat = !below.iter().flat_map(Row::filled).all(|cell| seen.insert(cell));
    let is_regular = below.iter().filter(|other| other.width() > row.cells.len()).count() * 4 <= below.len();
    names.iter().any(Name::is_usual) || (others_repeat && is_regular && !far_below().any(|other| comes_again(&other)))
}
