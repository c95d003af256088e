//! `nearwalk gateways`

use anyhow::{Result, ensure};
use serde_json::json;

use crate::cli::args::{FilterArgs, GraphArgs, ModelArgs, OutputArgs, find_all};
use crate::cli::load::load;
use crate::cli::terminal::notice;
use crate::cli::usage::UsageError;
use crate::cli::work::Work;
use crate::formats::write::Rows;
use crate::query::{Filter, Question, Walker};
use crate::views::connect::compute::{answer_key, gateway_groups};
use crate::views::connect::export::exports;
use crate::workspace::{ViewId, Walk};

const EXAMPLES: &str = "\
Example:
  nearwalk gateways sample:teammates --from \"Babe Ruth\" --from \"Lou Gehrig\" --to \"Derek Jeter\"";

/// Find the nodes whose loss cuts the most proximity between two nodes or groups
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_args(FilterArgs::reworded("Pick only")))]
pub(in crate::cli) struct Gateways {
    /// Walkers start here; repeat it for a group
    #[arg(long, value_name = "NODE", requires = "to", allow_negative_numbers = true)]
    from: Vec<String>,
    /// Walkers are counted here; repeat it for a group
    #[arg(long, value_name = "NODE", requires = "from", allow_negative_numbers = true)]
    to: Vec<String>,
    /// The most gateways to find
    #[arg(long, value_name = "N", default_value_t = 5)]
    budget: usize,
    #[command(flatten)]
    filter: FilterArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Gateways {
    pub(super) fn run(self) -> Result<()> {
        let (output, picture) = self.output.validate_for(&self.graph, ViewId::Connect)?;
        ensure!(
            !self.from.is_empty() || self.graph.has_saved_work(),
            UsageError("give the nodes at both ends, with --from and --to".to_owned())
        );
        let mut work = Work::new(load(&self.graph)?, &self.graph, &self.model, ViewId::Connect)?;
        let document = work.walkers.document.clone();
        let (graph, state) = (&document.graph, &mut work.state);
        let (sources, targets) = if self.from.is_empty() {
            gateway_groups(&state.question.sources, &state.connect)
        } else {
            (find_all(graph, &self.from)?, find_all(graph, &self.to)?)
        };
        ensure!(!targets.is_empty(), "the saved question has fewer than two nodes; give --from and --to");
        let conditions = &mut state.connect.gateway_conditions;
        *conditions = self.filter.announced_over(graph, conditions);
        let filter = Filter::new(graph, &*conditions)?;
        let seek =
            |walker: &mut Walker| walker.gateways_among(&sources, &targets, self.budget, |node| filter.keeps(node));
        let gateways = work.walk("Seeking gateways", Walk::of(&work.state), seek)?;
        if gateways.is_empty() && self.budget > 0 {
            notice("warning: no node in between blocks even 0.01% of the proximity");
        }
        if let Some(picture) = picture {
            let state = &mut work.state;
            if !self.from.is_empty() {
                state.question = Question { sources: [sources.clone(), targets].concat(), ..Question::default() };
            }
            (state.connect.gateways, state.connect.first_group) = (true, sources);
            return work.export(&picture, answer_key(&work.state), exports, None);
        }
        let rows = Rows::ranked(
            &["rank", "id", "label", "type", "blocked"],
            graph,
            gateways.iter().map(|gateway| (gateway.node, gateway.blocked)),
        );
        output.deliver(&rows, &json!({ "exact": work.state.engine.is_exact(), "results": rows }))
    }
}
