//! Turns a state into its answer. This runs on the workers' threads.

use std::sync::Arc;

use anyhow::anyhow;

use super::{Answer, Details, Document, Row, State};
use crate::Monitor;
use crate::graph::{Direction, NodeId};
use crate::query::{KeyPaths, Ranking, Walker};
use crate::scene::{Cast, Scene, Staging, Swatch};
use crate::solve::Engine;
use crate::text::listed;

/// How many ranks past the last row are remembered.
const RANKS_BEYOND: usize = 65;

pub(super) struct Analyst {
    document: Arc<Document>,
    walker: Option<(Engine, Walker)>,
}

impl Analyst {
    pub(super) fn new(document: Arc<Document>) -> Self {
        Self { document, walker: None }
    }

    /// Drops the caches, which a panic may have left half changed.
    pub(super) fn forget(&mut self) {
        self.walker = None;
    }

    pub(super) fn answer(&mut self, state: State, previous: &Scene, monitor: &Monitor) -> anyhow::Result<Answer> {
        let ranking = self.ranking(&state, monitor)?;
        let graph = &self.document.graph;
        let matrix = graph.matrix(Direction::Forward);
        let ranked = ranking.top(graph, state.show + RANKS_BEYOND, self.filter(&state));
        let best = &ranked[..ranked.len().min(state.show)];

        let mut cast = Cast::near(&state.question, &ranking, best, &state.added);
        if !state.question.sources.is_empty() {
            cast.add_connectors(
                &KeyPaths { matrix, question: &state.question, ranking: &ranking, damping: state.model.damping },
                monitor,
            )?;
        }
        let scene =
            Scene::new(&cast, Staging { graph, matrix, colour_by: &state.colour_by, pins: &state.pins, previous });
        let row = |ranked: &crate::query::Ranked| Row {
            node: ranked.node,
            score: ranked.score,
            swatch: scene.node(ranked.node).map_or(Swatch::Other, |node| node.swatch),
        };
        Ok(Answer {
            rows: best.iter().map(row).collect(),
            ranks: ranked.iter().zip(1..).map(|(ranked, rank)| (ranked.node, rank)).collect(),
            scene: Arc::new(scene),
            engine: ranking.engine(),
            exact: ranking.is_exact(),
            notice: best.is_empty().then(|| self.why_empty(&state)),
            state,
        })
    }

    pub(super) fn details(&mut self, state: &State, node: NodeId, monitor: &Monitor) -> anyhow::Result<Details> {
        let ranking = self.ranking(state, monitor)?;
        let rank = ranking.rank_of(&self.document.graph, node, self.filter(state));
        Ok(Details { node, rank, score: ranking.score(node), proximity: ranking.proximity(node) })
    }

    fn ranking(&mut self, state: &State, monitor: &Monitor) -> anyhow::Result<Arc<Ranking>> {
        let graph = &self.document.graph;
        self.walker.take_if(|(engine, _)| *engine != state.engine);
        let (_, walker) =
            self.walker.get_or_insert_with(|| (state.engine, Walker::new(graph, Direction::Forward, state.engine)));
        walker.set_model(state.model);
        walker.set_monitor(monitor.clone());
        let ranking =
            if state.question.sources.is_empty() { walker.centrality() } else { walker.near(&state.question) };
        let ranking = ranking.map_err(|error| anyhow!(error.describe(graph)))?;
        walker.prepare_in_background();
        Ok(ranking)
    }

    fn filter(&self, state: &State) -> impl Fn(NodeId) -> bool {
        move |node| state.only_type.is_none() || self.document.graph.node_type(node) == state.only_type.as_deref()
    }

    fn why_empty(&self, state: &State) -> String {
        let graph = &self.document.graph;
        let sources = &state.question.sources;
        let names = listed(sources.iter().map(|&source| graph.label(source)));
        let is_stuck =
            |&source: &NodeId| graph.neighbours(source, Direction::Forward).all(|(other, _)| other == source);
        match &state.only_type {
            _ if self.document.edge_count == 0 => "This graph has no edges, so no node is near another.".to_owned(),
            _ if !sources.is_empty() && sources.iter().all(is_stuck) => format!("No edge leads out of {names}."),
            Some(kind) => format!("No node of the type {kind} can be reached."),
            None => format!("Nothing else can be reached from {names}."),
        }
    }
}
