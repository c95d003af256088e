//! Bytes to a graph and a report.
//!
//! A format only finds the nodes and edges in its file. It hands them to the collector, which applies the options,
//! keeps the limits and writes the report, so that all formats behave alike.

mod bytes;
mod cells;
mod collector;
mod error;
mod graphs;
mod input;
mod limits;
mod lines;
mod options;
mod preview;
mod report;
mod saved;
mod table;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod untidy_tests;
pub(crate) mod write;

use std::ffi::OsStr;

pub use error::{ReadError, ReadErrorKind};
pub use input::{Input, Sample};
pub use options::{Negative, ReadOptions, Shape};
pub(crate) use preview::{Preview, PreviewColumn, Role};
pub use report::{Doubt, Report};
pub(crate) use saved::write_saved;

use crate::Monitor;
use crate::graph::Graph;
use collector::Collector;
use table::{TextRows, Wanted, open_grid};

/// A graph, with the account of how it was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub graph: Graph,
    /// What was guessed, and what was left out.
    pub report: Report,
    /// What was done with it, if it comes from a saved file.
    pub(crate) work: Option<serde_json::Value>,
}

/// Reads a path or a `sample:NAME` with every option guessed. [`read`] also reports the guesses and any skipped rows.
pub fn open(name: impl AsRef<OsStr>) -> Result<Graph, ReadError> {
    Ok(read(&Input::parse(name.as_ref())?, &ReadOptions::default(), &Monitor::default())?.graph)
}

/// Reads a graph, guessing whatever `options` leave open.
///
/// ```
/// use nearwalk::formats::{Input, ReadOptions, Sample, read};
///
/// let loaded = read(&Input::Sample(Sample::Teammates), &ReadOptions::default(), &Default::default())?;
/// assert_eq!(loaded.graph.node_count(), 2546);
/// # Ok::<(), nearwalk::formats::ReadError>(())
/// ```
pub fn read(input: &Input, options: &ReadOptions, monitor: &Monitor) -> Result<Loaded, ReadError> {
    let in_input = |error: ReadError| error.in_file(&input.full_name());
    let bytes = input.bytes().map_err(in_input)?;
    if input.looks_saved() || saved::is_saved(&bytes) {
        let loaded = saved::read(&bytes).map_err(in_input)?;
        let directed = options.directed.filter(|&directed| directed == loaded.graph.is_directed());
        if *options != (ReadOptions { directed, ..ReadOptions::default() }) {
            return Err(in_input(ReadError::invalid(
                "a saved file keeps the way that it was read, so it takes no reading options",
            )));
        }
        return Ok(loaded);
    }
    let mut collector = collect(bytes, &input.extension(), options, monitor).map_err(in_input)?;
    if let Some(path) = &options.nodes {
        let table = Input::Path(path.clone());
        let joined = table.bytes().and_then(|bytes| join(bytes, &table.name(), &mut collector));
        joined.map_err(|error| error.in_file(&table.full_name()))?;
    } else if let Input::Sample(sample) = input
        && let Some(bytes) = sample.node_table()
    {
        join(bytes.to_vec(), sample.name(), &mut collector).map_err(in_input)?;
    }
    let mut loaded = collector.finish().map_err(in_input)?;
    if let Input::Sample(sample) = input {
        loaded.report.credit = Some(sample.credit().to_owned());
    }
    Ok(loaded)
}

fn collect<'a>(
    bytes: Vec<u8>,
    extension: &str,
    options: &'a ReadOptions,
    monitor: &'a Monitor,
) -> Result<Collector<'a>, ReadError> {
    let mut collector = Collector::new(options, monitor);
    let mut bytes = bytes::unzipped(bytes, monitor)?;
    if let Some(grid) = open_grid(&mut bytes, Wanted::Graph, &mut collector)? {
        let (rows, preamble) = grid.rows();
        table::read(rows, &preamble, &mut collector)?;
    } else {
        collect_text(&text_of(bytes, &mut collector)?, extension, &mut collector)?;
    }
    collector.settle_sides();
    Ok(collector)
}

fn collect_text(text: &str, extension: &str, collector: &mut Collector) -> Result<(), ReadError> {
    if collector.options.sheet.is_some() {
        collector.notes.ignore(["--sheet"], "this is not a workbook");
    }
    // Saying what the rows are says that the file is a table.
    if let Some(format) = graphs::format_of(text, extension).filter(|_| collector.options.shape.is_none()) {
        collector.notes.guess(format.name);
        format.warn_of_idle_options(collector);
        (format.read)(text, collector)
    } else {
        let (rows, preamble) = TextRows::open(text);
        table::read(rows, &preamble, collector)
    }
}

/// Adds the labels, types and attributes of a node table.
fn join(bytes: Vec<u8>, name: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let mut bytes = bytes::unzipped(bytes, collector.monitor)?;
    if let Some(grid) = open_grid(&mut bytes, Wanted::NodeTable, collector)? {
        let (rows, preamble) = grid.rows();
        return table::join(rows, &preamble, name, collector);
    }
    let text = text_of(bytes, collector)?;
    let (rows, preamble) = TextRows::open(&text);
    table::join(rows, &preamble, name, collector)
}

fn text_of(bytes: Vec<u8>, collector: &mut Collector) -> Result<String, ReadError> {
    let mut text = bytes::decoded(bytes, collector.options.encoding.as_deref(), &mut collector.notes)?;
    if let Some(inside) = fenced(&text) {
        collector.notes.guess("inside a Markdown fence");
        text.truncate(inside.end);
        text.drain(..inside.start);
    }
    Ok(text)
}

/// What lies within a Markdown fence around the whole text. The first line's end is kept, so lines keep their numbers.
fn fenced(text: &str) -> Option<std::ops::Range<usize>> {
    let start = table::line_length(text);
    let language = text[..start].strip_prefix("```")?.trim_start_matches('`').trim();
    let inside = text.trim_end().strip_suffix("```")?.trim_end_matches('`');
    (language.chars().all(char::is_alphanumeric) && inside.ends_with(['\n', '\r'])).then_some(start..inside.len())
}
