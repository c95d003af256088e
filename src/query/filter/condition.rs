//! One condition on an attribute, and its form as text.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::text::quoted;

/// What one attribute must be. As text it is `KEY=VALUE`, `KEY=LOW..HIGH` with either end optional, or `KEY~TEXT` for
/// "contains". `!=` and `!~` say the opposite.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    pub(crate) key: String,
    pub(crate) test: Test,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_negated: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Test {
    Is(String),
    /// Ends included.
    Between(Option<f64>, Option<f64>),
    Contains(String),
}

/// A condition that is malformed, or that names what the graph does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FilterError(pub(super) String);

impl Condition {
    /// The attribute must have this value or, if it is a list such as `Crime|Drama`, this item. Case and accents matter
    /// only where they tell two values apart.
    pub fn is(key: &str, value: &str) -> Self {
        Self::new(key, Test::Is(value.to_owned()))
    }

    /// The attribute must be a number in this range, ends included.
    pub fn between(key: &str, low: Option<f64>, high: Option<f64>) -> Self {
        Self::new(key, Test::Between(low, high))
    }

    /// The attribute must hold this text, whatever its case and accents.
    pub fn contains(key: &str, text: &str) -> Self {
        Self::new(key, Test::Contains(text.to_owned()))
    }

    /// The opposite. What lacks the attribute meets it.
    pub fn negated(self) -> Self {
        Self { is_negated: !self.is_negated, ..self }
    }

    fn new(key: &str, test: Test) -> Self {
        Self { key: key.to_owned(), test, is_negated: false }
    }

    /// What it says of its attribute, such as `not Comedy`.
    pub(crate) fn demand(&self) -> String {
        let demand = match &self.test {
            Test::Is(value) => value.clone(),
            Test::Between(Some(low), Some(high)) => format!("{low} to {high}"),
            Test::Between(Some(low), None) => format!("{low} or more"),
            Test::Between(None, Some(high)) => format!("up to {high}"),
            Test::Between(None, None) => "any number".to_owned(),
            Test::Contains(text) => format!("containing {}", quoted(text)),
        };
        if self.is_negated { format!("not {demand}") } else { demand }
    }

    /// Such as `genre: not Comedy`.
    pub(crate) fn in_words(&self) -> String {
        format!("{}: {}", self.key, self.demand())
    }

    /// The other reading of its text, for an attribute with `!` or `~` in its name.
    pub(super) fn with_literal_key(&self) -> Option<Self> {
        self.to_string().split_once('=').and_then(|(key, value)| Self::equation(key, value).ok())
    }

    fn equation(key: &str, value: &str) -> Result<Self, FilterError> {
        let (key, value) = (key.trim(), value.trim());
        let end = |text: &str| match text.trim() {
            "" => Some(None),
            text => text.parse().ok().filter(|end: &f64| end.is_finite()).map(Some),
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

impl FromStr for Condition {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Self, FilterError> {
        let (before, value) = text.split_once(['=', '~']).ok_or_else(|| {
            FilterError(format!(
                "{} is not KEY=VALUE, KEY=LOW..HIGH or KEY~TEXT; != and !~ say the opposite",
                quoted(text)
            ))
        })?;
        let key = before.strip_suffix('!').unwrap_or(before);
        let condition = match text.as_bytes()[before.len()] {
            b'~' => Self::contains(key.trim(), value.trim()),
            _ => Self::equation(key, value)?,
        };
        Ok(Self { is_negated: key != before, ..condition })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = |end: Option<f64>| end.map_or_else(String::new, |end| end.to_string());
        write!(f, "{}{}", self.key, if self.is_negated { "!" } else { "" })?;
        match &self.test {
            Test::Is(value) => write!(f, "={value}"),
            Test::Between(low, high) => write!(f, "={}..{}", end(*low), end(*high)),
            Test::Contains(text) => write!(f, "~{text}"),
        }
    }
}
