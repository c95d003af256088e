//! Answers questions about one graph, and remembers what makes the next answer quick.

use std::sync::Arc;

use super::columns::Columns;
use super::dislike::{self, Shares};
use super::feedback::{self, Steered};
use super::ranking::Context;
use super::recent::Recent;
use super::refined::Refined;
use super::visits::Visits;
use super::votes::{Electorate, ballots};
use super::{Lean, Model, QueryError, Question, Ranking};
use crate::Monitor;
use crate::graph::{Direction, Graph, Matrix, NodeId};
use crate::solve::{self, Bounds, Choice, Engine, Estimator, SolveError};

const RANKING_BYTES: usize = 128 << 20;
const MOST_RANKINGS: usize = 8;

/// Random walks with restart on one graph.
///
/// Keep one for as long as the graph is open: a like then costs one solve, a dislike two, and going back none.
pub struct Walker {
    matrix: Arc<Matrix>,
    model: Model,
    monitor: Monitor,
    tolerance: f64,
    choice: Choice,
    columns: Option<Columns>,
    refined: Refined,
    discounts: Option<Arc<Vec<f64>>>,
    /// For the solver of `columns`, and these discounts.
    bounds: Option<Arc<Bounds>>,
    dislikes: foldhash::HashMap<NodeId, Shares>,
    electorate: Option<Arc<Electorate>>,
    /// Centrality is kept under the empty question.
    rankings: Recent<(Question, Lean), Arc<Ranking>>,
    /// The solves that `columns` has not counted.
    other_solves: usize,
}

impl Walker {
    /// A walker with the default [`Model`]. Nothing is solved or prepared yet.
    pub fn new(graph: &Graph, direction: Direction, engine: Engine) -> Self {
        Self::on(Arc::clone(graph.matrix(direction)), engine)
    }

    pub(crate) fn on(matrix: Arc<Matrix>, engine: Engine) -> Self {
        let model = Model::default();
        Self {
            choice: Choice::new(Arc::clone(&matrix), model.damping, engine),
            tolerance: solve::tolerance_for(&matrix),
            matrix,
            model,
            monitor: Monitor::default(),
            columns: None,
            refined: Refined::default(),
            discounts: None,
            bounds: None,
            dislikes: Default::default(),
            electorate: None,
            rankings: Recent::new(RANKING_BYTES),
            other_solves: 0,
        }
    }

    /// A walker whose rankings near a source are quick local estimates.
    pub(crate) fn estimating(matrix: Arc<Matrix>, model: Model) -> Self {
        let mut walker = Self::on(matrix.clone(), Engine::Iterative);
        walker.set_model(model);
        walker.adopt(Arc::new(Estimator { matrix, damping: model.damping }));
        walker
    }

    pub(crate) fn matrix(&self) -> &Arc<Matrix> {
        &self.matrix
    }

    /// The settings in force.
    pub fn model(&self) -> Model {
        self.model
    }

    /// Changes the settings. A new damping, rank or low-rank method discards the preparation, so ask for it again.
    pub fn set_model(&mut self, model: Model) {
        let old = std::mem::replace(&mut self.model, model);
        if old.damping != model.damping || old.approximation() != model.approximation() {
            self.choice = Choice::new(Arc::clone(&self.matrix), model.damping, self.choice.engine())
                .with_approximation(model.approximation());
            self.refined = Refined::default();
            self.forget_columns();
        }
        if old.hub_discount != model.hub_discount {
            (self.discounts, self.bounds) = (None, None);
        }
        if (Model { lean: model.lean, ..old }) != model {
            self.dislikes.clear();
            self.rankings.clear();
        }
    }

    /// Lets later calls be cancelled through `monitor`. A cancelled call leaves the walker fit for use.
    pub fn set_monitor(&mut self, monitor: Monitor) {
        self.monitor = monitor;
    }

    /// Prepares the engine, and waits for it. That pays when more than a few questions follow.
    pub fn prepare(&mut self) -> Result<(), QueryError> {
        self.choice.prepare(&self.monitor)?;
        let solver = Arc::clone(&self.columns()?.solver);
        self.bounds(&*solver);
        Ok(())
    }

    /// Starts preparing the engine on another thread, unless that is done or under way.
    pub fn prepare_in_background(&mut self) {
        self.choice.prepare_in_background();
    }

    /// Watches and cancels the preparation that is under way in the background, if one is.
    pub(crate) fn preparation(&self) -> Option<Monitor> {
        self.choice.preparation()
    }

