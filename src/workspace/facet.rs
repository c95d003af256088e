//! What a filter has to offer of one attribute.

use crate::graph::{Attribute, Clock, Graph, Record};

/// Rarer values are reached by "contains".
const MOST_OFFERED: usize = 2000;
const MOST_BARS: usize = 30;

#[derive(Debug)]
pub(crate) struct Facet {
    pub(crate) name: String,
    /// The values or, of lists, their items, each with its count. The commonest come first.
    pub(crate) values: Vec<(String, usize)>,
    /// If the values are lists.
    pub(crate) separator: Option<char>,
    /// If the values are numbers.
    pub(crate) spread: Option<Spread>,
}

/// A histogram.
#[derive(Debug)]
pub(crate) struct Spread {
    pub(crate) least: f64,
    pub(crate) most: f64,
    pub(crate) is_whole: bool,
    /// Each bar's count, and the least and the greatest value in it.
    pub(crate) bars: Vec<Option<(usize, f64, f64)>>,
}

impl Facet {
    pub(super) fn of(name: &str, attribute: &Attribute) -> Self {
        let values = attribute.items().into_iter().take(MOST_OFFERED).map(|(value, count)| (value.to_owned(), count));
        let spread = attribute.numbers().and_then(|numbers| {
            Spread::of((0..attribute.extent()).filter_map(|owner| Some(numbers[attribute.code_at(owner)?])))
        });
        Self { name: name.to_owned(), values: values.collect(), separator: attribute.separator(), spread }
    }

    pub(super) fn of_records(graph: &Graph) -> impl Iterator<Item = Self> {
        let records = &graph.records;
        let kinds = (records.kinds.values().len() > 1).then(|| Self {
            spread: None,
            separator: None,
            values: whole_values(&records.kinds),
            name: "kind".to_owned(),
        });
        let numeric = |name: &str, spread: Option<Spread>| {
            Some(Self { name: name.to_owned(), values: Vec::new(), separator: None, spread: Some(spread?) })
        };
        let weights =
            records.weights.as_ref().and_then(|weights| numeric("weight", Spread::of(weights.iter().copied())));
        let years = graph.records().flat_map(Record::years).map(|span| span[0]).filter(|year| year.is_finite());
        let times = records
            .times
            .as_ref()
            .and_then(|times| numeric(if times.clock == Clock::Number { "time" } else { "year" }, Spread::of(years)));
        let attributes = records.attributes.iter().filter(|attribute| attribute.values().len() > 1);
        kinds
            .into_iter()
            .chain(weights)
            .chain(times)
            .chain(attributes.map(|attribute| Self::of(&attribute.name, attribute)))
    }
}

/// A kind is never a list.
fn whole_values(kinds: &Attribute) -> Vec<(String, usize)> {
    let mut tally = kinds.tally();
    tally.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    tally.into_iter().take(MOST_OFFERED).map(|(kind, count)| (kind.to_owned(), count)).collect()
}

impl Spread {
    /// There is none where all are equal.
    fn of(values: impl Iterator<Item = f64> + Clone) -> Option<Self> {
        let (least, most, is_whole) =
            values.clone().fold((f64::MAX, f64::MIN, true), |(least, most, is_whole), value| {
                (least.min(value), most.max(value), is_whole && value.fract() == 0.0)
            });
        if least >= most {
            return None;
        }
        let count = if is_whole { ((most - least) as usize).saturating_add(1).min(MOST_BARS) } else { MOST_BARS };
        let mut bars = vec![None; count];
        for value in values {
            let bar = (((value - least) / (most - least) * count as f64) as usize).min(count - 1);
            let (owners, low, high) = bars[bar].unwrap_or((0, value, value));
            bars[bar] = Some((owners + 1, low.min(value), high.max(value)));
        }
        Some(Self { least, most, is_whole, bars })
    }
}
