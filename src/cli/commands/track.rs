//! `nearwalk track`

use anyhow::{Result, anyhow, ensure};

use crate::cli::args::{
    FilterArgs, GraphArgs, MarkArgs, ModelArgs, OutputArgs, TimingArgs, UnlinkedArgs, find_all, one_of,
};
use crate::cli::load::load_timed;
use crate::cli::terminal::with_progress;
use crate::cli::usage::UsageError;
use crate::cli::work::Work;
use crate::formats::write::TrackList;
use crate::graph::{Slicing, Timeline, TimelineError};
use crate::query::{Filter, Ranking, Tracker};
use crate::scene::MOST_DRAWN;
use crate::text::quoted;
use crate::views::near::compute::keeper;
use crate::views::timeline::compare::answer_key;
use crate::views::timeline::export::{chart_exports, comparison, exports, with_changes};
use crate::workspace::{ChartKind, Edit, FileKind, ViewId};

const DEFAULT_TOP: usize = 10;
const EXAMPLES: &str = "\
Examples:
  nearwalk track sample:rosters --from \"New York Yankees\" --type player --window 3 --top 3
  nearwalk track sample:teammates --node \"Babe Ruth\" --decay 0.8 --format csv
  nearwalk track sample:teammates --from \"Babe Ruth\" --window 3 --compare 1918 1928
  nearwalk track sample:teammates --from \"Babe Ruth\" --window 3 --chart rows --output ruth.png";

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
    /// List the largest changes between two slices, each named as in the output
    #[arg(long, value_names = ["EARLIER", "LATER"], num_args = 2, allow_negative_numbers = true, help_heading = "Time")]
    compare: Vec<String>,
    /// Draw the trend chart: alone in an svg or png, and under the picture in a gif. changes draws those of --compare
    #[arg(long, value_name = "KIND", requires = "output", help_heading = "Output")]
    #[arg(value_parser = one_of([("rows", Chart::Trend(ChartKind::Rows)), ("lines", Chart::Trend(ChartKind::Lines)), ("ranks", Chart::Trend(ChartKind::Ranks)), ("changes", Chart::Changes)]))]
    chart: Option<Chart>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Chart {
    Trend(ChartKind),
    Changes,
}

impl Track {
    pub(super) fn run(self) -> Result<()> {
        let (output, picture) = self.output.validate_for(&self.graph, ViewId::Timeline)?;
        let has_chart =
            picture.as_ref().is_some_and(|picture| picture.kind.is_picture() || picture.kind == FileKind::Nearwalk);
        ensure!(
            has_chart || self.chart.is_none(),
            UsageError("--chart needs an --output that ends in .svg, .png or .gif".to_owned())
        );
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
        if let Some(Chart::Trend(kind)) = self.chart {
            state.trend.chart = kind;
        }
        if let [.., earlier, later] = &self.compare[..] {
            let slicing = Slicing::of(graph, state.time.timing.unit)?;
            (state.trend.compared, state.time.at) =
                (Some(start_of(&slicing, earlier)?), Some(start_of(&slicing, later)?));
        }
        ensure!(
            self.chart != Some(Chart::Changes) || state.trend.compared.is_some(),
            UsageError("--chart changes needs --compare".to_owned())
        );
        if let Some(picture) = picture {
            ensure!(graph.has_time(), TimelineError::NoTime);
            state.show = to_draw;
            followed.into_iter().for_each(|node| Edit::AddToCanvas(node).apply(state));
            return work.export(
                &picture,
                answer_key(&work.state),
                match self.chart {
                    Some(Chart::Trend(_)) => chart_exports,
                    Some(Chart::Changes) => comparison,
                    None => exports,
                },
                None,
            );
        }

        let standings = |ranking: &Ranking| match &followed[..] {
            [] => ranking
                .top(graph, self.top.unwrap_or(DEFAULT_TOP), keeper(graph, &filter, ranking, state.unlinked))
                .iter()
                .zip(1..)
                .map(|(ranked, rank)| (ranked.node, Some(rank), ranked.score))
                .collect(),
            nodes => {
                let keep = keeper(graph, &filter, ranking, state.unlinked);
                nodes.iter().map(|&node| (node, ranking.rank_of(graph, node, keep), ranking.score(node))).collect()
            }
        };
        let list = with_progress("Tracking", |monitor| {
            let timeline = Timeline::new(graph, state.direction, state.time.timing, monitor)?;
            let history =
                Tracker::new(&timeline, &state.question, state.model, state.engine).history(monitor, standings);
            let history = history.map_err(|error| anyhow!(error.describe(graph)))?;
            let labels = (0..history.len()).map(|slice| timeline.label(slice));
            let list = TrackList::new(graph, state.engine.is_exact(), labels.zip(history));
            with_changes(list, state, &work.walkers, self.top.unwrap_or(DEFAULT_TOP), monitor)
        })?;
        output.deliver_either(
            || list.changes.clone().filter(|_| !self.compare.is_empty()).unwrap_or_else(|| list.rows()),
            || &list,
        )
    }
}

fn start_of(slicing: &Slicing, name: &str) -> Result<f64> {
    let slice = (0..slicing.count()).find(|&slice| slicing.label(slice) == name.trim());
    let [first, last] = [0, slicing.count() - 1].map(|slice| quoted(&slicing.label(slice)));
    slice
        .map(|slice| slicing.start(slice))
        .ok_or_else(|| anyhow!("no slice is named {}; they run from {first} to {last}", quoted(name)))
}
