//! The rows on screen, and which of them are selected.

use std::sync::Arc;

use egui::{Align, Align2, CursorIcon, Event, Key, Response, Sense, Ui, WidgetInfo, WidgetType, vec2};
use egui_extras::TableBuilder;
use foldhash::HashSet;

use super::compute::{Column, Table};
use crate::formats::write::Cell;
use crate::graph::NodeId;
use crate::scene::Icon;
use crate::text::{counted, figure, rounded};
use crate::ui::{Command, Font, ViewContext, control, key, node_controls, theme, widgets};
use crate::workspace::{Action, Edit, Same, TableSettings};

const ROW_HEIGHT: f32 = 24.0;
/// Further columns are only exported.
const MOST_COLUMNS: usize = 100;
/// More rows than this would hold the window up, and are better exported.
pub(super) const MOST_COPIED: usize = 100_000;

const ALL: Command = Command { name: "Select all rows", keys: &[control(Key::A)] };
const COPY: Command = Command { name: "Copy the selected rows", keys: &[control(Key::C)] };
const NEXT: Command = Command { name: "Next row", keys: &[key(Key::ArrowDown)] };
const PREVIOUS: Command = Command { name: "Previous row", keys: &[key(Key::ArrowUp)] };
pub(super) const COMMANDS: &[Command] = &[ALL, COPY];

#[derive(Default)]
pub(super) struct Grid {
    shown: Option<Same<Table>>,
    /// Numbers of nodes or of records.
    selected: HashSet<u32>,
    /// The place of the row that was last clicked.
    anchor: Option<usize>,
    /// The node that the other views had selected in the last frame.
    shared: Option<NodeId>,
    /// The place to scroll to.
    sought: Option<usize>,
}

impl Grid {
    pub(super) fn selecting(rows: Vec<u32>) -> Self {
        Self { selected: rows.into_iter().collect(), ..Self::default() }
    }

    pub(super) fn unselect(&mut self) {
        (self.selected, self.anchor) = Default::default();
    }

    pub(super) fn selected_count(&self) -> usize {
        self.selected.len()
    }

    /// In the order of the table.
    pub(super) fn selected(&self, table: &Table) -> Vec<u32> {
        table.among(&self.selected)
    }

    pub(super) fn copy(&self, ui: &Ui, table: &Table) {
        let (rows, mut text) = (self.selected(table), Vec::new());
        if (1..=MOST_COPIED).contains(&rows.len()) && table.for_people(&rows).write_separated("\t", &mut text).is_ok() {
            ui.ctx().copy_text(String::from_utf8_lossy(&text).into_owned());
        }
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, table: &Arc<Table>) {
        self.follow(cx, table);
        self.read_keys(ui, cx, table);
        let (mut columns, mut clicked) = (table.telling_columns(), None);
        columns.truncate(MOST_COLUMNS);
        ui.spacing_mut().item_spacing = vec2(10.0, 0.0);
        let (theme, visuals) = (theme(ui), ui.visuals_mut());
        (visuals.faint_bg_color, visuals.widgets.hovered.bg_fill) = (theme.panel, theme.raised);
        let builder = TableBuilder::new(ui).id_salt(Vec::from_iter(columns.iter().map(|&column| table.name(column))));
        let mut builder =
            builder.striped(true).resizable(true).sense(Sense::CLICK).auto_shrink(false).animate_scrolling(false);
        for &column in &columns {
            builder = builder.column(egui_extras::Column::initial(width(table, column)).at_least(40.0).clip(true));
        }
        if let Some(place) = self.sought.take() {
            builder = builder.scroll_to_row(place, (place == 0).then_some(Align::Min));
        }
        let headed = builder.header(ROW_HEIGHT + 4.0, |mut row| {
            for &column in &columns {
                let (_, response) = row.col(|ui| paint_heading(ui, table, column));
                sort_on_click(&response, cx, table, column);
            }
        });
        headed.body(|body| {
            body.rows(ROW_HEIGHT, table.order.len(), |mut row| {
                let (place, number) = (row.index(), table.order[row.index()]);
                let is_selected = self.selected.contains(&number);
                row.set_selected(is_selected);
                columns.iter().for_each(|&column| _ = row.col(|ui| paint_cell(ui, table, number as usize, column)));
                let response = row.response();
                let words = || {
                    Vec::from_iter(
                        columns.iter().take(2).map(|&column| table.cell(number as usize, column).words().into_owned()),
                    )
                };
                response.widget_info(|| {
                    WidgetInfo::selected(
                        WidgetType::Button,
                        true,
                        is_selected,
                        format!("{}. {}", place + 1, words()[..1 + usize::from(table.lists_records())].join(" to ")),
                    )
                });
                clicked = clicked.or(response.clicked().then_some(place));
                if !table.lists_records() {
                    response.double_clicked().then(|| cx.act(Edit::StartFrom(NodeId(number))));
                    response.context_menu(|ui| node_controls::menu_ui(ui, cx, NodeId(number)));
                }
            });
        });
        if let Some(place) = clicked {
            self.select(cx, table, place, ui.input(|input| input.modifiers));
        }
    }

