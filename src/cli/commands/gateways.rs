//! `nearwalk gateways`

use anyhow::Result;
use serde_json::json;

use crate::cli::args::{GraphArgs, ModelArgs, OutputArgs, find_all};
use crate::cli::load::{load, walk};
use crate::cli::terminal::notice;
use crate::formats::write::Rows;

const EXAMPLES: &str = "\
Example:
  nearwalk gateways sample:teammates --from \"Babe Ruth\" --from \"Lou Gehrig\" --to \"Derek Jeter\"";

/// Find the nodes whose loss cuts the most proximity between two nodes or groups
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Gateways {
    /// Walkers start here; repeat it for a group
    #[arg(long, value_name = "NODE", required = true, allow_negative_numbers = true)]
    from: Vec<String>,
    /// Walkers are counted here; repeat it for a group
    #[arg(long, value_name = "NODE", required = true, allow_negative_numbers = true)]
    to: Vec<String>,
    /// The most gateways to find
    #[arg(long, value_name = "N", default_value_t = 5)]
    budget: usize,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Gateways {
    pub(super) fn run(self) -> Result<()> {
        let output = self.output.validate(&self.graph)?;
        let graph = &load(&self.graph)?.graph;
        let (sources, targets) = (find_all(graph, &self.from)?, find_all(graph, &self.to)?);
        let mut walker = self.model.walker(graph, self.graph.reading.direction());
        let gateways =
            walk("Seeking gateways", graph, &mut walker, |walker| walker.gateways(&sources, &targets, self.budget))?;
        if gateways.is_empty() && self.budget > 0 {
            notice("warning: no node in between blocks even 0.01% of the proximity");
        }
        let rows = Rows::ranked(
            &["rank", "id", "label", "type", "blocked"],
            graph,
            gateways.iter().map(|gateway| (gateway.node, gateway.blocked)),
        );
        output.deliver(&rows, &json!({ "results": rows }))
    }
}
