//! Narrowing the list and the canvas by type, or by an attribute's value or range.

use egui::{DragValue, Ui};

use super::ViewContext;
use super::widgets::{self, choice};
use crate::query::{Condition, Test};
use crate::text::{listed, printable};
use crate::workspace::{Action, Edit, Facet};

type Ends = (f64, f64);

pub(crate) fn ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let lists = [(false, "all nodes"), (true, "not linked yet")];
    if let Some(unlinked) =
        (!cx.state.question.sources.is_empty()).then(|| choice(ui, "List", &cx.state.unlinked, lists)).flatten()
    {
        cx.act(Edit::OnlyUnlinked(unlinked));
    }
    let mut unused = vec![(None, "choose an attribute")];
    let facets = &cx.session.document().facets;
    for (index, facet) in facets.iter().enumerate() {
        let condition = cx.state.conditions.iter().find(|condition| condition.key == facet.name);
        match (condition.map(|condition| &condition.test), facet.range) {
            (Some(&Test::Between(low, high)), Some(whole)) => {
                range_ui(ui, cx, facet, (low.unwrap_or(whole.0), high.unwrap_or(whole.1)), whole);
            }
            (Some(Test::Is(value)), _) => value_ui(ui, cx, facet, Some(value)),
            _ if facet.name == "type" => value_ui(ui, cx, facet, None),
            _ => unused.push((Some(index), facet.name.as_str())),
        }
    }
    if unused.len() > 1
        && let Some(facet) = choice(ui, "Narrow by", &None, unused).flatten().map(|index| &facets[index])
    {
        cx.act(Edit::Narrow(first_condition(cx, facet)));
    }
}

/// The whole range, or the value of the best node, so that the list does not start out empty.
fn first_condition(cx: &ViewContext<'_>, facet: &Facet) -> Condition {
    if let Some((low, high)) = facet.range {
        return Condition::between(&facet.name, Some(low), Some(high));
    }
    let mut rows = cx.session.answer().into_iter().flat_map(|answer| answer.listing.rows());
    let of_best = rows.find_map(|row| cx.graph.facet(&facet.name)?.text(row.0));
    Condition::is(&facet.name, of_best.unwrap_or(&facet.values[0]))
}

fn value_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, facet: &Facet, current: Option<&String>) {
    let values = current.filter(|value| !facet.values.contains(value)).into_iter().chain(&facet.values);
    let options = [(None, "any")].into_iter().chain(values.map(|value| (Some(value), value.as_str())));
    match choice(ui, &format!("Only {}", printable(&facet.name)), &current, options) {
        Some(Some(value)) => cx.act(Edit::Narrow(Condition::is(&facet.name, value))),
        Some(None) => cx.act(Edit::Widen(facet.name.clone())),
        None => {}
    }
}

fn range_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, facet: &Facet, (mut low, mut high): Ends, (least, most): Ends) {
    ui.add_space(8.0);
    let caption = widgets::caption(ui, &format!("Only {}", printable(&facet.name)));
    let is_whole = least.fract() == 0.0 && most.fract() == 0.0 && most - least >= 20.0;
    let (speed, decimals) = ((most - least) / 300.0, if is_whole { 0 } else { 6 });
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        let end_ui = |ui: &mut Ui, end: &mut f64, range| {
            ui.add(DragValue::new(end).range(range).speed(speed).max_decimals(decimals).update_while_editing(false))
                .labelled_by(caption.id)
                .changed()
        };
        let mut changed = end_ui(ui, &mut low, least..=high);
        ui.weak("to");
        changed |= end_ui(ui, &mut high, low..=most);
        if changed {
            cx.act(Action::Drag(Edit::Narrow(Condition::between(&facet.name, Some(low), Some(high)))));
        }
        if ui.button("Any").clicked() {
            cx.act(Edit::Widen(facet.name.clone()));
        }
    });
}

/// Limits picks to a type. A command may have saved other conditions, which are shown as they were given.
pub(crate) fn among_ui(ui: &mut Ui, cx: &ViewContext<'_>, name: &str, conditions: &mut Vec<Condition>) {
    let types =
        cx.session.document().facets.iter().filter(|facet| facet.name == "type").flat_map(|facet| &facet.values);
    let mut options = vec![(Vec::new(), "any node".to_owned())];
    options.extend(types.map(|kind| (vec![Condition::is("type", kind)], kind.clone())));
    if options.iter().all(|option| option.0 != *conditions) {
        options.push((conditions.clone(), listed(conditions.iter().map(ToString::to_string))));
    }
    if let Some(chosen) = (options.len() > 1).then(|| choice(ui, name, conditions, options)).flatten() {
        *conditions = chosen;
    }
}
