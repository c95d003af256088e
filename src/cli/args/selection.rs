//! Which of the ranked nodes to list.

use anyhow::{Context, Result, bail};
use clap::Args;

use crate::cli::terminal::notice;
use crate::graph::{Graph, NodeId};
use crate::query::{Condition, Filter};
use crate::text::listed;
use crate::workspace::State;

pub(in crate::cli) const DEFAULT_TOP: usize = 20;

#[derive(Debug, Args)]
#[command(next_help_heading = "Selection")]
pub(in crate::cli) struct FilterArgs {
    /// List only nodes of this type; the walk still passes through the others
    #[arg(long = "type", value_name = "TYPE")]
    pub(in crate::cli) kind: Option<String>,
    /// List only nodes with this attribute: KEY=VALUE, KEY=LOW..HIGH or KEY~TEXT, or != or !~ for the opposite; repeat a key for alternatives
    #[arg(long = "where", value_name = "KEY=VALUE")]
    pub(in crate::cli) conditions: Vec<Condition>,
}

impl FilterArgs {
    /// Rewords the options for a command in which they limit something other than a list.
    pub(in crate::cli) fn reworded(verb: &'static str) -> impl Fn(clap::Arg) -> clap::Arg {
        move |arg| match arg.get_id().as_str() {
            "kind" => arg.help(format!("{verb} nodes of this type")),
            "conditions" => arg.help(format!("{verb} nodes with this attribute, written as for near")),
            _ => arg,
        }
    }

    /// The conditions that were given, and the `saved` ones on other attributes.
    pub(in crate::cli) fn over(&self, graph: &Graph, saved: &[Condition]) -> Vec<Condition> {
        let given = self.kind.iter().map(|kind| Condition::is("type", kind)).chain(self.conditions.iter().cloned());
        let attribute = |condition: &Condition| {
            graph.facet(&condition.key).map_or(condition.key.to_lowercase(), |facet| facet.name.clone())
        };
        let holds = |old: &&Condition| given.clone().all(|new| attribute(&new) != attribute(old));
        saved.iter().filter(holds).cloned().chain(given.clone()).collect()
    }

    /// As [`Self::over`], and says which saved conditions narrow the answer.
    pub(in crate::cli) fn announced_over(&self, graph: &Graph, saved: &[Condition]) -> Vec<Condition> {
        let all = self.over(graph, saved);
        let kept = listed(all.iter().filter(|condition| saved.contains(condition)).map(ToString::to_string));
        if !kept.is_empty() {
            notice(&format!("as saved, only nodes with {kept} are listed"));
        }
        all
    }

    pub(in crate::cli) fn apply(&self, graph: &Graph, state: &mut State) {
        state.conditions = self.announced_over(graph, &state.conditions);
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Selection")]
pub(in crate::cli) struct UnlinkedArgs {
    /// List only nodes with no edge to or from a source: the likeliest missing links
    #[arg(long)]
    pub(in crate::cli) unlinked: bool,
}

impl UnlinkedArgs {
    pub(in crate::cli) fn apply(&self, state: &mut State) {
        if state.unlinked && !self.unlinked {
            notice("as saved, only nodes that are not linked to a source are listed");
        }
        state.unlinked |= self.unlinked;
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Selection")]
pub(in crate::cli) struct SelectionArgs {
    #[command(flatten)]
    pub(in crate::cli) filter: FilterArgs,
    #[command(flatten)]
    pub(in crate::cli) links: UnlinkedArgs,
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
    /// `None` if no option gives a count.
    Top(Option<usize>),
    Above(f64),
    Only(NodeId),
}

#[derive(Debug)]
pub(in crate::cli) struct Selection<'a> {
    pub(in crate::cli) filter: Filter<'a>,
    pub(in crate::cli) unlinked: bool,
    pub(in crate::cli) extent: Extent,
}

impl SelectionArgs {
    pub(in crate::cli) fn resolve<'a>(&self, graph: &'a Graph, saved: &State) -> Result<Selection<'a>> {
        let extent = match (self.top, self.all, self.above, &self.to) {
            (top, false, None, None) => Extent::Top(top),
            (None, true, None, None) => Extent::Top(Some(usize::MAX)),
            (None, false, Some(score), None) => Extent::Above(score),
            (None, false, None, Some(name)) => Extent::Only(graph.find(name)?),
            _ => bail!("give only one of top, all, above and to"),
        };
        let filter = Filter::new(graph, &self.filter.over(graph, &saved.conditions))?;
        Ok(Selection { filter, unlinked: self.links.unlinked || saved.unlinked, extent })
    }
}

fn score(text: &str) -> Result<f64> {
    text.parse().ok().filter(|score: &f64| score.is_finite()).context("expected a number")
}
