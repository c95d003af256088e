//! `nearwalk why`

use std::sync::Arc;

use anyhow::Result;
use serde_json::json;

use crate::cli::args::{GraphArgs, ModelArgs, OutputArgs, QuestionArgs};
use crate::cli::load::load;
use crate::cli::terminal::notice;
use crate::cli::work::Work;
use crate::formats::write::{Cell, Rows, ids_of};
use crate::text::{listed, quoted};
use crate::views::near::compute::NearKey;
use crate::views::near::export::exports;
use crate::workspace::{Edit, ViewId, Walk};

const EXAMPLES: &str = "\
Example:
  nearwalk why sample:teammates --from \"Babe Ruth\" --to \"Tris Speaker\"";

/// List the paths that carry the most walkers to a node
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Why {
    #[command(flatten)]
    question: QuestionArgs,
    /// The node to explain
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    to: String,
    /// The most paths to list
    #[arg(long, value_name = "N", default_value_t = 5)]
    top: usize,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Why {
    pub(super) fn run(self) -> Result<()> {
        let (output, picture) = self.output.validate_for(&self.graph, ViewId::Near)?;
        self.question.check(&self.graph)?;
        let mut work = Work::new(load(&self.graph)?, &self.graph, &self.model, ViewId::Near)?;
        let document = work.walkers.document.clone();
        let graph = &document.graph;
        work.state.question = self.question.resolve(graph, &work.state.question)?;
        let target = graph.find(&self.to)?;
        Edit::AddToCanvas(target).apply(&mut work.state);
        let (state, question) = (&work.state, &work.state.question);

        let (paths, matrix) = work.walk("Walking", Walk::of(state), |walker| {
            Ok((walker.why(question, target, self.top)?, walker.matrix().clone()))
        })?;
        if question.sources.contains(&target) {
            notice(&format!("warning: {} is a source, so it needs no path", quoted(graph.label(target))));
        } else if paths.is_empty() && self.top > 0 {
            notice(&format!("warning: no path leads to {}", quoted(graph.label(target))));
        } else if paths.iter().any(|path| path.share == 0.0) {
            notice("warning: it is too far for its proximity to be measured, so its paths have no shares and no order");
        }
        if let Some(picture) = picture {
            return work.export(&picture, Arc::new(NearKey::of(state)), exports, Some(target));
        }
        let mut rows = Rows::new(&["rank", "share", "path", "kinds"][..3 + usize::from(graph.has_kinds())]);
        for (rank, path) in (1..).zip(&paths) {
            let labels: Vec<&str> = path.nodes.iter().map(|&node| graph.label(node)).collect();
            let kinds = graph.kinds_along(&path.nodes, &matrix).into_iter().map(listed);
            let kinds = graph.has_kinds().then(|| Cell::text(Vec::from_iter(kinds).join(" → ")));
            rows.push(
                [Cell::Count(rank), Cell::Number(path.share), Cell::text(labels.join(" → "))].into_iter().chain(kinds),
            );
        }
        let paths: Vec<_> =
            paths.iter().map(|path| json!({ "nodes": ids_of(graph, &path.nodes), "share": path.share, "kinds": graph.kinds_along(&path.nodes, &matrix) })).collect();
        output.deliver(&rows, &json!({ "exact": state.engine.is_exact(), "paths": paths }))
    }
}
