//! The answer of the Near view.

use std::sync::Arc;

use super::{Analyst, Findings};
use crate::Monitor;
use crate::graph::{Direction, Matrix, NodeId};
use crate::query::{Filter, KeyPaths, QueryError, Ranking};
use crate::scene::{Cast, Scene};
use crate::text::listed;
use crate::workspace::{Answer, Edit, Notice, Reason, State, View};

/// How many ranks past the last row are remembered.
const RANKS_BEYOND: usize = 65;
const MOST_REASONS: usize = 3;

impl Analyst {
    pub(super) fn near(&mut self, state: &State, previous: &Scene, monitor: &Monitor) -> anyhow::Result<Answer> {
        let (ranking, matrix) = self.ranking(state, monitor)?;
        let (graph, question) = (&self.document.graph, &state.question);
        let filter = Filter::new(graph, &state.conditions)?;
        let ranked = ranking.top(graph, state.show + RANKS_BEYOND, |node| filter.keeps(node));
        let mut cast = Cast::near(question, &ranking, &ranked[..ranked.len().min(state.show)], &state.added);
        if !question.sources.is_empty() {
            cast.add_connectors(
                &KeyPaths { matrix: &matrix, question, ranking: &ranking, damping: state.model.damping },
                monitor,
            )?;
        }
        let scene = Scene::new(&cast, self.staging(state, &self.arrows(), previous));
        let scores: Vec<_> = ranked.iter().map(|ranked| (ranked.node, ranked.score)).collect();
        let notice = match state.view {
            View::Connect if question.sources.is_empty() => {
                Some(Notice::plain("Search for two or more nodes, to see what links them."))
            }
            View::Connect => {
                Some(Notice::plain("Search for another node, or right-click one, to see what links them."))
            }
            _ => ranked.is_empty().then(|| self.why_empty(state, &matrix)),
        };
        Ok(Answer { notice, ..Answer::new(state.clone(), scene, &scores, state.show, &ranking) })
    }

    pub(super) fn near_findings(&mut self, state: &State, node: NodeId, monitor: &Monitor) -> anyhow::Result<Findings> {
        let (ranking, matrix) = self.ranking(state, monitor)?;
        let (graph, question) = (&self.document.graph, &state.question);
        let filter = Filter::new(graph, &state.conditions)?;
        let rank = ranking.rank_of(graph, node, |node| filter.keeps(node));
        if question.sources.is_empty() {
            return Ok(Findings { rank, measures: vec![("centrality", ranking.score(node))], reasons: Vec::new() });
        }
        let paths = KeyPaths { matrix: &matrix, question, ranking: &ranking, damping: state.model.damping }.to(
            node,
            MOST_REASONS,
            monitor,
        )?;
        let reasons = paths.into_iter().map(|path| Reason::new(path.nodes, Some(path.share), &matrix)).collect();
        Ok(Findings {
            rank,
            measures: vec![("score", ranking.score(node)), ("proximity", ranking.proximity(node))],
            reasons,
        })
    }

    /// With the matrix that was walked.
    fn ranking(&mut self, state: &State, monitor: &Monitor) -> Result<(Arc<Ranking>, Arc<Matrix>), QueryError> {
        let walker = self.walker(state, state.direction, monitor);
        let ranking =
            if state.question.sources.is_empty() { walker.centrality() } else { walker.near(&state.question) };
        Ok((ranking?, walker.matrix().clone()))
    }

    fn why_empty(&self, state: &State, matrix: &Matrix) -> Notice {
        let (graph, sources) = (&self.document.graph, &state.question.sources);
        let names = listed(sources.iter().map(|&source| graph.label(source)));
        if matrix.out_rows().entry_count() == 0 {
            return Notice::plain("There are no edges, so no node is near another.");
        }
        if !sources.is_empty()
            && sources.iter().all(|&source| matrix.outgoing(source).all(|(other, _)| other == source))
        {
            let ways = [
                (Direction::Forward, "Walk with the arrows"),
                (Direction::Reverse, "Walk against the arrows"),
                (Direction::Both, "Walk both ways"),
            ];
            let others = ways
                .into_iter()
                .filter(|(way, _)| graph.is_directed() && ![*way, Direction::Both].contains(&state.direction));
            let offers = others.map(|(way, name)| (name.to_owned(), Edit::Direction(way))).collect();
            return Notice { text: format!("There is no way out of {names}."), offers };
        }
        if state.conditions.is_empty() {
            return Notice::plain(format!("Nothing else can be reached from {names}."));
        }
        let offers = state
            .conditions
            .iter()
            .map(|condition| (format!("Show any {}", condition.key), Edit::Widen(condition.key.clone())));
        Notice {
            text: format!("No node within reach has {}.", listed(state.conditions.iter().map(ToString::to_string))),
            offers: offers.collect(),
        }
    }
}
