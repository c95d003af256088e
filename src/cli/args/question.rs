//! Where the walk starts, and what is liked and disliked.

use clap::Args;

use crate::graph::{FindError, Graph, NodeId};
use crate::query::Question;

#[derive(Debug, Args)]
#[command(next_help_heading = "Question (NODE is an id, a label or TYPE:ID; repeat an option for more)")]
pub(in crate::cli) struct QuestionArgs {
    /// Start from this node
    #[arg(long, value_name = "NODE", required = true, allow_negative_numbers = true)]
    pub(in crate::cli) from: Vec<String>,
    #[command(flatten)]
    pub(in crate::cli) marks: MarkArgs,
}

#[derive(Debug, Args)]
pub(in crate::cli) struct MarkArgs {
    /// Ask for more like this node
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    pub(in crate::cli) like: Vec<String>,
    /// Ask for less like this node
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    pub(in crate::cli) dislike: Vec<String>,
}

pub(in crate::cli) fn find_all(graph: &Graph, names: &[String]) -> Result<Vec<NodeId>, FindError> {
    names.iter().map(|name| graph.find(name)).collect()
}

impl QuestionArgs {
    pub(in crate::cli) fn resolve(&self, graph: &Graph) -> Result<Question, FindError> {
        let (sources, (liked, disliked)) = (find_all(graph, &self.from)?, self.marks.resolve(graph)?);
        Ok(Question { sources, liked, disliked })
    }
}

impl MarkArgs {
    /// The liked nodes, and the disliked.
    pub(in crate::cli) fn resolve(&self, graph: &Graph) -> Result<(Vec<NodeId>, Vec<NodeId>), FindError> {
        Ok((find_all(graph, &self.like)?, find_all(graph, &self.dislike)?))
    }
}
