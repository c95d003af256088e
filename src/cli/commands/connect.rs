//! `nearwalk connect`

use std::sync::Arc;

use anyhow::{Context, Result, ensure};

use crate::cli::args::{FilterArgs, GraphArgs, MarkArgs, ModelArgs, OutputArgs};
use crate::cli::load::load;
use crate::cli::terminal::notice;
use crate::cli::usage::UsageError;
use crate::cli::work::Work;
use crate::query::MOST_QUERIES;
use crate::text::{percent, printable};
use crate::views::connect::compute::{ConnectKey, MOST_ROUTES};
use crate::views::connect::export::{exports, list};
use crate::workspace::ViewId;

const EXAMPLES: &str = "\
Examples:
  nearwalk connect sample:teammates \"Babe Ruth\" \"Derek Jeter\"
  nearwalk connect sample:teammates \"Babe Ruth\" \"Ty Cobb\" \"Willie Mays\" --at-least 2 --budget 10";

/// Find the few nodes and paths that best link several nodes (a centre-piece subgraph)
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_args(FilterArgs::reworded("Go only through")))]
pub(in crate::cli) struct Connect {
    #[command(flatten)]
    graph: GraphArgs,
    /// The nodes to link, from 2 to 10; edges are read as undirected
    #[arg(value_name = "NODE", num_args = 2..=MOST_QUERIES, allow_negative_numbers = true, help_heading = "Question")]
    queries: Vec<String>,
    /// The most nodes to add besides those [default: 20]
    #[arg(long, value_name = "N", help_heading = "Question")]
    budget: Option<usize>,
    /// Ask for nodes near at least K of them; 1 is any [default: all]
    #[arg(long, value_name = "K", help_heading = "Question")]
    at_least: Option<usize>,
    #[command(flatten, next_help_heading = "Question")]
    marks: MarkArgs,
    #[command(flatten)]
    through: FilterArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
}

impl Connect {
    pub(super) fn run(self) -> Result<()> {
        let (output, picture) = self.output.validate_for(&self.graph, ViewId::Connect)?;
        let count = self.queries.len();
        ensure!(count > 0 || self.graph.has_saved_work(), UsageError("give two or more NODEs to connect".to_owned()));
        let most = if count == 0 { MOST_QUERIES } else { count };
        ensure!(
            (1..=most).contains(&self.at_least.unwrap_or(1)),
            UsageError(format!("--at-least must be from 1 to {most}, the number of nodes given"))
        );
        let mut work = Work::new(load(&self.graph)?, &self.graph, &self.model, ViewId::Connect)?;
        let (graph, state) = (work.walkers.graph(), &mut work.state);
        state.question = self.marks.resolve(graph, &self.queries, &state.question)?;
        state.connect.budget = self.budget.unwrap_or(state.connect.budget);
        state.connect.at_least = self.at_least.or(state.connect.at_least.filter(|_| count == 0));
        state.connect.through = self.through.announced_over(graph, &state.connect.through);
        let key = ConnectKey::of(state).context("the saved question has fewer than two nodes to connect")?;
        if let Some(picture) = picture {
            return work.export(&picture, Arc::new(key), exports, None);
        }
        work.walkers = key.confined(&work.walkers)?.unwrap_or(work.walkers);
        let graph = work.walkers.graph();
        let (pieces, connection) = work.walk("Connecting", key.walk, |walker| {
            let pieces = walker.centre_pieces(&key.linking)?;
            let connection = pieces.extract(key.settings.budget, walker.monitor())?;
            Ok((pieces, connection))
        })?;
        match &connection.gap {
            Some(gap) => notice(&format!("warning: {}", gap.describe(graph))),
            None if connection.nodes.len() == key.linking.queries.len() => {}
            None => notice(&format!("the nodes in between hold {} of what links them", percent(connection.captured))),
        }
        let routes = pieces.routes(&connection).best(MOST_ROUTES);
        routes
            .iter()
            .for_each(|route| notice(&format!("route: {}", printable(&route.describe_in(graph, &pieces.matrix)))));
        let list = list(graph, &pieces, &connection, &routes);
        output.deliver(&list.nodes, &list)
    }
}
