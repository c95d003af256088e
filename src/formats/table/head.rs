//! A table's first rows, and which of them are its title and its header.

use std::collections::HashSet;

use super::rows::{Preamble, Row, Rows, commonest};
use crate::formats::ReadError;
use crate::formats::cells::{date, is_missing, number};
use crate::formats::names::{Name, usual_pair};
use crate::text::{listed, quoted};

/// How many rows guesses are made from.
pub(super) const HEAD_ROWS: usize = 1000;
/// How far to look for something that would overturn a guess.
pub(super) const FAR_ROWS: usize = 1_000_000;
const HEAD_CELLS: usize = 200_000;
/// Rows are also sampled at so many later places, since a file is often sorted.
const PLACES: usize = 12;
/// The names of later columns are not looked into.
pub(super) const NAMED_COLUMNS: usize = 2000;
const MOST_TITLE_ROWS: usize = 10;

#[derive(Debug)]
pub(crate) struct Head<'a> {
    /// Where several tables are given: what this one is called, and what all are.
    pub(super) among: Option<(String, Vec<Name>)>,
    /// The rows above the header.
    pub(crate) titles: Vec<Row<'a>>,
    pub(crate) header: Option<Row<'a>>,
    /// The first rows of data.
    pub(crate) rows: Vec<Row<'a>>,
    /// Some rows from further on.
    later: Vec<Row<'a>>,
    /// One for each cell of the header.
    pub(super) names: Vec<Name>,
    /// A first row that only counts the nodes and the edges.
    pub(super) counts: Option<Row<'a>>,
    /// The column that is read as the first.
    pub(super) moved: Option<usize>,
}

impl<'a> Head<'a> {
    /// Looks at the first rows, and leaves `rest` at the first row of data.
    pub(super) fn take(
        rest: &mut impl Rows<'a>,
        preamble: &Preamble<'a>,
        asked: Option<bool>,
    ) -> Result<Self, ReadError> {
        let asked = if preamble.has_header { Some(true) } else { asked };
        let (mut cells, mut count) = (0, 0);
        let within_budget = |row: &Row| {
            (cells, count) = (cells + row.cells.len(), count + 1);
            count <= 2 || cells <= HEAD_CELLS || (count <= 20 && cells <= 20 * HEAD_CELLS)
        };
        let mut rows: Vec<Row> = rest.ahead(HEAD_ROWS).take_while(within_budget).collect();
        let commented = preamble
            .last_comment
            .as_ref()
            .filter(|comment| asked != Some(false) && (preamble.is_log || is_commented_header(comment, &rows)));
        let mut start = if preamble.has_header { 0 } else { header_place(&rows) };
        let has_groups = !preamble.has_header && asked != Some(false) && is_group_row(&rows[start.min(rows.len())..]);
        start += usize::from(has_groups);
        let has_header = commented.is_none()
            && start < rows.len()
            && asked.unwrap_or_else(|| {
                has_groups || is_header(&rows[start], &rows[start + 1..], || rest.ahead(FAR_ROWS).skip(start + 1))
            });
        let above = if has_header { start + 1 } else { usize::from(asked.is_none() && is_lone_title(&rows)) };
        let mut titles: Vec<Row> = rows.drain(..above).collect();
        for _ in &titles {
            rest.read(&mut Row::default())?;
        }
        let counts = (!has_header && asked.is_none() && holds_counts(&rows, rest)).then(|| rows.remove(0));
        if counts.is_some() {
            rest.read(&mut Row::default())?;
        }
        let mut header = titles.pop_if(|_| has_header).or(commented.cloned());
        if let Some(header) = &mut header {
            titles.pop_if(|_| has_groups).inspect(|groups| name_by_groups(header, groups));
            tidy(header, &rows);
        }
        let (names, later) = (header.as_ref().map_or(Vec::new(), names_of), later_rows(rest, &rows));
        Ok(Self { titles, names, header, rows, later, counts, moved: None, among: None })
    }

    /// The rows that columns are judged by, in the file's order.
    pub(super) fn sample(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().chain(&self.later)
    }

    /// The number of columns: the header's, else the most that a row has.
    pub(crate) fn width(&self) -> usize {
        let widest = || self.rows.iter().map(Row::width).max().unwrap_or(0);
        self.header.as_ref().map_or_else(widest, |header| header.cells.len())
    }

    pub(crate) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    /// Whether a column holds the ids of a table's rows, as `id` does, and `customer_id` beside a table of customers.
    pub(super) fn names_a_table(&self, column: usize) -> bool {
        let Some((_, tables)) = &self.among else { return false };
        self.is_named(column, |name| {
            name.is_key() || (name.is_id() && tables.iter().any(|table| table.is_same_thing(name)))
        })
    }

