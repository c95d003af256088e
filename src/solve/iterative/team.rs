//! Threads that share each step of one solve.
//!
//! A step takes microseconds, less than a pool needs to wake a thread, so helpers spin for as long as the solve lasts.
//! The leader takes any part that no helper has begun, and so never depends on one turning up.

use std::cell::Cell;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicU64};

pub(super) const MOST_PARTS: usize = 8;
/// After so many spins, a waiting thread lets others have its core.
const PATIENCE: u32 = 200;
const DISBANDED: u64 = u64::MAX;

type Job<'a> = &'a (dyn Fn(usize) + Sync);

thread_local! {
    static WORKS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// For a thread that is one of several: its solves get no helpers from now on, since the cores are taken.
pub(crate) fn work_alone() {
    WORKS_ALONE.set(true);
}

pub(in crate::solve) fn works_alone() -> bool {
    WORKS_ALONE.get()
}

/// On a cache line of its own.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Apart<T>(pub(super) T);

#[derive(Default)]
struct Board {
    /// The number of the step, and a pointer to its [`Job`].
    step: Apart<(AtomicU64, AtomicPtr<()>)>,
    /// For each part, the last step at which it was begun, and the last at which it was finished.
    parts: [Apart<(AtomicU64, AtomicU64)>; MOST_PARTS],
}

pub(super) struct Team<'a> {
    parts: usize,
    board: Option<&'a Board>,
    /// Only the thread that made it may lead.
    steps: Cell<u64>,
}

impl Team<'_> {
    /// Runs `work` with up to so many `threads` in all.
    pub(super) fn with<T>(parts: usize, threads: usize, work: impl FnOnce(&Team<'_>) -> T) -> T {
        let threads = if works_alone() { 1 } else { threads.min(parts) };
        if threads < 2 {
            return work(&Team { parts, board: None, steps: Cell::new(0) });
        }
        let board = &Board::default();
        std::thread::scope(|scope| {
            let team = Team { parts, board: Some(board), steps: Cell::new(0) };
            let core = placing::current_core();
            for helper in 1..threads {
                let own = helper * parts / threads..(helper + 1) * parts / threads;
                // If no thread can be had, the leader does its parts.
                std::thread::Builder::new()
                    .spawn_scoped(scope, move || {
                        placing::leave(core);
                        board.help(own);
                    })
                    .ok();
            }
            // A helper that was put on this core gets its chance to leave.
            std::thread::yield_now();
            work(&team)
        })
    }

    /// Returns once the job has run for each part.
    pub(super) fn each(&self, job: Job<'_>) {
        let Some(board) = self.board else { return (0..self.parts).for_each(job) };
        let (step, parts) = (self.steps.get() + 1, &board.parts[..self.parts]);
        self.steps.set(step);
        board.step.0.1.store((&raw const job).cast_mut().cast(), Relaxed);
        board.step.0.0.store(step, Release);
        // Even if the job panics, no helper may still be using it.
        let _wait = OnDrop(|| {
            for (part, Apart((_, finished))) in parts.iter().enumerate() {
                board.take(part, step, || ());
                wait_until(|| finished.load(Acquire) == step);
            }
        });
        (0..self.parts).for_each(|part| board.take(part, step, || job(part)));
    }
}

impl Drop for Team<'_> {
    fn drop(&mut self) {
        self.board.inspect(|board| board.step.0.0.store(DISBANDED, Release));
    }
}

impl Board {
    /// Does the `work`, unless the part has been begun.
    fn take(&self, part: usize, step: u64, work: impl FnOnce()) {
        let (begun, finished) = &self.parts[part].0;
        if begun.load(Relaxed) < step && begun.compare_exchange(step - 1, step, Acquire, Relaxed).is_ok() {
            let _finish = OnDrop(|| finished.store(step, Release));
            work();
        }
    }

    #[expect(unsafe_code, reason = "the job is borrowed from the leader for one step")]
    fn help(&self, own: std::ops::Range<usize>) {
        let mut step = 0;
        loop {
            wait_until(|| self.step.0.0.load(Acquire) != step);
            step = self.step.0.0.load(Acquire);
            if step == DISBANDED {
                return;
            }
            for part in own.clone() {
                // SAFETY: The leader stored the pointer before it announced this step, and it stays in `Team::each`,
                // where the job lives, until the part that we have just begun is finished.
                self.take(part, step, || unsafe { (*self.step.0.1.load(Relaxed).cast::<Job<'_>>())(part) });
            }
        }
    }
}

/// Linux often starts a thread on its parent's core, and takes milliseconds to move it.
#[cfg(target_os = "linux")]
mod placing {
    pub(super) use rustix::thread::sched_getcpu as current_core;

    pub(super) fn leave(core: usize) {
        if current_core() == core
            && let Ok(mut others) = rustix::thread::sched_getaffinity(None)
            && core < rustix::thread::CpuSet::MAX_CPU
        {
            others.unset(core);
            rustix::thread::sched_setaffinity(None, &others).ok();
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod placing {
    pub(super) fn current_core() -> usize {
        0
    }

    pub(super) fn leave(_: usize) {}
}

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

fn wait_until(has_happened: impl Fn() -> bool) {
    let mut spins = 0;
    while !has_happened() {
        spins = (spins + 1).min(PATIENCE);
        if spins < PATIENCE { std::hint::spin_loop() } else { std::thread::yield_now() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_part_runs_once_a_step_and_sees_the_step_before() {
        let counts: [AtomicU64; 4] = Default::default();
        Team::with(4, 3, |team| {
            for step in 0..20_000 {
                team.each(&|part| {
                    assert!(counts.iter().all(|count| count.load(Relaxed) >= step));
                    counts[part].fetch_add(1, Relaxed);
                });
            }
        });
        assert_eq!(counts.map(AtomicU64::into_inner), [20_000; 4]);
    }
}