    /// How many times a solver has run. A block of right-hand sides counts once.
    #[doc(hidden)]
    pub fn solve_count(&self) -> usize {
        self.other_solves + self.columns.as_ref().map_or(0, |columns| columns.solve_count)
    }

    /// Ranks every node by how near it is to the question's sources, steered by its likes and dislikes.
    pub fn near(&mut self, question: &Question) -> Result<Arc<Ranking>, QueryError> {
        self.leaning(question, self.model.lean)
    }

    /// What each like and dislike adds to [`Ranking::vote`] on a node; the rest is the sources' share. It is empty
    /// where there is no vote.
    pub fn votes_on(&mut self, question: &Question, node: NodeId) -> Result<Vec<(NodeId, f64)>, QueryError> {
        if node.index() >= self.matrix.size() {
            return Err(QueryError::ForeignNode);
        }
        let (question, ranking) = (question.checked(self.matrix.size())?, self.near(question)?);
        let Some(votes) = ranking.votes() else { return Ok(Vec::new()) };
        let (electorate, monitor) = (self.electorate(), self.monitor.clone());
        let shares = electorate.split(ranking.matrix(), self.columns()?, &question, (votes, node), &monitor)?;
        Ok(ballots(&question).iter().map(|ballot| ballot.nodes[0]).zip(shares).skip(1).collect())
    }

    /// As [`Self::near`], with a lean other than the model's.
    pub(super) fn leaning(&mut self, question: &Question, lean: Lean) -> Result<Arc<Ranking>, QueryError> {
        let question = question.checked(self.matrix.size())?;
        let has_marks = !question.liked.is_empty() || !question.disliked.is_empty();
        // A vote would let the scores of a fixed degree fall.
        let leans = lean.get() > 0.0 && has_marks && !self.matrix.has_fixed_degrees();
        let lean = if leans { lean } else { Lean::default() };
        if let Some(ranking) = self.rankings.get(&(question.clone(), lean)) {
            return Ok(Arc::clone(ranking));
        }
        let dislikes = self.shares(&question.disliked)?;
        let changes = feedback::changes(&self.matrix, self.model, &question, &dislikes);
        let monitor = self.monitor.clone();
        let is_warm = self.refined.is_carried_over && !leans;
        let columns = self.columns()?;
        let from_columns = if is_warm { None } else { feedback::from_columns(columns, &question, &changes, &monitor)? };
        let solver = Arc::clone(&columns.solver);
        let (visits, engine) = match from_columns {
            Some(steered) => (self.visits_of(&*solver, steered), solver.engine()),
            None => {
                // The dislikes' shares came from the chosen engine, and are no more exact than it is.
                let chosen = solver.engine();
                let engine = if chosen.is_exact() || dislikes.is_empty() { Engine::Iterative } else { chosen };
                self.other_solves += 1;
                let values = self.refined.visits(&self.choice, &question, &changes, self.tolerance, &monitor)?;
                (Visits::all(values, self.discounts()), engine)
            }
        };
        let matrix = Arc::clone(&self.matrix);
        let votes = if leans {
            Some(self.electorate().vote(&matrix, self.columns()?, &question, lean, &monitor)?)
        } else {
            None
        };
        // The vote is made of the chosen engine's columns too.
        let engine = if leans && !solver.engine().is_exact() { solver.engine() } else { engine };
        self.remember(
            visits,
            Context { matrix, question, changes, engine, votes, is_estimate: solver.is_estimate() },
            lean,
        )
    }

    /// PageRank: the proximity from all the nodes that have an edge, without hub discount.
    pub fn centrality(&mut self) -> Result<Arc<Ranking>, QueryError> {
        let question = Question::default();
        if let Some(ranking) = self.rankings.get(&(question.clone(), Lean::default())) {
            return Ok(Arc::clone(ranking));
        }
        let (matrix, solver) = (Arc::clone(&self.matrix), self.choice.current(&self.monitor)?);
        let present: Vec<_> = (0..matrix.size()).map(NodeId::at).filter(|&node| matrix.degree(node) > 0).collect();
        let visits = if self.refined.is_carried_over && !present.is_empty() {
            let everywhere = Question { sources: present, ..Question::default() };
            self.refined.visits(&self.choice, &everywhere, &[], self.tolerance, &self.monitor)?
        } else {
            solver.expand(&solver.solve(&[solve::uniform(&present)], self.tolerance, &self.monitor)?[0])
        };
        self.other_solves += 1;
        let visits = Visits::all(visits, Arc::new(vec![1.0; matrix.size()]));
        let context =
            Context { matrix, question, changes: Vec::new(), engine: solver.engine(), votes: None, is_estimate: false };
        self.remember(visits, context, Lean::default())
    }

