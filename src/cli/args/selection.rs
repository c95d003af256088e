//! Which of the ranked nodes to list.

use anyhow::{Context, Result, bail};
use clap::Args;

use crate::graph::{Graph, NodeId};
use crate::query::{Condition, Filter, FilterError};

const DEFAULT_TOP: usize = 20;

#[derive(Debug, Args)]
#[command(next_help_heading = "Selection")]
pub(in crate::cli) struct FilterArgs {
    /// List only nodes of this type; the walk still passes through the others
    #[arg(long = "type", value_name = "TYPE")]
    pub(in crate::cli) kind: Option<String>,
    /// List only nodes with this attribute, or KEY=LOW..HIGH; repeat a key for alternatives
    #[arg(long = "where", value_name = "KEY=VALUE")]
    pub(in crate::cli) conditions: Vec<Condition>,
}

impl FilterArgs {
    pub(in crate::cli) fn all(&self) -> Vec<Condition> {
        self.kind.iter().map(|kind| Condition::is("type", kind)).chain(self.conditions.iter().cloned()).collect()
    }

    pub(in crate::cli) fn resolve<'a>(&self, graph: &'a Graph) -> Result<Filter<'a>, FilterError> {
        Filter::new(graph, &self.all())
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Selection")]
pub(in crate::cli) struct SelectionArgs {
    #[command(flatten)]
    pub(in crate::cli) filter: FilterArgs,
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
    pub(in crate::cli) filter: Filter<'a>,
    pub(in crate::cli) extent: Extent,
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
        Ok(Selection { filter: self.filter.resolve(graph)?, extent })
    }
}

fn score(text: &str) -> Result<f64> {
    text.parse().ok().filter(|score: &f64| score.is_finite()).context("expected a number")
}
