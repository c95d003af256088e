//! Progress and cancellation, shared between a job and whoever waits for it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

/// A handle on a running job. Clones watch the same job.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Shared>, Stage);

/// The shares of the whole job that lie before and after the part that reports.
#[derive(Clone, Copy, Debug, Default)]
struct Stage(f32, f32);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress_bits: AtomicU32,
}

/// The job was stopped through its [`Monitor`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Cancelled;

impl Monitor {
    /// Asks the job to stop at its next check.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// How much of the job is done, from 0 to 1.
    pub fn progress(&self) -> f32 {
        f32::from_bits(self.0.progress_bits.load(Relaxed))
    }

    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        if self.0.cancelled.load(Relaxed) { Err(Cancelled) } else { Ok(()) }
    }

    /// For a part of the job, whose own progress fills this range of the whole.
    pub(crate) fn part(&self, from: f32, to: f32) -> Self {
        Self(self.0.clone(), Stage(from, 1.0 - to))
    }

    /// Records progress, and checks for cancellation.
    pub(crate) fn advance(&self, done: f32) -> Result<(), Cancelled> {
        let Stage(before, after) = self.1;
        self.0.progress_bits.store((before + (1.0 - before - after) * done.clamp(0.0, 1.0)).to_bits(), Relaxed);
        self.check()
    }
}
