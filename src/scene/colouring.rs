//! Which colour each node gets, and the legend that explains it.

use serde::{Deserialize, Serialize};

use super::subgraph::Subgraph;
use super::{DrawnNodes, LayoutInputs, Role};
use crate::graph::{Attribute, Graph};
use crate::text::{printable, rounded, shortened};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ColourBy {
    /// Whether a node has an edge with a source.
    #[default]
    DirectLink,
    /// The type or an attribute, by name.
    Attribute(String),
    Community,
}

impl ColourBy {
    /// The type, else the first attribute that sorts the nodes into groups.
    pub(crate) fn suited_to(graph: &Graph) -> Self {
        let forms_groups = |facet: &&Attribute| {
            let values = facet.values().len();
            facet.name == "type" || (facet.numbers().is_none() && values > 1 && 2 * values <= graph.node_count())
        };
        graph.facets().find(forms_groups).map_or(Self::DirectLink, |facet| Self::Attribute(facet.name.clone()))
    }
}

/// A colour by its meaning. The theme says what it looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Swatch {
    Category(usize),
    /// For the map, which has more to tell apart than the categories can.
    Spare(usize),
    Level(usize),
    Other,
}

impl Swatch {
    pub(crate) const CATEGORIES: usize = 6;
    pub(super) const SPARES: usize = 4;
    pub(super) const LEVELS: usize = 5;

    /// The categories, and then the spares.
    pub(super) fn distinct() -> impl Iterator<Item = Self> + Clone {
        (0..Self::CATEGORIES).map(Self::Category).chain((0..Self::SPARES).map(Self::Spare))
    }
}

pub(crate) type Legend = Vec<(Swatch, String)>;

pub(super) fn colour(drawn: &DrawnNodes, subgraph: &Subgraph, inputs: LayoutInputs<'_>) -> (Legend, Vec<Swatch>) {
    let (mut legend, swatches) = match (inputs.colour_by, inputs.communities) {
        (ColourBy::Community, None) => return (Vec::new(), vec![Swatch::Other; drawn.members.len()]),
        (ColourBy::Community, Some((communities, slice))) => {
            let codes: Vec<_> = drawn.members.iter().map(|member| communities.of(member.node, slice)).collect();
            // Its leader may not be in it at an earlier slice.
            let name = |code: usize| match slice {
                Some(_) => format!("community {}", code + 1),
                None => communities.name(inputs.graph, code),
            };
            by_category(&codes, true, name, &inputs.previous.legend)
        }
        (ColourBy::Attribute(name), _) if let Some(attribute) = inputs.graph.facet(name) => {
            by_attribute(drawn, attribute, &inputs.previous.legend)
        }
        _ => return by_direct_link(drawn, subgraph),
    };
    if swatches.contains(&Swatch::Other) {
        legend.push((Swatch::Other, "other".to_owned()));
    }
    (legend, swatches)
}

fn by_attribute(drawn: &DrawnNodes, attribute: &Attribute, previous: &Legend) -> (Legend, Vec<Swatch>) {
    let codes: Vec<Option<usize>> = drawn.members.iter().map(|member| attribute.code(member.node)).collect();
    let name = |code| value_name(attribute, code);
    match attribute.numbers() {
        Some(numbers) if numbers.len() > Swatch::CATEGORIES => {
            by_level(&codes.iter().map(|code| Some(numbers[(*code)?])).collect::<Vec<_>>())
        }
        _ => by_category(&codes, attribute.values().len() <= Swatch::CATEGORIES, name, previous),
    }
}

pub(super) fn value_name(attribute: &Attribute, code: usize) -> String {
    printable(&shortened(&attribute.in_words(code), 36)).into_owned()
}

