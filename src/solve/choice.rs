//! Chooses a solver, and prepares it now or in the background.

use std::sync::{Arc, OnceLock};
use std::thread::{self, JoinHandle};

use super::bipartite::LargeSide;
use super::iterative::Iterative;
use super::low_rank::Lin;
use super::{Approximation, Damping, Engine, SolveError, Solver, direct, reduced};
use crate::Monitor;
use crate::graph::Matrix;

type Prepared = Result<Arc<dyn Solver>, SolveError>;

/// The solvers for one matrix and one damping. Dropping it cancels any preparation.
pub(crate) struct Choice {
    recipe: Recipe,
    prepared: Option<Arc<dyn Solver>>,
    background: Option<(JoinHandle<Prepared>, Monitor)>,
}

#[derive(Clone)]
struct Recipe {
    matrix: Arc<Matrix>,
    damping: Damping,
    engine: Engine,
    approximation: Approximation,
    iterative: Arc<OnceLock<Arc<Iterative>>>,
}

impl Choice {
    pub(crate) fn new(matrix: Arc<Matrix>, damping: Damping, engine: Engine) -> Self {
        Self {
            recipe: Recipe {
                matrix,
                damping,
                engine,
                approximation: Approximation::default(),
                iterative: Arc::default(),
            },
            prepared: None,
            background: None,
        }
    }

    pub(crate) fn with_approximation(mut self, approximation: Approximation) -> Self {
        self.recipe.approximation = approximation;
        self
    }

    /// Takes a solver that was prepared elsewhere, for the same matrix and damping.
    pub(crate) fn adopt(&mut self, solver: Arc<dyn Solver>) {
        self.prepared = Some(solver);
    }

    pub(crate) fn matrix(&self) -> &Matrix {
        &self.recipe.matrix
    }

    pub(crate) fn engine(&self) -> Engine {
        self.recipe.engine
    }

    pub(crate) fn iterative(&self) -> Arc<Iterative> {
        self.recipe.iterative()
    }

    /// The best solver at hand. An engine that was asked for by name is waited for.
    pub(crate) fn current(&mut self, monitor: &Monitor) -> Prepared {
        let finished = self.background.as_ref().is_some_and(|(thread, _)| thread.is_finished());
        if self.recipe.engine == Engine::Auto && self.prepared.is_none() && !finished {
            return Ok(self.iterative());
        }
        self.prepare(monitor)
    }

    pub(crate) fn prepare(&mut self, monitor: &Monitor) -> Prepared {
        if let Some(solver) = &self.prepared {
            return Ok(Arc::clone(solver));
        }
        while self.background.as_ref().is_some_and(|(thread, _)| !thread.is_finished()) {
            monitor.check()?;
            thread::sleep(std::time::Duration::from_millis(1));
        }
        let solver = match self.background.take() {
            Some((thread, _)) => match thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)) {
                // The user has called it off.
                Err(SolveError::Cancelled) => self.iterative(),
                prepared => prepared?,
            },
            None => self.recipe.prepare(monitor)?,
        };
        Ok(Arc::clone(self.prepared.insert(solver)))
    }

    pub(crate) fn preparation(&self) -> Option<Monitor> {
        self.background.as_ref().map(|(_, monitor)| monitor.clone())
    }

    pub(crate) fn prepare_in_background(&mut self) {
        if self.prepared.is_none() && self.background.is_none() {
            let (recipe, monitor) = (self.recipe.clone(), Monitor::default());
            let watched = monitor.clone();
            // If no thread can be had, answers are slower but still right.
            let thread = thread::Builder::new().name("prepare".into()).spawn(move || {
                let prepared = at_leisure(|| recipe.prepare(&watched));
                watched.advance(1.0).ok();
                prepared
            });
            self.background = thread.ok().map(|thread| (thread, monitor));
        }
    }
}

impl Drop for Choice {
    fn drop(&mut self) {
        if let Some((_, monitor)) = &self.background {
            monitor.cancel();
        }
    }
}

impl Recipe {
    fn iterative(&self) -> Arc<Iterative> {
        Arc::clone(self.iterative.get_or_init(|| Arc::new(Iterative::new(Arc::clone(&self.matrix), self.damping))))
    }

    fn prepare(&self, monitor: &Monitor) -> Prepared {
        monitor.check()?;
        let (matrix, damping) = (&*self.matrix, self.damping);
        let bipartite = |side: LargeSide| -> Prepared { Ok(Arc::new(side.prepare(matrix, damping, monitor)?)) };
        let reduced = || reduced::prepare(matrix, damping, monitor);
        let iterative = || -> Arc<dyn Solver> {
            self.iterative().set_up();
            self.iterative()
        };
        match self.engine {
            Engine::Iterative => Ok(iterative()),
            Engine::Reduced => reduced(),
            Engine::Bipartite => bipartite(LargeSide::of(matrix).ok_or(SolveError::NotBipartite)?),
            Engine::Direct => Ok(Arc::new(direct::prepare(matrix, damping, monitor)?)),
            Engine::NbLin | Engine::BLin => {
                Ok(Arc::new(Lin::prepare(&self.matrix, damping, self.engine, self.approximation, monitor)?))
            }
            Engine::Auto => {
                let side = LargeSide::of(matrix).filter(|side| side.pays(matrix));
                let quickest = side
                    .and_then(|side| bipartite(side).ok())
                    .or_else(|| reduced::is_quick(matrix).then(reduced)?.ok());
                monitor.check()?;
                Ok(quickest.unwrap_or_else(iterative))
            }
        }
    }
}

/// Runs the work on threads of its own, which give way to any that answer a question.
fn at_leisure<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let give_way = |_| {
        // Only on Linux has a thread a priority of its own.
        #[cfg(target_os = "linux")]
        rustix::process::nice(19).ok();
    };
    match rayon::ThreadPoolBuilder::new().start_handler(give_way).build() {
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    }
}
