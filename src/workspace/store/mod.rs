//! What outlives the window: saved files, recovery copies and the list of recent files.
//!
//! One thread does all the writing, in order. Nothing is ever cancelled, and quitting waits for it.

mod recovery;

pub(crate) use recovery::Recovery;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use anyhow::Context;

use crate::formats::write::{write_atomically, write_json};
use crate::formats::{Input, ReadOptions};
use crate::workspace::{Background, Document, SavedWork};
use recovery::Copy;

const RECOVERY_DELAY: Duration = Duration::from_secs(1);
const MOST_RECENT: usize = 8;
const RECENT_FILE: &str = "recent.json";

enum WriteJob {
    /// Another graph is open from now on, perhaps out of this recovery copy.
    Begin(Arc<Document>, Option<Box<Recovery>>),
    Keep(SavedWork),
    Save(SavedWork, PathBuf),
    Discard(Box<Recovery>),
    Remember(Vec<Recent>),
}

/// A file, with the options that it was read with.
pub(crate) type Recent = (PathBuf, ReadOptions);

pub(super) enum News {
    /// With the graph that was saved, since another may be open by now.
    Saved(PathBuf, Arc<Document>),
    Failed(String),
}

pub(super) struct Store {
    jobs: Option<Sender<WriteJob>>,
    news: Receiver<News>,
    thread: Option<JoinHandle<()>>,
    pub(super) recent: Vec<Recent>,
    /// Work that an earlier run left unsaved, the newest last.
    pub(super) recoveries: Vec<Recovery>,
}

impl Store {
    pub(super) fn new(folder: PathBuf, background: Background) -> Self {
        let listed = std::fs::read(folder.join(RECENT_FILE)).unwrap_or_default();
        let recent = serde_json::from_slice(&listed).unwrap_or_default();
        let recoveries = Recovery::all_in(&folder);
        let ((jobs, inbox), (outbox, news)) = (channel(), channel());
        let tell = move |news| {
            if outbox.send(news).is_ok() {
                background.wake();
            }
        };
        let thread = std::thread::spawn(move || Writer { folder, copy: None, pending: None }.run(&inbox, &tell));
        Self { jobs: Some(jobs), news, thread: Some(thread), recent, recoveries }
    }

    /// The graph was read with `options`, or else `restored`.
    pub(super) fn begin(&mut self, document: Arc<Document>, options: &ReadOptions, restored: Option<&Recovery>) {
        self.recoveries.retain(|recovery| restored.is_none_or(|restored| restored.folder != recovery.folder));
        if let (Input::Path(path), None) = (&document.input, restored) {
            self.remember(path, options.clone());
        }
        self.send(WriteJob::Begin(document, restored.cloned().map(Box::new)));
    }

    pub(super) fn keep(&self, work: SavedWork) {
        self.send(WriteJob::Keep(work));
    }

    pub(super) fn save(&self, work: SavedWork, path: PathBuf) {
        self.send(WriteJob::Save(work, path));
    }

    pub(super) fn discard_newest(&mut self) {
        if let Some(recovery) = self.recoveries.pop() {
            self.send(WriteJob::Discard(Box::new(recovery)));
        }
    }

    pub(super) fn poll(&mut self) -> Option<News> {
        let news = self.news.try_recv().ok()?;
        if let News::Saved(path, _) = &news {
            self.remember(path, ReadOptions::default());
        }
        Some(news)
    }

    fn remember(&mut self, path: &Path, mut options: ReadOptions) {
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let path = absolute(path);
        options.paths_mut().for_each(|path| *path = absolute(path));
        // JSON cannot hold other paths.
        if path.to_str().is_some() && options.paths().all(|table| table.to_str().is_some()) {
            self.recent.retain(|(known, _)| *known != path);
            self.recent.insert(0, (path, options));
            self.recent.truncate(MOST_RECENT);
            self.send(WriteJob::Remember(self.recent.clone()));
        }
    }

    fn send(&self, job: WriteJob) {
        // The thread ends only when this end is dropped.
        if let Some(jobs) = &self.jobs {
            jobs.send(job).ok();
        }
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        self.jobs = None;
        self.thread.take().map(JoinHandle::join);
    }
}

struct Writer {
    folder: PathBuf,
    copy: Option<Copy>,
    /// Work that is not yet in the copy, and when it must be.
    pending: Option<(SavedWork, Instant)>,
}

impl Writer {
    fn run(mut self, inbox: &Receiver<WriteJob>, tell: &dyn Fn(News)) {
        loop {
            let wait =
                self.pending.as_ref().map_or(Duration::MAX, |(_, due)| due.saturating_duration_since(Instant::now()));
            let job = inbox.recv_timeout(wait);
            let is_last = matches!(job, Err(RecvTimeoutError::Disconnected));
            let done = match job {
                Ok(job) => self.perform(job, tell),
                Err(RecvTimeoutError::Timeout) => self.flush(),
                Err(RecvTimeoutError::Disconnected) => self.close(),
            };
            if let Err(error) = done {
                tell(News::Failed(format!("{error:#}")));
            }
            if is_last {
                return;
            }
        }
    }

    fn perform(&mut self, job: WriteJob, tell: &dyn Fn(News)) -> anyhow::Result<()> {
        match job {
            WriteJob::Begin(document, restored) => {
                let closed = self.close();
                self.copy = Some(Copy::new(&self.folder, document, restored.as_deref()));
                closed
            }
            WriteJob::Keep(work) => {
                let due = self.pending.take().map_or_else(|| Instant::now() + RECOVERY_DELAY, |(_, due)| due);
                self.pending = Some((work, due));
                Ok(())
            }
            WriteJob::Save(work, path) => {
                let copy = self.copy.as_mut().context("there is nothing to save")?;
                work.save(&copy.document, &path)?;
                self.pending = None;
                tell(News::Saved(path, copy.document.clone()));
                copy.withdraw()
            }
            WriteJob::Discard(recovery) => recovery.discard(),
            WriteJob::Remember(recent) => {
                let written = std::fs::create_dir_all(&self.folder)
                    .and_then(|()| write_atomically(&self.folder.join(RECENT_FILE), |out| write_json(&recent, out)));
                written.context("cannot keep the list of recent files")
            }
        }
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        let Some(((work, _), copy)) = self.pending.take().zip(self.copy.as_mut()) else { return Ok(()) };
        copy.write(work).context("cannot keep a recovery copy, so save your work")
    }

    fn close(&mut self) -> anyhow::Result<()> {
        if self.pending.as_ref().is_some_and(|(work, _)| !work.state.has_handiwork()) {
            self.pending = None;
            self.copy.as_mut().map_or(Ok(()), Copy::withdraw)?;
        }
        self.flush()?;
        self.copy.take().map_or(Ok(()), Copy::close)
    }
}