    /// Keeps the selection in step with the rows, and with the node that is selected elsewhere.
    fn follow(&mut self, cx: &ViewContext<'_>, table: &Arc<Table>) {
        let old = self.shown.replace(Same(table.clone())).map(|old| old.0);
        if let Some(old) = old.filter(|old| !Arc::ptr_eq(old, table)) {
            if old.lists_records() != table.lists_records() {
                self.unselect();
            } else if old.order.len() != table.order.len() && !self.selected.is_empty() {
                self.selected = table.among(&self.selected).into_iter().collect();
            }
            if old.key.settings != table.key.settings {
                (self.anchor, self.sought) = (None, Some(0));
            }
        }
        let shared = cx.session.selected().filter(|_| !table.lists_records());
        if std::mem::replace(&mut self.shared, shared) != shared
            && let Some(node) = shared.filter(|node| !self.selected.contains(&node.0))
        {
            self.anchor = table.order.iter().position(|&row| row == node.0);
            (self.selected, self.sought) = (self.anchor.map(|_| node.0).into_iter().collect(), self.anchor);
        }
    }

    fn read_keys(&mut self, ui: &Ui, cx: &mut ViewContext<'_>, table: &Table) {
        if ui.ctx().text_edit_focused() || table.order.is_empty() {
            return;
        }
        if ALL.was_pressed(ui.ctx()) {
            self.selected = table.order.iter().copied().collect();
        }
        if ui.input(|input| input.events.contains(&Event::Copy)) {
            self.copy(ui, table);
        }
        for (_, by) in [(NEXT, 1), (PREVIOUS, -1)].into_iter().filter(|(command, _)| command.was_pressed(ui.ctx())) {
            let place = self.anchor.map_or(0, |place| place.saturating_add_signed(by)).min(table.order.len() - 1);
            self.select(cx, table, place, egui::Modifiers::NONE);
            self.sought = Some(place);
        }
    }

    fn select(&mut self, cx: &mut ViewContext<'_>, table: &Table, place: usize, keys: egui::Modifiers) {
        let number = table.order[place];
        if !keys.command {
            self.selected.clear();
        }
        match self.anchor.filter(|&anchor| keys.shift && anchor < table.order.len()) {
            Some(anchor) => self.selected.extend(&table.order[anchor.min(place)..=anchor.max(place)]),
            None if self.selected.remove(&number) => return cx.act(Action::Select(None)),
            None => (_, self.anchor) = (self.selected.insert(number), Some(place)),
        }
        cx.act(match table.lists_records() {
            true => Action::SelectEdge(cx.graph.record(number as usize).ends()),
            false => Action::Select(Some(NodeId(number))),
        });
    }
}

