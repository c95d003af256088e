//! A kept view in words.

use crate::graph::{Direction, Graph, NodeId, Slicing};
use crate::query::Condition;
use crate::text::{listed_up_to, rounded, shortened};
use crate::workspace::{State, ViewId};

/// A title to start from.
pub(crate) fn title(state: &State, graph: &Graph) -> String {
    let sources = names(graph, &state.question.sources);
    match (state.view, sources.is_empty()) {
        (ViewId::Insights, _) => state.insights.shown.name().to_owned(),
        (ViewId::Table, _) if !state.table.lists_records => {
            state.table.sort.as_ref().map_or("The nodes".to_owned(), |column| format!("The nodes by {column}"))
        }
        (ViewId::Table, _) if state.table.ends.is_empty() => "The records".to_owned(),
        (ViewId::Table, _) if state.table.ends.len() > 3 => {
            format!("The records between {} nodes", state.table.ends.len())
        }
        (ViewId::Table, _) => format!("The records of {}", names(graph, &state.table.ends)),
        (ViewId::Map, true) => "The map".to_owned(),
        (ViewId::Map, false) => format!("{sources} on the map"),
        (ViewId::Timeline, true) => "The most central over time".to_owned(),
        (ViewId::Timeline, false) => format!("Near {sources} over time"),
        (ViewId::Connect, _) if state.question.sources.len() > 1 => format!("What links {sources}"),
        (_, true) => "The most central".to_owned(),
        (_, false) => format!("Near {sources}"),
    }
}

/// What the view's answer depends on, each with its name.
pub(super) fn settings(state: &State, graph: &Graph) -> Vec<(&'static str, String)> {
    let State { view, question, model, table, .. } = state;
    let (walks, connects) = (![ViewId::Insights, ViewId::Table].contains(view), *view == ViewId::Connect);
    let (has_source, lists_nodes) =
        (walks && !question.sources.is_empty(), *view == ViewId::Table && !table.lists_records);
    let way = ["with the arrows", "against the arrows", "both ways"]
        [if connects { Direction::Both } else { state.direction } as usize];
    let lean =
        if state.has_marks() && !connects { format!(", lean {}", rounded(model.lean.get())) } else { String::new() };
    let discount =
        if has_source { format!(", hub discount {}{lean}", rounded(model.hub_discount.get())) } else { String::new() };
    let exactness =
        if state.engine.is_exact() { "exact".to_owned() } else { format!("approximate ({})", state.engine) };
    let all = [
        (has_source, if connects { "Between" } else { "From" }, names(graph, &question.sources)),
        (has_source && !(connects && state.connect.sets_likes_aside), "More like", names(graph, &question.liked)),
        (has_source, "Less like", names(graph, &question.disliked)),
        (connects, "Through", demands(&state.connect.through)),
        (connects, "Budget", state.connect.budget.to_string()),
        ((walks && !connects) || lists_nodes, "Only nodes with", demands(&state.conditions)),
        (has_source && !connects && state.unlinked, "Only nodes", "not linked to a source".to_owned()),
        (*view == ViewId::Table, "Name contains", table.search.clone()),
        (
            *view == ViewId::Table && table.lists_records,
            ["Records from", "Records to", "Records of"][table.way.unwrap_or(Direction::Both) as usize],
            names(graph, &table.ends),
        ),
        (*view == ViewId::Table, "Sorted by", table.sort.clone().unwrap_or_default()),
        (true, "Edges", state.edges.in_words().join("; ")),
        (
            *view == ViewId::Timeline || (walks && state.time.in_all_views),
            "Time",
            time(state, graph).unwrap_or_default(),
        ),
        (walks && graph.is_directed(), "Walk", way.to_owned()),
        (walks, "Model", format!("damping {}{discount}; {exactness}", rounded(model.damping.get()))),
    ];
    all.into_iter()
        .filter(|(holds, _, value)| *holds && !value.is_empty())
        .map(|(_, name, value)| (name, value))
        .collect()
}

fn names(graph: &Graph, nodes: &[NodeId]) -> String {
    listed_up_to(10, nodes.iter().map(|&node| shortened(graph.label(node), 60).into_owned()))
}

fn demands(conditions: &[Condition]) -> String {
    Vec::from_iter(conditions.iter().map(Condition::in_words)).join("; ")
}

fn time(state: &State, graph: &Graph) -> Option<String> {
    let slicing = Slicing::of(graph, state.time.timing.unit).ok()?;
    Some(format!(
        "{}, where {}",
        slicing.label(state.time.slice_of(&slicing)),
        state.time.timing.aggregation.in_words()
    ))
}
