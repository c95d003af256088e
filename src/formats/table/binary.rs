//! Telling a workbook or Parquet from text.

use super::grid::Grid;
use super::panics::caught;
use super::parquet;
use super::sheet::{self, Wanted};
use crate::formats::ReadError;
use crate::formats::collector::Collector;

/// `None` if the bytes are neither a workbook nor Parquet.
pub(crate) fn open_grid(
    bytes: &mut Vec<u8>,
    wanted: Wanted,
    collector: &mut Collector,
) -> Result<Option<Grid>, ReadError> {
    let read = || match sheet::Kind::of(bytes) {
        Some(kind) => sheet::read(kind, bytes, wanted, collector).map(Some),
        None if parquet::recognises(bytes) => parquet::read(std::mem::take(bytes), collector).map(Some),
        None => Ok(None),
    };
    // The decoders panic on some damaged files.
    let damaged = || Err(ReadError::invalid("the file is damaged, or holds a kind of value that cannot be read"));
    Ok(caught(read).unwrap_or_else(damaged)?.map(Grid::sorted))
}
