//! Two periods side by side: who came closer, and who left.

use std::sync::Arc;

use anyhow::Result;

use super::compute::slice_key;
use crate::Monitor;
use crate::graph::{Direction, Graph, NodeId};
use crate::query::{Filter, Ranking};
use crate::scene::{DrawnNodes, Plan, Swatch};
use crate::views::near::compute::{NearKey, keeper};
use crate::workspace::{AnswerKey, Explanation, Listing, Solved, State, TimeSettings, Walk, Walkers};

/// A node whose share of the leader changes by less is much as it was, unless it has halved or doubled.
const LEAST_CHANGE: f64 = 0.15;

/// One node in the period that is compared with, and in the one on screen.
#[derive(Clone)]
pub(crate) struct Change {
    pub(crate) node: NodeId,
    pub(crate) scores: [f64; 2],
    /// Of each period's leader.
    pub(super) shares: [f64; 2],
    pub(super) ranks: [Option<usize>; 2],
}

impl Change {
    pub(super) fn by(&self) -> f64 {
        self.shares[1] - self.shares[0]
    }

    fn highest(&self) -> f64 {
        self.shares[0].max(self.shares[1])
    }

    fn is_notable(&self) -> bool {
        self.by().abs() >= LEAST_CHANGE.min(self.highest() / 2.0)
    }
}

/// What the listing carries besides its rows.
pub(super) struct Comparison {
    pub(super) captions: [String; 2],
    pub(super) changes: Vec<Change>,
}

