//! The Connect view: its settings, and its gateways.

use egui::{CentralPanel, CursorIcon, Frame, Key, Label, Margin, ScrollArea, Sense, Sides, Ui};

use super::compute::{ConnectKey, Connected, answer_key, gateway_groups};
use super::export::exports;

use crate::text::{percent, printable, shortened};
use crate::ui::widgets::{self, Setting, choice};
use crate::ui::{
    Command, Font, RankingList, SearchUse, View, ViewContext, ViewInfo, design, details, filter, key, node_controls,
    question, settings, time_settings,
};
use crate::workspace::{Action, ConnectSettings, Edit, Export, Session, State, ViewId};

const BUDGET: Setting<'_> = Setting::count("Budget", 1.0..=150.0, "The most nodes to draw between the queries.");

const TAB: Command = Command { name: "Connect", keys: &[key(Key::Num2)] };
const INFO: ViewInfo = ViewInfo { source_noun: "a query", obeys_filters: false, ..ViewInfo::new(ViewId::Connect, TAB) };

pub(crate) struct Connect;

impl View for Connect {
    fn info(&self) -> &'static ViewInfo {
        &INFO
    }

    fn sync(&mut self, session: &mut Session, is_shown: bool) -> Result<(), String> {
        if is_shown {
            session.ask(answer_key(session.state()), None);
        }
        Ok(())
    }

    fn exports(&self, session: &Session) -> Vec<Export> {
        session.exports(exports)
    }

    fn search_use(&self, _: &State) -> SearchUse {
        SearchUse::always(Edit::AddSource, "Enter adds the match to the nodes to connect.")
    }

    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        question::titled_ui(ui, cx, "Between", "Search for the nodes to connect.");
        time_settings::at_slice_ui(ui, cx);
        linking_ui(ui, cx);
        settings::specific_ui(ui, cx);
        settings::colour_and_more_ui(ui, cx);
    }

    fn results_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, list: &mut RankingList) {
        details::panel_ui(ui, cx);
        CentralPanel::no_frame().frame(design::panel(ui, design::LIST_MARGIN)).show(ui, |ui| {
            let routes = ScrollArea::vertical().id_salt("routes").max_height(0.5 * ui.available_height());
            routes.show(ui, |ui| Frame::new().inner_margin(Margin::symmetric(8, 2)).show(ui, |ui| routes_ui(ui, cx)));
            list.ui(ui, cx);
        });
    }
}

fn routes_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let Some(listing) = cx.session.answer().map(|answer| &answer.listing) else { return };
    let Some(Connected { best_routes: routes, words, .. }) = listing.extra.downcast_ref() else { return };
    if !routes.is_empty() {
        widgets::caption(ui, "Best routes")
            .on_hover_text("The likeliest ways through this picture. A number is the weight of the step before it.");
    }
    for (route, words) in routes.iter().zip(words) {
        let words = Font::CAPTION.text(printable(&shortened(words, 400)));
        // Its least important node is the one that fewest other routes share.
        let node = route.nodes.iter().max_by_key(|&&node| listing.standing(node).map(|standing| standing.0));
        let response = ui.add(Label::new(words).wrap().sense(Sense::CLICK)).on_hover_cursor(CursorIcon::PointingHand);
        if response.clicked() {
            cx.act(Action::Select(node.copied()));
        }
    }
}

fn linking_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let state = cx.state;
    let mut settings = state.connect.clone();
    BUDGET.edit_count(ui, &mut settings.budget);
    filter::among_ui(ui, cx, "Through", &mut settings.through);
    if let Some(ConnectKey { linking, .. }) = ConnectKey::of(state) {
        let some = (2..linking.queries.len()).rev().map(|count| (Some(count), format!("at least {count} of them")));
        let options =
            [(None, "all of them".to_owned())].into_iter().chain(some).chain([(Some(1), "any of them".to_owned())]);
        settings.at_least = choice(ui, "Close to", &linking.at_least, options).unwrap_or(settings.at_least);

        ui.add_space(8.0);
        let tooltip = "The nodes whose loss would cut the most proximity between the queries. \
                       Likes and dislikes do not move them.";
        ui.checkbox(&mut settings.gateways, "Show gateways").on_hover_text(tooltip);
        if settings.gateways {
            groups_ui(ui, cx, &mut settings);
            filter::among_ui(ui, cx, "Gateways among", &mut settings.gateway_conditions);
            gateways_ui(ui, cx);
        }
    }
    cx.adjust(&state.connect, settings, Edit::Connect);
}

fn groups_ui(ui: &mut Ui, cx: &ViewContext<'_>, settings: &mut ConnectSettings) {
    let state = cx.state;
    if state.question.sources.len() == 2 {
        return;
    }
    widgets::note(ui, "From the ticked to the rest:");
    let (first, second) = gateway_groups(&state.question.sources, &state.connect);
    for &query in &state.question.sources {
        let mut is_first = first.contains(&query);
        let is_alone = first == [query] || second == [query];
        let name = Font::CAPTION.text(printable(&shortened(cx.graph.label(query), 22)));
        if ui.add_enabled(!is_alone, egui::Checkbox::new(&mut is_first, name)).changed() {
            settings.first_group =
                first.iter().copied().filter(|&other| other != query).chain(is_first.then_some(query)).collect();
        }
    }
}

fn gateways_ui(ui: &mut Ui, cx: &mut ViewContext<'_>) {
    let connected = cx.session.answer().and_then(|answer| answer.listing.extra.downcast_ref());
    let Some(Connected { gateways: Some(gateways), .. }) = connected else { return };
    let mut before = 0.0;
    for gateway in gateways {
        let name =
            Label::new(Font::CAPTION.text(printable(cx.graph.label(gateway.node)))).truncate().sense(Sense::click());
        let share = Font::CAPTION.text(percent(gateway.blocked - before)).color(ui.visuals().warn_fg_color);
        let (response, _) = Sides::new().height(16.0).shrink_left().show(ui, |ui| ui.add(name), |ui| ui.label(share));
        node_controls::respond(&response, cx, gateway.node);
        before = gateway.blocked;
    }
    let together = format!("Together they block {}.", percent(before));
    widgets::note(ui, if gateways.is_empty() { "No node stands between them." } else { &together });
}
