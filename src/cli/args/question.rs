//! Where the walk starts, and what is liked and disliked.

use clap::Args;

use super::GraphArgs;
use crate::cli::usage::UsageError;
use crate::graph::{FindError, Graph, NodeId};
use crate::query::Question;

#[derive(Debug, Args)]
#[command(next_help_heading = "Question (NODE is an id, a label or TYPE:ID; repeat an option for more)")]
pub(in crate::cli) struct QuestionArgs {
    /// Start from this node; a saved file has its own
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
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
    /// Only a saved file can do without a source, so any other is refused before it is read.
    pub(in crate::cli) fn check(&self, graph: &GraphArgs) -> Result<(), UsageError> {
        if self.from.is_empty() && !graph.has_saved_work() {
            Err(UsageError("give a node to start from, with --from".to_owned()))
        } else {
            Ok(())
        }
    }

    pub(in crate::cli) fn resolve(&self, graph: &Graph, saved: &Question) -> Result<Question, FindError> {
        self.marks.resolve(graph, &self.from, saved)
    }
}

impl MarkArgs {
    /// The marks are added to the saved question, unless `sources` start a new one.
    pub(in crate::cli) fn resolve(
        &self,
        graph: &Graph,
        sources: &[String],
        saved: &Question,
    ) -> Result<Question, FindError> {
        let mut question = if sources.is_empty() {
            saved.clone()
        } else {
            Question { sources: find_all(graph, sources)?, ..Question::default() }
        };
        question.liked.extend(find_all(graph, &self.like)?);
        question.disliked.extend(find_all(graph, &self.dislike)?);
        Ok(question)
    }
}
