//! Narrowing a list by type or attribute. It picks among the ranked nodes and leaves the walk alone.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::graph::{Attribute, Graph, NodeId, folded};
use crate::text::{listed, printable, quoted};

/// What one attribute, or `type`, must be. As text it is `KEY=VALUE`, or `KEY=LOW..HIGH` with either end optional.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    pub(crate) key: String,
    pub(crate) test: Test,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Test {
    Is(String),
    /// Ends included.
    Between(Option<f64>, Option<f64>),
}

impl Condition {
    /// The attribute must have this value. Case and accents matter only where they tell two values apart.
    pub fn is(key: &str, value: &str) -> Self {
        Self { key: key.to_owned(), test: Test::Is(value.to_owned()) }
    }

    /// The attribute must be a number in this range, ends included.
    pub fn between(key: &str, low: Option<f64>, high: Option<f64>) -> Self {
        Self { key: key.to_owned(), test: Test::Between(low, high) }
    }

    /// Which of the attribute's values pass.
    fn passing(&self, attribute: &Attribute) -> Result<Vec<bool>, FilterError> {
        let values = attribute.values();
        let number = |text: &str| text.parse::<f64>().ok();
        let by = |passes: &dyn Fn(&str) -> bool| {
            Some(values.iter().map(passes).collect::<Vec<_>>()).filter(|passing| passing.contains(&true))
        };
        match self.test {
            Test::Is(ref wanted) => {
                let loosely = folded(wanted);
                let same_number = |value: &str| number(value).is_some_and(|value| Some(value) == number(wanted));
                let passing = by(&|value| value == wanted)
                    .or_else(|| by(&|value| folded(value) == loosely || same_number(value)));
                passing.ok_or_else(|| {
                    FilterError(format!(
                        "no node has the {} {}; {}",
                        printable(&attribute.name),
                        quoted(wanted),
                        commonest(attribute)
                    ))
                })
            }
            Test::Between(..) if !values.iter().any(|value| number(value).is_some()) => Err(FilterError(format!(
                "{} holds no numbers, so it has no range; {}",
                quoted(&attribute.name),
                commonest(attribute)
            ))),
            Test::Between(low, high) => {
                let range = low.unwrap_or(f64::NEG_INFINITY)..=high.unwrap_or(f64::INFINITY);
                Ok(values.iter().map(|value| number(value).is_some_and(|value| range.contains(&value))).collect())
            }
        }
    }
}

fn commonest(attribute: &Attribute) -> String {
    const SHOWN: usize = 6;
    let mut tally = attribute.tally();
    tally.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let lead = if tally.len() > SHOWN { "the commonest values are" } else { "the values are" };
    format!("{lead} {}", listed(tally.iter().take(SHOWN).map(|(value, _)| quoted(value))))
}

impl FromStr for Condition {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Self, FilterError> {
        let (key, value) = text
            .split_once('=')
            .ok_or_else(|| FilterError(format!("{} is not KEY=VALUE or KEY=LOW..HIGH", quoted(text))))?;
        let (key, value) = (key.trim(), value.trim());
        let end = |text: &str| {
            if text.trim().is_empty() {
                Some(None)
            } else {
                text.trim().parse().ok().filter(|end: &f64| end.is_finite()).map(Some)
            }
        };
        match value.split_once("..").and_then(|(low, high)| Some((end(low)?, end(high)?))) {
            Some((Some(low), Some(high))) if low > high => {
                Err(FilterError(format!("the range {} ends before it starts", quoted(value))))
            }
            Some((None, None)) | None => Ok(Self::is(key, value)),
            Some((low, high)) => Ok(Self::between(key, low, high)),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = |end: Option<f64>| end.map_or_else(String::new, |end| end.to_string());
        match &self.test {
            Test::Is(value) => write!(f, "{}={value}", self.key),
            Test::Between(low, high) => write!(f, "{}={}..{}", self.key, end(*low), end(*high)),
        }
    }
}

/// A condition that is malformed, or that names what the graph does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FilterError(String);

/// Conditions, ready to test nodes. A node must meet one of the conditions on each attribute.
#[derive(Debug)]
pub struct Filter<'a> {
    passing: Vec<(&'a Attribute, Vec<bool>)>,
}

impl<'a> Filter<'a> {
    /// Checks the conditions against the graph's attributes.
    pub fn new<'c>(graph: &'a Graph, conditions: impl IntoIterator<Item = &'c Condition>) -> Result<Self, FilterError> {
        let mut passing: Vec<(&Attribute, Vec<bool>)> = Vec::new();
        for condition in conditions {
            let attribute = graph.facet(&condition.key).ok_or_else(|| unknown(graph, &condition.key))?;
            let more = condition.passing(attribute)?;
            match passing.iter_mut().find(|(known, _)| std::ptr::eq(*known, attribute)) {
                Some((_, values)) => values.iter_mut().zip(more).for_each(|(passes, also)| *passes |= also),
                None => passing.push((attribute, more)),
            }
        }
        Ok(Self { passing })
    }

    /// Whether the node meets the conditions.
    pub fn keeps(&self, node: NodeId) -> bool {
        self.passing.iter().all(|(attribute, passing)| attribute.code(node).is_some_and(|code| passing[code]))
    }
}

fn unknown(graph: &Graph, key: &str) -> FilterError {
    FilterError(match listed(graph.facets().take(20).map(|facet| quoted(&facet.name))) {
        known if known.is_empty() => {
            format!("the nodes have no {}, nor any other attribute; a node table gives them some", quoted(key))
        }
        known => format!("the nodes have no {}; they have {known}", quoted(key)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::GraphBuilder;

    fn kept(conditions: &[&str]) -> Result<String, String> {
        let mut builder = GraphBuilder::undirected();
        for (id, town, born) in
            [("a", "Malmö", "1950"), ("b", "Oslo", "1960.0"), ("c", "Oslo", "unknown"), ("d", "", "1970")]
        {
            builder.set_attribute(id, "town", town);
            builder.set_attribute(id, "born", born);
        }
        let graph = builder.build();
        let conditions: Result<Vec<Condition>, _> = conditions.iter().map(|text| text.parse()).collect();
        let filter =
            conditions.and_then(|conditions| Filter::new(&graph, &conditions)).map_err(|error| error.to_string())?;
        Ok(graph.nodes().filter(|&node| filter.keeps(node)).map(|node| graph.id(node)).collect())
    }

    #[test]
    fn conditions_pick_nodes() {
        let cases: [(&[&str], &str); 7] = [
            (&[], "abcd"),
            (&["Town=malmo"], "a"),
            (&["town=Oslo", "town=Malmö"], "abc"),
            (&["born=1960"], "b"),
            (&["born=1960.."], "bd"),
            (&["born=..1960", "town=Oslo"], "b"),
            (&["born=1..2"], ""),
        ];
        for (conditions, expected) in cases {
            assert_eq!(kept(conditions).as_deref(), Ok(expected), "{conditions:?}");
        }
    }

    #[test]
    fn mistakes_are_named() {
        let cases = [
            ("town", "is not KEY=VALUE"),
            ("age=3", "they have \"town\" and \"born\""),
            ("town=Rome", "the values are \"Oslo\" and \"Malmö\""),
            ("town=1..2", "holds no numbers"),
            ("born=2..1", "ends before it starts"),
        ];
        for (condition, expected) in cases {
            assert!(kept(&[condition]).unwrap_err().contains(expected), "{condition}");
        }
    }
}
