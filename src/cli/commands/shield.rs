//! `nearwalk shield`

use anyhow::Result;

use crate::cli::args::{FilterArgs, GraphArgs, OutputArgs, find_all};
use crate::cli::insight;
use crate::workspace::Insight;

const EXAMPLES: &str = "\
Examples:
  nearwalk shield sample:teammates --budget 5
  nearwalk shield sample:teammates --node \"David Wells\" --node \"Derek Jeter\"";

/// Find the nodes whose loss most slows anything that spreads
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_args(FilterArgs::reworded("Pick only")))]
pub(in crate::cli) struct Shield {
    /// How many nodes to pick [default: 10]
    #[arg(long, value_name = "N")]
    budget: Option<usize>,
    /// Find the eigenvector again after each pick: slower, and better where there are several dense parts
    #[arg(long)]
    afresh: bool,
    /// Score this node instead; repeat it for a set
    #[arg(long, value_name = "NODE", conflicts_with_all = ["budget", "afresh", "kind", "conditions"], allow_negative_numbers = true)]
    node: Vec<String>,
    #[command(flatten)]
    filter: FilterArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Shield {
    pub(super) fn run(self) -> Result<()> {
        insight::run(Insight::Shield, &self.graph, &self.output, |graph, state| {
            let settings = &mut state.insights;
            settings.shield_afresh |= self.afresh;
            settings.shield_conditions = self.filter.announced_over(graph, &settings.shield_conditions);
            if let Some(budget) = self.budget {
                (settings.shield_budget, settings.scores_own_shield) = (budget, false);
            }
            if !self.node.is_empty() {
                (settings.own_shield, settings.scores_own_shield) = (find_all(graph, &self.node)?, true);
            }
            Ok(())
        })
    }
}
