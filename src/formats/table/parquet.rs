//! Parquet files.

use jiff::Timestamp;
use jiff::tz::Offset;
use parquet::basic::{LogicalType, TimeUnit};
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;
use parquet::schema::types::Type;

use super::grid::{Grid, moment_text};
use super::parquet_depth::schema_depth;
use crate::formats::ReadError;
use crate::formats::collector::Collector;
use crate::formats::limits::DEEPEST;
use crate::text::{printable, shortened};

/// What pandas calls an index that has no name.
const UNNAMED_INDEX: &str = "__index_level_0__";

/// Text may start with the same four letters, but no control character follows them there.
pub(super) fn recognises(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'A', b'R', b'1', next, ..] if *next < b' ' && !next.is_ascii_whitespace() || bytes.ends_with(b"\0PAR1"))
}

pub(super) fn read(bytes: Vec<u8>, collector: &mut Collector) -> Result<Grid, ReadError> {
    collector.notes.guess("Parquet");
    let file = open(bytes)?;
    let columns = file.metadata().file_metadata().schema().get_fields();
    // The index is stored last. It goes first and without a heading, as pandas would write it in a CSV file.
    let has_index = columns.len() > 1 && columns.last().is_some_and(|column| column.name() == UNNAMED_INDEX);
    let place = |column: usize| ((column + usize::from(has_index)) % columns.len()) as u32;
    let mut grid = Grid::default();
    grid.has_header = true;
    for (at, column) in columns.iter().enumerate().take(columns.len() - usize::from(has_index)) {
        grid.put(0, place(at), column.name())?;
    }
    if columns.is_empty() {
        return Ok(grid);
    }
    for (row, record) in (1..u32::MAX).zip(file.get_row_iter(None).map_err(unreadable)?) {
        collector.monitor.check()?;
        for (at, ((_, field), column)) in
            record.map_err(unreadable)?.into_columns().into_iter().zip(columns).enumerate()
        {
            grid.put(row, place(at), &text_of(field, column))?;
        }
    }
    Ok(grid)
}

/// Refuses first what the decoder would not survive.
fn open(bytes: Vec<u8>) -> Result<impl FileReader, ReadError> {
    if schema_depth(&bytes) > DEEPEST {
        return Err(ReadError::limit(format!("its columns nest more than {DEEPEST} deep, which is the limit")));
    }
    let within = 0..=bytes.len() as i64;
    let file = SerializedFileReader::new(bytes::Bytes::from(bytes)).map_err(unreadable)?;
    let chunks = file.metadata().row_groups().iter().flat_map(|group| group.columns());
    let mut places = chunks.flat_map(|chunk| {
        [chunk.dictionary_page_offset().unwrap_or(chunk.data_page_offset()), chunk.compressed_size()]
    });
    if !places.all(|place| within.contains(&place)) {
        return Err(unreadable("a column lies outside the file"));
    }
    Ok(file)
}

fn text_of(field: Field, column: &Type) -> String {
    let moment = |count: i64, nanoseconds: i128| {
        let time = Timestamp::from_nanosecond(i128::from(count) * nanoseconds);
        time.map_or_else(|_| count.to_string(), |time| moment_text(Offset::UTC.to_datetime(time)))
    };
    let number = |value: f64, text: String| if value.is_nan() { String::new() } else { text };
    match field {
        Field::Null => String::new(),
        Field::Str(text) => text,
        Field::Bytes(bytes) => binary_text(bytes.data(), column),
        Field::Float16(value) => number(value.into(), value.to_string()),
        Field::Float(value) => number(value.into(), value.to_string()),
        Field::Double(value) => number(value, value.to_string()),
        Field::Decimal(_) => field.to_string().trim_end_matches('.').to_owned(),
        Field::Date(days) => moment(days.into(), 86_400_000_000_000),
        Field::TimestampMillis(count) => moment(count, 1_000_000),
        Field::TimestampMicros(count) => moment(count, 1_000),
        Field::Long(count) if is_in_nanoseconds(column) => moment(count, 1),
        other => other.to_string(),
    }
}

/// The row reader gives these timestamps as bare numbers.
fn is_in_nanoseconds(column: &Type) -> bool {
    matches!(column.get_basic_info().logical_type_ref(), Some(LogicalType::Timestamp(time)) if time.unit == TimeUnit::NANOS)
}

/// Older writers do not mark their text as text. Anything else is given in hexadecimal.
fn binary_text(bytes: &[u8], column: &Type) -> String {
    let is_uuid = column.get_basic_info().logical_type_ref() == Some(&LogicalType::Uuid);
    let digits = |(at, byte): (usize, &u8)| {
        format!("{}{byte:02x}", if is_uuid && matches!(at, 4 | 6 | 8 | 10) { "-" } else { "" })
    };
    match str::from_utf8(bytes) {
        Ok(text) if !is_uuid && !text.contains('\0') => text.to_owned(),
        _ => bytes.iter().enumerate().map(digits).collect(),
    }
}

fn unreadable(error: impl ToString) -> ReadError {
    let cause = error.to_string();
    ReadError::invalid(format!("the Parquet data is cut short or damaged ({})", printable(&shortened(&cause, 200))))
}
