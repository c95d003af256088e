//! `nearwalk edges`

use anyhow::Result;

use crate::cli::args::{GraphArgs, OutputArgs};
use crate::cli::load::load;
use crate::cli::output::Format;
use crate::cli::terminal::{notice, with_progress};
use crate::cli::work::Work;
use crate::views::table::compute::{Measures, TableKey};
use crate::workspace::TableSettings;

const EXAMPLES: &str = "\
Examples:
  nearwalk edges sample:teammates \"Babe Ruth\" \"Lou Gehrig\"
  nearwalk edges sample:rosters \"Babe Ruth\" --sort weight";

/// List the records of a node's edges, or of the edges between several
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_args(OutputArgs::without_pictures))]
pub(in crate::cli) struct Edges {
    #[command(flatten)]
    graph: GraphArgs,
    /// One node for all its records, or several for those between them
    #[arg(value_name = "NODE", required = true, allow_negative_numbers = true, help_heading = None)]
    ends: Vec<String>,
    /// source, target, weight, kind, time or an attribute [default: as in the file]
    #[arg(long, value_name = "KEY", help_heading = None)]
    sort: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
}

impl Edges {
    pub(super) fn run(self) -> Result<()> {
        let output = self.output.validate(&self.graph)?;
        let Work { mut state, walkers, .. } = Work::without_a_walk(load(&self.graph)?, &self.graph)?;
        let ends = self.ends.iter().map(|name| walkers.graph().find(name)).collect::<Result<_, _>>()?;
        state.table = TableSettings { lists_records: true, ends, sort: self.sort, ..TableSettings::default() };
        let key = TableKey::of(&state, Measures::default());
        let table = with_progress("Listing", |monitor| key.table(walkers.document.clone(), monitor))?;
        if table.order.is_empty() {
            notice("warning: there is no such record");
        }
        let rows =
            || if output.format == Format::Table { table.for_people(&table.order) } else { table.csv(&table.order) };
        output.deliver_either(rows, || table.json(&table.order))
    }
}
