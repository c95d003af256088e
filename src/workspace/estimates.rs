//! On a large graph, a first picture for while the exact answer is on its way.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::{Answer, AnswerKey, Background, Derived, Document, Look, Walkers};
use crate::scene::Scene;

/// With fewer edges, the exact answer comes within a frame.
const LEAST_EDGES: usize = 150_000;
/// An exact answer that is cached or prepared comes within this, and then no estimate is made.
const HEAD_START: Duration = Duration::from_millis(4);

/// The picture of an estimate, once there is one, for the exact answer to settle from.
pub(super) type Drawn = Arc<OnceLock<Arc<Scene>>>;

pub(super) struct Estimates {
    /// They are their own, so that they never wait for an exact solve.
    walkers: Arc<Walkers>,
    work: Derived<(Arc<dyn AnswerKey>, Look), Answer>,
    drawn: Drawn,
    /// The newest, until an exact answer comes.
    pub(super) shown: Option<Arc<Answer>>,
}

impl Estimates {
    pub(super) fn new(document: &Arc<Document>, background: &Background) -> Self {
        Self {
            walkers: Walkers::estimating(document.clone()).into(),
            work: Derived::new(background),
            drawn: Drawn::default(),
            shown: None,
        }
    }

    pub(super) fn follow(&mut self, key: &(Arc<dyn AnswerKey>, Look), previous: Arc<Scene>) -> Drawn {
        if !self.work.is_for(key) {
            self.drawn = Drawn::default();
        }
        let (walkers, drawn) = (self.walkers.clone(), self.drawn.clone());
        let is_needed = key.0.is_local() && walkers.document.edge_count >= LEAST_EDGES;
        // The exact answer will tell of any failure.
        self.work
            .follow(key.clone(), is_needed, move |key, monitor| {
                std::thread::sleep(HEAD_START);
                monitor.check()?;
                let answer = Answer::new(key.clone(), walkers.graph(), &key.0.solve(&walkers, monitor)?, &previous);
                drawn.get_or_init(|| answer.scene.clone());
                Ok(answer)
            })
            .ok();
        self.shown = self.work.value().cloned().or(self.shown.take());
        self.drawn.clone()
    }

    /// The exact answer is there.
    pub(super) fn end(&mut self) {
        self.work.forget();
        self.shown = None;
    }
}
