//! The system's file dialog, which runs off the drawing thread.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::workspace::{Background, Worker};

/// A missing dialog answers as Cancel does, but sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);

pub(super) enum Outcome {
    Picked(Vec<PathBuf>),
    Unavailable,
}

pub(super) struct FilePicker {
    worker: Worker<Option<Outcome>>,
    /// It knows the window, so that it opens over it.
    dialog: rfd::FileDialog,
}

impl FilePicker {
    pub(super) fn new(background: &Background, parent: &eframe::CreationContext<'_>) -> Self {
        Self { worker: Worker::new(background), dialog: rfd::FileDialog::new().set_parent(parent) }
    }

    /// With a path to suggest, it asks where to write. Without, it asks what to open.
    pub(super) fn show(&mut self, suggested: Option<PathBuf>) {
        if self.worker.is_busy() {
            return;
        }
        let dialog = self.dialog.clone();
        self.worker.run(move |_| {
            let start = Instant::now();
            let picked = match suggested.as_deref().and_then(|path| path.parent().zip(path.file_name())) {
                Some((folder, name)) => dialog
                    .set_directory(folder)
                    .set_file_name(name.to_string_lossy())
                    .save_file()
                    .map(|path| vec![path]),
                None => dialog.set_title("Choose tables or graphs").pick_files().filter(|paths| !paths.is_empty()),
            };
            Ok(picked.map(Outcome::Picked).or((start.elapsed() < QUICKEST_CANCEL).then_some(Outcome::Unavailable)))
        });
    }

    pub(super) fn poll(&mut self) -> Option<Outcome> {
        self.worker.poll()?.unwrap_or(Some(Outcome::Unavailable))
    }
}
