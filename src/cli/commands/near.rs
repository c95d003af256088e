//! `nearwalk near`

use anyhow::Result;

use crate::cli::args::{Extent, GraphArgs, ModelArgs, OutputArgs, QuestionArgs, Selection, SelectionArgs};
use crate::cli::load::{load, walk};
use crate::cli::terminal::notice;
use crate::formats::write::{NearList, NearRow};
use crate::graph::{Direction, Graph};
use crate::query::{Question, Ranked, Ranking};
use crate::text::quoted;

const EXAMPLES: &str = "\
Examples:
  nearwalk near sample:teammates --from \"Babe Ruth\"
  nearwalk near sample:teammates --from \"Babe Ruth\" --like \"Ty Cobb\" --dislike \"Lou Gehrig\"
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
        let output = self.output.validate(&self.graph)?;
        let graph = &load(&self.graph)?.graph;
        let question = self.question.resolve(graph)?;
        let selection = self.selection.resolve(graph)?;
        let direction = self.graph.reading.direction();
        let ranking =
            walk("Walking", graph, &mut self.model.walker(graph, direction), |walker| walker.near(&question))?;
        warn_of_dead_ends(graph, &question, direction);
        let list = list(graph, &ranking, &selection);
        output.deliver(&list.results, &list)
    }
}

pub(super) fn list<'a>(graph: &'a Graph, ranking: &Ranking, selection: &Selection<'_>) -> NearList<'a> {
    let keep = |node| selection.filter.keeps(node);
    let row = |rank, node| NearRow { rank, node, score: ranking.score(node), proximity: ranking.proximity(node) };
    let numbered = |best: Vec<Ranked>| (1..).zip(best).map(|(rank, ranked)| row(Some(rank), ranked.node)).collect();
    let rows: Vec<NearRow> = match selection.extent {
        Extent::Top(count) => numbered(ranking.top(graph, count, keep)),
        Extent::Above(score) => numbered(ranking.above(graph, score, keep)),
        Extent::Only(node) => vec![row(ranking.rank_of(graph, node, keep), node)],
    };
    NearList::new(graph, ranking.engine().to_string(), ranking.is_exact(), rows)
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
