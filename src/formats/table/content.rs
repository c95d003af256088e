//! A table's rows, be it held as text or as a grid.

use super::grid::GridRows;
use super::rows::{Row, Rows};
use super::tokenizer::TextRows;
use crate::formats::ReadError;

#[derive(Clone, Debug)]
pub(crate) enum AnyRows<'a> {
    Text(Box<TextRows<'a>>),
    Grid(GridRows<'a>),
}

impl<'a> Rows<'a> for AnyRows<'a> {
    #[inline]
    fn read(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        match self {
            Self::Text(rows) => rows.read(row),
            Self::Grid(rows) => rows.read(row),
        }
    }

    fn progress(&self) -> f32 {
        match self {
            Self::Text(rows) => rows.progress(),
            Self::Grid(rows) => rows.progress(),
        }
    }

    fn split(&self, count: usize) -> Vec<Self> {
        match self {
            Self::Text(rows) => rows.split(count).into_iter().map(|part| Self::Text(Box::new(part))).collect(),
            Self::Grid(_) => vec![self.clone()],
        }
    }

    fn skipped(&self, share: f64) -> Self {
        match self {
            Self::Text(rows) => Self::Text(Box::new(rows.skipped(share))),
            Self::Grid(rows) => Self::Grid(rows.skipped(share)),
        }
    }
}
