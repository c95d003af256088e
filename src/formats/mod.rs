//! Bytes to a graph and a report.
//!
//! A format only finds the nodes and edges in its file. It hands them to the collector, which applies the options,
//! keeps the limits and writes the report, so that all formats behave alike.

mod archive;
mod assembly;
mod bytes;
mod cells;
mod collector;
mod error;
mod graphs;
mod input;
mod limits;
mod lines;
mod names;
mod options;
mod preview;
mod refusals;
mod report;
mod saved;
#[cfg(test)]
mod several_tests;
mod sketch;
mod sources;
mod table;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod untidy_tests;
pub(crate) mod write;

use std::ffi::OsStr;

pub use error::{ReadError, ReadErrorKind};
pub use input::{Input, Sample};
pub(crate) use options::{Choices, Role};
pub use options::{Negative, ReadOptions, Shape};
pub(crate) use preview::{Alternative, Preview, PreviewColumn};
pub use report::{Doubt, Report};
pub(crate) use saved::write_saved;
pub(crate) use sketch::Sketch;

use crate::Monitor;
use crate::graph::Graph;
use sources::{Origin, Purpose, Sources};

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
    read_input(input, options, monitor).map_err(|error| error.in_file(&input.full_name()))
}

fn read_input(input: &Input, options: &ReadOptions, monitor: &Monitor) -> Result<Loaded, ReadError> {
    let mut sources = Sources::new(options, monitor);
    match input {
        Input::Path(folder) if folder.is_dir() => sources.add_path(folder, Purpose::Main)?,
        _ => {
            let bytes = bytes::unzipped(input.bytes(monitor)?, monitor)?;
            if input.looks_saved() || saved::is_saved(&bytes) {
                return read_saved(&bytes, options);
            }
            sources.add(bytes, (&input.name(), &input.full_name()), Purpose::Main, Origin::File)?;
        }
    }
    let node_tables: Vec<_> = options.nodes.iter().chain(&options.more_nodes).collect();
    options.edges.iter().try_for_each(|path| sources.add_path(path, Purpose::Edges))?;
    options.more_files.iter().try_for_each(|path| sources.add_path(path, Purpose::Any))?;
    node_tables.iter().try_for_each(|path| sources.add_path(path, Purpose::Nodes))?;
    let Input::Sample(sample) = input else { return assembly::assemble(sources) };
    if let Some(bytes) = sample.node_table().filter(|_| node_tables.is_empty()) {
        sources.add(bytes.to_vec(), ("players", sample.name()), Purpose::Nodes, Origin::File)?;
    }
    let mut loaded = assembly::assemble(sources)?;
    loaded.report.credit = Some(sample.credit().to_owned());
    Ok(loaded)
}

fn read_saved(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, ReadError> {
    let loaded = saved::read(bytes)?;
    let directed = options.directed.filter(|&directed| directed == loaded.graph.is_directed());
    if *options != (ReadOptions { directed, ..ReadOptions::default() }) {
        return Err(ReadError::invalid("a saved file keeps the way that it was read, so it takes no reading options"));
    }
    Ok(loaded)
}
