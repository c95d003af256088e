//! An attribute's values, each of which can be wanted or barred.

use egui::{Button, Checkbox, ScrollArea, Sides, Ui, WidgetInfo, WidgetType, vec2};

use crate::graph::folded;
use crate::query::Condition;
use crate::text::{grouped, printable, shortened};
use crate::ui::{Font, theme, widgets};
use crate::workspace::Facet;

const ROW_HEIGHT: f32 = 21.0;
/// More rows than this scroll, and get a search box.
const MOST_ROWS: usize = 7;

pub(super) fn ui(ui: &mut Ui, facet: &Facet, conditions: &mut Vec<Condition>) {
    let typed = if facet.values.len() > MOST_ROWS { search_ui(ui, &facet.name) } else { String::new() };
    let (typed, wanted) = (typed.trim(), folded(typed.trim()));
    let matching = facet.values.iter().filter(|(value, _)| wanted.is_empty() || folded(value).contains(&*wanted));
    let rows: Vec<Option<&(String, usize)>> = matching.map(Some).chain((!typed.is_empty()).then_some(None)).collect();
    rows_ui(ui, rows.len(), MOST_ROWS, |ui, place| {
        let (condition, count) = match rows[place] {
            Some((value, count)) => (Condition::is(&facet.name, value), Some(*count)),
            None => (Condition::contains(&facet.name, typed), None),
        };
        row_ui(ui, condition, count, conditions);
    });
}

/// A list that scrolls when it has more than `most` rows.
pub(super) fn rows_ui(ui: &mut Ui, count: usize, most: usize, mut row_ui: impl FnMut(&mut Ui, usize)) {
    ui.scope(|ui| {
        let spacing = ui.spacing_mut();
        (spacing.item_spacing, spacing.interact_size, spacing.button_padding) =
            (vec2(4.0, 0.0), vec2(26.0, 18.0), vec2(3.0, 0.0));
        let height = ROW_HEIGHT * (most as f32 + 0.5);
        ScrollArea::vertical().auto_shrink([false, true]).max_height(height).min_scrolled_height(height).show_rows(
            ui,
            ROW_HEIGHT,
            count,
            |ui, places| {
                ui.set_max_width(ui.available_width() - if count > most { 10.0 } else { 0.0 });
                places.for_each(|place| drop(ui.push_id(place, |ui| row_ui(ui, place))));
            },
        );
    });
}

/// A box to tick, with its name and count and then whatever `more_ui` adds. Returns whether it was clicked.
pub(super) fn tick_ui(
    ui: &mut Ui,
    (name, count): (&str, Option<usize>),
    mut is_ticked: bool,
    more_ui: impl FnOnce(&mut Ui),
) -> bool {
    let tick = |ui: &mut Ui| {
        ui.add(Checkbox::new(&mut is_ticked, Font::CAPTION.text(printable(&shortened(name, 80))))).clicked()
    };
    let rest = |ui: &mut Ui| {
        more_ui(ui);
        count.map(|count| ui.label(Font::TICK.text(grouped(count)).weak()));
    };
    Sides::new().height(ROW_HEIGHT).shrink_left().truncate().show(ui, tick, rest).0
}

fn search_ui(ui: &mut Ui, name: &str) -> String {
    let id = ui.id().with("typed");
    let mut typed: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let response = ui.add(widgets::path_box(ui, &mut typed, "Find a value").font(Font::CAPTION.id()));
    response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, format!("Find {name}")));
    ui.data_mut(|data| data.insert_temp(id, typed.clone()));
    typed
}

fn row_ui(ui: &mut Ui, wanted: Condition, count: Option<usize>, conditions: &mut Vec<Condition>) {
    let (name, barred, mut bars) = (wanted.demand(), wanted.clone().negated(), false);
    let not_ui = |ui: &mut Ui| {
        let is_on = conditions.contains(&barred);
        let text = Font::BADGE.text("not").color(if is_on { theme(ui).canvas } else { theme(ui).weak_text });
        let button = ui.add(Button::new(text).fill(if is_on { theme(ui).dislike } else { theme(ui).raised }));
        button.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_on, barred.demand()));
        bars = button.clicked();
    };
    let wants = tick_ui(ui, (&name, count), conditions.contains(&wanted), not_ui);
    if wants || bars {
        let chosen = Some(if bars { &barred } else { &wanted }).filter(|chosen| !conditions.contains(chosen));
        conditions.retain(|condition| ![&wanted, &barred].contains(&condition));
        conditions.extend(chosen.cloned());
    }
}
