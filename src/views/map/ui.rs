//! The Map view.

use std::sync::Arc;

use egui::{CentralPanel, Frame, Key, Margin, Response, Ui, UiBuilder, vec2};

use super::compute::{Sheet, SheetKey, near_key};
use super::dock::Dock;
use super::export::exports;
use super::picture::{Goal, Picture};
use super::{regions, settings};
use crate::ui::{
    Canvas, Command, RankingList, SearchUse, View, ViewContext, ViewInfo, design, details, exactness_ui, filter, key,
    question, time_settings, widgets,
};
use crate::workspace::{Background, Derived, Edit, Export, Session, State, ViewId, Wait};

const INFO: ViewInfo = ViewInfo::new(ViewId::Map, Command { name: "Map", keys: &[key(Key::M)] });

pub(crate) struct Map {
    sheet: Derived<Option<SheetKey>, Sheet>,
    picture: Picture,
    dock: Dock,
    lists_nodes: bool,
}

impl Map {
    pub(crate) fn new(background: &Background) -> Self {
        Self {
            sheet: Derived::new(background),
            picture: Picture::default(),
            dock: Dock::new(background),
            lists_nodes: false,
        }
    }
}

impl View for Map {
    fn info(&self) -> &'static ViewInfo {
        &INFO
    }

    fn sync(&mut self, session: &mut Session, is_shown: bool) -> Result<(), String> {
        self.picture.goal = session.take_sought().map(Goal::Node).or(self.picture.goal);
        let (atlas, earlier) = (session.maps().atlas().cloned(), self.sheet.latest().cloned());
        // Nothing else is worked out until there is a map to look at.
        let is_needed = is_shown && atlas.is_some();
        if is_needed {
            session.ask(Arc::new(near_key(session.state())), None);
        }
        self.dock.sync(session, is_needed);
        let (key, walkers, old) =
            (atlas.map(|atlas| SheetKey::of(session.state(), atlas)), session.walkers().clone(), earlier.clone());
        let outcome = self.sheet.follow(key, is_needed, move |key, monitor| {
            anyhow::Context::context(key.as_ref(), "there is no map")?.sheet(&walkers, old.as_deref(), monitor)
        });
        // The finished map numbers its regions anew.
        if earlier.as_ref().map(|sheet| sheet.atlas().is_rough)
            != self.sheet.latest().map(|sheet| sheet.atlas().is_rough)
        {
            (self.picture.selected, self.picture.listed) = (None, None);
            self.picture.goal.take_if(|goal| matches!(goal, Goal::Zone(_)));
        }
        outcome
    }

    fn exports(&self, session: &Session) -> Vec<Export> {
        let sheet = self.sheet.latest().filter(|sheet| !sheet.atlas().is_rough);
        sheet
            .map(|sheet| exports(sheet, session.document(), session.map_camera.get(), self.picture.size))
            .unwrap_or_default()
    }

    fn search_use(&self, _: &State) -> SearchUse {
        let advice = "Enter starts from the match. Shift+Enter shows it on the map.";
        SearchUse { advice, on_enter: Edit::StartFrom, on_shift_enter: Edit::ShowOnMap }
    }

    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        question::titled_ui(
            ui,
            cx,
            "From",
            "Search for a node, or double-click a node or a region, to see what is near it.",
        );
        crate::ui::settings::lean_ui(ui, cx);
        settings::style_ui(ui, cx);
        filter::ui(ui, cx);
        if cx.graph.has_time() && cx.state.time.in_all_views {
            let mut time = cx.state.time;
            time_settings::unit_ui(ui, cx, &mut time.timing);
            time_settings::aggregation_ui(ui, &mut time.timing.aggregation);
            cx.adjust(&cx.state.time, time, Edit::Time);
        }
        if let Some(sheet) = self.sheet.latest() {
            settings::figures_ui(ui, cx, &sheet.atlas().map);
        }
    }

    fn picture_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, _: &mut Canvas) {
        self.dock.ui(ui, cx, self.sheet.value().is_some() && !cx.session.is_solving());
        let (canvas, stage) = (ui.available_rect_before_wrap(), cx.session.maps().stage());
        let corner = match self.sheet.latest() {
            Some(sheet) => {
                self.picture.ui(ui, cx, sheet, self.dock.playback.period());
                egui::Rect::from_min_size(canvas.right_top() + vec2(-190.0, 10.0), vec2(180.0, 90.0))
            }
            None => egui::Rect::from_center_size(canvas.center(), vec2(design::PROGRESS_WIDTH, 90.0)),
        };
        let ui = &mut ui.new_child(UiBuilder::new().max_rect(corner));
        if stage.wait().is_none() && self.sheet.latest().is_none() {
            widgets::wait_ui(ui, "walk", &self.sheet);
        } else if stage.wait().is_some() {
            design::panel(ui, Margin::same(8)).corner_radius(8).show(ui, |ui| widgets::wait_ui(ui, "map", stage));
        }
    }

    fn fit(&mut self, _: &mut Canvas) {
        self.picture.goal = Some(Goal::Whole);
    }

    fn unselect(&mut self) {
        self.picture.selected = None;
    }

    fn results_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, list: &mut RankingList) {
        let Some(sheet) = self.sheet.latest() else { return ui.take_available_space() };
        details::panel_ui(ui, cx);
        if let Some(zone) =
            self.picture.selected.filter(|_| cx.session.selected().is_none() && cx.session.selected_edge().is_none())
        {
            details::panel(ui).show(ui, |ui| regions::details_ui(ui, cx, sheet, &mut self.picture, zone));
        }
        CentralPanel::no_frame().frame(design::panel(ui, design::LIST_MARGIN)).show(ui, |ui| {
            let has_walk = sheet.glow.has_walk();
            Frame::new().inner_margin(Margin::symmetric(6, 0)).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.selectable_value(&mut self.lists_nodes, false, "Regions");
                    ui.selectable_value(&mut self.lists_nodes, true, if has_walk { "Nearest" } else { "Most central" });
                });
                if !self.lists_nodes {
                    widgets::caption(ui, if has_walk { "By their share of the walk" } else { "The largest first" });
                }
            });
            if self.lists_nodes { list.ui(ui, cx) } else { regions::list_ui(ui, cx, sheet, &mut self.picture) }
        });
    }

    fn status_ui(&self, ui: &mut Ui, session: &Session) -> Response {
        match session.maps().stage().wait() {
            None => exactness_ui(ui, session),
            Some(_) if session.maps().atlas().is_some() => widgets::note(ui, "a rough map"),
            Some(wait) => widgets::note(ui, if matches!(wait, Wait::Working(_)) { "working…" } else { "no map" }),
        }
    }
}
