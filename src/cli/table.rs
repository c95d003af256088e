//! Rows aligned for reading.

use std::borrow::Cow;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::formats::write::{Cell, Rows};
use crate::text::{grouped, printable};

/// A longer cell pushes the rest of its own row along, rather than widening every row.
const WIDEST_COLUMN: usize = 60;

struct Column {
    index: usize,
    width: usize,
    is_numeric: bool,
}

pub(super) fn write(rows: &Rows<'_>, out: &mut dyn Write) -> io::Result<()> {
    let columns: Vec<Column> = (0..rows.columns().len())
        .filter(|&index| rows.is_empty() || rows.says_something(index))
        .map(|index| Column {
            index,
            width: rows
                .iter()
                .map(|row| shown(&row[index]).width().min(WIDEST_COLUMN))
                .fold(printable(rows.columns()[index]).width(), usize::max),
            is_numeric: rows.is_numeric(index),
        })
        .collect();
    let header: Vec<Cell<'_>> = rows.columns().iter().copied().map(Cell::text).collect();
    write_row(&header, &columns, out)?;
    rows.iter().try_for_each(|row| write_row(row, &columns, out))
}

fn write_row(row: &[Cell<'_>], columns: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    for column in columns {
        let text = shown(&row[column.index]);
        let padding = " ".repeat(column.width.saturating_sub(text.width()));
        line.extend(if column.is_numeric { [&*padding, &*text, "  "] } else { [&*text, &*padding, "  "] });
    }
    writeln!(out, "{}", line.trim_end())
}

fn shown<'a>(cell: &'a Cell<'_>) -> Cow<'a, str> {
    match cell {
        Cell::Empty => "-".into(),
        Cell::Text(text) => printable(text),
        Cell::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
        Cell::Count(count) => grouped(*count).into(),
        // A fixed number of decimals lines the points up.
        Cell::Number(number) if *number == 0.0 || (1e-4..1e15).contains(&number.abs()) => format!("{number:.6}").into(),
        Cell::Number(number) => format!("{number:.3e}").into(),
    }
}
