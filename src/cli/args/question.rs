//! Where the walk starts, and what is liked and disliked.

use clap::Args;

use crate::graph::{FindError, Graph};
use crate::query::Question;

#[derive(Debug, Args)]
#[command(next_help_heading = "Question (NODE is an id, a label or TYPE:ID; repeat an option for more)")]
pub(in crate::cli) struct QuestionArgs {
    /// Start from this node
    #[arg(long, value_name = "NODE", required = true, allow_negative_numbers = true)]
    pub(in crate::cli) from: Vec<String>,
    /// Ask for more like this node
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    pub(in crate::cli) like: Vec<String>,
    /// Ask for less like this node
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    pub(in crate::cli) dislike: Vec<String>,
}

impl QuestionArgs {
    pub(in crate::cli) fn resolve(&self, graph: &Graph) -> Result<Question, FindError> {
        let find = |names: &[String]| names.iter().map(|name| graph.find(name)).collect::<Result<_, _>>();
        Ok(Question { sources: find(&self.from)?, liked: find(&self.like)?, disliked: find(&self.dislike)? })
    }
}
