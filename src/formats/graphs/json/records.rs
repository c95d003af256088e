//! JSON that is a table: a list of records, or one on each line.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::{dialects, walk};
use crate::Monitor;
use crate::formats::ReadError;
use crate::formats::graphs::cursor::Cursor;
use crate::formats::report::Notes;
use crate::formats::table::{Grid, line_length};

/// `None` if the text is anything else. The fields of an inner object become columns such as `start.id`.
pub(crate) fn records(
    text: &str,
    extension: &str,
    notes: &mut Notes,
    monitor: &Monitor,
) -> Result<Option<Grid>, ReadError> {
    let start = text.trim_start();
    let is_list =
        start.strip_prefix('[').is_some_and(|inside| first_record(inside).is_some_and(|first| !is_wrapped(&first)));
    let (line, rest) = start.split_at(if start.starts_with('{') { line_length(start) } else { 0 });
    let has_lines = (rest.trim_start().starts_with('{') || ["jsonl", "ndjson"].contains(&extension))
        && first_record(line).is_some_and(|first| !first.get("nodes").is_some_and(Value::is_array));
    if !is_list && !has_lines {
        return Ok(None);
    }
    notes.guess(if is_list { "JSON records" } else { "JSON Lines" });
    let text = dialects::standard(text);
    let (mut cursor, mut table) = (Cursor::new(&text), Table::default());
    let mut add = |cursor: &mut Cursor| {
        monitor.check()?;
        // In a list, which may be all on one line, a record goes by its number.
        table.row = if is_list { table.row + 1 } else { cursor.line as u32 };
        let line = cursor.line;
        match walk::value(cursor)? {
            Value::Object(fields) => table.add("", fields),
            _ => Err(ReadError::invalid("this item is not a record in braces, as the first is").at(line)),
        }
    };
    let explained = |error| dialects::explained(error, &text);
    if is_list {
        walk::items(&mut cursor, ["[", "]"], &mut add).map_err(explained)?;
    }
    cursor.skip_space();
    while !cursor.rest.is_empty() {
        if is_list {
            return Err(cursor.error("there is more text after the end of the JSON"));
        }
        add(&mut cursor).map_err(explained)?;
        cursor.skip_space();
    }
    (table.grid.has_header, table.grid.counts_from_one) = (true, true);
    Ok(Some(table.grid))
}

fn first_record(text: &str) -> Option<Map<String, Value>> {
    let start = dialects::standard(&text[..text.floor_char_boundary(1 << 22)]);
    start.trim_start().starts_with('{').then(|| walk::value(&mut Cursor::new(&start)).ok())?
}

/// Cytoscape's elements hold their fields under `data`.
fn is_wrapped(record: &Map<String, Value>) -> bool {
    record.get("data").is_some_and(Value::is_object) && !record.contains_key("source")
}

#[derive(Default)]
struct Table {
    grid: Grid,
    columns: HashMap<String, u32>,
    row: u32,
}

impl Table {
    fn add(&mut self, prefix: &str, fields: Map<String, Value>) -> Result<(), ReadError> {
        for (name, value) in fields {
            let name = if prefix.is_empty() { name } else { format!("{prefix}.{name}") };
            if let Value::Object(inner) = value {
                self.add(&name, inner)?;
                continue;
            }
            let column = self.column(name)?;
            match value {
                Value::Null => {}
                Value::String(text) => self.grid.put(self.row, column, &text)?,
                Value::Number(number) => {
                    self.grid.put_number(self.row, column, number.to_string().trim_end_matches(".0"))?;
                }
                other => self.grid.put(self.row, column, &other.to_string())?,
            }
        }
        Ok(())
    }

    fn column(&mut self, name: String) -> Result<u32, ReadError> {
        let next = self.columns.len() as u32;
        if !self.columns.contains_key(&name) {
            self.grid.put(0, next, &name)?;
        }
        Ok(*self.columns.entry(name).or_insert(next))
    }
}