    pub(super) fn adopt(&mut self, solver: Arc<dyn solve::Solver>) {
        self.choice.adopt(solver);
    }

    /// Iterates from where another walker's answer to the same question ended.
    pub(super) fn start_from(&mut self, start: Refined) {
        self.refined = start;
        self.refined.is_carried_over = true;
    }

    pub(super) fn into_start(self) -> Refined {
        self.refined
    }

    pub(crate) fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// One plain solve, which is not kept.
    pub(super) fn visits(&mut self, restart: solve::Restart, tolerance: f64) -> Result<Vec<f64>, SolveError> {
        let solver = self.choice.current(&self.monitor)?;
        self.other_solves += 1;
        Ok(solver.expand(&solver.solve(&[restart], tolerance, &self.monitor)?[0]))
    }

    fn remember(&mut self, visits: Visits, context: Context, lean: Lean) -> Result<Arc<Ranking>, QueryError> {
        let key = (context.question.clone(), lean);
        let ranking = Arc::new(Ranking::new(visits, context)?);
        self.rankings.insert(key, Arc::clone(&ranking), ranking.bytes().max(RANKING_BYTES / MOST_RANKINGS));
        Ok(ranking)
    }

    fn electorate(&mut self) -> Arc<Electorate> {
        Arc::clone(self.electorate.get_or_insert_with(|| Arc::new(Electorate::new(&self.matrix))))
    }

    fn discounts(&mut self) -> Arc<Vec<f64>> {
        Arc::clone(self.discounts.get_or_insert_with(|| Arc::new(self.model.hub_discount.factors(&self.matrix))))
    }

    fn bounds(&mut self, solver: &dyn solve::Solver) -> Option<Arc<Bounds>> {
        if self.bounds.is_none() {
            self.bounds = solver.bounds(&self.discounts()).map(Arc::new);
        }
        self.bounds.clone()
    }

    fn visits_of(&mut self, solver: &dyn solve::Solver, (solution, replaced): Steered) -> Visits {
        if let Some(bounds) = self.bounds(solver) {
            return Visits::compact(bounds, solution, replaced, self.discounts());
        }
        let mut values = solver.expand(&solution);
        replaced.into_iter().for_each(|(node, value)| values[node.index()] = value);
        Visits::all(values, self.discounts())
    }

    /// The columns of the best solver at hand. Those of an earlier solver mean nothing to it.
    fn columns(&mut self) -> Result<&mut Columns, SolveError> {
        let solver = self.choice.current(&self.monitor)?;
        if self.columns.as_ref().is_some_and(|columns| !Arc::ptr_eq(&columns.solver, &solver)) {
            self.forget_columns();
        }
        Ok(self.columns.get_or_insert_with(|| {
            let loses_none = solver.engine().is_exact() && self.matrix.out_weights().iter().all(|&weight| weight > 0.0);
            Columns::new(solver, self.tolerance, loses_none.then(|| 1.0 / (1.0 - self.model.damping.get())))
        }))
    }

    fn forget_columns(&mut self) {
        self.other_solves = self.solve_count();
        (self.columns, self.bounds) = (None, None);
    }

    fn shares(&mut self, disliked: &[NodeId]) -> Result<Vec<Shares>, SolveError> {
        let (monitor, spread) = (self.monitor.clone(), self.model.spread);
        let new: Vec<_> = disliked.chunks(1).filter(|key| !self.dislikes.contains_key(&key[0])).collect();
        for keys in new.chunks(self.columns()?.block_size()) {
            let columns = self.columns()?;
            let solver = Arc::clone(&columns.solver);
            for (key, column) in keys.iter().zip(columns.fetch(keys, &monitor)?) {
                let visits = self.visits_of(&*solver, (column.solution.clone(), Vec::new()));
                self.dislikes.insert(key[0], dislike::shares(key[0], &visits, spread));
            }
        }
        Ok(disliked.iter().map(|node| self.dislikes[node].clone()).collect())
    }
}

#[cfg(test)]
mod approximate_tests;
#[cfg(test)]
mod lean_tests;
#[cfg(test)]
mod tests;
