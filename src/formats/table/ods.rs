//! The size of an ods workbook, measured before it is decoded, and its merged cells, which the decoder passes over.
//!
//! A few bytes can repeat a cell over a whole sheet, and the decoder lays out every copy and every blank between.

use std::io::{BufReader, Cursor};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::formats::ReadError;
use crate::text::{grouped, printable};
use crate::{Monitor, memory};

/// The most cells, blank or not, in a workbook whose decoder lays them all out: one full xls sheet.
pub(super) const MOST_DENSE_CELLS: usize = 1 << 24;
/// A value and a formula, in the decoder's list and again in its range.
const BYTES_A_CELL: u64 = 112;

/// For each sheet, the first row, the last row and the column of each merged cell.
pub(super) type Mergers = Vec<Vec<[u32; 3]>>;

pub(super) fn survey(bytes: &[u8], monitor: &Monitor) -> Result<Mergers, ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let content = archive.by_name("content.xml").map_err(unreadable)?;
    // One piece of text could be the whole of it.
    memory::check(2 * content.size())?;
    let mut xml = Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut extent) = (Vec::new(), Extent::default());
    loop {
        monitor.check()?;
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => extent.enter(&tag),
            Event::Text(text) => extent.add_text(text.len()),
            Event::Eof => break,
            _ => {}
        }
    }
    if extent.cells() > MOST_DENSE_CELLS as u64 {
        let limit = grouped(MOST_DENSE_CELLS);
        return Err(ReadError::limit(format!(
            "its sheets span more than {limit} cells, which is the limit for ods; save it as xlsx or CSV"
        )));
    }
    memory::check((extent.cells() * BYTES_A_CELL).saturating_add(extent.text_bytes))?;
    Ok(extent.mergers)
}

#[derive(Default)]
struct Extent {
    in_earlier_sheets: u64,
    /// The rows and columns of this sheet, up to its last value.
    filled: [u64; 2],
    /// The rows of this sheet and the columns of this row, so far.
    reached: [u64; 2],
    /// How often this row and this cell are repeated.
    repeats: [u64; 2],
    text_bytes: u64,
    mergers: Mergers,
}

impl Extent {
    fn cells(&self) -> u64 {
        self.in_earlier_sheets.saturating_add(self.filled[0].saturating_mul(self.filled[1]))
    }

    fn enter(&mut self, tag: &BytesStart) {
        let attribute = |name| tag.try_get_attribute(name).ok().flatten();
        let mut pass = |axis: usize, name| {
            self.repeats[axis] = attribute(name).and_then(|count| count.value.parse().ok()).unwrap_or(1);
            self.reached[axis] = self.reached[axis].saturating_add(self.repeats[axis]);
        };
        match tag.name().0 {
            "table:table" => {
                let mut mergers = std::mem::take(&mut self.mergers);
                mergers.push(Vec::new());
                *self =
                    Self { in_earlier_sheets: self.cells(), text_bytes: self.text_bytes, mergers, ..Self::default() };
            }
            "table:table-row" => {
                pass(0, "table:number-rows-repeated");
                self.reached[1] = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                pass(1, "table:number-columns-repeated");
                if tag.contains("value") || tag.contains("formula") {
                    self.filled = [self.reached[0], self.filled[1].max(self.reached[1])];
                    self.add_text(tag.len());
                }
                let spanned = attribute("table:number-rows-spanned").and_then(|count| count.value.parse::<u32>().ok());
                if let (Some(rows @ 2..), Some(mergers)) = (spanned, self.mergers.last_mut()) {
                    let [row, column] = [0, 1].map(|axis| (self.reached[axis] - self.repeats[axis]) as u32);
                    mergers.push([row, row.saturating_add(rows - 1), column]);
                }
            }
            _ => {}
        }
    }

    /// Text outside the filled cells is only the spacing of the XML.
    fn add_text(&mut self, length: usize) {
        if self.filled[0] == self.reached[0] && self.filled[1] >= self.reached[1] {
            let copies = self.repeats[0].saturating_mul(self.repeats[1]);
            self.text_bytes = self.text_bytes.saturating_add(copies.saturating_mul(length as u64));
        }
    }
}

pub(super) fn unreadable(cause: impl std::fmt::Display) -> ReadError {
    ReadError::invalid(format!("the workbook cannot be read ({})", printable(&cause.to_string())))
}