fn by_direct_link(drawn: &DrawnNodes, subgraph: &Subgraph) -> (Legend, Vec<Swatch>) {
    let sources = drawn.with_role(Role::Source).count();
    let is_further =
        |place: usize| sources > 0 && place >= sources && subgraph.ties(place).all(|(other, _)| other >= sources);
    let swatches: Vec<Swatch> =
        (0..drawn.members.len()).map(|place| Swatch::Category(usize::from(is_further(place)))).collect();
    let legend =
        [(Swatch::Category(0), "directly linked".to_owned()), (Swatch::Category(1), "further away".to_owned())];
    (if swatches.contains(&Swatch::Category(1)) { legend.into() } else { Vec::new() }, swatches)
}

/// The commonest values get colours, and a value keeps the one that it had. With `is_fixed`, the first few
/// codes each have one colour for good.
fn by_category(
    codes: &[Option<usize>],
    is_fixed: bool,
    name: impl Fn(usize) -> String,
    previous: &Legend,
) -> (Legend, Vec<Swatch>) {
    let mut counts: Vec<(usize, usize)> = Vec::new();
    for &code in codes.iter().flatten() {
        match counts.iter_mut().find(|(counted, _)| *counted == code) {
            Some((_, count)) => *count += 1,
            None => counts.push((code, 1)),
        }
    }
    // In a crowd, the best ranks count for more.
    let prominence = |code| {
        codes.iter().zip(20..).filter(|(own, _)| **own == Some(code)).map(|(_, place)| 1_000_000 / place).sum::<usize>()
    };
    counts.sort_by_cached_key(|&(code, count)| std::cmp::Reverse((count > 1, prominence(code))));
    if counts.len() > Swatch::CATEGORIES {
        // A value that one node has is worth no line of the legend when values are many.
        let shared = counts.iter().filter(|&&(_, count)| count > 1).count();
        counts.truncate(shared.clamp(3, Swatch::CATEGORIES));
    }

    let fixed = |code: usize| (is_fixed && code < Swatch::CATEGORIES).then_some(Swatch::Category(code));
    let is_open =
        |swatch| matches!(swatch, Swatch::Category(_)) && counts.iter().all(|count| fixed(count.0) != Some(swatch));
    let earlier =
        |code| previous.iter().find(|(swatch, old)| is_open(*swatch) && *old == name(code)).map(|entry| entry.0);
    let usual = |code: usize| fixed(code).or_else(|| earlier(code));
    let mut kept: Vec<Option<Swatch>> = Vec::new();
    for &(code, _) in &counts {
        // Two long values can have one short name, but must not get one colour.
        kept.push(usual(code).filter(|&swatch| !kept.contains(&Some(swatch))));
    }
    let mut free = (0..Swatch::CATEGORIES).map(Swatch::Category).filter(|&swatch| !kept.contains(&Some(swatch)));
    let legend: Legend = counts
        .iter()
        .zip(&kept)
        .map(|(&(code, _), kept)| (kept.or_else(|| free.next()).unwrap_or(Swatch::Other), name(code)))
        .collect();
    let swatch = |code: &Option<usize>| {
        counts.iter().position(|&(counted, _)| Some(counted) == *code).map_or(Swatch::Other, |entry| legend[entry].0)
    };
    let swatches = codes.iter().map(swatch).collect();
    (legend, swatches)
}

/// Levels that hold about equally many of the drawn nodes.
pub(super) fn by_level(numbers: &[Option<f64>]) -> (Legend, Vec<Swatch>) {
    let mut sorted: Vec<f64> = numbers.iter().flatten().copied().collect();
    sorted.sort_by(f64::total_cmp);
    let level =
        |number: f64| Swatch::Level(sorted.partition_point(|&other| other < number) * Swatch::LEVELS / sorted.len());
    let entry = |members: &[f64]| {
        let (low, high) = (rounded(members[0]), rounded(members[members.len() - 1]));
        (level(members[0]), if low == high { low } else { format!("{low} to {high}") })
    };
    let legend = sorted.chunk_by(|&a, &b| level(a) == level(b)).map(entry).collect();
    (legend, numbers.iter().map(|number| number.map_or(Swatch::Other, level)).collect())
}
