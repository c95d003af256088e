//! `nearwalk nodes`

use anyhow::Result;

use crate::cli::args::{FilterArgs, GraphArgs, ModelArgs, OutputArgs};
use crate::cli::load::load;
use crate::cli::output::Format;
use crate::cli::terminal::{notice, with_progress};
use crate::cli::work::Work;
use crate::text::{counted, grouped};
use crate::views::table::compute::{Measures, TableKey};
use crate::workspace::{TableSettings, ViewId};

const EXAMPLES: &str = "\
Examples:
  nearwalk nodes sample:teammates --sort betweenness --top 10
  nearwalk nodes sample:rosters --type team --output teams.csv";
const MOST_IN_A_TABLE: usize = 50;

/// List the nodes with their attributes, degree, strength, centrality, betweenness, component and region
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_args(OutputArgs::without_pictures))]
#[command(mut_arg("kind", |arg| arg.help("List only nodes of this type")))]
pub(in crate::cli) struct Nodes {
    /// Any column; measures and numbers go from the largest, and the rest from the first [default: degree]
    #[arg(long, value_name = "KEY")]
    sort: Option<String>,
    /// List only the first N [default: all, but 50 in a table]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    #[command(flatten)]
    filter: FilterArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Nodes {
    pub(super) fn run(self) -> Result<()> {
        let output = self.output.validate(&self.graph)?;
        let mut work = Work::new(load(&self.graph)?, &self.graph, &self.model, ViewId::Table)?;
        self.filter.apply(work.walkers.graph(), &mut work.state);
        work.state.table = TableSettings { sort: self.sort, ..TableSettings::default() };
        let table = with_progress("Measuring", |monitor| {
            let table = |measures| TableKey::of(&work.state, measures).table(work.walkers.document.clone(), monitor);
            // A slip in an option is told before the long work.
            table(Measures::default())?;
            table(Measures::all(&work.state, &work.walkers, |monitor| work.map(monitor), monitor)?)
        })?;
        if let Some(sample) = table.betweenness_sample() {
            notice(&format!("betweenness is estimated from a sample of {}", counted(sample, "start")));
        }
        let (is_for_people, all) = (output.format == Format::Table, table.order.len());
        let rows = &table.order[..self.top.unwrap_or(if is_for_people { MOST_IN_A_TABLE } else { all }).min(all)];
        if self.top.is_none() && rows.len() < all {
            notice(&format!("these are the first {} of {}; --top, CSV and JSON give more", rows.len(), grouped(all)));
        }
        output.deliver_either(
            || if is_for_people { table.for_people(rows) } else { table.csv(rows) },
            || table.json(rows),
        )
    }
}
