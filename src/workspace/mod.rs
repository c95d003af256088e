//! What the user is doing: one serialisable state, actions, undo and the background workers. No egui, no views.

mod action;
mod activity;
mod answer;
mod derived;
mod details;
mod document;
mod edge_details;
mod edit;
mod estimates;
mod export;
mod facet;
mod groupings;
mod history;
mod maps;
mod open;
mod saved;
mod session;
mod settings;
mod state;
mod store;
mod walkers;
mod worker;

pub(crate) use action::Action;
pub(crate) use activity::Activity;
pub(crate) use answer::{Answer, AnswerKey, Listing, Look, Movement, Notice, Solved};
pub(crate) use derived::{Derived, Same, Wait};
pub(crate) use details::{Details, Explanation, Neighbour, Reason};
pub(crate) use document::Document;
pub(crate) use edge_details::EdgeDetails;
pub(crate) use edit::Edit;
pub(crate) use export::{Export, FileKind, Picture, SLIDE};
pub(crate) use facet::{Facet, Spread};
pub(crate) use groupings::{CommunitiesKey, ErasKey};
pub(crate) use open::import::{Import, ImportAction, ImportQuestion, can_reread, without_flags};
pub(crate) use open::request::OpenRequest;
pub(crate) use saved::SavedWork;
pub(crate) use session::Session;
pub(crate) use settings::{
    ChartKind, ConnectSettings, Insight, InsightSettings, TableSettings, TimeSettings, TrendSettings,
};
pub(crate) use state::{Finding, KeptView, Notes, Selected, Standing, State, ViewId};
pub(crate) use store::{Recent, Recovery};
pub(crate) use walkers::{Arrows, Groups, Walk, Walkers};
pub(crate) use worker::{Background, Worker};

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::formats::Input;
use open::import::{Attempt, attempt};
use open::request::Opened;
use store::{News, Store};

/// The open graph, if any, and the one that is on its way.
pub(crate) struct Workspace {
    session: Option<Session>,
    loader: Worker<Attempt>,
    loading: Option<OpenRequest>,
    import: Option<Import>,
    /// How the open graph was read.
    opened_with: OpenRequest,
    pub(crate) error: Option<String>,
    background: Background,
    store: Store,
    /// The state that is safe on disk, or about to be.
    kept: State,
    /// Where Save writes.
    save_path: Option<PathBuf>,
    exporter: Worker<PathBuf>,
    /// What was last saved or exported, until the next change.
    pub(crate) receipt: Option<String>,
}

impl Workspace {
    /// Recovery copies and the list of recent files go in `folder`.
    pub(crate) fn new(background: Background, folder: PathBuf) -> Self {
        Self {
            session: None,
            loader: Worker::new(&background),
            loading: None,
            import: None,
            opened_with: OpenRequest::default(),
            error: None,
            store: Store::new(folder, background.clone()),
            kept: State::default(),
            save_path: None,
            exporter: Worker::new(&background),
            receipt: None,
            background,
        }
    }

    pub(crate) fn session(&self) -> Option<&Session> {
        self.session.as_ref()
    }

    /// The name of the file that is loading, and how much of it is done.
    pub(crate) fn loading(&self) -> Option<(String, f32)> {
        Some((self.loading.as_ref()?.input.as_ref()?.name(), self.loader.progress()?))
    }

    pub(crate) fn import(&self) -> Option<&Import> {
        self.import.as_ref()
    }

    /// How much of an export is done.
    pub(crate) fn exporting(&self) -> Option<f32> {
        self.exporter.progress()
    }

    pub(crate) fn recent(&self) -> &[Recent] {
        &self.store.recent
    }

    /// The newest work that an earlier run left unsaved.
    pub(crate) fn recovery(&self) -> Option<&Recovery> {
        self.store.recoveries.last()
    }

    pub(crate) fn save_path(&self) -> Option<&Path> {
        self.save_path.as_deref()
    }

