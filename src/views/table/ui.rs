//! The Table view.

use std::sync::Arc;

use egui::{Frame, Key, Margin, Response, ScrollArea, Ui, WidgetInfo, WidgetType};

use super::compute::{Measures, Table, TableKey, centrality, walk};
use super::export::exports;
use super::grid::{COMMANDS, Grid, MOST_COPIED};
use crate::graph::{Direction, NodeId};
use crate::mine::{Betweenness, components};
use crate::query::{MOST_QUERIES, Ranking};
use crate::text::{counted, grouped};
use crate::ui::widgets::{self, choice};
use crate::ui::{
    Canvas, Command, Font, RankingList, SearchUse, View, ViewContext, ViewInfo, design, details, edge_controls, filter,
    key, theme,
};
use crate::workspace::{
    Background, Derived, Edit, Export, Same, Session, Standing, State, TableSettings, ViewId, Wait, Walk,
};

/// Each source and each mark costs a solve.
const MOST_ASKED: usize = 200;
const COMMAND_KEY: &str = if cfg!(target_os = "macos") { "Cmd" } else { "Ctrl" };

const TAB: Command = Command { name: "Table", keys: &[key(Key::T), key(Key::Num5)] };
const INFO: ViewInfo = ViewInfo { has_canvas: false, commands: COMMANDS, ..ViewInfo::new(ViewId::Table, TAB) };

pub(crate) struct TableView {
    centrality: Derived<Walk, Arc<Ranking>>,
    betweenness: Derived<(), Betweenness>,
    components: Derived<(), Vec<u32>>,
    table: Derived<TableKey, Table>,
    grid: Grid,
    background: Background,
}

impl TableView {
    pub(crate) fn new(background: &Background) -> Self {
        Self {
            centrality: Derived::new(background),
            betweenness: Derived::new(background),
            components: Derived::new(background),
            table: Derived::new(background),
            grid: Grid::default(),
            background: background.clone(),
        }
    }

    fn selection_ui(&self, ui: &mut Ui, cx: &mut ViewContext<'_>, table: &Table) {
        let count = self.grid.selected_count();
        ui.label(
            Font::NAME
                .text(format!("{} selected", counted(count, if table.lists_records() { "record" } else { "node" }))),
        );
        let button = |ui: &mut Ui, name: &str, most: usize| {
            let button = ui.add_enabled(count <= most, egui::Button::new(name));
            button.on_disabled_hover_text(format!("Select at most {}.", grouped(most))).clicked()
        };
        if button(ui, "Copy", MOST_COPIED) {
            self.grid.copy(ui, table);
        }
        widgets::note(ui, format!("{COMMAND_KEY}+E exports them, and \"Keep this\" keeps them for the report."));
        if table.lists_records() {
            return;
        }
        let nodes = || Vec::from_iter(self.grid.selected(table).into_iter().map(NodeId));
        for (name, most, view) in
            [("Start from these", MOST_ASKED, ViewId::Near), ("Connect these", MOST_QUERIES, ViewId::Connect)]
        {
            if button(ui, name, most) {
                let edit = |(place, node)| if place == 0 { Edit::StartFrom(node) } else { Edit::AddSource(node) };
                cx.edit_together(nodes().into_iter().enumerate().map(edit).chain([Edit::View(view)]));
            }
        }
        if button(ui, "List the records between", MOST_COPIED) {
            cx.act(Edit::ListRecords(nodes()));
        }
        for (name, mark) in [("Like these", Standing::Liked), ("Dislike these", Standing::Disliked)] {
            if !cx.state.question.sources.is_empty() && button(ui, name, MOST_ASKED) {
                cx.edit_together([Edit::MarkAll(nodes(), mark), Edit::View(ViewId::Near)]);
            }
        }
    }
}

