//! Conditions worked out against the values of nodes or records.

use super::condition::{Condition, FilterError, Test};
use crate::graph::{Attribute, Graph, NodeId, folded, items_of};
use crate::text::{listed, printable, quoted};

/// What a condition is about.
#[derive(Clone, Copy, Debug)]
pub(super) enum Column<'a> {
    Attribute(&'a Attribute),
    Labels(&'a Graph),
    Weights(&'a Graph),
    Times(&'a Graph),
}

impl<'a> Column<'a> {
    fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Attribute(one), Self::Attribute(other)) => std::ptr::eq(one, other),
            _ => std::mem::discriminant(&self) == std::mem::discriminant(&other),
        }
    }

    /// Whether each value passes or, where there are no codes, each owner. An owner is called `noun`.
    fn passing(self, test: &Test, noun: &str) -> Result<Vec<bool>, FilterError> {
        match self {
            Self::Attribute(attribute) => values_passing(attribute, test, attribute.separator(), noun),
            Self::Labels(graph) => {
                let labels = (0..graph.node_count()).map(|node| graph.label(NodeId::at(node)));
                Ok(texts_passing(labels, test, None))
            }
            Self::Weights(graph) => {
                let (low, high) = range_of(test).ok_or_else(|| {
                    FilterError("a weight is a number; give one, or a range such as weight=2..5".into())
                })?;
                Ok(graph.records().map(|record| is_between(record.weight(), low, high)).collect())
            }
            Self::Times(graph) => {
                let (low, high) = range_of(test).ok_or_else(|| {
                    FilterError("give a time as a year or a plain number, or a range such as time=2010..2015".into())
                })?;
                let overlaps = |[start, end]: [f64; 2]| is_between(end, low, None) && is_between(start, None, high);
                Ok(graph.records().map(|record| record.years().any(overlaps)).collect())
            }
        }
    }
}

fn range_of(test: &Test) -> Option<(Option<f64>, Option<f64>)> {
    match test {
        Test::Between(low, high) => Some((*low, *high)),
        Test::Is(value) => number(value).map(|value| (Some(value), Some(value))),
        Test::Contains(_) => None,
    }
}

/// An owner must meet one of the plain conditions on each column, and all of the negated ones.
#[derive(Debug)]
pub(super) struct Checks<'a>(Vec<Check<'a>>);

#[derive(Debug)]
struct Check<'a> {
    column: Column<'a>,
    is_negated: bool,
    matching: Vec<bool>,
}

impl<'a> Checks<'a> {
    pub(super) fn new<'c>(
        conditions: impl IntoIterator<Item = &'c Condition>,
        noun: &str,
        column: impl Fn(&str) -> Result<Column<'a>, FilterError>,
    ) -> Result<Self, FilterError> {
        let mut checks: Vec<Check<'a>> = Vec::new();
        for condition in conditions {
            let literal = || condition.with_literal_key().filter(|literal| column(&literal.key).is_ok());
            let Condition { key, test, is_negated } =
                column(&condition.key).err().and_then(|_| literal()).unwrap_or_else(|| condition.clone());
            let column = column(&key)?;
            let matching = column.passing(&test, noun)?;
            match checks.iter_mut().find(|check| check.column.is(column) && check.is_negated == is_negated) {
                Some(check) => check.matching.iter_mut().zip(matching).for_each(|(matches, also)| *matches |= also),
                None => checks.push(Check { column, is_negated, matching }),
            }
        }
        Ok(Self(checks))
    }

    pub(super) fn are_met_by(&self, owner: usize) -> bool {
        self.0.iter().all(|check| {
            let place =
                if let Column::Attribute(attribute) = check.column { attribute.code_at(owner) } else { Some(owner) };
            place.is_some_and(|place| check.matching[place]) != check.is_negated
        })
    }
}

/// A value that nothing has is an error, since it is likely a slip.
pub(super) fn values_passing(
    attribute: &Attribute,
    test: &Test,
    separator: Option<char>,
    noun: &str,
) -> Result<Vec<bool>, FilterError> {
    let (values, name) = (attribute.values(), &attribute.name);
    let passing = texts_passing(values.iter(), test, separator);
    let fault = match test {
        Test::Is(wanted) if !passing.contains(&true) => {
            format!("no {noun} has the {} {}", printable(name), quoted(wanted))
        }
        Test::Between(..)
            if !values.iter().any(|value| {
                number(value).is_some() || items_of(value, separator).any(|item| number(item).is_some())
            }) =>
        {
            format!("{} holds no numbers, so it has no range", quoted(name))
        }
        _ => return Ok(passing),
    };
    const SHOWN: usize = 6;
    let items = attribute.items();
    let lead = if items.len() > SHOWN { "the commonest values are" } else { "the values are" };
    Err(FilterError(format!("{fault}; {lead} {}", listed(items.iter().take(SHOWN).map(|(item, _)| quoted(item))))))
}

fn texts_passing<'t>(texts: impl Iterator<Item = &'t str> + Clone, test: &Test, separator: Option<char>) -> Vec<bool> {
    let by = |passes: &dyn Fn(&str) -> bool| {
        let whole_or_item = |text| passes(text) || (separator.is_some() && items_of(text, separator).any(passes));
        Vec::from_iter(texts.clone().map(whole_or_item))
    };
    match test {
        Test::Is(wanted) => {
            Some(by(&|text| text == wanted)).filter(|exactly| exactly.contains(&true)).unwrap_or_else(|| {
                let (loosely, value) = (folded(wanted), number(wanted));
                by(&|text| folded(text) == loosely || (value.is_some() && number(text) == value))
            })
        }
        &Test::Between(low, high) => by(&|text| number(text).is_some_and(|value| is_between(value, low, high))),
        Test::Contains(part) => {
            let part = folded(part);
            texts.clone().map(|text| folded(text).contains(&*part)).collect()
        }
    }
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok()
}

fn is_between(value: f64, low: Option<f64>, high: Option<f64>) -> bool {
    (low.unwrap_or(f64::NEG_INFINITY)..=high.unwrap_or(f64::INFINITY)).contains(&value)
}
