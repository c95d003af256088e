//! A background thread that takes the newest question and cancels older ones.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use crate::Monitor;

/// Tells the window that there is something new to draw.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

pub(crate) struct Worker<Q, A> {
    questions: Sender<(u64, Q, Monitor)>,
    answers: Receiver<(u64, Result<A, String>)>,
    asked: u64,
    /// The newest question's monitor, until it is answered.
    pending: Option<Monitor>,
}

impl<Q: Send + 'static, A: Send + 'static> Worker<Q, A> {
    /// A panic in `work` comes back as an error, and the worker carries on.
    pub(crate) fn spawn(wake: Wake, mut work: impl FnMut(Q, &Monitor) -> anyhow::Result<A> + Send + 'static) -> Self {
        let (questions, inbox) = channel::<(u64, Q, Monitor)>();
        let (outbox, answers) = channel();
        std::thread::spawn(move || {
            for (number, question, monitor) in inbox.iter().filter(|(_, _, monitor)| monitor.check().is_ok()) {
                let answer = match catch_unwind(AssertUnwindSafe(|| work(question, &monitor))) {
                    Ok(answer) => answer.map_err(|error| format!("{error:#}")),
                    Err(panic) => {
                        let cause = panic
                            .downcast_ref::<String>()
                            .map(String::as_str)
                            .or(panic.downcast_ref::<&str>().copied());
                        Err(format!("an internal fault stopped the work: {}", cause.unwrap_or("no cause was given")))
                    }
                };
                if monitor.check().is_ok() && outbox.send((number, answer)).is_ok() {
                    wake();
                }
            }
        });
        Self { questions, answers, asked: 0, pending: None }
    }

    pub(crate) fn ask(&mut self, question: Q) {
        self.cancel();
        let monitor = Monitor::default();
        self.pending = self.questions.send((self.asked, question, monitor.clone())).is_ok().then_some(monitor);
    }

    /// The answer to the newest question, once. Answers to older ones are never given.
    pub(crate) fn poll(&mut self) -> Option<Result<A, String>> {
        let (_, answer) = self.answers.try_iter().find(|&(number, _)| number == self.asked)?;
        self.pending = None;
        Some(answer)
    }
}

impl<Q, A> Worker<Q, A> {
    pub(crate) fn cancel(&mut self) {
        self.asked += 1;
        if let Some(monitor) = self.pending.take() {
            monitor.cancel();
        }
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.pending.is_some()
    }

    pub(crate) fn progress(&self) -> f32 {
        self.pending.as_ref().map_or(0.0, Monitor::progress)
    }
}

impl<Q, A> Drop for Worker<Q, A> {
    fn drop(&mut self) {
        self.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer<A: Send + 'static>(worker: &mut Worker<u32, A>) -> Result<A, String> {
        std::iter::repeat_with(|| worker.poll()).flatten().next().unwrap()
    }

    #[test]
    fn a_newer_question_cancels_an_older_one() {
        let (started, has_started) = channel();
        let mut worker = Worker::spawn(Arc::new(|| ()), move |question: u32, monitor| {
            started.send(())?;
            while question == 1 && monitor.check().is_ok() {}
            Ok(question)
        });
        worker.ask(1);
        has_started.recv().unwrap();
        worker.ask(2);
        assert_eq!(answer(&mut worker), Ok(2));
        assert!(!worker.is_busy());
    }

    #[test]
    fn a_panic_becomes_an_error_and_the_worker_goes_on() {
        let mut worker = Worker::spawn(Arc::new(|| ()), |divisor: u32, _| Ok(6 / divisor));
        worker.ask(0);
        assert!(answer(&mut worker).unwrap_err().contains("divide by zero"));
        worker.ask(3);
        assert_eq!(answer(&mut worker), Ok(2));
    }
}
