//! Reading the graph that a command works on, and walking it.

use anyhow::{Result, anyhow, ensure};

use super::args::GraphArgs;
use super::terminal::{notice, with_progress};
use crate::formats::{self, Doubt, Loaded};
use crate::graph::Graph;
use crate::query::{QueryError, Walker};
use crate::text::counted;

/// Reads the graph, and tells on standard error what was guessed and what was wrong.
pub(super) fn load(args: &GraphArgs) -> Result<Loaded> {
    let name = args.input.name();
    let options = args.reading.options();
    let loaded = with_progress(&format!("Reading {name}"), |monitor| formats::read(&args.input, &options, monitor))?;
    let size = format!("{}, {}", counted(loaded.graph.node_count(), "node"), counted(loaded.report.records, "record"));
    notice(&format!("{name}: {}", [&[size], &loaded.report.guesses[..]].concat().join("; ")));
    for warning in &loaded.report.warnings {
        notice(&format!("warning: {warning}"));
    }
    Ok(loaded)
}

/// As [`load`], for a command that cannot do without the times.
pub(super) fn load_timed(args: &GraphArgs) -> Result<Loaded> {
    let loaded = load(args)?;
    ensure!(
        !loaded.report.doubts.contains(&Doubt::DayOrMonth),
        "the dates could start with the day or the month; give --day-first or --month-first"
    );
    Ok(loaded)
}

/// Runs a job on the walker, with a bar, and with the nodes named in any error.
pub(super) fn walk<T>(
    doing: &str,
    graph: &Graph,
    walker: &mut Walker,
    job: impl FnOnce(&mut Walker) -> Result<T, QueryError>,
) -> Result<T> {
    with_progress(doing, |monitor| {
        walker.set_monitor(monitor.clone());
        job(walker).map_err(|error| anyhow!(error.describe(graph)))
    })
}
