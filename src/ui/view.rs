//! What a view is. The defaults suit one that shows the session's answer on the canvas.

use egui::{CentralPanel, Response, Ui};

use super::{Canvas, Font, RankingList, ViewContext, ViewInfo, design, details, theme, widgets};
use crate::graph::NodeId;
use crate::workspace::{Edit, Export, Session, State};

/// What choosing a match in the search box does.
pub(crate) struct SearchUse {
    pub(crate) advice: &'static str,
    pub(crate) on_enter: fn(NodeId) -> Edit,
    pub(crate) on_shift_enter: fn(NodeId) -> Edit,
}

impl SearchUse {
    pub(crate) fn always(edit: fn(NodeId) -> Edit, advice: &'static str) -> Self {
        Self { advice, on_enter: edit, on_shift_enter: edit }
    }
}

pub(crate) trait View {
    fn info(&self) -> &'static ViewInfo;

    /// Starts what the state calls for, and takes in what is finished. Hidden views are called too.
    fn sync(&mut self, session: &mut Session, is_shown: bool) -> Result<(), String>;

    /// The files that it can write now, the usual one first.
    fn exports(&self, session: &Session) -> Vec<Export>;

    /// What it shows, for the name of an export.
    fn subject(&self, _: &State) -> &'static str {
        self.info().tab.name
    }

    fn search_use(&self, _: &State) -> SearchUse {
        let advice = "Enter starts from the match. Shift+Enter adds it.";
        SearchUse { advice, on_enter: Edit::StartFrom, on_shift_enter: Edit::AddSource }
    }

    /// The left panel.
    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>);

    /// The middle of the window. Views share the canvas, so that nodes travel from one's picture to another's.
    fn picture_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, canvas: &mut Canvas) {
        canvas.ui(ui, cx, None);
    }

    /// Brings all of the picture into sight.
    fn fit(&mut self, canvas: &mut Canvas) {
        canvas.fit();
    }

    /// Lets go of anything that it has selected, other than a node.
    fn unselect(&mut self) {}

    /// The numbers of its rows that are selected, if there are several.
    fn selected_rows(&self) -> Vec<u32> {
        Vec::new()
    }

    /// The right panel.
    fn results_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, list: &mut RankingList) {
        details::panel_ui(ui, cx);
        CentralPanel::no_frame().frame(design::panel(ui, design::LIST_MARGIN)).show(ui, |ui| list.ui(ui, cx));
    }

    /// The right end of the status bar.
    fn status_ui(&self, ui: &mut Ui, session: &Session) -> Response {
        exactness_ui(ui, session)
    }
}

pub(crate) fn exactness_ui(ui: &mut Ui, session: &Session) -> Response {
    match session.answer().filter(|_| !session.is_solving()).map(|answer| answer.listing.engine) {
        Some(engine) if engine.is_exact() => widgets::note(ui, "exact")
            .on_hover_text(format!("The {engine} solver gave these proximities to within 1e-8 in all.")),
        Some(engine) => ui.label(Font::NOTE.text(format!("approximate ({engine})")).color(theme(ui).warning)),
        None if session.shows_an_estimate() => {
            ui.label(Font::NOTE.text("an estimate; the exact answer is on its way").color(theme(ui).warning))
        }
        None => widgets::note(ui, "working…"),
    }
}