    /// What a column's ids stand for: its `heading`, but the table's own name in place of a bare `id`.
    pub(super) fn thing<'h>(&'h self, heading: &'h str) -> &'h str {
        self.among.as_ref().filter(|_| Name::new(heading).is_key()).map_or(heading, |(own, _)| own)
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

    /// The column, for a command line.
    pub(super) fn argument(&self, column: usize) -> String {
        let heading = self.heading(column);
        let is_plain = heading.chars().all(|c| c.is_alphanumeric() || c == '_');
        match self.find(heading) {
            Ok(found) if found == column && is_plain => heading.to_owned(),
            _ => (column + 1).to_string(),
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
    row.cells.iter().take(NAMED_COLUMNS).map(|cell| Name::new(cell)).collect()
}

fn has_usual_pair(row: &Row) -> bool {
    usual_pair(&names_of(row)).is_some()
}

fn later_rows<'a>(rest: &impl Rows<'a>, first: &[Row]) -> Vec<Row<'a>> {
    let mut after = rest.clone();
    if !(0..=first.len()).all(|_| after.read(&mut Row::default()) == Ok(true)) {
        return Vec::new();
    }
    // Each place gives fewer rows than lie before the next, so that no row is taken twice.
    let (done, whole) = (after.progress() - rest.progress(), 1.0 - after.progress());
    let each = (first.len() as f32 * (0.5 * whole / done / PLACES as f32).min(0.25)) as usize;
    let width = commonest(first.iter().map(|row| row.cells.len())).0;
    let at = |place: usize| after.skipped(place as f64 / PLACES as f64).ahead(each + 1).skip(1).collect::<Vec<_>>();
    (0..PLACES).flat_map(at).filter(|row| row.cells.len() == width).collect()
}

/// Whether the first row gives the numbers of nodes and of the rows below it, as in `9 15`.
fn holds_counts<'a>(rows: &[Row], all: &impl Rows<'a>) -> bool {
    let [first, below @ ..] = rows else { return false };
    let numbers: Option<Vec<usize>> = first.filled().map(|cell| cell.parse().ok()).collect();
    let (nodes, edges) = match numbers.as_deref() {
        Some(&[nodes, edges]) => (nodes, edges),
        Some(&[nodes, again, edges]) if again == nodes => (nodes, edges),
        _ => return false,
    };
    let ends = || below.iter().flat_map(|row| [row.cell(0), row.cell(1)]);
    if below.len() < 4 || edges < below.len() || ends().collect::<HashSet<_>>().len() > nodes {
        return false;
    }
    let mut after = all.clone();
    rows.iter().for_each(|_| drop(after.read(&mut Row::default())));
    // Counting takes a pass over the file, which is spared where the size of the file rules the number out.
    let likely = rows.len() as f32 * (1.0 - all.progress()) / (after.progress() - all.progress());
    let is_an_end = |number: usize| ends().any(|end| end.parse() == Ok(number));
    (0.5..1.2).contains(&(edges as f32 / likely))
        && !(is_an_end(nodes) && is_an_end(edges) && first.width() == below[0].width())
        && all.ahead(edges.saturating_add(2)).count() - 1 == edges
}

/// Whether the first row is a few words that no other row is like.
fn is_lone_title(rows: &[Row]) -> bool {
    let [first, below @ ..] = rows else { return false };
    let cells = || below.iter().flat_map(Row::filled);
    first.width() == 1 && below.len() > 1 && first.cell(0).contains(' ') && !cells().any(|cell| cell.contains(' '))
}

/// Whether the first row names groups of columns, and the second the columns themselves.
fn is_group_row(rows: &[Row]) -> bool {
    let [groups, header, below @ ..] = rows else { return false };
    let has_gaps = (0..header.width()).any(|column| groups.cell(column).is_empty() && !header.cell(column).is_empty());
    if !has_gaps || below.is_empty() || groups.filled().chain(header.filled()).any(is_figure) {
        return false;
    }
    let words: HashSet<&str> = header.filled().collect();
    let names = names_of(header);
    let are_twins = |pair: &[Name]| !pair[0].is_blank() && pair[0] != pair[1] && pair[0].is_twin_of(&pair[1]);
    let has_namesakes = words.len() < header.filled().count();
    (has_namesakes || !has_usual_pair(groups))
        && (has_usual_pair(header) || names.iter().any(Name::is_usual) || names.windows(2).any(are_twins))
        && !below.iter().flat_map(Row::filled).any(|cell| words.contains(cell))
}

/// Completes the headings that are blank or not unique with those of their groups.
fn name_by_groups<'a>(header: &mut Row<'a>, groups: &Row<'a>) {
    let (own, mut group) = (header.clone(), "");
    header.cells.resize(own.cells.len().max(groups.width()), "".into());
    for (column, heading) in header.cells.iter_mut().enumerate().take(NAMED_COLUMNS) {
        group = Some(groups.cell(column)).filter(|cell| !cell.is_empty()).unwrap_or(group);
        if heading.is_empty() {
            *heading = groups.cell(column).to_owned().into();
        } else if own.filled().filter(|other| other == heading).count() > 1 {
            *heading = format!("{group} {heading}").trim().to_owned().into();
        }
    }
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
