//! From one slice to the next by the cheapest way: update the dense inverse, prepare it anew, or iterate.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Tracker;
use crate::Monitor;
use crate::graph::{Matrix, NodeId};
use crate::query::refined::Refined;
use crate::query::{QueryError, Ranking, Walker};
use crate::solve::{Engine, Evolving, Sides, SolveError};

// Rough costs in nanoseconds. Only their ratios matter, and only for speed.
const PER_FLOP: f64 = 0.02;
const PER_PAIR: f64 = 2.0;
const SETTING_UP_PER_ENTRY: f64 = 12.0;
const ITERATING_PER_ENTRY: f64 = 10.0;
const DENSE_SOLVE_PER_ENTRY: f64 = 4.0;

/// With more of the edges changed than this, the last answer is no better a start than none.
const WARM_SHARE: f64 = 0.01;
const SLICES_AHEAD: usize = 200;
/// Once a decay has shrunk the weights this far, the dense inverse is prepared anew.
const LEAST_UNIT: f64 = 1e-30;

/// Ranks the slices of a [`Tracker`], and keeps from each what makes the next one quick.
pub struct Stepper<'a> {
    tracker: &'a Tracker<'a>,
    stride: usize,
    /// With its slice, and how far weights have decayed since it was prepared.
    dense: Option<(Arc<Evolving>, usize, f64)>,
    warm: Option<(Refined, usize)>,
    updates: usize,
    last_set_up: Duration,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(tracker: &'a Tracker<'a>) -> Self {
        Self { tracker, stride: 1, dense: None, warm: None, updates: 0, last_set_up: Duration::ZERO }
    }

    pub(super) fn taking_every(self, stride: usize) -> Self {
        Self { stride, ..self }
    }

    /// How many slices were reached by updating the bipartite solver.
    #[doc(hidden)]
    pub fn update_count(&self) -> usize {
        self.updates
    }

    /// How long the last slice spent on updating or preparing the bipartite solver.
    #[doc(hidden)]
    pub fn last_set_up(&self) -> Duration {
        self.last_set_up
    }

    /// The ranking at a slice.
    ///
    /// # Panics
    /// If the timeline has no such slice.
    pub fn rank(&mut self, slice: usize, monitor: &Monitor) -> Result<Arc<Ranking>, QueryError> {
        let Tracker { timeline, engine, .. } = *self.tracker;
        assert!(slice < timeline.slice_count(), "there is no slice {slice}");
        monitor.check()?;
        let matrix = Arc::new(timeline.matrix(slice));
        let began = Instant::now();
        let solver = self.dense_solver(slice, &matrix, monitor)?;
        self.last_set_up = began.elapsed();
        if let Some(solver) = solver {
            let mut walker = self.walker(&matrix, engine, monitor);
            walker.adopt(solver);
            match self.ask(&mut walker) {
                // The inverse has drifted. It is dropped, and this slice is solved without it.
                Err(QueryError::Solve(SolveError::NotConverged)) => self.dense = None,
                ranking => return ranking,
            }
        }
        let is_plain = self.tracker.sides.is_some() || matches!(engine, Engine::Auto | Engine::Iterative);
        // Unprepared, `Auto` iterates.
        let mut walker = self.walker(&matrix, if is_plain { Engine::Auto } else { engine }, monitor);
        let few = (WARM_SHARE * matrix.out_rows().entry_count() as f64) as usize;
        let is_small_step = |earlier: usize, later: usize| {
            earlier <= later && later < timeline.slice_count() && timeline.changes(earlier, later).1.nth(few).is_none()
        };
        let start = self.warm.take().filter(|&(_, earlier)| is_small_step(earlier, slice)).map(|(start, _)| start);
        if is_plain && (start.is_some() || is_small_step(slice, slice + self.stride)) {
            walker.start_from(start.unwrap_or_default());
        }
        let ranking = self.ask(&mut walker)?;
        self.warm = Some((walker.into_start(), slice));
        Ok(ranking)
    }

    fn walker(&self, matrix: &Arc<Matrix>, engine: Engine, monitor: &Monitor) -> Walker {
        let mut walker = Walker::on(matrix.clone(), engine);
        walker.set_model(self.tracker.model);
        walker.set_monitor(monitor.clone());
        walker
    }

    fn ask(&self, walker: &mut Walker) -> Result<Arc<Ranking>, QueryError> {
        let question = self.tracker.question;
        if *question == Default::default() { walker.centrality() } else { walker.near(question) }
    }

    /// The bipartite solver at this slice, if that is the cheaper way or was asked for.
    fn dense_solver(
        &mut self,
        slice: usize,
        matrix: &Arc<Matrix>,
        monitor: &Monitor,
    ) -> Result<Option<Arc<Evolving>>, SolveError> {
        let Some(sides) = &self.tracker.sides else { return Ok(None) };
        let is_forced = self.tracker.engine == Engine::Bipartite;
        let (preparing, saving) = (preparing_cost(sides, matrix), self.saving(matrix));
        let worth = if is_forced { f64::INFINITY } else { saving + self.savings_ahead(sides, slice, saving) };

        if let Some((mut solver, earlier, unit)) = self.dense.take().filter(|&(_, earlier, _)| earlier <= slice) {
            let (factor, touched) = self.touched(earlier, slice);
            let cost = updating_cost(sides, sides.rank_of(&touched));
            // Fixed degrees do not decay with the weights.
            let is_scaled = unit * factor > LEAST_UNIT && (factor == 1.0 || !matrix.has_fixed_degrees());
            if let Some(evolving) = Arc::get_mut(&mut solver).filter(|_| is_scaled && cost < preparing.min(worth)) {
                evolving.update(matrix.clone(), factor, &touched);
                self.updates += 1;
                self.dense = Some((solver.clone(), slice, unit * factor));
                return Ok(Some(solver));
            }
        }
        match (preparing < worth)
            .then(|| Evolving::new(sides.clone(), matrix.clone(), self.tracker.model.damping, monitor))
        {
            Some(Ok(solver)) => Ok(Some(self.dense.insert((Arc::new(solver), slice, 1.0)).0.clone())),
            Some(Err(error @ SolveError::TooLarge { .. })) if is_forced => Err(error),
            Some(Err(SolveError::Cancelled)) => Err(SolveError::Cancelled),
            _ => Ok(None),
        }
    }

    fn touched(&self, earlier: usize, later: usize) -> (f64, Vec<NodeId>) {
        let (factor, pairs) = self.tracker.timeline.changes(earlier, later);
        let mut nodes: Vec<NodeId> = pairs.flatten().collect();
        nodes.sort_unstable();
        nodes.dedup();
        (factor, nodes)
    }

    /// How much less one slice takes with the dense inverse at hand.
    fn saving(&self, matrix: &Matrix) -> f64 {
        let question = self.tracker.question;
        let columns = 1 + question.liked.len() + self.tracker.model.spread * question.disliked.len();
        let iterating = SETTING_UP_PER_ENTRY + ITERATING_PER_ENTRY * (1.0 + 0.5 * columns.min(8) as f64);
        (iterating - DENSE_SOLVE_PER_ENTRY * columns as f64) * matrix.out_rows().entry_count() as f64
    }

    /// What updating would save over the coming slices, for as long as it saves anything.
    fn savings_ahead(&self, sides: &Sides, slice: usize, saving: f64) -> f64 {
        let timeline = self.tracker.timeline;
        let steps = (slice + self.stride..timeline.slice_count()).step_by(self.stride).take(SLICES_AHEAD);
        let changed =
            steps.map(|later| timeline.changes(later - self.stride, later).1.take(sides.small_count()).count());
        changed
            .map(|edges| saving - updating_cost(sides, (3 * edges).min(sides.small_count())))
            .take_while(|&saved| saved > 0.0)
            .sum()
    }
}

fn preparing_cost(sides: &Sides, matrix: &Matrix) -> f64 {
    let small = sides.small_count() as f64;
    let pairs: f64 = (0..matrix.size())
        .map(|node| matrix.out_rows().span(node).len())
        .filter(|&degree| degree <= sides.small_count())
        .map(|degree| degree.min(256).pow(2) as f64)
        .sum();
    PER_FLOP * 2.0 * small.powi(3) + PER_PAIR * pairs
}

fn updating_cost(sides: &Sides, rank: usize) -> f64 {
    let (small, rank) = (sides.small_count() as f64, rank as f64);
    PER_FLOP * 2.0 * small * rank * (small + 4.0 * rank)
}
