//! Tables: edge lists, matrices, adjacency lists, and tables of nodes or of things.
//!
//! Text, workbooks, Parquet and JSON records all become rows. The first of those are the `head`; a sample gives each
//! column's `profile`; the `score` of each possible reading leads to a `choice`; and the other columns get `roles`.

mod account;
mod binary;
mod choice;
mod content;
mod dialect;
mod edges;
mod grid;
#[cfg(test)]
mod grid_tests;
mod head;
mod items;
mod layout;
mod lists;
mod margins;
mod matrix;
mod nodes;
mod ods;
mod panics;
mod parquet;
mod parquet_depth;
mod preview;
mod profile;
mod prose;
mod roles;
mod rows;
mod score;
mod shape;
mod sheet;
#[cfg(test)]
mod tests;
mod things;
mod tokenizer;
mod values;

pub(super) use binary::{open_parquet, open_workbook};
pub(super) use content::AnyRows;
pub(super) use grid::Grid;
pub(super) use layout::{Contents, Table, stem};
pub(super) use matrix::is_zero;
pub(super) use roles::directed;
pub(super) use sheet::Sheet;
pub(super) use tokenizer::{TextRows, line_length};
