//! Recovery copies. Each is a folder with the graph, written once, and the work, rewritten as it changes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use serde::{Deserialize, Serialize};

use crate::formats::write::{write_atomically, write_json};
use crate::workspace::{Document, SavedWork};

const COPIES: &str = "recovery";
const GRAPH: &str = "graph.nearwalk";
const WORK: &str = "work.json";
/// Held for as long as a window uses the copy. The system lets go of it after a crash.
const LOCK: &str = "lock";

/// Work that was never saved.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Recovery {
    #[serde(skip)]
    pub(super) folder: PathBuf,
    /// The name of the file that was open.
    pub(crate) name: String,
    pub(crate) work: SavedWork,
}

impl Recovery {
    /// Those that no window is using, the newest last.
    pub(super) fn all_in(store: &Path) -> Vec<Self> {
        let read = |folder: PathBuf| {
            lock(&folder).ok()?;
            let written = fs::metadata(folder.join(WORK)).ok()?.modified().ok()?;
            let recovery: Self = serde_json::from_slice(&fs::read(folder.join(WORK)).ok()?).ok()?;
            Some((written, Self { folder, ..recovery }))
        };
        let entries = fs::read_dir(store.join(COPIES)).into_iter().flatten().flatten();
        let mut found: Vec<_> = entries.filter_map(|entry| read(entry.path())).collect();
        found.sort_by_key(|entry| entry.0);
        found.into_iter().map(|entry| entry.1).collect()
    }

    pub(crate) fn graph_path(&self) -> PathBuf {
        self.folder.join(GRAPH)
    }

    pub(super) fn discard(&self) -> anyhow::Result<()> {
        lock(&self.folder).context("that work is in use in another window")?;
        remove(&self.folder)
    }
}

/// The copy of the open graph's work.
pub(super) struct Copy {
    pub(super) document: Arc<Document>,
    copies: PathBuf,
    /// With its lock, once the graph is in it.
    folder: Option<(PathBuf, File)>,
    /// Whether the work in it is worth offering after an orderly end.
    is_precious: bool,
}

impl Copy {
    pub(super) fn new(store: &Path, document: Arc<Document>, restored: Option<&Recovery>) -> Self {
        let folder = restored.and_then(|recovery| Some((recovery.folder.clone(), lock(&recovery.folder).ok()?)));
        Self {
            document,
            copies: store.join(COPIES),
            folder,
            is_precious: restored.is_some_and(|recovery| recovery.work.state.has_handiwork()),
        }
    }

    pub(super) fn write(&mut self, work: SavedWork) -> anyhow::Result<()> {
        let (folder, _) = match self.folder.take() {
            Some(folder) => self.folder.insert(folder),
            None => {
                fs::create_dir_all(&self.copies)?;
                let fresh = tempfile::Builder::new().prefix("").tempdir_in(&self.copies)?;
                let held = lock(fresh.path())?;
                work.save(&self.document, &fresh.path().join(GRAPH))?;
                self.folder.insert((fresh.keep(), held))
            }
        };
        self.is_precious = work.state.has_handiwork();
        let recovery = Recovery { folder: folder.clone(), name: self.document.name.clone(), work };
        Ok(write_atomically(&folder.join(WORK), |out| write_json(&recovery, out))?)
    }

    /// Stops offering the work, which is safe elsewhere. The graph stays, for the next change.
    pub(super) fn withdraw(&mut self) -> anyhow::Result<()> {
        self.is_precious = false;
        let path = self.folder.as_ref().map(|(folder, _)| folder.join(WORK)).filter(|path| path.exists());
        path.map_or(Ok(()), fs::remove_file).context("cannot remove the recovery copy")
    }

    pub(super) fn close(self) -> anyhow::Result<()> {
        self.folder.map(|(folder, _)| folder).filter(|_| !self.is_precious).map_or(Ok(()), |folder| remove(&folder))
    }
}

fn lock(folder: &Path) -> anyhow::Result<File> {
    let file = File::create(folder.join(LOCK))?;
    file.try_lock()?;
    Ok(file)
}

fn remove(folder: &Path) -> anyhow::Result<()> {
    fs::remove_dir_all(folder).with_context(|| format!("cannot remove {}", folder.display()))
}