impl View for TableView {
    fn info(&self) -> &'static ViewInfo {
        &INFO
    }

    /// A failure is told where the result would have been, so none is returned.
    fn sync(&mut self, session: &mut Session, is_shown: bool) -> Result<(), String> {
        if let Some(rows) = session.take_sought_rows() {
            (self.grid, self.table) = (Grid::selecting(rows), Derived::new(&self.background));
        }
        let (state, walkers) = (session.state(), session.walkers().clone());
        let (lists_nodes, [one, other, third]) =
            (is_shown && !state.table.lists_records, [(); 3].map(|()| session.document().clone()));
        self.centrality
            .follow(walk(state), lists_nodes, move |&walk, monitor| centrality(walk, &walkers, monitor))
            .ok();
        self.components.follow((), lists_nodes, move |(), _| Ok(components(&one.graph))).ok();
        self.betweenness.follow((), lists_nodes, move |(), monitor| Ok(Betweenness::find(&other.graph, monitor)?)).ok();
        let measures = Measures {
            centrality: self.centrality.value().cloned().map(Same),
            betweenness: self.betweenness.value().cloned().map(Same),
            components: self.components.value().cloned().map(Same),
            atlas: session.maps().atlas().filter(|atlas| !atlas.is_rough).cloned().map(Same),
        };
        self.table.follow(TableKey::of(state, measures), is_shown, move |key, monitor| key.table(third, monitor)).ok();
        Ok(())
    }

    fn exports(&self, _: &Session) -> Vec<Export> {
        self.table.latest().map(|table| exports(table, self.selected_rows())).unwrap_or_default()
    }

    fn selected_rows(&self) -> Vec<u32> {
        self.table
            .latest()
            .filter(|_| self.grid.selected_count() > 1)
            .map(|table| self.grid.selected(table))
            .unwrap_or_default()
    }

    fn subject(&self, state: &State) -> &'static str {
        if state.table.lists_records { "Records" } else { "Nodes" }
    }

    fn search_use(&self, state: &State) -> SearchUse {
        match state.table.lists_records {
            true => SearchUse::always(|node| Edit::ListRecords(vec![node]), "Enter lists the match's records."),
            false => SearchUse::always(Edit::Select, "Enter selects the match."),
        }
    }

    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        let mut settings = cx.state.table.clone();
        ui.horizontal(|ui| {
            for (lists_records, name) in [(false, "Nodes"), (true, "Records")] {
                if ui.selectable_label(settings.lists_records == lists_records, name).clicked()
                    && settings.lists_records != lists_records
                {
                    settings = TableSettings { lists_records, ..TableSettings::default() };
                }
            }
        });
        ui.add_space(8.0);
        let search = ui.add(widgets::path_box(ui, &mut settings.search, "Name contains…"));
        search.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, "Name contains"));
        if settings.lists_records {
            ends_ui(ui, cx, &mut settings);
        } else {
            filter::nodes_ui(ui, cx);
        }
        ui.add_space(10.0);
        cx.adjust(&cx.state.table, settings, Edit::Table);
    }

    fn picture_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, _: &mut Canvas) {
        Frame::new().inner_margin(Margin { left: 12, right: 0, top: 6, bottom: 0 }).show(ui, |ui| {
            let has_failed = matches!(self.table.wait(), Some(Wait::Failed(_)));
            // Its rows are numbered as in the graph that it was made of.
            match self.table.latest().filter(|table| !has_failed && Arc::ptr_eq(&table.document, cx.session.document()))
            {
                Some(table) => {
                    ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| self.grid.ui(ui, cx, table));
                }
                None => widgets::wait_ui(ui, "table", &self.table),
            }
        });
    }

    fn unselect(&mut self) {
        self.grid.unselect();
    }

    fn results_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, _: &mut RankingList) {
        design::panel(ui, design::SIDE_MARGIN).show(ui, |ui| {
            ui.set_min_width(ui.available_width());
            if !cx.state.table.lists_records {
                widgets::wait_ui(ui, "centrality", &self.centrality);
                widgets::wait_ui(ui, "betweenness", &self.betweenness);
                widgets::wait_ui(ui, "regions", cx.session.maps().stage());
            }
            match (self.table.latest(), cx.session.selected(), cx.session.selected_edge()) {
                (Some(table), ..) if self.grid.selected_count() > 1 => self.selection_ui(ui, cx, table),
                (_, Some(node), _) => details::node_ui(ui, cx, node),
                (.., Some(ends)) => edge_controls::details_ui(ui, cx, ends),
                _ => drop(widgets::caption(ui, &format!("Click a row for its details. {COMMAND_KEY} or Shift selects several, and {COMMAND_KEY}+C copies them. Click a heading to sort."))),
            }
        });
    }

    fn status_ui(&self, ui: &mut Ui, session: &Session) -> Response {
        let (Some(table), graph) = (self.table.value(), &session.document().graph) else {
            return widgets::note(ui, "working…");
        };
        let (all, noun) =
            if table.lists_records() { (graph.records.len(), "record") } else { (graph.node_count(), "node") };
        let part = if table.order.len() < all { format!("{} of ", grouped(table.order.len())) } else { String::new() };
        let sample = table.betweenness_sample().filter(|_| !table.lists_records());
        let sample = sample.map(|sample| format!(" · betweenness is estimated from {}", counted(sample, "start")));
        widgets::note(ui, format!("{part}{}{}", counted(all, noun), sample.unwrap_or_default()))
    }
}

fn ends_ui(ui: &mut Ui, cx: &ViewContext<'_>, settings: &mut TableSettings) {
    ui.add_space(8.0);
    let Some(&first) = settings.ends.first() else {
        return drop(widgets::note(ui, "Search for a node above to list only its records."));
    };
    let (count, tint) = (settings.ends.len(), theme(ui).accent);
    widgets::caption(ui, if count == 1 { "Only those of" } else { "Only those between" });
    if count > MOST_QUERIES {
        let is_removed = widgets::chip(ui, &counted(count, "node"), tint).1.clicked();
        return settings.ends.retain(|_| !is_removed);
    }
    settings.ends.retain(|&node| !widgets::chip(ui, cx.graph.label(node), tint).1.clicked());
    if cx.graph.is_directed() {
        let name = cx.graph.label(first);
        let ways = [
            (None, "either way".to_owned()),
            (Some(Direction::Forward), format!("from {name}")),
            (Some(Direction::Reverse), format!("to {name}")),
        ];
        settings.way = choice(ui, "Going", &settings.way, ways).unwrap_or(settings.way);
    }
}
