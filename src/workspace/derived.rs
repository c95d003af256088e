//! A result that is worked out in the background, and again whenever its key changes.

use std::cell::Cell;
use std::sync::Arc;

use super::{Background, Worker};
use crate::Monitor;

/// The key holds all that the value depends on, besides the graph.
pub(crate) struct Derived<Key, Value> {
    key: Option<Key>,
    /// How the work for that key ended.
    outcome: Option<Result<(), String>>,
    latest: Option<Arc<Value>>,
    /// Set while drawing, and obeyed by the next [`Self::follow`].
    is_stopped: Cell<bool>,
    worker: Worker<Value>,
}

/// Why there is no value yet.
pub(crate) enum Wait<'a> {
    /// With the share that is done.
    Working(f32),
    Stopped,
    Failed(&'a str),
}

/// A large value in a key, compared by identity.
pub(crate) struct Same<T>(pub(crate) Arc<T>);

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<Key: Clone + PartialEq + Send + 'static, Value: Send + 'static> Derived<Key, Value> {
    pub(crate) fn new(background: &Background) -> Self {
        Self { key: None, outcome: None, latest: None, is_stopped: Cell::new(false), worker: Worker::new(background) }
    }

    /// Starts `work` if the value for `key` is needed and missing. Work for that key goes on even while it is not
    /// needed, and work for another is cancelled. Returns a failure, once.
    pub(crate) fn follow(
        &mut self,
        key: Key,
        is_needed: bool,
        work: impl FnOnce(&Key, &Monitor) -> anyhow::Result<Value> + Send + 'static,
    ) -> Result<(), String> {
        if !self.is_for(&key) {
            self.reset(key.clone());
            self.latest.take_if(|_| !is_needed);
        }
        if self.is_stopped.get() {
            self.interrupt();
        } else if is_needed && self.outcome.is_none() && !self.is_busy() {
            self.worker.run(move |monitor| work(&key, monitor));
        }
        self.poll()
    }

    /// Takes a value that is known already, in place of any that is on its way.
    pub(super) fn put(&mut self, key: Key, value: Arc<Value>) {
        self.reset(key);
        (self.outcome, self.latest) = (Some(Ok(())), Some(value));
    }

    pub(super) fn is_for(&self, key: &Key) -> bool {
        self.key.as_ref() == Some(key)
    }

    pub(super) fn forget(&mut self) {
        self.interrupt();
        (self.key, self.outcome, self.latest) = (None, None, None);
    }

    fn reset(&mut self, key: Key) {
        self.interrupt();
        (self.key, self.outcome, self.is_stopped) = (Some(key), None, Cell::new(false));
    }
}

impl<Key, Value> Derived<Key, Value> {
    /// The value for the current key.
    pub(crate) fn value(&self) -> Option<&Arc<Value>> {
        self.latest.as_ref().filter(|_| self.outcome == Some(Ok(())))
    }

    /// The newest value, even if the next is on its way, so that the screen does not blink.
    pub(crate) fn latest(&self) -> Option<&Arc<Value>> {
        self.latest.as_ref()
    }

    pub(crate) fn wait(&self) -> Option<Wait<'_>> {
        match &self.outcome {
            Some(outcome) => outcome.as_ref().err().map(|cause| Wait::Failed(cause)),
            None if self.is_stopped.get() => Some(Wait::Stopped),
            None => Some(Wait::Working(self.worker.progress().unwrap_or(0.0))),
        }
    }

    /// The user's Cancel and Start again.
    pub(crate) fn set_stopped(&self, is_stopped: bool) {
        self.is_stopped.set(is_stopped);
    }

    pub(super) fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Gives way to other work, until the next [`Self::follow`].
    pub(super) fn interrupt(&mut self) {
        self.worker.cancel();
    }

    pub(super) fn poll(&mut self) -> Result<(), String> {
        let Some(result) = self.worker.poll() else { return Ok(()) };
        self.outcome.insert(result.map(|value| self.latest = Some(Arc::new(value)))).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settled(derived: &mut Derived<u32, u32>, key: u32, is_needed: bool) -> Option<Arc<u32>> {
        while derived.follow(key, is_needed, |key, _| Ok(6 / key)).is_ok() && derived.is_busy() {}
        derived.value().cloned()
    }

    #[test]
    fn a_value_is_worked_out_once_and_given_only_for_its_key() {
        let mut derived = Derived::new(&Background::new(|| ()));
        assert_eq!(settled(&mut derived, 2, false), None);
        let half = settled(&mut derived, 2, true).unwrap();
        assert!(*half == 3 && Arc::ptr_eq(&half, &settled(&mut derived, 2, true).unwrap()));
        assert_eq!((settled(&mut derived, 0, true), derived.latest()), (None, Some(&half)));
        assert!(matches!(derived.wait(), Some(Wait::Failed(cause)) if cause.contains("divide by zero")));
    }

    #[test]
    fn stopped_work_waits_to_be_started_again() {
        let mut derived = Derived::new(&Background::new(|| ()));
        settled(&mut derived, 3, false);
        derived.set_stopped(true);
        assert!(settled(&mut derived, 3, true).is_none() && matches!(derived.wait(), Some(Wait::Stopped)));
        derived.set_stopped(false);
        assert_eq!(settled(&mut derived, 3, true).as_deref(), Some(&2));
    }
}