impl Comparison {
    /// Those who came closer and those who went further, each with a heading.
    pub(super) fn sections(&self, has_source: bool) -> [(String, Vec<&Change>); 2] {
        let words = if has_source { ["Closer", "Further"] } else { ["More central", "Less central"] };
        let section =
            |way: usize| Vec::from_iter(self.changes.iter().filter(|change| (change.by() < 0.0) == (way == 1)));
        [0, 1].map(|way| (format!("{} than in {}", words[way], self.captions[0]), section(way)))
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct CompareKey {
    /// The period that is compared with, and the one on screen.
    periods: [NearKey; 2],
    time: [TimeSettings; 2],
}

/// That of the comparison, if there is one, or else of the slice on screen.
pub(crate) fn answer_key(state: &State) -> Arc<dyn AnswerKey> {
    CompareKey::of(state).map_or_else(|| Arc::new(slice_key(state)) as Arc<dyn AnswerKey>, |key| Arc::new(key))
}

impl CompareKey {
    pub(crate) fn of(state: &State) -> Option<Self> {
        let (now, time) =
            (slice_key(state), [TimeSettings { at: Some(state.trend.compared?), ..state.time }, state.time]);
        Some(Self {
            periods: time.map(|time| NearKey { walk: Walk { time: Some(time), ..now.walk }, ..now.clone() }),
            time,
        })
    }

    /// The `count` largest changes, the largest first.
    pub(crate) fn changes(&self, walkers: &Walkers, count: usize, monitor: &Monitor) -> Result<Vec<Change>> {
        let (rankings, filter) =
            (self.rankings(walkers, monitor)?, Filter::new(walkers.graph(), &self.periods[1].conditions)?);
        Ok(self.largest(walkers.graph(), &rankings, &filter, count).0)
    }

    fn rankings(&self, walkers: &Walkers, monitor: &Monitor) -> Result<[Arc<Ranking>; 2]> {
        Ok([self.periods[0].ranking(walkers, monitor)?, self.periods[1].ranking(walkers, monitor)?])
    }

    /// The largest changes, and the nodes that were highest in either period.
    fn largest(
        &self,
        graph: &Graph,
        rankings: &[Arc<Ranking>; 2],
        filter: &Filter<'_>,
        count: usize,
    ) -> (Vec<Change>, Vec<Change>) {
        let keeps = rankings.each_ref().map(|ranking| keeper(graph, filter, ranking, self.periods[1].unlinked));
        let fulls = [0, 1].map(|side| {
            rankings[side].top(graph, 1, keeps[side]).first().map_or(0.0, |leader| leader.score).max(f64::MIN_POSITIVE)
        });
        let change = |node: NodeId| {
            let scores = rankings.each_ref().map(|ranking| ranking.score(node));
            let shares = [0, 1].map(|side| if keeps[side](node) { scores[side] / fulls[side] } else { 0.0 });
            Change { node, scores, shares, ranks: [None; 2] }
        };
        let question = &self.periods[1].question;
        let listed = graph.nodes().filter(|node| !question.sources.contains(node) && !question.disliked.contains(node));
        let all: Vec<Change> = listed.map(change).filter(|change| change.shares != [0.0; 2]).collect();
        let best = |merit: fn(&Change) -> f64| {
            let mut order = Vec::from_iter(all.iter().filter(|change| merit(change) > 1e-9));
            order.sort_by_cached_key(|change| (-(merit(change) * 1e9).round() as i64, graph.label(change.node)));
            Vec::from_iter(order.into_iter().take(count).cloned())
        };
        (best(|change| change.by().abs()), best(Change::highest))
    }
}

impl AnswerKey for CompareKey {
    fn walk(&self) -> Walk {
        self.periods[1].walk
    }

    fn solve(&self, walkers: &Walkers, monitor: &Monitor) -> Result<Solved> {
        let (graph, now, rankings) = (walkers.graph(), &self.periods[1], self.rankings(walkers, monitor)?);
        let (filter, timeline) = (
            Filter::new(graph, &now.conditions)?,
            walkers.document.timeline(self.time[1].timing, Direction::Forward, monitor)?,
        );
        let (mut changes, highest) = self.largest(graph, &rankings, &filter, now.show);
        changes.retain(Change::is_notable);
        let steady = highest.into_iter().filter(|change| !change.is_notable()).take(now.show.div_ceil(4));
        let mut shown = Vec::from_iter(changes.iter().cloned().chain(steady));
        shown.sort_by(|a, b| b.highest().total_cmp(&a.highest()));
        for change in &mut changes {
            monitor.check()?;
            change.ranks = rankings
                .each_ref()
                .map(|ranking| ranking.rank_of(graph, change.node, keeper(graph, &filter, ranking, now.unlinked)));
        }
        let slices = self.time.map(|time| time.slice_in(&timeline));
        let captions = slices.map(|slice| timeline.caption(slice));
        let words = if now.question.sources.is_empty() { ["rose", "fell"] } else { ["came closer", "went further"] };
        let legend = [(Swatch::Closer, words[0]), (Swatch::Further, words[1]), (Swatch::Other, "much as before")];
        let side = |change: &Change| if change.is_notable() { usize::from(change.by() < 0.0) } else { 2 };
        let nodes = shown.iter().map(|change| (change.node, change.highest(), side(change)));
        let drawn = DrawnNodes::compared(
            &now.question.sources,
            nodes.clone(),
            legend.map(|(swatch, name)| (swatch, name.to_owned())).into(),
        );
        let slice = Some((slices[1], format!("{} against {}", captions[1], captions[0])));
        let listing = Listing {
            title: "Highest in either period".to_owned(),
            ranked: nodes.map(|(node, share, _)| (node, share)).collect(),
            row_count: shown.len(),
            engine: rankings[1].engine(),
            notice: None,
            ask: None,
            extra: Box::new(Comparison { captions, changes }),
        };
        Ok(Solved {
            listing: listing.into(),
            plan: Plan::new(drawn, graph, &timeline.matrix_of(&slices)),
            slice,
            is_steady: false,
        })
    }

    fn explain(&self, listing: &Listing, node: NodeId, walkers: &Walkers, monitor: &Monitor) -> Result<Explanation> {
        self.periods[1].explain(listing, node, walkers, monitor)
    }
}
