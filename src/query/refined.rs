//! Solves the refined walk itself, which beats Fast-ProSIN when many columns are missing.
//!
//! Holding walkers back changes only the system's diagonal, and all the links to liked nodes together have rank
//! one. So two right-hand sides are enough, however many marks there are.

use super::Question;
use super::feedback::Change;
use crate::Monitor;
use crate::graph::NodeId;
use crate::solve::{self, Choice, SolveError};

/// Remembers its last solves, as the starting point for the next.
#[derive(Default)]
pub(super) struct Refined {
    last: Vec<(Vec<NodeId>, Vec<f64>)>,
    /// Whether those answer the same question on a slightly different graph.
    pub(super) is_carried_over: bool,
}

impl Refined {
    pub(super) fn visits(
        &mut self,
        choice: &Choice,
        question: &Question,
        changes: &[Change],
        tolerance: f64,
        monitor: &Monitor,
    ) -> Result<Vec<f64>, SolveError> {
        let matrix = choice.matrix();
        let solver = choice.iterative().keeping(changes.iter().map(|change| (change.node, change.kept)));
        let starts: Vec<_> =
            [&question.sources, &question.liked].into_iter().filter(|nodes| !nodes.is_empty()).collect();
        let restarts: Vec<_> = starts.iter().map(|nodes| solve::uniform(nodes)).collect();
        if self.is_carried_over {
            for (last, &nodes) in self.last.iter_mut().zip(&starts) {
                *last = (nodes.clone(), matrix.within_reach(&last.1, nodes.iter().copied()));
            }
        }
        let guesses = starts.iter().map(|&nodes| self.last.iter().find(|last| last.0 == *nodes).map(|last| &*last.1));
        let solved = solver.solve_from(&restarts.iter().zip(guesses).collect::<Vec<_>>(), tolerance, monitor)?;

        let mut visits = solved[0].clone();
        if let Some(from_likes) = solved.get(1) {
            let diverted = |visits: &[f64]| {
                changes.iter().map(|change| change.diverted * visits[change.node.index()]).sum::<f64>()
            };
            let arriving = diverted(&visits) / (1.0 - diverted(from_likes));
            visits.iter_mut().zip(from_likes).for_each(|(visits, more)| *visits += arriving * more);
        }
        self.last = starts.into_iter().cloned().zip(solved).collect();
        Ok(visits)
    }
}