    pub(crate) fn apply(&mut self, action: Action) {
        match (action, &mut self.session) {
            (Action::Open(request), _) => {
                self.error = None;
                self.import = None;
                self.loading = Some((*request).clone());
                self.loader.run(|monitor| attempt(*request, monitor));
            }
            (Action::CancelOpening, _) => {
                self.loading = None;
                self.loader.cancel();
            }
            (Action::Import(action), _) => self.steer_import(action),
            (Action::DismissError, _) => self.error = None,
            (Action::Edit(edit), Some(session)) => session.edit(edit),
            (Action::Drag(edit), Some(session)) => session.drag(edit),
            (Action::EndDrag, Some(session)) => session.end_drag(),
            (Action::DiscardRecovery, _) => self.store.discard_newest(),
            (Action::PostponeRecovery, _) => self.store.recoveries.clear(),
            (Action::CancelExport, _) => self.exporter.cancel(),
            (Action::Save(path, camera), Some(session)) => {
                self.store.save(SavedWork { camera: Some(camera), map: session.kept_map(), ..session.work() }, path);
            }
            (Action::Export(export, path, shot), _) => {
                self.exporter.run(move |monitor| export.write(&path, shot, monitor).map(|()| path));
            }
            (Action::Undo, Some(session)) => session.undo(),
            (Action::Redo, Some(session)) => session.redo(),
            (Action::Select(node), Some(session)) => session.select(node.map(Selected::Node)),
            (Action::SelectEdge(ends), Some(session)) => session.select(Some(Selected::Edge(ends))),
            (_, None) => {}
        }
        self.keep_changes();
    }

    fn keep_changes(&mut self) {
        if let Some(session) = self.session.as_ref().filter(|session| *session.state() != self.kept) {
            (self.kept, self.receipt) = (session.state().clone(), None);
            self.store.keep(session.work());
        }
    }

    fn steer_import(&mut self, action: ImportAction) {
        match (action, &mut self.import) {
            (ImportAction::Begin, _) => {
                self.apply(Action::CancelOpening);
                self.import = Some(Import::new(self.opened_with.clone(), None, &self.background));
            }
            (ImportAction::Confirm, _) => {
                let ready = self.import.take_if(|import| import.can_open());
                if let Some((request, opened)) = ready.and_then(|import| import.finish(self.session())) {
                    self.begin(request, opened);
                }
            }
            (ImportAction::Cancel, _) => self.import = None,
            (action, Some(import)) => import.steer(action),
            (_, None) => {}
        }
    }

    /// Lets the views `ask` for what the state calls for, and takes in the answers that are ready.
    pub(crate) fn sync(&mut self, ask: impl FnOnce(&mut Session) -> Result<(), String>) {
        let sync =
            |session: &mut Session| if session.follow_filter() { ask(session) } else { Ok(()) }.and(session.poll());
        if let Some(Err(error)) = self.session.as_mut().map(sync) {
            self.error = Some(error);
            self.keep_changes();
        }
    }

    /// Takes in the files that have been read or written.
    pub(crate) fn poll(&mut self) {
        match self.loader.poll() {
            Some(Ok(attempt)) => match (self.loading.take().unwrap_or_default(), attempt) {
                (request, attempt) if Import::is_needed(&request, &attempt) => {
                    self.import = Some(Import::new(request, Some(attempt), &self.background));
                }
                (request, Ok(opened)) => self.begin(request, opened),
                (_, Err(error)) => self.error = Some(error.to_string()),
            },
            Some(Err(error)) => (self.loading, self.error) = (None, Some(error)),
            None => {}
        }
        if let Some(import) = &mut self.import {
            import.poll();
        }
        let name = |path: &Path| Input::Path(path.to_owned()).name();
        match self.exporter.poll() {
            Some(Ok(path)) => self.receipt = Some(format!("Exported {}", name(&path))),
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
        while let Some(news) = self.store.poll() {
            match news {
                News::Saved(path, document) => {
                    self.receipt = Some(format!("Saved {}", name(&path)));
                    if self.session.as_ref().is_some_and(|session| Arc::ptr_eq(session.file(), &document)) {
                        self.save_path = Some(path);
                    }
                }
                News::Failed(error) => self.error = Some(error),
            }
        }
    }

    /// Puts a graph in the place of the open one.
    fn begin(&mut self, request: OpenRequest, Opened { document, work, complaint }: Opened) {
        self.save_path = match &request.input {
            Some(Input::Path(path))
                if document.is_saved
                    && request.recovery.is_none()
                    && path.extension().is_none_or(|extension| extension != "gz") =>
            {
                Some(path.clone())
            }
            _ => None,
        };
        (self.kept, self.receipt) = (work.state.clone(), None);
        let session = self.session.insert(Session::new(document, work, &self.background));
        self.store.begin(session.file().clone(), &request.options, request.recovery.as_ref());
        (self.opened_with, self.error) = (request, complaint);
    }
}
