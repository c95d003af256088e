//! `nearwalk near`

use std::sync::Arc;

use anyhow::Result;

use crate::cli::args::{DEFAULT_TOP, Extent, GraphArgs, ModelArgs, OutputArgs, QuestionArgs, Selection, SelectionArgs};
use crate::cli::load::load;
use crate::cli::terminal::notice;
use crate::cli::work::Work;
use crate::formats::write::NearList;
use crate::graph::{Direction, Graph};
use crate::query::{Lean, Question, Ranking};
use crate::scene::MOST_DRAWN;
use crate::text::{grouped, quoted};
use crate::views::near::compute::{NearKey, keeper};
use crate::views::near::export::{self, exports, numbered};
use crate::workspace::{Edit, ViewId, Walk};

const EXAMPLES: &str = "\
Examples:
  nearwalk near sample:teammates --from \"Babe Ruth\"
  nearwalk near sample:teammates --from \"Babe Ruth\" --dislike \"Lou Gehrig\" --lean 10
  nearwalk near papers.csv --from \"Ada\" --type venue --all --output venues.csv";

/// Rank the nodes by how near they are to the ones you start from
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Near {
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Near {
    pub(super) fn run(self) -> Result<()> {
        let (output, picture) = self.output.validate_for(&self.graph, ViewId::Near)?;
        self.question.check(&self.graph)?;
        let mut work = Work::new(load(&self.graph)?, &self.graph, &self.model, ViewId::Near)?;
        let document = work.walkers.document.clone();
        let graph = &document.graph;
        work.state.question = self.question.resolve(graph, &work.state.question)?;
        let selection = self.selection.resolve(graph, &work.state)?;
        self.selection.links.apply(&mut work.state);
        self.selection.filter.apply(graph, &mut work.state);
        let ranking = work.walk("Walking", Walk::of(&work.state), |walker| walker.near(&work.state.question))?;
        warn_of_dead_ends(graph, &work.state.question, work.state.direction);
        if let Extent::Only(node) = selection.extent
            && ranking.proximity(node) == 0.0
            && ranking.rank_of(graph, node, |_| true).is_some()
        {
            notice("warning: it is too far for its proximity to be measured, so its rank is only one of a tie");
        }
        if let Some(picture) = picture {
            let count = match selection.extent {
                Extent::Top(count) => count.unwrap_or(work.count_to_draw(DEFAULT_TOP)),
                Extent::Above(score) => {
                    ranking.above(graph, score, keeper(graph, &selection.filter, &ranking, selection.unlinked)).len()
                }
                Extent::Only(node) => {
                    Edit::AddToCanvas(node).apply(&mut work.state);
                    work.state.show
                }
            };
            if count.min(graph.node_count()) > MOST_DRAWN {
                notice(&format!("warning: at most {} nodes are drawn", grouped(MOST_DRAWN)));
            }
            work.state.show = count.min(MOST_DRAWN);
            return work.export(&picture, Arc::new(NearKey::of(&work.state)), exports, None);
        }
        let list = list(graph, &ranking, &selection, work.state.model.lean);
        list.ask().inspect(|name| notice(&format!("a like or a dislike of {} would help most", quoted(name))));
        output.deliver(&list.results, &list)
    }
}

pub(super) fn list<'a>(graph: &'a Graph, ranking: &Ranking, selection: &Selection<'_>, lean: Lean) -> NearList<'a> {
    let keep = keeper(graph, &selection.filter, ranking, selection.unlinked);
    let nodes = match selection.extent {
        Extent::Top(count) => numbered(ranking.top(graph, count.unwrap_or(DEFAULT_TOP), keep)),
        Extent::Above(score) => numbered(ranking.above(graph, score, keep)),
        Extent::Only(node) => vec![(ranking.rank_of(graph, node, keep), node)],
    };
    export::list(graph, ranking, nodes, lean, keep)
}

fn warn_of_dead_ends(graph: &Graph, question: &Question, direction: Direction) {
    for &source in &question.sources {
        if graph.neighbours(source, direction).all(|(node, _)| node == source) {
            let way_on = if graph.is_directed() {
                "; --reverse walks against the arrows, and --undirected both ways"
            } else {
                ""
            };
            notice(&format!("warning: no edge leads away from {}{way_on}", quoted(graph.label(source))));
        }
    }
}
