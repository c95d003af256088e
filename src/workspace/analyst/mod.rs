//! Turns a state into its answer. This runs on the workers' threads.

mod connect;
mod near;

use std::sync::Arc;

use anyhow::anyhow;

use super::details::neighbours;
use super::{Answer, Details, Document, Reason, State};
use crate::Monitor;
use crate::graph::{Direction, Matrix, NodeId};
use crate::query::{QueryError, Walker};
use crate::scene::{Scene, Staging};
use crate::solve::Engine;

/// One for Near and one for Connect, which differ on a directed graph.
const MOST_WALKERS: usize = 2;

pub(super) struct Analyst {
    document: Arc<Document>,
    /// The last used is last.
    walkers: Vec<((Engine, Direction), Walker)>,
    connecting: connect::Memo,
}

/// What a view has to say about one node.
struct Findings {
    rank: Option<usize>,
    measures: Vec<(&'static str, f64)>,
    reasons: Vec<Reason>,
}

impl Analyst {
    pub(super) fn new(document: Arc<Document>) -> Self {
        Self { document, walkers: Vec::new(), connecting: connect::Memo::default() }
    }

    /// Drops the caches, which a panic may have left half changed.
    pub(super) fn forget(&mut self) {
        *self = Self::new(self.document.clone());
    }

    pub(super) fn answer(&mut self, state: &State, previous: &Scene, monitor: &Monitor) -> anyhow::Result<Answer> {
        let answer = match state.linking() {
            Some(linking) => self.connect(state, linking, previous, monitor),
            None => self.near(state, previous, monitor),
        };
        if let Some((_, walker)) = self.walkers.last_mut() {
            walker.prepare_in_background();
        }
        answer.map_err(|error| self.in_words(error))
    }

    pub(super) fn details(&mut self, answer: Arc<Answer>, node: NodeId, monitor: &Monitor) -> anyhow::Result<Details> {
        let findings = match answer.connection {
            Some(_) => Ok(self.connect_findings(&answer, node)),
            None => self.near_findings(&answer.state, node, monitor),
        };
        let Findings { rank, measures, reasons } = findings.map_err(|error| self.in_words(error))?;
        let arrows = self.arrows();
        let best = reasons.first().and_then(|reason| reason.share).unwrap_or(1.0);
        let paths = reasons
            .iter()
            .map(|reason| (&reason.nodes[..], reason.share.map_or(1.0, |share| share / best.max(f64::MIN_POSITIVE))));
        let scene = if reasons.is_empty() {
            answer.scene.clone()
        } else {
            Arc::new(answer.scene.with_paths(&self.document.graph, &arrows, paths))
        };
        Ok(Details { node, answer, scene, rank, measures, reasons, neighbours: neighbours(&arrows, node) })
    }

    fn walker(&mut self, state: &State, direction: Direction, monitor: &Monitor) -> &mut Walker {
        let graph = &self.document.graph;
        let key = (state.engine, graph.oriented(direction));
        let known = self.walkers.iter().position(|(own, _)| *own == key).map(|place| self.walkers.remove(place).1);
        self.walkers.drain(..self.walkers.len().saturating_sub(MOST_WALKERS - 1));
        let (_, walker) =
            self.walkers.push_mut((key, known.unwrap_or_else(|| Walker::new(graph, direction, state.engine))));
        walker.set_model(state.model);
        walker.set_monitor(monitor.clone());
        walker
    }

    /// The edges as the file has them, whichever way they are walked.
    fn arrows(&self) -> Arc<Matrix> {
        self.document.graph.matrix(Direction::Forward).clone()
    }

    fn staging<'a>(&'a self, state: &'a State, matrix: &'a Matrix, previous: &'a Scene) -> Staging<'a> {
        Staging { graph: &self.document.graph, matrix, colour_by: &state.colour_by, pins: &state.pins, previous }
    }

    fn in_words(&self, error: anyhow::Error) -> anyhow::Error {
        error.downcast::<QueryError>().map_or_else(|other| other, |error| anyhow!(error.describe(&self.document.graph)))
    }
}
