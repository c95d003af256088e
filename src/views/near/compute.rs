//! One ranking, boiled down to what a picture and a list need.

use std::sync::Arc;

use anyhow::Result;

use super::explain;
use crate::Monitor;
use crate::graph::{Direction, Graph, Matrix, NodeId};
use crate::query::{Condition, Filter, KeyPaths, Question, Ranking};
use crate::scene::{DrawnNodes, LastingGroups, Plan};
use crate::text::{chance, listed, rounded};
use crate::workspace::{AnswerKey, Arrows, Edit, Explanation, Listing, Notice, Solved, State, Walk, Walkers};

/// How many ranks past the last row are remembered, for movements and for the lines over time.
const RANKS_BEYOND: usize = 165;

#[derive(Clone, PartialEq)]
pub(crate) struct NearKey {
    pub(crate) walk: Walk,
    pub(crate) question: Question,
    pub(crate) show: usize,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) unlinked: bool,
    pub(crate) added: Vec<NodeId>,
    pub(crate) expanded: Vec<NodeId>,
    /// Whether it is one picture of a film.
    pub(crate) is_steady: bool,
    /// In place of any other notice.
    pub(crate) advice: Option<&'static str>,
}

/// Which nodes a list may hold.
pub(crate) fn keeper<'a>(
    graph: &'a Graph,
    filter: &'a Filter<'_>,
    ranking: &'a Ranking,
    unlinked: bool,
) -> impl Fn(NodeId) -> bool + Copy + 'a {
    let is_known = unlinked.then(|| ranking.acquaintances(graph));
    move |node| filter.keeps(node) && !is_known.is_some_and(|is_known| is_known(node))
}

impl NearKey {
    pub(crate) fn of(state: &State) -> Self {
        let State { question, show, conditions, unlinked, added, expanded, .. } = state.clone();
        Self {
            walk: Walk::of(state),
            question,
            show,
            conditions,
            unlinked,
            added,
            expanded,
            is_steady: false,
            advice: None,
        }
    }

    pub(crate) fn ranking(&self, walkers: &Walkers, monitor: &Monitor) -> Result<Arc<Ranking>> {
        walkers.with(self.walk, monitor, |walker| match self.question.sources[..] {
            [] => walker.centrality(),
            _ => walker.near(&self.question),
        })
    }

    /// `arrows` are the edges as the file has them, whichever way they were walked.
    pub(crate) fn solved(
        &self,
        graph: &Graph,
        ranking: &Ranking,
        arrows: &Matrix,
        lasting: Option<&LastingGroups>,
        monitor: &Monitor,
    ) -> Result<Solved> {
        let (sources, matrix) = (&self.question.sources, ranking.matrix());
        let filter = Filter::new(graph, &self.conditions)?;
        let keep = keeper(graph, &filter, ranking, self.unlinked);
        let ranked = ranking.top(graph, self.show + RANKS_BEYOND, keep);
        let shown = &ranked[..ranked.len().min(self.show)];
        // A graph without a single edge still shows some of its nodes.
        let is_bare =
            sources.is_empty() && ranked.is_empty() && graph.matrix(Direction::Forward).out_rows().entry_count() == 0;
        let added: Vec<_> =
            self.added.iter().copied().chain(graph.nodes().take(if is_bare { self.show } else { 0 })).collect();
        let mut drawn = DrawnNodes::near(&self.question, ranking, shown, &added);
        self.expanded.iter().for_each(|&node| drawn.expand(node, ranking));
        let title = if sources.is_empty() {
            drawn.add_go_betweens(matrix);
            "Most central".to_owned()
        } else {
            drawn.add_connectors(&self.key_paths(ranking), monitor)?;
            drawn.add_opposed(graph, sources, arrows, keep);
            drawn.mark_unlinked(graph, ranking);
            let names = listed(sources.iter().map(|&source| graph.label(source)));
            let nearest = if self.unlinked { "Near but not linked" } else { "Nearest" };
            format!("{}{nearest} to {names}", if ranking.is_estimate() { "Estimate · " } else { "" })
        };
        lasting.inspect(|lasting| drawn.group_for_good(|node| lasting.of(node)));
        let notice = match self.advice {
            Some(advice) => Some(Notice::plain(advice)),
            None => (ranked.is_empty() && !ranking.is_estimate()).then(|| why_empty(graph, self, matrix)),
        };
        let asks = self.walk.model.lean.get() > 0.0 && !sources.is_empty() && !self.is_steady && self.advice.is_none();
        let ask = asks.then(|| ranking.ask(graph, keep)).flatten();
        let (ranked, engine) = (ranked.iter().map(|ranked| (ranked.node, ranked.score)).collect(), ranking.engine());
        let listing = Listing { title, ranked, row_count: self.show, engine, notice, ask, extra: Box::new(()) };
        Ok(Solved {
            listing: listing.into(),
            plan: Plan::new(drawn, graph, arrows),
            slice: None,
            is_steady: self.is_steady,
        })
    }

