//! Which of the ranked nodes to list.

use anyhow::{Context, Result, bail};
use clap::Args;

use crate::graph::{Graph, NodeId, folded};
use crate::text::{counted, listed, quoted};

const DEFAULT_TOP: usize = 20;
const MOST_TYPES_OFFERED: usize = 12;

#[derive(Debug, Args)]
#[command(next_help_heading = "Selection")]
pub(in crate::cli) struct SelectionArgs {
    /// List only nodes of this type; the walk still passes through the others
    #[arg(long = "type", value_name = "TYPE")]
    pub(in crate::cli) kind: Option<String>,
    #[arg(long, value_name = "N", group = "extent", help = format!("List the best N nodes [default: {DEFAULT_TOP}]"))]
    pub(in crate::cli) top: Option<usize>,
    /// List every node that the walk reaches
    #[arg(long, group = "extent")]
    pub(in crate::cli) all: bool,
    /// List the nodes that score above this
    #[arg(long, value_name = "SCORE", group = "extent", value_parser = score)]
    pub(in crate::cli) above: Option<f64>,
    /// List only this node, with its rank
    #[arg(long, value_name = "NODE", group = "extent", allow_negative_numbers = true)]
    pub(in crate::cli) to: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::cli) enum Extent {
    Top(usize),
    Above(f64),
    Only(NodeId),
}

#[derive(Debug)]
pub(in crate::cli) struct Selection<'a> {
    graph: &'a Graph,
    type_code: Option<usize>,
    pub(in crate::cli) extent: Extent,
}

impl Selection<'_> {
    pub(in crate::cli) fn keeps(&self, node: NodeId) -> bool {
        self.type_code.is_none() || self.graph.nodes.types.code(node) == self.type_code
    }
}

impl SelectionArgs {
    pub(in crate::cli) fn resolve<'a>(&self, graph: &'a Graph) -> Result<Selection<'a>> {
        let extent = match (self.top, self.all, self.above, &self.to) {
            (top, false, None, None) => Extent::Top(top.unwrap_or(DEFAULT_TOP)),
            (None, true, None, None) => Extent::Top(usize::MAX),
            (None, false, Some(score), None) => Extent::Above(score),
            (None, false, None, Some(name)) => Extent::Only(graph.find(name)?),
            _ => bail!("give only one of top, all, above and to"),
        };
        let type_code = self.kind.as_deref().map(|name| type_code(graph, name)).transpose()?;
        Ok(Selection { graph, type_code, extent })
    }
}

fn score(text: &str) -> Result<f64> {
    text.parse().ok().filter(|score: &f64| score.is_finite()).context("expected a number")
}

fn type_code(graph: &Graph, name: &str) -> Result<usize> {
    let types = graph.nodes.types.values();
    let exactly = types.iter().position(|own| own == name);
    exactly.or_else(|| types.iter().position(|own| folded(own) == folded(name))).with_context(|| {
        let mut offered: Vec<String> = types.iter().take(MOST_TYPES_OFFERED).map(quoted).collect();
        if types.len() > offered.len() {
            offered.push(counted(types.len() - offered.len(), "other"));
        }
        let offered = if offered.is_empty() { "no types".to_owned() } else { listed(offered) };
        format!("no node has the type {}; the graph has {offered}", quoted(name))
    })
}
