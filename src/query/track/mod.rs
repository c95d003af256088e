//! pTrack and cTrack: proximity and centrality at every slice of time (Tong's thesis, chapter 6).

mod stepper;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use super::{Model, QueryError, Question, Ranking};
use crate::Monitor;
use crate::graph::Timeline;
use crate::solve::{Engine, Sides, work_alone};
pub use stepper::Stepper;

/// Each thread holds one slice's matrix and solver, so more threads than this cost more memory than they are worth.
const MOST_THREADS: usize = 4;

/// One question, asked at every slice. With no source, it asks for centrality.
pub struct Tracker<'a> {
    timeline: &'a Timeline,
    question: &'a Question,
    model: Model,
    engine: Engine,
    /// If the graph is bipartite, and the engine may use that.
    sides: Option<Arc<Sides>>,
}

impl<'a> Tracker<'a> {
    /// Nothing is solved yet.
    pub fn new(timeline: &'a Timeline, question: &'a Question, model: Model, engine: Engine) -> Self {
        let sides = matches!(engine, Engine::Auto | Engine::Bipartite)
            .then(|| Sides::of(timeline.whole()))
            .flatten()
            .map(Arc::new);
        Self { timeline, question, model, engine, sides }
    }

    /// Ranks slices one at a time. It is quickest when they are asked for in order.
    pub fn stepper(&self) -> Stepper<'_> {
        Stepper::new(self)
    }

    /// What `digest` makes of each slice's ranking, in order. Only a few rankings are held at once.
    pub fn history<T: Send + Sync>(
        &self,
        monitor: &Monitor,
        digest: impl Fn(&Ranking) -> T + Sync,
    ) -> Result<Vec<T>, QueryError> {
        let digests: Vec<OnceLock<T>> = (0..self.timeline.slice_count()).map(|_| OnceLock::new()).collect();
        // Taking slices by turns makes even the rounding the same on every run.
        let claim = |by_turns| Some(by_turns).filter(|&slice| slice < digests.len());
        self.run(monitor, claim, |slice, ranking| {
            digests[slice].get_or_init(|| digest(ranking));
            monitor.advance(slice as f32 / digests.len() as f32).map_err(QueryError::from)
        })?;
        Ok(digests.into_iter().filter_map(OnceLock::into_inner).collect())
    }

    /// Ranks the slices that `claim` hands out, on several threads. It is told which is due if they go by turns.
    pub(crate) fn run<E: From<QueryError> + Send>(
        &self,
        monitor: &Monitor,
        claim: impl Fn(usize) -> Option<usize> + Sync,
        deliver: impl Fn(usize, &Ranking) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        let threads = rayon::current_num_threads().min(MOST_THREADS);
        let work = |first: usize| {
            work_alone();
            let mut stepper = self.stepper().taking_every(threads);
            (first..)
                .step_by(threads)
                .map_while(&claim)
                .try_for_each(|slice| deliver(slice, &*stepper.rank(slice, monitor)?))
        };
        // These are not the pool's threads, which would then be missing for the slice on screen.
        std::thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|first| scope.spawn(move || work(first))).collect();
            workers
                .into_iter()
                .try_for_each(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    }
}
