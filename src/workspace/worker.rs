//! A background thread that takes the newest job and cancels older ones.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Weak};

use crate::Monitor;

/// What the workers of one window share.
#[derive(Clone)]
pub(crate) struct Background {
    wake: Arc<dyn Fn() + Send + Sync>,
    /// Each job holds a weak reference until its result is taken, so they count themselves.
    jobs: Arc<()>,
}

impl Background {
    /// `wake` tells the window that there is something new to draw.
    pub(crate) fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { wake: Arc::new(wake), jobs: Arc::default() }
    }

    pub(crate) fn is_busy(&self) -> bool {
        Arc::weak_count(&self.jobs) > 0
    }

    pub(super) fn wake(&self) {
        (self.wake)();
    }
}

type Job<T> = Box<dyn FnOnce(&Monitor) -> anyhow::Result<T> + Send>;

pub(crate) struct Worker<T> {
    background: Background,
    jobs: Sender<(u64, Job<T>, Monitor)>,
    results: Receiver<(u64, Result<T, String>)>,
    newest: u64,
    /// The newest job's monitor, until its result is taken.
    pending: Option<(Monitor, Weak<()>)>,
}

impl<T: Send + 'static> Worker<T> {
    /// A panic in a job comes back as an error, and the worker carries on.
    pub(crate) fn new(background: &Background) -> Self {
        let ((jobs, inbox), (outbox, results)) = (channel::<(u64, Job<T>, Monitor)>(), channel());
        let window = background.clone();
        std::thread::spawn(move || {
            for (number, job, monitor) in inbox.iter().filter(|(_, _, monitor)| monitor.check().is_ok()) {
                let result = match catch_unwind(AssertUnwindSafe(|| job(&monitor))) {
                    Ok(result) => result.map_err(|error| format!("{error:#}")),
                    Err(panic) => {
                        let cause = panic.downcast_ref::<String>().map(String::as_str);
                        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause was given");
                        Err(format!("an internal fault stopped the work: {cause}"))
                    }
                };
                if monitor.check().is_ok() && outbox.send((number, result)).is_ok() {
                    window.wake();
                }
            }
        });
        Self { background: background.clone(), jobs, results, newest: 0, pending: None }
    }
}

impl<T> Worker<T> {
    pub(crate) fn run(&mut self, job: impl FnOnce(&Monitor) -> anyhow::Result<T> + Send + 'static) {
        self.cancel();
        let monitor = Monitor::default();
        let is_sent = self.jobs.send((self.newest, Box::new(job), monitor.clone())).is_ok();
        self.pending = is_sent.then(|| (monitor, Arc::downgrade(&self.background.jobs)));
    }

    /// The newest job's result, once. Those of older ones are never given.
    pub(crate) fn poll(&mut self) -> Option<Result<T, String>> {
        let (_, result) = self.results.try_iter().find(|&(number, _)| number == self.newest)?;
        self.pending = None;
        // Other work may have waited for this result, and starts with the next frame.
        self.background.wake();
        Some(result)
    }

    pub(crate) fn cancel(&mut self) {
        self.newest += 1;
        self.pending.take().inspect(|(monitor, _)| monitor.cancel());
    }

    /// How much of the job is done, while there is one.
    pub(crate) fn progress(&self) -> Option<f32> {
        self.pending.as_ref().map(|(monitor, _)| monitor.progress())
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.pending.is_some()
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn result(worker: &mut Worker<u32>) -> Result<u32, String> {
        std::iter::repeat_with(|| worker.poll()).flatten().next().unwrap()
    }

    #[test]
    fn a_newer_job_cancels_an_older_one() {
        let (background, (started, has_started)) = (Background::new(|| ()), channel());
        let mut worker = Worker::new(&background);
        worker.run(move |monitor| {
            started.send(())?;
            while monitor.check().is_ok() {}
            Ok(1)
        });
        has_started.recv().unwrap();
        worker.run(|_| Ok(2));
        assert!(background.is_busy());
        assert_eq!(result(&mut worker), Ok(2));
        assert!(!background.is_busy());
    }

    #[test]
    fn a_panic_becomes_an_error_and_the_worker_goes_on() {
        let mut worker = Worker::new(&Background::new(|| ()));
        worker.run(|_| panic!("no luck"));
        assert!(result(&mut worker).unwrap_err().contains("no luck"));
        worker.run(|_| Ok(2));
        assert_eq!(result(&mut worker), Ok(2));
    }
}
