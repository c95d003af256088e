//! The centre-piece subgraph of the queries, and its gateways.

use std::sync::Arc;

use anyhow::Result;

use crate::Monitor;
use crate::graph::{Direction, Graph, NodeId};
use crate::query::{CentrePieces, Connection, Gap, Gateway, Lean, Linking, Model, Question, Route, Routes};
use crate::scene::{DrawnNodes, Plan};
use crate::text::{chance, percent};
use crate::views::near::compute::NearKey;
use crate::workspace::{
    AnswerKey, Arrows, ConnectSettings, Edit, Explanation, Groups, Listing, Notice, Reason, Solved, State, Walk,
    Walkers,
};

const MOST_GATEWAYS: usize = 5;
pub(crate) const MOST_ROUTES: usize = 5;

#[derive(Clone, PartialEq)]
pub(crate) struct ConnectKey {
    pub(crate) walk: Walk,
    pub(crate) linking: Linking,
    pub(crate) settings: ConnectSettings,
    added: Vec<NodeId>,
    has_likes: bool,
}

/// What the listing carries besides its rows.
pub(crate) struct Connected {
    pub(super) connection: Connection,
    pub(super) routes: Routes,
    pub(super) best_routes: Vec<Route>,
    /// One for each of those.
    pub(crate) words: Vec<String>,
    /// If they were asked for.
    pub(super) gateways: Option<Vec<Gateway>>,
}

/// Until there are two queries, the view shows what is near the first.
pub(crate) fn answer_key(state: &State) -> Arc<dyn AnswerKey> {
    let advice = match ConnectKey::of(state) {
        Some(key) => return Arc::new(key),
        None if state.question.sources.is_empty() => "Search for two or more nodes, to see what links them.",
        None => "Search for another node, or right-click one, to see what links them.",
    };
    Arc::new(NearKey { walk: walk(state), advice: Some(advice), ..NearKey::of(state) })
}

/// Goodness is made of chances, which the scores of a fixed degree are not.
fn walk(state: &State) -> Walk {
    let mut walk = Walk::of(state);
    walk.time.iter_mut().for_each(|time| time.timing.fixed_degree = false);
    walk
}

/// Unless the user has split the queries, the first stands alone.
pub(crate) fn gateway_groups(queries: &[NodeId], settings: &ConnectSettings) -> Groups {
    match queries.iter().partition::<Vec<NodeId>, _>(|query| settings.first_group.contains(query)) {
        (first, second) if !first.is_empty() && !second.is_empty() => (first, second),
        _ => (queries.iter().copied().take(1).collect(), queries.iter().copied().skip(1).collect()),
    }
}

impl ConnectKey {
    /// There is none with fewer than two queries.
    pub(crate) fn of(state: &State) -> Option<Self> {
        let State { question: Question { sources: queries, liked, disliked }, connect, added, .. } = state.clone();
        let at_least = connect.at_least.filter(|&count| count < queries.len());
        let (has_likes, liked) = (!liked.is_empty(), if connect.sets_likes_aside { Vec::new() } else { liked });
        let linking = Linking { queries, at_least, liked, disliked };
        let walk =
            Walk { direction: Direction::Both, model: Model { lean: Lean::default(), ..state.model }, ..walk(state) };
        (linking.queries.len() > 1).then_some(Self { walk, linking, settings: connect, added, has_likes })
    }

    /// Those that keep to the nodes that a route may pass, if some may not.
    pub(crate) fn confined(&self, walkers: &Walkers) -> Result<Option<Arc<Walkers>>> {
        let named = || [&self.linking.queries[..], &self.linking.liked, &self.added].concat();
        (!self.settings.through.is_empty()).then(|| walkers.confined(&self.settings.through, named())).transpose()
    }

