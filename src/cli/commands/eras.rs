//! `nearwalk eras`

use anyhow::Result;

use crate::cli::args::{GraphArgs, OutputArgs, SliceArgs, group_count, one_of};
use crate::cli::insight;
use crate::mine::EraMethod;
use crate::workspace::Insight;

const EXAMPLES: &str = "\
Examples:
  nearwalk eras sample:rosters
  nearwalk eras sample:teammates --slice 5 --count 4";

/// Group the slices of time into eras, and flag the odd ones
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Eras {
    /// stretches are unbroken; t3 is the thesis's clustering [default: stretches]
    #[arg(long, value_name = "METHOD")]
    #[arg(value_parser = one_of([("stretches", EraMethod::Stretches), ("t3", EraMethod::T3)]))]
    method: Option<EraMethod>,
    /// Find K, odd slices included [default: the clearest number, usually up to 12, plus odd slices]
    #[arg(long, value_name = "K", value_parser = group_count())]
    count: Option<usize>,
    #[command(flatten)]
    time: SliceArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Eras {
    pub(super) fn run(self) -> Result<()> {
        insight::run(Insight::Eras, &self.graph, &self.output, |_, state| {
            self.time.apply(&mut state.time.timing);
            state.insights.era_method = self.method.unwrap_or(state.insights.era_method);
            state.insights.era_count = self.count.or(state.insights.era_count);
            Ok(())
        })
    }
}