fn width(table: &Table, column: Column) -> f32 {
    match column {
        Column::Label | Column::Source | Column::Target | Column::Note => 180.0,
        Column::Degree | Column::Strength | Column::Weight => 64.0,
        Column::Component | Column::Centrality => 74.0,
        Column::Betweenness => 98.0,
        Column::Region | Column::Time => 140.0,
        Column::Attribute(_) | Column::Kind if !table.is_numeric(column) => 150.0,
        _ => 84.0,
    }
}

fn paint_heading(ui: &Ui, table: &Table, column: Column) {
    let (mut area, theme) = (ui.max_rect(), theme(ui));
    let is_sorted = table.sorted_by == Some(column);
    if is_sorted {
        let (icon, spot) =
            (if table.falls(column) { Icon::Down } else { Icon::Up }, area.right_center() - vec2(5.0, 0.0));
        widgets::paint_icon(ui, icon, spot, 4.0, theme.accent);
        area.max.x -= 13.0;
    }
    let is_sampled = column == Column::Betweenness && table.betweenness_sample().is_some();
    let name = format!("{}{}", if is_sampled { "~" } else { "" }, table.name(column));
    paint_text(ui, area, &name, table.is_numeric(column), if is_sorted { theme.accent } else { theme.weak_text });
}

fn sort_on_click(heading: &Response, cx: &mut ViewContext<'_>, table: &Table, column: Column) {
    heading.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, format!("Sort by {}", table.name(column))));
    let meaning = match (column, table.betweenness_sample()) {
        (Column::Degree, _) => "The number of its edges, in and out".to_owned(),
        (Column::Strength, _) => "The weight of its edges, in and out".to_owned(),
        (Column::Centrality, _) => "The share of its time that a walker from anywhere spends here: PageRank".to_owned(),
        (Column::Betweenness, None) => "How many shortest paths between other nodes run through it".to_owned(),
        (Column::Betweenness, Some(sample)) => {
            format!("How many shortest paths run through it, estimated from {}", counted(sample, "start"))
        }
        (Column::Component, _) => "Its separate piece of the graph; 1 is the largest".to_owned(),
        (Column::Region, _) => "Its region on the map".to_owned(),
        _ => "Click to sort".to_owned(),
    };
    if heading.clone().on_hover_cursor(CursorIcon::PointingHand).on_hover_text(meaning).clicked() {
        let is_reversed = table.sorted_by == Some(column) && !table.key.settings.is_reversed;
        cx.act(Edit::Table(TableSettings {
            sort: Some(table.unique_name(column)),
            is_reversed,
            ..table.key.settings.clone()
        }));
    }
}

fn paint_cell(ui: &Ui, table: &Table, row: usize, column: Column) {
    if !ui.is_rect_visible(ui.max_rect()) {
        return;
    }
    let (cell, theme) = (table.cell(row, column), theme(ui));
    let text = match (&cell, column, &table.key.measures.atlas) {
        (&Cell::Count(region), Column::Region, Some(atlas)) => {
            format!("{region} · {}", atlas.0.map.regions()[region - 1].name()).into()
        }
        (&Cell::Number(value), Column::Centrality, _) => format!("{}%", rounded(100.0 * value)).into(),
        (&Cell::Number(value), Column::Betweenness, _) => {
            figure(if value < 100.0 { (10.0 * value).round() / 10.0 } else { value.round() }).into()
        }
        _ => cell.words(),
    };
    let is_negative = column == Column::Weight && matches!(cell, Cell::Number(..0.0));
    paint_text(
        ui,
        ui.max_rect(),
        &text,
        table.is_numeric(column),
        if is_negative { theme.dislike } else { theme.text },
    );
}

/// A number stands at the right, and is cut like any text where it does not fit.
fn paint_text(ui: &Ui, area: egui::Rect, text: &str, is_numeric: bool, colour: egui::Color32) {
    if is_numeric && text.len() < 40 && Font::CAPTION.width(ui, text) <= area.width() {
        Font::CAPTION.paint(ui, area.right_center(), Align2::RIGHT_CENTER, text, colour);
    } else {
        Font::CAPTION.paint_line(ui, area, text, colour);
    }
}
