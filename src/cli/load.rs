//! Reading the graph that a command works on.

use anyhow::{Result, ensure};

use super::args::GraphArgs;
use super::terminal::{notice, with_progress};
use crate::formats::{self, Doubt, Loaded};
use crate::text::counted;

/// Reads the graph, and tells on standard error what was guessed and what was wrong.
pub(super) fn load(args: &GraphArgs) -> Result<Loaded> {
    let name = args.input.name();
    let options = args.reading.options();
    let mut loaded =
        with_progress(&format!("Reading {name}"), |monitor| formats::read(&args.input, &options, monitor))?;
    loaded.work.take_if(|_| args.ignore_saved);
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
