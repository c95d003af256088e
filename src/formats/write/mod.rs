//! Results to bytes, for the commands and the window alike.

mod atomic;
mod connect;
mod near;
mod rows;
mod subgraph;
mod track;

use std::io::{self, Write};

use serde::Serialize;

pub(crate) use atomic::{is_same_file, write_atomically};
pub(crate) use connect::{ConnectList, ids_of};
pub(crate) use near::{NearList, NearRow};
pub(crate) use rows::{Cell, Rows};
pub(crate) use subgraph::{Excerpt, ExcerptNode, xml_escaped};
pub(crate) use track::TrackList;

/// Indented JSON, with a final line end.
pub(crate) fn write_json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}
