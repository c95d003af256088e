//! Telling a workbook or Parquet from other bytes.

use super::grid::Grid;
use super::panics::caught;
use super::parquet;
use super::sheet::{self, Sheet};
use crate::Monitor;
use crate::formats::ReadError;
use crate::formats::report::Notes;

/// Every sheet, or those that are `wanted`; the others are empty. `None` if the bytes are not a workbook.
pub(crate) fn open_workbook(
    bytes: &[u8],
    wanted: &dyn Fn(&str) -> bool,
    decimal_comma: bool,
    monitor: &Monitor,
) -> Option<Result<Vec<Sheet>, ReadError>> {
    sheet::Kind::of(bytes).map(|kind| decoded(|| sheet::read(kind, bytes, wanted, decimal_comma, monitor)))
}

/// `None`, and the bytes left as they are, if they are not Parquet.
pub(crate) fn open_parquet(
    bytes: &mut Vec<u8>,
    decimal_comma: bool,
    notes: &mut Notes,
    monitor: &Monitor,
) -> Option<Result<Grid, ReadError>> {
    let read = parquet::recognises(bytes).then(|| decoded(|| parquet::read(std::mem::take(bytes), notes, monitor)));
    read.map(|grid| Ok(grid?.finished(decimal_comma)))
}

/// The decoders panic on some damaged files.
fn decoded<T>(read: impl FnOnce() -> Result<T, ReadError>) -> Result<T, ReadError> {
    caught(read)
        .unwrap_or_else(|| Err(ReadError::invalid("the file is damaged, or holds a kind of value that cannot be read")))
}
