//! Which colour each node gets, and the legend that explains it.
//!
//! A value's colour depends on the graph alone, so it is the same in every picture. Where a legend has no room for a
//! value, or has its colour already, its nodes are grey.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::graph::{Attribute, Graph, NodeId};
use crate::text::{printable, rounded, shortened};

/// Up to this many whole numbers are taken for the names of classes.
const MOST_CLASSES: usize = 20;
const MOST_IN_A_LEGEND: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ColourBy {
    /// The groups within the picture. Format 1 named this default after direct links, which hollow nodes now show.
    #[default]
    #[serde(rename = "direct_link")]
    Group,
    /// The type or an attribute, by name.
    Attribute(String),
    Community,
}

impl ColourBy {
    /// The type, else the first attribute that sorts the nodes into groups. Two types are told apart by shape.
    pub(crate) fn suited_to(graph: &Graph) -> Self {
        let forms_groups = |facet: &&Attribute| {
            let values = facet.values().len();
            values > 1 && (facet.name == "type" || (facet.numbers().is_none() && 2 * values <= graph.node_count()))
        };
        let facet = graph.facets().find(forms_groups).filter(|facet| facet.name != "type" || facet.values().len() > 2);
        facet.map_or(Self::Group, |facet| Self::Attribute(facet.name.clone()))
    }
}

/// A colour by its meaning. The theme says what it looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Swatch {
    Category(usize),
    Level(usize),
    Other,
    /// That of text, for a source among groups.
    Plain,
    Closer,
    Further,
}

impl Swatch {
    /// So many categories differ in hue. Later ones are the same hues paler, and then deeper.
    pub(crate) const HUES: usize = 10;
    pub(super) const CATEGORIES: usize = 3 * Self::HUES;
    pub(super) const LEVELS: usize = 5;

    pub(crate) fn nth(number: usize) -> Self {
        Self::Category(number % Self::CATEGORIES)
    }

    pub(super) fn distinct() -> impl Iterator<Item = Self> + Clone {
        (0..Self::HUES).map(Self::Category)
    }
}

pub(crate) type Legend = Vec<(Swatch, String)>;

/// An attribute's values in classes: each value by how common it is, or a measure's fifths of the nodes.
pub(crate) struct Classes<'a> {
    attribute: &'a Attribute,
    of_code: Vec<usize>,
    /// Each class's first and last code.
    ends: Vec<[usize; 2]>,
    is_measure: bool,
}

impl<'a> Classes<'a> {
    pub(crate) fn new(attribute: &'a Attribute) -> Self {
        let mut counts = vec![0_usize; attribute.values().len()];
        (0..attribute.extent()).filter_map(|owner| attribute.code_at(owner)).for_each(|code| counts[code] += 1);
        let is_measure = |numbers: &&[f64]| {
            numbers.len()
                > if numbers.iter().all(|number| number.fract() == 0.0) { MOST_CLASSES } else { Swatch::LEVELS }
        };
        let (measure, mut order) = (attribute.numbers().filter(is_measure), Vec::from_iter(0..counts.len()));
        order.retain(|&code| counts[code] > 0);
        match measure {
            Some(numbers) => order.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b])),
            // Codes change when a graph is saved, and its values do not.
            None => order.sort_by_key(|&code| (Reverse(counts[code]), attribute.values().get(code))),
        }
        let (mut of_code, mut ends, mut below) = (vec![0; counts.len()], Vec::new(), 0);
        let total: usize = counts.iter().sum();
        for (rank, code) in order.into_iter().enumerate() {
            of_code[code] = if measure.is_some() { below * Swatch::LEVELS / total } else { rank };
            below += counts[code];
            ends.resize(of_code[code] + 1, [code; 2]);
            ends[of_code[code]][1] = code;
        }
        Self { attribute, of_code, ends, is_measure: measure.is_some() }
    }

    fn swatch(&self, class: usize) -> Swatch {
        if self.is_measure { Swatch::Level(class) } else { Swatch::nth(class) }
    }

    fn name(&self, class: usize) -> String {
        let Some(numbers) = self.attribute.numbers().filter(|_| self.is_measure) else {
            return printable(&shortened(&self.attribute.in_words(self.ends[class][0]), 36)).into_owned();
        };
        let (name, [low, high]) =
            (shortened(&self.attribute.name, 20), self.ends[class].map(|code| rounded(numbers[code])));
        format!("{}: {}", printable(&name), if low == high { low } else { format!("{low} to {high}") })
    }

    /// For a picture of the whole graph.
    pub(super) fn colour_all(&self, graph: &Graph) -> (Legend, Vec<Swatch>) {
        let classes = self.of(graph.nodes());
        let shown = (0..self.ends.len().min(MOST_CLASSES)).filter(|&class| classes.contains(&Some(class)));
        coloured(&classes, shown.collect(), |class| (self.swatch(class), self.name(class)))
    }

    /// For a picture of these nodes, the most important first.
    pub(crate) fn colour(&self, nodes: impl Iterator<Item = NodeId>) -> (Legend, Vec<Swatch>) {
        by_class(&self.of(nodes), |class| (self.swatch(class), self.name(class)))
    }

    fn of(&self, nodes: impl Iterator<Item = NodeId>) -> Vec<Option<usize>> {
        nodes.map(|node| Some(self.of_code[self.attribute.code(node)?])).collect()
    }
}

/// The most prominent classes get their colours. `entry` gives a class's colour and name.
pub(super) fn by_class(classes: &[Option<usize>], entry: impl Fn(usize) -> (Swatch, String)) -> (Legend, Vec<Swatch>) {
    // In a crowd, the best ranks count for more.
    let mut prominence: BTreeMap<usize, usize> = BTreeMap::new();
    for (class, place) in classes.iter().zip(20..).filter_map(|(class, place)| class.zip(Some(place))) {
        *prominence.entry(class).or_default() += 1_000_000 / place;
    }
    let mut order = Vec::from_iter(prominence);
    order.sort_by_key(|entry| Reverse(entry.1));
    let mut shown: Vec<usize> = Vec::new();
    for (class, _) in order {
        if shown.len() < MOST_IN_A_LEGEND && shown.iter().all(|&other| entry(other).0 != entry(class).0) {
            shown.push(class);
        }
    }
    coloured(classes, shown, entry)
}

fn coloured(
    classes: &[Option<usize>],
    mut shown: Vec<usize>,
    entry: impl Fn(usize) -> (Swatch, String),
) -> (Legend, Vec<Swatch>) {
    shown.sort_unstable();
    let mut legend: Legend = shown.iter().map(|&class| entry(class)).collect();
    let swatch = |class: &Option<usize>| Some(legend[shown.binary_search(class.as_ref()?).ok()?].0);
    let swatches: Vec<Swatch> = classes.iter().map(|class| swatch(class).unwrap_or(Swatch::Other)).collect();
    legend.extend(swatches.contains(&Swatch::Other).then(|| (Swatch::Other, "other".to_owned())));
    (legend, swatches)
}
