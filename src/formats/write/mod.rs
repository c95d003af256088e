//! Results to bytes, for the commands and the window alike.

mod atomic;
mod connect;
mod near;
mod rows;
mod subgraph;
mod track;

use std::io::{self, Write};

use serde::Serialize;

use crate::text::is_obeyed;

pub(crate) use atomic::{is_same_file, write_atomically};
pub(crate) use connect::{ConnectList, ids_of};
pub(crate) use near::{NearList, NearRow};
pub(crate) use rows::{Cell, Rows};
pub(crate) use subgraph::{Excerpt, ExcerptNode, xml_escaped};
pub(crate) use track::TrackList;

/// Without this at its start, Excel reads a CSV file in the system's old code page, which garbles accents.
pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Indented JSON, with a final line end.
pub(crate) fn write_json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(Escaping(&mut *out), value)?;
    writeln!(out)
}

/// Spells out, in JSON's own way, the characters that it allows in a string and that a terminal would obey.
struct Escaping<'a>(&'a mut dyn Write);

impl Write for Escaping<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let needs_escape = |c: char| c > '~' && is_obeyed(c);
        match str::from_utf8(bytes) {
            Ok(text) if text.contains(needs_escape) => text.chars().try_for_each(|c| {
                if needs_escape(c) { write!(self.0, "\\u{:04x}", u32::from(c)) } else { write!(self.0, "{c}") }
            })?,
            _ => self.0.write_all(bytes)?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn json_is_safe_to_print_as_it_is() {
        let (name, mut written) = ("a\u{1b}\u{7f}\u{9b}\u{202e}é", Vec::new());
        super::write_json(&name, &mut written).unwrap();
        let written = String::from_utf8(written).unwrap();
        assert_eq!(serde_json::from_str::<String>(&crate::text::printable(written.trim())).unwrap(), name);
    }
}
