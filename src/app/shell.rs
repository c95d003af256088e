//! All that the window holds, and the dispatch of what is asked of it.

use std::path::PathBuf;
use std::sync::{Arc, Weak};

use super::file_picker::{FilePicker, Outcome};
use super::import_dialog;
use super::search_box::SearchBox;
use super::write_dialog::WriteDialog;
use crate::graph::NodeId;
use crate::ui::fonts::Fonts;
use crate::ui::{Canvas, RankingList, Requests, View, design};
use crate::views;
use crate::workspace::{Action, Background, Document, Edit, ImportAction, OpenRequest, Session, Workspace};

#[derive(Clone, Copy)]
pub(super) enum Dialog {
    Open,
    Report,
    Keys,
    About,
}

/// Which findings the dialog shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Listed {
    Newest,
    All,
}

pub(crate) struct Shell {
    pub(super) ctx: egui::Context,
    pub(crate) workspace: Workspace,
    pub(super) requests: Requests,
    pub(super) panels: Panels,
    pub(super) dialog: Option<Dialog>,
    pub(super) typed_path: String,
    pub(super) picker: FilePicker,
    pub(super) background: Background,
    fonts: Fonts,
}

/// What is remembered between frames about the open graph.
pub(super) struct Panels {
    file: Weak<Document>,
    /// The graph that the views have worked on.
    document: Weak<Document>,
    pub(super) findings: Option<Listed>,
    /// Saved work on other graphs.
    pub(super) also_reported: Vec<PathBuf>,
    pub(super) views: Vec<Box<dyn View>>,
    pub(super) canvas: Canvas,
    pub(super) list: RankingList,
    pub(super) search: SearchBox,
    pub(super) writing: Option<WriteDialog>,
    /// The last one that was closed.
    pub(super) written: Option<WriteDialog>,
    pub(super) hovered: Option<NodeId>,
}

impl Panels {
    fn new(session: Option<&Session>, background: &Background) -> Self {
        Self {
            findings: None,
            also_reported: Vec::new(),
            file: session.map(|session| Arc::downgrade(session.file())).unwrap_or_default(),
            document: session.map(|session| Arc::downgrade(session.document())).unwrap_or_default(),
            views: views::all(background),
            canvas: Canvas::new(session.and_then(Session::saved_camera)),
            list: RankingList::default(),
            search: SearchBox::new(background),
            writing: None,
            written: None,
            hovered: None,
        }
    }
}

/// The place of the view on screen.
pub(super) fn shown(views: &[Box<dyn View>], session: &Session) -> usize {
    views.iter().position(|view| view.info().id == session.state().view).unwrap_or(0)
}

impl Shell {
    /// Recovery copies and the list of recent files go in `folder`.
    pub(super) fn new(creation: &eframe::CreationContext<'_>, request: OpenRequest, folder: PathBuf) -> Self {
        let ctx = &creation.egui_ctx;
        design::install(ctx);
        let repainted = ctx.clone();
        let wake = move || repainted.request_repaint();
        let background = Background::new(wake.clone());
        let mut workspace = Workspace::new(background.clone(), folder);
        if request.input.is_some() {
            workspace.apply(Action::Open(Box::new(request)));
        }
        Self {
            ctx: ctx.clone(),
            workspace,
            requests: Requests::default(),
            panels: Panels::new(None, &background),
            dialog: None,
            typed_path: String::new(),
            // Waiting for the user is not work, so it must not keep the window redrawing.
            picker: FilePicker::new(&Background::new(wake), creation),
            fonts: Fonts::new(ctx, &background),
            background,
        }
    }

    pub(super) fn session(&self) -> Option<&Session> {
        self.workspace.session()
    }

    pub(super) fn view(&self) -> Option<&dyn View> {
        Some(&*self.panels.views[shown(&self.panels.views, self.session()?)])
    }

    pub(super) fn act(&mut self, action: impl Into<Action>) {
        self.requests.actions.push(action.into());
    }

    pub(super) fn apply(&mut self, action: Action) {
        if let (Action::Edit(edit), Some((session, view))) = (&action, self.session().zip(self.view())) {
            self.workspace.error = edit.objection(session.state(), &session.document().graph, view.info().source_noun);
        }
        if matches!(action, Action::Edit(Edit::Reopen(_))) {
            self.panels.canvas = Canvas::default();
        }
        self.workspace.apply(action);
    }

    /// Takes in the files that have been picked, dropped, read or written.
    pub(super) fn poll(&mut self) {
        self.workspace.poll();
        self.fonts.poll(&self.ctx);
        let mut paths: Vec<PathBuf> =
            self.ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        let is_importing = self.workspace.import().is_some();
        match (self.picker.poll(), &mut self.panels.writing) {
            (Some(Outcome::Picked(picked)), Some(writing)) => picked.iter().for_each(|path| writing.set_path(path)),
            (Some(Outcome::Picked(picked)), None) => paths.extend(picked),
            (Some(Outcome::Unavailable), None) if is_importing => import_dialog::note_no_picker(&self.ctx),
            (Some(Outcome::Unavailable), None) => self.dialog = Some(Dialog::Open),
            _ => {}
        }
        if is_importing && !paths.is_empty() {
            self.act(Action::Import(ImportAction::Add(paths)));
        } else {
            self.requests.actions.extend(Action::open_all(paths));
        }
    }

    /// Brings the views in step with the state.
    pub(super) fn sync(&mut self) {
        let Some(document) = self.workspace.session().map(Session::file) else { return };
        if !self.panels.file.ptr_eq(&Arc::downgrade(document)) {
            self.panels = Panels::new(self.session(), &self.background);
            self.fonts.cover(document.clone());
            self.ctx.send_viewport_cmd(egui::ViewportCommand::Title(format!("{} – nearwalk", document.name)));
        }
        self.workspace.sync(|session| {
            if !self.panels.document.ptr_eq(&Arc::downgrade(session.document())) {
                (self.panels.document, self.panels.views) =
                    (Arc::downgrade(session.document()), views::all(&self.background));
            }
            let shown = shown(&self.panels.views, session);
            let views = self.panels.views.iter_mut().enumerate();
            views.map(|(place, view)| view.sync(session, place == shown)).fold(Ok(()), Result::and)
        });
    }
}
