//! Workbooks: xlsx, xls and ods.

use std::io::{Cursor, Read};

use calamine::{
    Data, DataRef, Dimensions, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsOptions, Xlsx,
};
use jiff::civil::{DateTime, date};
use memchr::memmem;
use zip::ZipArchive;

use super::grid::{Grid, moment_after, moment_text};
use super::ods::{MOST_DENSE_CELLS, Mergers, survey, unreadable};
use crate::Monitor;
use crate::formats::ReadError;
use crate::formats::cells::NO_RESULT;
use crate::memory::Meter;

/// A smaller part of an xlsx file fits in memory whatever it holds.
const LARGE_PART: u64 = 16 << 20;

#[derive(Debug, Default)]
pub(crate) struct Sheet {
    pub(crate) name: String,
    pub(crate) is_hidden: bool,
    pub(crate) grid: Grid,
    /// The number of formulas whose results were never stored.
    pub(crate) unworked: usize,
}

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    Xlsx,
    Xls,
    Ods,
}

impl Kind {
    pub(super) fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, ..] => Some(Self::Xls),

            [b'P', b'K', 3, 4, ..] => match ZipArchive::new(Cursor::new(bytes)) {
                Ok(archive) if archive.index_for_name("META-INF/manifest.xml").is_some() => Some(Self::Ods),
                Ok(archive) => archive
                    .index_for_name("[Content_Types].xml")
                    .or(archive.index_for_name("xl/workbook.xml"))
                    .map(|_| Self::Xlsx),
                Err(_) => Some(Self::Xlsx),
            },
            _ => None,
        }
    }

    fn open<'a>(self, bytes: &'a [u8], mergers: &mut Mergers, monitor: &Monitor) -> Result<Book<'a>, ReadError> {
        let file = Cursor::new(bytes);
        match self {
            Self::Xlsx => {
                check_longest_cell(bytes, monitor)?;
                Xlsx::new(file).map(Sheets::Xlsx).map_err(|error| {
                    ReadError::invalid(format!(
                        "this zip archive is cut short, or is not an xlsx or ods workbook ({error})"
                    ))
                })
            }
            Self::Xls => {
                let mut options = XlsOptions::default();
                options.max_cells = MOST_DENSE_CELLS;
                Xls::new_with_options(file, options).map(Sheets::Xls).map_err(unreadable)
            }
            Self::Ods => {
                *mergers = survey(bytes, monitor)?;
                Ods::new(file).map(Sheets::Ods).map_err(unreadable)
            }
        }
    }
}

/// The decoder holds a whole cell, and the whole list of shared strings, before any limit can be put on them.
fn check_longest_cell(bytes: &[u8], monitor: &Monitor) -> Result<(), ReadError> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    let (mut buffer, mut meter) = (vec![0; 1 << 16], Meter::default());
    for at in 0..archive.len() {
        let Some(mut part) = archive.by_index(at).ok().filter(|part| part.size() > LARGE_PART) else { continue };
        let mut unclosed = 0;
        while let Ok(count @ 1..) = part.read(&mut buffer) {
            monitor.check()?;
            unclosed = if memmem::find(&buffer[..count], b"c>").is_some() { 0 } else { unclosed + count };
            // As it is read, as text, and as a value.
            meter.reach(3 * unclosed)?;
        }
    }
    Ok(())
}

pub(super) fn read(
    kind: Kind,
    bytes: &[u8],
    wanted: &dyn Fn(&str) -> bool,
    decimal_comma: bool,
    monitor: &Monitor,
) -> Result<Vec<Sheet>, ReadError> {
    let mut ods_mergers = Mergers::new();
    let mut book = kind.open(bytes, &mut ods_mergers, monitor)?;
    let all = book.sheets_metadata().to_vec();
    let read_sheet = |(place, about): (usize, calamine::Sheet)| {
        let mut sheet =
            Sheet { is_hidden: about.visible != SheetVisible::Visible, name: about.name, ..Sheet::default() };
        if about.typ != SheetType::WorkSheet || !wanted(&sheet.name) {
            return Ok(sheet);
        }
        fill(&mut book, &mut sheet, monitor)?;
        let spans =
            |all: Vec<Dimensions>| all.into_iter().map(|span| [span.start.0, span.end.0, span.start.1]).collect();
        let mergers = match &mut book {
            Sheets::Xlsx(book) => spans(book.merge_cells_by_sheet_name(&sheet.name).map_err(unreadable)?),
            Sheets::Xls(book) => spans(book.merge_cells_by_sheet_name(&sheet.name).map_err(unreadable)?),
            _ => ods_mergers.get(place).cloned().unwrap_or_default(),
        };
        Ok(Sheet { grid: sheet.grid.finished(decimal_comma).fill_merged(&mergers)?, ..sheet })
    };
    all.into_iter().enumerate().map(read_sheet).collect()
}

fn fill(book: &mut Book, Sheet { name, grid, unworked, .. }: &mut Sheet, monitor: &Monitor) -> Result<(), ReadError> {
    let mut put = |(row, column): (u32, u32), value: &Data| {
        monitor.check()?;
        match value {
            Data::Float(number) => grid.put_number(row, column, &number.to_string()),
            Data::DateTime(serial) => {
                grid.put(row, column, &date_text(serial).unwrap_or_else(|| serial.as_f64().to_string()))
            }
            // A formula that failed has no value: `#N/A` must not become a hub.
            Data::Error(_) => Ok(()),
            other => grid.put(row, column, &other.to_string()),
        }
    };
    let Sheets::Xlsx(book) = book else {
        let range = book.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        return range
            .used_cells()
            .try_for_each(|(row, column, value)| put((top + row as u32, left + column as u32), value));
    };
    // Cell by cell, since a range would lay out the sheet's whole extent.
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(unreadable)? {
        let is_unworked = cell.formula.is_some() && cell.value == DataRef::Empty;
        *unworked += usize::from(is_unworked);
        put(cell.pos, &if is_unworked { Data::String(NO_RESULT.to_owned()) } else { cell.value.into() })?;
    }
    Ok(())
}

/// `None` for a duration or a bare time of day.
fn date_text(serial: &ExcelDateTime) -> Option<String> {
    if serial.is_duration() || (0.0..1.0).contains(&serial.as_f64()) {
        return None;
    }
    if serial.as_f64() < 0.0 {
        // Spreadsheets count back from the last days of 1899, or from 1904.
        let is_from_1904 = serial.to_ymd_hms_milli().0 >= 1904;
        let epoch = if is_from_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) };
        return moment_after(epoch, i128::from((serial.as_f64() * 86_400.0).round() as i64) * 1_000_000_000);
    }
    let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
    let [month, day, hour, minute, second] = [month, day, hour, minute, second].map(u8::cast_signed);
    DateTime::new(year.cast_signed(), month, day, hour, minute, second, i32::from(milli) * 1_000_000)
        .ok()
        .map(moment_text)
}
