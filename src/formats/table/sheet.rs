//! Workbooks: xlsx, xls and ods.

use std::io::Cursor;

use calamine::{Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsOptions, Xlsx};
use jiff::civil::DateTime;

use super::grid::{Grid, moment_text};
use super::names::Name;
use super::ods::{MOST_DENSE_CELLS, unreadable};
use crate::Monitor;
use crate::formats::collector::Collector;
use crate::formats::{Doubt, ReadError};
use crate::text::{listed_up_to, quoted};

/// The columns of the widest sheet that any spreadsheet makes.
const MOST_COLUMNS: u32 = 1 << 14;
const NAMES_SHOWN: usize = 20;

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
            // A zip archive spells out the names of its members.
            [b'P', b'K', 3, 4, ..] if memchr::memmem::find(bytes, b"META-INF/manifest.xml").is_some() => {
                Some(Self::Ods)
            }
            [b'P', b'K', 3, 4, ..] => Some(Self::Xlsx),
            _ => None,
        }
    }

    fn open<'a>(self, bytes: &'a [u8], monitor: &Monitor) -> Result<Book<'a>, ReadError> {
        let file = Cursor::new(bytes);
        match self {
            Self::Xlsx => Xlsx::new(file).map(Sheets::Xlsx).map_err(|error| {
                ReadError::invalid(format!(
                    "this zip archive is cut short, or is not an xlsx or ods workbook ({error})"
                ))
            }),
            Self::Xls => {
                let mut options = XlsOptions::default();
                options.max_cells = MOST_DENSE_CELLS;
                Xls::new_with_options(file, options).map(Sheets::Xls).map_err(unreadable)
            }
            Self::Ods => {
                super::ods::check_extent(bytes, monitor)?;
                Ods::new(file).map(Sheets::Ods).map_err(unreadable)
            }
        }
    }
}

/// What a sheet is looked for as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Graph,
    NodeTable,
}

pub(super) fn read(kind: Kind, bytes: &[u8], wanted: Wanted, collector: &mut Collector) -> Result<Grid, ReadError> {
    let mut book = kind.open(bytes, collector.monitor)?;
    let name = match wanted {
        Wanted::Graph => graph_sheet(&mut book, collector)?,
        Wanted::NodeTable => node_sheet(&mut book, collector)?,
    };
    let mut grid = Grid::default();
    visit_cells(&mut book, &name, collector.monitor, |row, column, text| grid.put(row, column, text).map(|()| true))?;
    Ok(grid)
}

fn graph_sheet(book: &mut Book, collector: &mut Collector) -> Result<String, ReadError> {
    let names = book.sheet_names();
    collector.notes.list_sheets(names.clone());
    if let Some(asked) = &collector.options.sheet {
        let loose = || names.iter().find(|name| name.trim().to_lowercase() == asked.trim().to_lowercase());
        return names.iter().find(|name| *name == asked).or_else(loose).cloned().ok_or_else(|| {
            ReadError::invalid(format!("there is no sheet {}; the sheets are {}", quoted(asked), mention(&names)))
        });
    }
    let (name, others) = likeliest(book, "edges edge edgelist links link ties network", collector.monitor)?;
    collector.notes.guess(format!("sheet {}", quoted(&name)));
    if !others.is_empty() {
        let warning =
            format!("only the sheet {} was read, not {}; use --sheet for another", quoted(&name), mention(&others));
        collector.notes.doubt(Doubt::Sheet, warning);
    }
    Ok(name)
}

fn node_sheet(book: &mut Book, collector: &mut Collector) -> Result<String, ReadError> {
    const USUAL: &str = "nodes node nodelist vertices vertex";
    let (name, others) = likeliest(book, USUAL, collector.monitor)?;
    collector.notes.guess(format!("node table from sheet {}", quoted(&name)));
    if !others.is_empty() && !Name::new(&name).has(USUAL) {
        let (name, others) = (quoted(&name), mention(&others));
        collector
            .notes
            .warn(format!("the node table is the sheet {name}, not {others}; a sheet named nodes would come first"));
    }
    Ok(name)
}

/// Of the sheets with data, the one to read and the others. Hidden sheets come last, and `usual` names first.
/// Among equals, a table comes before notes, which have one cell to a row.
fn likeliest(book: &mut Book, usual: &str, monitor: &Monitor) -> Result<(String, Vec<String>), ReadError> {
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut filled = Vec::new();
    for sheet in sheets {
        let (mut last_row, mut is_table) = (None, false);
        visit_cells(book, &sheet.name, monitor, |row, _, text| {
            is_table = !text.trim().is_empty() && last_row.replace(row) == Some(row);
            Ok(!is_table)
        })?;
        let is_just = usual.split(' ').any(|word| sheet.name.eq_ignore_ascii_case(word));
        let rank = (sheet.visible != SheetVisible::Visible, !is_just, !Name::new(&sheet.name).has(usual), !is_table);
        filled.extend(last_row.map(|_| (rank, sheet.name)));
    }
    filled.sort_by_key(|&(rank, _)| rank);
    let mut filled: Vec<String> = filled.into_iter().map(|(_, name)| name).collect();
    if filled.is_empty() {
        return Err(ReadError::invalid("every sheet is empty"));
    }
    Ok((filled.remove(0), filled))
}

/// Gives `visit` the row, column and text of each cell, for as long as it returns true.
fn visit_cells(
    book: &mut Book,
    sheet: &str,
    monitor: &Monitor,
    mut visit: impl FnMut(u32, u32, &str) -> Result<bool, ReadError>,
) -> Result<(), ReadError> {
    let mut visit = |(row, column): (u32, u32), value: &Data| {
        monitor.check()?;
        if column >= MOST_COLUMNS {
            return Err(unreadable("a cell lies beyond the last column").at(row as usize + 1));
        }
        visit(row, column, &text_of(value))
    };
    if let Sheets::Xlsx(book) = book {
        // Cell by cell, since a range would lay out the sheet's whole extent.
        let mut cells = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
        while let Some(cell) = cells.next_cell().map_err(unreadable)?
            && visit(cell.get_position(), &cell.get_value().clone().into())?
        {}
    } else {
        let range = book.worksheet_range(sheet).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            if !visit((top + row as u32, left + column as u32), value)? {
                break;
            }
        }
    }
    Ok(())
}

fn text_of(value: &Data) -> String {
    match value {
        Data::DateTime(serial) => date_text(serial).unwrap_or_else(|| serial.as_f64().to_string()),
        // A formula that failed has no value: `#N/A` must not become a hub.
        Data::Error(_) => String::new(),
        other => other.to_string(),
    }
}

/// `None` for a duration or a bare time of day.
fn date_text(serial: &ExcelDateTime) -> Option<String> {
    if serial.is_duration() || serial.as_f64() < 1.0 {
        return None;
    }
    let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
    let [month, day, hour, minute, second] = [month, day, hour, minute, second].map(u8::cast_signed);
    DateTime::new(year.cast_signed(), month, day, hour, minute, second, i32::from(milli) * 1_000_000)
        .ok()
        .map(moment_text)
}

fn mention(names: &[String]) -> String {
    listed_up_to(NAMES_SHOWN, names.iter().map(|name| quoted(name)))
}
