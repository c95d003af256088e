//! Choosing an insight, and its settings.

use egui::{Atom, Button, Ui, vec2};

use super::explain::question;
use crate::mine::{AnomalyMethod, CommunityMethod, EraMethod};
use crate::ui::widgets::{self, Setting, choice};
use crate::ui::{ViewContext, filter, theme, time_settings};
use crate::workspace::{Edit, Insight, InsightSettings};

const BUDGET: Setting<'_> =
    Setting::count("Nodes to remove", 1.0..=100.0, "How many nodes are picked. This is NetShield's k.");
const ODDEST: Setting<'_> = Setting { name: "Nodes to list", tooltip: "How many of the oddest are shown.", ..BUDGET };
const MOST_OFFERED: usize = 20;

pub(super) fn ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let state = cx.state;
    let (mut settings, mut time) = (state.insights.clone(), state.time);
    for insight in Insight::ALL {
        let button = Button::selectable(settings.shown == insight, (insight.name(), Atom::grow()));
        if ui.add(button.min_size(vec2(ui.available_width(), 30.0))).on_hover_text(question(insight)).clicked() {
            settings.shown = insight;
            settings.eras_on_timeline |= insight == Insight::Eras;
        }
    }
    ui.separator();
    match settings.shown {
        Insight::Shield => shield_ui(ui, cx, &mut settings),
        Insight::Anomalies => {
            let methods = [(AnomalyMethod::Surprise, "strangers met"), (AnomalyMethod::Colibri, "Colibri")];
            settings.anomaly_method =
                choice(ui, "Method", &settings.anomaly_method, methods).unwrap_or(settings.anomaly_method);
            ODDEST.edit_count(ui, &mut settings.anomaly_count);
        }
        Insight::Communities => {
            let methods = [(CommunityMethod::Leiden, "Leiden, as on the map"), (CommunityMethod::Colibri, "Colibri")];
            settings.community_method =
                choice(ui, "Method", &settings.community_method, methods).unwrap_or(settings.community_method);
            count_ui(ui, "Number of communities", &mut settings.community_count);
        }
        Insight::Eras if cx.graph.has_time() => {
            let methods = [(EraMethod::Stretches, "unbroken stretches"), (EraMethod::T3, "T3")];
            settings.era_method = choice(ui, "Method", &settings.era_method, methods).unwrap_or(settings.era_method);
            count_ui(ui, "Number of eras", &mut settings.era_count);
        }
        Insight::Eras => {}
    }
    if settings.shown != Insight::Shield {
        time_settings::unit_ui(ui, cx, &mut time.timing);
    }
    if settings.shown == Insight::Communities && cx.graph.has_time() {
        time_settings::aggregation_ui(ui, &mut time.timing.aggregation);
    }
    cx.adjust(&state.insights, settings, Edit::Insights);
    cx.adjust(&state.time, time, Edit::Time);
}

fn shield_ui(ui: &mut Ui, cx: &ViewContext<'_>, settings: &mut InsightSettings) {
    ui.radio_value(&mut settings.scores_own_shield, false, "The best nodes");
    ui.radio_value(&mut settings.scores_own_shield, true, "My own set");
    if !settings.scores_own_shield {
        BUDGET.edit_count(ui, &mut settings.shield_budget);
        let tooltip = "Finds the eigenvector again after each pick. That is slower, and better where there are several dense parts.";
        ui.checkbox(&mut settings.shield_afresh, "Look again each time").on_hover_text(tooltip);
        return filter::among_ui(ui, cx, "Pick among", &mut settings.shield_conditions);
    }
    widgets::note(ui, "Search for a node, or right-click one anywhere, to add it.");
    let tint = theme(ui).accent;
    settings.own_shield.retain(|&node| !widgets::chip(ui, cx.graph.label(node), tint).1.clicked());
}

fn count_ui(ui: &mut Ui, name: &str, count: &mut Option<usize>) {
    let own = count.filter(|count| !(2..=MOST_OFFERED).contains(count));
    let numbers = (2..=MOST_OFFERED).chain(own).map(|number| (Some(number), number.to_string()));
    let options = [(None, "automatic".to_owned())].into_iter().chain(numbers);
    *count = choice(ui, name, count, options).unwrap_or(*count);
}
