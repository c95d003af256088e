//! An editor for each attribute that is narrowed by, and a list of the rest.

use egui::{Label, Sides, Ui};

use super::{range, values};
use crate::graph::folded;
use crate::query::{Condition, Test};
use crate::text::{printable, shortened};
use crate::ui::widgets::{self, choice};
use crate::ui::{Font, theme};
use crate::workspace::Facet;

/// Returns whether the user changed the conditions.
pub(super) fn ui(ui: &mut Ui, name: &str, facets: &[&Facet], conditions: &mut Vec<Condition>) -> bool {
    let (before, id) = (conditions.clone(), ui.id().with(name));
    // An editor stays open while nothing in it is ticked.
    let mut opened: Vec<String> = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    opened.retain(|key| facets.iter().any(|facet| facet.name == *key));
    for condition in conditions.iter_mut() {
        let named = || facets.iter().map(|facet| &facet.name);
        let own = named()
            .find(|&name| *name == condition.key)
            .or_else(|| named().find(|name| folded(name) == folded(&condition.key)));
        let key = own.unwrap_or(&condition.key).clone();
        opened.extend((!opened.contains(&key)).then(|| key.clone()));
        condition.key = key;
    }
    opened.retain(|key| {
        let old = Vec::from_iter(conditions.iter().filter(|condition| condition.key == *key).cloned());
        let (mut own, facet) = (old.clone(), facets.iter().find(|facet| facet.name == *key));
        let stays = ui.push_id(key, |ui| editor_ui(ui, key, facet.copied(), &mut own)).inner;
        if own != old {
            conditions.retain(|condition| condition.key != *key);
            conditions.extend(own);
        }
        stays
    });
    let unused = Vec::from_iter(facets.iter().map(|facet| &facet.name).filter(|&name| !opened.contains(name)));
    let options =
        [(None, "choose an attribute")].into_iter().chain(unused.iter().map(|&name| (Some(name), name.as_str())));
    opened.extend((!unused.is_empty()).then(|| choice(ui, name, &None, options)).flatten().flatten().cloned());
    ui.data_mut(|data| data.insert_temp(id, opened));
    *conditions != before
}

/// Returns whether it stays open.
fn editor_ui(ui: &mut Ui, key: &str, facet: Option<&Facet>, conditions: &mut Vec<Condition>) -> bool {
    ui.add_space(8.0);
    let name = printable(&shortened(key, 40)).into_owned();
    let caption = |ui: &mut Ui| ui.add(Label::new(Font::CAPTION.text(format!("Only {name}")).weak()).truncate());
    let (_, any) = Sides::new()
        .height(16.0)
        .shrink_left()
        .show(ui, caption, |ui| widgets::link(ui, "Remove", &format!("Any {name}")));
    let spread = facet.and_then(|facet| facet.spread.as_ref());
    match (spread, &conditions[..]) {
        (Some(spread), [] | [Condition { test: Test::Between(..), .. }]) => range::ui(ui, key, spread, conditions),
        _ => {
            let demands = |is_negated: bool| {
                conditions.iter().filter(move |condition| condition.is_negated == is_negated).map(Condition::demand)
            };
            let wanted = demands(false).reduce(|all, other| format!("{all} or {other}"));
            let demands = Vec::from_iter(wanted.into_iter().chain(demands(true))).join(", ");
            let (demands, colour) = if demands.is_empty() {
                ("Tick the values to keep", theme(ui).weak_text)
            } else {
                (&*demands, theme(ui).accent)
            };
            ui.add(Label::new(Font::NOTE.text(printable(&shortened(demands, 200))).color(colour)).truncate());
            facet.inspect(|facet| values::ui(ui, facet, conditions));
        }
    }
    if any.clicked() {
        conditions.clear();
    }
    !any.clicked()
}
