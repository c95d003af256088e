//! `nearwalk connect`

use anyhow::{Result, ensure};

use crate::cli::UsageError;
use crate::cli::args::{GraphArgs, MarkArgs, ModelArgs, OutputArgs, find_all};
use crate::cli::load::{load, walk};
use crate::cli::terminal::notice;
use crate::formats::write::ConnectList;
use crate::graph::Direction;
use crate::query::{Linking, MOST_QUERIES};
use crate::text::percent;

const EXAMPLES: &str = "\
Examples:
  nearwalk connect sample:teammates \"Babe Ruth\" \"Derek Jeter\"
  nearwalk connect sample:teammates \"Babe Ruth\" \"Ty Cobb\" \"Willie Mays\" --at-least 2 --budget 10 --format json";

/// Find the few nodes and paths that best link several nodes (a centre-piece subgraph)
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Connect {
    #[command(flatten)]
    graph: GraphArgs,
    /// The nodes to link, from 2 to 10; edges are read as undirected
    #[arg(value_name = "NODE", required = true, num_args = 2..=MOST_QUERIES, allow_negative_numbers = true, help_heading = "Question")]
    queries: Vec<String>,
    /// The most nodes to add besides those
    #[arg(long, value_name = "N", default_value_t = 20, help_heading = "Question")]
    budget: usize,
    /// Ask for nodes near at least K of them; 1 is any [default: all]
    #[arg(long, value_name = "K", help_heading = "Question")]
    at_least: Option<usize>,
    #[command(flatten, next_help_heading = "Question")]
    marks: MarkArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
}

impl Connect {
    pub(super) fn run(self) -> Result<()> {
        let output = self.output.validate(&self.graph)?;
        let count = self.queries.len();
        ensure!(
            (1..=count).contains(&self.at_least.unwrap_or(count)),
            UsageError(format!("--at-least must be from 1 to {count}, the number of nodes given"))
        );
        let graph = &load(&self.graph)?.graph;
        let (liked, disliked) = self.marks.resolve(graph)?;
        let linking = Linking { queries: find_all(graph, &self.queries)?, at_least: self.at_least, liked, disliked };
        let (pieces, connection) =
            walk("Connecting", graph, &mut self.model.walker(graph, Direction::Both), |walker| {
                let pieces = walker.centre_pieces(&linking)?;
                let connection = pieces.extract(self.budget, walker.monitor())?;
                Ok((pieces, connection))
            })?;
        let warnings: Vec<String> = connection.gap.iter().map(|gap| gap.describe(graph)).collect();
        match warnings.first() {
            Some(warning) => notice(&format!("warning: {warning}")),
            None => notice(&format!("these nodes hold {} of all goodness", percent(connection.captured))),
        }
        let nodes = connection.nodes.iter().map(|&node| (node, pieces.goodness(node), linking.queries.contains(&node)));
        let edges = connection.links.iter().map(|link| (link.ends, link.weight));
        let list = ConnectList::new(graph, nodes, edges, &connection.paths, connection.captured, warnings);
        output.deliver(&list.nodes, &list)
    }
}
