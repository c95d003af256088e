//! The Insights view, which shows one of the four at a time.

use egui::{Frame, Key, Margin, Response, ScrollArea, Ui};

use super::compute::{AnomaliesKey, Discovery, ShieldKey, Shielding, uses_weights};
use super::explain::question;
use super::{anomalies, communities, eras, settings, shield};
use crate::mine::Anomalies;
use crate::text::printable;
use crate::ui::{
    Canvas, Command, Font, RankingList, SearchUse, View, ViewContext, ViewInfo, chart, design, key, node_controls,
    time_settings, widgets,
};
use crate::workspace::{Background, Derived, Edit, Export, Insight, Session, State, ViewId};

const TAB: Command = Command { name: "Insights", keys: &[key(Key::Num4)] };
const INFO: ViewInfo = ViewInfo { has_canvas: false, ..ViewInfo::new(ViewId::Insights, TAB) };

/// The session keeps the communities and eras, which other views use too.
pub(crate) struct Insights {
    shield: Derived<ShieldKey, Shielding>,
    anomalies: Derived<AnomaliesKey, Anomalies>,
}

impl Insights {
    pub(crate) fn new(background: &Background) -> Self {
        Self { shield: Derived::new(background), anomalies: Derived::new(background) }
    }

    fn discovery(&self, session: &Session) -> Option<Discovery> {
        match session.state().insights.shown {
            Insight::Shield => self.shield.value().cloned().map(Discovery::Shield),
            Insight::Anomalies => self.anomalies.value().cloned().map(Discovery::Anomalies),
            Insight::Communities => session.groupings().communities.value().cloned().map(Discovery::Communities),
            Insight::Eras => session.groupings().eras.value().cloned().map(Discovery::Eras),
        }
    }
}

impl View for Insights {
    fn info(&self) -> &'static ViewInfo {
        &INFO
    }

    /// A failure is told where the discovery would have been, so none is returned.
    fn sync(&mut self, session: &mut Session, is_shown: bool) -> Result<(), String> {
        let (state, document) = (session.state(), session.document().clone());
        let shown = is_shown.then_some(state.insights.shown);
        let find = move |key: &ShieldKey, monitor: &_| key.find(&document.graph, monitor);
        self.shield.follow(ShieldKey::of(state), shown == Some(Insight::Shield), find).ok();
        let document = session.document().clone();
        let find = move |key: &AnomaliesKey, monitor: &_| key.find(&document.graph, monitor);
        self.anomalies.follow(AnomaliesKey::of(state), shown == Some(Insight::Anomalies), find).ok();
        session.need(shown);
        Ok(())
    }

    fn exports(&self, session: &Session) -> Vec<Export> {
        self.discovery(session)
            .into_iter()
            .flat_map(|discovery| discovery.exports(session.document().clone()))
            .collect()
    }

    fn subject(&self, state: &State) -> &'static str {
        state.insights.shown.name()
    }

    fn search_use(&self, State { insights, .. }: &State) -> SearchUse {
        if insights.shown == Insight::Shield && insights.scores_own_shield {
            SearchUse::always(Edit::AddToShield, "Enter adds the match to your shield.")
        } else {
            SearchUse::always(Edit::StartFrom, "Enter shows what is near the match.")
        }
    }

    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        settings::ui(ui, cx);
    }

    fn picture_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, _: &mut Canvas) {
        let (shown, groupings) = (cx.state.insights.shown, cx.session.groupings());
        Frame::new().inner_margin(Margin::symmetric(24, 18)).show(ui, |ui| {
            ui.label(Font::HEADING.text(question(shown)));
            match (self.discovery(cx.session), shown) {
                (_, Insight::Eras) if !cx.graph.has_time() => time_settings::no_time_ui(ui),
                (Some(discovery), _) => discovery_ui(ui, cx, &discovery),
                (None, Insight::Shield) => widgets::wait_ui(ui, "shield", &self.shield),
                (None, Insight::Anomalies) => widgets::wait_ui(ui, "anomalies", &self.anomalies),
                (None, Insight::Communities) => widgets::wait_ui(ui, "communities", &groupings.communities),
                (None, Insight::Eras) => widgets::wait_ui(ui, "eras", &groupings.eras),
            }
        });
    }

    fn results_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, _: &mut RankingList) {
        let list = ScrollArea::vertical().id_salt(self.subject(cx.state)).auto_shrink(false);
        design::panel(ui, design::LIST_MARGIN).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            list.show(ui, |ui| match self.discovery(cx.session) {
                Some(Discovery::Shield(found)) => shield::results_ui(ui, cx, &found),
                Some(Discovery::Anomalies(found)) => anomalies::results_ui(ui, cx, &found),
                Some(Discovery::Communities(found)) => communities::results_ui(ui, cx, &found),
                Some(Discovery::Eras(found)) => eras::results_ui(ui, cx, &found),
                None => {}
            });
        });
    }

    fn status_ui(&self, ui: &mut Ui, session: &Session) -> Response {
        widgets::note(ui, if uses_weights(session.state().insights.shown) { "" } else { "weights play no part here" })
    }
}

fn discovery_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, discovery: &Discovery) {
    let graph = cx.graph;
    ui.label(Font::BODY.text(printable(&discovery.verdict(graph))).weak());
    ui.add_space(8.0);
    let (_, room) = ui.allocate_space(ui.available_size());
    let shown = chart::show(ui, cx, "discovery", |chart| discovery.draw(chart, room, graph));
    for (node, response) in shown.targets.iter().filter_map(|(target, response)| Some((target.node?, response))) {
        response.context_menu(|ui| node_controls::menu_ui(ui, cx, node));
    }
    match discovery {
        Discovery::Shield(_) => cx.edit_together(shown.clicked().and_then(|pick| pick.node).map(Edit::StartFrom)),
        Discovery::Anomalies(found) => anomalies::respond(ui, cx, found, &shown),
        Discovery::Communities(found) => communities::respond(ui, cx, found, &shown),
        Discovery::Eras(found) => eras::respond(ui, cx, found, &shown),
    }
}