    /// For one picture of a film.
    pub(crate) fn lasting_groups(&self, walkers: &Walkers, monitor: &Monitor) -> Result<Option<Arc<LastingGroups>>> {
        let find = || walkers.lasting_groups(self.walk, &self.question.sources, &self.conditions, monitor);
        (self.is_steady && walkers.graph().has_time()).then(find).transpose()
    }

    fn key_paths<'a>(&'a self, ranking: &'a Ranking) -> KeyPaths<'a> {
        KeyPaths { matrix: ranking.matrix(), question: &self.question, ranking, damping: self.walk.model.damping }
    }
}

impl AnswerKey for NearKey {
    fn walk(&self) -> Walk {
        self.walk
    }

    fn is_local(&self) -> bool {
        !self.question.sources.is_empty() && self.walk.time.is_none()
    }

    fn solve(&self, walkers: &Walkers, monitor: &Monitor) -> Result<Solved> {
        let (lasting, ranking) = (self.lasting_groups(walkers, monitor)?, self.ranking(walkers, monitor)?);
        let Arrows { matrix, slice } = walkers.arrows(self.walk, monitor)?;
        Ok(Solved { slice, ..self.solved(walkers.graph(), &ranking, &matrix, lasting.as_deref(), monitor)? })
    }

    fn explain(&self, _: &Listing, node: NodeId, walkers: &Walkers, monitor: &Monitor) -> Result<Explanation> {
        let (ranking, filter) = (self.ranking(walkers, monitor)?, Filter::new(walkers.graph(), &self.conditions)?);
        let graph = walkers.graph();
        let keep = keeper(graph, &filter, &ranking, self.unlinked);
        let rank = ranking.rank_of(graph, node, keep);
        if self.question.sources.is_empty() {
            return Ok(Explanation {
                rank,
                measures: vec![("centrality", chance(ranking.score(node)))],
                ..Explanation::default()
            });
        }
        let paths = self.key_paths(&ranking).to(node, explain::MOST_REASONS, monitor)?.into_iter();
        let reasons = paths.map(|path| explain::reason(graph, ranking.matrix(), path)).collect();
        let measures = vec![("score", rounded(ranking.score(node))), ("proximity", chance(ranking.proximity(node)))];
        let unmarked = Question { sources: self.question.sources.clone(), ..Question::default() };
        let (unmarked, votes) = walkers
            .with(self.walk, monitor, |walker| Ok((walker.near(&unmarked)?, walker.votes_on(&self.question, node)?)))?;
        let remark = unmarked.rank_of(graph, node, keep).and_then(|was| explain::movement(was, rank, &votes));
        Ok(Explanation {
            rank,
            measures,
            remark,
            influences: explain::influences(votes, self.walk.model.lean),
            reasons,
        })
    }
}

fn why_empty(graph: &Graph, key: &NearKey, matrix: &Matrix) -> Notice {
    let sources = &key.question.sources;
    let names = listed(sources.iter().map(|&source| graph.label(source)));
    let is_sliced = graph.has_time() && key.walk.time.is_some();
    if matrix.out_rows().entry_count() == 0 {
        if graph.has_negative_edges() && !is_sliced {
            return Notice::plain("There are only negative edges, which no walker takes.");
        }
        let why = if is_sliced { " at this time" } else { ", so no node is near another" };
        return Notice::plain(format!("There are no edges{why}."));
    }
    if !sources.is_empty() && sources.iter().all(|&source| matrix.outgoing(source).all(|(other, _)| other == source)) {
        let ways = [
            (Direction::Forward, "Walk with the arrows"),
            (Direction::Reverse, "Walk against the arrows"),
            (Direction::Both, "Walk both ways"),
        ];
        let is_other = |way| graph.is_directed() && ![way, Direction::Both].contains(&key.walk.direction);
        let others = ways.into_iter().filter(|(way, _)| is_other(*way));
        let offers = others.map(|(way, name)| (name.to_owned(), Edit::Direction(way))).collect();
        return Notice {
            text: format!("There is no way out of {names}{}.", if is_sliced { " at this time" } else { "" }),
            offers,
        };
    }
    if key.unlinked && key.conditions.is_empty() {
        let offers = vec![("Show all nodes".to_owned(), Edit::OnlyUnlinked(false))];
        return Notice { text: format!("Every node within reach is linked to {names}."), offers };
    }
    if key.conditions.is_empty() {
        return Notice::plain(format!("Nothing else can be reached from {names}."));
    }
    let widen = |Condition { key, .. }: &Condition| (format!("Show any {key}"), Edit::Widen(key.clone()));
    Notice {
        text: format!("No node within reach has {}.", listed(key.conditions.iter().map(ToString::to_string))),
        offers: key.conditions.iter().map(widen).collect(),
    }
}
