//! A table as it is printed, copied and exported.

use std::sync::Arc;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::compute::{Column, Table};
use crate::formats::write::{Cell, Rows, write_json};
use crate::workspace::Export;

/// Those of any `selected` rows, and then of all that are listed.
pub(super) fn exports(table: &Arc<Table>, selected: Vec<u32>) -> Vec<Export> {
    let lists = |what: &str, only: Option<Arc<[u32]>>| {
        let table = table.clone();
        Export::lists(what, move |as_json, out, _| {
            let rows = only.as_deref().unwrap_or(&table.order);
            Ok(if as_json { write_json(&table.json(rows), out) } else { table.csv(rows).write_csv(out) }?)
        })
    };
    let chosen = (!selected.is_empty()).then(|| lists("The selected rows", Some(selected.into())));
    chosen.into_iter().flatten().chain(lists("All listed rows", None)).collect()
}

impl Table {
    /// Every column, with a record's ends as ids.
    pub(crate) fn csv(&self, rows: &[u32]) -> Rows<'_> {
        self.rows(rows, self.columns(), Self::exact_cell)
    }

    /// The columns that the window shows.
    pub(crate) fn for_people(&self, rows: &[u32]) -> Rows<'_> {
        self.rows(rows, self.telling_columns(), Self::cell)
    }

    pub(crate) fn json<'a>(&'a self, rows: &'a [u32]) -> impl Serialize {
        Json(self, rows)
    }

    fn rows(&self, rows: &[u32], columns: Vec<Column>, cell: fn(&Self, usize, Column) -> Cell<'_>) -> Rows<'_> {
        let mut all = Rows::new(&Vec::from_iter(columns.iter().map(|&column| self.name(column))));
        rows.iter().for_each(|&row| all.push(columns.iter().map(|&column| cell(self, row as usize, column))));
        all
    }

    fn exact_cell(&self, row: usize, column: Column) -> Cell<'_> {
        let graph = &self.document.graph;
        match [Column::Source, Column::Target].iter().position(|&end| end == column) {
            Some(end) => Cell::text(graph.unique_id(graph.record(row).ends()[end])),
            None => self.cell(row, column),
        }
    }

    fn object(&self, row: usize) -> Map<String, Value> {
        let (attributes, own): (Vec<_>, Vec<_>) =
            self.columns().into_iter().partition(|column| matches!(column, Column::Attribute(_)));
        let entry = |column: Column| (self.name(column).to_owned(), json!(self.exact_cell(row, column)));
        let attributes = attributes.into_iter().map(entry).filter(|entry| !entry.1.is_null()).collect();
        own.into_iter().map(entry).chain([("attributes".to_owned(), Value::Object(attributes))]).collect()
    }
}

/// It makes one row at a time, since there may be millions.
struct Json<'a>(&'a Table, &'a [u32]);

struct Objects<'a>(&'a Json<'a>);

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut all = serializer.serialize_map(None)?;
        if !self.0.lists_records() {
            all.serialize_entry("betweenness_sample", &self.0.betweenness_sample())?;
        }
        all.serialize_entry(if self.0.lists_records() { "records" } else { "results" }, &Objects(self))?;
        all.end()
    }
}

impl Serialize for Objects<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Json(table, rows) = self.0;
        serializer.collect_seq(rows.iter().map(|&row| table.object(row as usize)))
    }
}