    pub(super) fn connect(&self, walkers: &Walkers, monitor: &Monitor) -> Result<(Arc<CentrePieces>, Connected)> {
        let confined = self.confined(walkers)?;
        let walkers = confined.as_deref().unwrap_or(walkers);
        let pieces = walkers.centre_pieces(self.walk, &self.linking, monitor)?;
        let groups = self.settings.gateways.then(|| gateway_groups(&self.linking.queries, &self.settings));
        let key = groups.map(|groups| (self.walk, groups, MOST_GATEWAYS, self.settings.gateway_conditions.clone()));
        let gateways = key.map(|key| walkers.gateways(key, monitor)).transpose()?;
        let found: Vec<NodeId> = gateways.iter().flatten().map(|gateway| gateway.node).collect();
        let also = [&found[..], &self.linking.liked, &self.added].concat();
        let connection = pieces.extract_with(self.settings.budget, &also, monitor)?;
        let routes = pieces.routes(&connection);
        let best_routes = routes.best(MOST_ROUTES);
        let words = best_routes.iter().map(|route| route.describe_in(walkers.graph(), &pieces.matrix)).collect();
        Ok((pieces, Connected { connection, best_routes, words, routes, gateways }))
    }

    fn notice(&self, graph: &Graph, gap: Option<&Gap>) -> Option<Notice> {
        let Some(gap) = gap else {
            let (text, offer) = match self.settings.sets_likes_aside {
                true => ("Your likes are set aside here.", "Use them"),
                false => ("A liked node counts as linked to every query.", "Set the likes aside"),
            };
            let settings =
                ConnectSettings { sets_likes_aside: !self.settings.sets_likes_aside, ..self.settings.clone() };
            return self
                .has_likes
                .then(|| Notice { text: text.to_owned(), offers: vec![(offer.to_owned(), Edit::Connect(settings))] });
        };
        let mut notice = Notice::plain(gap.describe(graph));
        if let Gap::BudgetTooSmall(budget) = *gap {
            let settings = ConnectSettings { budget, ..self.settings.clone() };
            notice.offers.push((format!("Use {budget}"), Edit::Connect(settings)));
        }
        Some(notice)
    }
}

impl AnswerKey for ConnectKey {
    fn walk(&self) -> Walk {
        self.walk
    }

    fn solve(&self, walkers: &Walkers, monitor: &Monitor) -> Result<Solved> {
        let (pieces, connected) = self.connect(walkers, monitor)?;
        let (connection, gateways) = (&connected.connection, connected.gateways.as_deref().unwrap_or_default());
        let Arrows { matrix, slice } = walkers.arrows(self.walk, monitor)?;
        let drawn =
            DrawnNodes::connect(&pieces, connection, gateways, &connected.best_routes, &connected.routes.bridges());
        let plan = Plan::new(drawn, walkers.graph(), &matrix);
        let between = &connection.nodes[self.linking.queries.len()..];
        let listing = Listing {
            title: format!("In between · {} of what links them", percent(connection.captured)),
            ranked: between.iter().map(|&node| (node, pieces.goodness(node))).collect(),
            row_count: between.len(),
            engine: pieces.engine(),
            notice: self.notice(walkers.graph(), connection.gap.as_ref()),
            ask: None,
            extra: Box::new(connected),
        };
        Ok(Solved { listing: listing.into(), plan, slice, is_steady: false })
    }

    /// Its best route from each query.
    fn explain(&self, listing: &Listing, node: NodeId, walkers: &Walkers, monitor: &Monitor) -> Result<Explanation> {
        let Some(Connected { connection, routes, .. }) = listing.extra.downcast_ref() else {
            return Ok(Explanation::default());
        };
        let matrix = walkers.arrows(self.walk, monitor)?.matrix;
        let reason = |route: Route| Reason {
            words: route.describe_in(walkers.graph(), &matrix),
            nodes: route.nodes,
            share: None,
        };
        let (held, standing) =
            (listing.ranked.iter().map(|row| row.1).sum::<f64>().max(f64::MIN_POSITIVE), listing.standing(node));
        let share = |(_, goodness): (usize, f64)| {
            ("share", format!("{} of what links them", chance(connection.captured * goodness / held)))
        };
        let remark = "It is a bridge: without it, this picture would not join the queries.";
        Ok(Explanation {
            rank: standing.map(|standing| standing.0),
            measures: Vec::from_iter(standing.map(share)),
            remark: routes.bridges().contains(&node).then(|| remark.to_owned()),
            influences: Vec::new(),
            reasons: routes.to(node).into_iter().map(reason).collect(),
        })
    }
}
