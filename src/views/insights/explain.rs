//! An insight's result in words.

use super::compute::{Discovery, Shielding};
use crate::graph::{Graph, NodeId};
use crate::mine::{Anomalies, AnomalyMethod, Communities, Eras, OddNode};
use crate::text::{counted, grouped, listed, percent, rounded, shortened};
use crate::workspace::Insight;

pub(super) fn question(insight: Insight) -> &'static str {
    match insight {
        Insight::Shield => "Whose loss would most slow anything that spreads?",
        Insight::Anomalies => "Which nodes and times break the usual pattern?",
        Insight::Communities => "Which groups link mostly among themselves?",
        Insight::Eras => "Which stretches of time belong together?",
    }
}

impl Discovery {
    pub(super) fn question(&self) -> &'static str {
        question(match self {
            Self::Shield(_) => Insight::Shield,
            Self::Anomalies(_) => Insight::Anomalies,
            Self::Communities(_) => Insight::Communities,
            Self::Eras(_) => Insight::Eras,
        })
    }

    /// The answer to its question.
    pub(super) fn verdict(&self, graph: &Graph) -> String {
        match self {
            Self::Shield(found) => of_shield(found),
            Self::Anomalies(anomalies) => {
                anomalies.nodes.first().map_or("No node is odder than is usual.".to_owned(), |odd| {
                    let when =
                        anomalies.slices[odd.slice].time.as_ref().map_or(String::new(), |time| format!(", in {time}"));
                    format!("The oddest is {}{when}: {}.", graph.label(odd.node), excess(anomalies, odd))
                })
            }
            Self::Communities(communities) => of_communities(communities),
            Self::Eras(eras) => of_eras(eras),
        }
    }
}

fn of_shield(Shielding { shield, by_degree, .. }: &Shielding) -> String {
    if shield.eigenvalue == 0.0 {
        return "There are no edges, so nothing can spread.".to_owned();
    }
    if shield.removals.is_empty() {
        return "No node is removed yet.".to_owned();
    }
    let (count, before, after) = (counted(shield.removals.len(), "node"), shield.eigenvalue, shield.left());
    let (drop, plain) = (percent(1.0 - after / before), by_degree.left());
    format!(
        "Removing {count} lowers the ease of spreading by {drop}, from {before:.2} to {after:.2}; by plain degree, to {plain:.2}."
    )
}

fn of_communities(communities: &Communities) -> String {
    let modularity = communities.modularity();
    let clarity = if modularity < 0.3 { "faint" } else { "clear" };
    let verdict = match (0..communities.count()).filter(|&community| communities.end(community).is_none()).count() {
        1 => "The graph does not fall into groups.".to_owned(),
        count => format!("There are {} {clarity} communities (modularity {modularity:.2}).", grouped(count)),
    };
    let left_out = Some(communities.unassigned())
        .filter(|&count| count > 0)
        .map(|count| format!(" Left out, in small separate pieces: {}.", counted(count, "node")));
    let rest = if communities.notable().len() < communities.count() { " The largest are shown." } else { "" };
    verdict + rest + &left_out.unwrap_or_default()
}

fn of_eras(eras: &Eras) -> String {
    let odd: Vec<String> = eras.eras.iter().filter(|era| era.is_odd()).map(|era| eras.span(era)).collect();
    match (eras.eras.len() - odd.len(), &odd[..]) {
        (1, []) => "No stretch of time stands apart from the rest, so it is all one era.".to_owned(),
        (0, _) => "No two slices belong together.".to_owned(),
        (count, []) => format!("Time falls into {count} eras, and no slice stands alone."),
        (count, odd) => format!("Time falls into {}. Like no other slice: {}.", counted(count, "era"), listed(odd)),
    }
}

pub(super) fn excess(anomalies: &Anomalies, odd: &OddNode) -> String {
    let [error, usual] = [odd.errors[odd.slice], odd.usual].map(amount);
    match anomalies.method {
        AnomalyMethod::Colibri => format!("{error} edges unexplained, usually {usual}"),
        AnomalyMethod::Surprise => format!(
            "met {}, where {usual} were expected",
            counted(odd.errors[odd.slice].round().max(1.0) as usize, "stranger")
        ),
    }
}

pub(super) fn amount(error: f64) -> String {
    if error < 10.0 { rounded((10.0 * error).round() / 10.0) } else { grouped(error.round() as usize) }
}

/// Such as `a, b and 12 more`.
pub(super) fn some_of(graph: &Graph, nodes: &[NodeId], most: usize) -> String {
    let more = (nodes.len() > most).then(|| format!("{} more", grouped(nodes.len() - most)));
    listed(nodes.iter().take(most).map(|&node| shortened(graph.label(node), 30).into_owned()).chain(more))
}
