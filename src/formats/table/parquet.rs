//! Parquet files.

use std::sync::Arc;

use jiff::civil::date;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::file::metadata::FileMetaData;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;
use parquet::schema::types::Type;
use serde_json::Value;

use super::grid::{Grid, moment_after};
use super::parquet_depth::schema_depth;
use crate::formats::ReadError;
use crate::formats::limits::DEEPEST;
use crate::formats::report::Notes;
use crate::text::{listed_up_to, printable, quoted, shortened};
use crate::{Monitor, memory};

/// How pandas starts the name of an index that has none.
const UNNAMED_INDEX: &str = "__index_level_";

/// Text may start with the same four letters, but no control character follows them there.
pub(super) fn recognises(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'A', b'R', b'1', next, ..] if *next < b' ' && !next.is_ascii_whitespace() || bytes.ends_with(b"\0PAR1"))
}

pub(super) fn read(bytes: Vec<u8>, notes: &mut Notes, monitor: &Monitor) -> Result<Grid, ReadError> {
    notes.guess("Parquet");
    let file = open(bytes)?;
    let about = file.metadata().file_metadata();
    let (columns, odd): (Vec<Arc<Type>>, Vec<_>) =
        about.schema().get_fields().iter().cloned().partition(|column| is_readable(column));
    if !odd.is_empty() {
        let names = listed_up_to(3, odd.iter().map(|column| quoted(column.name())));
        notes.warn(format!("left out {names}, since intervals of time cannot be read"));
    }
    let places = places(&columns, &index_columns(about));
    let mut grid = Grid::default();
    grid.has_header = true;
    for (column, &place) in columns.iter().zip(&places).filter(|(column, _)| !column.name().starts_with(UNNAMED_INDEX))
    {
        grid.put(0, place, column.name())?;
    }
    if columns.is_empty() {
        return Ok(grid);
    }
    let chosen =
        (!odd.is_empty()).then(|| Type::group_type_builder(about.schema().name()).with_fields(columns.clone()).build());
    for (row, record) in
        (1..u32::MAX).zip(file.get_row_iter(chosen.transpose().map_err(unreadable)?).map_err(unreadable)?)
    {
        monitor.check()?;
        for (((_, field), column), &place) in
            record.map_err(unreadable)?.into_columns().into_iter().zip(&columns).zip(&places)
        {
            let is_fraction =
                matches!(field, Field::Float16(_) | Field::Float(_) | Field::Double(_) | Field::Decimal(_));
            let put = if is_fraction { Grid::put_number } else { Grid::put };
            put(&mut grid, row, place, &text_of(field, column))?;
        }
    }
    Ok(grid)
}

fn is_readable(column: &Type) -> bool {
    column.get_basic_info().converted_type() != ConvertedType::INTERVAL
        && (column.is_primitive() || column.get_fields().iter().all(|inner| is_readable(inner)))
}

fn index_columns(about: &FileMetaData) -> Vec<String> {
    let pandas = about.key_value_metadata().into_iter().flatten().find(|entry| entry.key == "pandas");
    let pandas: Value = pandas.and_then(|entry| serde_json::from_str(entry.value.as_ref()?).ok()).unwrap_or_default();
    pandas["index_columns"].as_array().into_iter().flatten().filter_map(Value::as_str).map(str::to_owned).collect()
}

/// Each column's place in the table. pandas stores its index last, and means it to come first.
fn places(columns: &[Arc<Type>], index: &[String]) -> Vec<u32> {
    let rank = |name: &str| index.iter().position(|own| own == name).or(name.starts_with(UNNAMED_INDEX).then_some(0));
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by_key(|&column| rank(columns[column].name()).unwrap_or(usize::MAX));
    let mut places = vec![0; columns.len()];
    (0..).zip(order).for_each(|(place, column)| places[column] = place);
    places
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
    let largest = file.metadata().row_groups().iter().map(|group| group.total_byte_size()).max();
    memory::check(largest.unwrap_or(0).max(0) as u64)?;
    Ok(file)
}

fn text_of(field: Field, column: &Type) -> String {
    let moment = |count: i64, nanoseconds: i128| {
        // Beyond the calendar lie only the marks for an open end.
        let open = || if count < 0 { "-infinity" } else { "infinity" }.to_owned();
        moment_after(date(1970, 1, 1), i128::from(count) * nanoseconds).unwrap_or_else(open)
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
        Field::ListInternal(list) => {
            let items = list.elements().iter().map(|item| text_of(item.clone(), column));
            Value::from_iter(items.filter(|item| !item.is_empty())).to_string()
        }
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
