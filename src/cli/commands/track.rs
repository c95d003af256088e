//! `nearwalk track`

use std::sync::Arc;

use anyhow::{Result, anyhow, ensure};

use crate::cli::args::{FilterArgs, GraphArgs, MarkArgs, ModelArgs, OutputArgs, TimingArgs, UnlinkedArgs, find_all};
use crate::cli::load::load_timed;
use crate::cli::terminal::with_progress;
use crate::cli::usage::UsageError;
use crate::cli::work::Work;
use crate::formats::write::TrackList;
use crate::graph::{Timeline, TimelineError};
use crate::query::{Filter, Ranking, Tracker};
use crate::scene::MOST_DRAWN;
use crate::views::near::compute::keeper;
use crate::views::timeline::compute::slice_key;
use crate::views::timeline::export::exports;
use crate::workspace::{Edit, ViewId};

const DEFAULT_TOP: usize = 10;
const EXAMPLES: &str = "\
Examples:
  nearwalk track sample:rosters --from \"New York Yankees\" --type player --window 3 --top 3
  nearwalk track sample:teammates --node \"Babe Ruth\" --decay 0.8 --format csv";

/// Rank the nodes at every slice of time: by proximity with --from, else by centrality
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "Question")]
pub(in crate::cli) struct Track {
    /// Start from this node; repeat it for more
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    from: Vec<String>,
    #[command(flatten)]
    marks: MarkArgs,
    /// List the best N nodes of each slice [default: 10]
    #[arg(long, value_name = "N", help_heading = "Selection")]
    top: Option<usize>,
    /// Follow this node instead; repeat it for more
    #[arg(
        long,
        value_name = "NODE",
        conflicts_with = "top",
        allow_negative_numbers = true,
        help_heading = "Selection"
    )]
    node: Vec<String>,
    #[command(flatten)]
    filter: FilterArgs,
    #[command(flatten)]
    links: UnlinkedArgs,
    #[command(flatten)]
    time: TimingArgs,
    /// Divide by each node's largest out-weight and do not rescale, so that cumulative proximity never falls
    #[arg(long, help_heading = "Time")]
    fixed_degree: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Track {
    pub(super) fn run(self) -> Result<()> {
        let (output, picture) = self.output.validate_for(&self.graph, ViewId::Timeline)?;
        let mut work = Work::new(load_timed(&self.graph)?, &self.graph, &self.model, ViewId::Timeline)?;
        let to_draw = self.top.unwrap_or(work.count_to_draw(DEFAULT_TOP)).min(MOST_DRAWN);
        let (graph, state) = (work.walkers.graph(), &mut work.state);
        state.question = self.marks.resolve(graph, &self.from, &state.question)?;
        ensure!(
            !state.has_marks() || !state.question.sources.is_empty(),
            UsageError("--like and --dislike steer a walk, so they need --from".to_owned())
        );
        ensure!(
            !self.links.unlinked || !state.question.sources.is_empty(),
            UsageError("--unlinked needs --from".to_owned())
        );
        self.filter.apply(graph, state);
        self.links.apply(state);
        let (followed, filter) = (find_all(graph, &self.node)?, Filter::new(graph, &state.conditions)?);
        self.time.apply(&mut state.time.timing);
        state.time.timing.fixed_degree |= self.fixed_degree;
        if let Some(picture) = picture {
            ensure!(graph.has_time(), TimelineError::NoTime);
            state.show = to_draw;
            followed.into_iter().for_each(|node| Edit::AddToCanvas(node).apply(state));
            return work.export(&picture, Arc::new(slice_key(&work.state)), exports, None);
        }

        let standings = |ranking: &Ranking| match &followed[..] {
            [] => ranking
                .top(graph, self.top.unwrap_or(DEFAULT_TOP), keeper(&filter, ranking, state.unlinked))
                .iter()
                .zip(1..)
                .map(|(ranked, rank)| (ranked.node, Some(rank), ranked.score))
                .collect(),
            nodes => {
                let keep = keeper(&filter, ranking, state.unlinked);
                nodes.iter().map(|&node| (node, ranking.rank_of(graph, node, keep), ranking.score(node))).collect()
            }
        };
        let list = with_progress("Tracking", |monitor| {
            let timeline = Timeline::new(graph, state.direction, state.time.timing, monitor)?;
            let history =
                Tracker::new(&timeline, &state.question, state.model, state.engine).history(monitor, standings);
            let history = history.map_err(|error| anyhow!(error.describe(graph)))?;
            let labels = (0..history.len()).map(|slice| timeline.label(slice));
            anyhow::Ok(TrackList::new(graph, state.engine.is_exact(), labels.zip(history)))
        })?;
        output.deliver(&list.rows(), &list)
    }
}
