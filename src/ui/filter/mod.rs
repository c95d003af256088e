//! Narrowing the list by its nodes' values, and the walk by the records'.

mod conditions;
mod edges;
mod range;
mod values;

use egui::Ui;

pub(crate) use edges::edges_ui;

use super::ViewContext;
use super::widgets::choice;
use crate::query::Condition;
use crate::text::listed;
use crate::workspace::Edit;

pub(crate) fn ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let lists = [(false, "all nodes"), (true, "not linked yet")];
    if let Some(unlinked) =
        (!cx.state.question.sources.is_empty()).then(|| choice(ui, "List", &cx.state.unlinked, lists)).flatten()
    {
        cx.act(Edit::OnlyUnlinked(unlinked));
    }
    nodes_ui(ui, cx);
}

pub(crate) fn nodes_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let (mut of_type, mut all): (Vec<_>, Vec<_>) =
        cx.state.conditions.iter().cloned().partition(|condition| condition.key == "type");
    let before = of_type.clone();
    type_ui(ui, cx, ["Only type", "any"], &mut of_type);
    let facets = Vec::from_iter(cx.session.document().facets.iter().filter(|facet| facet.name != "type"));
    if conditions::ui(ui, "Narrow by", &facets, &mut all) || of_type != before {
        cx.edit_together([Edit::Conditions([of_type, all].concat())]);
    }
}

/// Limits picks to a type.
pub(crate) fn among_ui(ui: &mut Ui, cx: &ViewContext<'_>, name: &str, conditions: &mut Vec<Condition>) {
    type_ui(ui, cx, [name, "any node"], conditions);
}

/// A command may have saved other conditions, which are shown as they were given.
fn type_ui(ui: &mut Ui, cx: &ViewContext<'_>, [name, any]: [&str; 2], conditions: &mut Vec<Condition>) {
    let facets = cx.session.document().facets.iter();
    let types = Vec::from_iter(
        facets.filter(|facet| facet.name == "type").flat_map(|facet| &facet.values).map(|value| &value.0),
    );
    let mut options = vec![(Vec::new(), any.to_owned())];
    options.extend(types.iter().map(|&kind| (vec![Condition::is("type", kind)], kind.clone())));
    let others = types.iter().filter(|_| types.len() > 2);
    options.extend(others.map(|kind| (vec![Condition::is("type", kind).negated()], format!("not {kind}"))));
    if options.iter().all(|option| option.0 != *conditions) {
        options.push((conditions.clone(), listed(conditions.iter().map(ToString::to_string))));
    }
    if let Some(chosen) = (options.len() > 1).then(|| choice(ui, name, conditions, options)).flatten() {
        *conditions = chosen;
    }
}
