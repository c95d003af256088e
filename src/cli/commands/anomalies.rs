//! `nearwalk anomalies`

use anyhow::Result;

use crate::cli::args::{GraphArgs, OutputArgs, SliceArgs, one_of};
use crate::cli::insight;
use crate::mine::AnomalyMethod;
use crate::workspace::Insight;

const EXAMPLES: &str = "\
Examples:
  nearwalk anomalies sample:rosters
  nearwalk anomalies sample:teammates --slice 5 --top 3 --format json";

/// Find the nodes and slices that fit the rest of the graph worst
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Anomalies {
    /// surprise finds nodes that met many strangers; colibri, edges that miss the main pattern [default: surprise]
    #[arg(long, value_name = "METHOD")]
    #[arg(value_parser = one_of([("surprise", AnomalyMethod::Surprise), ("colibri", AnomalyMethod::Colibri)]))]
    method: Option<AnomalyMethod>,
    /// List the oddest N nodes [default: 10]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    #[command(flatten)]
    time: SliceArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Anomalies {
    pub(super) fn run(self) -> Result<()> {
        insight::run(Insight::Anomalies, &self.graph, &self.output, |_, state| {
            self.time.apply(&mut state.time.timing);
            state.insights.anomaly_method = self.method.unwrap_or(state.insights.anomaly_method);
            state.insights.anomaly_count = self.top.unwrap_or(state.insights.anomaly_count);
            Ok(())
        })
    }
}
