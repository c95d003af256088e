//! The settings, in plain words, with the technical term in each tooltip.

use std::num::{NonZeroU32, NonZeroUsize};

use egui::{Button, Ui};

use super::widgets::{self, Setting, choice};
use super::{Font, ViewContext, filter};
use crate::graph::Direction;
use crate::query::{HubDiscount, Lean, Model};
use crate::scene::{ColourBy, MOST_DRAWN};
use crate::solve::{Damping, Engine, LowRank};
use crate::workspace::{Edit, State, ViewId};

const SHOW: Setting<'_> =
    Setting::count("Show", 5.0..=MOST_DRAWN as f64, "How many of the best nodes are drawn and listed.");
const SPECIFIC: Setting<'_> = Setting::share(
    "Popular ↔ Specific",
    0.0..=1.0,
    "To the left, well-connected nodes rank high. To the right, nodes that belong with the source alone do. This is the hub discount, β.",
);
const REACH: Setting<'_> =
    Setting::share("Reach", 0.3..=0.99, "How far a walker strays before it starts again. This is the damping, c.");
const LEAN: Setting<'_> = Setting {
    name: "Gentle ↔ Firm marks",
    tooltip: "To the right, a like or a dislike carries over to the nodes around it. This is the lean; 0 is ProSIN alone.",
    range: 0.0..=30.0,
    decimals: 0,
    logarithmic: false,
};
const SPREAD: Setting<'_> = Setting {
    name: "Spread of a dislike",
    tooltip: "How many of the nodes nearest to a disliked one are held back. This is ProSIN's k.",
    range: 1.0..=30.0,
    decimals: 0,
    logarithmic: false,
};
const RANK: Setting<'_> = Setting::count(
    "Detail",
    4.0..=512.0,
    "Higher is nearer to exact, and slower. This is the rank of the approximation.",
);

/// Those of a view that ranks nodes.
pub(crate) fn ranking_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    cx.edit_together(SHOW.show(ui, cx.state.show as f64).map(|count| Edit::Show(count as usize)));
    specific_ui(ui, cx);
    lean_ui(ui, cx);
    if cx.graph.is_directed() {
        direction_ui(ui, cx);
    }
    filter::ui(ui, cx);
    colour_and_more_ui(ui, cx);
}

/// Centrality has no hub discount.
pub(crate) fn specific_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let model = cx.state.model;
    if !cx.state.question.sources.is_empty() {
        let chosen = SPECIFIC.show(ui, model.hub_discount.get()).and_then(|value| HubDiscount::new(value).ok());
        cx.edit_together(chosen.map(|hub_discount| Edit::Model(Model { hub_discount, ..model })));
    }
}

/// A fixed degree has no lean.
pub(crate) fn lean_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let &State { model, time, view, .. } = cx.state;
    let is_fixed = time.timing.fixed_degree && (time.in_all_views || view == ViewId::Timeline);
    if cx.state.has_marks() && !is_fixed {
        let chosen = LEAN.show(ui, model.lean.get()).and_then(|value| Lean::new(value).ok());
        cx.edit_together(chosen.map(|lean| Edit::Model(Model { lean, ..model })));
    }
}

pub(crate) fn colour_and_more_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    colour_ui(ui, cx);
    ui.add_space(10.0);
    let mut model = cx.state.model;
    let header = egui::CollapsingHeader::new(Font::CAPTION.text("More settings").weak());
    header.show_unindented(ui, |ui| more_ui(ui, cx, &mut model));
    cx.adjust(&cx.state.model, model, Edit::Model);
}

fn direction_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let ways = [
        (Direction::Forward, "with the arrows"),
        (Direction::Reverse, "against the arrows"),
        (Direction::Both, "both ways"),
    ];
    if let Some(way) = choice(ui, "Walk", &cx.state.direction, ways) {
        cx.act(Edit::Direction(way));
    }
}

fn colour_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let facets = cx.graph.facets().map(|facet| (ColourBy::Attribute(facet.name.clone()), facet.name.as_str()));
    let group = if cx.state.view == ViewId::Connect { "closest query" } else { "group" };
    let options = [(ColourBy::Group, group)].into_iter().chain(facets).chain([(ColourBy::Community, "community")]);
    if let Some(colour_by) = choice(ui, "Colour by", &cx.state.colour_by, options) {
        cx.act(Edit::ColourBy(colour_by));
    }
    if cx.state.colour_by == ColourBy::Community {
        widgets::wait_ui(ui, "communities", &cx.session.groupings().communities);
    }
}

fn more_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, model: &mut Model) {
    let chosen = REACH.show(ui, model.damping.get());
    model.damping = chosen.and_then(|value| Damping::new(value).ok()).unwrap_or(model.damping);
    let caps = [(1, "strong (cap 1)"), (2, "usual (cap 2)"), (5, "gentle (cap 5)"), (0, "as one edge (no cap)")];
    let mut options: Vec<_> = caps.into_iter().map(|(cap, name)| (NonZeroU32::new(cap), name.to_owned())).collect();
    if let Some(cap) = model.like_cap.filter(|cap| caps.iter().all(|offered| offered.0 != cap.get())) {
        options.push((Some(cap), format!("cap {cap}")));
    }
    model.like_cap = choice(ui, "Pull of a like", &model.like_cap, options).unwrap_or(model.like_cap);
    SPREAD.edit_count(ui, &mut model.spread);
    let engines = Engine::ALL.iter().map(|&engine| (engine, engine.to_string()));
    if let Some(engine) = choice(ui, "Solver", &cx.state.engine, engines) {
        cx.act(Edit::Engine(engine));
    }
    if !cx.state.engine.is_exact() {
        approximation_ui(ui, model);
    }
    ui.add_space(8.0);
    let reset = ui.add_enabled(*model != State::usual_model(), Button::new("Reset the walk"));
    if reset.on_hover_text("Goes back to the usual reach, hub discount and feedback.").clicked() {
        *model = State::usual_model();
    }
}

fn approximation_ui(ui: &mut Ui, model: &mut Model) {
    let rank = RANK.show(ui, model.rank.get() as f64).and_then(|rank| NonZeroUsize::new(rank as usize));
    model.rank = rank.unwrap_or(model.rank);
    let methods = [(LowRank::Eigen, "eigenvectors"), (LowRank::Partition, "a partition")];
    model.low_rank = choice(ui, "Approximate by", &model.low_rank, methods).unwrap_or(model.low_rank);
}
